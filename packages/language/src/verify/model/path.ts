import type { ErrorCode } from '../../values/error.js';
import {
  exactly,
  floored,
  hull,
  isEmpty,
  larger,
  overlap,
  product,
  scaled,
  sum,
  type Interval,
} from '../terms/interval.js';
import type { Term, Test } from '../terms/term.js';
import { all, ALWAYS, NEVER, not } from '../terms/tests.js';
import { FAILED, fork, isSameShape, type Leaf, type Shape } from './shape.js';

/** Evaluation fails where this test holds, unless an earlier failure has ended it. */
export interface Failure {
  readonly when: Test;
  /** A term stands for the unknown code of a function that is not modelled, which may be one that nothing catches. */
  readonly code: ErrorCode | Term;
  /** The same for all the failures of one place in a formula. */
  readonly origin: unknown;
}

/** Thrown when a formula takes too much work to follow for all inputs at once. */
export class TooComplex {
  readonly tooComplex = true;
}

export interface Attempt {
  readonly shape: Shape;
  readonly failures: readonly Failure[];
}

const MOST_STEPS = 300_000;
const STEPS_BETWEEN_CHECKS = 256;
/** How far into a term the tests on the way are looked for. */
const DEEPEST_NARROWED = 5;

/** The way to the part of a formula that is being followed, and the failures met so far. */
export class Path {
  /** Holds for all the inputs that get here. */
  guard: Test = ALWAYS;
  failures: Failure[] = [];
  origin: unknown;
  /** How much has been followed so far. */
  steps = 0;
  private readonly taken = new Map<string, boolean>();
  private readonly ranges = new Map<string, Interval>();

  /** `checkTime` throws once the time is up. */
  constructor(private readonly checkTime: () => void) {}

  spend(steps = 1): void {
    if ((this.steps % STEPS_BETWEEN_CHECKS) + steps >= STEPS_BETWEEN_CHECKS) this.checkTime();
    if ((this.steps += steps) > MOST_STEPS) throw new TooComplex();
  }

  fail(code: Failure['code'], when: Test = ALWAYS, origin = this.origin): Leaf {
    const guarded = this.settled(when) === false ? NEVER : all([this.guard, when]);
    if (guarded !== NEVER) this.failures.push({ when: guarded, code, origin });
    return FAILED;
  }

  /** Meets failures again that were set aside. */
  repeat(failures: readonly Failure[]): void {
    this.spend(failures.length);
    for (const { code, when, origin } of failures) this.fail(code, when, origin);
  }

  /** Follows something with its failures set aside. */
  attempt(follow: () => Shape): Attempt {
    const outer = this.failures;
    this.failures = [];
    try {
      return { shape: follow(), failures: this.failures };
    } finally {
      this.failures = outer;
    }
  }

  /** The range of a term, less what the tests on the way here rule out. */
  rangeOf(term: Term, depth = DEEPEST_NARROWED): Interval {
    const own = this.ranges.get(term.id) ?? term.range;
    const inner = depth > 0 && this.ranges.size > 0 ? this.throughParts(term, depth - 1) : undefined;
    const shared = inner && overlap(own, inner);
    return shared && !isEmpty(shared) ? shared : own;
  }

  private throughParts(term: Term, depth: number): Interval | undefined {
    const part = (index: number): Interval => this.rangeOf(term.args[index] as Term, depth);
    switch (term.op) {
      case 'affine':
        return sum(scaled(part(0), term.factor), exactly(term.offset));
      case 'floor':
        return floored(part(0));
      case 'add':
      case 'multiply':
      case 'max':
      case 'choice':
        return { add: sum, multiply: product, max: larger, choice: hull }[term.op](part(0), part(1));
      default:
        return undefined;
    }
  }

  /** Follows something for the inputs that meet a test, without making that a part of any guard. */
  assuming(test: Test, follow: () => Shape): Shape {
    const { guard } = this;
    return this.within(test, () => {
      this.guard = guard;
      return follow();
    });
  }

  fork(test: Test, yes: () => Shape, no: () => Shape): Shape {
    const settled = this.settled(test);
    if (settled !== undefined) return settled ? yes() : no();
    return fork(test, this.within(test, yes), this.within(not(test), no));
  }

  each(shape: Shape, follow: (leaf: Leaf) => Shape): Shape {
    this.spend();
    if (shape.kind !== 'fork') return shape === FAILED ? FAILED : follow(shape);
    return this.fork(
      shape.test,
      () => this.each(shape.yes, follow),
      () => this.each(shape.no, follow),
    );
  }

  eachOf(shapes: readonly Shape[], follow: (leaves: Leaf[]) => Shape): Shape {
    if (shapes.includes(FAILED)) return FAILED;
    const index = shapes.findIndex(({ kind }) => kind === 'fork');
    if (index < 0) return follow(shapes as Leaf[]);
    return this.each(shapes[index] as Shape, (leaf) => this.eachOf(shapes.with(index, leaf), follow));
  }

  /** One of several pieces in a row, where `isBefore` tells those before a piece. Neighbours that agree become one. */
  pieces(count: number, isBefore: (piece: number) => Test, follow: (piece: number) => Shape): Shape {
    const runs: (Attempt & { readonly first: number })[] = [];
    for (let piece = 0; piece < count; piece++) {
      this.spend();
      const [made, last] = [this.attempt(() => follow(piece)), runs.at(-1)];
      if (!last || !agree(made, last)) runs.push({ ...made, first: piece });
    }
    const among = (from: number, to: number): Shape => {
      const middle = (from + to) >> 1;
      const { first, shape, failures } = runs[middle] as (typeof runs)[number];
      if (middle > from)
        return this.fork(
          isBefore(first),
          () => among(from, middle),
          () => among(middle, to),
        );
      this.repeat(failures);
      return shape;
    };
    return count === 0 ? FAILED : among(0, runs.length);
  }

  private settled(test: Test): boolean | undefined {
    if (test.op === 'not') {
      const inner = this.settled(test.inner);
      return inner === undefined ? undefined : !inner;
    }
    const taken = this.taken.get(test.id);
    if (taken !== undefined || test === ALWAYS) return taken ?? true;
    if (test.op === 'all') return test.parts.some((part) => this.taken.get(part.id) === false) ? false : undefined;
    const [left, right] = [this.rangeOf(test.left, 0), this.rangeOf(test.right, 0)];
    return left.high.below(right.low) ? true : left.low.below(right.high) ? undefined : false;
  }

  private within(test: Test, follow: () => Shape): Shape {
    const [outer, undo] = [this.guard, [] as (() => void)[]];
    const set = <T>(map: Map<string, T>, key: string, value: T): void => {
      const before = map.get(key);
      undo.push(() => (before === undefined ? map.delete(key) : map.set(key, before)));
      map.set(key, value);
    };
    const take = (part: Test, truth: boolean): void => {
      if (part.op === 'not') return take(part.inner, !truth);
      set(this.taken, part.id, truth);
      if (part.op === 'all') return truth ? part.parts.forEach((each) => take(each, true)) : undefined;
      const [lower, upper] = truth ? [part.left, part.right] : [part.right, part.left];
      const [a, b] = [this.rangeOf(lower, 0), this.rangeOf(upper, 0)];
      if (lower.op !== 'constant')
        set(this.ranges, lower.id, { low: a.low, high: a.high.min(truth ? b.high.minus(part.gap) : b.high) });
      if (upper.op !== 'constant')
        set(this.ranges, upper.id, { low: b.low.max(truth ? a.low.plus(part.gap) : a.low), high: b.high });
    };
    take(test, true);
    this.guard = all([outer, test]);
    try {
      return follow();
    } finally {
      this.guard = outer;
      for (const step of undo.reverse()) step();
    }
  }
}

function agree(a: Attempt, b: Attempt): boolean {
  return (
    isSameShape(a.shape, b.shape) &&
    a.failures.length === b.failures.length &&
    a.failures.every(
      ({ when, code }, index) => when.id === b.failures[index]?.when.id && code === b.failures[index].code,
    )
  );
}
