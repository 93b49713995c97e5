import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser.js';
import { serveJobs } from '../jobs/serve.js';
import { THREAD_NAME, type Order, type Reply, type StartThread } from '../jobs/thread.js';
import { withLifecycle } from '../lifecycle.js';
import { startServer } from '../server.js';

const startThread: StartThread = ({ replied, died }) => {
  const worker = new Worker(self.location.href, { name: THREAD_NAME });
  worker.onmessage = ({ data }: MessageEvent<Reply>) => replied(data);
  worker.onerror = (event) => {
    event.preventDefault();
    died(event.message ?? 'The browser did not start a worker.');
  };
  return { send: (order) => worker.postMessage(order), end: () => worker.terminate() };
};

if (self.name === THREAD_NAME) {
  const serve = serveJobs((reply) => self.postMessage(reply));
  self.onmessage = ({ data }: MessageEvent<Order>) => serve(data);
} else {
  const connection = withLifecycle((options) =>
    createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self), options),
  );
  startServer(connection, startThread);
}
