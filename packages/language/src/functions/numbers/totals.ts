import type { Context } from '../../values/context.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { define } from '../define.js';
import { repeating } from '../parameters.js';
import { average, extreme, mostCommon, percentile, sum } from './aggregate.js';
import { listKind, listWithBooleans, several, strictList } from './lists.js';

const HALF = Num.of(0.5);
const ONLY_NUMBERS = 'Text, a boolean or a blank among the values is #VALUE!, where a spreadsheet would skip it.';
const NOTHING = 'With no numbers at all it is #NULL!, not 0.';
const NO_TEXT = `Text or a blank among the values is #VALUE!, where a spreadsheet would go on. ${NOTHING}`;

const amount = strictList('values', 'Numbers, or arrays of them.');
const amountOrBoolean = listWithBooleans('values', 'Numbers and booleans, or arrays of them.');
const counted = repeating(listKind('any', (value) => value)('values', 'Values of any kind, or arrays of them.'));

const largest = (values: readonly Num[], context: Context): Num =>
  extreme(values, 1, context) ?? fail('#NULL!', 'There are no numbers to take the largest of.');
const smallest = (values: readonly Num[], context: Context): Num =>
  extreme(values, -1, context) ?? fail('#NULL!', 'There are no numbers to take the smallest of.');

export const SUM = define({
  summary: 'Adds up numbers, those inside arrays included.',
  differs: ONLY_NUMBERS,
  parameters: [several(amount)],
  returns: 'number',
  computes: 'sum',
  knownAs: ['TOTAL', 'ADD', 'SUMME', 'SOM', 'SOMME', 'SUMA', 'SOMA'],
  examples: [
    ['SUM(19.99, 4.95)', '24.94'],
    ['SUM([0.1, 0.2], 5)', '5.3'],
    ['SUM([12, "free"])', '#VALUE!'],
  ],
  run: sum,
});

export const MIN = define({
  summary: 'Gives the smallest number. Use it to put a cap on a price.',
  differs: `${ONLY_NUMBERS} ${NOTHING}`,
  parameters: [several(amount, 0)],
  returns: 'number',
  computes: 'minimum',
  knownAs: ['MINIMUM', 'LEAST'],
  examples: [
    ['MIN(64.5, 50)', '50'],
    ['MIN([8, 3, 5])', '3'],
    ['MIN([])', '#NULL!'],
  ],
  run: smallest,
});

export const MAX = define({
  summary: 'Gives the largest number. Use it to set a minimum charge.',
  differs: `${ONLY_NUMBERS} ${NOTHING}`,
  parameters: [several(amount, 0)],
  returns: 'number',
  computes: 'maximum',
  knownAs: ['MAXIMUM', 'GREATEST'],
  examples: [
    ['MAX(18.5, 25)', '25'],
    ['MAX([8, 3, 5])', '8'],
  ],
  run: largest,
});

export const MINA = define({
  summary: 'Gives the smallest value, reading true as 1 and false as 0.',
  differs: NO_TEXT,
  parameters: [several(amountOrBoolean, 0)],
  returns: 'number',
  computes: 'minimum',
  examples: [['MINA([4, true, 2])', '1']],
  run: smallest,
});

export const MAXA = define({
  summary: 'Gives the largest value, reading true as 1 and false as 0.',
  differs: NO_TEXT,
  parameters: [several(amountOrBoolean, 0)],
  returns: 'number',
  computes: 'maximum',
  examples: [['MAXA([-4, false, -2])', '0']],
  run: largest,
});

export const AVERAGE = define({
  summary: 'Gives the average: the sum of the numbers divided by how many there are.',
  differs: ONLY_NUMBERS,
  parameters: [several(amount)],
  returns: 'number',
  computes: 'average',
  knownAs: ['AVG', 'MITTELWERT', 'GEMIDDELDE', 'MOYENNE', 'PROMEDIO'],
  examples: [
    ['AVERAGE([10, 12, 20])', '14'],
    ['AVERAGE([])', '#DIV/0!'],
  ],
  run: average,
});

export const MEAN = define({
  summary: 'Gives the average. It is another name for AVERAGE.',
  differs: ONLY_NUMBERS,
  parameters: [several(amount)],
  returns: 'number',
  computes: 'average',
  examples: [['MEAN(10, 15)', '12.5']],
  run: average,
});

export const MEDIAN = define({
  summary: 'Gives the middle number by size, or the average of the middle two.',
  differs: ONLY_NUMBERS,
  parameters: [several(amount)],
  returns: 'number',
  computes: 'median',
  decimalOnly: true,
  steps: 20,
  examples: [
    ['MEDIAN([12, 900, 15])', '15'],
    ['MEDIAN(1, 2, 3, 10)', '2.5'],
  ],
  run: (values, context) => percentile(values, HALF, context),
});

export const MODE = define({
  summary: 'Gives the number that comes most often; in a tie, the one that comes first.',
  differs: ONLY_NUMBERS,
  parameters: [several(amount)],
  returns: 'number',
  steps: 90,
  examples: [
    ['MODE([6, 12, 12, 24])', '12'],
    ['MODE(1, 2, 3)', '#N/A'],
  ],
  run: (values, context) => mostCommon(values, context)[0] ?? fail('#N/A', 'No number comes more than once.'),
});

export const COUNT = define({
  summary: 'Counts values, those inside arrays included.',
  differs: 'It counts every value, text and blanks too, where a spreadsheet counts only numbers.',
  parameters: [counted],
  returns: 'number',
  examples: [
    ['COUNT([4, "large", false])', '3'],
    ['COUNT(FILTER([4, "large", false], ISNUMBER))', '1'],
  ],
  run: (lists) => Num.of(lists.reduce((count, list) => count + list.length, 0)),
});

export const COUNTA = define({
  summary: 'Counts the values that are not blank, those inside arrays included.',
  notes: 'Empty text is not blank, so it counts.',
  parameters: [counted],
  returns: 'number',
  examples: [['COUNTA([4, "", INDEX([], 0)])', '2']],
  run: (lists) => Num.of(lists.reduce((count, list) => count + list.filter((item) => item !== null).length, 0)),
});
