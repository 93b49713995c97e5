import { EMPTY } from '../solver/view.js';
import { chosen, combined, steady, type Reading, type Truth } from './changes.js';
import { isNoLower } from './factors.js';
import type { Graph, TermNode, TestNode } from './graph.js';
import { ANY, difference, NOUGHT, onSteps, sum, within, type Span } from './span.js';

/** Bounds on a term's value before the step, or on its change; or the truth of a comparison before the step. */
export type Limit =
  | { readonly node: TermNode; readonly before?: Span; readonly change?: Span }
  | { readonly node: TestNode; readonly holds: boolean };

const NONE: readonly Limit[] = [];

/** A part of all the points, given by limits on variables and on any terms. Reading it throws `EMPTY` if it has none. */
export class Box {
  /** How many terms and tests were worked out, in this box and all that come from the same one. */
  readonly work: { done: number };
  /** The box of all the points. */
  private readonly whole: Box;
  private readonly known: (Reading | Truth | undefined)[];
  private readonly limits: Map<TermNode | TestNode, readonly Limit[]>;

  /** `step` is what the graph's raised variable goes up by. */
  constructor(
    private readonly graph: Graph,
    private readonly step: Span,
    outer?: Box,
    added: readonly Limit[] = [],
  ) {
    this.work = outer?.work ?? { done: 0 };
    this.whole = outer?.whole ?? this;
    this.limits = new Map(outer?.limits);
    for (const limit of added) this.limits.set(limit.node, [...(this.limits.get(limit.node) ?? []), limit]);
    this.known = outer ? [...outer.known] : new Array<undefined>(graph.size).fill(undefined);
    for (const { node } of added) for (const index of graph.madeFrom(node)) this.known[index] = undefined;
    this.work.done += graph.size >> 5;
  }

  with(limits: readonly Limit[]): Box {
    return new Box(this.graph, this.step, this, limits);
  }

  read(node: TermNode): Reading {
    return (this.known[node.index] ??= this.limited(node, this.workOut(node))) as Reading;
  }

  truthOf(node: TestNode): Truth {
    return (this.known[node.index] ??= this.decide(node)) as Truth;
  }

  private workOut(node: TermNode): Reading {
    const { term, args, test, range } = node;
    this.work.done++;
    if (term.op === 'variable' && node.moves)
      return { before: range, after: range, change: this.step, mayFall: false, mayRise: true };
    // A box holds only the row that is followed, and the others may lie anywhere.
    if (term.op === 'opaque' && term.isOfMany && node.moves && this.whole !== this) return this.whole.read(node);
    if (!test)
      return combined(
        node,
        args.map((part) => this.read(part)),
      );
    const [truth, [yes, no]] = [this.truthOf(test), args as [TermNode, TermNode]];
    const isSettled = truth.before !== undefined && truth.before === truth.after;
    // Of two that are nearly equal, the evaluator may take either for the larger.
    if (isSettled && (term.op === 'choice' || term.error === 0 || this.areApart(yes, no)))
      return this.read(truth.before ? yes : no);
    const parts = [this.read(yes), this.read(no)] as const;
    if (term.op === 'choice')
      return chosen(node, truth, ...parts, (fromYes) =>
        fromYes ? isNoLower(this, yes, no) : isNoLower(this, no, yes),
      );
    const { mayFall, mayRise, ...spans } = combined(node, parts);
    return { ...(isSettled ? parts[truth.before ? 0 : 1] : spans), mayFall, mayRise };
  }

  private areApart(a: TermNode, b: TermNode): boolean {
    const margin = 4 * (a.term.error + b.term.error);
    return (['before', 'after'] as const).every((when) => {
      const { low, high } = difference(this.read(a)[when], this.read(b)[when]);
      return low > margin + Math.abs(high) * 1e-20 || high < -margin - Math.abs(low) * 1e-20;
    });
  }

  /** Makes the bounds agree with the limits, the steps and each other. */
  private limited(node: TermNode, reading: Reading): Reading {
    const { range, step, origin, term } = node;
    const { mayFall, mayRise } = reading;
    let [before, change] = [within(reading.before, range), reading.change];
    for (const limit of this.limits.get(node) ?? NONE) {
      if ('holds' in limit) continue;
      before = onSteps(within(before, limit.before ?? ANY), step, origin);
      change = onSteps(within(change, limit.change ?? ANY), step);
    }
    if (!mayFall && !mayRise) return within(change, NOUGHT) && before === reading.before ? reading : steady(before);
    const after = within(within(reading.after, range), sum(before, change));
    change = within(change, difference(after, before));
    // What changes at all changes by a step.
    const least = (step?.low ?? 0) / 2;
    change = within(change, {
      low: mayFall && !(change.low > -least) ? -Infinity : 0,
      high: mayRise && !(change.high < least) ? Infinity : 0,
    });
    const margin = 2 * term.error;
    return {
      before,
      after,
      change,
      mayFall: mayFall && change.low < margin,
      mayRise: mayRise && change.high > -margin,
    };
  }

  private decide(node: TestNode): Truth {
    this.work.done++;
    if (node.op === 'below') return this.compare(node);
    if (node.op === 'not') {
      const { before, after, mayStop, mayStart } = this.truthOf(node.parts[0] as TestNode);
      return { before: opposite(before), after: opposite(after), mayStop: mayStart, mayStart: mayStop };
    }
    let all: Truth = { before: true, after: true, mayStop: false, mayStart: false };
    for (const part of node.parts) {
      const { before, after, mayStop, mayStart } = this.truthOf(part);
      all = {
        before: both(all.before, before),
        after: both(all.after, after),
        mayStop: all.mayStop || mayStop,
        mayStart: all.mayStart || mayStart,
      };
      if (all.before === false && all.after === false) return { ...all, mayStop: false, mayStart: false };
    }
    return all;
  }

  private compare(node: TestNode): Truth {
    const [left, right] = node.sides.map((side) => this.read(side)) as [Reading, Reading];
    const holds = (when: 'before' | 'after'): boolean | undefined => {
      const { low, high } = difference(left[when], right[when]);
      return high < 0 ? true : low >= 0 || low > -node.gap / 2 ? false : undefined;
    };
    let [before, after] = [holds('before'), holds('after')];
    for (const limit of this.limits.get(node) ?? NONE) {
      if (!('holds' in limit)) continue;
      if (before === !limit.holds) throw EMPTY;
      before = limit.holds;
    }
    const change = difference(left.change, right.change);
    const [mayStop, mayStart] = [change.high > 0, change.low < 0];
    if (before === true && !mayStop) after = true;
    if (before === false && !mayStart) after = false;
    return {
      before,
      after,
      mayStop: mayStop && before !== false && after !== true,
      mayStart: mayStart && before !== true && after !== false,
    };
  }
}

const opposite = (holds: boolean | undefined): boolean | undefined => (holds === undefined ? undefined : !holds);
const both = (a: boolean | undefined, b: boolean | undefined): boolean | undefined =>
  a === false || b === false ? false : a && b;
