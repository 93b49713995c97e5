import { formulaScriptFunctions } from '../../packages/language/src/functions/formulascript.js';
import { ragicFunctions } from '../../packages/language/src/functions/ragic.js';

/** The tests that hold for every built-in run over each of these. */
export const CATALOGUES = [
  { dialect: 'formulascript', catalogue: formulaScriptFunctions },
  { dialect: 'ragic', catalogue: ragicFunctions },
];
