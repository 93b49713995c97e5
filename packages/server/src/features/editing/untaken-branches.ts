import { branchesOf } from '@formulascript/language/evaluate/branches.js';
import type { Tracer } from '@formulascript/language/evaluate/run.js';
import { inFile } from '@formulascript/language/syntax/syntax.js';
import type { Expression } from '@formulascript/language/syntax/tree.js';
import { isError, type Result } from '@formulascript/language/values/value.js';
import type { Feature } from '../../feature.js';
import { UNTAKEN_BRANCHES, type UntakenBranches, type UntakenBranchesParams } from '../../protocol/editing.js';
import type { Source } from '../../workspace.js';

export const untakenBranches: Feature = ({ connection, workspace }) => {
  // An editor asks for every formula in view after each edit, though few of them have new values.
  const known = new WeakMap<object, UntakenBranches>();
  connection.onRequest(UNTAKEN_BRANCHES, async ({ uri }: UntakenBranchesParams): Promise<UntakenBranches> => {
    const source = await workspace.source(uri);
    if (!source) return [];
    const evaluation = source.folder.calculation.evaluationOf(source.formula);
    const ranges = known.get(evaluation) ?? untakenIn(source);
    known.set(evaluation, ranges);
    return ranges;
  });
  return {};
};

/** These say nothing of which way a choice would go. */
function isUndecided(result: Result): boolean {
  return (
    isError(result) && (result.missingInput !== undefined || ['#LIMIT!', '#ERROR!', '#REF!'].includes(result.code))
  );
}

/** A choice inside an untaken branch is never reached, so only the outermost branches are found. */
function untakenIn({ folder, formula }: Source): UntakenBranches {
  const branches = branchesOf(formula.analysis);
  if (branches.length === 0) return [];
  const [reached, undecided] = [new Set<Expression>(), new Set<Expression>()];
  const tracer: Tracer = {
    leave(node, result) {
      reached.add(node);
      if (isUndecided(result)) undecided.add(node);
    },
  };
  formula.evaluate(folder.calculation.environmentOf(formula), tracer);
  return branches
    .filter(({ node, choice }) => reached.has(choice) && !undecided.has(choice) && !reached.has(node))
    .map(({ node, statement }) => inFile(statement, node))
    .sort((a, b) => a.start - b.start)
    .map((span) => formula.lines.range(span));
}
