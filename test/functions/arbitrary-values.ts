import fc from 'fast-check';
import { DateValue } from '../../packages/language/src/values/date.js';
import { fail } from '../../packages/language/src/values/error.js';
import { Num } from '../../packages/language/src/values/number.js';
import { FunctionValue, RecordValue } from '../../packages/language/src/values/value.js';

const EXTREME_NUMBERS = `1e308 -1e308 9.99e307 1e-308 -1e-308 1e-30 1e30 -1e15 9007199254740993 4294967296 2147483648
  1e9 -1e9 1114112 55296 2958465 2958466 60 171 0.5 -0.5 0.9999999999999999999999999999999999
  -0.9999999999999999999999999999 0.3333333333333333333333333333333333 1.000000000000000000000000001`;

const WORDS = `0 -1.5 1e999 12E400 >5 <=x <> = true 2026-01-31 9999-12-31T23:59:59.999 2026-02-30 25:61 9:30 km kg D MD
  __proto__ constructor toString a.b[0] [[[ {"a":[1e400]} (a*)*b ( \\ $& *?~ #,##0.00 0.0E+0 yyyy-mm-dd [h]:mm ?/? ;;;;; %zz
  QQ== gi İß 😀 \ud83d \u0000 \u202e`;

const tame = fc.oneof(
  { weight: 3, arbitrary: fc.integer({ min: -1, max: 4 }).map(Num.of) },
  fc.integer({ min: -2_000, max: 50_000 }).map(Num.of),
  fc.integer({ min: -100, max: 200 }).map((cents) => Num.of(cents / 100)),
);
const number = fc.oneof(
  { weight: 2, arbitrary: tame },
  fc.constantFrom(...EXTREME_NUMBERS.split(/\s+/).map(Num.parse)),
);
const text = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom('', ' ', '\r\n', ...WORDS.split(/\s+/)) },
  fc.string({ maxLength: 6 }),
  fc.string({ unit: 'binary', maxLength: 3 }),
  fc.constantFrom('a', '9', '[', '(', '#').map((character) => character.repeat(3_000)),
);
const date = fc
  .constantFrom('1900-03-01', '2024-02-29', '2026-01-31T09:30', '2026-12-31', '9999-12-31T23:59:59.999')
  .map(DateValue.parse);
const func = fc.constantFrom(
  new FunctionValue('FUNCTION(x: x)', ([item]) => item ?? null),
  new FunctionValue('FUNCTION(x: [x, x])', (args) => [args.at(-1) ?? null, args.at(-1) ?? null]),
  new FunctionValue('FUNCTION(false)', () => false),
  new FunctionValue('FUNCTION(1 / 0)', () => fail('#DIV/0!', 'This divides by zero.')),
);
const single = fc.oneof(number, text, date, fc.boolean(), fc.constant(null));

/** Lists mostly have three items, so that functions which need equal lengths get past that check. */
const listOf = (item) =>
  fc.oneof(fc.tuple(item, item, item), fc.tuple(item, item, item), fc.array(item, { maxLength: 5 }));
const recordOf = (item) =>
  fc.array(fc.tuple(text, item), { maxLength: 3 }).map((fields) => new RecordValue(new Map(fields)));
const nested = fc.oneof(single, func, listOf(single), recordOf(single));
const deep = fc.constant(Array.from({ length: 499 }).reduce((inner) => [inner], [Num.ONE]));
const anything = fc.oneof(single, single, func, listOf(nested), recordOf(nested), deep);

const OF_TYPE = {
  number,
  numbers: fc.oneof(number, listOf(number), listOf(tame)),
  text,
  condition: fc.boolean(),
  date: fc.oneof(date, number),
  array: fc.oneof(listOf(number), listOf(text), listOf(date), listOf(nested)),
  table: fc.oneof(listOf(listOf(single)), listOf(nested)),
  record: recordOf(nested),
  function: func,
  any: anything,
};

/** Mostly what the parameter takes, to reach the function's own code, and now and then anything at all. */
export function argumentFor({ type }) {
  return fc.oneof({ weight: 7, arbitrary: OF_TYPE[type] }, anything);
}
