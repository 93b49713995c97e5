/** Finds the steps at which floats and decimals part, by following a difference back from the result that shows it. */
import { isArithmetic, computationOf } from '../analysis/operations.js';
import type { Calculation } from '../calculator/calculation.js';
import type { Calculator } from '../calculator/calculator.js';
import type { Tracer } from '../evaluate/run.js';
import type { Formula } from '../formula/formula.js';
import type { Statement } from '../syntax/syntax.js';
import type { Expression } from '../syntax/tree.js';
import type { Arithmetic } from '../values/arithmetic.js';
import { Num } from '../values/number.js';
import type { Result } from '../values/value.js';
import { floatGap } from './float-gap.js';

/** A step that is given the same in both arithmetics, but for noise, and gives something else. */
export interface Parting {
  readonly formula: string;
  readonly statement: Statement;
  readonly node: Expression;
  readonly decimal: Result;
  readonly float: Result;
  /** Its parts whose floats are not the nearest to their decimals. */
  readonly noisy: readonly { readonly node: Expression; readonly float: Num }[];
}

interface Visit {
  readonly formula: string;
  readonly statement: Statement;
  readonly node: Expression;
  readonly inner: Visit[];
  result: Result;
}

type Pair = readonly [decimal: Visit, float: Visit];

/** Past this, a difference is put down to the step around it. */
const VISITS_KEPT = 200_000;
/** Multiplying makes noise larger, but not as a share of the amount. */
const ENLARGED_NOISE = 1e-6;
/** Subtracting large amounts leaves their noise, which stays below this. */
const LEFT_OVER = 1e-3;

/** Each time that a statement ran: once, or once a row. */
type Runs = Map<Statement, Visit[]>;

/** Gives the runs behind a formula, among those behind the formulas that were asked for before. */
function tracing(calculation: Calculation, arithmetic: Arithmetic): (name: string) => Runs {
  const runs: Runs = new Map();
  const path: Visit[] = [];
  let count = 0;
  const tracer: Tracer = {
    enter(node, statement, formula = '') {
      const visit: Visit = { formula, statement, node, inner: [], result: null };
      if (node === statement.body) (runs.get(statement) ?? runs.set(statement, []).get(statement))?.push(visit);
      else if (count++ < VISITS_KEPT) path.at(-1)?.inner.push(visit);
      path.push(visit);
    },
    leave(_node, result) {
      const visit = path.pop();
      if (visit) visit.result = result;
    },
  };
  const traced = calculation.in(arithmetic, tracer);
  return (name) => {
    count = 0;
    traced.resultOf(name);
    return runs;
  };
}

/** Side by side, for as long as both took the same way. */
function paired(decimal: readonly Visit[] = [], float: readonly Visit[] = []): Pair[] {
  const end = decimal.findIndex(({ node }, at) => float[at]?.node !== node);
  return (end < 0 ? decimal : decimal.slice(0, end)).map((visit, at) => [visit, float[at] as Visit]);
}

const gapOf = ([decimal, float]: Pair): number => floatGap(decimal.result, float.result);
const differs = (pair: Pair): boolean => gapOf(pair) > 0;
const isSmooth = ({ analysis }: Formula, node: Expression): boolean =>
  isArithmetic(analysis, node) && computationOf(analysis, node) !== 'remainder';

function isEnlargedNoise(formula: Formula, [{ node, result }, float]: Pair): boolean {
  if (!(result instanceof Num) || !isSmooth(formula, node)) return false;
  return floatGap(result, float.result) <= Math.max(LEFT_OVER, ENLARGED_NOISE * Math.abs(result.toNumber()));
}

/** It is given differences too small to matter, and makes far more of them. */
function turnsOn(formula: Formula, pair: Pair, causes: readonly Pair[]): boolean {
  const given = causes.reduce((most, cause) => Math.max(most, gapOf(cause)), 0);
  return given < LEFT_OVER && gapOf(pair) * LEFT_OVER > given && !isSmooth(formula, pair[0].node);
}

function partingOf([decimal, float]: Pair): Parting {
  const noisy = paired(decimal.inner, float.inner).flatMap(([{ node, result }, { result: other }]) =>
    result instanceof Num && other instanceof Num && result.toNumber() !== other.toNumber()
      ? [{ node, float: other }]
      : [],
  );
  const { formula, statement, node, result } = decimal;
  return { formula, statement, node, decimal: result, float: float.result, noisy };
}

/** For a formula, gives the first time that each step parts. There are none if its results differ only by noise. */
export function partingsIn(calculation: Calculation): (name: string) => Parting[] {
  const [decimal, float] = [tracing(calculation, 'decimal'), tracing(calculation, 'float')];
  return (name) => partingsBehind(calculation.calculator, name, decimal(name), float(name));
}

function partingsBehind(calculator: Calculator, name: string, decimal: Runs, float: Runs): Parting[] {
  const followed = new Set<Statement>();
  const runsOf = (statement: Statement): Pair[] => paired(decimal.get(statement), float.get(statement)).filter(differs);
  const follow = (statement: Statement): Pair[] =>
    followed.has(statement) || !followed.add(statement) ? [] : runsOf(statement);
  const behind = (formula: Formula | undefined): Pair[] => {
    const { main, statements = [] } = formula?.syntax ?? {};
    // A line that the main expression does not use can still fail the formula.
    return (main && runsOf(main).length > 0 ? [main] : statements).flatMap(follow);
  };

  const found = new Map<Expression, Parting>();
  const pending = behind(calculator.formula(name)).reverse();
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [{ node, formula: owner, inner }, other] = pair;
    const formula = calculator.formula(owner) as Formula;
    let causes = paired(inner, other.inner).filter(differs);
    if (node.kind === 'name') {
      // What a parameter is given is followed from the call.
      const binding = formula.analysis.bindingOf(node);
      if (binding.kind === 'result') causes = follow(binding.statement);
      else if (binding.kind === 'outside' && calculator.settings) causes = behind(calculator.formula(node.name));
    } else if (causes.length === 0 ? !isEnlargedNoise(formula, pair) : turnsOn(formula, pair, causes)) {
      if (!found.has(node)) found.set(node, partingOf(pair));
      causes = [];
    }
    for (const cause of causes.reverse()) pending.push(cause);
  }
  return [...found.values()];
}
