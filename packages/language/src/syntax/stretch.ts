import type { Lexicon } from './lexicon.js';
import { countUpTo, inFile, type Statement, type Syntax } from './syntax.js';
import type { Span } from './tree.js';

/** The part of a text that has to be read again after an edit. */
export interface Stretch extends Span {
  /** The statements that it held before, as indexes. */
  readonly from: number;
  readonly to: number;
  /** How far the text after it has moved. */
  readonly shift: number;
}

export function wholeOf(text: string, previous: Syntax): Stretch {
  return {
    start: 0,
    end: text.length,
    from: 0,
    to: previous.statements.length,
    shift: text.length - previous.text.length,
  };
}

/**
 * The stretch from the definition above an edit to the one below it. It also takes in every statement with a mistake,
 * as a bracket or a quote there may find its partner in the edit.
 */
export function editedStretch(text: string, previous: Syntax, lexicon: Lexicon): Stretch {
  const { statements, text: old } = previous;
  const most = Math.min(text.length, old.length);
  const start = sameLength(most, (from, to) => text.slice(from, to) === old.slice(from, to));
  const fromEnd = (whole: string, from: number, to: number): string =>
    whole.slice(whole.length - to, whole.length - from);
  const end = old.length - sameLength(most - start, (from, to) => fromEnd(text, from, to) === fromEnd(old, from, to));

  const isOdd = (statement: Statement): boolean =>
    statement.broken || (statement.name ? statement === statements.at(-1) : !isPlainMain(statement, previous, lexicon));
  let first = countUpTo(statements, (statement) => inFile(statement).end < start);
  let last = countUpTo(statements, ({ offset }) => offset <= end) - 1;
  statements.forEach((statement, index) => {
    if (isOdd(statement)) [first, last] = [Math.min(first, index), Math.max(last, index)];
  });

  const shift = text.length - old.length;
  const above = statements.slice(0, first).findLast(({ name }) => name);
  const below = statements[Math.max(last, above?.index ?? -1) + 1];
  return {
    start: above?.offset ?? 0,
    from: above?.index ?? 0,
    end: below?.name ? inFile(below).end + shift : text.length,
    to: below?.name ? below.index + 1 : statements.length,
    shift,
  };
}

/** The main expression is last, and would start where it does whatever stood above. */
function isPlainMain({ index, offset, tokens }: Statement, { statements, text }: Syntax, lexicon: Lexicon): boolean {
  let before = offset - 1;
  while (text[before] === ' ' || text[before] === '\t') before--;
  const startsLine = text[before] === '\n' || text[before] === '\r';
  return index === statements.length - 1 && startsLine && lexicon.operandStarts.has(tokens[0]?.kind ?? '(');
}

/** Whole pieces of text are compared many times faster than their characters. */
function sameLength(most: number, isSame: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = 4096; step >= 1; step /= 8)
    while (length + step <= most && isSame(length, length + step)) length += step;
  return length;
}

/** The spans of the whole file: the earlier ones around the stretch, and between them those found in it. */
export function movedSpans<T extends Span>(earlier: readonly T[], found: readonly T[], stretch: Stretch): T[] {
  const move = (span: T, by: number): T => (by === 0 ? span : { ...span, start: span.start + by, end: span.end + by });
  const spans = earlier.slice(
    0,
    countUpTo(earlier, ({ start }) => start < stretch.start),
  );
  for (const span of found) spans.push(move(span, stretch.start));
  const after = earlier.slice(countUpTo(earlier, ({ start }) => start < stretch.end - stretch.shift));
  for (const span of after) spans.push(move(span, stretch.shift));
  return spans;
}
