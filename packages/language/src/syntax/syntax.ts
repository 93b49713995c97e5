import type { Edit } from './lines.js';
import type { Measures } from './measure.js';
import type { Token } from './token.js';
import type { Expression, Name, Span } from './tree.js';

/** Something wrong with how a formula is written. The rule with that code turns it into a diagnostic. */
export interface ParseError extends Span {
  readonly code: string;
  /** Only for the codes that cover many different mistakes. */
  readonly message?: string;
  /** The text that was most likely meant in this place. */
  readonly meant?: string;
  readonly fix?: { readonly title: string; readonly edits: readonly Edit[] };
  /** For a `(` that is never closed: the tokens as they were written. Where it should end depends on what is called. */
  readonly written?: readonly Token[];
}

/** What the text of one statement parses to, wherever it stands. Offsets count from its start. */
export interface Parsed extends Measures {
  readonly text: string;
  /** An intermediate result has a name; the main expression has none. */
  readonly name: Name | undefined;
  readonly body: Expression;
  /** The tokens that the tree was made from: mended if the statement is broken, and without comments. */
  readonly tokens: readonly Token[];
  readonly parseErrors: readonly ParseError[];
  /** It does not parse as written, so it has no value. */
  readonly broken: boolean;
  /** More is wrong than a leading `=`, so its tree is fit for completion, but not for checks. */
  readonly isGuess: boolean;
}

export interface Statement extends Parsed {
  readonly index: number;
  /** Where it starts in the file. */
  readonly offset: number;
}

export interface Syntax {
  readonly text: string;
  readonly statements: readonly Statement[];
  /** The last statement without a name. */
  readonly main: Statement | undefined;
  /** With offsets in the file, as are the parse errors that belong to no one statement. */
  readonly comments: readonly Span[];
  readonly parseErrors: readonly ParseError[];
  /** The formula as a whole does not parse. */
  readonly broken: boolean;
  /**
   * Only for a file of text with formulas in it, each of which is a statement: the text before each, and after the
   * last. Such a file has no main expression, and its value is this text with the values filled in.
   */
  readonly prose?: readonly string[];
}

/** A span of a statement, as offsets in the file. */
export function inFile(statement: Statement, span: Span = { start: 0, end: statement.text.length }): Span {
  return { start: statement.offset + span.start, end: statement.offset + span.end };
}

/** The last statement that starts at or before an offset. */
export function statementAt(syntax: Syntax, offset: number): Statement | undefined {
  return syntax.statements[countUpTo(syntax.statements, (statement) => statement.offset <= offset) - 1];
}

/** The comment lines directly above a statement, without their slashes and without those that silence a check. */
export function commentAbove({ text, comments }: Syntax, statement: Statement): string {
  const lines: string[] = [];
  let below = statement.offset;
  for (let index = countUpTo(comments, ({ end }) => end <= statement.offset) - 1; index >= 0; index--) {
    const { start, end } = comments[index] as Span;
    let before = start - 1;
    while (text[before] === ' ' || text[before] === '\t') before--;
    const ownLine = before < 0 || '\r\n\ufeff'.includes(text.charAt(before));
    if (!ownLine || !/^(\r\n?|\n)[ \t]*$/.test(text.slice(end, below))) break;
    const line = text.slice(start + 2, end).trim();
    if (!line.startsWith('formulascript-ignore')) lines.push(line);
    below = start;
  }
  return lines.reverse().join('\n');
}

/** How many items at the start of a sorted list pass a test. */
export function countUpTo<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}
