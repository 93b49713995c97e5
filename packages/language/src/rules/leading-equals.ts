import { replace, type Rule } from '../diagnostics/rule.js';

export const leadingEquals: Rule = {
  code: 'leading-equals',
  severity: 'error',
  explanation: 'A spreadsheet starts a formula with `=`. Here the formula stands alone.',
  example: '=12 * 2',
  parseError(parseError, context) {
    context.report(parseError, 'A formula does not start with = here. Remove it.', [
      replace(parseError, '', 'Remove the =', true),
    ]);
  },
};
