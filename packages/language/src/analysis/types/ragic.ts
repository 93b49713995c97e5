/** What Ragic's operators make of types. They convert freely, so only words and written-out arrays are refused. */
import { spelled } from '../../functions/ragic/loose.js';
import type { Binary, Unary } from '../../syntax/tree.js';
import { A_NUMBER, A_SINGLE_VALUE, NOT_BOTH_TEXT } from './operators.js';
import { ANYTHING, either, isOnly, mayBe, NOTHING, ofKind, type Type } from './type.js';
import type { Invocation, Refuse, Typing } from './typing.js';

const NUMBER = ofKind('number');

function isNoNumber(type: Type): boolean {
  if (isOnly(type, 'array')) return true;
  const isWord = (value: unknown): boolean => typeof value === 'string' && value !== '' && !spelled(value);
  return isOnly(type, 'text') && type.values?.every(isWord) === true;
}

function unary({ operator, operand: node }: Unary, operand: Type, refuse: Refuse): Type {
  if (operator === 'raw') return operand;
  if (operator === '!') return ofKind('boolean');
  return operator !== 'length' && isNoNumber(operand) ? refuse(node, operand, A_NUMBER) : NUMBER;
}

function binary(node: Binary, left: Type, right: Type, refuse: Refuse): Type {
  const refused = (fails: (type: Type) => boolean, wanted: string): Type | undefined =>
    fails(left) ? refuse(node.left, left, wanted) : fails(right) ? refuse(node.right, right, wanted) : undefined;
  const mayJoin = mayBe(left, 'text') || mayBe(right, 'text');
  const moved = mayBe(left, 'date') || mayBe(right, 'date') || mayJoin ? either(NUMBER, ofKind('date')) : NUMBER;
  switch (node.operator) {
    case '&&':
    case '||':
      return either(left, right);
    case '&':
      return ofKind('text');
    case '=':
    case '<>':
      return refused((type) => isOnly(type, 'array'), A_SINGLE_VALUE) ?? ofKind('boolean');
    case '<':
    case '<=':
    case '>':
    case '>=': {
      // An empty field can be put in order with any text, so only a number or a date that is no field rules text out.
      const isAmount = (type: Type): boolean => !type.declared && isOnly(type, 'number', 'date');
      const fails = (type: Type): boolean =>
        isNoNumber(type) && (isOnly(type, 'array') || [left, right].some(isAmount));
      return refused(fails, NOT_BOTH_TEXT) ?? ofKind('boolean');
    }
    case '+':
      if (isSurelyText(left) || isSurelyText(right)) return ofKind('text');
      return mayJoin ? either(moved, ofKind('text')) : (refused(isNoNumber, A_NUMBER) ?? moved);
    case '-':
      return refused(isNoNumber, A_NUMBER) ?? moved;
    default:
      return refused(isNoNumber, A_NUMBER) ?? NUMBER;
  }
}

/** A text field is not, as it may be empty, and then counts as 0 beside a number. */
export function isSurelyText(type: Type): boolean {
  return isOnly(type, 'text') && !type.declared;
}

/** The declaration is dropped by `either`, so a field among the values adds the blank that it may be. */
function chosen(values: readonly Type[]): Type {
  return values.reduce((all, type) => either(all, type.declared ? either(type, ofKind('blank')) : type), NOTHING);
}

export const ragicTyping: Typing = {
  binary,
  unary,
  results: new Map<string, (call: Invocation) => Type>([
    ['IF', ({ args }) => (args.length < 3 ? ANYTHING : chosen(args.slice(1)))],
    ['IFS', ({ args }) => chosen(args.filter((_, index) => index % 2 === 1))],
  ]),
};
