import type { Rule } from '../diagnostics/rule.js';
import { ambiguousPrecedence } from './ambiguous-precedence.js';
import { argumentCount } from './argument-count.js';
import { chainedComparison } from './chained-comparison.js';
import { columnRange } from './column-range.js';
import { constantComparison } from './constant-comparison.js';
import { constantCondition } from './constant-condition.js';
import { dateArithmetic } from './date-arithmetic.js';
import { decimalComma } from './decimal-comma.js';
import { duplicateName } from './duplicate-name.js';
import { foreignOperator } from './foreign-operator.js';
import { invisibleCharacter } from './invisible-character.js';
import { joinedLine } from './joined-line.js';
import { leadingEquals } from './leading-equals.js';
import { limit } from './limit.js';
import { misplacedDefinition } from './misplaced-definition.js';
import { missingElse } from './missing-else.js';
import { missingResult } from './missing-result.js';
import { patternCharacters } from './pattern-characters.js';
import { percentAdded } from './percent-added.js';
import { shadowedBranch } from './shadowed-branch.js';
import { shadowedBuiltin } from './shadowed-builtin.js';
import { smartQuote } from './smart-quote.js';
import { translateSpreadsheetWord } from './spreadsheet-words.js';
import { syntax } from './syntax.js';
import { typeMismatch } from './type-mismatch.js';
import { typedCriterion } from './typed-criterion.js';
import { unaryPlus } from './unary-plus.js';
import { unconfirmedFunction } from './unconfirmed-function.js';
import { undeclaredInput } from './undeclared-input.js';
import { unknownFunctionWith } from './unknown-function.js';
import { unknownName } from './unknown-name.js';
import { unusedResult } from './unused-result.js';
import { usedBeforeDefined } from './used-before-defined.js';
import { uselessGuard } from './useless-guard.js';

export const formulaScriptRules: readonly Rule[] = [
  syntax,
  leadingEquals,
  smartQuote,
  foreignOperator,
  decimalComma,
  missingResult,
  misplacedDefinition,
  duplicateName,
  usedBeforeDefined,
  unknownName,
  unknownFunctionWith(translateSpreadsheetWord),
  argumentCount,
  typeMismatch,
  limit,
  ambiguousPrecedence,
  unaryPlus,
  joinedLine,
  chainedComparison,
  percentAdded,
  constantComparison,
  constantCondition,
  shadowedBranch,
  missingElse,
  typedCriterion,
  uselessGuard,
  columnRange,
  unusedResult,
  unconfirmedFunction,
  shadowedBuiltin,
  dateArithmetic,
  patternCharacters,
  invisibleCharacter,
  undeclaredInput,
];
