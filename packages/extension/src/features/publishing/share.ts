import { pageFiles, reportPage } from '@formulascript/language/report';
import { REPORT, type ReportAnswer, type ReportParams } from '@formulascript/server/protocol';
import { commands, env, ProgressLocation, Uri, window, workspace } from 'vscode';
import type { Feature } from '../../feature.js';
import { withoutLinks } from '../../plain-text.js';
import { fileMeant } from './check.js';

const HOLDS = 'It has no form, formula or table. For a page with the working form, run "formulascript report".';

/** Writes the page for a client. */
export const shareForReview: Feature = ({ client, context }) => {
  const built = async (file: string): Promise<string> =>
    new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'dist', file)));
  const refuse = (reason: string): void => void window.showWarningMessage(`No page was saved. ${withoutLinks(reason)}`);

  async function share(given: unknown): Promise<void> {
    const uri = fileMeant(given);
    if (!uri) return refuse('Open a file of a calculator first.');
    const params: ReportParams = {
      uri: uri.toString(),
      form: false,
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
    const { script, styles } = pageFiles(false);
    const page = reportPage(report, await built(script), await built(styles));
    if (typeof page !== 'string') return refuse(page.reason);

    const target = await window.showSaveDialog({
      defaultUri: Uri.joinPath(uri, '..', 'review.html'),
      filters: { 'Web page': ['html'] },
    });
    if (!target) return;
    await workspace.fs.writeFile(target, new TextEncoder().encode(page));
    const saved = `Saved ${workspace.asRelativePath(target)}. ${report.check.verdict} ${HOLDS}`;
    const buttons = target.scheme === 'file' && !env.remoteName ? ['Open'] : [];
    void window
      .showInformationMessage(withoutLinks(saved), ...buttons)
      .then((pressed) => void (pressed && env.openExternal(target)));
  }

  return [commands.registerCommand('formulascript.shareForReview', share)];
};
