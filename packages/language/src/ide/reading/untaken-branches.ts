import { branchesOf } from '../../evaluate/branches.js';
import type { Evaluation } from '../../evaluate/program.js';
import type { Tracer } from '../../evaluate/run.js';
import type { Range } from '../../syntax/lines.js';
import { inFile } from '../../syntax/syntax.js';
import type { Expression } from '../../syntax/tree.js';
import { isError, type Result } from '../../values/value.js';
import { withFormula, type FolderFile, type FormulaFile } from '../folder.js';

/** An editor asks for every formula in view after each edit, though few of them have new values. */
const known = new WeakMap<Evaluation, readonly Range[]>();

/** The outermost branches that the current inputs do not take. */
export function untakenBranchesIn(at: FolderFile): readonly Range[] {
  const formulaFile = withFormula(at);
  if (!formulaFile) return [];
  const found = at.folder.fastPath.unlessHeavy(() => {
    const evaluation = at.folder.calculation.evaluationOf(formulaFile.formula);
    const ranges = known.get(evaluation) ?? untakenIn(formulaFile);
    known.set(evaluation, ranges);
    return ranges;
  });
  return found ?? [];
}

/** These say nothing of which way a choice would go. */
function isUndecided(result: Result): boolean {
  return (
    isError(result) && (result.missingInput !== undefined || ['#LIMIT!', '#ERROR!', '#REF!'].includes(result.code))
  );
}

/** A choice inside an untaken branch is never reached, so only the outermost branches are found. */
function untakenIn({ folder, formula }: FormulaFile): Range[] {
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
