import { freshName } from '../analysis/fresh-name.js';
import { commentsIn, lineStart } from '../format/comments.js';
import { Formula } from '../formula/formula.js';
import { applyEdits, lineBreakOf, merged, type Edit } from '../syntax/lines.js';
import { inFile, type Statement } from '../syntax/syntax.js';
import type { Span } from '../syntax/tree.js';
import { meanTheSame } from './meanings.js';

export function edited({ text, syntax, dialect, surroundings, name }: Formula, edits: readonly Edit[]): Formula {
  return new Formula(dialect.parse(applyEdits(text, edits), syntax), dialect, surroundings, name);
}

const isJoined = ({ syntax }: Formula): boolean => syntax.parseErrors.some(({ code }) => code === 'joined-line');

/**
 * Edits that bring in or take out the intermediate result `name`, if the formula reads as it did before. That catches
 * lost brackets, a captured name and lines that run together, whatever caused them.
 */
export function checked(formula: Formula, edits: readonly Edit[], name: string): readonly Edit[] | undefined {
  const after = edited(formula, edits);
  if (!meanTheSame(formula.analysis, after.analysis, [name])) return undefined;
  const { main } = formula.syntax;
  if (!main || !isJoined(after) || isJoined(formula)) return edits;

  // The main expression now starts with a bracket or a sign below a definition, so the platform would join the two.
  const result = freshName(after.analysis, 'result');
  const { start, end } = inFile(main);
  const lineEnd = end + formula.text.slice(end).search(/[\r\n]|$/);
  const [naming, ending] = [`${result} := `, lineBreakOf(formula.text) + result];
  const named = merged([...edits, { start, end: start, text: naming }, { start: lineEnd, end: lineEnd, text: ending }]);
  return meanTheSame(formula.analysis, edited(formula, named).analysis, [name, result]) ? named : undefined;
}

/** The white space at the start of the line that an offset is on. */
export function indentationAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? '';
}

/** The text of a part, with its later lines shifted to suit a first line that is indented so. Texts keep their lines. */
export function movedText({ text }: Formula, statement: Statement, part: Span, indentation: string): string {
  const old = indentationAt(text, statement.offset + part.start);
  const shift = (blank: string): string =>
    blank.replace(
      /(\r\n?|\n)([ \t]*)/g,
      (_, lineBreak: string, spaces: string) => lineBreak + indentation + spaces.slice(old.length),
    );
  let [moved, done] = ['', part.start];
  for (const token of statement.tokens) {
    if (token.start < part.start || token.end > part.end) continue;
    moved += shift(statement.text.slice(done, token.start)) + token.text;
    done = token.end;
  }
  return moved;
}

export function hasComment({ syntax }: Formula, statement: Statement, span: Span): boolean {
  return commentsIn(syntax, inFile(statement, span)).length > 0;
}
