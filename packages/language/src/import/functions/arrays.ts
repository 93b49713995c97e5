/** Functions that give a list whose length is known only as it runs. They are translated for one column or row. */

import { cannot } from '../refusal.js';
import { toCondition, unified, withRealBlanks } from '../translate/coerce.js';
import { axisOf, computedGrid, isLine, lifted, listGrid, sizeOf, type Grid } from '../translate/grid.js';
import { operated } from '../translate/operators.js';
import { constantOf, isOnly, kindsOf, NUMBER, NUMERIC, type Term } from '../translate/term.js';
import { constant, listOf, plus, risk, write } from '../translate/write.js';
import { SHEET_ROWS } from '../workbook/book.js';
import { excel, type Functions } from './define.js';

const ARRAYS_IN = { worksArrays: true };

const oneLine = (grid: Grid, name: string): Grid =>
  isLine(grid) ? grid : cannot(`${name} is translated only for one column or row.`);

export const ARRAYS: Functions = {
  FILTER: excel(
    'range range value?',
    ([given, tests, fallback]: [Grid, Grid, Term?], { scope }) => {
      // Whole columns were tested only down to their last filled row.
      const isCut = given.height === SHEET_ROWS && given.width === 1 && !tests.area && tests.height !== undefined;
      const grid = isCut ? computedGrid(scope, { height: tests.height, width: 1 }, given.at) : oneLine(given, 'FILTER');
      if (sizeOf(grid) !== sizeOf(oneLine(tests, 'FILTER'))) cannot('Its ranges differ in size.');
      const kept = lifted([tests], scope, ([test]) => toCondition(test as Term)) as Grid;
      const list = grid.list('search');
      const found = scope.define(
        'kept',
        write('COLUMN(FILTER(ZIP(a, b), LAST), 0)', list.kinds, list, kept.list('all')),
      );
      const both = unified([found, ...(fallback ? [listOf([fallback])] : [])], true);
      const result = risk(`IF(LEN(a) = 0, ${fallback ? 'b' : 'NULL()'}, a)`, kindsOf(both), ...both);
      return listGrid(scope, result, axisOf(grid));
    },
    { ...ARRAYS_IN, guardsFrom: 2 },
  ),
  UNIQUE: excel(
    'range',
    ([grid]: [Grid], { scope }) => {
      if (grid.width !== 1) cannot('UNIQUE is translated only for one column.');
      const list = withRealBlanks(grid.list('search'), true);
      return listGrid(
        scope,
        write('COLUMN(UNIQUE([[any_case(cell), cell] for cell in a], 0), 1)', list.kinds, list),
        'down',
      );
    },
    ARRAYS_IN,
  ),
  SORT: excel(
    'range value? number?',
    ([grid, , order = constant(1)]: [Grid, Term?, Term?], { scope }) => {
      const list = grid.width === 1 ? grid.list('all') : undefined;
      if (!list || !isOnly(list, NUMERIC)) return cannot('SORT is translated only for one column of numbers.');
      return listGrid(scope, risk('sorted(a, b)', list.kinds, list, order), 'down', grid.height);
    },
    ARRAYS_IN,
  ),
  SEQUENCE: excel('number value? value? value?', ([rows, ...rest]: [Term, ...Term[]], { scope, node }) => {
    const [columns, start, step] = [0, 1, 2].map(
      (at) => (node.args[at + 1]?.kind === 'omitted' ? undefined : rest[at]) ?? constant(1),
    ) as [Term, Term, Term];
    if (constantOf(columns) !== 1) cannot('SEQUENCE is translated only for one column.');
    const steps = listGrid(scope, risk('RANGE(0, a, 1)', NUMBER, plus(write('FLOOR(a)', NUMBER, rows), -1)), 'down');
    return lifted([steps], scope, ([count]) =>
      operated(
        '+',
        [start, constantOf(step) === 1 ? (count as Term) : operated('*', [count as Term, step], scope)],
        scope,
      ),
    );
  }),
  TRANSPOSE: excel(
    'range',
    ([grid]: [Grid], { scope }) => {
      if (isLine(grid))
        return listGrid(scope, grid.list('search'), axisOf(grid) === 'down' ? 'across' : 'down', sizeOf(grid));
      return computedGrid(scope, { height: grid.width, width: grid.height }, (row, column) => grid.at(column, row));
    },
    ARRAYS_IN,
  ),
};
