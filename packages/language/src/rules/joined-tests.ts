/** `QA > 10 & QA < 50`: tests that are joined with `&`, which in other languages means "and". */
import type { Analysis } from '../analysis/analysis.js';
import { isTested } from '../analysis/decisions.js';
import { oncePer } from '../analysis/once.js';
import { isComparison } from '../analysis/operations.js';
import type { Source } from '../analysis/source.js';
import { typesOf } from '../analysis/types.js';
import { wrap } from '../diagnostics/fixes.js';
import type { StatementContext } from '../diagnostics/rule.js';
import { isOfFamily } from '../operators/operator.js';
import { walk, type Binary, type Expression, type Span } from '../syntax/tree.js';
import { isOnly, mayBe, type Type } from '../types/type.js';

const isLink = (analysis: Analysis, node: Expression | undefined): node is Binary =>
  isOfFamily(analysis.operators, node, 'order', 'equality', 'join');

/** What stands between two of the signs. */
interface Part {
  readonly operands: Expression[];
  readonly comparisons: Binary[];
}

/** The `&` signs of a run of comparisons, if all that they join are tests. */
function signsBetweenTests(source: Source, root: Binary): Span[] | undefined {
  const { analysis } = source;
  const signs: Span[] = [];
  const parts: Part[] = [{ operands: [], comparisons: [] }];
  const pending: (Expression | { readonly link: Binary })[] = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const part = parts.at(-1) as Part;
    if (!('link' in next)) {
      if (isLink(analysis, next)) pending.push(next.right, { link: next }, next.left);
      else part.operands.push(next);
    } else if (isComparison(analysis, next.link)) {
      part.comparisons.push(next.link);
    } else {
      signs.push(next.link.sign);
      parts.push({ operands: [], comparisons: [] });
    }
  }
  if (signs.length === 0) return undefined;
  const typeOf = ({ operands }: Part): Type => typesOf(analysis).typeOf(operands[0] as Expression);
  const isTest = (part: Part): boolean =>
    part.comparisons.length === 1 || (part.comparisons.length === 0 && isOnly(typeOf(part), 'boolean'));
  const isBox = (part: Part): boolean =>
    part.comparisons.length === 0 && typeOf(part).declared?.inputType === 'checkbox' && isOnly(typeOf(part), 'number');
  // Nobody asks whether a joined text is larger than something.
  const hasOrder = parts.some(({ comparisons }) => isOfFamily(analysis.operators, comparisons[0], 'order'));
  const mayBeTest = (part: Part): boolean =>
    hasOrder && part.comparisons.length === 0 && part.operands[0]?.kind !== 'literal' && mayBe(typeOf(part), 'boolean');
  if (!parts.every((part) => isTest(part) || isBox(part) || mayBeTest(part))) return undefined;
  return parts.some(isTest) || isTested(source, root) ? signs : undefined;
}

const signsIn = oncePer((source: Source) => oncePer((root: Binary) => signsBetweenTests(source, root)));

/** For each sign of a run that has an `&` in it, the last sign of that run. */
const rootsIn = oncePer(({ analysis, statement: { body, tokens } }: Source) => {
  if (!tokens.some(({ kind }) => kind === '&')) return undefined;
  const roots = new Map<Expression | undefined, Binary>();
  walk(body, (node, parent) => {
    if (isLink(analysis, node)) roots.set(node, roots.get(parent) ?? node);
  });
  return roots;
});

/** The run of joined tests that a sign is part of. Other rules leave it alone, as it is one mistake. */
export function joinedTestsAround(
  { analysis, source }: StatementContext,
  node: Expression,
): { root: Binary; signs: Span[] } | undefined {
  if (!isLink(analysis, node)) return undefined;
  const root = rootsIn(source)?.get(node);
  const signs = root && signsIn(source)(root);
  return signs && { root, signs };
}

export function reportJoinedTests(context: StatementContext, node: Expression): void {
  const { root, signs = [] } = (node.kind === 'binary' && joinedTestsAround(context, node)) || {};
  if (root !== node || !signs[0]) return;
  const commas = signs.map(({ start, end }) => ({
    start: context.text({ start: start - 1, end: start }) === ' ' ? start - 1 : start,
    end,
    text: ',',
  }));
  const fix = { title: 'Join the tests with AND', edits: [...wrap(root, 'AND('), ...commas] };
  context.report(signs[0], 'Here & does not mean "and". To ask for both, write AND(a, b).', [fix]);
}
