import { IGNORE_COMMENT } from '../diagnostics/ignore.js';
import type { Formula } from '../formula/formula.js';
import { applyEdits, lineBreakOf } from '../syntax/lines.js';
import { inFile, type Statement, type Syntax } from '../syntax/syntax.js';
import { OPEN_TAG } from '../syntax/tags.js';
import type { Span } from '../syntax/tree.js';
import { LIMITS } from '../values/limits.js';
import { commentsIn, commentsInside } from './comments.js';
import { Cursor } from './cursor.js';
import { render, type Page } from './doc.js';
import { Printer } from './printer.js';

export type Layout = Partial<Page>;

/** The formatted text of a formula. Only white space changes, and nothing at all if the formula does not parse. */
export function formatFormula(formula: Formula, layout: Layout = {}): string {
  const { syntax, text } = formula;
  if (syntax.broken) return text;
  const formatted = syntax.prose ? formatDescription(formula, layout) : formatStatements(formula, layout);
  return formatted.length > LIMITS.source ? text : formatted;
}

function formatStatements(formula: Formula, layout: Layout): string {
  const { syntax, text } = formula;
  const lineBreak = lineBreakOf(text);
  const output: string[] = [];
  let done = 0;
  /** Starts a line for a statement or a comment, unless a comment can stay at the end of the line before. */
  const add = (span: Span, printed: string, isComment: boolean): void => {
    const breaks = text.slice(done, span.start).match(/\r\n?|\n/g)?.length ?? 0;
    if (output.length > 0) output.push(breaks === 0 && isComment ? ' ' : lineBreak.repeat(breaks > 1 ? 2 : 1));
    output.push(printed);
    done = span.end;
  };
  const addComments = (end: number): void => {
    for (const span of commentsIn(syntax, { start: done, end }))
      add(span, text.slice(span.start, span.end).trimEnd(), true);
  };

  for (const statement of syntax.statements) {
    addComments(statement.offset);
    add(inFile(statement), formatStatement(formula, statement, layout, lineBreak), false);
  }
  addComments(text.length);
  return (text.startsWith('\ufeff') ? '\ufeff' : '') + output.join('') + (output.length > 0 ? lineBreak : '');
}

/** The text around the formulas stays, and a formula that stands in a sentence stays on its line. */
function formatDescription(formula: Formula, layout: Layout): string {
  const lineBreak = lineBreakOf(formula.text);
  const edits = formula.syntax.statements.map((statement) => {
    const text = formatStatement(formula, statement, layout, lineBreak, !/[\r\n]/.test(statement.text));
    // Without its spaces, the array `[ formula ]` would be a tag.
    return { ...inFile(statement), text: text.includes(OPEN_TAG) ? statement.text : text };
  });
  return applyEdits(formula.text, edits);
}

/** One statement that parses, without the comments around it. */
export function formatStatement(
  formula: Formula,
  statement: Statement,
  layout: Layout,
  lineBreak: string,
  flat = false,
): string {
  const { syntax } = formula;
  if (hasIgnoreComment(syntax, statement)) return statement.text;
  const page = { width: layout.width ?? 80, indent: layout.indent ?? 2, tabs: layout.tabs ?? false };
  const style = { width: page.width, operatorsLast: mayLoseItsEnd(syntax, statement) };
  const cursor = new Cursor(statement.tokens, commentsInside(syntax, statement), flat);
  return render(new Printer(formula, statement, cursor, style).print(), page).replaceAll('\n', lineBreak);
}

/** Unless the main expression starts clearly, the last line that starts with a sign is taken for its start. */
function mayLoseItsEnd({ statements, parseErrors }: Syntax, statement: Statement): boolean {
  return (
    statement === statements.at(-1) &&
    (statement.name !== undefined || parseErrors.some(({ code }) => code === 'joined-line'))
  );
}

/** Such a comment silences one line, so the lines that it may be about stay as they are. */
function hasIgnoreComment(syntax: Syntax, statement: Statement): boolean {
  const { text, statements } = syntax;
  const previous = statements[statement.index - 1];
  const { start, end } = inFile(statement);
  const near = { start: previous ? inFile(previous).end : 0, end: statements[statement.index + 1]?.offset ?? Infinity };
  return commentsIn(syntax, near).some((comment) => {
    if (!text.slice(comment.start, comment.end).includes(IGNORE_COMMENT)) return false;
    if (comment.start >= end) return !/[\r\n]/.test(text.slice(end, comment.start));
    return comment.start > start || !previous || /[\r\n]/.test(text.slice(near.start, comment.start));
  });
}
