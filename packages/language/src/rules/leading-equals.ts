import { replace, type Rule } from './rule.js';

export const leadingEquals: Rule = {
  code: 'leading-equals',
  severity: 'error',
  explanation: 'A spreadsheet starts a formula with `=`. Here the formula stands alone.',
  example: '=12 * 2',
  slip(slip, place) {
    place.report(slip, 'A formula does not start with = here. Remove it.', [replace(slip, '', 'Remove the =', true)]);
  },
};
