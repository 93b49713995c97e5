/** How far apart the results of the two arithmetics are. */
import { DateValue } from '../values/date.js';
import { Num } from '../values/number.js';
import { FunctionValue, isArray, isError, RecordValue, type Result } from '../values/value.js';

/** Floats are wrong from about the sixteenth digit, and subtracting moves that forward. */
const NOISE = { absolute: 1e-7, relative: 1e-12 };
const FIGURE = /(-?\d[\d,]*(?:\.\d+)?)/;

function numberGap(decimal: number, float: number): number {
  const gap = Math.abs(decimal - float);
  return gap <= Math.max(NOISE.absolute, NOISE.relative * Math.abs(decimal)) ? 0 : gap;
}

function largestGap<T>(decimal: readonly T[], float: readonly T[], gapOf: (a: T, b: T, at: number) => number): number {
  if (decimal.length !== float.length) return Infinity;
  return decimal.reduce((most, item, at) => Math.max(most, gapOf(item, float[at] as T, at)), 0);
}

/** Two texts that differ only in their figures are as far apart as those are. */
function textGap(decimal: string, float: string): number {
  const amount = (figure: string): number => Number(figure.replaceAll(',', ''));
  return largestGap(decimal.split(FIGURE), float.split(FIGURE), (a, b, at) =>
    a === b ? 0 : at % 2 === 1 ? numberGap(amount(a), amount(b)) : Infinity,
  );
}

/** 0 if they differ by no more than noise in the last digits, and Infinity if not by an amount. */
export function floatGap(decimal: Result, float: Result): number {
  if (decimal === float) return 0;
  if (decimal instanceof Num && float instanceof Num) return numberGap(decimal.toNumber(), float.toNumber());
  // Floats have more digits, and so reach our limit of steps sooner. That says nothing of the platform.
  if (isError(float) && float.code === '#LIMIT!') return 0;
  if (typeof decimal === 'string' && typeof float === 'string') return textGap(decimal, float);
  if (isArray(decimal) && isArray(float)) return largestGap(decimal, float, floatGap);
  if (decimal instanceof RecordValue && float instanceof RecordValue)
    return largestGap([...decimal.fields].flat(), [...float.fields].flat(), floatGap);
  if (decimal instanceof DateValue && float instanceof DateValue)
    return Math.abs(decimal.ms - float.ms) <= 1 ? 0 : Infinity;
  const areAlike =
    (isError(decimal) && isError(float)) || (decimal instanceof FunctionValue && float instanceof FunctionValue);
  return areAlike ? 0 : Infinity;
}

/** A float result without its noise, which would only distract from the difference that matters. */
export function withoutNoise(float: Result): Result {
  if (isArray(float)) return float.map((item) => withoutNoise(item) as typeof item);
  return float instanceof Num ? Num.of(Number(float.toNumber().toPrecision(13))) : float;
}

/** What to show beside a decimal result, if floats give something else. */
export function driftOf(decimal: Result, float: Result): Result | undefined {
  return isError(decimal) || floatGap(decimal, float) === 0 ? undefined : withoutNoise(float);
}

/** Of two columns that are as long, the first row that differs, counted from 1. Of anything else, the whole. */
export function firstDifference(decimal: Result, float: Result): { decimal: Result; float: Result; row?: number } {
  if (!isArray(decimal) || !isArray(float) || decimal.length !== float.length) return { decimal, float };
  const at = decimal.findIndex((item, index) => floatGap(item, float[index] ?? null) > 0);
  return at < 0 ? { decimal, float } : { decimal: decimal[at] ?? null, float: float[at] ?? null, row: at + 1 };
}
