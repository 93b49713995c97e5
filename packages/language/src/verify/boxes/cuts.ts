/** The ways in which a box might usefully be cut in two. */
import type { Box, Limit } from './box.js';
import type { TermNode, TestNode } from './graph.js';
import { difference, inverse, product, type Span } from './span.js';

/** The limits of the two halves, which together hold every point. */
export interface Cut {
  readonly node: TermNode | TestNode;
  /** Of a variable, at the edge of a comparison, or of a term that is used more than once: a count, or any other. */
  readonly kind: 'variable' | 'comparison' | 'count' | 'shared';
  readonly halves: readonly [readonly Limit[], readonly Limit[]];
}

const MOST_INNER_CUTS = 28;
/** A term with no more values than this may be taken value by value. */
const MOST_COUNTED = 500;
/** A span this narrow, as a share of its size, is mostly rounding. */
const NARROWEST = 1e-10;

function isWide({ low, high }: Span, step: Span | undefined): boolean {
  return high - low > Math.max((step?.low ?? 0) / 2, Math.max(-low, high) * NARROWEST, 1e-14) && high - low < 1e290;
}

/** Products and quotients go by ratios, so a span of many magnitudes is cut near its small end. */
function middleOf({ low, high }: Span): number {
  if (high <= 0 && low < 0) return -middleOf({ low: -high, high: -low });
  return low < 0 ? 0 : low === 0 ? high / 16 : Math.sqrt(low) * Math.sqrt(high);
}

function cutAt(node: TermNode, part: 'before' | 'change', span: Span, wanted: number, kind: Cut['kind']): Cut[] {
  const step = node.step?.low;
  const origin = part === 'before' ? (node.origin?.low ?? 0) : 0;
  // Between two steps, no value falls in both halves.
  const between = step && origin + (Math.floor((Math.min(wanted, span.high - step / 2) - origin) / step) + 0.5) * step;
  const at = between ?? wanted;
  if (!(span.low < at && at < span.high)) return [];
  return [
    {
      node,
      kind,
      halves: [[{ node, [part]: { low: -Infinity, high: at } }], [{ node, [part]: { low: at, high: Infinity } }]],
    },
  ];
}

/** A comparison as one of a term, less its changes of scale, with a number. `isBelow` tells on which side it holds. */
function edgeOf(box: Box, { sides }: TestNode): { node: TermNode; edge: Span; isBelow: boolean } | undefined {
  const fixed = sides.findIndex((side) => !isWide(box.read(side).before, undefined) && !side.moves);
  if (fixed < 0) return undefined;
  let [node, edge, isBelow] = [sides[1 - fixed] as TermNode, box.read(sides[fixed] as TermNode).before, fixed === 1];
  for (; node.factor && node.offset && node.factor.low !== 0; node = node.args[0] as TermNode) {
    edge = product(difference(edge, node.offset), inverse(node.factor, 0));
    isBelow = isBelow === node.factor.low > 0;
  }
  return { node, edge, isBelow };
}

function cutsOfComparison(box: Box, test: TestNode): Cut[] {
  const { node, edge, isBelow } = edgeOf(box, test) ?? {};
  const reading = node && box.read(node);
  const nudge = ((node?.step?.low ?? 0) / 1000) * (isBelow ? -1 : 1);
  if (box.truthOf(test).before !== undefined)
    return node && edge && reading
      ? cutAt(node, 'before', reading.before, edge.low + nudge - middleOf(reading.change), 'comparison')
      : [];
  if (node?.step && edge && reading) {
    const cuts = cutAt(node, 'before', reading.before, edge.low + nudge, 'comparison');
    if (cuts.length > 0) return cuts;
  }
  const half = (holds: boolean): Limit[] => {
    const before =
      edge && (holds === isBelow ? { low: -Infinity, high: edge.high } : { low: edge.low, high: Infinity });
    return [{ node: test, holds }, ...(node ? [{ node, before }] : [])];
  };
  return [{ node: test, kind: 'comparison', halves: [half(true), half(false)] }];
}

/** Cuts of what the roots still depend on: of the variables, and of the comparisons and shared terms nearest to them. */
export function cutsOf(box: Box, roots: readonly (TermNode | TestNode)[]): Cut[] {
  const [variables, moving, still] = [[] as Cut[], [] as Cut[], [] as Cut[]];
  // What may fall is the likeliest to need a cut, so it goes first.
  const [found, queue] = [new Set(roots), [...roots]];
  const add = (node: TermNode | TestNode, isUrgent: boolean): void => {
    if (!found.has(node)) queue[isUrgent ? 'unshift' : 'push'](node);
    found.add(node);
  };
  const isOpen = (test: TestNode): boolean => {
    const { before, after } = box.truthOf(test);
    return before === undefined || after === undefined;
  };
  for (let node = queue.shift(); node; node = queue.shift()) {
    const cuts = node.moves ? moving : still;
    const hasRoom = cuts.length < MOST_INNER_CUTS;
    if (!('term' in node)) {
      if (!isOpen(node)) continue;
      if (node.op === 'below' && hasRoom) cuts.push(...cutsOfComparison(box, node));
      for (const part of [...node.parts, ...node.sides]) add(part, false);
      continue;
    }
    const { before, change, mayFall, mayRise } = box.read(node);
    const { term, test, args, step, users } = node;
    const isCount = step !== undefined && before.high - before.low < MOST_COUNTED * step.low;
    const isShared = users.filter((user) => 'term' in user).length > 1 && hasRoom;
    if (isWide(before, step) && (term.op === 'variable' || isShared))
      (term.op === 'variable' ? variables : cuts).push(
        ...cutAt(
          node,
          'before',
          before,
          middleOf(before),
          term.op === 'variable' ? 'variable' : isCount ? 'count' : 'shared',
        ),
      );
    if (isShared && isWide(change, step) && change.low * change.high >= 0)
      cuts.push(...cutAt(node, 'change', change, middleOf(change), 'shared'));
    const truth = test && box.truthOf(test);
    if (test) add(test, mayFall && mayRise);
    const isSettled = truth?.before !== undefined && truth.before === truth.after;
    for (const part of isSettled ? [args[truth.before ? 0 : 1] as TermNode] : args) add(part, box.read(part).mayFall);
  }
  box.work.done += found.size;
  return [...moving, ...variables, ...still.slice(0, MOST_INNER_CUTS - moving.length / 2)];
}
