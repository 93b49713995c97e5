import type { Binary, Unary } from '../../syntax/tree.js';
import { isSame } from '../../values/compare.js';
import { spelledNumber } from '../../values/convert.js';
import { Num } from '../../values/number.js';
import {
  constantOf,
  either,
  isOnly,
  mayBe,
  ofKind,
  ofSorts,
  ofTruth,
  ofValues,
  Sort,
  SORTS_OF,
  truthOf,
  within,
  type Type,
} from './type.js';
import type { Refuse } from './typing.js';

export const A_NUMBER = 'a number';
export const WRITABLE = 'text, a number or a date';
export const A_SINGLE_VALUE = 'a single value';
/** What is wanted when both sides of `<` are text. */
export const NOT_BOTH_TEXT = 'a number or a date';

export const COMPOUND = Sort.array | Sort.record | Sort.function;

function spellsNumber(value: Num | string): boolean {
  try {
    return value instanceof Num || spelledNumber(value) !== undefined;
  } catch {
    // Too large a number is another error than #VALUE!.
    return true;
  }
}

function isNoNumber(type: Type): boolean {
  if (type.sorts === 0 || type.sorts & (Sort.number | SORTS_OF.date)) return false;
  return !(type.sorts & Sort.figures) || type.values?.some(spellsNumber) === false;
}

export function unaryType({ operator, operand: node }: Unary, operand: Type, refuse: Refuse): Type {
  if (operator === '!') return ofTruth(opposite(truthOf(operand)));
  if (isNoNumber(operand)) return refuse(node, operand, A_NUMBER);
  const constant = constantOf(operand);
  return operator === '-' && constant instanceof Num ? ofValues([constant.negated()]) : ofKind('number');
}

export function opposite(truth: boolean | undefined): boolean | undefined {
  return truth === undefined ? undefined : !truth;
}

export function binaryType(node: Binary, left: Type, right: Type, refuse: Refuse): Type {
  const refused = (fails: (type: Type) => boolean, wanted: string): Type | undefined =>
    fails(left) ? refuse(node.left, left, wanted) : fails(right) ? refuse(node.right, right, wanted) : undefined;
  switch (node.operator) {
    case '&&':
    case '||':
      return either(left, right);
    case '&':
      return refused((type) => within(type, COMPOUND | SORTS_OF.boolean), WRITABLE) ?? joined([left, right]);
    case '=':
    case '<>': {
      const same = sameness(left, right);
      const truth = node.operator === '=' ? same : opposite(same);
      return refused((type) => within(type, COMPOUND), A_SINGLE_VALUE) ?? ofTruth(truth);
    }
    case '<':
    case '<=':
    case '>':
    case '>=':
      if (isOnly(left, 'text') && isOnly(right, 'text')) return refuse(node, left, NOT_BOTH_TEXT);
      return refused(isNoNumber, A_NUMBER) ?? ofTruth(ordering(node.operator, left, right));
    case '+':
    case '-':
      return refused(isNoNumber, A_NUMBER) ?? sum(node.operator, left, right);
    default:
      return refused(isNoNumber, A_NUMBER) ?? ofKind('number');
  }
}

/** Whether the type of an operation is the same whichever numbers it gets. Only days added to a date matter. */
export function ignoresValues({ operator }: Binary, left: Type, right: Type): boolean {
  if (operator === '+' || operator === '-') return !mayBe(left, 'date') && !mayBe(right, 'date');
  return operator === '*' || operator === '/' || operator === '%' || operator === '^';
}

export function joined(parts: readonly Type[]): Type {
  return parts.some((part) => within(part, Sort.words)) ? ofSorts(Sort.words) : ofKind('text');
}

/** Whether two types hold no values that are equal. A date equals its day number. */
export function neverEqual(left: Type, right: Type): boolean {
  const alike = [Sort.number | SORTS_OF.date, SORTS_OF.text, SORTS_OF.boolean, Sort.blank];
  return left.sorts !== 0 && right.sorts !== 0 && !alike.some((sorts) => left.sorts & sorts && right.sorts & sorts);
}

export function sameness(left: Type, right: Type): boolean | undefined {
  if (neverEqual(left, right)) return false;
  const [a, b] = [constantOf(left), constantOf(right)];
  return a === undefined || b === undefined ? undefined : isSame(a, b);
}

function ordering(operator: string, left: Type, right: Type): boolean | undefined {
  const [a, b] = [constantOf(left), constantOf(right)];
  return a instanceof Num && b instanceof Num ? operator.includes('<=>'.charAt(a.compare(b) + 1)) : undefined;
}

function sum(operator: '+' | '-', left: Type, right: Type): Type {
  const mayBeAmount = (type: Type): boolean => (type.sorts & (Sort.number | Sort.figures)) !== 0;
  const moved = (date: Type, amount: Type): number => {
    if (!mayBe(date, 'date') || !mayBeAmount(amount)) return 0;
    const days = constantOf(amount);
    return days instanceof Num && days.isInteger() ? date.sorts & SORTS_OF.date : SORTS_OF.date;
  };
  const number =
    (mayBeAmount(left) && (mayBeAmount(right) || operator === '-')) || (mayBe(left, 'date') && mayBe(right, 'date'));
  return ofSorts((number ? Sort.number : 0) | moved(left, right) | (operator === '+' ? moved(right, left) : 0));
}
