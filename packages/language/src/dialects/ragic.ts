import { ragicTyping } from '../analysis/types/ragic.js';
import { ragicOperators } from '../evaluate/ragic/operators.js';
import type { Dialect } from '../formula/dialect.js';
import { ragicFunctions } from '../functions/ragic.js';
import { ragicRules } from '../rules/ragic.js';
import { parseRagicText } from '../syntax/ragic-text.js';
import { parseRagic, ragicPrecedence } from '../syntax/ragic.js';

export const ragic: Dialect = {
  id: 'ragic',
  extension: '.ragic',
  parse: parseRagic,
  platformReadsComments: false,
  precedence: ragicPrecedence,
  operators: ragicOperators,
  typing: ragicTyping,
  fields: { keepsEmpty: true, timeUnit: 60, columns: true },
  catalogue: ragicFunctions,
  rules: ragicRules,
};

/** A description field: text with Ragic formulas in it. */
export const ragicText: Dialect = { ...ragic, id: 'ragic-text', extension: '.ragictext', parse: parseRagicText };
