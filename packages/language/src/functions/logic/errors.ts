import { fail } from '../../values/error.js';
import { isError } from '../../values/value.js';
import { define } from '../define.js';
import { onError } from '../flow.js';
import { any, caught, lazy } from '../parameters.js';
import { exactly } from '../rewrite.js';
import { attempt } from './attempt.js';

const mayFail = any('value', 'The calculation that may fail.');
const calculation = caught(mayFail);

export const ISERROR = define({
  summary: 'Tells whether a calculation ends in an error.',
  notes: 'It cannot catch #LIMIT!, nor an error in an intermediate result above it.',
  parameters: [calculation],
  returns: 'boolean',
  computes: 'is-error',
  knownAs: ['ISERR'],
  examples: [
    ['ISERROR(100 / 0)', 'true'],
    ['IF(ISERROR(100 / 4), 0, 100 / 4)', '25'],
  ],
  run: (value, context) => isError(attempt(value, context)),
});

export const ISNA = define({
  summary: 'Tells whether a calculation ends in #N/A, the error for "nothing found".',
  status: 'extended',
  parameters: [calculation],
  returns: 'boolean',
  computes: 'is-not-available',
  examples: [
    ['ISNA(SWITCH("XL", "S", 4))', 'true'],
    ['ISNA(100 / 0)', 'false'],
  ],
  run: (value, context) => {
    const result = attempt(value, context);
    return isError(result) && result.code === '#N/A';
  },
});

export const IFERROR = define({
  summary: 'Gives the result of a calculation, or a fallback if it ends in an error.',
  notes: 'On the platform, IF(ISERROR(value), fallback, value) does the same.',
  status: 'extended',
  parameters: [calculation, lazy(any('fallback', 'The result when it fails.'))],
  returns: 'any',
  flow: onError(),
  rewrites: () => [exactly({ value: 'any', fallback: 'any' }, 'IF(ISERROR(value), fallback, value)')],
  examples: [
    ['IFERROR(100 / 0, 0)', '0'],
    ['IFERROR(100 / 4, 0)', '25'],
  ],
  run: (value, fallback, context) => {
    const result = attempt(value, context);
    return isError(result) ? fallback() : result;
  },
});

export const IFNA = define({
  summary: 'Gives the result of a calculation, or a fallback if it ends in #N/A. Other errors stay errors.',
  status: 'extended',
  parameters: [lazy(mayFail), lazy(any('fallback', 'The result when it finds nothing.'))],
  returns: 'any',
  flow: onError('#N/A'),
  examples: [
    ['IFNA(SWITCH("XL", "S", 4), 9)', '9'],
    ['IFNA(100 / 0, 9)', '#DIV/0!'],
  ],
  run: (value, fallback, context) => {
    const result = attempt(value, context);
    if (!isError(result)) return result;
    if (result.code !== '#N/A') throw result;
    return fallback();
  },
});

export const NULL = define({
  summary: 'Gives the error #NULL!, to mark a case that has no answer.',
  notes: 'The result is an error, not a blank.',
  parameters: [],
  returns: 'any',
  examples: [['NULL()', '#NULL!']],
  run: () => fail('#NULL!', 'the formula marks this case as having no answer.'),
});

export const NA = define({
  summary: 'Gives the error #N/A, to mark a value as not available.',
  status: 'extended',
  parameters: [],
  returns: 'any',
  examples: [['NA()', '#N/A']],
  run: () => fail('#N/A', 'the formula marks this value as not available.'),
});
