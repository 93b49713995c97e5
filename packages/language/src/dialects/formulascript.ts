import type { Dialect } from '../formula/dialect.js';
import { formulaScriptFunctions } from '../functions/formulascript.js';
import { formulaScriptOperators } from '../operators/formulascript.js';
import { formulaScriptRules } from '../rules/formulascript.js';
import { formulaScriptReader, parseFormulaScript } from '../syntax/formulascript.js';

const reader = formulaScriptReader(formulaScriptOperators);

export const formulaScript: Dialect = {
  id: 'formulascript',
  extension: '.formula',
  parse: (text, previous) => parseFormulaScript(reader(), text, previous),
  platformReadsComments: true,
  keepsResults: false,

  operators: formulaScriptOperators,
  evaluation: {},
  fields: { keepsEmpty: false, timeUnit: 86_400, columns: false, listsChosen: false },
  catalogue: formulaScriptFunctions,
  rules: formulaScriptRules,
};
