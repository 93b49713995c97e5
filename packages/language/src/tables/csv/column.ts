import type { Value } from '../../values/value.js';
import { readDate } from './dates.js';
import type { Notations } from './notation.js';
import { isCode, readNumeral, type Numeral } from './numeral.js';
import { isMarkedAsText, textOf } from './text.js';

/** Gives the value of a column's cell, by its row. `doubt` is told the end of a sentence about a cell that has none. */
export type ColumnReader = (row: number, doubt: (cause: string) => void) => Value;

/** What people and programs write where a value is missing. */
const STAND_IN = /^(?:[-–—?]+|n\.?\/?a\.?|nan|null|none|tb[acd]|[+-]?inf(?:inity)?|#[A-Z/0]+[!?]?)$/i;
/** An article number, a postcode with letters, or a size. */
const CODE_WORD = /^(?:[A-Z]+[ -]?\d[A-Z\d -]*|\d?X*[SML]|\d{5}-\d{4})$/;
const MOST_SHARED = 4096;
const AS_TEXT = "If the column is meant as text, put a ' before one of its numbers.";

/**
 * Decides what a column holds from all its cells, and notes its clues to the file's notation. Read no column before all
 * have been through here.
 */
export function surveyColumn(cells: readonly string[], column: number, notations: Notations): ColumnReader {
  const asText: ColumnReader = (row) => textOf(cells[row] as string);
  const filled = cells.filter((cell) => cell !== '');
  if (filled.some(isMarkedAsText)) return asText;
  if (filled.every((cell) => /^(true|false)$/i.test(cell))) return (row) => cells[row]?.toLowerCase() === 'true';

  const numerals = readEach(cells, readNumeral);
  if (holdsNumbers(cells, numerals)) return numberReader(cells, numerals, column, notations);

  const dates = readEach(cells, readDate);
  const [count, meant] = [dates.filter(Boolean).length, filled.filter((cell) => !STAND_IN.test(cell)).length];
  if (count <= meant / 2) return asText;
  for (const readings of dates) if (readings) notations.dates.note(column, readings);
  return (row, doubt) => {
    const readings = dates[row];
    const stray = `is no date, but the rest of its column are. Write a date or leave it empty.`;
    return valueOrDoubt(readings ? notations.dates.pick(column, readings) : stray, doubt);
  };
}

/** Prices and dates repeat down a column, and cells that share a value save both time and memory. */
function readEach<T>(cells: readonly string[], read: (cell: string) => T | undefined): (T | undefined)[] {
  const known = new Map<string, T>();
  return cells.map((cell) => {
    const value = known.size > 0 ? known.get(cell) : undefined;
    if (value) return value;
    const fresh = read(cell);
    if (fresh && known.size < MOST_SHARED) known.set(cell, fresh);
    return fresh;
  });
}

function holdsNumbers(cells: readonly string[], numerals: readonly (Numeral | undefined)[]): boolean {
  const numbers = cells.filter((_, row) => numerals[row]);
  const words = cells.filter((cell, row) => cell !== '' && !numerals[row] && !STAND_IN.test(cell));
  if (numbers.length === 0) return false;
  const areAmounts = numbers.some((cell) => /[.,%\p{Sc}]/u.test(cell));
  if (areAmounts) return numbers.length >= words.length;
  if (numbers.some(isCode) || (words.length > 0 && words.every((word) => CODE_WORD.test(word)))) return false;
  return numbers.length > words.length;
}

function numberReader(
  cells: readonly string[],
  numerals: readonly (Numeral | undefined)[],
  column: number,
  { numbers }: Notations,
): ColumnReader {
  for (const numeral of numerals) if (numeral) numbers.note(column, numeral.readings);
  const unit = numerals.find((numeral) => numeral?.unit)?.unit ?? '';
  return (row, doubt) => {
    const numeral = numerals[row];
    if (!numeral)
      return valueOrDoubt(`is no number, in a column of numbers. Write a number or leave it empty. ${AS_TEXT}`, doubt);
    if (isCode(cells[row] as string))
      return valueOrDoubt(`looks like a code, in a column of amounts. ${AS_TEXT}`, doubt);
    return valueOrDoubt(unitError(numeral, unit) ?? numbers.pick(column, numeral.readings), doubt);
  };
}

/** Why a number does not go with the unit that its column has. */
export function unitError({ unit, readings }: Numeral, usual: string): string | undefined {
  if (unit === usual || usual === '') return undefined;
  if (unit !== '') return `is in ${unit}, but its column is in ${usual}. Use one unit in a column.`;
  if (usual !== '%' || (readings[0] ?? readings[1])?.isZero()) return undefined;
  return 'has no % sign, but others in its column do. Write them all alike.';
}

function valueOrDoubt(picked: Value, doubt: (cause: string) => void): Value {
  if (typeof picked !== 'string') return picked;
  doubt(picked);
  return null;
}
