import { isComparable } from '../../values/compare.js';
import type { Context } from '../../values/context.js';
import { wrongValue } from '../../values/convert.js';
import { DateValue } from '../../values/date.js';
import type { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';
import { isEqual, type Test } from '../arrays/tests.js';
import { comparingSteps, CONVERSION_STEPS, readingSteps } from '../arrays/work.js';
import { parameterKind, withRole } from '../parameters.js';
import { numberIn, quantityOf, type Side } from './search.js';

/** What a cell must be like. The optional parts say what an index may rule out without running the test. */
export interface Criterion {
  readonly test: Test;
  /** Only cells that equal one of these can pass. */
  readonly oneOf?: readonly Value[];
  /** Only numbers at this bound or to one side of it can pass. */
  readonly beyond?: { readonly bound: Num; readonly side: Side };
}

export const CRITERIA_DIFFER = 'In a criterion letter case matters, and * and ? are plain characters, not wildcards.';

const OPERATOR = /^(?:<>|!=|<=|>=|[<>=])/;
/** Whatever spells a number or a date starts like this. */
const MAY_SPELL = /^\s*[-+.\d]/;

export function readCriterion(value: Value, name: string, context: Context): Criterion {
  if (!isComparable(value)) wrongValue(name, 'a single value, or text such as ">=10"', value);
  if (typeof value !== 'string') return equalToAny([value], context);
  context.spend(readingSteps(value) + CONVERSION_STEPS);
  const operator = OPERATOR.exec(value)?.[0] ?? '';
  const operand = value.slice(operator.length);
  if (operator === '' || operator === '=') return equalToAny(readings(operand, operator), context);
  if (operator !== '<>' && operator !== '!=') return ordered(operator, operand, context);
  const { test } = equalToAny(readings(operand, operator), context);
  return { test: (cell) => !test(cell) };
}

export const criterion = withRole(
  'criterion',
  parameterKind('any', readCriterion)(
    'criterion',
    'A value to equal, or text that starts with =, <>, !=, <, <=, > or >=, such as ">=10".',
  ),
);

/** The text itself, and the value that it spells. */
function readings(operand: string, operator: string): Value[] {
  if (operand === '') return ['', null];
  // Behind an operator, a boolean can only be written as text.
  if (operator !== '' && /^(?:true|false)$/i.test(operand)) return [operand, operand.toLowerCase() === 'true'];
  const spelled = MAY_SPELL.test(operand) && (numberIn(operand) ?? DateValue.parse(operand));
  return spelled ? [operand, spelled] : [operand];
}

function equalToAny(oneOf: readonly Value[], context: Context): Criterion {
  const test: Test = (cell) => {
    for (const wanted of oneOf) if (isEqual(cell, wanted, context)) return true;
    return false;
  };
  return { test, oneOf };
}

/** As in spreadsheets, a number is compared only with numbers and dates, and other text only with text. */
function ordered(operator: string, operand: string, context: Context): Criterion {
  const side = operator.startsWith('>') ? 1 : -1;
  const holds = (order: number): boolean => order === side || (order === 0 && operator.endsWith('='));
  const number = numberIn(operand);
  const bound = number ?? DateValue.parse(operand)?.toDayNumber();
  const test: Test = (cell) => {
    context.spend(comparingSteps(cell, bound ?? operand));
    if (!bound) return typeof cell === 'string' && holds(cell === operand ? 0 : cell > operand ? 1 : -1);
    // A table may hold its dates as ISO text.
    const mayBeDate = !number && typeof cell === 'string';
    if (mayBeDate) context.spend(readingSteps(cell) + CONVERSION_STEPS);
    const quantity = quantityOf(mayBeDate ? (DateValue.parse(cell) ?? null) : cell);
    return quantity !== undefined && holds(quantity.compare(bound));
  };
  return number ? { test, beyond: { bound: number, side } } : { test };
}
