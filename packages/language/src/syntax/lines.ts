import { countUpTo } from './syntax.js';
import type { Span } from './tree.js';

/** As in the language server protocol: from 0, in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Edit extends Span {
  readonly text: string;
}

/** Converts between offsets and positions. A line ends with LF, CRLF or CR. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    const plain = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
    for (let end = plain.indexOf('\n'); end >= 0; end = plain.indexOf('\n', end + 1)) this.starts.push(end + 1);
  }

  get count(): number {
    return this.starts.length;
  }

  position(offset: number): Position {
    const line = Math.max(0, countUpTo(this.starts, (start) => start <= offset) - 1);
    return { line, character: offset - (this.starts[line] as number) };
  }

  range({ start, end }: Span): Range {
    return { start: this.position(start), end: this.position(end) };
  }

  /** A position past the end of its line, or of the text, counts as that end. */
  offset({ line, character }: Position): number {
    const { start, end } = this.span(Math.max(0, line));
    return Math.min(start + Math.max(0, character), end);
  }

  /** A line without its line break. */
  span(line: number): Span {
    const start = this.starts[line] ?? this.text.length;
    const next = this.starts[line + 1];
    if (next === undefined) return { start, end: this.text.length };
    return { start, end: next - (this.text.startsWith('\r\n', next - 2) && next - 2 >= start ? 2 : 1) };
  }
}

/** The line break that a text uses. */
export function lineBreakOf(text: string): string {
  // Beside other line breaks, a lone carriage return is left over from converting a file twice.
  return /\r?\n/.exec(text)?.[0] ?? (text.includes('\r') ? '\r' : '\n');
}

/** Applies edits that do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [edited, done] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    edited += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return edited + text.slice(done);
}

/** Editors disagree on the order of edits that touch, so those become one. */
export function merged(edits: readonly Edit[]): Edit[] {
  const all: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = all.at(-1);
    if (last?.end === edit.start)
      all[all.length - 1] = { start: last.start, end: edit.end, text: last.text + edit.text };
    else all.push(edit);
  }
  return all;
}

/** A span in one file of a calculator. */
export interface FileSpan extends Span {
  readonly file: string;
}
