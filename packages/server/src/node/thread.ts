import { parentPort, Worker, workerData } from 'node:worker_threads';
import { serveJobs } from '../jobs/serve.js';
import { THREAD_NAME, type StartThread } from '../jobs/thread.js';

export const startNodeThread: StartThread = ({ replied, died }) => {
  const worker = new Worker(__filename, { workerData: THREAD_NAME });
  worker.on('message', replied).on('error', ({ message }: Error) => died(message));
  worker.on('exit', () => died('Its thread has ended.'));
  worker.unref();
  return { send: (order) => worker.postMessage(order), end: () => void worker.terminate() };
};

/** Gives whether this thread was started to do jobs, and if so takes them. */
export function servesJobs(): boolean {
  const port = workerData === THREAD_NAME ? parentPort : null;
  port?.on(
    'message',
    serveJobs((reply) => port.postMessage(reply)),
  );
  return port !== null;
}
