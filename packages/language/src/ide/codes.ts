import { cycle } from '../calculator/cycle.js';
import { TABLE_CODES } from '../calculator/lookups/faults.js';
import { unusedFormula, unusedInput } from '../calculator/unused.js';
import { calculatorCode } from '../diagnostics/calculator.js';
import type { DiagnosticCode } from '../diagnostics/diagnostic.js';
import { evaluation } from '../rules/evaluation.js';
import { formulaScriptRules } from '../rules/formulascript.js';
import { ragicRules } from '../rules/ragic.js';
import { VERIFY_CODES } from '../verify/codes.js';

export interface CodeGroup {
  readonly title: string;
  /** The dialect of the examples. */
  readonly dialect: 'formulascript' | 'ragic';
  readonly codes: readonly DiagnosticCode[];
}

const isShared = ({ code }: DiagnosticCode): boolean => formulaScriptRules.some((rule) => rule.code === code);

/** Every diagnostic code, once, in the order of the manual. */
export const CODE_GROUPS: readonly CodeGroup[] = [
  { title: 'Formulas', dialect: 'formulascript', codes: [...formulaScriptRules, evaluation] },
  { title: 'Calculators', dialect: 'formulascript', codes: [cycle, calculatorCode, unusedInput, unusedFormula] },
  { title: 'Tables, as the formulas use them', dialect: 'formulascript', codes: TABLE_CODES },
  { title: 'Found by Check Before Publishing', dialect: 'formulascript', codes: VERIFY_CODES },
  { title: 'Ragic only', dialect: 'ragic', codes: ragicRules.filter((rule) => !isShared(rule)) },
];

export const CODES: readonly DiagnosticCode[] = CODE_GROUPS.flatMap(({ codes }) => codes);
