import { reportAsWorded, type Rule, type StatementContext } from '../diagnostics/rule.js';
import { reportUnclosed } from './closing-bracket.js';
import { checkReassignment } from './foreign-names.js';
import { reportUnquotedWords } from './unquoted-option.js';

export const syntax: Rule = {
  code: 'syntax',
  severity: 'error',
  explanation: 'The formula cannot be read: a bracket or a quote is never closed, or a value or a comma is missing.',
  example: 'ROUND(12.345, 2',
  parseError(parseError, context) {
    const own = 'statement' in context ? (context as StatementContext) : undefined;
    if (!own || !(reportUnclosed(parseError, own) || reportUnquotedWords(parseError, own)))
      reportAsWorded(parseError, context);
  },
  statement: checkReassignment,
};
