import { Mirror } from '@formulascript/language/ide';
import { doJob } from '@formulascript/language/jobs';
import { doImport } from './imports.js';
import type { Order, Reply } from './thread.js';

const MOST_MIRRORS = 4;

/** Gives the function with which a thread does its orders. */
export function serveJobs(reply: (reply: Reply) => void): (order: Order) => void {
  const mirrors = new Map<string, Mirror>();
  let mirror = new Mirror();
  const fail = (error: unknown): void => reply({ failure: error instanceof Error ? error.message : String(error) });
  return (order) => {
    if ('import' in order) return void doImport(order.import).then((result) => reply({ result }), fail);
    const { job, snapshot } = order;
    try {
      if (snapshot) {
        const { id } = snapshot.options;
        mirror = mirrors.get(id) ?? new Mirror(snapshot.options);
        mirrors.delete(id);
        mirrors.set(id, mirror);
        for (const old of mirrors.keys()) if (mirrors.size > MOST_MIRRORS) mirrors.delete(old);
        mirror.take(snapshot);
      }
      const result = doJob(
        mirror,
        job,
        () => performance.now(),
        (progress) => reply({ progress }),
      );
      reply({ result });
    } catch (error) {
      fail(error);
    }
  };
}
