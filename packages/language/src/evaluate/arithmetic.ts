/**
 * The short ways for a choice and for operators on ordinary numbers, which mean the same in every dialect. Each has a
 * closure of its own in the source, since the JavaScript engine optimizes a closure for what passes through it.
 */
import type { Computation } from '../functions/traits.js';
import { ORDERS } from '../operators/operator.js';
import { isTrue } from '../values/convert.js';
import { Num } from '../values/number.js';
import type { Value } from '../values/value.js';
import type { Frame, Step } from './run.js';

/** A side of an operator. Most sides are a number or a name, which can be had without a call. */
interface Operand {
  readonly step: Step;
  readonly constant: Num | undefined;
  /** Its place among the named values or the arguments, or -1. */
  readonly slot: number;
  readonly local: number;
}

/** The dialect's own operation, for any other values. */
export type LongWay = (left: Value, right: Value, frame: Frame) => Value;

function valueOf(operand: Operand, frame: Frame): Value {
  if (operand.constant !== undefined) return operand.constant;
  if (operand.local >= 0) return frame.locals[operand.local] as Value;
  const read = operand.slot >= 0 ? frame.named[operand.slot] : undefined;
  return read !== undefined && read instanceof Num ? read : operand.step(frame);
}

type ShortWay = (left: Operand, right: Operand, longWay: LongWay) => Step;

function sum(direction: 1 | -1): ShortWay {
  return (left, right, longWay) => (frame) => {
    const a = valueOf(left, frame);
    const b = valueOf(right, frame);
    return (a instanceof Num && b instanceof Num && a.quickSum(b, direction)) || longWay(a, b, frame);
  };
}

const product: ShortWay = (left, right, longWay) => (frame) => {
  const a = valueOf(left, frame);
  const b = valueOf(right, frame);
  return (a instanceof Num && b instanceof Num && a.quickProduct(b)) || longWay(a, b, frame);
};

const quotient: ShortWay = (left, right, longWay) => (frame) => {
  const a = valueOf(left, frame);
  const b = valueOf(right, frame);
  return (a instanceof Num && b instanceof Num && a.quickQuotient(b)) || longWay(a, b, frame);
};

/** Takes what the comparison gives when its left side is below, equal to and above its right. */
function comparison([below, equal, above]: readonly [boolean, boolean, boolean]): ShortWay {
  return (left, right, longWay) => (frame) => {
    const a = valueOf(left, frame);
    const b = valueOf(right, frame);
    const order = a instanceof Num && b instanceof Num ? a.quickOrder(b) : NaN;
    return order < 0 ? below : order > 0 ? above : order === 0 ? equal : longWay(a, b, frame);
  };
}

const SHORT_WAYS: Readonly<Partial<Record<Computation, ShortWay>>> = {
  add: sum(1),
  subtract: sum(-1),
  multiply: product,
  divide: quotient,
  ...Object.fromEntries(Object.entries(ORDERS).map(([computes, orders]) => [computes, comparison(orders)])),
};

function operandOf(step: Step): Operand {
  return { step, constant: step.constant, slot: step.slot ?? -1, local: step.local ?? -1 };
}

/** The step for an operator that has a short way. */
export function arithmetic(
  computes: Computation | undefined,
  left: Step,
  right: Step,
  longWay: LongWay,
): Step | undefined {
  return computes && SHORT_WAYS[computes]?.(operandOf(left), operandOf(right), longWay);
}

/** `?:`, and a complete `IF`, which is too common to pay for arguments that are put off. */
export function choice(condition: Step, whenTrue: Step, whenFalse: Step): Step {
  const [first, second] = [operandOf(whenTrue), operandOf(whenFalse)];
  return (frame) => {
    const test = condition(frame);
    return valueOf(test === true || (test !== false && isTrue(test)) ? first : second, frame);
  };
}
