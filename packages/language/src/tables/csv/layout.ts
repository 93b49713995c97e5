import { binaryKindOf } from '../../files/decode.js';
import { readDate } from './dates.js';
import { readNumeral } from './numeral.js';
import { extentOf, Splitter, type CsvRow } from './split.js';

export interface CsvLayout {
  readonly separator: string;
  /** None in a file with nothing in it, or with nothing in the row that was stated. */
  readonly header: CsvRow | undefined;
  /** The titles above the header. */
  readonly above: readonly CsvRow[];
  /** The first rows below it. */
  readonly below: readonly CsvRow[];
}

/** Likeliest first, for a file that would split either way: beside the other two, commas are often part of the cells. */
const SEPARATORS = ['\t', ';', ','];
const SAMPLE_ROWS = 200;
export const MOST_TITLES = 30;

/**
 * Finds the separator and the header from the start of a file. A caller may know the header's row number, or which names
 * to expect: the row with most of those is then the header.
 */
export function layoutOf(head: string, hint?: number | ((name: string) => boolean)): CsvLayout {
  const declared = /^\ufeff?"?sep=([^\r\n"])"?[,;\t ]*(?:[\r\n]|$)/i.exec(head)?.[1];
  const [stated, isKnown] = typeof hint === 'number' ? [hint] : [undefined, hint];
  const trial = (separator: string): CsvLayout & { known: number; fit: number } => {
    const sample = new Splitter(separator).split(head, true, SAMPLE_ROWS + (stated ?? 0)).slice(declared ? 1 : 0);
    const rows = sample.filter(hasContent);
    const names = rows.slice(0, MOST_TITLES).map(({ cells }) => (isKnown ? cells.filter(isKnown).length : 0));
    const known = Math.max(0, ...names);
    const found = stated ? rows.findIndex(({ number }) => number === stated) : undefined;
    const index = found ?? (known > 0 ? names.indexOf(known) : headerIndex(rows));
    const [above, below] = [rows.slice(0, index), rows.slice(index + 1)];
    return { separator, header: rows[index], above, below, known, fit: index < 0 ? 0 : fitOf(rows.slice(index)) };
  };
  const trials = (declared ? [declared] : SEPARATORS).map(trial);
  const best = trials
    .filter((each) => each.fit > 0 || each === trials.at(-1) || widthOf(each.header) > 1)
    .reduce((sofar, each) => ((each.known - sofar.known || each.fit - sofar.fit) > 0 ? each : sofar));
  // A bar is more often inside a cell, so it separates only where nothing else does.
  const barred = declared || widthOf(best.header) > 1 ? undefined : trial('|');
  return barred && barred.fit > 1 && barred.known >= best.known ? barred : best;
}

/** Why a text is no CSV at all, as the end of a sentence about its file. */
export function whyNotCsv(head: string): string | undefined {
  const kind = binaryKindOf(head);
  const start = head.slice(0, 1000);
  if (kind === 'workbook') return 'is a workbook, not a CSV file. In the spreadsheet program, save it as CSV.';
  if (kind) return `is a ${kind}, not a CSV file.`;
  if (/^\s*(\[\s*([{["\]]|-?[\d.]+\s*,)|\{\s*["}])/.test(start))
    return 'is JSON, not CSV. It needs a header row, and a line for each row below it.';
  if (/^\s*(<(\?xml|!doctype|html|table)\b|\{\\rtf)/i.test(start))
    return 'is a web page or a document, not a CSV file. Open it in a spreadsheet program, and save it as CSV.';
  // eslint-disable-next-line no-control-regex
  return /[\0-\x08]{3}/.test(start) && !/^[^\0]*[,;\t][^\0]*[\r\n]/.test(start)
    ? 'holds no text. Save it as CSV, in UTF-8.'
    : undefined;
}

/** An empty row has none, and neither has a rule of dashes, or the fence around a table that was copied from a chat. */
export function hasContent(row: CsvRow): boolean {
  const isRule = (cell: string): boolean => /^(:?(-{3,}|={3,}|_{3,}):?)?$/.test(cell.trim());
  return (
    extentOf(row) > 0 &&
    !row.cells.every(isRule) &&
    !(row.cells.length === 1 && /^```\w*\s*$/.test(row.cells[0] as string))
  );
}

function widthOf(row: CsvRow | undefined): number {
  return row ? filled(row).length : 0;
}

export function filled({ cells }: CsvRow): string[] {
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
