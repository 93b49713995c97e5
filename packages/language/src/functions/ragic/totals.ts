import type { Context } from '../../values/context.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { isArray, type Value } from '../../values/value.js';
import { leaves } from '../arrays/leaves.js';
import { define, type Definition } from '../define.js';
import { average, mostCommon, product, sum } from '../numbers/aggregate.js';
import * as whole from '../numbers/whole.js';
import { amountsIn, numbersIn, outermost } from './amounts.js';
import { isEmpty } from './loose.js';
import { fieldsAndColumns, shared } from './parameters.js';

const SKIPS = 'Empty fields and empty rows are skipped.';

const numbers = fieldsAndColumns('numbers', numbersIn);

export const SUM = define({
  summary: 'Adds up fields and subtable columns.',
  notes:
    'A column on its own is already its sum, so D12 equals SUM(D12). In the formula of a column, the columns of the ' +
    'same subtable give only the current row, even here.',
  parameters: [numbers],
  returns: 'number',
  computes: 'sum',
  steps: 30,
  examples: [
    ['SUM(120,9.9,"4.95")', '134.85'],
    ['SUM([8.4,"",4])', '12.4'],
  ],
  run: sum,
});

export const AVG = define({
  summary: 'Gives the average of fields and subtable columns.',
  notes: SKIPS,
  parameters: [numbers],
  returns: 'number',
  computes: 'average',
  knownAs: ['MEAN'],
  steps: 10,
  examples: [['AVG([10,"",20])', '15']],
  run: average,
});

export const AVERAGE: Definition = {
  ...AVG,
  knownAs: undefined,
  notes: `The same as AVG. ${SKIPS}`,
  examples: [['AVERAGE(10,15)', '12.5']],
};

function extreme(direction: 1 | -1, summary: string, examples: Definition['examples']): Definition {
  return define({
    summary,
    notes: `${SKIPS} With nothing left it is 0.`,
    parameters: [fieldsAndColumns('numbers', amountsIn)],
    returns: 'any',
    examples,
    run: (amounts, context) => outermost(amounts, direction, context),
  });
}

export const MIN: Definition = {
  ...extreme(-1, 'Gives the smallest number or the earliest date.', [['MIN([8,"",3])', '3']]),
  computes: 'minimum',
};

export const MAX: Definition = {
  ...extreme(1, 'Gives the largest number or the latest date.', [
    ['MAX(18.5,25)', '25'],
    ['MAX("2026/03/09","2026/04/01")', 'DATE(2026,4,1)'],
  ]),
  computes: 'maximum',
};

function counting(
  counts: (cell: Value) => boolean,
  words: Pick<Definition, 'summary' | 'examples' | 'differs' | 'overRows'>,
): Definition {
  const counted = fieldsAndColumns('any', (value, _name, context) => {
    if (!isArray(value)) return isEmpty(value) ? [] : [value];
    const cells = leaves(value, context);
    context.spend(cells.length);
    return cells.filter(counts);
  });
  return define({ ...words, parameters: [counted], returns: 'number', run: (cells) => Num.of(cells.length) });
}

export const COUNT = counting(() => true, {
  summary: 'Counts the rows of a subtable column, or the fields that are filled in.',
  differs: 'It counts every row of a column, empty ones and text too, where a spreadsheet counts only numbers.',
  overRows: 'counts-all',
  examples: [['COUNT(["apple","","pear"])', '3']],
});

export const COUNTA = counting((cell) => !isEmpty(cell), {
  summary: 'Counts the rows and fields that are not empty.',
  overRows: 'counts',
  examples: [['COUNTA(["apple","","pear"])', '2']],
});

export const PRODUCT = define({
  summary: 'Multiplies fields and subtable columns.',
  notes: `${SKIPS} With * an empty field would make the result 0.`,
  parameters: [numbers],
  returns: 'number',
  computes: 'product',
  examples: [['PRODUCT(5,"",3)', '15']],
  run: (values, context) => (values.length === 0 ? Num.ZERO : product(values, context)),
});

function modes(values: readonly Num[], context: Context): [Num, ...Num[]] {
  const [first, ...others] = mostCommon(values, context);
  return [first ?? fail('#N/A', 'No number comes more than once.'), ...others];
}

export const MODE = define({
  summary: 'Gives the number that comes most often; in a tie, the one that comes first.',
  parameters: [numbers],
  returns: 'number',
  steps: 90,
  examples: [
    ['MODE([6,12,12,24])', '12'],
    ['MODE(1,2,3)', '#N/A'],
  ],
  run: (values, context) => modes(values, context)[0],
});

export const MODE_SNGL: Definition = { ...MODE, notes: 'The same as MODE.', examples: [['MODE.SNGL(2,6,6,2)', '2']] };

export const MODE_MULT = define({
  summary: 'Gives all the numbers that come most often, as an array.',
  parameters: [numbers],
  returns: 'array',
  steps: 150,
  examples: [['MODE.MULT(2,6,6,2,9)', '[2,6]']],
  run: modes,
});

export const GCD = shared(whole.GCD, { parameters: [numbers], examples: [['GCD(24,36,60)', '12']] });

export const LCM = shared(whole.LCM, { parameters: [numbers], examples: [['LCM(6,8)', '24']] });
