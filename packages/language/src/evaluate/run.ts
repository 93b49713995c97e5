import type { Statement } from '../syntax/syntax.js';
import type { Expression } from '../syntax/tree.js';
import { CHARACTERS_PER_STEP, type Context, type Environment } from '../values/context.js';
import { DateValue } from '../values/date.js';
import { LIMITS, pastLimit, type Limits } from '../values/limits.js';
import type { Num } from '../values/number.js';
import type { Result, Value } from '../values/value.js';

/** Is told of every node as it is evaluated; a node inside a `FUNCTION` comes once for each call. */
export interface Tracer {
  /** `locals` are the arguments of the innermost function. */
  enter?(node: Expression, statement: Statement, formula: string | undefined, locals: readonly Value[]): void;
  leave(node: Expression, result: Result, statement: Statement, formula: string | undefined): void;
  /** Is told the steps that a formula took. */
  done?(steps: number): void;
}

export const STEPS_BETWEEN_CHECKS = 5_000;

/** One evaluation: its budget, clock and random series. */
export class Run implements Context {
  readonly limits: Limits;
  steps: number;
  /** With fewer steps left than this, it is time to look at the limit and the deadline. */
  private checkpoint = 0;
  depth = 0;
  row: number | undefined = undefined;
  private moment: DateValue | undefined = undefined;
  private state: number | undefined = undefined;

  constructor(
    readonly environment: Environment,
    readonly tracer?: Tracer,
  ) {
    this.limits = environment.limits ?? LIMITS;
    this.steps = this.limits.steps;
    if (environment.isOverdue) this.checkpoint = Math.max(0, this.steps - STEPS_BETWEEN_CHECKS);
  }

  spend(steps: number): void {
    if ((this.steps -= steps) < this.checkpoint) this.check();
  }

  private check(): void {
    if (this.steps < 0 || this.environment.isOverdue?.()) pastLimit('steps', this.limits);
    this.checkpoint = Math.max(0, this.steps - STEPS_BETWEEN_CHECKS);
  }

  finish(): void {
    this.environment.onFinish?.(Math.min(this.limits.steps - this.steps, STEPS_BETWEEN_CHECKS));
  }

  reserveItems(count: number): void {
    if (!(count <= this.limits.items)) pastLimit('items', this.limits);
    this.spend(Math.max(count, 0));
  }

  reserveText(length: number): void {
    if (!(length <= this.limits.text)) pastLimit('text', this.limits);
    this.spend(Math.max(length, 0) / CHARACTERS_PER_STEP);
  }

  now(): DateValue {
    return (this.moment ??= this.environment.now ?? DateValue.now());
  }

  /** A counter put through an integer hash, which gives the same series in every JavaScript engine. */
  random(): number {
    let bits = (this.state = ((this.state ?? firstState(this.environment)) + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }
}

function firstState({ seed = 0, series = '' }: Environment): number {
  let hash = 0;
  for (let index = 0; index < series.length; index++) hash = Math.imul(hash ^ series.charCodeAt(index), 0x01000193);
  return seed + hash;
}

/** What the steps of a compiled formula work on. A `FUNCTION` keeps the frame in which it was made. */
export interface Frame {
  readonly context: Run;
  /** By slot: each intermediate result so far, and each outside name once it has been read. */
  readonly named: (Result | undefined)[];
  /** Steps outlive edits, so they ask where their statement stands in the version that runs. */
  readonly statementOf: (root: Expression) => Statement | undefined;
  /** The arguments of the innermost function, whose own frame is `parent`. */
  readonly locals: readonly Value[];
  readonly parent: Frame | undefined;
}

/** A compiled expression. It throws its error value. One that only fetches a value also tells from where. */
export interface Step {
  (frame: Frame): Value;
  /** The number that it always gives, unless that is a long one. */
  constant?: Num | undefined;
  /** Its place in `Frame.named`. */
  slot?: number | undefined;
  /** Its place in `Frame.locals`. */
  local?: number;
}

export function innerFrame(frame: Frame, context: Run, locals: readonly Value[]): Frame {
  return { context, named: frame.named, statementOf: frame.statementOf, locals, parent: frame };
}

export function valuesOf(steps: readonly Step[], frame: Frame): Value[] {
  const values = new Array<Value>(steps.length);
  for (let index = 0; index < values.length; index++) values[index] = (steps[index] as Step)(frame);
  return values;
}
