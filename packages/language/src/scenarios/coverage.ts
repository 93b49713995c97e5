import type { Calculator } from '../calculator/calculator.js';
import { branchesOf } from '../evaluate/branches.js';
import type { Tracer } from '../evaluate/run.js';
import { inFile, type Statement } from '../syntax/syntax.js';
import type { Expression, Span } from '../syntax/tree.js';

/** A branch, with offsets in its file. */
export interface CoveredBranch extends Span {
  /** The `IF` or the like that it belongs to. */
  readonly choice: Span;
  /** How often it was taken. */
  readonly count: number;
}

export interface FileCoverage {
  readonly formula: string;
  readonly file: string;
  /** Whether the formula was evaluated at all. */
  readonly ran: boolean;
  /** In the order of the text. */
  readonly branches: readonly CoveredBranch[];
}

export interface Coverage {
  /** Pass this to each run that should count, as to `runScenario`. */
  readonly tracer: Tracer;
  /** What has been taken so far, for every formula. */
  files(): FileCoverage[];
}

/** Counts the branches that evaluations take, in a calculator as it is now. */
export function coverageOf(calculator: Calculator): Coverage {
  const ran = new Set<string | undefined>();
  // Statements with the same text share their nodes, so a node alone does not say which branch it is.
  const counts = new Map<Statement, Map<Expression, number>>();
  const formulas = [...calculator.formulaFiles].map(([formula, file]) => {
    const analysis = calculator.formula(formula)?.analysis;
    const branches = analysis ? branchesOf(analysis) : [];
    for (const { statement, node } of branches)
      counts.set(statement, (counts.get(statement) ?? new Map()).set(node, 0));
    return { formula, file, branches };
  });
  return {
    tracer: {
      leave(node, _result, statement, formula) {
        ran.add(formula);
        const taken = counts.get(statement);
        const count = taken?.get(node);
        if (count !== undefined) taken?.set(node, count + 1);
      },
    },
    files: () =>
      formulas.map(({ formula, file, branches }) => ({
        formula,
        file,
        ran: ran.has(formula),
        branches: branches
          .map(({ statement, node, choice }) => ({
            ...inFile(statement, node),
            choice: inFile(statement, choice),
            count: counts.get(statement)?.get(node) ?? 0,
          }))
          .sort((a, b) => a.start - b.start),
      })),
  };
}
