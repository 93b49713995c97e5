import type { Rule } from '../diagnostics/rule.js';
import { invisibleCharacter } from './invisible-character.js';
import { leadingEquals } from './leading-equals.js';
import { argumentCount, chainedComparison, decimalComma, limit, undeclaredInput } from './ragic/adapted.js';
import { ambiguousPrecedence } from './ragic/ambiguous-precedence.js';
import { constantComparison } from './ragic/constant-comparison.js';
import { foreignOperator } from './ragic/foreign-operator.js';
import { functionCase } from './ragic/function-case.js';
import { lookupLists } from './ragic/lookup-lists.js';
import { missingRaw } from './ragic/missing-raw.js';
import { mixedSubtables } from './ragic/mixed-subtables.js';
import { multiSelectReference } from './ragic/multi-select-reference.js';
import { powerOperands } from './ragic/power-operands.js';
import { rangeOperator } from './ragic/range-operator.js';
import { todayInIf } from './ragic/today-in-if.js';
import { typeMismatch } from './ragic/type-mismatch.js';
import { unknownFunction } from './ragic/unknown-function.js';
import { unknownName } from './ragic/unknown-name.js';
import { smartQuote } from './smart-quote.js';
import { syntax } from './syntax.js';

export const ragicRules: readonly Rule[] = [
  syntax,
  leadingEquals,
  smartQuote,
  foreignOperator,
  decimalComma,
  unknownName,
  unknownFunction,
  argumentCount,
  typeMismatch,
  limit,
  ambiguousPrecedence,
  chainedComparison,
  constantComparison,
  invisibleCharacter,
  undeclaredInput,
  functionCase,
  rangeOperator,
  multiSelectReference,
  todayInIf,
  mixedSubtables,
  lookupLists,
  missingRaw,
  powerOperands,
];
