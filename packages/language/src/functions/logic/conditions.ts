import { argumentAt } from '../../types/results.js';
import { ofTruth, opposite, truthOf } from '../../types/type.js';
import { isTrue } from '../../values/convert.js';
import { isArray } from '../../values/value.js';
import { leaves } from '../arrays/leaves.js';
import { define } from '../define.js';
import { untilOneIs } from '../flow.js';
import { condition, lazy, parameterKind, repeating, type Parameter } from '../parameters.js';
import { exactly, namedArguments } from '../rewrite.js';

/** A condition, or an array of them that `combine` makes into one. */
function conditions(combine: (truths: boolean[]) => boolean): Parameter<boolean> {
  const kind = parameterKind('condition', (value, _name, context) => {
    if (!isArray(value)) return isTrue(value);
    const items = leaves(value, context);
    context.spend(items.length);
    return combine(items.map(isTrue));
  });
  return kind('condition', 'A test, such as QA > 10, or an array of tests.');
}

const isOddCount = (truths: boolean[]): boolean => truths.reduce((odd, truth) => odd !== truth, false);

export const AND = define({
  summary: 'Tells whether every condition is true.',
  notes: 'It stops at the first false condition, so an earlier one can guard a later one. The && operator does not.',
  parameters: [repeating(lazy(conditions((truths) => !truths.includes(false))))],
  returns: 'boolean',
  flow: untilOneIs(false),
  computes: 'and',
  knownAs: ['UND', 'ET'],
  examples: [
    ['AND(25 >= 10, 25 < 50)', 'true'],
    ['AND(0 <> 0, 100 / 0 > 5)', 'false'],
    ['AND([true, false])', 'false'],
  ],
  run: (tests) => tests.every((holds) => holds()),
});

export const OR = define({
  summary: 'Tells whether at least one condition is true.',
  notes: 'It stops at the first true condition. The || operator does not.',
  parameters: [repeating(lazy(conditions((truths) => truths.includes(true))))],
  returns: 'boolean',
  flow: untilOneIs(true),
  computes: 'or',
  knownAs: ['ODER', 'OU'],
  examples: [
    ['OR(5 > 100, "rush" = "rush")', 'true'],
    ['OR(false, 0, "")', 'false'],
  ],
  run: (tests) => tests.some((holds) => holds()),
});

export const NOT = define({
  summary: 'Turns true into false, and false into true.',
  parameters: [condition('condition', 'The test to reverse.')],
  returns: 'boolean',
  computes: 'not',
  gives: (call) => ofTruth(opposite(truthOf(argumentAt(call, 0)))),
  examples: [
    ['NOT(5 > 100)', 'true'],
    ['NOT(1)', 'false'],
  ],
  run: (holds) => !holds,
});

export const XOR = define({
  summary: 'Tells whether an odd number of conditions is true: of two, one but not both.',
  status: 'extended',
  parameters: [repeating(conditions(isOddCount))],
  returns: 'boolean',
  rewrites(count) {
    const { names, takes } = namedArguments(count, 'single');
    return [
      exactly({ a: 'single', b: 'single' }, 'NOT(a) <> NOT(b)'),
      exactly(takes, `MOD(${names.map((test) => `IF(${test}, 1, 0)`).join(' + ')}, 2) = 1`),
    ];
  },
  examples: [
    ['XOR(true, false)', 'true'],
    ['XOR(true, true)', 'false'],
  ],
  run: isOddCount,
});
