/**
 * Proofs by cutting the points into boxes, until the bounds in each rule it out. This finds no inputs, and proves nothing
 * that holds only just. But a box takes a hundredth of the time of one of the exact search's regions.
 */
import { Empty } from '../solver/view.js';
import { FINEST_STEP, isNearlyExact } from '../terms/precision.js';
import type { Term, Test, Variable } from '../terms/term.js';
import { Box } from './box.js';
import { cutsOf, type Cut } from './cuts.js';
import { Graph, type TermNode, type TestNode } from './graph.js';
import { difference, NOUGHT, spanAt } from './span.js';

/** Yields how many terms it has worked out so far. False says only that there is no proof this way. */
export type Proof = Generator<number, boolean, undefined>;

interface Goal {
  readonly roots: readonly (TermNode | TestNode)[];
  /** How far a box is from being ruled out: 0 if it is, and Infinity if no part of it can be. */
  readonly distance: (box: Box) => number;
}

const DEEPEST = 90;
/** Each half scores from 0 if it is ruled out, to 1 if it is no nearer to that than the box was. */
const [GOOD_ENOUGH, SOME_GAIN, NO_GAIN] = [0.95, 1.75, 1.995];
/** After so many cuts, one that did well before and gains something now is taken. */
const MOST_IF_GAINING = 2;

function measured(goal: Goal, box: Box): number {
  try {
    return goal.distance(box);
  } catch (thrown) {
    if (thrown instanceof Empty) return 0;
    throw thrown;
  }
}

interface Waiting {
  readonly box: Box;
  readonly distance: number;
  readonly depth: number;
}

/** Tries each cut, those that did well before first, and takes the one that brings the halves nearest to the goal. */
function* halved(
  goal: Goal,
  { box, distance, depth }: Waiting,
  uses: Map<Cut['node'], number>,
): Generator<number, Waiting[] | undefined, undefined> {
  const cuts = cutsOf(box, goal.roots);
  const halvesOf = ({ halves }: Cut): Waiting[] =>
    halves
      .map((limits) => box.with(limits))
      .map((half) => ({ box: half, distance: measured(goal, half), depth: depth + 1 }));
  const hopeless = new Set<Cut>();
  let best: { cut: Cut; halves: Waiting[]; score: number } | undefined;
  for (const [tried, cut] of cuts.toSorted((a, b) => (uses.get(b.node) ?? 0) - (uses.get(a.node) ?? 0)).entries()) {
    yield box.work.done;
    const halves = halvesOf(cut);
    const shares = halves.map((half) => Math.min(1, half.distance / distance));
    // To cut off the part of a term that does no harm only restates the goal. Its worse half shows that.
    if (isShared(cut) && Math.max(...shares) > 0.98) continue;
    // So does a cut at the goal's own comparison, and nothing could rule out its far side.
    if (cut.kind === 'comparison' && halves.some((half) => half.distance === Infinity)) {
      hopeless.add(cut);
      continue;
    }
    const score = shares.reduce((total, share) => total + (share > 0 ? (1 + share) / 2 : 0), 0);
    if (!best || score < best.score) best = { cut, halves, score };
    if (best.score < (tried < MOST_IF_GAINING || !uses.has(best.cut.node) ? GOOD_ENOUGH : SOME_GAIN)) break;
  }
  if (best && best.score < NO_GAIN) uses.set(best.cut.node, (uses.get(best.cut.node) ?? 0) + 1);
  const plain = cuts.filter((cut) => !isShared(cut) && !hopeless.has(cut));
  // No gain may show until a count that moves is down to one value, as with weeks and the days left over.
  const other = plain.findLast(({ kind, node }) => kind === 'count' && node.moves) ?? plain[depth % plain.length];
  return best && best.score < NO_GAIN ? best.halves : other && halvesOf(other);
}

const isShared = ({ kind }: Cut): boolean => kind === 'shared';

function* proving(goal: Goal, whole: Box): Proof {
  const waiting: Waiting[] = [{ box: whole, distance: measured(goal, whole), depth: 0 }];
  const uses = new Map<Cut['node'], number>();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (next.distance === 0) continue;
    let halves: Waiting[] | undefined = [];
    try {
      halves = next.distance < Infinity && next.depth < DEEPEST ? yield* halved(goal, next, uses) : undefined;
    } catch (thrown) {
      if (!(thrown instanceof Empty)) throw thrown;
    }
    if (!halves) return false;
    // The worse half goes first, as a claim that is false fails there.
    waiting.push(...halves.sort((a, b) => a.distance - b.distance || 0));
  }
  return true;
}

/** How far a test is from having a truth everywhere in a box, with each comparison counted as 1 in the whole. */
function distances(): (box: Box, test: TestNode, wanted: boolean) => number {
  const scales = new Map<TestNode, number>();
  return (box, root, truth) => {
    const known = new Map<number, number>();
    const from = (test: TestNode, wanted: boolean): number => {
      const { before } = box.truthOf(test);
      if (before !== undefined) return before === wanted ? 0 : Infinity;
      const key = 2 * test.index + Number(wanted);
      return known.get(key) ?? (known.set(key, workOut(test, wanted)).get(key) as number);
    };
    const workOut = (test: TestNode, wanted: boolean): number => {
      const parts = test.parts.map((part) => from(part, test.op === 'not' ? !wanted : wanted));
      // Of several ways to the goal the nearest counts most, but progress in any does.
      if (test.op !== 'below')
        return wanted || test.op === 'not' ? parts.reduce((a, b) => a + b) : 1 / parts.reduce((a, b) => a + 1 / b, 0);
      const [left, right] = test.sides.map((side) => box.read(side).before) as [typeof NOUGHT, typeof NOUGHT];
      const { low, high } = difference(left, right);
      const amount = Math.min(wanted ? high : -low, 1e300);
      if (!scales.has(test)) scales.set(test, Math.min(high - low, 1e300) || 1);
      return amount / (scales.get(test) as number) + 1e-12;
    };
    return from(root, truth);
  };
}

export function* provingNever(test: Test): Proof {
  const graph = new Graph(undefined);
  const [root, from] = [graph.test(test), distances()];
  return yield* proving({ roots: [root], distance: (box) => from(box, root, false) }, new Box(graph, NOUGHT));
}

/** That a step up of a variable never lowers a term by more than `allowed`, where a test holds before and after it. */
export function* provingRise(term: Term, variable: Variable, where: Test, allowed = 0): Proof {
  const graph = new Graph(variable);
  const [root, test] = [graph.term(term), graph.test(where)];
  const distance = (box: Box): number => {
    const { before, after } = box.truthOf(test);
    if (before === false || after === false) return 0;
    const { change, mayFall } = box.read(root);
    if (!mayFall || (change.low >= -allowed && (allowed > 0 || isNearlyExact(term)))) return 0;
    return change.high < -allowed && before && after ? Infinity : Math.min(Math.max(-change.low, 1e-30), 1e300);
  };
  return yield* proving({ roots: [root, test], distance }, new Box(graph, spanAt(variable.step ?? FINEST_STEP)));
}

/** Runs a proof for no more than some work. */
export function isProved(proof: Proof, most: number, checkTime: () => void): boolean {
  for (let checked = 0; ;) {
    const step = proof.next();
    if (step.done || step.value > most) return step.done === true && step.value;
    if (step.value - checked < 20_000) continue;
    checked = step.value;
    checkTime();
  }
}
