import { referencesTo, type Reference } from '../analysis/analysis.js';
import { disturbsRandomness } from '../analysis/randomness.js';
import { parametersAt } from '../analysis/scope.js';
import { needsBrackets, slotOf } from '../emit/brackets.js';
import { commentsIn, lineStart } from '../format/comments.js';
import type { Formula } from '../formula/formula.js';
import { lineBreakOf, merged, type Edit } from '../syntax/lines.js';
import { inFile, statementAt, type Statement } from '../syntax/syntax.js';
import { nodesOf, pathTo, touches, walk, type Expression } from '../syntax/tree.js';
import { LIMITS } from '../values/limits.js';
import { riskIn } from './cannot-fail.js';
import { certainties } from './certainties.js';
import { DRAWS_RANDOM, MEND_FIRST, WOULD_DIFFER, type Refactoring } from './refactoring.js';
import { checked, indentationAt, movedText } from './rewriting.js';

/** Each use is looked for from the start of its line, so the work grows with their square. */
const MOST_USES = 1_000;

/** Writes out the intermediate result whose name is at an offset wherever it is used, and removes its definition. */
export function inlineResult(formula: Formula, offset: number): Refactoring | undefined {
  const definition = definitionAt(formula, offset);
  if (!definition?.name) return undefined;
  const { name } = definition.name;
  const titled = { kind: 'inline', title: `Inline ${name}` } as const;
  const uses = referencesTo(formula.analysis, definition);
  const reason = obstacle(formula, definition, name, uses);
  if (reason) return { ...titled, reason };

  const parents = new Map<Expression, Expression | undefined>();
  for (const { body } of new Set(uses.map(({ statement }) => statement))) {
    walk(body, (node, parent) => parents.set(node, parent));
  }
  const { body } = definition;
  // Where few brackets will not do, as when a percentage would meet the next line, each use gets them.
  for (const always of [false, true]) {
    const replacements = uses.map(({ node, statement }): Edit => {
      const span = inFile(statement, node);
      const text = movedText(formula, definition, body, indentationAt(formula.text, span.start));
      return {
        ...span,
        text:
          always || needsBrackets(body, slotOf(node, parents.get(node)), formula.dialect.operators)
            ? `(${text})`
            : text,
      };
    });
    const edits = checked(formula, [removal(formula, definition), ...replacements], name);
    if (edits) return { ...titled, edits: merged(edits) };
  }
  return { ...titled, reason: WOULD_DIFFER };
}

function definitionAt({ syntax, analysis }: Formula, offset: number): Statement | undefined {
  const statement = statementAt(syntax, offset);
  if (!statement) return undefined;
  if (statement.name && touches(statement.name, offset - statement.offset)) return statement;
  const node = pathTo(statement.body, offset - statement.offset).at(-1);
  const binding = node?.kind === 'name' ? analysis.bindingOf(node) : undefined;
  return binding?.kind === 'result' ? binding.statement : undefined;
}

function obstacle(
  formula: Formula,
  definition: Statement,
  name: string,
  uses: readonly Reference[],
): string | undefined {
  const { syntax, analysis } = formula;
  if (syntax.broken) return MEND_FIRST;
  if (syntax.statements.some((other) => other !== definition && other.name?.name === name))
    return `${name} is defined twice.`;
  if (uses.some(({ statement }) => statement.index <= definition.index)) return `${name} is used before it is defined.`;
  if (uses.length === 0) return `${name} is not used anywhere.`;
  const { start, end } = definition.body;
  if (uses.length > MOST_USES || uses.length * (end - start) > LIMITS.source)
    return `${name} is used so often that writing it out would make the formula too long.`;

  const certain = certainties(formula, definition);
  const once = uses.length === 1 && uses.every(({ node }) => certain.unguarded.has(node));
  if (disturbsRandomness(definition.body, analysis, once)) return DRAWS_RANDOM;
  if (!uses.some(({ node }) => certain.isCalculated(node)) && riskIn(definition.body, definition, certain, analysis)) {
    return `If ${name} fails, the whole formula does. It is only used inside a branch or a check for errors, which would then hide that error.`;
  }
  const captured = capturedName(formula, definition, uses);
  return captured && `${name} uses ${captured}, and a parameter has that name where ${name} is used.`;
}

function capturedName({ analysis }: Formula, definition: Statement, uses: readonly Reference[]): string | undefined {
  const free = new Set(
    nodesOf(definition.body).flatMap((node) =>
      node.kind === 'name' && analysis.bindingOf(node).kind !== 'parameter' ? node.name : [],
    ),
  );
  return uses.flatMap(({ node, statement }) => parametersAt(statement, node.start)).find(({ name }) => free.has(name))
    ?.name;
}

/** Takes out a definition, with its line if nothing else stands there. The comments that do not move with it stay. */
function removal({ syntax, text }: Formula, definition: Statement): Edit {
  const { start, end } = inFile(definition);
  const kept = commentsIn(syntax, { start, end: start + definition.body.start })
    .map((comment) => text.slice(comment.start, comment.end) + lineBreakOf(text))
    .join('');
  const line = lineStart(text, start);
  const rest = /[ \t]*(\r\n?|\n)?/y;
  rest.lastIndex = end;
  const [blank = '', lineBreak = ''] = rest.exec(text) ?? [];
  if (lineBreak && text.slice(line, start).trim() === '') return { start: line, end: end + blank.length, text: kept };
  return { start, end: end + blank.length - lineBreak.length, text: kept };
}
