/** What a search asks of a row, read from a criterion or from the body of a function. */
import { calledBuiltin } from '../../analysis/analysis.js';
import { computationOf, operandsOf } from '../../analysis/operations.js';
import { numberIn, quantityOf } from '../../functions/tables/search.js';
import type { Searching } from '../../functions/traits.js';
import { nodesOf, ungroup, type Name } from '../../syntax/tree.js';
import { DateValue } from '../../values/date.js';
import type { Value } from '../../values/value.js';
import { identityOf, indexOf, type Column } from './grid.js';
import type { Key } from './keys.js';
import { branchesOf, constantIn, follow, partOf, piecesOf, positionIn, writtenValue, type Term } from './terms.js';

/** How the cell must compare with the key. */
export type Relation = 'equal' | 'unequal' | 'less' | 'at-most' | 'at-least' | 'greater';

export interface Test extends Pick<Searching, 'matches' | 'findsParts'> {
  /** Left out when nothing is known of the test, as is `relation` when only its column is. */
  readonly column?: Column;
  readonly relation?: Relation;
  /** The key, in the pieces that it is joined from. */
  readonly pieces?: readonly (string | Term)[];
  /** The key, if it is always the same. */
  readonly constant?: Value;
  /** A function compares them, and may take a blank or a text for a number. */
  readonly isComputed?: boolean;
}

/** A test as the checks see it: it holds nothing of the formula that it was read from. */
export interface ColumnTest extends Omit<Test, 'pieces'> {
  readonly column: Column;
  readonly key: Key;
  /** How the key of a range is written, which tells the two ends of a band. */
  readonly spelling: string | undefined;
}

export const UNKNOWN: Test = {};

const SIGNS: Readonly<Record<string, Relation>> = {
  '=': 'equal',
  '<>': 'unequal',
  '!=': 'unequal',
  '<': 'less',
  '<=': 'at-most',
  '>=': 'at-least',
  '>': 'greater',
};
const MIRRORED: Readonly<Record<Relation, Relation>> = {
  equal: 'equal',
  unequal: 'unequal',
  less: 'greater',
  'at-most': 'at-least',
  'at-least': 'at-most',
  greater: 'less',
};
const MOST_CONJUNCTS = 20;

/** 1 if the cell must be above the key, -1 if below, and 0 if the test is no range. */
export function sideOf({ relation }: Pick<Test, 'relation'>): number {
  return relation === 'at-least' || relation === 'greater' ? 1 : relation === 'at-most' || relation === 'less' ? -1 : 0;
}

export function keyTest(column: Column, key: Term, { cell, matches, findsParts }: Searching): Test {
  const constant = cell ? undefined : constantIn(key);
  return { column, relation: cell ?? 'equal', pieces: piecesOf(key), constant, matches, findsParts };
}

export function criterionTest(column: Column, criterion: Term): Test {
  const [first = '', ...rest] = piecesOf(criterion);
  const start = typeof first === 'string' ? first : constantIn(first);
  const test = { column, relation: 'equal', pieces: [first, ...rest], matches: 'loosely' } as const;
  if (typeof start !== 'string') {
    const choosesSign = typeof first !== 'string' && branchesOf(follow(first)).some(startsWithSign);
    return choosesSign ? { column } : { ...test, constant: rest.length === 0 ? start : undefined };
  }
  const sign = /^(?:<>|!=|<=|>=|[<>=])/.exec(start)?.[0] ?? '';
  const [relation, operand] = [SIGNS[sign] ?? 'equal', start.slice(sign.length)];
  if (rest.length > 0) return { ...test, relation, pieces: operand === '' ? rest : [operand, ...rest] };
  if (operand === '') return { column };
  return { ...test, relation, pieces: [operand], constant: numberIn(operand) ?? DateValue.parse(operand) ?? operand };
}

function startsWithSign(term: Term): boolean {
  const [first = ''] = piecesOf(term);
  const start = typeof first === 'string' ? first : constantIn(first);
  return typeof start === 'string' && /^[<>!=]/.test(start);
}

/** The column that a term reads of one item: a row of a table, or with no position the item itself. */
export type ColumnAt = (position?: number) => Column | undefined;

export function columnRead(term: Term, item: Name, columnAt: ColumnAt): Column | undefined {
  const node = ungroup(term.node);
  if (isItem(term, item)) return columnAt();
  const builtin = node.kind === 'call' ? calledBuiltin(term.analysis, node) : undefined;
  const [row, position, ...more] = operandsOf(node).map((operand) => partOf(term, operand));
  if (!builtin || !row || more.length > 0 || !isItem(row, item)) return undefined;
  const at = builtin.picks === 'first' ? 0 : builtin.computes === 'index' ? positionIn(position) : undefined;
  return at === undefined ? undefined : columnAt(at);
}

export function isItem({ node: written, analysis }: Term, item: Name): boolean {
  const node = ungroup(written);
  const binding = node.kind === 'name' ? analysis.bindingOf(node) : undefined;
  return binding?.kind === 'parameter' && binding.declaration === item;
}

/** One test for each part of a condition on an item that `AND` or `&&` joins. */
export function conditionTests(condition: Term, item: Name, columnAt: ColumnAt): Test[] {
  const tests: Test[] = [];
  const pending = [condition.node];
  for (let next; (next = pending.shift());) {
    if (tests.length + pending.length > MOST_CONJUNCTS) return [UNKNOWN];
    const node = ungroup(next);
    if (computationOf(condition.analysis, node) === 'and')
      pending.unshift(...operandsOf(node).slice(0, MOST_CONJUNCTS + 2));
    else tests.push(comparisonTest(partOf(condition, node), item, columnAt));
  }
  return tests;
}

function comparisonTest(term: Term, item: Name, columnAt: ColumnAt): Test {
  const { node, analysis } = term;
  const computes = computationOf(analysis, node) ?? '';
  if (node.kind !== 'binary' || !(computes in MIRRORED)) return UNKNOWN;
  for (const [cell, key, relation] of [
    [node.left, node.right, computes as Relation],
    [node.right, node.left, MIRRORED[computes as Relation]],
  ] as const) {
    const column = columnRead(partOf(term, cell), item, columnAt);
    if (!column || nodesOf(key).some((part) => isItem(partOf(term, part), item))) continue;
    return {
      column,
      relation,
      pieces: piecesOf(partOf(term, key)),
      constant: writtenValue(analysis, key),
      isComputed: true,
    };
  }
  return UNKNOWN;
}

/** The rows that pass the tests whose keys are always the same. */
export function rowsLeftBy(tests: readonly ColumnTest[]): readonly number[] {
  const fixed = tests.filter(({ constant }) => constant !== undefined);
  const exact = fixed.find(({ relation }) => relation === 'equal');
  const anyCase = exact?.matches === 'any-case';
  const rows = exact
    ? (indexOf(exact.column, anyCase).get(identityOf(exact.constant, anyCase) ?? '') ?? [])
    : [...(tests[0]?.column.cells.keys() ?? [])];
  return fixed.length > 0 ? rows.filter((row) => fixed.every((test) => passes(test, row))) : rows;
}

function passes(test: ColumnTest, row: number): boolean {
  const { column, relation, constant = null, matches } = test;
  const cell = column.cells[row] ?? null;
  const isEqual = identityOf(cell, matches === 'any-case') === identityOf(constant, matches === 'any-case');
  if (sideOf(test) === 0) return isEqual === (relation === 'equal');
  if (isEqual) return relation === 'at-least' || relation === 'at-most';
  const [amount, bound] = [quantityOf(cell), quantityOf(constant)];
  return amount !== undefined && bound !== undefined && amount.compare(bound) === sideOf(test);
}
