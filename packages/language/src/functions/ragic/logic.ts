import type { Gives } from '../../types/results.js';
import { either, NOTHING, orBlank } from '../../types/type.js';
import type { Context } from '../../values/context.js';
import { fail } from '../../values/error.js';
import { isArray, type Value } from '../../values/value.js';
import { define, type Definition } from '../define.js';
import { firstTrue, ifThenElse } from '../flow.js';
import * as branching from '../logic/branching.js';
import * as conditions from '../logic/conditions.js';
import { any, condition, lazy, optional, repeatingPair } from '../parameters.js';
import { namedPairs, nearly } from '../rewrite.js';
import { repeats } from '../signature.js';
import { isEmpty } from './loose.js';
import { shared } from './parameters.js';

const A_TEST = "A test, such as A1>100 or A2.RAW=='Paid'.";
const test = condition('condition', A_TEST);

/** What the field held when its record was last saved. A column has one such value for each row. */
function saved({ environment: { previous = null }, row }: Context): Value {
  return row !== undefined && isArray(previous) ? (previous[row] ?? null) : previous;
}

/** A field among the values adds the blank that it may be. */
const chosenField: Gives = ({ outcomes }) =>
  outcomes.reduce((all, type) => either(all, type.declared ? orBlank(type) : type), NOTHING);

export const IF = define({
  summary: 'Gives one value when a condition is true and another when it is not.',
  differs: 'Without else, a false condition leaves the field its saved value, as UPDATEIF does.',
  notes: 'Read a text or selection field with .RAW in the condition. TODAY() may not stand inside IF.',
  dependsOn: 'saved-value',
  parameters: [
    test,
    lazy(any('then', 'The result when the test is true.')),
    optional(lazy(any('else', 'The result when it is not; the saved value if left out.'))),
  ],
  returns: 'any',
  flow: ifThenElse({ kind: 'saved' }),
  gives: chosenField,
  advice: branching.IF.advice,
  otherForms(count) {
    const { names, takes } = namedPairs(count);
    return count > 3 ? [nearly(takes, `IFS(${(count % 2 ? names.toSpliced(-1, 0, 'true') : names).join(',')})`)] : [];
  },
  insideIf: 'is-if',
  examples: [["IF(120>100,'bulk','standard')", "'bulk'"]],
  run: (holds, then, otherwise, context) => (holds ? then() : otherwise ? otherwise() : saved(context)),
});

export const UPDATEIF = define({
  summary: 'Gives a new value when a condition is true. Otherwise the field keeps its saved value, or stays empty.',
  notes: 'To preview with a saved value, give the formula a "previous" under "outputs" or in a scenario.',
  dependsOn: 'saved-value',
  parameters: [test, lazy(any('value', 'The new value of the field.'))],
  returns: 'any',
  flow: ifThenElse({ kind: 'saved' }),
  gives: chosenField,
  examples: [
    ['UPDATEIF(2>1,10)', '10'],
    ['ISBLANK(UPDATEIF(1>2,10))', 'true'],
  ],
  run: (holds, value, context) => (holds ? value() : saved(context)),
});

export const IFS = define({
  summary: 'Tries conditions in order and gives the value beside the first one that is true.',
  notes: 'Make the last condition true to give a fallback.',
  parameters: [repeatingPair(lazy(test), lazy(any('value', 'The result when this test is the first that is true.')))],
  returns: 'any',
  flow: firstTrue('#N/A'),
  otherForms(count) {
    const { names, takes } = namedPairs(count);
    return count > 2 ? [nearly(takes, `IFS(${names.toSpliced(-1, 0, 'true').join(',')})`)] : [];
  },
  gives: chosenField,
  examples: [
    ['IFS(60>=100,0.8,60>=50,0.9,true,1)', '0.9'],
    ['IFS(5>=100,0.8)', '#N/A'],
  ],
  run: (branches) => {
    const [, value] = branches.find(([holds]) => holds()) ?? [];
    return value ? value() : fail('#N/A', 'no condition is true. End with true and a value, as the fallback.');
  },
});

function overTests(definition: Definition, example: readonly [string, string]): Definition {
  const parameters = definition.parameters.map((each) =>
    repeats(each) ? { ...each, group: each.group.map((member) => ({ ...member, description: A_TEST })) } : each,
  );
  return shared(definition, { parameters, examples: [example] });
}

export const AND = overTests(conditions.AND, ['AND(25>=10,25<50)', 'true']);

export const OR = overTests(conditions.OR, ["OR(5>100,'rush'=='Rush')", 'false']);

export const NOT = shared(conditions.NOT, { examples: [['NOT(5>100)', 'true']] });

export const ISBLANK = define({
  summary: 'Tells whether a field is empty.',
  notes: 'A field that holds 0 is not empty.',
  parameters: [any('value', 'The field to test.')],
  returns: 'boolean',
  computes: 'is-empty',
  examples: [
    ['ISBLANK("")', 'true'],
    ['ISBLANK(0)', 'false'],
  ],
  run: (value) => isEmpty(value),
});
