import type { InputTexts, Update } from '@formulascript/language/view';
import { PREVIEW_SAVE, PREVIEW_UNSUBSCRIBE, PREVIEW_UPDATE } from '@formulascript/server/protocol';
import { commands, TabInputWebview, Uri, ViewColumn, window, workspace, type Tab, type WebviewPanel } from 'vscode';
import { State } from 'vscode-languageclient';
import type { Feature } from '../../feature.js';
import { mayBeShown, Panel } from './panel.js';
import { saveFiles } from './save-files.js';
import { saveScenario } from './save-scenario.js';

const VIEW_TYPE = 'formulascript.preview';

const isPreview = ({ input }: Tab): boolean => input instanceof TabInputWebview && input.viewType.endsWith(VIEW_TYPE);

/** There is one panel, which follows the active editor. */
const livePreview: Feature = (host) => {
  const { client } = host;
  let panel: Panel | undefined;

  function adopt(view: WebviewPanel, uri?: string): Panel {
    const adopted = (panel = new Panel(host, view, uri));
    view.onDidDispose(() => {
      panel = undefined;
      adopted.closed();
      endIfClosed();
    });
    return adopted;
  }

  /** After a reload, a preview behind another tab is only a tab until it is shown. Its inputs count all the same. */
  function endIfClosed(): void {
    if (panel || !client.isRunning() || window.tabGroups.all.some(({ tabs }) => tabs.some(isPreview))) return;
    client.sendRequest(PREVIEW_UNSUBSCRIBE, {}).catch((error) => client.error(PREVIEW_UNSUBSCRIBE, error, false));
  }

  /** The focus stays in the editor, so that typing can go on. */
  async function show(uri: string | undefined): Promise<Panel> {
    if (uri) await workspace.openTextDocument(Uri.parse(uri));
    const options = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    if (!panel) return adopt(window.createWebviewPanel(VIEW_TYPE, 'Preview', options), uri);
    if (!panel.view.visible) panel.view.reveal(ViewColumn.Beside, true);
    return panel;
  }

  return [
    commands.registerCommand('formulascript.openPreview', async (given?: unknown) => {
      // The focus may be on something beside the formula, such as the walkthrough.
      const editors = [window.activeTextEditor, ...window.visibleTextEditors];
      const inView = editors.find((editor) => editor && mayBeShown(editor.document))?.document.uri;
      const uri = (given instanceof Uri ? given : inView)?.toString();
      const shown = await show(uri);
      if (uri) await shown.act({ kind: 'follow', uri });
    }),
    commands.registerCommand('formulascript.previewInputs', async (uri: string, inputs: InputTexts) => {
      await (await show(uri)).act({ kind: 'inputs', uri, inputs });
    }),
    commands.registerCommand('formulascript.saveInputsAsScenario', async (uri: string, inputs: InputTexts) => {
      await workspace.openTextDocument(Uri.parse(uri));
      await saveScenario(client, { uri, inputs }, panel?.columnFor());
    }),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (view) => void (panel ? view.dispose() : adopt(view)),
    }),
    window.onDidChangeActiveTextEditor((editor) => panel?.follow(editor)),
    window.tabGroups.onDidChangeTabs(({ closed }) => closed.some(isPreview) && endIfClosed()),
    window.tabGroups.onDidChangeTabGroups(({ closed }) => closed.length > 0 && endIfClosed()),
    workspace.onDidRenameFiles(({ files }) => {
      for (const { oldUri, newUri } of files)
        void panel?.act({ kind: 'moved', from: oldUri.toString(), to: newUri.toString() });
    }),
    client.onNotification(PREVIEW_UPDATE, (update: Update) => panel?.update(update)),
    client.onRequest(PREVIEW_SAVE, ({ uris }: { uris: string[] }) => saveFiles(uris, panel?.columnFor())),
    client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running) panel?.serverStopped();
      else if (panel) void panel.subscribe();
      else endIfClosed();
    }),
  ];
};

export const preview: readonly Feature[] = [livePreview];
