/** The steps that both imports share. */
import type { NewCalculator } from '@formulascript/server/protocol';
import { commands, ProgressLocation, Uri, ViewColumn, window, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { writeNewFolder } from '../../new-folder.js';
import { withoutLinks } from '../../plain-text.js';

interface Refusal {
  readonly reason: string;
}

export function refuse(subject: string, reason: string): undefined {
  void window.showErrorMessage(withoutLinks(`Cannot import ${subject}. ${reason}`));
}

/** Gives nothing if the user cancels, or if the server refuses, which it then shows. */
export async function ask<Answer extends object>(
  client: BaseLanguageClient,
  subject: string,
  method: string,
  params: object,
): Promise<Exclude<Answer, Refusal> | undefined> {
  const title = withoutLinks(`Importing ${subject}`);
  const answer = await window.withProgress(
    { location: ProgressLocation.Notification, title, cancellable: true },
    async (_, token) => {
      const result = await client.sendRequest<Answer | Refusal | null>(method, params, token).catch((error: Error) => ({
        reason: error.message,
      }));
      return token.isCancellationRequested ? null : result;
    },
  );
  if (!answer) return undefined;
  return 'reason' in answer ? refuse(subject, answer.reason) : (answer as Exclude<Answer, Refusal>);
}

export async function arrive(folder: Uri, calculator: NewCalculator): Promise<void> {
  await writeNewFolder(folder, calculator.files);
  await showImported(folder, calculator);
}

/** Opens the preview, beside the report if anything went wrong and otherwise beside a formula. */
export async function showImported(
  folder: Uri,
  { main, report, summary, needsAttention }: NewCalculator,
): Promise<void> {
  const show = (file: string): Thenable<unknown> =>
    window.showTextDocument(Uri.joinPath(folder, file), { preview: false, viewColumn: ViewColumn.One });
  await show(main);
  await commands.executeCommand('formulascript.openPreview', Uri.joinPath(folder, main));
  let isWrapped = workspace.getConfiguration('editor', { languageId: 'plaintext' }).get('wordWrap') !== 'off';
  async function showReport(): Promise<void> {
    await show(report);
    // Beside the preview, each reason would run off the edge.
    if (!isWrapped) await commands.executeCommand('editor.action.toggleWordWrap');
    isWrapped = true;
  }
  if (needsAttention) await showReport();
  const notice = needsAttention ? window.showWarningMessage : window.showInformationMessage;
  void notice(withoutLinks(summary), 'Show Report').then((picked) => picked && showReport());
}
