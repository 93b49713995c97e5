import { fingerprintOfFiles, PUBLISHED_FOLDER, snapshotOf } from '@formulascript/language/ide';
import type { Feature } from '../../feature.js';
import type { EditorFolder } from '../../folder.js';
import { controlFor } from '../../jobs/cancellation.js';
import {
  CALCULATOR_FILES,
  PUBLISHING_PLAN,
  type CalculatorFiles,
  type CheckParams,
  type Plan,
} from '../../protocol/publishing.js';

function filesOf(folder: EditorFolder): CalculatorFiles {
  return { folder: folder.uri, name: folder.name, files: folder.files, fingerprint: fingerprintOfFiles(folder) };
}

export const publishingPlan: Feature = ({ connection, workspace, jobs }) => {
  connection.onRequest(CALCULATOR_FILES, async ({ uri }: CheckParams): Promise<CalculatorFiles | null> => {
    const folder = (await workspace.locate(uri))?.folder;
    return folder?.hasSettings ? filesOf(folder) : null;
  });

  connection.onRequest(PUBLISHING_PLAN, async ({ uri, seconds }: CheckParams, token): Promise<Plan | null> => {
    const found = await workspace.locate(uri);
    if (!found?.folder.hasSettings) return null;
    // The news of a copy that was made a moment ago may not have come yet.
    workspace.touch(found.folder, PUBLISHED_FOLDER);
    await workspace.settle();
    const { folder, file } = found;
    const [files, snapshot] = [filesOf(folder), snapshotOf(folder)];
    const done = await jobs.checks.run(() => snapshot, { kind: 'plan', file, seconds }, controlFor(token));
    return done ? { ...done.result, ...files } : null;
  });
  return {};
};
