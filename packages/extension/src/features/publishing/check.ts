import { CHECK_BEFORE_PUBLISHING, type CheckParams, type CheckSummary } from '@formulascript/server/protocol';
import { CancellationTokenSource, commands, ProgressLocation, Uri, window, workspace, type TextEditor } from 'vscode';
import { WorkDoneProgress } from 'vscode-languageclient';
import { isOriginal } from '../../client.js';
import type { Feature } from '../../feature.js';
import { withoutLinks } from '../../plain-text.js';
import { focusedPreviewFile } from '../preview/focus.js';
import { mayBeShown } from '../preview/panel.js';
import { SHOW_SCENARIOS } from '../testing/index.js';
import { remindOfFindings } from './reminder.js';

const COMMAND = 'formulascript.checkBeforePublishing';
const SECONDS = 'formulascript.check.seconds';
const TITLE = 'Check Before Publishing';

/** Runs the diagnostics, the scenarios and the search of the inputs, and says how they went. */
export const checkBeforePublishing: Feature = ({ client, memory }) => {
  const details = window.createOutputChannel(`FormulaScript: ${TITLE}`, 'plaintext');
  const reminder = remindOfFindings(memory, { title: TITLE, command: COMMAND });
  let running: CancellationTokenSource | undefined;
  let checks = 0;
  let lastUsed = checkable(window.activeTextEditor);

  function request(uri: Uri, stop: CancellationTokenSource): Thenable<CheckSummary | null> {
    const options = { location: ProgressLocation.Notification, title: TITLE, cancellable: true };
    return window.withProgress(options, (progress, cancel) => {
      cancel.onCancellationRequested(() => stop.cancel());
      const workDoneToken = `check ${++checks}`;
      let shown = 0;
      const reports = client.onProgress(WorkDoneProgress.type, workDoneToken, (report) => {
        if (report.kind !== 'report') return;
        const { message = '', percentage = shown } = report;
        progress.report({ message: withoutLinks(message), increment: percentage - shown });
        shown = percentage;
      });
      const params: CheckParams = {
        uri: uri.toString(),
        seconds: workspace.getConfiguration().get(SECONDS),
        workDoneToken,
      };
      return client
        .sendRequest<CheckSummary | null>(CHECK_BEFORE_PUBLISHING, params, stop.token)
        .catch((error) => (stop.token.isCancellationRequested ? null : Promise.reject(error)))
        .finally(() => reports.dispose());
    });
  }

  async function tell(uri: Uri, summary: CheckSummary): Promise<void> {
    const { outcome, headline, report, folder, problems, failedScenarios } = summary;
    details.replace(`${workspace.asRelativePath(Uri.parse(folder))}\n\n${report}\n`);
    const buttons = new Map<string, () => unknown>();
    if (problems > 0) buttons.set('Show Problems', () => commands.executeCommand('workbench.panel.markers.view.focus'));
    if (failedScenarios > 0) buttons.set('Show Scenarios', () => commands.executeCommand(SHOW_SCENARIOS, folder));
    if (outcome === 'changed') buttons.set('Check Again', () => commands.executeCommand(COMMAND, uri));
    else buttons.set('Show Details', () => details.show());
    const show =
      outcome === 'failed'
        ? window.showErrorMessage
        : outcome === 'ready'
          ? window.showInformationMessage
          : window.showWarningMessage;
    const pressed = await show(withoutLinks(headline), ...buttons.keys());
    if (pressed) await buttons.get(pressed)?.();
  }

  /** `given` is the file whose title bar or menu was used. */
  async function check(given?: unknown): Promise<CheckSummary | undefined> {
    const uri = fileMeant(given) ?? lastUsed;
    running?.cancel();
    const stop = (running = new CancellationTokenSource());
    // The server knows a lone file only while it is open.
    const summary = uri && (await workspace.openTextDocument(uri)) && (await request(uri, stop));
    if (stop.token.isCancellationRequested) return undefined;
    if (summary) void tell(uri, summary);
    else void window.showInformationMessage('Open the formula or the calculator.json that you want to check.');
    return summary ?? undefined;
  }

  const remember = window.onDidChangeActiveTextEditor((editor) => void (lastUsed = checkable(editor) ?? lastUsed));
  return [details, reminder, remember, commands.registerCommand(COMMAND, check)];
};

/** The file that a command is for: the one given by a menu, that of the preview, or one in view. */
export function fileMeant(given: unknown): Uri | undefined {
  // The output or the walkthrough may have the focus, or cover the formula.
  const inView = [window.activeTextEditor, ...window.visibleTextEditors].map(checkable).find(Boolean);
  const previewed = focusedPreviewFile();
  return given instanceof Uri ? given : previewed ? Uri.parse(previewed) : inView;
}

function checkable(editor: TextEditor | undefined): Uri | undefined {
  return editor && isOriginal(editor.document) && mayBeShown(editor.document) ? editor.document.uri : undefined;
}
