/** What the server and the threads that do its long work say to each other. */
import type { Job, Snapshot } from '@formulascript/language/ide';
import type { Import } from './imports.js';

/** A thread runs the server's own script, and knows by this name that it is to do jobs. */
export const THREAD_NAME = 'formulascript-jobs';

export type Order = JobOrder | { readonly import: Import };

export interface JobOrder {
  readonly job: Job;
  /** Left out when the folder is as it was for the order before. */
  readonly snapshot?: Snapshot;
}

export type Reply = { readonly progress: unknown } | { readonly result: unknown } | { readonly failure: string };

export interface Thread {
  send(order: Order): void;
  end(): void;
}

/** `died` is called if the thread ends by itself, such as for want of memory. */
export type StartThread = (listener: { replied(reply: Reply): void; died(reason: string): void }) => Thread;
