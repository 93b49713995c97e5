import { formulaScriptFunctions } from '../../packages/language/src/functions/formulascript.js';

/** The tests that hold for every built-in run over each of these. */
export const CATALOGUES = [{ dialect: 'formulascript', catalogue: formulaScriptFunctions }];
