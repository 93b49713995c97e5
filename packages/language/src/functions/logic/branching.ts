import { equals } from '../../values/compare.js';
import { describe } from '../../values/display.js';
import { fail } from '../../values/error.js';
import { readingSteps } from '../arrays/work.js';
import { define } from '../define.js';
import { byPosition, firstEqual, firstTrue, ifThenElse } from '../flow.js';
import { any, condition, integer, lazy, optional, repeating, repeatingPair } from '../parameters.js';
import { namedPairs, nearly } from '../rewrite.js';

const USE_IFS = 'For more than one condition, use IFS.';

export const IF = define({
  summary: 'Gives one value when a condition is true and another when it is not.',
  notes: 'Only the chosen value is calculated. False, 0, empty text and blank count as false.',
  status: 'documented',
  parameters: [
    condition('condition', 'The test, such as QA > 100.'),
    optional(lazy(any('then', 'The result when the test is true; true if left out.')), () => true),
    optional(lazy(any('else', 'The result when it is not; false if left out.')), () => false),
  ],
  returns: 'any',
  flow: ifThenElse({ kind: 'boolean', value: false }),
  advice: { 4: USE_IFS, 5: USE_IFS },
  otherForms(count) {
    const { names, takes } = namedPairs(count);
    return count > 3 ? [nearly(takes, `IFS(${names.join(', ')})`)] : [];
  },
  knownAs: ['IIF', 'WENN', 'ALS', 'SI', 'SE'],
  examples: [
    ['IF(120 > 100, "bulk", "standard")', '"bulk"'],
    ['IF(1 > 2)', 'false'],
  ],
  run: (holds, then, otherwise) => (holds ? then() : otherwise()),
});

export const IFS = define({
  summary: 'Tries conditions in order and gives the value beside the first one that is true.',
  differs: 'A last argument on its own is the fallback. With no match and no fallback the result is #VALUE!, not #N/A.',
  notes: 'Put the strictest condition first: those after the first true one are never tried.',
  parameters: [
    repeatingPair(
      lazy(condition('condition', 'A test, such as QA >= 100.')),
      lazy(any('value', 'The result when this test is the first that is true.')),
    ),
    optional(lazy(any('fallback', 'The result when no test is true.'))),
  ],
  returns: 'any',
  flow: firstTrue('#VALUE!'),
  examples: [
    ['IFS(60 >= 100, 0.8, 60 >= 50, 0.9, 1)', '0.9'],
    ['IFS(5 >= 100, 0.8, 5 >= 50, 0.9, 1)', '1'],
    ['IFS(5 >= 100, 0.8)', '#VALUE!'],
  ],
  run: (branches, fallback) => {
    for (const [holds, value] of branches) if (holds()) return value();
    return fallback ? fallback() : fail('#VALUE!', 'no condition is true. Add a last argument as the fallback.');
  },
});

export const SWITCH = define({
  summary: 'Compares a value with a list of keys and gives the result beside the first key that equals it.',
  notes: 'It compares as = does: letter case matters, and the text "1" is not the number 1.',
  parameters: [
    any('subject', 'The value to look for, such as a chosen option.'),
    repeatingPair(
      lazy(any('key', 'A value that the subject may have.')),
      lazy(any('value', 'The result when the subject equals this key.')),
    ),
    optional(lazy(any('fallback', 'The result when no key equals the subject.'))),
  ],
  returns: 'any',
  flow: firstEqual('#N/A'),
  knownAs: ['CASE'],
  examples: [
    ['SWITCH("Gloss", "Matte", 0.04, "Gloss", 0.06)', '0.06'],
    ['SWITCH("Silk", "Matte", 0.04, 0.05)', '0.05'],
    ['SWITCH("matte", "Matte", 0.04)', '#N/A'],
  ],
  run: (subject, branches, fallback, context) => {
    for (const [key, value] of branches) {
      context.spend(readingSteps(subject));
      if (equals(subject, key())) return value();
    }
    if (fallback) return fallback();
    return fail('#N/A', `no key equals ${describe(subject)}. Add a last argument as the fallback.`);
  },
});

export const CHOOSE = define({
  summary: 'Picks one of several values by its number.',
  notes: 'Unlike most positions in FormulaScript, this one counts from 1. Only the chosen value is calculated.',
  parameters: [
    integer('position', 'Which value to give: 1 for the first. Decimals are dropped.'),
    repeating(lazy(any('value', 'A value to choose from.'))),
  ],
  returns: 'any',
  flow: byPosition('#VALUE!'),
  examples: [
    ['CHOOSE(2, "small", "medium", "large")', '"medium"'],
    ['CHOOSE(0, "small", "medium")', '#VALUE!'],
  ],
  run: (position, values) => {
    const chosen = values[position - 1];
    return chosen ? chosen() : fail('#VALUE!', `position must be from 1 to ${values.length}, but it is ${position}.`);
  },
});
