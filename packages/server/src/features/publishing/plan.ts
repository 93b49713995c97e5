import { fingerprintOfFiles, snapshotOf } from '@formulascript/language/ide';
import { PUBLISHED_FOLDER } from '@formulascript/language/published';
import type { Feature } from '../../feature.js';
import type { EditorFolder } from '../../folder.js';
import { controlFor } from '../../jobs/cancellation.js';
import {
  CALCULATOR_FILES,
  PUBLISHING_PLAN,
  REPORT,
  type CalculatorFiles,
  type CheckParams,
  type Plan,
  type ReportAnswer,
  type ReportParams,
} from '../../protocol/publishing.js';
import type { EditorFile } from '../../workspace.js';

function filesOf(folder: EditorFolder): CalculatorFiles {
  const { uri, name, files } = folder;
  const unreadable = files.map((file) => folder.whyUnreadable(file)).find(Boolean);
  return { folder: uri, name, files, unreadable, fingerprint: fingerprintOfFiles(folder) };
}

export const publishingPlan: Feature = ({ connection, workspace, jobs }) => {
  /** The news of a copy that was made a moment ago may not have come yet. */
  async function withPublished(uri: string): Promise<EditorFile | undefined> {
    const at = await workspace.locate(uri);
    if (!at?.folder.hasSettings) return undefined;
    workspace.touch(at.folder, PUBLISHED_FOLDER);
    await workspace.settle();
    return at;
  }

  connection.onRequest(CALCULATOR_FILES, async ({ uri }: CheckParams): Promise<CalculatorFiles | null> => {
    const folder = (await workspace.locate(uri))?.folder;
    return folder?.hasSettings ? filesOf(folder) : null;
  });

  connection.onRequest(PUBLISHING_PLAN, async ({ uri, seconds }: CheckParams, token): Promise<Plan | null> => {
    const found = await withPublished(uri);
    if (!found) return null;
    const { folder, file } = found;
    const [files, snapshot] = [filesOf(folder), snapshotOf(folder)];
    const done = await jobs.checks.run(() => snapshot, { kind: 'plan', file, seconds }, controlFor(token));
    return done ? { ...done.result, ...files } : null;
  });

  connection.onRequest(REPORT, async ({ uri, form, seconds }: ReportParams, token): Promise<ReportAnswer> => {
    const at = await withPublished(uri);
    if (!at) return { reason: 'A page needs a calculator: a folder with a calculator.json.' };
    const { folder, file } = at;
    const snapshot = snapshotOf(folder);
    const job = { kind: 'report', file, form, seconds, title: folder.name } as const;
    return (await jobs.checks.run(() => snapshot, job, controlFor(token)))?.result ?? null;
  });
  return {};
};
