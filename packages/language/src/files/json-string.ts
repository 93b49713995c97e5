/** Between a text and its spelling inside the quotes of a JSON string, where one character may take up to six. */
import { countUpTo } from '../syntax/syntax.js';
import type { Span } from '../syntax/tree.js';

export interface JsonString {
  /** What lies between its quotes, in the file. */
  readonly inside: Span;
  /** From offsets in the text to offsets in the file. */
  inFile<T extends Span>(span: T): T;
  /** The reverse. An offset within an escape counts as the start of its character. */
  offsetIn(offset: number): number;
}

/** One character of the text, or else a faulty escape, which the parser leaves out. */
const PIECE = /(\\u[\dA-Fa-f]{4}|\\["\\/bfnrt]|[^\\"])|\\u[\dA-Fa-f]*|\\[^]?/gy;

/** `string` is one of `file`, with its quotes. The closing one may be missing, as it is while someone types. */
export function jsonString(file: string, string: Span): JsonString {
  const start = string.start + 1;
  const starts: number[] = [];
  let end = start;
  for (const [piece, character] of file.slice(start, string.end).matchAll(PIECE)) {
    if (character !== undefined) starts.push(end);
    end += piece.length;
  }
  return {
    inside: { start, end },
    inFile: (span) => ({ ...span, start: starts[span.start] ?? end, end: starts[span.end] ?? end }),
    offsetIn: (offset) => (offset >= end ? starts.length : Math.max(countUpTo(starts, (at) => at <= offset) - 1, 0)),
  };
}

/** A text as it must be written between the quotes. */
export function escaped(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}
