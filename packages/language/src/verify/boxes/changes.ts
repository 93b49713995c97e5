/** Where a term lies before and after one variable takes a step up, and how much it changes, from the same of its parts. */
import { EMPTY } from '../solver/view.js';
import { curveRange, type Curve } from '../terms/curves.js';
import { keepsSign } from '../terms/precision.js';
import type { Term } from '../terms/term.js';
import type { TermNode } from './graph.js';
import * as spans from './span.js';
import { ANY, difference, hull, NOUGHT, product, sum, type Span } from './span.js';

export interface Reading {
  readonly before: Span;
  readonly after: Span;
  readonly change: Span;
  /** These hold for the evaluator's value too, whatever its rounding does. */
  readonly mayFall: boolean;
  readonly mayRise: boolean;
}

export interface Truth {
  /** Undefined where it may hold and may not. */
  readonly before: boolean | undefined;
  readonly after: boolean | undefined;
  readonly mayStop: boolean;
  readonly mayStart: boolean;
}

export const steady = (span: Span): Reading => ({
  before: span,
  after: span,
  change: NOUGHT,
  mayFall: false,
  mayRise: false,
});
const isSteady = ({ mayFall, mayRise }: Reading): boolean => !mayFall && !mayRise;

function floored({ low, high }: Span, { offWhole }: TermNode): Span {
  // A bound that was rounded to just below a whole number stands for that number.
  return { low: Math.floor(offWhole > Math.abs(low) * 1e-13 ? low + offWhole / 2 : low), high: Math.floor(high) };
}

const curveSpans = new WeakMap<TermNode, Map<string, Span>>();

function alongCurve(node: TermNode, curve: Curve, args: readonly Span[]): Span {
  const { term } = node;
  const { inFloats, domain } = curve;
  const [first, second] = args.map((span, at) => {
    const own = term.args[at] as Term;
    return own.error === 0 ? span : spans.widenedBy(span, own.share < 1e-17 ? 0 : 2 * own.error);
  }) as [Span, Span | undefined];
  if (inFloats && (domain === 'any' || first.low > 0)) {
    const corners = [first.low, first.high].flatMap((x) =>
      second
        ? [
            [x, second.low],
            [x, second.high],
          ]
        : [[x]],
    );
    return corners
      .map(inFloats)
      .map(([low, high]) => ({ low, high }))
      .reduce(hull);
  }
  const known = curveSpans.get(node) ?? (curveSpans.set(node, new Map()).get(node) as Map<string, Span>);
  const key = args.map(({ low, high }) => `${low} ${high}`).join();
  if (!known.has(key)) {
    const ranges = term.args.map(({ range }, at) => spans.intervalOf(args[at] as Span, range));
    known.set(key, spans.spanOf(curveRange(curve, term.args, ranges)));
  }
  return known.get(key) as Span;
}

function valueOf(node: TermNode, parts: readonly Reading[], when: 'before' | 'after'): Span {
  const a = parts[0]?.[when] ?? NOUGHT;
  const b = parts[1]?.[when] ?? NOUGHT;
  const { term } = node;
  const first = node.args[0] as TermNode;
  switch (term.op) {
    case 'affine':
      return sum(product(a, node.factor as Span), node.offset as Span);
    case 'add':
      return sum(a, b);
    case 'multiply':
      return product(a, b);
    case 'divide':
      return product(a, spans.inverse(b, (node.args[1] as TermNode).term.least));
    case 'floor':
      return floored(a, first);
    case 'max':
      return spans.larger(a, b);
    case 'seen':
      return spans.widenedBy(a, keepsSign(first.term) && first.term.share < 1e-17 ? 0 : 2 * first.term.error);
    case 'curve':
      return alongCurve(
        node,
        term.curve,
        parts.map((part) => part[when]),
      );
    default:
      return node.range;
  }
}

function changeOf(node: TermNode, [a, b]: readonly [Reading, Reading], before: Span): Span {
  const [first] = node.args as [TermNode];
  switch (node.term.op) {
    case 'affine':
      return product(a.change, node.factor as Span);
    case 'add':
      return sum(a.change, b.change);
    case 'multiply':
      return sum(product(a.change, b.after), product(a.before, b.change));
    case 'divide':
      if (spans.holdsZero(b.before) || spans.holdsZero(b.after)) return ANY;
      return product(difference(a.change, product(before, b.change)), spans.inverse(b.after, 0));
    case 'floor':
      return { low: floored(a.change, first).low, high: -floored(spans.negated(a.change), first).low };
    case 'max':
      return hull(a.change, b.change);
    case 'seen':
      return spans.widenedBy(
        a.change,
        4 * first.term.error + Math.max(-a.before.low, a.before.high, -a.after.low, a.after.high) * 1e-26,
      );
    default:
      return ANY;
  }
}

/** 1 if the evaluator's value is never below 0, -1 if it is never above, and else 0. */
function signOf({ term }: TermNode, { before, after }: Reading, mayBeZero = true): number {
  const { low, high } = hull(before, after);
  const margin = keepsSign(term) ? 0 : 2 * term.error;
  return low > margin || (mayBeZero && low === margin) ? 1 : high < -margin || (mayBeZero && high === -margin) ? -1 : 0;
}

/** For each argument: 1 if the term never falls with it, -1 if it never rises, and 0 if that is not known. */
function directionsOf({ term, args }: TermNode, parts: readonly Reading[]): readonly number[] {
  const sign = (at: number, mayBeZero?: boolean): number =>
    signOf(args[at] as TermNode, parts[at] as Reading, mayBeZero);
  switch (term.op) {
    case 'affine':
      return [term.factor.sign()];
    case 'multiply':
      return [sign(1), sign(0)];
    case 'divide':
      return [sign(1, false), -sign(0) * Math.abs(sign(1, false))];
    case 'curve':
      return term.curve.directions(term.args);
    case 'opaque':
      return term.directions ?? [];
    default:
      return [1, 1];
  }
}

/** For any term but a variable and a choice. */
export function combined(node: TermNode, parts: readonly Reading[]): Reading {
  const before = valueOf(node, parts, 'before');
  const isLoose = node.moves && node.term.op === 'opaque' && node.term.isLoose === true;
  if (!isLoose && parts.every(isSteady)) return steady(before);
  const directions = directionsOf(node, parts);
  const may = (way: 1 | -1): boolean =>
    isLoose ||
    parts.some(({ mayFall, mayRise }, at) => {
      const direction = (directions[at] ?? 0) * way;
      return (mayRise && direction >= 0) || (mayFall && direction <= 0);
    });
  const after = valueOf(node, parts, 'after');
  return {
    before,
    after,
    change: changeOf(node, parts as [Reading, Reading], before),
    mayFall: may(-1),
    mayRise: may(1),
  };
}

/** A choice whose test may hold before the step and not after, or the other way round. */
export function chosen(
  { term }: TermNode,
  truth: Truth,
  yes: Reading,
  no: Reading,
  isNoLower: (fromYes: boolean) => boolean,
): Reading {
  const may = (holds: boolean | undefined, wanted: boolean): boolean => holds !== !wanted;
  const across = (from: Reading, to: Reading, fromYes: boolean): Reading => {
    const change = difference(to.after, from.before);
    const mayFall = change.low < 2 * term.error && !(change.high >= 0 && isNoLower(fromYes));
    return {
      before: from.before,
      after: to.after,
      change,
      mayFall,
      mayRise: change.high > -2 * term.error,
    };
  };
  const ways = [
    may(truth.before, true) && may(truth.after, true) && yes,
    may(truth.before, false) && may(truth.after, false) && no,
    may(truth.before, true) && may(truth.after, false) && truth.mayStop && across(yes, no, true),
    may(truth.before, false) && may(truth.after, true) && truth.mayStart && across(no, yes, false),
  ].filter((way) => way !== false);
  if (ways.length === 0) throw EMPTY;
  return ways.reduce((a, b) => ({
    before: hull(a.before, b.before),
    after: hull(a.after, b.after),
    change: hull(a.change, b.change),
    mayFall: a.mayFall || b.mayFall,
    mayRise: a.mayRise || b.mayRise,
  }));
}
