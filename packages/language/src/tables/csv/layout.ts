import { readDate } from './dates.js';
import { readNumeral } from './numeral.js';
import { extentOf, Splitter, type CsvRow } from './split.js';

export interface CsvLayout {
  readonly separator: string;
  /** None in a file with nothing in it. The rows above it are titles. */
  readonly header: CsvRow | undefined;
}

/** Likeliest first, for a file that would split either way: beside the other two, commas are often part of the cells. */
const SEPARATORS = ['\t', ';', ','];
const SAMPLE_ROWS = 200;
const MOST_TITLES = 30;

/**
 * Finds the separator and the header from the start of a file. A caller that knows which names to expect passes
 * `isKnown`, and the row with most of them is the header.
 */
export function layoutOf(head: string, isKnown?: (name: string) => boolean): CsvLayout {
  const declared = /^\ufeff?"?sep=([^\r\n"])"?[,;\t ]*(?:[\r\n]|$)/i.exec(head)?.[1];
  const trials = (declared ? [declared] : SEPARATORS).map((separator) => {
    const sample = new Splitter(separator).split(head, true, SAMPLE_ROWS).slice(declared ? 1 : 0);
    const rows = sample.filter(hasContent);
    const names = rows.slice(0, MOST_TITLES).map(({ cells }) => (isKnown ? cells.filter(isKnown).length : 0));
    const known = Math.max(0, ...names);
    const index = known > 0 ? names.indexOf(known) : headerIndex(rows);
    return { separator, header: rows[index], known, fit: fitOf(rows.slice(index)) };
  });
  const usable = trials.filter((trial) => trial.fit > 0 || trial === trials.at(-1) || widthOf(trial.header) > 1);
  return usable.reduce((best, trial) => ((trial.known - best.known || trial.fit - best.fit) > 0 ? trial : best));
}

/** An empty row has none, and neither has the fence around a table that was copied from a chat. */
export function hasContent(row: CsvRow): boolean {
  return extentOf(row) > 0 && !(row.cells.length === 1 && /^```\w*\s*$/.test(row.cells[0] as string));
}

function widthOf(row: CsvRow | undefined): number {
  return row ? filled(row).length : 0;
}

function filled({ cells }: CsvRow): string[] {
  return cells.map((cell) => cell.trim()).filter((cell) => cell !== '');
}

/** How well a separator explains the header and the rows below it. A header that it does not split speaks against it. */
function fitOf(rows: readonly CsvRow[]): number {
  if (!rows[0] || extentOf(rows[0]) < 2) return 0;
  const points = rows.map((row) => (row.cells.length < 2 || row.openQuote !== undefined ? -2 : 1));
  return Math.max(
    0.5,
    points.reduce((sum, each) => sum + each, 0),
  );
}

function isWordy(row: CsvRow | undefined): boolean {
  return row !== undefined && filled(row).every((cell) => !readNumeral(cell) && !readDate(cell));
}

/** Skipping a true header would lose a row of data unnoticed, so rows count as titles only on good evidence. */
function headerIndex(rows: readonly CsvRow[]): number {
  const usual = usualWidth(rows);
  const gapAfter = (index: number): boolean => (rows[index + 1]?.number ?? 0) > (rows[index]?.number ?? 0) + 1;
  const isTitle = (row: CsvRow): boolean => extentOf(row) === 1;
  const isNote = (row: CsvRow): boolean => /^#.*:|:$/.test(filled(row)[0] ?? '') && widthOf(row) <= 2;
  // A grid of prices may leave its corner empty.
  const isNarrow = (row: CsvRow): boolean => widthOf(row) + (row.cells[0]?.trim() === '' ? 1 : 0) < usual;

  const index = rows.findIndex(
    (row, at) =>
      !isNarrow(row) &&
      !(isNote(row) && usual > 1 && (gapAfter(at) || !isWordy(row) || isWordy(rows[at + 1]))) &&
      !(!isWordy(row) && gapAfter(at) && isWordy(rows[at + 1])),
  );
  if (usual === 1) return gapAfter(0) && isWordy(rows[1]) && rows.length > 2 && !isWordy(rows[2]) ? 1 : 0;
  if (index <= 0 || index > MOST_TITLES) return 0;
  const below = rows.slice(index + 1);
  if (below.filter(({ cells }) => cells.length < 2).length > below.length / 2) return 0;
  const onlyTitles = rows.slice(0, index).every((row) => isTitle(row) || isNote(row));
  const convincing = isWordy(rows[index])
    ? onlyTitles || gapAfter(index - 1) || !below.every(isWordy)
    : onlyTitles && (gapAfter(index - 1) || usual > 2);
  return convincing ? index : 0;
}

/** The commonest number of filled cells, among the rows that have more than one. */
function usualWidth(rows: readonly CsvRow[]): number {
  const counts = new Map<number, number>();
  for (const width of rows.map(widthOf)) if (width > 1) counts.set(width, (counts.get(width) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 1;
}

/** Why a row's cells cannot be matched with the header's, as the end of a sentence about the row. */
export function shapeError(row: CsvRow, header: CsvRow, separator: string): string | undefined {
  if (row.openQuote !== undefined)
    return 'has a quote that is never closed. Close it, or write "" for a quote inside quotes.';
  if (row.cells.length === header.cells.length) return undefined;
  const [has, wanted] = [row.cells.length, extentOf(header)];
  const cells = (count: number): string =>
    `has ${count} ${count === 1 ? 'cell' : 'cells'}, but the header has ${wanted}.`;
  const name = separator === '\t' ? 'tab' : `"${separator}"`;
  if (has < wanted) return `${cells(has)} Keep the ${name} before a cell that is empty.`;
  if (extentOf(row) <= (has > header.cells.length ? wanted : has)) return undefined;
  return `${cells(extentOf(row))} Put quotes around a cell that has a ${name} in it.`;
}

/** Whether a row starts with the word that a spreadsheet's row of totals has. */
export function isTotalRow(row: CsvRow): boolean {
  return /^(grand |sub)?(totals?|sum|summe|gesamt|totaal|totale):?$/i.test(filled(row)[0] ?? '');
}
