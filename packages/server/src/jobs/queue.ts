import type { Job, JobKind, ProgressOf, ResultOf, Snapshot } from '@formulascript/language/ide';
import type { Reply, StartThread, Thread } from './thread.js';

/** A new thread has to start and read every file again, so a job that is called off may run on for this long. */
const GRACE_MS = 250;
/** A thread with nothing to do gives its memory back after this long. */
const IDLE_MS = 60_000;

export interface JobOptions<Kind extends JobKind> {
  /** Calls the job off. */
  readonly signal: AbortSignal;
  /** Somebody is looking at its file, so the jobs for that file go before the others. */
  readonly isUrgent?: boolean;
  report?(progress: ProgressOf<Kind>): void;
}

interface Entry {
  readonly job: Job;
  readonly snapshot: () => Snapshot;
  readonly take: (reply: Reply) => void;
}

/** Does jobs one after another, in a thread of its own that starts with the first. */
export class JobQueue {
  private readonly waiting: Entry[] = [];
  private running: Entry | undefined;
  private thread: Thread | undefined;
  private sent: Snapshot | undefined;
  private lastReply = -Infinity;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly startThread: StartThread) {}

  /** For how many milliseconds it has had nothing to do. */
  get idleFor(): number {
    return this.running ? 0 : performance.now() - this.lastReply;
  }

  /** Gives nothing, at once, if the job is called off. `snapshot` is asked for when the job's turn has come. */
  run<Kind extends JobKind>(
    snapshot: () => Snapshot,
    job: Job<Kind>,
    { signal, isUrgent, report }: JobOptions<Kind>,
  ): Promise<{ readonly result: ResultOf<Kind> } | undefined> {
    if (signal.aborted) return Promise.resolve(undefined);
    return new Promise((resolve, reject) => {
      const callOff = (): void => {
        resolve(undefined);
        this.drop(entry);
      };
      const take = (reply: Reply): void => {
        if (signal.aborted) return;
        if ('progress' in reply) return report?.(reply.progress as ProgressOf<Kind>);
        signal.removeEventListener('abort', callOff);
        if ('failure' in reply) reject(new Error(reply.failure));
        else resolve({ result: reply.result as ResultOf<Kind> });
      };
      const entry: Entry = { job, snapshot, take };
      signal.addEventListener('abort', callOff);
      this.waiting.push(entry);
      if (isUrgent) this.waiting.sort((a, b) => Number(b.job.file === job.file) - Number(a.job.file === job.file));
      this.next();
    });
  }

  private drop(entry: Entry): void {
    if (entry === this.running) this.timer = setTimeout(() => this.startOver(), GRACE_MS);
    else if (this.waiting.includes(entry)) this.waiting.splice(this.waiting.indexOf(entry), 1);
  }

  private next(): void {
    if (this.running) return;
    clearTimeout(this.timer);
    const entry = (this.running = this.waiting.shift());
    if (!entry) return void (this.timer = this.thread && setTimeout(() => this.startOver(), IDLE_MS));
    try {
      const snapshot = entry.snapshot();
      this.thread ??= this.started();
      this.thread.send({ job: entry.job, ...(snapshot !== this.sent && { snapshot }) });
      this.sent = snapshot;
    } catch (error) {
      this.fail(error instanceof Error ? error.message : String(error));
    }
  }

  private started(): Thread {
    // What a thread said just before it was ended may still arrive.
    const thread: Thread = this.startThread({
      replied: (reply) => thread === this.thread && this.replied(reply),
      died: (reason) => thread === this.thread && this.fail(reason),
    });
    return thread;
  }

  private replied(reply: Reply): void {
    this.lastReply = performance.now();
    if ('failure' in reply) return this.fail(reply.failure);
    this.running?.take(reply);
    if ('progress' in reply) return;
    this.running = undefined;
    this.next();
  }

  private fail(failure: string): void {
    this.running?.take({ failure });
    this.startOver();
  }

  private startOver(): void {
    this.thread?.end();
    this.thread = this.sent = this.running = undefined;
    this.next();
  }
}
