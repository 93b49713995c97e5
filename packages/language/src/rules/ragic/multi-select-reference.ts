import { argumentsOf, declaredField, misreadSelection } from '../../analysis/fields.js';
import { computationOf, operandsOf } from '../../analysis/operations.js';
import { parentOf } from '../../analysis/uses.js';
import type { SpanFix } from '../../diagnostics/diagnostic.js';
import { emitted } from '../../diagnostics/fixes.js';
import { replace, type Rule, type StatementContext } from '../../diagnostics/rule.js';
import { callNode } from '../../emit/build.js';
import { fieldIn } from '../../syntax/fields.js';
import type { Expression, Name } from '../../syntax/tree.js';

export const multiSelectReference: Rule = {
  code: 'multi-select-reference',
  severity: 'error',
  explanation:
    'A multiple-select field, which is an input of type `multi-choice`, can be read only by the functions that are made for it, such as `INCLUDES_ANY` and `ITEMS_COUNT`.',
  example: "IF(A1=='Gift',3,0)",
  exampleInputs: { A1: { type: 'multi-choice', options: [{ label: 'Gift' }, { label: 'Rush' }] } },
  nodes: {
    name(node, context) {
      const { analysis, statement } = context;
      if (declaredField(analysis, node)?.inputType !== 'multi-choice') return;
      let [field, user]: [Expression, Expression | undefined] = [node, parentOf(statement, node)];
      while (user && fieldIn(user)) [field, user] = [user, parentOf(statement, user)];
      const given = user?.kind === 'call' ? argumentsOf(analysis, user) : [];
      if (given.some(({ argument, parameter }) => argument === field && parameter.role === 'selection')) return;
      context.report(node, misreadSelection(node), user ? properUse(context, node, field, user) : []);
    },
  },
};

function properUse(context: StatementContext, name: Name, field: Expression, user: Expression): SpanFix[] {
  const computes = computationOf(context.analysis, user);
  const other = operandsOf(user).find((operand) => operand !== field);
  const test = other && callNode('INCLUDES_ANY', name, other);
  let tree: Expression | undefined;
  if (computes === 'length' && user.kind === 'unary') tree = callNode('ITEMS_COUNT', name);
  else if (other?.kind !== 'literal' || other.value === '') return [];
  else if (computes === 'equal') tree = test;
  else if (computes === 'unequal') tree = test && callNode('NOT', test);
  return tree ? [replace(user, emitted(context, tree, undefined, { compact: true }))] : [];
}
