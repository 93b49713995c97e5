import { reportAsWorded, type Rule } from '../diagnostics/rule.js';

export const limit: Rule = {
  code: 'limit',
  severity: 'error',
  explanation:
    'The formula is too long, too deeply nested or too much work. Split it into intermediate results or files.',
  example: 'SUM(RANGE(1, 5_000_000))',
  parseError: reportAsWorded,
};
