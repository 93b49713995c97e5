/** Totals of the rows that meet criteria. */

import { cannot } from '../refusal.js';
import { checked, withRealBlanks } from '../translate/coerce.js';
import { flattened, type Grid } from '../translate/grid.js';
import type { Scope, Value } from '../translate/scope.js';
import { BOOLEAN, derived, KEPT_ERROR, may, NUMBER, type Term } from '../translate/term.js';
import { called, constant, plus, risk, write } from '../translate/write.js';
import { criterionOf } from './criteria.js';
import { excel, type Call, type ExcelFunction, type Functions } from './define.js';
import { onlyNumbers } from './totals.js';
import { trimmed } from './trim.js';

function split(pairs: readonly Value[], others: readonly Grid[]): [Grid[], Term[]] {
  if (pairs.length % 2 === 1) cannot('Each range needs a criterion.');
  const grids = [...(pairs.filter((_, index) => index % 2 === 0) as Grid[]), ...others];
  if (
    !grids.some(({ isUnknown }) => isUnknown) &&
    new Set(grids.map(({ height, width }) => `${height} ${width}`)).size > 1
  )
    cannot('Its ranges differ in size.');
  return [grids, pairs.filter((_, index) => index % 2 === 1) as Term[]];
}

/** Kept outside the loops around it, as it is the same in each round. */
const cellsOf = (grid: Grid, scope: Scope): Term => scope.define('cells', flattened(grid, 'each'));

function count(pairs: readonly Value[], { scope }: Call): Term {
  const [ranges, wanted] = split(pairs, []);
  const criteria = wanted.map((term) => criterionOf(term, scope));
  const { grids, empty } = trimmed(ranges, scope, ({ cells }) =>
    criteria.some((each, index) => each.misses(cells[index] ?? null)),
  );
  const args = criteria.flatMap((each, index) => each.on(cellsOf(grids[index] as Grid, scope)));
  const counted = {
    ...derived(called(criteria.length > 1 ? 'COUNTIFS' : 'COUNTIF', args), NUMBER, args),
    isLong: false,
  };
  if (empty === 0 || criteria.some(({ takesEmpty }) => takesEmpty === false)) return counted;

  const [first] = grids as [Grid];
  const emptyCells = empty * (first.height === 1 ? 1 : (first.width ?? 1));
  const tests = wanted
    .filter((_, index) => !criteria[index]?.takesEmpty)
    .map((term) => write('meets(blank, a)', BOOLEAN, withRealBlanks(term)));
  if (tests.length === 0) return plus(counted, emptyCells);
  const all = tests.reduce((a, b) => write('AND(a, b)', BOOLEAN, a, b));
  return write('a + IF(b, c, 0)', NUMBER, counted, all, constant(emptyCells));
}

/** `pattern` works on the numbers of the matching rows. Without it they are added up. */
function total(amounts: Grid, pairs: readonly Value[], scope: Scope, pattern?: string): Term {
  const [ranges, wanted] = split(pairs, [amounts]);
  const { grids } = trimmed(ranges, scope, () => true);
  const tests = wanted.map((term, index) => criterionOf(term, scope).on(cellsOf(grids[index] as Grid, scope)));
  const list = cellsOf(grids.at(-1) as Grid, scope);
  if (!pattern && !may(list, KEPT_ERROR)) {
    const args = tests.length === 1 ? [...tests.flat(), list] : [list, ...tests.flat()];
    return derived(called(tests.length === 1 ? 'SUMIF' : 'SUMIFS', args), NUMBER, args);
  }
  const columns = [list, ...tests.map(([cells]) => cells)];
  const args = [
    derived(called('ZIP', columns), 0, columns),
    ...tests.flatMap(([, criterion], index) => [constant(index + 1), criterion]),
  ];
  const rows = derived(called('TABLEFILTER', args), 0, args);
  const matching = onlyNumbers(checked({ ...write('COLUMN(a, 0)', list.kinds, rows), isLong: list.isLong }, true));
  return pattern === 'AVERAGE(a)'
    ? { ...risk(pattern, NUMBER, matching), isLong: true }
    : write(pattern ?? 'SUM(a)', NUMBER, matching);
}

const withOne = (pattern?: string): ExcelFunction =>
  excel('range value range?', ([tested, wanted, amounts]: [Grid, Term, Grid?], { scope }) =>
    total(amounts ?? tested, [tested, wanted], scope, pattern),
  );
const withSeveral = (pattern?: string): ExcelFunction =>
  excel('range range… value…', ([amounts, ...pairs]: [Grid, ...Value[]], { scope }) =>
    total(amounts, pairs, scope, pattern),
  );

export const CONDITIONAL: Functions = {
  COUNTIF: excel('range value', count),
  COUNTIFS: excel('range… value…', count),
  COUNTBLANK: excel('range', ([cells]: [Grid], call) => count([cells, constant('')], call)),
  SUMIF: withOne(),
  SUMIFS: withSeveral(),
  AVERAGEIF: withOne('AVERAGE(a)'),
  AVERAGEIFS: withSeveral('AVERAGE(a)'),
  MINIFS: withSeveral('smallest(a)'),
  MAXIFS: withSeveral('largest(a)'),
};
