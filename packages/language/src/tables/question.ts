/** What a table's declaration can state, and how the reader asks for it. */
import { calculatorError } from '../diagnostics/calculator.js';
import type { SpanDiagnostic, SpanFix } from '../diagnostics/diagnostic.js';
import type { Span } from '../syntax/tree.js';
import { printable, shorten } from '../values/display.js';
import { filled } from './csv/layout.js';
import type { StatedNotation } from './csv/notation.js';
import type { CsvRow } from './csv/split.js';

export const TOTALS_CHOICES = ['skip', 'keep'] as const;

export interface TableOptions extends StatedNotation {
  /** The platform's label for it. */
  readonly encoding?: string;
  /** The header's row number; false if there is none. */
  readonly header?: number | false;
  readonly blank?: readonly string[];
  /** The letters of the columns that hold text, whatever it looks like. */
  readonly text?: readonly string[];
  readonly totals?: (typeof TOTALS_CHOICES)[number];
}

/** A fix that is made in the declaration. The items of a list are added to those that it has. */
export interface Answer {
  readonly title: string;
  readonly keys: TableOptions;
}

/** Its `fixes` edit the table's own file. */
export interface TableDiagnostic extends SpanDiagnostic {
  readonly answers: readonly Answer[];
}

/** A row that formulas do not get. */
export interface LeftOut {
  readonly number: number;
  readonly excerpt: string;
  readonly what: 'title' | 'header' | 'total' | 'note';
}

/** It is an error, so that no price comes from a guess. */
export function question(
  span: Span,
  message: string,
  answers: readonly Answer[] = [],
  fixes: readonly SpanFix[] = [],
): TableDiagnostic {
  return { ...calculatorError(span, message), answers, fixes };
}

/** A row's cells, for a title or a hover. */
export function excerptOf(row: CsvRow): string {
  return printable(shorten(filled(row).slice(0, 20).join(', '), 40));
}

export function leftOut(row: CsvRow, what: LeftOut['what']): LeftOut {
  return { number: row.number, excerpt: excerptOf(row), what };
}

export function removal(text: string, { start, end, number }: CsvRow): SpanFix {
  const lineBreak = /^(\r\n?|\n)?/.exec(text.slice(end, end + 2))?.[0] ?? '';
  return { title: `Remove row ${number}`, edits: [{ start, end: end + lineBreak.length, text: '' }] };
}
