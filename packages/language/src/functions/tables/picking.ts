import { argumentAt, cellType, itemAt, startsFilled } from '../../types/results.js';
import { arrayOf, constantOf, orBlank } from '../../types/type.js';
import { Num } from '../../values/number.js';
import { isArray } from '../../values/value.js';
import { FRESH_VALUE_STEPS } from '../arrays/work.js';
import { define } from '../define.js';
import { array, integer, optional, withRole } from '../parameters.js';
import { allItems } from '../traits.js';
import { cellAt, column, columnOf, shapeOf, table } from './cells.js';

const OUT_OF_RANGE = 'Rows and columns count from 0, not from 1. A position out of range gives blank, not an error.';
const rowPosition = withRole('row', integer('row', 'The position of the row: 0 for the first.'));

export const INDEX = define({
  summary: 'Gives the cell of a table at a row and a column, or the item of an array at a position.',
  differs: OUT_OF_RANGE,
  notes: 'Without a column, a table gives the whole row.',
  parameters: [
    { ...array('table', 'An array of rows, or a flat array.'), type: 'table' },
    rowPosition,
    optional(column('column', 'The column')),
  ],
  returns: 'any',
  computes: 'index',
  gives: (call) =>
    orBlank(
      call.args[2] ? cellType(itemAt(call), argumentAt(call, 2)) : cellType(argumentAt(call, 0), argumentAt(call, 1)),
    ),
  looksUp: true,
  onlyMoves: allItems,
  picks: 'row',
  examples: [
    ['INDEX([["S", 4], ["M", 5]], 1, 0)', '"M"'],
    ['INDEX([10, 25, 50], 1)', '25'],
    ['ISBLANK(INDEX([10, 25, 50], 3))', 'true'],
  ],
  run: (rows, row, position) => {
    const found = rows[row] ?? null;
    if (position === undefined) return found;
    return (isArray(found) ? found : [found])[position] ?? null;
  },
});

export const ROW = define({
  summary: 'Gives one row of a table, as an array.',
  differs: `It gives the cells of a row, not a row number. ${OUT_OF_RANGE}`,
  parameters: [table('table', 'An array of rows.'), rowPosition],
  returns: 'any',
  gives: (call) => orBlank(itemAt(call)),
  looksUp: true,
  onlyMoves: allItems,
  picks: 'row',
  examples: [
    ['ROW([["S", 4], ["M", 5]], 1)', '["M", 5]'],
    ['ISBLANK(ROW([["S", 4], ["M", 5]], 2))', 'true'],
  ],
  run: (rows, row) => rows[row] ?? null,
});

export const COLUMN = define({
  summary: 'Gives one column of a table, as an array.',
  differs: `It gives the cells of a column, not a column number. ${OUT_OF_RANGE}`,
  notes: 'A table without rows gives an empty array.',
  parameters: [table('table', 'An array of rows.'), column('column', 'The column to give')],
  returns: 'any',
  gives(call) {
    const [row, position] = [itemAt(call), constantOf(argumentAt(call, 1))];
    const cells = arrayOf(cellType(row, argumentAt(call, 1)), startsFilled(call));
    return position instanceof Num && row.cells?.[position.toNumber()] ? cells : orBlank(cells);
  },
  onlyMoves: allItems,
  picks: 'column',
  examples: [
    ['COLUMN([["S", 4], ["M", 5]], 1)', '[4, 5]'],
    ['ISBLANK(COLUMN([["S", 4], ["M", 5]], 2))', 'true'],
  ],
  run: (rows, position, context) => {
    const exists = rows.length === 0 || (position >= 0 && position < shapeOf(rows, context).width);
    return exists ? columnOf(rows, position, context) : null;
  },
});

export const TRANSPOSE = define({
  summary: 'Turns the rows of a table into columns.',
  parameters: [table('table', 'An array of rows. Short rows are filled up with blanks.')],
  returns: 'array',
  onlyMoves: allItems,
  picks: 'transposed',
  steps: 40,
  examples: [['TRANSPOSE([["S", 4], ["M", 5]])', '[["S", "M"], [4, 5]]']],
  run: (rows, context) => {
    const { width } = shapeOf(rows, context);
    context.reserveItems(width * rows.length);
    context.spend(width * FRESH_VALUE_STEPS);
    return Array.from({ length: width }, (_, position) => rows.map((_row, row) => cellAt(rows, row, position)));
  },
});
