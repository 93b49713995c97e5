import type { Context } from '../../values/context.js';
import { Num, tooLarge } from '../../values/number.js';
import { define } from '../define.js';
import { nearly } from '../rewrite.js';
import { notNegative, outOfRange } from './kinds.js';
import { several, strictList } from './lists.js';

/** Spreadsheets refuse divisors and multiples from here on. */
const SPREADSHEET_END = 2n ** 53n;
const SPREADSHEET_RANGE = 'from 0 to 9,007,199,254,740,991';
const PAST_EVERY_NUMBER = 10n ** 309n;

const wholeNumbers = several(strictList('values', 'Whole numbers, or arrays of them. Decimals are cut off.'));
const available = notNegative('count', 'How many items there are. Decimals are cut off.');
const picked = notNegative('chosen', 'How many of them are picked.');

const wholePart = (value: Num): bigint => BigInt(value.round(0, 'down').toString());

function checkedWhole(value: Num, context: Context): bigint {
  context.spend(20);
  const whole = wholePart(value);
  return value.sign() < 0 || whole >= SPREADSHEET_END
    ? outOfRange('every item of values', SPREADSHEET_RANGE, value)
    : whole;
}

function commonDivisor(left: bigint, right: bigint): bigint {
  while (right !== 0n) [left, right] = [right, left % right];
  return left;
}

/** Counts the ways to pick some items. The count only grows, so one that gets too large ends the loop early. */
function ways(count: Num, chosen: Num, orderMatters: boolean, context: Context): Num {
  const [all, wanted] = [wholePart(count), wholePart(chosen)];
  if (wanted > all) outOfRange('chosen', 'no more than count', chosen);
  const picks = orderMatters || 2n * wanted <= all ? wanted : all - wanted;
  let total = 1n;
  for (let pick = 0n; pick < picks; pick++) {
    context.spend(4);
    total = (total * (all - pick)) / (orderMatters ? 1n : pick + 1n);
    if (total >= PAST_EVERY_NUMBER) tooLarge();
  }
  return Num.ofDigits(total);
}

export const GCD = define({
  summary: 'Gives the largest whole number that divides all of the numbers.',
  parameters: [wholeNumbers],
  returns: 'number',
  steps: 40,
  examples: [['GCD(24, 36, 60)', '12']],
  run: (values, context) =>
    Num.ofDigits(values.reduce((divisor, value) => commonDivisor(divisor, checkedWhole(value, context)), 0n)),
});

export const LCM = define({
  summary:
    'Gives the smallest whole number that all of the numbers divide, such as an order that fills every pack size.',
  parameters: [wholeNumbers],
  returns: 'number',
  steps: 40,
  examples: [['LCM(6, 8)', '24']],
  run: (values, context) => {
    const wholes = values.map((value) => checkedWhole(value, context));
    if (wholes.includes(0n)) return Num.ZERO;
    let multiple = 1n;
    for (const whole of wholes) {
      multiple *= whole / commonDivisor(multiple, whole);
      if (multiple >= SPREADSHEET_END) outOfRange('The common multiple', SPREADSHEET_RANGE, Num.ofDigits(multiple));
    }
    return Num.ofDigits(multiple);
  },
});

export const FACT = define({
  summary: 'Gives the factorial, 1 × 2 × … up to a number: in how many orders that many items can be put.',
  parameters: [available],
  returns: 'number',
  rewrites: () => [nearly({ n: 'number' }, 'REDUCE(RANGE(1, MAX(n, 1)), MULTIPLY, 1)')],
  steps: 60,
  examples: [
    ['FACT(5)', '120'],
    ['FACT(171)', '#NUM!'],
  ],
  run: (count, context) => ways(count, count, true, context),
});

export const COMBIN = define({
  summary: 'Counts the ways to pick some items when their order does not matter, such as 3 toppings out of 8.',
  parameters: [available, picked],
  returns: 'number',
  steps: 60,
  examples: [['COMBIN(8, 3)', '56']],
  run: (count, chosen, context) => ways(count, chosen, false, context),
});

export const PERMUT = define({
  summary: 'Counts the ways to pick some items when their order matters.',
  parameters: [available, picked],
  returns: 'number',
  steps: 50,
  examples: [['PERMUT(8, 3)', '336']],
  run: (count, chosen, context) => ways(count, chosen, true, context),
});
