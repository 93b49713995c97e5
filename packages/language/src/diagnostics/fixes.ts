/** How fixes write formulas: with the brackets that they need, and without losing a comment. */
import type { Analysis } from '../analysis/analysis.js';
import { oncePer } from '../analysis/once.js';
import { freshName } from '../analysis/uses.js';
import { slotOf, type Slot } from '../emit/brackets.js';
import { isBuilt } from '../emit/build.js';
import { emit, type EmitOptions } from '../emit/emit.js';
import { lineBreakOf, type Edit } from '../syntax/lines.js';
import { countUpTo, inFile, type Statement, type Syntax } from '../syntax/syntax.js';
import { children, type Expression, type Span } from '../syntax/tree.js';
import { onOneLine, printable, shorten } from '../values/display.js';
import type { RuleContext, StatementContext } from './rule.js';

export const lineBreakIn = oncePer((syntax: Syntax) => lineBreakOf(syntax.text));

/** A piece of the formula as a message shows it: on one line, and short. */
export function shown(context: Pick<RuleContext, 'text'>, { start, end }: Span, length = 40): string {
  return excerpt(context.text({ start, end: Math.min(end, start + 4 * length) }), length);
}

/** The same for text that a fix would write. */
export function excerpt(text: string, length: number): string {
  return printable(shorten(onOneLine(text.slice(0, 4 * length)), length));
}

export function insert(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

export function wrap({ start, end }: Span, before = '(', after = ')'): Edit[] {
  return [insert(start, before), insert(end, after)];
}

/** The comments inside a span that lie in none of its kept parts. */
export function commentsIn(
  { analysis, statement }: StatementContext,
  whole: Span,
  kept: readonly Span[] = [],
): string[] {
  const { comments, text } = analysis.syntax;
  const before = (offset: number): number => countUpTo(comments, ({ start }) => start < statement.offset + offset);
  const edges = [whole.start, ...kept.flatMap(({ start, end }) => [start, end]), whole.end].sort((a, b) => a - b);
  return edges.flatMap((edge, index) =>
    index % 2 === 1
      ? []
      : comments
          .slice(before(edge), before(edges[index + 1] as number))
          .map(({ start, end }) => text.slice(start, end)),
  );
}

/** A tree as text, in which the parts of this statement stay as they are written. */
export function emitted(
  context: StatementContext,
  tree: Expression,
  slot?: Slot,
  options?: Partial<EmitOptions>,
): string {
  return emit(tree, { operators: context.analysis.operators, source: context.text, ...options }, slot);
}

/** Replaces a node by a tree that is built around parts of it. */
export function rewriting(
  context: StatementContext,
  node: Expression,
  parent: Expression | undefined,
  tree: Expression,
): Edit {
  const kept = new Set<Expression>();
  const gather = (part: Expression): void => (isBuilt(part) ? children(part).forEach(gather) : void kept.add(part));
  gather(tree);
  const lineBreak = lineBreakIn(context.analysis.syntax);
  const comments = commentsIn(context, node, [...kept])
    .map((comment) => ` ${comment}${lineBreak}`)
    .join('');
  return { start: node.start, end: node.end, text: emitted(context, tree, slotOf(node, parent), { comments }) };
}

/** Gives the main expression a name, and ends the formula with that name. The offsets are those of the file. */
export function namingMain(analysis: Analysis, main: Statement): { name: string; edits: [head: Edit, tail: Edit] } {
  const { syntax } = analysis;
  const name = freshName(analysis, 'result');
  const { start, end } = inFile(main);
  const lineEnd = end + syntax.text.slice(end).search(/[\r\n]|$/);
  return { name, edits: [insert(start, `${name} := `), insert(lineEnd, lineBreakIn(syntax) + name)] };
}

/** Edits that put a bracket or a sign at the start of the main expression would join it to the line above. */
export function keepingLinesApart(analysis: Analysis, edits: readonly Edit[]): readonly Edit[] {
  const { main, statements, text, broken } = analysis.syntax;
  if (broken || !main || !statements[main.index - 1]?.name || '(+-'.includes(text.charAt(main.offset))) return edits;
  if (!edits.some((edit) => edit.start === main.offset && /^[(+-]/.test(edit.text))) return edits;
  const [head, tail] = namingMain(analysis, main).edits;
  return [head, ...edits, tail];
}

/** Removes a statement, and its line if nothing else stands there. Comments stay. The offsets are those of the file. */
export function removing(
  context: StatementContext,
  kept = commentsIn(context, { start: 0, end: context.statement.text.length }),
): Edit {
  const { syntax } = context.analysis;
  const { start, end } = inFile(context.statement);
  const rest = /[ \t]*(\r\n?|\n)?/y;
  rest.lastIndex = end;
  const [after = '', lineEnd] = rest.exec(syntax.text) ?? [];
  let from = start;
  while (lineEnd && kept.length === 0 && ' \t'.includes(syntax.text[from - 1] ?? '\n')) from--;
  const ownLine = from === 0 || '\r\n\ufeff'.includes(syntax.text.charAt(from - 1));
  const text = kept.map((comment) => comment + lineBreakIn(syntax)).join('');
  return { start: from, end: end + after.length, text: text || (ownLine ? '' : (lineEnd ?? '')) };
}
