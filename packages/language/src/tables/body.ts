/** The rows below the header, by column, without the notes and the repeated headers among them. */
import { filled, hasContent, shapeError } from './csv/layout.js';
import { readDate } from './csv/dates.js';
import { readNumeral } from './csv/numeral.js';
import { extentOf, Splitter, type CsvRow } from './csv/split.js';
import { isStandIn, isTotalWord } from './csv/words.js';
import { leftOut, question, removal, type LeftOut, type TableDiagnostic } from './question.js';

/** Little is kept of a row, as a table may have a million. */
export interface Body {
  /** Trimmed. */
  readonly columns: string[][];
  /** The offset and the number of each row. */
  readonly starts: number[];
  readonly numbers: number[];
  /** The indexes of the rows that have an empty line above them. */
  readonly afterGaps: Set<number>;
  readonly leftOut: LeftOut[];
  /** About the rows that do not fit the header. */
  readonly errors: TableDiagnostic[];
}

export interface Source {
  readonly text: string;
  readonly separator: string;
  /** The row that gives the shape of the others. */
  readonly header: CsvRow;
  /** The number of the first row of data. */
  readonly from: number;
  /** Whether the calculator looks for this text, which is then a key and no note. */
  readonly isKey: (text: string) => boolean;
}

const MOST_CELLS = 5_000_000;
/** A mistake in the whole file shows in every row, and the first few say it all. */
export const MOST_DIAGNOSTICS = 50;
const MOST_NOTES = 30;
const NOTE_MARK = /^(?:[*※†]|# |(?:notes?|nb|hinweis|remarque|nota|примечание|[備备][註注考]|[註注]|비고)\s*[:：])/iu;

const isValue = (cell: string): boolean => readNumeral(cell) !== undefined || readDate(cell) !== undefined;
/** In scripts without spaces, about two characters make a word. */
const wordsIn = (text: string): number =>
  text.match(/[\u2e80-\u9fff]{1,2}|[\u0e00-\u0e7f]{1,5}|[^\s\u2e80-\u9fff]+/g)?.length ?? 0;

/** One text in the first cell; a sentence that its commas have cut up; or `Valid until:` and a value. */
function couldBeNote({ cells, openQuote }: CsvRow, separator: string): boolean {
  const first = cells[0]?.trim() ?? '';
  if (first === '' || openQuote !== undefined) return false;
  for (let column = 1; column < cells.length; column++) {
    const cell = cells[column] as string;
    if (cell === '' || cell.trim() === '') continue;
    const goesOn = (separator === ',' && /^ \p{L}/u.test(cell)) || (column === 1 && /[:：]$/.test(first));
    if (!goesOn || readNumeral(cell.trim()) || isStandIn(cell.trim())) return false;
  }
  return !isValue(first);
}

/** An item whose price is empty looks much the same, so a note must read like one. `keys` are the last cells above it. */
function isNote(row: CsvRow, header: CsvRow, keys: readonly string[], standsApart: boolean): boolean {
  const text = filled(row).join(' ');
  const words = wordsIn(text);
  if (keys.length === 0) return false;
  if (NOTE_MARK.test(text) && !keys.some((key) => NOTE_MARK.test(key))) return true;
  if (keys.every(isValue)) return words > 2 || (standsApart && !/\d/.test(text));
  if (extentOf(header) < 2) return false;
  if (filled(row).length > 1)
    return standsApart && (words > 5 || /[:：]$/.test(filled(row)[0] ?? '')) && !header.cells[1]?.startsWith(' ');
  const longest = Math.max(...keys.map(wordsIn));
  if (row.cells.length < extentOf(header))
    return standsApart || (words > 2 && !/ [\d.,]+$/.test(text)) || (words > 3 && words > longest + 1);
  return standsApart ? words > 2 && words > longest : words > 3 && words > longest + 2;
}

/** Undefined past the limit of cells. */
export function gather({ text, separator, header, from, isKey }: Source): Body | undefined {
  const columns = Array.from({ length: extentOf(header) }, (): string[] => []);
  const body: Body = { columns, starts: [], numbers: [], afterGaps: new Set(), leftOut: [], errors: [] };
  const fits = (row: CsvRow): boolean => {
    const [error, quote] = [shapeError(row, header, separator), row.openQuote];
    if (!error || body.errors.length >= MOST_DIAGNOSTICS) return !error;
    const fixes = row !== header && quote === undefined && row.cells.length === 1 ? [removal(text, row)] : [];
    body.errors.push(
      question(quote === undefined ? row : { start: quote, end: quote + 1 }, `Row ${row.number} ${error}`, [], fixes),
    );
    return false;
  };
  if (!fits(header)) return body;

  let isWithinLimit = true;
  const add = (row: CsvRow, isAfterGap: boolean): void => {
    if (!fits(row)) return;
    const width = Math.max(columns.length, extentOf(row));
    isWithinLimit &&= width * (body.starts.length + 1) <= MOST_CELLS;
    if (!isWithinLimit) return;
    while (columns.length < width) columns.push(body.starts.map(() => ''));
    columns.forEach((cells, column) => cells.push(row.cells[column]?.trim() ?? ''));
    if (isAfterGap) body.afterGaps.add(body.starts.length);
    body.starts.push(row.start);
    body.numbers.push(row.number);
  };
  const names =
    from > header.number && filled(header).length > 1 && !filled(header).every(isValue) ? filled(header) : [];
  // These are notes only if no other row follows.
  const held: [CsvRow, boolean][] = [];
  let isAfterGap = false;
  new Splitter(separator).visit(text, true, (row) => {
    if (row.number < from) return true;
    if (!hasContent(row)) return (isAfterGap = true);
    if (row.cells[0]?.trim() === names[0] && filled(row).join('\n') === names.join('\n'))
      body.leftOut.push(leftOut(row, 'header'));
    else if (couldBeNote(row, separator)) {
      if (held.push([row, isAfterGap]) > MOST_NOTES) add(...(held.shift() as [CsvRow, boolean]));
    } else {
      if (held.length > 0) for (const each of held.splice(0)) add(...each);
      add(row, isAfterGap);
    }
    isAfterGap = false;
    return isWithinLimit;
  });

  let standsApart = columns.some((cells) => isTotalWord(cells.at(-1) ?? ''));
  const above = (columns[0] ?? []).slice(-MOST_NOTES).filter((key) => key !== '' && !isTotalWord(key));
  for (const [row, hasGap] of held) {
    standsApart ||= hasGap;
    if (isNote(row, header, above, standsApart) && !isKey(filled(row)[0] ?? '')) {
      body.leftOut.push(leftOut(row, 'note'));
      standsApart = true;
    } else add(row, hasGap);
  }
  return isWithinLimit ? body : undefined;
}
