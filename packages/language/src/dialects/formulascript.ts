import { formulaScriptTyping } from '../analysis/types.js';
import { formulaScriptOperators } from '../evaluate/operators.js';
import type { Dialect } from '../formula/dialect.js';
import { formulaScriptFunctions } from '../functions/formulascript.js';
import { formulaScriptRules } from '../rules/formulascript.js';
import { formulaScriptPrecedence, parseFormulaScript } from '../syntax/formulascript.js';

export const formulaScript: Dialect = {
  id: 'formulascript',
  extension: '.formula',
  parse: parseFormulaScript,
  platformReadsComments: true,
  precedence: formulaScriptPrecedence,
  operators: formulaScriptOperators,
  typing: formulaScriptTyping,
  fields: { keepsEmpty: false, timeUnit: 86_400, columns: false },
  catalogue: formulaScriptFunctions,
  rules: formulaScriptRules,
};
