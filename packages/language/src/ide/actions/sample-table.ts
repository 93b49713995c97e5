import { columnLetters } from '../../types/parts.js';

const MOST_COLUMNS = 100;

/** A spreadsheet would run a cell that starts like a formula. */
const isHarmless = (text: string): boolean => !/^[=+@\t\r]|^-\D/.test(text);
const cell = (text: string): string => (/[",;\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/**
 * A CSV file to start from. Each column holds the `keys` that formulas look for in it, and the first otherwise holds
 * `number`, the sample of any number, so that a lookup finds a row.
 */
export function sampleTable(
  lastColumn: number,
  keys: readonly (readonly [column: number, values: readonly string[]])[],
  number: number,
): string {
  const width = Math.min(Math.max(1, lastColumn) + 1, MOST_COLUMNS);
  const columns = Array.from({ length: width }, (_, position) => [
    ...new Set(keys.flatMap(([column, values]) => (column === position ? values.filter(isHarmless) : []))),
  ]);
  const lengths = columns.map(({ length }) => length);
  const height = Math.max(...lengths) || 2;
  const rows = Array.from({ length: height }, (_, row) =>
    columns.map((values, position) =>
      cell(values[row % values.length] ?? String(position === 0 ? row * number || 1 : position + row)),
    ),
  );
  return [columns.map((_, position) => `Column ${columnLetters(position)}`), ...rows]
    .map((row) => `${row.join(',')}\n`)
    .join('');
}
