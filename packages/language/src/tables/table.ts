import { calculatorError } from '../diagnostics/calculator.js';
import type { SpanDiagnostic } from '../diagnostics/diagnostic.js';
import type { Span } from '../syntax/tree.js';
import { columnLetters } from '../types/parts.js';
import { quoted } from '../values/display.js';
import { Num } from '../values/number.js';
import type { Value } from '../values/value.js';
import { surveyColumn } from './csv/column.js';
import { hasContent, isTotalRow, layoutOf, shapeError } from './csv/layout.js';
import { notationsFor } from './csv/notation.js';
import { readNumeral } from './csv/numeral.js';
import { cellSpans, extentOf, Splitter, type CsvRow } from './csv/split.js';
import { textOf } from './csv/text.js';

export interface Table {
  readonly headers: readonly string[];
  /** Where each header stands in the file. */
  readonly headerSpans: readonly Span[];
  /** Each as long as the headers. An empty cell is blank. */
  readonly rows: readonly (readonly Value[])[];
  /** Where a cell of `rows` stands in the file, and the number that a spreadsheet gives its row. */
  placeOf(row: number, column: number): Span & { readonly rowNumber: number };
  /** With offsets in the file. A table with an error among them is not calculated with. */
  readonly diagnostics: readonly SpanDiagnostic[];
}

/** A mistake in the whole file shows in every row, and the first few say it all. */
const MOST_DIAGNOSTICS = 50;
/** As many as a spreadsheet has. */
const MOST_COLUMNS = 16_384;
const MOST_CELLS = 5_000_000;

/** A CSV file as people save it. What could be read in two ways is a problem, never a guess. */
export function readTable(text: string): Table {
  const { separator, header } = layoutOf(text);
  if (text.startsWith('PK\x03\x04') || text.startsWith('ÐÏ\x11à'))
    return unreadable('This is a workbook, not a CSV file. In the spreadsheet program, save it as CSV.');
  if (!header) return unreadable('This table is empty. It needs a header row, with its rows below.');
  if (header.cells.length > MOST_COLUMNS) return unreadable('This table is past the limit of 16,384 columns.');

  const diagnostics: SpanDiagnostic[] = [];
  const report = (place: () => Span, message: string): void => {
    if (diagnostics.length < MOST_DIAGNOSTICS) diagnostics.push(calculatorError(place(), message));
  };
  const fits = (row: CsvRow): boolean => {
    const [error, quote] = [shapeError(row, header, separator), row.openQuote];
    if (error)
      report(() => (quote === undefined ? row : { start: quote, end: quote + 1 }), `Row ${row.number} ${error}`);
    return !error;
  };
  const body = gather(text, separator, header, fits);
  if (!body) return unreadable('This table is past the limit of 5,000,000 cells.');
  const { starts, numbers, last } = body;
  const width = body.columns.length;
  const headers = header.cells.slice(0, width).map(textOf);
  const notations = notationsFor(separator);
  const readers = body.columns.map((cells, column) => surveyColumn(cells, column, notations));
  const placeOf: Table['placeOf'] = (row, column) => {
    const [start, number] = [starts[row] as number, numbers[row] as number];
    return { ...(cellSpans(text, { start, number }, separator)[column] ?? { start, end: start }), rowNumber: number };
  };
  const rows = starts.map((_, index) =>
    readers.map((read, column): Value => {
      const cell = body.columns[column]?.[index] as string;
      if (cell === '') return null;
      return read(index, (cause) => {
        const name = headers[column] ? quoted(headers[column]) : columnLetters(column);
        report(() => placeOf(index, column), `Row ${numbers[index]}, column ${name}: ${quoted(cell)} ${cause}`);
      });
    }),
  );

  if (last && isTotalRow(last) && endsWithSums(rows))
    report(() => last, `Row ${last.number} adds up the rows above it, and would count as one of them. Remove it.`);
  const warn = (message: string): void =>
    void diagnostics.push({ ...calculatorError(header, `Row ${header.number} ${message}`), severity: 'warning' });
  if (looksLikeData(headers)) warn('is taken as the header, but it looks like data. Add column names above it.');
  else if (body.isEmpty) warn('is the header, and there are no rows below it.');
  diagnostics.sort((a, b) => a.start - b.start);
  return { headers, headerSpans: cellSpans(text, header, separator).slice(0, width), rows, placeOf, diagnostics };
}

/** The rows below the header, by column. Little else is kept of a row, as a table may have a million. */
interface Body {
  readonly columns: string[][];
  /** The offset and the number of each row. */
  readonly starts: number[];
  readonly numbers: number[];
  last?: CsvRow;
  /** There is no row at all, not even one that does not fit. */
  isEmpty: boolean;
}

/** Undefined past the limit of cells. */
function gather(text: string, separator: string, header: CsvRow, fits: (row: CsvRow) => boolean): Body | undefined {
  const columns = Array.from({ length: extentOf(header) }, (): string[] => []);
  const body: Body = { columns, starts: [], numbers: [], isEmpty: true };
  const hasHeader = fits(header);
  let isWithinLimit = true;
  new Splitter(separator).visit(text, true, (row) => {
    if (row.number <= header.number || !hasContent(row)) return true;
    body.isEmpty = false;
    if (!hasHeader || !fits(row)) return hasHeader;
    const width = Math.max(columns.length, extentOf(row));
    isWithinLimit = width * (body.starts.length + 1) <= MOST_CELLS;
    if (!isWithinLimit) return false;
    while (columns.length < width) columns.push(body.starts.map(() => ''));
    columns.forEach((cells, column) => cells.push(row.cells[column]?.trim() ?? ''));
    body.starts.push(row.start);
    body.numbers.push(row.number);
    body.last = row;
    return true;
  });
  return isWithinLimit ? body : undefined;
}

function unreadable(message: string): Table {
  const start = { start: 0, end: 0, rowNumber: 1 };
  return {
    headers: [],
    headerSpans: [],
    rows: [],
    placeOf: () => start,
    diagnostics: [calculatorError(start, message)],
  };
}

/** A grid of prices may have quantities as its headers, but then a name or nothing in its corner. */
function looksLikeData(headers: readonly string[]): boolean {
  const isPrice = (header: string): boolean => /\p{Sc}|[.,]\d\d$/u.test(header) && readNumeral(header) !== undefined;
  return headers.every(readNumeral) || (headers[0] !== '' && headers.some(isPrice));
}

function endsWithSums(rows: readonly (readonly Value[])[]): boolean {
  const above = rows.slice(0, -1);
  return (rows.at(-1) ?? []).some((total, column) => {
    if (!(total instanceof Num) || above.length < 2) return false;
    const sum = above.reduce((sofar, { [column]: cell }) => (cell instanceof Num ? sofar.plus(cell) : sofar), Num.ZERO);
    return Math.abs(sum.toNumber() - total.toNumber()) < 0.01;
  });
}
