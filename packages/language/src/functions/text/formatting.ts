import { argumentAt } from '../../types/results.js';
import { isOnly, ofKind } from '../../types/type.js';
import { CHARACTERS_PER_STEP, type Context } from '../../values/context.js';
import { asNumber, wrongValue } from '../../values/convert.js';
import { groupDigits } from '../../values/display.js';
import { Num } from '../../values/number.js';
import { readWrittenMoment } from '../dates/written.js';
import { define } from '../define.js';
import { any, condition, integer, number, optional, text } from '../parameters.js';
import { nearly } from '../rewrite.js';
import { oncePerEvaluation } from './once.js';
import { readPattern, type Pattern } from './pattern-sections.js';
import { formatWithPattern } from './pattern.js';
import { readWrittenNumber } from './written-number.js';

/** As in spreadsheets. */
const MOST_DECIMALS = 127;

/** numfmt keeps every pattern that it has read, so a new one is made to cost a lot. */
const payForPattern = oncePerEvaluation<Pattern>();
const amount = number('number', 'The number to write.');
const decimals = optional(integer('decimals', 'How many decimals to show; 2 if left out. -1 rounds to tens.'), 2);

export const TEXT = define({
  summary: 'Writes a number or a date as text, in the layout that a pattern gives.',
  notes:
    'In a pattern, 0 is a digit, # a digit if there is one, a comma marks thousands and % shows a percentage. ' +
    'For dates use yyyy, mm, dd, mmmm, dddd and hh:mm. Put words in double quotes, and the pattern in single ones.',
  parameters: [
    any('value', 'The number or date to write.'),
    text('pattern', 'A spreadsheet pattern, such as "$#,##0.00" or "d mmmm yyyy".'),
  ],
  returns: 'text',
  computes: 'format',
  decimalOnly: true,
  steps: 70,
  examples: [
    ['TEXT(2499.5, "$#,##0.00")', '"$2,499.50"'],
    ['TEXT(0.215, "0.0%")', '"21.5%"'],
    [`TEXT(12, '0 "boxes"')`, '"12 boxes"'],
    ['TEXT(DATE(2026, 3, 9), "d mmmm yyyy")', '"9 March 2026"'],
  ],
  run: (value, pattern, context) => {
    payForPattern(context, pattern, () => {
      context.spend(4_000 + 300 * Math.min(pattern.length, 256));
      return readPattern(pattern);
    });
    context.spend(100 + 2 * pattern.length);
    if (typeof value === 'string') context.spend(value.length / CHARACTERS_PER_STEP);
    const written = formatWithPattern(value ?? Num.ZERO, pattern, context.limits);
    context.spend(written.length * (typeof value === 'string' ? 1 / CHARACTERS_PER_STEP : 5));
    return written;
  },
});

/** The number without its sign, and whether anything negative is left after rounding. */
function withDecimals(value: Num, places: number, grouped: boolean, context: Context): [string, negative: boolean] {
  if (places > MOST_DECIMALS) wrongValue('decimals', `at most ${MOST_DECIMALS}`, Num.of(places));
  const rounded = value.round(places);
  const [whole = '', fraction = ''] = rounded.abs().toString().split('.');
  context.spend(15 + 2 * whole.length);
  return [
    (grouped ? groupDigits(whole) : whole) + (places > 0 ? `.${fraction.padEnd(places, '0')}` : ''),
    rounded.sign() < 0,
  ];
}

export const FIXED = define({
  summary: 'Writes a number as text with a fixed number of decimals.',
  status: 'extended',
  parameters: [
    amount,
    decimals,
    optional(condition('noCommas', 'Whether to leave out the commas between thousands.'), false),
  ],
  returns: 'text',
  computes: 'format',
  rewrites: () => [nearly({ x: 'number' }, 'TEXT(x, "#,##0.00")')],
  decimalOnly: true,
  steps: 80,
  examples: [
    ['FIXED(2499.5)', '"2,499.50"'],
    ['FIXED(2499.5, 0, true)', '"2500"'],
  ],
  run: (value, places, noCommas, context) => {
    const [digits, negative] = withDecimals(value, places, !noCommas, context);
    return negative ? `-${digits}` : digits;
  },
});

export const DOLLAR = define({
  summary: 'Writes a number as an amount of dollars, with a negative one in brackets.',
  status: 'extended',
  parameters: [amount, decimals],
  returns: 'text',
  computes: 'format',
  rewrites: () => [nearly({ x: 'number' }, 'TEXT(x, "$#,##0.00;($#,##0.00)")')],
  decimalOnly: true,
  steps: 80,
  examples: [
    ['DOLLAR(2499.5)', '"$2,499.50"'],
    ['DOLLAR(-15, 0)', '"($15)"'],
  ],
  run: (value, places, context) => {
    const [digits, negative] = withDecimals(value, places, true, context);
    return negative ? `($${digits})` : `$${digits}`;
  },
});

export const VALUE = define({
  summary: 'Reads the number that a text spells.',
  notes:
    'It takes a currency sign, a percent sign and commas between thousands. The decimal mark must be a point. ' +
    'A date or a time gives its day number, and empty text gives 0.',
  parameters: [any('text', 'The text to read, such as "$1,250.50".')],
  returns: 'number',
  gives: (call) =>
    isOnly(argumentAt(call, 0), 'boolean', 'array', 'record', 'function')
      ? call.refuse(0, 'text that spells a number')
      : ofKind('number'),
  knownAs: ['NUMBER', 'NUMBERVALUE', 'TONUMBER', 'PARSEFLOAT'],
  examples: [
    ['VALUE("$1,250.50")', '1250.5'],
    ['VALUE("15%")', '0.15'],
    ['VALUE("1,5")', '#VALUE!'],
  ],
  run: (value, context) => {
    if (typeof value === 'string') context.spend(30 + value.length / 4);
    const found =
      asNumber(value ?? '') ??
      (typeof value === 'string' ? (readWrittenNumber(value.trim()) ?? readWrittenMoment(value)) : undefined);
    return found ?? wrongValue('text', 'a number written out, such as "1,250.50"', value);
  },
});
