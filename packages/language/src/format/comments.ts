import { countUpTo, inFile, type Statement, type Syntax } from '../syntax/syntax.js';
import type { Span } from '../syntax/tree.js';

export interface Comment extends Span {
  readonly text: string;
  /** Nothing stands before it on its line. */
  readonly ownLine: boolean;
}

/** The comments in a part of a file. */
export function commentsIn({ comments }: Syntax, { start, end }: Span): Span[] {
  const before = (offset: number): number => countUpTo(comments, (comment) => comment.start < offset);
  return comments.slice(before(start), before(end));
}

/** The comments between the tokens of a statement, with offsets that count from it. */
export function commentsInside(syntax: Syntax, statement: Statement): Comment[] {
  const { offset, tokens, text } = statement;
  return commentsIn(syntax, inFile(statement)).map((span) => {
    const [start, end] = [span.start - offset, span.end - offset];
    const previous = tokens[countUpTo(tokens, (token) => token.start < start) - 1];
    const blank = text.slice(previous?.end, start);
    return { start, end, text: text.slice(start, end).trimEnd(), ownLine: /[\r\n]/.test(blank) };
  });
}

/** Where the line around an offset starts, not counting a byte-order mark. */
export function lineStart(text: string, offset: number): number {
  while (offset > 0 && !'\r\n'.includes(text.charAt(offset - 1))) offset--;
  return offset === 0 && text.startsWith('\ufeff') ? 1 : offset;
}
