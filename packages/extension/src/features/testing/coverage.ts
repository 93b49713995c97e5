import type { CoveredFile } from '@formulascript/server/protocol';
import { BranchCoverage, FileCoverage, StatementCoverage, Uri, type FileCoverageDetail } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';

const details = new WeakMap<FileCoverage, FileCoverageDetail[]>();

export function fileCoverage(client: BaseLanguageClient, { uri, ran, statements }: CoveredFile): FileCoverage {
  const convert = client.protocol2CodeConverter;
  const detail = statements.map(
    ({ range, branches }) =>
      new StatementCoverage(
        ran,
        convert.asRange(range),
        branches.map((branch) => new BranchCoverage(branch.count, convert.asRange(branch.range), branch.source)),
      ),
  );
  const coverage = FileCoverage.fromDetails(Uri.parse(uri), detail);
  details.set(coverage, detail);
  return coverage;
}

export const coverageDetails = (coverage: FileCoverage): FileCoverageDetail[] => details.get(coverage) ?? [];
