/** What the real evaluator makes of a draft, and conditions that single out what it saw. */
import { Calculation } from '../../../packages/language/src/calculator/calculation.js';
import { DateValue } from '../../../packages/language/src/values/date.js';
import { Num } from '../../../packages/language/src/values/number.js';
import { isArray, isError } from '../../../packages/language/src/values/value.js';
import { isMiss } from '../../../packages/language/src/verify/builtins.js';
import { Misses } from '../../../packages/language/src/verify/tracers.js';

/** Undefined for a point that the requirements rule out. The tracer is told only of the others. */
export function calculationAt(calculator, point, tracer) {
  const plain = new Calculation(calculator, point);
  if (!calculator.conditions.requires.every((requirement) => plain.holds(requirement))) return undefined;
  return tracer ? new Calculation(calculator, point, tracer) : plain;
}

export const withInput = (point, name, value) => ({ ...point, inputs: new Map(point.inputs).set(name, value) });

/** An error, or the blank of a lookup that found nothing. */
export function fails(calculator, name, { point, calculation }) {
  const result = calculation.resultOf(name);
  if (isError(result) || !isMiss(result, calculator.formula(name).dialect)) return isError(result);
  const misses = new Misses(calculator);
  return misses.behind(name, new Calculation(calculator, point, misses).resultOf(name)) !== undefined;
}

export const numbersIn = (result) =>
  isArray(result) ? result.flatMap(numbersIn) : result instanceof Num ? [result] : [];

/** A condition that is likely to hold just where an expression has this value. */
export function having(draft, expression, value) {
  if (value instanceof Num) return `${expression} = ${draft.literal(value)}`;
  if (value instanceof DateValue) {
    const day = draft.literal(value.toDayNumber());
    return `AND(${expression} >= ${day}, ${expression} <= ${day})`;
  }
  if (value === null) return `ISBLANK(${expression})`;
  if (typeof value === 'boolean') return value ? expression : `NOT(${expression})`;
  if (typeof value === 'string' && !/[\\\n]/.test(value)) return `${expression} = ${draft.literal(value)}`;
  if (isError(value)) return draft.isRagic ? 'true' : `${value.code === '#N/A' ? 'ISNA' : 'ISERROR'}(${expression})`;
  if (!isArray(value)) return 'true';
  if (draft.isRagic) return `${expression}.length = ${value.length}`;
  const at = draft.random.below(value.length || 1);
  const item = value.length > 0 ? having(draft, `FIRST(SLICE(${expression}, ${at}))`, value[at]) : 'true';
  return `AND(LEN(${expression}) = ${value.length}, ${item})`;
}

/** A condition that holds at a point, and at few others. */
export function pinned(draft, { calculation }, except) {
  const names = [...draft.inputs.keys(), ...[...draft.columns.keys()].slice(0, 1)].filter((name) => name !== except);
  return `AND(true${names.map((name) => `, ${having(draft, name, calculation.read(name))}`).join('')})`;
}

/** A little above or below a number, as calculator.json can hold it. */
export function nudged(value, direction) {
  const number = value.toNumber();
  return Number((number + direction * Math.max(Math.abs(number) * 1e-7, 1e-7)).toPrecision(12));
}
