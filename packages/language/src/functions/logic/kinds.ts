import { argumentAt } from '../../types/results.js';
import { mayBe, ofKind, ofTruth } from '../../types/type.js';
import { Num } from '../../values/number.js';
import { isError, kindOf, type Kind } from '../../values/value.js';
import { define, type Definition } from '../define.js';
import { any, caught, number, withRole } from '../parameters.js';
import { exactly } from '../rewrite.js';
import { attempt } from './attempt.js';

const TWO = Num.of(2);

function kindTest(kind: Kind, summary: string, yes: string, no: string): Definition {
  const subject = any('value', 'The value to look at.');
  return define({
    summary,
    notes: 'Nothing is converted first, and an error gives false.',
    parameters: [caught(kind === 'function' ? withRole('test', subject) : subject)],
    returns: 'boolean',
    computes: `is-${kind}`,
    gives: (call) => (kind === 'blank' || mayBe(argumentAt(call, 0), kind) ? ofKind('boolean') : ofTruth(false)),
    examples: [
      [yes, 'true'],
      [no, 'false'],
    ],
    run: (value, context) => {
      const result = attempt(value, context);
      return !isError(result) && kindOf(result) === kind;
    },
  });
}

function parityTest(even: boolean, yes: string, no: string): Definition {
  return define({
    summary: `Tells whether a number is ${even ? 'even' : 'odd'}.`,
    status: 'extended',
    parameters: [number('number', 'The number to look at. Decimals are dropped.')],
    returns: 'boolean',
    computes: even ? 'is-even' : 'is-odd',
    rewrites: () => [exactly({ x: 'any' }, `MOD(INT(x), 2) ${even ? '=' : '<>'} 0`)],
    steps: 20,
    examples: [
      [yes, 'true'],
      [no, 'false'],
    ],
    run: (value) => value.round(0, 'down').remainder(TWO).isZero() === even,
  });
}

const IS_TEXT = 'Tells whether a value is text.';
const IS_BOOLEAN = 'Tells whether a value is true or false, and not a number or text.';

export const ISBLANK: Definition = {
  ...kindTest(
    'blank',
    'Tells whether a value is blank, as when a lookup finds nothing. Empty text is not blank.',
    'ISBLANK(VLOOKUP("XL", [["S", 4], ["M", 5]], 1))',
    'ISBLANK("")',
  ),
  knownAs: ['ISEMPTY', 'ISNULL'],
};
export const ISNUMBER = kindTest('number', 'Tells whether a value is a number.', 'ISNUMBER(12.5)', 'ISNUMBER("12.5")');
export const ISSTRING = kindTest('text', IS_TEXT, 'ISSTRING("12")', 'ISSTRING(12)');
export const ISBOOL = kindTest('boolean', IS_BOOLEAN, 'ISBOOL(1 > 2)', 'ISBOOL(1)');
export const ISARRAY = kindTest('array', 'Tells whether a value is an array.', 'ISARRAY([1, 2])', 'ISARRAY("1, 2")');
export const ISFUNCTION = kindTest(
  'function',
  'Tells whether a value is a function.',
  'ISFUNCTION(FUNCTION(x: x * 2))',
  'ISFUNCTION(2)',
);

export const ISTEXT: Definition = {
  ...kindTest('text', IS_TEXT, 'ISTEXT("12")', 'ISTEXT(12)'),
  status: 'extended',
  rewrites: () => [exactly({ x: 'any' }, 'ISSTRING(x)')],
};
export const ISLOGICAL: Definition = {
  ...kindTest('boolean', IS_BOOLEAN, 'ISLOGICAL(1 > 2)', 'ISLOGICAL("true")'),
  status: 'extended',
  rewrites: () => [exactly({ x: 'any' }, 'ISBOOL(x)')],
};
export const ISEVEN = parityTest(true, 'ISEVEN(4.9)', 'ISEVEN(7)');
export const ISODD = parityTest(false, 'ISODD(-7)', 'ISODD(4.9)');
