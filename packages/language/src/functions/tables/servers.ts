import { asText, wrongValue } from '../../values/convert.js';
import { displayShort } from '../../values/display.js';
import { fail } from '../../values/error.js';
import { define, type Definition } from '../define.js';
import { readingSteps } from '../arrays/work.js';
import { any, number, optional, parameterKind, repeating, text, withRole } from '../parameters.js';
import type { Table } from './cells.js';
import { defineQuery } from './queries.js';
import { defineSampled } from './samples.js';

const tableByName = parameterKind('text', (value, name, context): Table => {
  const tableName = asText(value) ?? wrongValue(name, 'text', value);
  context.spend(readingSteps(tableName));
  const missing = (): string => `the calculator has no table named ${displayShort(tableName)}.`;
  return (
    context.environment.table?.(tableName) ?? fail('#NAME?', `${missing()} Add it to "tables" in calculator.json.`)
  );
});

const namedTable = withRole(
  'table-name',
  tableByName('name', 'The name of a table in calculator.json, such as "DSA".'),
);

const route = [
  number('lat1', 'The latitude of the start, in degrees.'),
  number('lng1', 'The longitude of the start, in degrees.'),
  number('lat2', 'The latitude of the destination, in degrees.'),
  number('lng2', 'The longitude of the destination, in degrees.'),
  optional(text('unit', 'The unit of the result. A sample is given as it is, whatever the unit.')),
];

export const TABLE = define({
  summary: "Gives the rows of one of the calculator's tables, by its name.",
  notes: 'The header row is not among them.',
  dependsOn: 'tables',
  parameters: [namedTable],
  returns: 'array',
  keepsColumns: true,
  examples: [['TABLE("no_such_table")', '#NAME?']],
  run: (rows) => rows,
});

export const TABLEFINDFIRST = defineQuery(namedTable, 'first row', {
  summary: "Gives the first row of one of the calculator's tables whose cell in one column meets a criterion.",
  dependsOn: 'tables',
  examples: [['TABLEFINDFIRST("no_such_table", 0, "M")', '#NAME?']],
});

export const TABLEFINDMANY: Definition = {
  ...defineQuery(namedTable, 'every row', {
    summary: "Gives the rows of one of the calculator's tables whose cell in one column meets a criterion.",
    dependsOn: 'tables',
    examples: [['TABLEFINDMANY("no_such_table", 1, ">=10")', '#NAME?']],
  }),
  keepsColumns: true,
};

export const GOOGLESHEET = defineSampled('GOOGLESHEET', '[["S", 4], ["M", 5]]', {
  summary: 'Gives the rows of a worksheet in Google Sheets.',
  parameters: [text('spreadsheet', 'Which spreadsheet to read.'), text('worksheet', 'Which of its worksheets.')],
  examples: [['GOOGLESHEET("Price list", "Sizes")', '#N/A']],
});

export const DRIVINGDISTANCE = defineSampled('DRIVINGDISTANCE', '12000', {
  summary: 'Gives the distance by road between two places.',
  parameters: route,
  examples: [['DRIVINGDISTANCE(52.37, 4.9, 51.92, 4.48)', '#N/A']],
});

export const DRIVINGDURATION = defineSampled('DRIVINGDURATION', '900', {
  summary: 'Gives the time that it takes to drive between two places.',
  parameters: route,
  examples: [['DRIVINGDURATION(52.37, 4.9, 51.92, 4.48)', '#N/A']],
});

export const CONVERTCURRENCY = defineSampled('CONVERTCURRENCY', '108.5', {
  summary: 'Converts an amount of money into another currency.',
  parameters: [repeating(any('argument', 'The amount or a currency. They are not checked here.'), 0)],
  examples: [['CONVERTCURRENCY(100, "EUR", "USD")', '#N/A']],
});

export const COUPON = defineSampled('COUPON', '90', {
  summary: 'Applies a discount coupon to an amount.',
  parameters: [number('amount', 'The amount before the coupon.'), optional(any('coupon', 'The coupon to apply.'))],
  examples: [['COUPON(100, "WELCOME")', '#N/A']],
});
