/** Finds the rows of a subtable that meet criteria such as `8`, `">8"` or `'apple'`. */
import { isComparable } from '../../values/compare.js';
import type { Context } from '../../values/context.js';
import { wrongValue } from '../../values/convert.js';
import { fail } from '../../values/error.js';
import type { Value } from '../../values/value.js';
import { oncePerArray, whenReused } from '../arrays/remember.js';
import { positionsByValue } from '../arrays/value-map.js';
import { readingSteps } from '../arrays/work.js';
import { parameterKind, withRole } from '../parameters.js';
import { asQuantity, isEmpty, looselyEqual, looseOrder } from './loose.js';

export interface Criterion {
  readonly test: (cell: Value) => boolean;
  /** The value that a cell must equal, if that is the test. */
  readonly equals?: Value;
}

export type Requirement = readonly [column: readonly Value[], criterion: Criterion];

const OPERATOR = /^(?:<>|!=|<=|>=|==|[<>=])/;

/** As in spreadsheets, an empty row matches an empty criterion and not 0. */
export function equalTo(wanted: Value, context: Context): Criterion {
  const test = (cell: Value): boolean => {
    if (isEmpty(cell) || isEmpty(wanted)) return isEmpty(cell) && isEmpty(wanted);
    return isComparable(cell) && looselyEqual(cell, wanted, context);
  };
  return { test, equals: wanted };
}

function readCriterion(value: Value, name: string, context: Context): Criterion {
  if (!isComparable(value)) wrongValue(name, 'a single value, or text such as ">8"', value);
  context.spend(readingSteps(value));
  const operator = typeof value === 'string' ? OPERATOR.exec(value)?.[0] : undefined;
  if (typeof value !== 'string' || !operator) return equalTo(value, context);

  const operand = value.slice(operator.length);
  const { test } = equalTo(operand, context);
  if (operator === '=' || operator === '==') return { test, equals: operand };
  if (operator === '<>' || operator === '!=') return { test: (cell) => !test(cell) };
  const side = operator.startsWith('>') ? 1 : -1;
  const bound = asQuantity(operand, context) ?? operand;
  return {
    test(cell) {
      const order = isEmpty(cell) ? undefined : looseOrder(cell, bound, context);
      return order === side || (order === 0 && operator.endsWith('='));
    },
  };
}

export const criterion = withRole(
  'criterion',
  parameterKind('any', readCriterion)(
    'criterion',
    'A value or a field to equal, or text that starts with =, !=, <, <=, > or >=, such as ">8".',
  ),
);

/** Values that are loosely equal have one key. */
function keyOf(value: Value, context: Context): Value {
  return isEmpty(value) ? null : (asQuantity(value, context) ?? value);
}

const keysOf = oncePerArray((column, context) => column.map((cell) => keyOf(cell, context)));
const indexOf = whenReused((column, context) => positionsByValue(keysOf(column, context), context));

/** The rows that meet every requirement, in order. A column that is searched again gets an index. */
export function matchingRows(requirements: readonly Requirement[], context: Context): number[] {
  let candidates: readonly number[] | undefined;
  for (const [column, { equals }] of requirements) {
    const index = equals === undefined ? undefined : indexOf(column, context);
    const rows = index && (index.get(keyOf(equals ?? null, context), context) ?? []);
    if (rows && rows.length < (candidates?.length ?? Infinity)) candidates = rows;
  }
  candidates ??= requirements[0]?.[0].map((_, row) => row) ?? [];
  context.spend(3 * candidates.length * requirements.length);
  return candidates.filter((row) => requirements.every(([column, { test }]) => test(column[row] ?? null)));
}

export function checkOneSubtable([first, ...others]: readonly (readonly Value[])[]): void {
  const other = others.find(({ length }) => length !== first?.length);
  if (!other) return;
  fail('#VALUE!', `its columns must belong to one subtable, but they have ${first?.length} and ${other.length} rows.`);
}
