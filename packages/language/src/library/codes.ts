import { cycle } from '../calculator/cycle.js';
import { calculatorFault } from '../calculator/problems.js';
import { evaluation } from '../rules/evaluation.js';
import { formulaScriptRules } from '../rules/formulascript.js';
import { ragicRules } from '../rules/ragic.js';
import type { Explained } from '../rules/rule.js';
import { VERIFY_CODES } from '../rules/verify.js';

export interface CodeGroup {
  readonly title: string;
  /** The dialect of the examples. */
  readonly dialect: 'formulascript' | 'ragic';
  readonly codes: readonly Explained[];
}

const isShared = ({ code }: Explained): boolean => formulaScriptRules.some((rule) => rule.code === code);

/** Every diagnostic code, once, in the order of the manual. */
export const CODE_GROUPS: readonly CodeGroup[] = [
  { title: 'Formulas', dialect: 'formulascript', codes: [...formulaScriptRules, evaluation] },
  { title: 'Calculators', dialect: 'formulascript', codes: [cycle, calculatorFault] },
  { title: 'Found by verify', dialect: 'formulascript', codes: VERIFY_CODES },
  { title: 'Ragic only', dialect: 'ragic', codes: ragicRules.filter((rule) => !isShared(rule)) },
];

export const CODES: readonly Explained[] = CODE_GROUPS.flatMap(({ codes }) => codes);
