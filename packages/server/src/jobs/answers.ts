import {
  Allowance,
  answerTo,
  basisOf,
  snapshotOf,
  type Job,
  type QuickAnswer,
  type QuickKind,
  type ResultOf,
} from '@formulascript/language/ide';
import type { EditorFolder } from '../folder.js';
import type { Workspace } from '../workspace.js';
import type { JobQueue } from './queue.js';

export const clock = (): number => performance.now();

const BURST_MS = 30;

export interface Answer<Result> {
  readonly result: Result;
  /** Present while `result` lacks heavy values. It resolves when they have come, or are wanted no more. */
  readonly pending?: Promise<void>;
  /** When they were first asked for. */
  readonly since?: number;
}

export interface Asking {
  /** One that several answers share. */
  readonly allowance?: Allowance;
  /** No request is waiting for it. */
  readonly canWait?: boolean;
}

interface Heavy {
  answer: Answer<unknown>;
  readonly isCurrent: () => boolean;
  readonly control: AbortController;
}

/**
 * Answers what shows values, at once. If some values are too heavy for that, the answer goes without them and a thread
 * works out the whole one. The folder's listeners then hear of a change, and get the whole answer when they ask again.
 */
export class Answers {
  private readonly heavy = new WeakMap<EditorFolder, Map<string, Heavy>>();
  private readonly unannounced = new WeakSet<EditorFolder>();

  constructor(
    private readonly workspace: Workspace,
    private readonly queue: JobQueue,
    /** Is shown each wait for a thread, which fails if the job does. */
    private readonly watch: (work: Promise<unknown>) => void,
  ) {
    workspace.onChange((folder) => {
      const known = this.heavy.get(folder);
      for (const [key, { isCurrent, control }] of known ?? []) {
        if (isCurrent()) continue;
        control.abort();
        known?.delete(key);
      }
    });
  }

  now<Kind extends QuickKind>(folder: EditorFolder, job: Job<Kind>, asking: Asking = {}): Answer<ResultOf<Kind>> {
    const key = JSON.stringify(job);
    const known = this.heavy.get(folder)?.get(key);
    if (known?.isCurrent()) return known.answer as Answer<ResultOf<Kind>>;
    known?.control.abort();
    this.heavy.get(folder)?.delete(key);
    const quickly = (allowance: Allowance): QuickAnswer<ResultOf<Kind>> =>
      folder.fastPath.within(allowance, () => answerTo(folder, job));
    const { answer: result, isWhole } = quickly(asking.allowance ?? new Allowance(clock));
    if (isWhole) return { result };

    const [version, control] = [basisOf(folder, job), new AbortController()];
    const work = this.queue.run(() => snapshotOf(folder), job, { signal: control.signal, isUrgent: !asking.canWait });
    this.watch(work);
    const pending = work
      // The first answer says that its values are to come, which is no longer so.
      .catch(() => ({ result: quickly(new Allowance(clock, true)).answer }))
      .catch(() => ({ result }))
      .then(async (last) => {
        if (!last) return;
        heavy.answer = last;
        if (asking.canWait) this.announceSoon(folder);
        else await this.workspace.announce(folder);
      });
    const heavy: Heavy = {
      answer: { result, pending, since: clock() },
      isCurrent: () => basisOf(folder, job) === version,
      control,
    };
    this.heavy.set(folder, (this.heavy.get(folder) ?? new Map()).set(key, heavy));
    return heavy.answer as Answer<ResultOf<Kind>>;
  }

  /**
   * Waits for heavy values, but only for the milliseconds of `patience`, if those are given. They count from the first
   * asking, since an editor drops its request and asks anew each time that any other answer comes.
   */
  async soon<Kind extends QuickKind>(folder: EditorFolder, job: Job<Kind>, patience?: number): Promise<ResultOf<Kind>> {
    let deadline = Infinity;
    for (;;) {
      const { result, pending, since = 0 } = this.now(folder, job);
      deadline = Math.min(deadline, since + (patience ?? Infinity));
      if (!pending || clock() >= deadline) return result;
      await (patience === undefined ? pending : atMost(deadline - clock(), pending));
      await this.workspace.settle();
    }
  }

  /** Every view asks again at each announcement, so answers that come in a burst share one. */
  private announceSoon(folder: EditorFolder): void {
    if (this.unannounced.has(folder)) return;
    this.unannounced.add(folder);
    setTimeout(() => {
      this.unannounced.delete(folder);
      void this.workspace.announce(folder);
    }, BURST_MS);
  }
}

/** For an answer that is of use without the heavy values, and is not worth asking a thread for. */
export function atOnce<T>(folder: EditorFolder, work: () => T): T {
  return folder.fastPath.within(new Allowance(clock), work).answer;
}

function atMost(milliseconds: number, work: Promise<void>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds);
    void work.then(() => resolve(clearTimeout(timer)));
  });
}
