/** The places where the least change in an amount changes a result: roundings, comparisons and lookups. */
import { calledBuiltin, type Analysis } from '../../analysis/analysis.js';
import { oncePer } from '../../analysis/once.js';
import { choiceOf, computationOf, isComparison, operandsOf } from '../../analysis/operations.js';
import type { Formula } from '../../formula/formula.js';
import type { ParameterRole } from '../../functions/parameters.js';
import { parameterAt } from '../../functions/signature.js';
import { numberIn, quantityOf } from '../../functions/tables/search.js';
import { divides, type Computation } from '../../functions/traits.js';
import type { Statement } from '../../syntax/syntax.js';
import { ungroup, walk, type Call, type Expression } from '../../syntax/tree.js';
import { Num } from '../../values/number.js';
import { isArray, isError, type Result, type Value } from '../../values/value.js';

/** A step is on its edge when one of the amounts equals one of the marks. */
export interface Sides {
  readonly amounts: readonly Num[];
  readonly marks: readonly Num[];
}

interface Shape {
  readonly operands: readonly Expression[];
  /** Its edge comes again at every whole number from the mark. */
  readonly repeats: boolean;
  /** An operand that did not run is undefined. This calculates as the step does, in the arithmetic of the moment. */
  readonly sides: (values: readonly (Result | undefined)[], result: Result) => Sides;
}

export interface Edge extends Shape {
  readonly formula: string;
  readonly statement: Statement;
  readonly node: Expression;
}

const [ZERO, HALF] = [[Num.ZERO], [Num.of(0.5)]];
const TWO = Num.of(2);
const MOST_PLACES = 20;

/** How a rounding counts its units: by a number of decimals or by a step, and where between two it turns. */
export const ROUNDINGS: Partial<Record<Computation, readonly [unit: 'places' | 'step', marks: readonly Num[]]>> = {
  'round-nearest': ['places', HALF],
  'round-up': ['places', ZERO],
  'round-down': ['places', ZERO],
  'round-floor': ['places', ZERO],
  'nearest-multiple': ['step', HALF],
  'ceiling-multiple': ['step', ZERO],
  'multiple-above': ['step', ZERO],
  'multiple-below': ['step', ZERO],
  quotient: ['step', ZERO],
  remainder: ['step', ZERO],
  modulo: ['step', ZERO],
};

/** Text counts for the number that it spells, or that it compares with as a criterion. */
function numbersIn(value: Result | undefined): Num[] {
  if (value === undefined || isError(value)) return [];
  if (isArray(value)) return numbersInList(value);
  const amount = typeof value === 'string' ? numberIn(value.replace(/^[<>=!]+/, '')) : quantityOf(value);
  return amount ? [amount] : [];
}

const numbersInList = oncePer((list: readonly Value[]): Num[] => list.flatMap(numbersIn));
const firstCells = oncePer((rows: readonly Value[]) =>
  rows.map((row): Value => (isArray(row) ? (row[0] ?? null) : row)),
);

function keysIn(value: Result | undefined, role: ParameterRole | undefined): Num[] {
  if (!isArray(value)) return numbersIn(value);
  return numbersIn(
    role === 'keys-in-first-row' ? value[0] : role === 'keys-in-first-column' ? firstCells(value) : value,
  );
}

const against = (amount: Expression, mark: Expression, role?: ParameterRole): Shape => ({
  operands: [amount, mark],
  repeats: false,
  sides: ([first, second]) => ({ amounts: numbersIn(first), marks: keysIn(second, role) }),
});

const atZero = (amount: Expression, repeats = false): Shape => ({
  operands: [amount],
  repeats,
  sides: ([value]) => ({ amounts: isArray(value) ? [] : numbersIn(value), marks: ZERO }),
});

const byPlaces = (amount: Num, places: number): Num[] =>
  Math.abs(places) > MOST_PLACES ? [] : [amount.times(Num.of(Number(`1e${places}`)))];

function inUnits(
  operands: readonly Expression[],
  marks: readonly Num[],
  count: (amount: Num, size: Num | undefined, result: Result) => Num[],
): Shape {
  const sides: Shape['sides'] = ([value, size], result) => {
    const amounts = isArray(value) ? [] : numbersIn(value);
    return { amounts: amounts.flatMap((amount) => count(amount, numbersIn(size)[0], result)), marks };
  };
  return { operands: operands.slice(0, 2), repeats: true, sides };
}

function roundingShapes(computes: Computation, operands: readonly Expression[]): Shape[] {
  const [unit, marks = ZERO] = ROUNDINGS[computes] ?? [];
  if (unit === 'places')
    return [inUnits(operands, marks, (amount, places) => byPlaces(amount, Math.trunc(places?.toNumber() ?? 0)))];
  if (unit === 'step')
    return [inUnits(operands, marks, (amount, step = Num.ONE) => (step.isZero() ? [] : [amount.dividedBy(step)]))];
  if (computes === 'even') return [inUnits(operands, HALF, (amount) => [amount.dividedBy(TWO)])];
  if (computes !== 'format') return [];
  const placesIn = (text: Result): number => (typeof text === 'string' && /\.(\d+)\D*$/.exec(text)?.[1]?.length) || 0;
  return [inUnits(operands.slice(0, 1), HALF, (amount, _, text) => byPlaces(amount, placesIn(text)))];
}

function choiceShapes(analysis: Analysis, node: Expression): Shape[] {
  return (choiceOf(analysis, node)?.arms ?? []).flatMap(({ test }) => {
    if (test.kind === 'key') return [against(test.subject, test.argument)];
    if (test.kind === 'position') return test.position === 1 ? [atZero(test.subject, true)] : [];
    return test.kind === 'truth' && !isComparison(analysis, ungroup(test.argument)) ? [atZero(test.argument)] : [];
  });
}

/** What the roles of its parameters tell. A function that says nothing of itself may search a list for a value. */
function argumentShapes(analysis: Analysis, node: Call): Shape[] {
  const builtin = calledBuiltin(analysis, node);
  if (!builtin || builtin.flow) return [];
  const given = node.args.map((argument, at) => ({ argument, ...parameterAt(builtin, at, node.args.length) }));
  const keys = given.filter(({ role }) => role?.startsWith('keys'));
  const lists = keys.length > 0 ? keys : given.filter(({ type }) => type === 'array' || type === 'table');
  return given.flatMap(({ argument, role, type, whole }, at) => {
    const before = given[at - 1];
    if (role === 'criterion' && before) return [against(argument, before.argument)];
    if (whole || role === 'column' || role === 'row' || builtin.computes === 'range') return [atZero(argument, true)];
    if (builtin.decimalOnly) return [];
    if (type === 'number' && !builtin.computes) return [atZero(argument, true)];
    const isSought = role === 'key' || role === 'test' || (type === 'any' && !role);
    return isSought ? lists.map((list) => against(argument, list.argument, list.role)) : [];
  });
}

function shapesOf(analysis: Analysis, node: Expression): Shape[] {
  const operands = operandsOf(node);
  const [first, second] = operands;
  if (!first) return [];
  if (second && isComparison(analysis, node)) return [against(first, second)];
  const computes = computationOf(analysis, node);
  return [
    ...(computes ? roundingShapes(computes, operands) : []),
    ...(computes === 'is-even' || computes === 'is-odd' ? [atZero(first, true)] : []),
    ...(computes === 'sign' || computes === 'square-root' || computes === 'not' ? [atZero(first)] : []),
    ...(second && divides({ computes }) ? [atZero(second)] : []),
    ...choiceShapes(analysis, node),
    ...(node.kind === 'call' ? argumentShapes(analysis, node) : []),
  ];
}

export function edgesOf({ analysis, syntax, name = '' }: Formula): Edge[] {
  const edges: Edge[] = [];
  for (const statement of syntax.statements)
    walk(statement.body, (node) => {
      for (const shape of shapesOf(analysis, node))
        if (shape.operands.some(({ kind }) => kind !== 'literal'))
          edges.push({ ...shape, formula: name, statement, node });
    });
  return edges;
}
