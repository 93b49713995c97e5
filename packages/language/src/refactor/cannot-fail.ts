import { calledBuiltin, type Analysis } from '../analysis/analysis.js';
import { isArithmetic, isSum } from '../analysis/operations.js';
import { sourceOf } from '../analysis/source.js';
import { affixOf } from '../operators/operator.js';
import type { Statement } from '../syntax/syntax.js';
import { children, nodesOf, type Expression, type Name } from '../syntax/tree.js';
import type { Certainties } from './certainties.js';
import { fromItsParts, type Known } from './known.js';

/** Past this many formulas that use each other, the next is taken as one that may fail. */
const MOST_HOPS = 20;

/**
 * The innermost piece of a part that may fail when the formula as a whole does not. There is none in `QA * 0.9` if `QA`
 * is a number input, or if the formula always calculates `QA > 100`. Not reckoned with are a number past the largest that
 * there is, 1e308, and a value that the form does not take.
 */
export function riskIn(
  part: Expression,
  statement: Statement,
  certain: Certainties,
  analysis: Analysis,
): Expression | undefined {
  if (certain.isCalculated(part)) return undefined;
  const statements = analysis.syntax.statements.filter((each) => each.name ?? each === statement);
  const found = judged(analysis, statements, certain, new Map(), 0);
  if (found.get(part)) return undefined;
  const fails = (node: Expression): Expression | undefined =>
    (node.kind === 'call' ? node.args : node.kind === 'comprehension' ? [] : children(node)).find(
      (each) => !found.get(each),
    );
  let risk = part;
  for (let inner = fails(risk); inner; inner = fails(risk)) risk = inner;
  return risk;
}

/** What each part of some statements gives, if it cannot fail. `others` keeps that for the formulas that they use. */
function judged(
  analysis: Analysis,
  statements: readonly Statement[],
  certain: Certainties | undefined,
  others: Map<Analysis, Known | undefined>,
  hops: number,
): Map<Expression, Known | undefined> {
  const found = new Map<Expression, Known | undefined>();
  const known = (node: Expression): Known | undefined => found.get(node);

  function ofFormula(other: Analysis): Known | undefined {
    const { statements: all, main, broken } = other.syntax;
    if (!main || broken || other.catalogue !== analysis.catalogue || hops >= MOST_HOPS) return undefined;
    if (!others.has(other)) {
      const inOther = judged(other, all, undefined, others, hops + 1);
      others.set(other, all.every(({ body }) => inOther.get(body)) ? inOther.get(main.body) : undefined);
    }
    return others.get(other);
  }

  function ofName(node: Name): Known | undefined {
    const binding = analysis.bindingOf(node);
    // If an intermediate result fails, the formula fails with it anyway.
    if (binding.kind === 'result') return known(binding.statement.body) ?? 'value';
    const declared = binding.kind === 'outside' ? binding.declared : undefined;
    if (!declared || declared.subtable) return undefined;
    if (declared.role === 'input' || declared.role === 'derived')
      return declared.kind === 'number' || declared.kind === 'text' ? declared.kind : 'value';
    const other = declared.analysis?.();
    return other ? ofFormula(other) : declared.contents && 'value';
  }

  for (const statement of statements) {
    const source = sourceOf(analysis, statement);
    for (const node of nodesOf(statement.body).reverse()) {
      let result = node.kind === 'name' ? ofName(node) : fromItsParts(node, known, source);
      if (!result && certain?.isCalculated(node)) result = alwaysGivesNumber(node, analysis) ? 'number' : 'value';
      if (result === 'value' && certain?.isAmount(node)) result = 'amount';
      found.set(node, result);
    }
  }
  return found;
}

function alwaysGivesNumber(node: Expression, analysis: Analysis): boolean {
  if (node.kind === 'call') return calledBuiltin(analysis, node)?.returns === 'number';
  if (node.kind === 'unary') return affixOf(analysis.operators, node).family === 'arithmetic';
  return isArithmetic(analysis, node) && !isSum(analysis, node);
}
