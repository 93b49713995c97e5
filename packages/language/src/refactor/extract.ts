import { freshName } from '../analysis/fresh-name.js';
import { divisorOf } from '../analysis/guards.js';
import { disturbsRandomness } from '../analysis/randomness.js';
import { commentsIn, lineStart } from '../format/comments.js';
import type { Formula } from '../formula/formula.js';
import { lineBreakOf, merged, type Edit } from '../syntax/lines.js';
import { inFile, statementAt, type Statement } from '../syntax/syntax.js';
import { declaredBy, nodesOf, pathTo, ungroup, walk, type Expression, type Span } from '../syntax/tree.js';
import { printable, shorten } from '../values/display.js';
import { riskIn } from './cannot-fail.js';
import { certainties } from './certainties.js';
import { DRAWS_RANDOM, MEND_FIRST, WOULD_DIFFER, type Offered, type Refactoring } from './refactoring.js';
import { checked, hasComment, movedText } from './rewriting.js';

/** A part of a statement, with the brackets around it. */
interface Occurrence {
  readonly node: Expression;
  readonly statement: Statement;
}

type Outcome = Pick<Offered, 'edits' | 'newName'> | { readonly reason: string };

const LONGEST_QUOTED = 50;
const TITLE = 'Extract an intermediate result';

/**
 * Gives a name to the selected part, or to the part around the cursor. If the part is written more than once, a second
 * refactoring replaces every repeat. A dialect without intermediate results gets neither.
 */
export function extractResult(formula: Formula, selection: Span): Refactoring[] {
  if (!formula.dialect.parse('a := 1').statements[0]?.name) return [];
  const chosen = selected(formula, selection);
  if (typeof chosen === 'string') return [{ kind: 'extract', title: TITLE, reason: chosen }];

  const certain = certainties(formula);
  const risk = riskIn(chosen.node, chosen.statement, certain, formula.analysis);
  const extract = (places: readonly Occurrence[]): Outcome => {
    const once = places.length === 1 && certain.unguarded.has(chosen.node);
    if (disturbsRandomness(chosen.node, formula.analysis, once)) return { reason: DRAWS_RANDOM };
    return risk ? { reason: whyRisky(formula, chosen.statement, risk) } : replaced(formula, chosen, places);
  };
  const all = repeatsOf(formula, chosen, certain.meaning);
  const single: Refactoring = { kind: 'extract', title: TITLE, ...extract([chosen]) };
  if (all.length < 2) return [single];
  return [single, { kind: 'extract-all', title: `${TITLE}, and use it in all ${all.length} places`, ...extract(all) }];
}

function whyRisky({ analysis }: Formula, statement: Statement, risk: Expression): string {
  const written = (node: Expression): string =>
    printable(shorten(statement.text.slice(node.start, node.end).replace(/\s+/g, ' '), LONGEST_QUOTED));
  const binding = risk.kind === 'name' ? analysis.bindingOf(risk) : undefined;
  const divisor = divisorOf(analysis, risk);
  let cause = `${written(risk)} might give an error.`;
  if (divisor && ungroup(divisor).kind !== 'literal')
    cause = `${written(risk)} gives an error if ${written(divisor)} is 0.`;
  else if (binding?.kind === 'outside' && !binding.declared)
    cause = `${written(risk)} might have no value, as no calculator.json says what it is.`;
  return `${cause} On a line of its own it would be worked out for every order, and could fail one that has a price now.`;
}

/** The part to extract, or why there is none. */
function selected(formula: Formula, selection: Span): Occurrence | string {
  const { syntax, analysis } = formula;
  if (syntax.broken) return MEND_FIRST;
  const written = formula.text.slice(selection.start, selection.end);
  const start = selection.start + (written.trim() ? written.length - written.trimStart().length : 0);
  const end = start + written.trim().length;
  const statement = statementAt(syntax, start);
  const path = statement ? pathTo(statement.body, start - statement.offset) : [];
  let at = path.findLastIndex((node) => {
    const span = inFile(statement as Statement, node);
    return start === end ? ungroup(node).kind !== 'name' : span.start === start && span.end === end;
  });
  while (path[at - 1]?.kind === 'group') at--;
  const node = path[at];
  if (!statement || !node)
    return 'Select a whole part of the formula, such as a call or what stands between two brackets.';
  if (ungroup(node).kind === 'name') return 'This is a name already.';
  if (statement.name && node === statement.body) return `This has a name already: ${statement.name.name}.`;

  const around = new Set(path.slice(0, at).flatMap(declaredBy));
  for (const part of nodesOf(node)) {
    const binding = part.kind === 'name' ? analysis.bindingOf(part) : undefined;
    if (binding?.kind === 'parameter' && around.has(binding.declaration)) {
      return `This part uses ${binding.declaration.name}, which has a value only here.`;
    }
  }
  return { node, statement };
}

function repeatsOf({ syntax }: Formula, chosen: Occurrence, meaning: (node: Expression) => number): Occurrence[] {
  const found: Occurrence[] = [];
  for (const statement of syntax.statements) {
    walk(statement.body, (node, parent) => {
      if (parent?.kind !== 'group' && meaning(node) === meaning(chosen.node)) found.push({ node, statement });
    });
  }
  return found;
}

function replaced(formula: Formula, chosen: Occurrence, places: readonly Occurrence[]): Outcome {
  if (places.some(({ node, statement }) => node !== chosen.node && hasComment(formula, statement, ungroup(node)))) {
    return { reason: 'A repeat of this part has a comment in it, which would be lost.' };
  }
  const { text } = formula;
  const name = freshName(formula.analysis, 'part');
  const at = placeAbove(formula, (places[0] as Occurrence).statement);
  const body = movedText(formula, chosen.statement, ungroup(chosen.node), '');
  const uses = places.map(({ node, statement }): Edit => {
    const inner = ungroup(node);
    const margins = [
      { start: node.start, end: inner.start },
      { start: inner.end, end: node.end },
    ];
    const span = inFile(statement, margins.some((margin) => hasComment(formula, statement, margin)) ? inner : node);
    // A bracket may be all that keeps the name apart from a word such as `for`.
    const space = (offset: number): string => (/[\p{L}\d_]/u.test(text.charAt(offset)) ? ' ' : '');
    return { ...span, text: space(span.start - 1) + name + space(span.end) };
  });
  const definition = { start: at, end: at, text: `${name} := ${body}${lineBreakOf(text)}` };
  const edits = checked(formula, [definition, ...uses], name);
  return edits ? { edits: merged(edits), newName: { start: at, end: at + name.length } } : { reason: WOULD_DIFFER };
}

/** Before a statement and the comment lines directly above it, which are about it. */
function placeAbove({ syntax, text }: Formula, statement: Statement): number {
  const previous = syntax.statements[statement.index - 1];
  let at = statement.offset;
  for (const { start, end } of commentsIn(syntax, { start: previous ? inFile(previous).end : 0, end: at }).reverse()) {
    const ownLine = text.slice(lineStart(text, start), start).trim() === '';
    if (!ownLine || !/^(\r\n?|\n)[ \t]*$/.test(text.slice(end, at))) break;
    at = start;
  }
  return at;
}
