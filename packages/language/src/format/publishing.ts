import { freshName } from '../analysis/fresh-name.js';
import type { Formula } from '../formula/formula.js';
import { applyEdits, type Edit } from '../syntax/lines.js';
import type { Statement } from '../syntax/syntax.js';
import { CLOSE_TAG, OPEN_TAG } from '../syntax/tags.js';
import { lineStart } from './comments.js';
import { Cursor } from './cursor.js';
import { render } from './doc.js';
import { Printer } from './printer.js';

/**
 * A formula on one line and without comments, to be pasted into a box that has only one. A line break inside a text
 * stays. Undefined if the formula does not parse, as its lines cannot then be joined safely.
 */
export function oneLine(formula: Formula): string | undefined {
  const { broken, statements, main, prose } = formula.syntax;
  if (broken) return undefined;
  if (prose) {
    // The lines of a description are part of its value, so only its formulas are joined.
    const formulas = statements.map((statement) => OPEN_TAG + joined(formula, statement, false) + CLOSE_TAG);
    return prose.map((text, index) => text + (formulas[index] ?? '')).join('');
  }
  const parts = statements.map((statement) => joined(formula, statement, statement !== statements.at(-1)));
  if (main && parts.length > 1 && /^[(+-]/.test(parts.at(-1) as string)) {
    // It would go on with the definition before it, which a name cannot do.
    const name = freshName(formula.analysis, 'result');
    parts[main.index] = `${name} := ${joined(formula, main, true)} ${name}`;
  }
  return parts.join(' ');
}

/** The same for formulas that differ only in layout and comments. */
export const essenceOf = (formula: Formula): string => oneLine(formula) ?? formula.text;

function joined(formula: Formula, statement: Statement, followed: boolean): string {
  const joining = { percentEnd: followed ? statement.text.length : undefined };
  const printer = new Printer(formula, statement, new Cursor(statement.tokens, [], true), { width: Infinity, joining });
  return render(printer.print(), { width: Infinity, indent: 0, tabs: false });
}

/** A formula as it is written, but without its comments if the platform has none. */
export function forPublishing({ syntax, text, dialect }: Formula): string {
  const edits = dialect.platformReadsComments ? [] : syntax.comments.map(({ start, end }) => removal(text, start, end));
  return applyEdits(text, edits).replace(/^\ufeff/, '');
}

/** Takes out a comment with the spaces before it, and its line if nothing else stands there. */
function removal(text: string, start: number, end: number): Edit {
  const line = lineStart(text, start);
  const kept = text.slice(line, start).trimEnd().length;
  const lineBreak = kept === 0 ? (/^(\r\n?|\n)/.exec(text.slice(end, end + 2))?.[0] ?? '') : '';
  return { start: line + kept, end: end + lineBreak.length, text: '' };
}
