/** From the engine's offsets to the lines and characters that hosts use. */

import type { Calculator } from '../calculator/calculator.js';
import { linesOf } from '../calculator/diagnostics.js';
import type { FileSpan, Lines, Range } from '../syntax/lines.js';
import type { Span } from '../syntax/tree.js';

export interface FileRange {
  readonly file: string;
  readonly range: Range;
}

export function spanOfRange(lines: Lines, { start, end }: Range): Span {
  return { start: lines.offset(start), end: lines.offset(end) };
}

/** Gives a function that converts spans, and counts the lines of each file only once. */
export function rangeFinder(calculator: Calculator): (span: FileSpan) => FileRange {
  const known = new Map<string, Lines>();
  return (span) => {
    const lines = known.get(span.file) ?? linesOf(calculator, span.file);
    known.set(span.file, lines);
    return { file: span.file, range: lines.range(span) };
  };
}
