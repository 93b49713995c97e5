import { reportAsWorded, type Rule } from '../diagnostics/rule.js';

export const misplacedDefinition: Rule = {
  code: 'misplaced-definition',
  severity: 'error',
  explanation:
    'Intermediate results come first, each on its own. `:=` cannot stand inside an expression or below the main one.',
  example: 'IF(rush := true, 20, 10)',
  parseError: reportAsWorded,
};
