/** Shares the time between searches, and hands control back often enough to tell how far they are. */

import type { DateValue } from '../values/date.js';

export interface SearchOptions {
  /** The most time to take. It is 10 if left out. */
  readonly seconds?: number;
  /** Gives the time in milliseconds. */
  readonly clock: () => number;
  /** What `TODAY` and `NOW` give in a calculator that does not fix its own date. */
  readonly now: DateValue;
  /** With false, no inputs are tried but those that the reasoning points to. Tests use it to put that on trial. */
  readonly enumerate?: boolean;
  /** Is told when the evaluator shows something that the reasoning had ruled out. Tests fail on it. */
  readonly onContradiction?: (formula: string) => void;
}

export interface Progress {
  /** From 0 to 1: the share of the questions that are answered, or of the time if that is more. */
  readonly done: number;
  /** The formula that is being searched. */
  readonly formula: string | undefined;
}

/** Work that can be paused at each yield, and cancelled by not going on. */
export type Resumable<T> = Generator<Progress, T, undefined>;
export type Work<T = void> = Generator<undefined, T, undefined>;

export interface Task {
  readonly formula: string | undefined;
  readonly work: Work<unknown>;
  /** The milliseconds that it gets before the next task has its turn. */
  readonly turn: number;
  /** The share of the time after which it is ended, even in the middle of a step. */
  readonly most?: number;
  /** It is dropped once this is false. */
  readonly isWanted: () => boolean;
}

/** Reasoning settles most questions in its first turn, so trying inputs gets the smaller share. */
export const TURNS = { reasoning: 100, trying: 50 } as const;

const DEFAULT_SECONDS = 10;
const PAUSE_AFTER_MS = 5;
/** Making findings simple may run past the limit by this share of it, and by no more milliseconds than that. */
const [OVERTIME, MOST_OVERTIME_MS] = [0.1, 200];

/** Thrown out of a step that the time does not allow to end. */
class OutOfTime {
  readonly outOfTime = true;
}

export class Schedule {
  readonly seconds: number;
  private readonly started: number;
  private readonly total: number;
  private deadline: number;
  private paused: number;
  private done = 0;
  private interruptions = 0;
  /** The milliseconds that each task has had. Infinity once it is over. */
  private readonly spent = new WeakMap<Task, number>();

  constructor(private readonly options: SearchOptions) {
    this.seconds = options.seconds ?? DEFAULT_SECONDS;
    this.total = this.seconds * 1000;
    this.started = this.paused = options.clock();
    this.deadline = this.started + this.total;
  }

  /** The share of the time that is used. */
  get used(): number {
    return (this.options.clock() - this.started) / this.total;
  }

  /** Whether inputs may be tried that the reasoning does not point to. */
  get triesInputs(): boolean {
    return this.options.enumerate !== false;
  }

  readonly clock = (): number => this.options.clock();

  readonly isOverdue = (): boolean => {
    const isOverdue = !(this.options.clock() < this.deadline);
    if (isOverdue) this.interruptions++;
    return isOverdue;
  };

  readonly checkTime = (): void => {
    if (this.isOverdue()) throw new OutOfTime();
  };

  /** An evaluation that was given `isOverdue` ends in an error when the time is up. That must not pass for its result. */
  whole<T>(evaluate: () => T): T {
    const before = this.interruptions;
    const result = evaluate();
    if (this.interruptions > before) throw new OutOfTime();
    return result;
  }

  /** Undefined if it takes more than a share of the time. */
  briefly<T>(share: number, run: () => T): T | undefined {
    const outer = this.deadline;
    this.deadline = Math.min(outer, this.options.clock() + share * this.total);
    try {
      return run();
    } catch (thrown) {
      if (thrown instanceof OutOfTime) return undefined;
      throw thrown;
    } finally {
      this.deadline = outer;
    }
  }

  /** Gives the tasks turns until all are over, or a share of the time is. They can be given more turns later. */
  *share(tasks: readonly Task[], limit = 1): Resumable<void> {
    const queue = tasks.filter((task) => this.spent.get(task) !== Infinity);
    for (let task = queue.shift(); task; task = queue.shift()) {
      const { work, most = Infinity } = task;
      let spent = this.spent.get(task) ?? 0;
      for (const end = spent + task.turn; spent < end;) {
        let now = this.options.clock();
        const used = (now - this.started) / this.total;
        if (!(used < limit)) return;
        if (now - this.paused >= PAUSE_AFTER_MS) {
          this.done = Math.min(1, Math.max(this.done, used, 1 - (queue.length + 1) / tasks.length));
          yield { done: this.done, formula: task.formula };
          now = this.paused = this.options.clock();
        }
        const left = most - spent / this.total;
        const goesOn = left > 0 && task.isWanted() && this.briefly(left, () => !work.next().done);
        this.spent.set(task, (spent = goesOn ? spent + this.options.clock() - now : Infinity));
      }
      if (spent < Infinity) queue.push(task);
    }
  }

  /** Runs one piece of work, as far as the time allows. */
  run(work: Work<unknown>): Resumable<void> {
    return this.share([{ formula: undefined, work, turn: Infinity, isWanted: () => true }]);
  }

  /** The same for the last, which may take a little longer. What it leaves of that goes to the `waiting` tasks. */
  *runLast(work: Work<unknown>, waiting: readonly Task[] = []): Resumable<void> {
    this.deadline += Math.min(OVERTIME * this.total, MOST_OVERTIME_MS);
    const task = { formula: undefined, work, turn: Infinity, isWanted: () => true };
    for (const tasks of [[task], waiting]) yield* this.share(tasks, (this.deadline - this.started) / this.total);
  }
}

export function finish<T>(work: Iterator<unknown, T, undefined>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** By which share of the time each stage of a search should be over. */
export const STAGES = { quickTries: 0.3, fewInputs: 0.4, reasoning: 0.5, quickProofs: 0.7, proofs: 0.8 } as const;
