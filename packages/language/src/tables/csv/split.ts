/**
 * Cuts CSV text into rows. The usual libraries give no position for a cell, take one kind of line end a file, and let an
 * unclosed quote swallow the rows below it.
 */
import type { Span } from '../../syntax/tree.js';

export interface CsvRow extends Span {
  /** The line on which it starts, from 1. */
  readonly number: number;
  /** Without their quotes, but with any spaces. */
  readonly cells: readonly string[];
  /** The offset of a quote that nothing closes. The row then ends with its line. */
  readonly openQuote: number | undefined;
}

/** A quoted cell may hold line breaks, so only a limit can tell a stream that its closing quote will never come. */
export const LONGEST_ROW = 1_000_000;

const [LF, CR, SPACE, QUOTE] = [10, 13, 32, 34];

/** Takes text in pieces, and gives each row once it is whole. Offsets are exact only for a text given in one piece. */
export class Splitter {
  private rest = '';
  private line = 1;

  constructor(private readonly separator: string) {}

  /** The characters that wait for the end of their row. */
  get waiting(): number {
    return this.rest.length;
  }

  split(piece: string, isLast: boolean, most = Infinity): CsvRow[] {
    const rows: CsvRow[] = [];
    this.visit(piece, isLast, (row) => rows.push(row) < most);
    return rows;
  }

  /** Hands over one row after another, for as long as `take` gives true. */
  visit(piece: string, isLast: boolean, take: (row: CsvRow) => boolean): void {
    const text = this.rest + piece;
    let at = this.line === 1 && text.startsWith('\ufeff') ? 1 : 0;
    while (at < text.length) {
      const row = readRow(text, at, this.separator, this.line, isLast);
      // A CR at the very end may be half of a CRLF.
      if (!row || (!isLast && row.end >= text.length - (text.charCodeAt(row.end) === CR ? 1 : 0))) break;
      this.line += 1 + row.breaks;
      at = row.end + (text.charCodeAt(row.end) === CR && text.charCodeAt(row.end + 1) === LF ? 2 : 1);
      if (!take(row)) break;
    }
    this.rest = text.slice(at);
  }
}

/** A row of a whole text, read again. */
export function rowAt(text: string, { start, number }: Pick<CsvRow, 'start' | 'number'>, separator: string): CsvRow {
  return readRow(text, start, separator, number, true) as CsvRow;
}

/** Where each cell of a row stands, without the spaces around it. */
export function cellSpans(text: string, row: Pick<CsvRow, 'start' | 'number'>, separator: string): Span[] {
  const spans: Span[] = [];
  readRow(text, row.start, separator, row.number, true, spans);
  return spans.map(({ start, end }) => {
    const written = text.slice(start, end).trimStart();
    return { start: end - written.length, end: end - written.length + written.trimEnd().length };
  });
}

/** Undefined when a quote is open and more text may come. */
function readRow(
  text: string,
  start: number,
  separator: string,
  number: number,
  isLast: boolean,
  spans?: Span[],
): (CsvRow & { breaks: number }) | undefined {
  const divider = separator.charCodeAt(0);
  const cells: string[] = [];
  let openQuote: number | undefined;
  let breaks = 0;
  for (let from = start; ;) {
    let first = from;
    while (text.charCodeAt(first) === SPACE) first++;
    let end = -1;
    if (text.charCodeAt(first) === QUOTE && openQuote === undefined) {
      const close = closingQuote(text, first);
      if (close < 0 && !isLast && text.length - start < LONGEST_ROW) return undefined;
      const after = close < 0 ? -1 : cellEnd(text, close + 1, divider);
      const inside = close < 0 ? '' : text.slice(first + 1, close);
      if (close >= 0 && text.slice(close + 1, after).trim() === '') {
        cells.push(inside.replaceAll('""', '"'));
        breaks += inside.match(/\r\n?|\n/g)?.length ?? 0;
        end = after;
      } else if (close < 0 || cellEnd(text, first, divider) < close) {
        // Not so for `"Big" mug`, whose quotes are part of its text.
        openQuote = first;
      }
    }
    if (end < 0) cells.push(text.slice(from, (end = cellEnd(text, from, divider))));
    spans?.push({ start: from, end });
    if (text.charCodeAt(end) !== divider) return { start, end, number, cells, openQuote, breaks };
    from = end + 1;
  }
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

function cellEnd(text: string, from: number, divider: number): number {
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === divider || code === LF || code === CR) return at;
  }
  return text.length;
}

/** How many cells a row has, up to its last that is not empty. */
export function extentOf({ cells }: CsvRow): number {
  let extent = cells.length;
  while (extent > 0 && (cells[extent - 1] as string).trim() === '') extent--;
  return extent;
}
