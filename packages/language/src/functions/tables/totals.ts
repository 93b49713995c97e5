import type { Context } from '../../values/context.js';
import { DateValue } from '../../values/date.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';
import { readingSteps } from '../arrays/work.js';
import { define, type Definition } from '../define.js';
import { average, extreme, sum } from '../numbers/aggregate.js';
import { optional, repeatingPair, withRole } from '../parameters.js';
import { exactly, namedArguments, nearly } from '../rewrite.js';
import { CRITERIA_DIFFER, criterion } from './criterion.js';
import { cells, checkLength, matchingRows, type Requirement } from './matching.js';
import { quantityOf } from './search.js';

const SKIPS_TEXT = 'Text, booleans and blanks among the amounts are skipped.';
const range = cells('range', 'The values to test, one for each row.');
const requirements = repeatingPair(range, criterion);

/** The numbers of the rows that meet every requirement. */
function amountsWhere(name: string, amounts: readonly Value[], tests: readonly Requirement[], context: Context): Num[] {
  for (const [list] of tests) checkLength('range', list, name, amounts);
  return matchingRows(tests, context)
    .map((row) => {
      const amount = amounts[row] ?? null;
      if (amount instanceof DateValue) context.spend(readingSteps(amount));
      return quantityOf(amount);
    })
    .filter((amount) => amount !== undefined);
}

function mean(amounts: Num[], context: Context): Num {
  if (amounts.length === 0) fail('#DIV/0!', 'no matching row holds a number, so there is nothing to average.');
  return average(amounts, context);
}

const smallest = (amounts: Num[], context: Context): Num => extreme(amounts, -1, context) ?? Num.ZERO;
const largest = (amounts: Num[], context: Context): Num => extreme(amounts, 1, context) ?? Num.ZERO;

function overMatchingRows(
  name: string,
  combine: (amounts: Num[], context: Context) => Num,
  words: Pick<Definition, 'summary' | 'examples' | 'status'>,
): Definition {
  return define({
    ...words,
    differs: CRITERIA_DIFFER,
    notes: SKIPS_TEXT,
    parameters: [withRole('results', cells(name, 'The amounts, one for each row.')), requirements],
    returns: 'number',
    searches: () => ({ takes: combine === sum ? 'sum' : 'every' }),
    run: (amounts, tests, context) => combine(amountsWhere(name, amounts, tests, context), context),
  });
}

export const SUMIF = define({
  summary: 'Adds up the amounts of the rows that meet a criterion.',
  differs: `All three arguments are needed, even to add up the tested values themselves. ${CRITERIA_DIFFER}`,
  notes: SKIPS_TEXT,
  parameters: [range, criterion, withRole('results', cells('sums', 'The amounts, one for each row.'))],
  returns: 'number',
  searches: () => ({ takes: 'sum' }),
  otherForms: (count) => (count === 2 ? [nearly({ cells: 'any', test: 'any' }, 'SUMIF(cells, test, cells)')] : []),
  examples: [['SUMIF(["print", "post", "print"], "print", [12.5, 4, 20])', '32.5']],
  run: (tested, wanted, amounts, context) => sum(amountsWhere('sums', amounts, [[tested, wanted]], context), context),
});

export const SUMIFS = overMatchingRows('sums', sum, {
  summary: 'Adds up the amounts of the rows that meet every criterion.',
  examples: [['SUMIFS([12.5, 4, 20], ["print", "post", "print"], "print", [1, 1, 50], ">=10")', '20']],
});

export const COUNTIF = define({
  summary: 'Counts the values that meet a criterion.',
  differs: CRITERIA_DIFFER,
  parameters: [range, criterion],
  returns: 'number',
  searches: () => ({ takes: 'count' }),
  examples: [
    ['COUNTIF([5, 40, 75], ">=40")', '2'],
    ['COUNTIF(["Gloss", "gloss"], "Gloss")', '1'],
  ],
  run: (tested, wanted, context) => Num.of(matchingRows([[tested, wanted]], context).length),
});

export const COUNTIFS = define({
  summary: 'Counts the rows that meet every criterion.',
  differs: CRITERIA_DIFFER,
  parameters: [requirements],
  returns: 'number',
  searches: () => ({ takes: 'count' }),
  examples: [['COUNTIFS([5, 40, 75], ">=40", ["EU", "EU", "US"], "EU")', '1']],
  run: (tests, context) => {
    for (const [list] of tests) checkLength('every range', list, 'the first', tests[0]?.[0] ?? []);
    return Num.of(matchingRows(tests, context).length);
  },
});

export const AVERAGEIF = define({
  summary: 'Gives the average amount of the rows that meet a criterion.',
  differs: CRITERIA_DIFFER,
  notes: SKIPS_TEXT,
  status: 'extended',
  parameters: [range, criterion, optional(cells('amounts', 'An amount for each row; the tested values if left out.'))],
  returns: 'number',
  rewrites: () => [
    exactly({ cells: 'numbers', test: 'any' }, 'SUMIF(cells, test, cells) / COUNTIF(cells, test)'),
    exactly({ cells: 'any', test: 'any', amounts: 'numbers' }, 'SUMIF(cells, test, amounts) / COUNTIF(cells, test)'),
  ],
  searches: () => ({ takes: 'every' }),
  examples: [
    ['AVERAGEIF([5, 40, 75], ">=40")', '57.5'],
    ['AVERAGEIF(["EU", "US"], "Asia", [5, 8])', '#DIV/0!'],
  ],
  run: (tested, wanted, amounts, context) =>
    mean(amountsWhere('amounts', amounts ?? tested, [[tested, wanted]], context), context),
});

export const AVERAGEIFS: Definition = {
  ...overMatchingRows('amounts', mean, {
    summary: 'Gives the average amount of the rows that meet every criterion.',
    status: 'extended',
    examples: [['AVERAGEIFS([5, 8, 12], ["EU", "EU", "US"], "EU")', '6.5']],
  }),
  rewrites(count) {
    const { names, takes } = namedArguments(count - 1, 'any');
    const tests = names.join(', ');
    return [exactly({ amounts: 'numbers', ...takes }, `SUMIFS(amounts, ${tests}) / COUNTIFS(${tests})`)];
  },
};

export const MINIFS: Definition = {
  ...overMatchingRows('amounts', smallest, {
    summary: 'Gives the smallest amount of the rows that meet every criterion, or 0 if none does.',
    status: 'extended',
    examples: [['MINIFS([8, 5, 3], ["EU", "EU", "US"], "EU")', '5']],
  }),
  rewrites: () => [
    nearly({ amounts: 'numbers', cells: 'any', test: 'any' }, 'MIN(COLUMN(FINDMANY(ZIP(cells, amounts), 0, test), 1))'),
  ],
};

export const MAXIFS: Definition = {
  ...overMatchingRows('amounts', largest, {
    summary: 'Gives the largest amount of the rows that meet every criterion, or 0 if none does.',
    status: 'extended',
    examples: [['MAXIFS([5, 8, 12], ["EU", "EU", "US"], "EU")', '8']],
  }),
  rewrites: () => [
    nearly({ amounts: 'numbers', cells: 'any', test: 'any' }, 'MAX(COLUMN(FINDMANY(ZIP(cells, amounts), 0, test), 1))'),
  ],
};
