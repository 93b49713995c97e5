import type { Rule } from '../diagnostics/rule.js';
import { isFieldName } from '../syntax/fields.js';
import { argumentCount } from './argument-count.js';
import { chainedComparison } from './chained-comparison.js';
import { constantCondition } from './constant-condition.js';
import { decimalCommaRule } from './decimal-comma.js';
import { invisibleCharacter } from './invisible-character.js';
import { leadingEquals } from './leading-equals.js';
import { limit } from './limit.js';
import { percentAdded } from './percent-added.js';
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
import { unconfirmedFunction } from './ragic/unconfirmed-function.js';
import { unknownFunction } from './ragic/unknown-function.js';
import { unknownName } from './ragic/unknown-name.js';
import { shadowedBranch } from './shadowed-branch.js';
import { smartQuote } from './smart-quote.js';
import { syntax } from './syntax.js';
import { undeclaredInputRule } from './undeclared-input.js';

export const ragicRules: readonly Rule[] = [
  syntax,
  leadingEquals,
  smartQuote,
  foreignOperator,
  // Nothing says that the platform reads `1_000`.
  decimalCommaRule(
    '',
    'A comma always separates arguments. Write decimals with a point, and thousands without a separator.',
  ),
  unknownName,
  unknownFunction,
  // Only built-ins can be called.
  { ...argumentCount, example: 'ROUND()', formula: undefined },
  typeMismatch,
  {
    ...limit,
    explanation: 'The formula is too long, too deeply nested or too much work. Split it over several fields.',
    example: undefined,
  },
  ambiguousPrecedence,
  {
    ...chainedComparison,
    explanation: '`1<A1<10` does not test a range: it compares the 1 or 0 of `1<A1` with 10, which is always true.',
    example: 'IF(1<A1<10,5,8)',
  },
  { ...percentAdded, example: 'A1*1+0.21' },
  constantComparison,
  constantCondition,
  shadowedBranch,
  unconfirmedFunction,
  invisibleCharacter,
  undeclaredInputRule('A1*2', isFieldName),
  functionCase,
  rangeOperator,
  multiSelectReference,
  todayInIf,
  mixedSubtables,
  lookupLists,
  missingRaw,
  powerOperands,
];
