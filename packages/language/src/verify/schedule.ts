/** Shares the time between searches, and hands control back often enough for an editor to stay responsive. */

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
  /** It is dropped once this is false. */
  readonly isWanted: () => boolean;
}

/** Reasoning settles most questions in its first turn, so trying inputs gets the smaller share. */
export const TURNS = { reasoning: 100, trying: 50 } as const;

const DEFAULT_SECONDS = 10;
const PAUSE_AFTER_MS = 5;
/** Making findings simple may run past the limit by this share of it. */
const OVERTIME = 0.05;

export class Schedule {
  readonly seconds: number;
  private readonly started: number;
  private paused: number;
  private done = 0;

  constructor(private readonly options: SearchOptions) {
    this.seconds = options.seconds ?? DEFAULT_SECONDS;
    this.started = this.paused = options.clock();
  }

  /** The share of the time that is used. */
  get used(): number {
    return (this.options.clock() - this.started) / (this.seconds * 1000);
  }

  /** Gives the tasks turns until all are over, or the time is. Gives whether they all came to an end. */
  *share(tasks: readonly Task[], limit = 1): Resumable<boolean> {
    const queue = [...tasks];
    for (let task = queue.shift(); task; task = queue.shift()) {
      let spent = 0;
      while (spent < task.turn && task.isWanted()) {
        let now = this.options.clock();
        const used = (now - this.started) / (this.seconds * 1000);
        if (!(used < limit)) return false;
        if (now - this.paused >= PAUSE_AFTER_MS) {
          this.done = Math.min(1, Math.max(this.done, used, 1 - (queue.length + 1) / tasks.length));
          yield { done: this.done, formula: task.formula };
          now = this.paused = this.options.clock();
        }
        if (task.work.next().done) break;
        spent += this.options.clock() - now;
      }
      if (spent >= task.turn) queue.push(task);
    }
    return true;
  }

  /** Runs one piece of work, as far as the time allows. */
  run(work: Work<unknown>, isLast = false): Resumable<boolean> {
    return this.share([{ formula: undefined, work, turn: Infinity, isWanted: () => true }], isLast ? 1 + OVERTIME : 1);
  }
}

export function finish<T>(work: Resumable<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
