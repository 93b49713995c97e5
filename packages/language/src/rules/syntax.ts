import { reportAsWorded, type Rule } from '../diagnostics/rule.js';

export const syntax: Rule = {
  code: 'syntax',
  severity: 'error',
  explanation: 'The formula cannot be read: a bracket or a quote is never closed, or a value or a comma is missing.',
  example: 'ROUND(12.345, 2',
  parseError: reportAsWorded,
};
