import { printable } from '@formulascript/language/text';
import type { CoveredFile } from '@formulascript/server/protocol';
import { BranchCoverage, FileCoverage, StatementCoverage, Uri, workspace, type FileCoverageDetail } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';

const details = new WeakMap<FileCoverage, FileCoverageDetail[]>();

type Branch = CoveredFile['statements'][number]['branches'][number];

const gapOf = ({ count }: Branch): string => (count === 0 ? 'never taken' : 'taken, but never checked');

/** The editor has two colours, and only what an expected result rests on earns the green one. */
export function fileCoverage(client: BaseLanguageClient, { uri, isChecked, statements }: CoveredFile): FileCoverage {
  const convert = client.protocol2CodeConverter;
  const detail = statements.map(
    ({ range, branches }) =>
      new StatementCoverage(
        isChecked,
        convert.asRange(range),
        branches.map((branch) => {
          const label = branch.checked > 0 ? branch.source : `${branch.source} (${gapOf(branch)})`;
          return new BranchCoverage(branch.checked, convert.asRange(branch.range), label);
        }),
      ),
  );
  const coverage = FileCoverage.fromDetails(Uri.parse(uri), detail);
  details.set(coverage, detail);
  return coverage;
}

/** A line for each branch that is not checked, which says why. */
export function gapsIn({ uri, statements }: CoveredFile): string[] {
  const file = printable(workspace.asRelativePath(Uri.parse(uri)));
  return statements
    .flatMap(({ branches }) => branches.filter(({ checked }) => checked === 0))
    .map((branch) => `${file}:${branch.range.start.line + 1}: ${gapOf(branch)}: ${branch.source}`);
}

export const coverageDetails = (coverage: FileCoverage): FileCoverageDetail[] => details.get(coverage) ?? [];
