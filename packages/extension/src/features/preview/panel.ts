import type { Action, FormOutcome, SavedPreview, Update, ViewLocation } from '@formulascript/language/view';
import {
  PREVIEW_ACT,
  PREVIEW_CHANGE,
  PREVIEW_SUBSCRIBE,
  type ChangeParams,
  type Subscription,
} from '@formulascript/server/protocol';
import { Uri, ViewColumn, window, workspace, type TextDocument, type TextEditor, type WebviewPanel } from 'vscode';
import { LANGUAGES } from '../../client.js';
import type { FeatureHost } from '../../feature.js';
import { setFocusedPreviewFile } from './focus.js';
import type { FromPage, PanelRequest, ToPage } from './messages.js';
import { pageHtml } from './page.js';
import { withoutNewTabs } from './save-files.js';
import { saveScenario } from './save-scenario.js';

/** Whether a table belongs to a calculator is for the server to say. */
export function mayBeShown({ languageId, uri }: TextDocument): boolean {
  return LANGUAGES.includes(languageId) || /\/calculator\.json$|\.csv$/i.test(uri.path);
}

/** Passes messages between the page and the server. It keeps only what lets them start over: the preview's saved state. */
export class Panel {
  private saved: SavedPreview | undefined;
  private shown: string | undefined;
  private isSubscribed = false;
  /** Actions that wait for the page or the server to start. */
  private waiting: Action[] = [];
  private hasLoaded = false;
  /** The file last followed, or brought into view by a click on a step. Going back to it leaves the picked result in view. */
  private lastFile: string | undefined;

  constructor(
    private readonly host: FeatureHost,
    readonly view: WebviewPanel,
    private readonly firstUri?: string,
  ) {
    const { extensionUri } = host.context;
    const bundles = Uri.joinPath(extensionUri, 'dist');
    view.iconPath = Uri.joinPath(extensionUri, 'images', 'formula-file.svg');
    view.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [bundles] };
    view.webview.onDidReceiveMessage((message: FromPage) => void this.receive(message));
    view.onDidChangeViewState(() => this.tellFocus());
    view.webview.html = pageHtml(view.webview, bundles);
  }

  /** Where a file opens without covering the panel. */
  columnFor(uri?: string): ViewColumn {
    const others = window.visibleTextEditors.filter(
      ({ viewColumn }) => viewColumn && viewColumn !== this.view.viewColumn,
    );
    const editor = others.find(({ document }) => document.uri.toString() === uri) ?? others[0];
    return editor?.viewColumn ?? (this.view.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One);
  }

  async act(action: Action): Promise<void> {
    if ('uri' in action) this.lastFile = action.uri;
    if (this.isSubscribed) await this.ask(PREVIEW_ACT, action);
    else if ('uri' in action || action.kind === 'moved') this.waiting.push(action);
  }

  follow(editor: TextEditor | undefined): void {
    if (!editor || !mayBeShown(editor.document)) return;
    const uri = editor.document.uri.toString();
    if (uri !== this.lastFile) void this.act({ kind: 'follow', uri });
  }

  update(update: Update): void {
    this.saved = update.memory ?? this.saved;
    if (update.status !== undefined) {
      this.view.title = update.status ? `Preview ${update.status.title}` : 'Preview';
      this.shown = update.status?.uri;
      this.tellFocus();
    }
    this.post({ kind: 'update', update });
  }

  serverStopped(): void {
    this.isSubscribed = false;
    this.post({ kind: 'stopped' });
  }

  async subscribe(): Promise<void> {
    if (!this.hasLoaded || !this.host.client.isRunning()) return;
    const uri = await this.fileToShow();
    const subscribed = this.ask(PREVIEW_SUBSCRIBE, { uri, memory: this.saved } satisfies Subscription);
    this.isSubscribed = true;
    await Promise.all([subscribed, ...this.waiting.splice(0).map((action) => this.act(action))]);
  }

  /** The file last shown may have been renamed or deleted while the panel was only a tab. */
  private async fileToShow(): Promise<string | undefined> {
    const uri = this.saved?.uri ?? this.firstUri;
    if (!uri || uri.startsWith('untitled:')) return uri;
    try {
      // After a reload the file's tab may not have been shown yet, and then the server has not heard of the file.
      await workspace.openTextDocument(Uri.parse(uri));
      return uri;
    } catch {
      return window.visibleTextEditors.find(({ document }) => mayBeShown(document))?.document.uri.toString() ?? uri;
    }
  }

  closed(): void {
    this.hasLoaded = this.isSubscribed = false;
    setFocusedPreviewFile(undefined);
  }

  private tellFocus(): void {
    setFocusedPreviewFile(this.view.active ? this.shown : undefined);
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.kind === 'ready') {
      this.saved ??= message.memory;
      this.hasLoaded = true;
      return this.subscribe();
    }
    if (message.kind === 'change') return this.post({ kind: 'done', outcome: await this.change(message) });
    await this.serve(message).catch((error) => this.host.client.error('The preview failed.', error, 'force'));
    this.post({ kind: 'done' });
  }

  private async change({ uri, change }: ChangeParams): Promise<FormOutcome> {
    const { client } = this.host;
    const stopped = { reason: 'FormulaScript is not running. Try again in a moment.' };
    if (!client.isRunning()) return stopped;
    return withoutNewTabs(() => client.sendRequest<FormOutcome | null>(PREVIEW_CHANGE, { uri, change })).then(
      (outcome) => outcome ?? stopped,
      ({ message }: Error) => ({ reason: `Something went wrong: ${message}` }),
    );
  }

  private serve(request: Exclude<PanelRequest, { kind: 'change' }>): Promise<void> {
    if (request.kind === 'act') return this.act(request.action);
    if (request.kind === 'reveal') return this.reveal(request.location);
    const { uri, inputs } = request;
    return saveScenario(this.host.client, { uri, inputs }, this.columnFor());
  }

  private async reveal({ uri, range }: ViewLocation): Promise<void> {
    const file = Uri.parse(uri);
    const selection = this.host.client.protocol2CodeConverter.asRange(range);
    this.lastFile = file.toString();
    await window.showTextDocument(file, { viewColumn: this.columnFor(this.lastFile), selection, preserveFocus: true });
  }

  /** A request fails when the server stops meanwhile, and the preview then starts over anyway. */
  private async ask(method: string, params: object): Promise<void> {
    const { client } = this.host;
    if (client.isRunning())
      await client.sendRequest(method, params).catch((error) => client.error(method, error, false));
  }

  private post(message: ToPage): void {
    if (this.hasLoaded) void this.view.webview.postMessage(message);
  }
}
