import type { Feature } from '../../feature.js';
import { UNTAKEN_BRANCHES, type UntakenBranches, type UntakenBranchesParams } from '../../protocol/editing.js';

export const untakenBranches: Feature = ({ connection, workspace, jobs }) => {
  connection.onRequest(UNTAKEN_BRANCHES, async ({ uri }: UntakenBranchesParams): Promise<UntakenBranches> => {
    const at = await workspace.locate(uri);
    return at ? jobs.values.soon(at.folder, { kind: 'untaken', file: at.file }, jobs.patience) : [];
  });
  return {};
};
