import { argumentCount } from './argument-count.js';
import { decimalComma } from './decimal-comma.js';
import { duplicateName } from './duplicate-name.js';
import { foreignOperator } from './foreign-operator.js';
import { invisibleCharacter } from './invisible-character.js';
import { joinedLine } from './joined-line.js';
import { leadingEquals } from './leading-equals.js';
import { limit } from './limit.js';
import { misplacedDefinition } from './misplaced-definition.js';
import { missingResult } from './missing-result.js';
import type { Rule } from './rule.js';
import { smartQuote } from './smart-quote.js';
import { syntax } from './syntax.js';
import { undeclaredInput } from './undeclared-input.js';
import { unknownFunction } from './unknown-function.js';
import { unknownName } from './unknown-name.js';
import { usedBeforeDefined } from './used-before-defined.js';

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
  unknownFunction,
  argumentCount,
  limit,
  joinedLine,
  invisibleCharacter,
  undeclaredInput,
];
