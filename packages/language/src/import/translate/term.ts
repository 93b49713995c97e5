/** A translated expression, with what is known of its value. What is known decides how plainly it can be written. */

import type { Expression } from '../../syntax/tree.js';
import type { Constant } from '../workbook/book.js';

export const NUMBER = 1;
/** A number to Excel, and a date here. */
export const DATE = 2;
/** Text of one character or more. */
export const TEXT = 4;
/** `""`, which Excel does not take for an empty cell. */
export const EMPTY = 8;
export const BOOLEAN = 16;
/** An empty cell, as a blank. */
export const BLANK = 32;
/** An empty cell, as `""`. No term is both this and `EMPTY`. */
export const UNFILLED = 64;
/** An error that is kept as text, since one real error would spoil its whole list. */
export const KEPT_ERROR = 128;

export const NUMERIC = NUMBER | DATE;
export const ANY_TEXT = TEXT | EMPTY;
export const NO_ENTRY = BLANK | UNFILLED;

/** Whether it can be an error: never; in every row or in none; in some rows. */
export const [NEVER, AS_A_WHOLE, BY_ROW] = [0, 1, 2];

/** For a list, `kinds`, `values` and `isLong` speak of its items. */
export interface Term {
  readonly expression: Expression;
  readonly kinds: number;
  readonly fails: number;
  /** The variables of the loops around it that it uses. */
  readonly free: readonly string[];
  /** All that it can be, if that is known. An empty cell is null. */
  readonly values?: readonly (Constant | null)[];
  /** It is a list, and `values` are its items in order. */
  readonly isFixed?: boolean;
  /** It may have more digits than the 15 that Excel writes. */
  readonly isLong?: boolean;
  readonly isNonZero?: boolean;
  /** It is a number that is never below this. */
  readonly least?: number;
  /** It is a position, from 1 up to this. */
  readonly atMost?: number;
  /** It is a cell, whose text a sum skips. */
  readonly isCell?: boolean;
  /** It is `""` only if one of these cells is. */
  readonly emptyOnlyIf?: readonly string[];
  /** It is a whole column of a table. One with both numbers and words is all text in the table itself. */
  readonly column?: { readonly table: string; readonly index: number; readonly isMixed: boolean };
  /** The cells that it lists, and a name for them. */
  readonly origin?: { readonly stem: string; readonly address: string };
  /** A pasted formula reads it from outside, so it is taken to be what its place asks for. */
  readonly isUnknown?: boolean;
}

const MOST_VALUES = 200;

export const may = (term: Term, kinds: number): boolean => (term.kinds & kinds) !== 0;
export const isOnly = (term: Term, kinds: number): boolean => (term.kinds & ~kinds) === 0;
export const varies = (term: Term): boolean => term.free.length > 0;
export const kindsOf = (terms: readonly Term[]): number => terms.reduce((kinds, term) => kinds | term.kinds, 0);
export const assumed = (term: Term, kinds: number): Term =>
  term.isUnknown ? { ...term, kinds, isUnknown: false } : term;

/** The lowest number that it can be, as far as that is known. */
export function leastOf({ least, values }: Term): number {
  const areNumbers = values?.length && values.every((value) => typeof value === 'number');
  return least ?? (areNumbers ? values.reduce((low, value) => Math.min(low, value), Infinity) : -Infinity);
}

/** 0, if none of them is below that. */
export const notNegative = (...terms: Term[]): 0 | undefined =>
  terms.every((term) => leastOf(term) >= 0) ? 0 : undefined;

/** Its one value, if it is written out. */
export function constantOf(term: Term | undefined): Constant | undefined {
  const isWritten = term?.expression.kind === 'literal' || term?.expression.kind === 'unary';
  return isWritten && term.values?.length === 1 ? (term.values[0] ?? undefined) : undefined;
}

/** Something made from parts. It can fail by itself if there are `risks`: the parts whose values decide that. */
export function derived(
  expression: Expression,
  kinds: number,
  parts: readonly Term[],
  risks: readonly Term[] = [],
): Term {
  let fails = risks.length === 0 ? NEVER : risks.some(varies) ? BY_ROW : AS_A_WHOLE;
  let free: readonly string[] = [];
  let isLong = false;
  for (const part of parts) {
    fails = Math.max(fails, part.fails);
    if (varies(part)) free = free.length === 0 ? part.free : [...new Set([...free, ...part.free])];
    isLong ||= part.isLong === true;
  }
  return { expression, kinds, fails, free, isLong: isLong && (kinds & NUMBER) !== 0 };
}

export function valuesOf(terms: readonly Term[]): Term['values'] {
  const all = new Set<Constant | null>();
  for (const { values } of terms) {
    if (!values || values.length > MOST_VALUES || all.size > MOST_VALUES) return undefined;
    for (const value of values) all.add(value);
  }
  return [...all];
}

/** One of `results`, as `choosers` decide. Only that one is worked out. */
export function chosen(expression: Expression, choosers: readonly Term[], results: readonly Term[]): Term {
  const term = derived(expression, kindsOf(results), [...choosers, ...results]);
  const isPartial = choosers.some(varies) && results.some(({ fails }) => fails);
  return {
    ...term,
    fails: isPartial ? BY_ROW : term.fails,
    values: valuesOf(results),
    least: results.reduce((low, result) => Math.min(low, leastOf(result)), Infinity),
    isLong: results.some(({ isLong }) => isLong),
    isUnknown: results.every(({ isUnknown }) => isUnknown),
  };
}
