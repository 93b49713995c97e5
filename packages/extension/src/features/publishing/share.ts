import { pageFiles, reportPage, WHAT_A_PAGE_HOLDS } from '@formulascript/language/report';
import { REPORT, type ReportAnswer, type ReportParams } from '@formulascript/server/protocol';
import { commands, env, ProgressLocation, Uri, window, workspace } from 'vscode';
import { builtFile } from '../../built-file.js';
import type { Feature } from '../../feature.js';
import { withoutLinks } from '../../plain-text.js';
import { fileMeant } from './check.js';

const KINDS = [
  { label: 'With the working form', detail: WHAT_A_PAGE_HOLDS, form: true },
  { label: 'Without the form', detail: 'It has prices and checks, but no formula and no table.', form: false },
];

/** Writes the page for a client. */
export const shareForReview: Feature = ({ client, context }) => {
  const refuse = (reason: string): void => void window.showWarningMessage(`No page was saved. ${withoutLinks(reason)}`);

  async function share(given: unknown): Promise<void> {
    const uri = fileMeant(given);
    if (!uri) return refuse('Open a file of a calculator first.');
    const kind = await window.showQuickPick(KINDS, {
      title: 'Share for Review',
      placeHolder: 'What should the page have?',
    });
    if (!kind) return;
    const params: ReportParams = {
      uri: uri.toString(),
      form: kind.form,
      seconds: workspace.getConfiguration().get('formulascript.check.seconds'),
    };
    const options = {
      location: ProgressLocation.Notification,
      title: 'Checking the calculator for its page',
      cancellable: true,
    };
    const report = await window.withProgress(options, (_, token) =>
      client
        .sendRequest<ReportAnswer>(REPORT, params, token)
        .catch((error) => (token.isCancellationRequested ? null : Promise.reject(error))),
    );
    if (!report) return;
    if ('reason' in report) return refuse(report.reason);
    const { script, styles } = pageFiles(kind.form);
    const page = reportPage(report, await builtFile(context, script), await builtFile(context, styles));
    if (typeof page !== 'string') return refuse(page.reason);

    const target = await window.showSaveDialog({
      defaultUri: Uri.joinPath(uri, '..', 'review.html'),
      filters: { 'Web page': ['html'] },
    });
    if (!target) return;
    await workspace.fs.writeFile(target, new TextEncoder().encode(page));
    const saved = `Saved ${workspace.asRelativePath(target)}. ${report.check.verdict} ${kind.detail}`;
    const buttons = target.scheme === 'file' && !env.remoteName ? ['Open'] : [];
    void window
      .showInformationMessage(withoutLinks(saved), ...buttons)
      .then((pressed) => void (pressed && env.openExternal(target)));
  }

  return [commands.registerCommand('formulascript.shareForReview', share)];
};
