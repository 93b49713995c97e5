import type { Calculator } from '../calculator/calculator.js';
import { branchesOf } from '../evaluate/branches.js';
import type { Tracer } from '../evaluate/run.js';
import type { Formula } from '../formula/formula.js';
import type { Scenario } from '../settings/settings.js';
import { inFile, type Statement } from '../syntax/syntax.js';
import type { Expression, Span } from '../syntax/tree.js';
import { behindExpectations } from './checked.js';
import { runScenario, type ScenarioOutcome } from './run.js';

/** A branch, with offsets in its file. */
export interface CoveredBranch extends Span {
  /** The `IF` or the like that it belongs to. */
  readonly choice: Span;
  /** How often it was taken. */
  readonly count: number;
  /** How often it was taken on the way to a result that the scenario expects. */
  readonly checked: number;
}

export interface FileCoverage {
  readonly formula: string;
  readonly file: string;
  /** Whether an expected result rests on the formula. */
  readonly isChecked: boolean;
  /** In the order of the text. */
  readonly branches: readonly CoveredBranch[];
}

export interface Coverage {
  /** Runs a scenario, and counts it. */
  run(scenario: Scenario): ScenarioOutcome;
  /** What has been taken so far, for every formula. */
  files(): FileCoverage[];
}

interface Tally {
  count: number;
  checked: number;
  /** In the scenario that is running. */
  now: number;
}

/** Counts the branches that scenarios take and check, in a calculator as it is now. */
export function coverageOf(calculator: Calculator): Coverage {
  const checkedFormulas = new Set<Formula | undefined>();
  // Statements with the same text share their nodes, so a node alone does not say which branch it is.
  const tallies = new Map<Statement, Map<Expression, Tally>>();
  const formulas = [...calculator.formulaFiles].map(([formula, file]) => {
    const analysis = calculator.formula(formula)?.analysis;
    const branches = (analysis ? branchesOf(analysis) : []).map(({ statement, node, choice }) => {
      const tally: Tally = { count: 0, checked: 0, now: 0 };
      tallies.set(statement, (tallies.get(statement) ?? new Map()).set(node, tally));
      return { ...inFile(statement, node), choice: inFile(statement, choice), tally };
    });
    return { formula, file, branches: branches.sort((a, b) => a.start - b.start) };
  });

  function run(scenario: Scenario): ScenarioOutcome {
    for (const { branches } of formulas) for (const { tally } of branches) tally.now = 0;
    const evaluated = new Set<string>();
    const tracer: Tracer = {
      leave(node, _result, statement, formula = '') {
        evaluated.add(formula);
        const tally = tallies.get(statement)?.get(node);
        if (!tally) return;
        tally.count++;
        tally.now++;
      },
    };
    const outcome = runScenario(calculator, scenario, { tracer });
    const expected = outcome.state === 'errored' ? [] : [...scenario.expect.keys()];
    const isUntaken = (statement: Statement, node: Expression): boolean => tallies.get(statement)?.get(node)?.now === 0;
    for (const [statement, formula] of behindExpectations(calculator, expected, evaluated, isUntaken)) {
      checkedFormulas.add(formula);
      for (const tally of tallies.get(statement)?.values() ?? []) tally.checked += tally.now;
    }
    // The inputs also take branches in the formulas of which the scenario expects nothing.
    outcome.calculation.results();
    return outcome;
  }

  const files = (): FileCoverage[] =>
    formulas.map(({ formula, file, branches }) => ({
      formula,
      file,
      isChecked: checkedFormulas.has(calculator.formula(formula)),
      branches: branches.map(({ tally: { count, checked }, ...place }) => ({ ...place, count, checked })),
    }));
  return { run, files };
}
