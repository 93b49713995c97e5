import type { ExtensionContext } from 'vscode';
import {
  BaseLanguageClient,
  BrowserMessageReader,
  BrowserMessageWriter,
  type LanguageClientOptions,
  type MessageTransports,
} from 'vscode-languageclient/browser.js';
import { builtFile } from '../built-file.js';
import { CLIENT_ID, CLIENT_NAME } from '../client.js';
import { startExtension } from '../extension.js';
import { workerScript } from './worker-script.js';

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

export async function activate(context: ExtensionContext): Promise<void> {
  const text = await workerScript((file) => builtFile(context, file));
  const script = URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
  return startExtension(context, (options) => new WorkerClient(script, options));
}
