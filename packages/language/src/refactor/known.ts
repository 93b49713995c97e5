/** Which operations cannot fail, given what is known of their operands. */
import { fixedValue } from '../analysis/constants.js';
import { choiceOf, computationOf } from '../analysis/operations.js';
import { calledBuiltin } from '../analysis/analysis.js';
import { meaningOf, type Source } from '../analysis/source.js';
import { outcomesOf, type Choice } from '../functions/flow.js';
import { acceptsCount } from '../functions/signature.js';
import { divides, type Computation } from '../functions/traits.js';
import { infixOf } from '../operators/operator.js';
import type { Binary, Call, Expression } from '../syntax/tree.js';
import { numbersOf } from '../types/declared.js';
import { Num } from '../values/number.js';

/** What a part that cannot fail is known to give. An `amount` is anything that * takes: also a date, or digits in a text. */
export type Known = 'number' | 'amount' | 'text' | 'value';

type Lookup = (node: Expression) => Known | undefined;
type Computations = ReadonlySet<Computation | undefined>;

/** These give a number for any numbers. */
const NEVER_FAIL: Computations = new Set([
  ...(['negate', 'as-number', 'percent', 'absolute', 'sign'] as const),
  ...(['minimum', 'maximum', 'sum', 'average', 'median'] as const),
]);
/** These do for any number and a fixed, ordinary count of digits or step. */
const ROUNDINGS: Computations = new Set([
  ...(['round-nearest', 'round-up', 'round-down', 'round-floor'] as const),
  ...(['ceiling-multiple', 'multiple-above', 'multiple-below'] as const),
]);
/** A higher power of a large amount could pass the largest number. */
const HIGHEST_POWER = 10;
const MOST_DIGITS = 1_000;

const isAmount = (known: Known | undefined): boolean => known === 'number' || known === 'amount';
const isSingle = (known: Known | undefined): boolean => known !== undefined && known !== 'value';

/** Undefined if it may fail, and for a name, which has no parts. */
export function fromItsParts(node: Expression, known: Lookup, source: Source): Known | undefined {
  const { analysis } = source;
  const choice = choiceOf(analysis, node);
  if (choice) return ofChoice(choice, known);
  switch (node.kind) {
    case 'literal':
      return node.value instanceof Num ? 'number' : typeof node.value === 'string' ? 'text' : 'value';
    case 'group':
      return known(node.inner);
    case 'function':
      return 'value';
    case 'unary':
      if (computationOf(analysis, node) === 'not') return known(node.operand) && 'value';
      return NEVER_FAIL.has(computationOf(analysis, node)) && isAmount(known(node.operand)) ? 'number' : undefined;
    case 'binary':
      return ofBinary(node, known, source);
    case 'array':
      return node.items.every(known) ? 'value' : undefined;
    case 'template':
      return node.parts.every((part) => typeof part === 'string' || isSingle(known(part))) ? 'text' : undefined;
    case 'call':
      return ofCall(node, known, source);
    default:
      return undefined;
  }
}

function ofChoice(choice: Choice<Expression>, known: Lookup): Known | undefined {
  const testsHold = choice.arms.every(({ test }) =>
    test.kind === 'key'
      ? isSingle(known(test.subject)) && isSingle(known(test.argument))
      : test.kind !== 'position' && known(test.argument),
  );
  const outcomes = outcomesOf(choice).map((outcome) =>
    'argument' in outcome ? known(outcome.argument) : outcome.kind === 'boolean' ? 'value' : undefined,
  );
  if (!testsHold || outcomes.includes(undefined)) return undefined;
  if (outcomes.every((each) => each === outcomes[0])) return outcomes[0];
  return outcomes.every(isAmount) ? 'amount' : 'value';
}

function ofCall(node: Call, known: Lookup, source: Source): Known | undefined {
  const { args } = node;
  const builtin = calledBuiltin(source.analysis, node);
  if (!builtin || !acceptsCount(builtin, args.length) || !args.every(known)) return undefined;
  const { computes } = builtin;
  if (computes === 'array' || computes === 'not') return 'value';
  if (args.length === 0 || args.some((argument) => known(argument) !== 'number')) return undefined;
  const [, second, third] = args;
  if (NEVER_FAIL.has(computes)) return 'number';
  if (divides(builtin)) return second && isNeverZero(second, source) ? 'number' : undefined;
  if (!ROUNDINGS.has(computes) || third) return undefined;
  const fixed = second ? fixedNumber(second, source) : 1;
  const isOrdinary = fixed >= 0 && fixed <= MOST_DIGITS && (fixed > 0 || computes !== 'ceiling-multiple');
  return isOrdinary ? 'number' : undefined;
}

function ofBinary(node: Binary, known: Lookup, source: Source): Known | undefined {
  const [left, right] = [known(node.left), known(node.right)];
  const operator = infixOf(source.analysis.operators, node);
  const { family, computes } = operator;
  // Nothing is known of an operator that does not say what it computes.
  if (!left || !right || !computes) return undefined;
  if (family === 'logic') return 'value';
  if (family === 'equality') return isSingle(left) && isSingle(right) ? 'value' : undefined;
  if (family === 'join') return isSingle(left) && isSingle(right) ? 'text' : undefined;
  if (!isAmount(left) || !isAmount(right)) return undefined;
  // Two texts cannot be ordered, and a date can leave the calendar.
  if (family === 'order') return left === 'number' || right === 'number' ? 'value' : undefined;
  if (computes === 'add' || computes === 'subtract')
    return left === 'number' && right === 'number' ? 'number' : undefined;
  if (computes === 'power') {
    const power = fixedNumber(node.right, source);
    return Number.isInteger(power) && power >= 1 && power <= HIGHEST_POWER ? 'number' : undefined;
  }
  return computes === 'multiply' || (divides(operator) && isNeverZero(node.right, source)) ? 'number' : undefined;
}

/** NaN for what is no fixed number. One that a float cannot hold exactly is none either. */
function fixedNumber(node: Expression, source: Source): number {
  const value = fixedValue(source, node);
  return value instanceof Num && Num.of(value.toNumber()).equals(value) ? value.toNumber() : NaN;
}

function isNeverZero(divisor: Expression, start: Source): boolean {
  const value = fixedValue(start, divisor);
  if (value instanceof Num) return !value.isZero();
  const { node, source } = meaningOf(start, divisor);
  const binding = node.kind === 'name' ? source.analysis.bindingOf(node) : undefined;
  const declared = binding?.kind === 'outside' ? binding.declared : undefined;
  if (!declared) return false;
  // An input with a minimum cannot be left empty, and neither can a choice.
  return numbersOf(declared)?.every((each) => !each.isZero()) ?? (declared.range?.min?.sign() ?? 0) > 0;
}
