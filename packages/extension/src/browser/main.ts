import { Uri, workspace, type ExtensionContext } from 'vscode';
import {
  BaseLanguageClient,
  BrowserMessageReader,
  BrowserMessageWriter,
  type LanguageClientOptions,
  type MessageTransports,
} from 'vscode-languageclient/browser.js';
import { CLIENT_ID, CLIENT_NAME } from '../client.js';
import { startExtension } from '../extension.js';

export { stopExtension as deactivate } from '../extension.js';

/** The stock client keeps one worker for good, so it could not replace a server that is stuck. */
class WorkerClient extends BaseLanguageClient {
  private worker: Worker | undefined;

  constructor(
    private readonly script: string,
    options: LanguageClientOptions,
  ) {
    super(CLIENT_ID, CLIENT_NAME, options);
  }

  protected createMessageTransports(): Promise<MessageTransports> {
    this.worker?.terminate();
    const worker = (this.worker = new Worker(this.script));
    return Promise.resolve({ reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) });
  }

  override stop(timeout?: number): Promise<void> {
    const { worker } = this;
    return super.stop(timeout).finally(() => worker?.terminate());
  }
}

/** A worker loads only from the web. An extension that is installed on a remote machine has to read its script first. */
async function addressOf(script: Uri): Promise<string> {
  if (/^https?$/.test(script.scheme)) return script.toString(true);
  const text = new TextDecoder().decode(await workspace.fs.readFile(script));
  return URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
}

export async function activate(context: ExtensionContext): Promise<void> {
  const script = await addressOf(Uri.joinPath(context.extensionUri, 'dist', 'server.worker.js'));
  return startExtension(context, (options) => new WorkerClient(script, options));
}
