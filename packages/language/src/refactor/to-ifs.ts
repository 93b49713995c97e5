import { calledBuiltin } from '../analysis/analysis.js';
import { choiceOf } from '../analysis/operations.js';
import { formatStatement, type Layout } from '../format/format.js';
import type { Formula } from '../formula/formula.js';
import { asTwoWay } from '../functions/flow.js';
import { acceptsCount } from '../functions/signature.js';
import { lineBreakOf, type Edit } from '../syntax/lines.js';
import { countUpTo, inFile, statementAt, type Statement } from '../syntax/syntax.js';
import { pathTo, ungroup, type Call, type Expression, type Span } from '../syntax/tree.js';
import { MEND_FIRST, type Refactoring } from './refactoring.js';
import { edited } from './rewriting.js';

const TITLED = { kind: 'to-ifs', title: 'Turn the nested IFs into IFS' } as const;

/** What the rewrite writes. */
const TARGET = 'IFS';

/** Turns `IF(a, 1, IF(b, 2, 3))` around an offset into `IFS(a, 1, b, 2, 3)`. Undefined where there is no such ladder. */
export function nestedIfsToIfs(formula: Formula, offset: number, layout: Layout = {}): Refactoring | undefined {
  const statement = statementAt(formula.syntax, offset);
  const ladder = statement && ladderAt(formula, pathTo(statement.body, offset - statement.offset));
  const ifs = formula.dialect.catalogue.find(TARGET);
  if (!statement || !ladder || !ifs) return undefined;
  if (formula.syntax.broken) return { ...TITLED, reason: MEND_FIRST };

  const [first, last] = [ladder[0] as Call, ladder.at(-1) as Call];
  const name = ungroup(first.callee);
  const edits: Edit[] = [{ start: name.start, end: name.end, text: TARGET }];
  for (const [index, inner] of ladder.slice(1).entries()) {
    const slot = (ladder[index] as Call).args[2] as Expression;
    edits.push(...tokensIn(statement, { start: slot.start, end: inner.open.end }));
    edits.push(...tokensIn(statement, { start: (inner.args[2] as Expression).end, end: slot.end }));
  }
  if (!acceptsCount(ifs, 2 * ladder.length + 1)) {
    const { start } = last.args[2] as Expression;
    edits.push({ start, end: start, text: 'true, ' });
  }

  const after = edited(
    formula,
    edits.map((edit) => ({ ...edit, ...inFile(statement, edit) })),
  );
  const changed = after.syntax.statements[statement.index];
  const call =
    changed &&
    pathTo(changed.body, name.start).findLast(
      (node) => node.kind === 'call' && ungroup(node.callee).start === name.start,
    );
  if (after.syntax.broken || !changed || call?.kind !== 'call' || calledBuiltin(after.analysis, call) !== ifs) {
    return { ...TITLED, reason: 'The name IFS stands for something else here.' };
  }
  // The indentation of the old nesting would mislead, so the statement is laid out anew.
  const text = formatStatement(after, changed, layout, lineBreakOf(formula.text), formula.syntax.prose !== undefined);
  return { ...TITLED, edits: [{ ...inFile(statement), text }] };
}

/** The innermost run of two or more IFs, each the last argument of the one before. An IF without one ends it. */
function ladderAt({ analysis }: Formula, path: readonly Expression[]): Call[] | undefined {
  const asRung = (node: Expression | undefined): Call | undefined =>
    node?.kind === 'call' && asTwoWay(choiceOf(analysis, node)) && calledBuiltin(analysis, node)?.name !== TARGET
      ? node
      : undefined;
  let found: Call[] | undefined;
  for (const node of path) {
    if (found?.includes(node as Call)) continue;
    const ladder: Call[] = [];
    for (let rung = asRung(node); rung; rung = asRung(ungroup(rung.args[2] as Expression))) ladder.push(rung);
    if (ladder.length > 1) found = ladder;
  }
  return found;
}

/** Edits that remove the tokens in a span, and leave the comments between them. */
function tokensIn({ tokens }: Statement, span: Span): Edit[] {
  const before = (offset: number): number => countUpTo(tokens, ({ start }) => start < offset);
  return tokens.slice(before(span.start), before(span.end)).map(({ start, end }) => ({ start, end, text: '' }));
}
