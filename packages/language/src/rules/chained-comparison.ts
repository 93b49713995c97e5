import type { Analysis } from '../analysis/analysis.js';
import { isComparison } from '../analysis/operations.js';
import { typesOf } from '../analysis/types.js';
import { insert, shown } from '../diagnostics/fixes.js';
import type { Rule } from '../diagnostics/rule.js';
import { isOfFamily } from '../operators/operator.js';
import type { Binary, Expression } from '../syntax/tree.js';
import { isOnly, mayBe } from '../types/type.js';
import { joinedTestsAround } from './joined-tests.js';

/** Whether a comparison takes the outcome of another. `QA > 5 = true` does so on purpose. */
export function isChained(analysis: Analysis, node: Expression | undefined): boolean {
  if (node?.kind !== 'binary' || !isComparison(analysis, node) || !isComparison(analysis, node.left)) return false;
  const isEquality = (link: Expression): boolean => isOfFamily(analysis.operators, link, 'equality');
  if (!isEquality(node)) return true;
  const right = typesOf(analysis).typeOf(node.right);
  return isEquality(node.left) ? !isOnly(right, 'boolean') : !mayBe(right, 'boolean');
}

export const chainedComparison: Rule = {
  code: 'chained-comparison',
  severity: 'warning',
  explanation:
    '`1 < QA < 10` does not test a range. It takes the true or false of `1 < QA` and compares that with 10, which fails. Make two tests and join them with `AND`.',
  example: 'IF(1 < QA < 10, 5, 8)',
  nodes: {
    binary(node, context, parent) {
      if (!isChained(context.analysis, node) || isChained(context.analysis, parent)) return;
      if (joinedTestsAround(context, node)) return;
      const middles: Expression[] = [];
      for (let link = node.left; isComparison(context.analysis, link); link = (link as Binary).left)
        middles.push((link as Binary).right);
      const edits = [
        insert(node.start, 'AND('),
        ...middles.map((middle) => insert(middle.end, `, ${context.text(middle)}`)),
        insert(node.end, ')'),
      ];
      const second = { start: (middles[0] as Expression).start, end: node.end };
      const advice =
        middles.length === 1
          ? `Write AND(${shown(context, node.left)}, ${shown(context, second)}).`
          : 'Join them with AND.';
      context.report(node, `Comparisons cannot be chained: each needs its own two values. ${advice}`, [
        { title: 'Join the comparisons with AND', edits },
      ]);
    },
  },
};
