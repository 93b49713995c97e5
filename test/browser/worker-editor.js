// Runs in the page: the smallest editor that can talk to the server in its worker, over files held in memory.
export const ROOT = 'memory:/prices/';

export async function startEditor(files) {
  const worker = new Worker('/server.worker.js');
  const send = (message) => worker.postMessage({ jsonrpc: '2.0', ...message });
  const waiting = new Map();
  const received = [];

  const answers = {
    'formulascript/listFolder'({ folder }) {
      const paths = Object.keys(files).filter((path) => (ROOT + path).startsWith(folder));
      const below = paths.map((path) => (ROOT + path).slice(folder.length).split('/'));
      const names = (folders) => [
        ...new Set(below.filter((steps) => steps.length > 1 === folders).map(([name]) => name)),
      ];
      return { files: names(false), folders: names(true) };
    },
    'formulascript/readFile'({ folder, file }) {
      const text = files[(folder + file).slice(ROOT.length)];
      return text === undefined ? { kind: 'missing' } : { kind: 'text', text };
    },
  };

  worker.onmessage = ({ data }) => {
    const { id, method, params } = data;
    if (!method) return waiting.get(id)(data);
    received.push(data);
    if (id !== undefined) send({ id, result: answers[method]?.(params) ?? null });
  };
  const failed = new Promise((_, reject) => (worker.onerror = ({ message }) => reject(new Error(message))));

  async function request(method, params) {
    const id = waiting.size;
    const answered = new Promise((resolve) => waiting.set(id, resolve));
    send({ id, method, params });
    const { result, error } = await Promise.race([answered, failed]);
    if (error) throw new Error(error.message);
    return result;
  }

  const initializationOptions = { readsFiles: true, scenarios: true };
  await request('initialize', { processId: null, rootUri: ROOT, capabilities: {}, initializationOptions });
  send({ method: 'initialized', params: {} });
  return { files, received, request, notify: (method, params) => send({ method, params }) };
}
