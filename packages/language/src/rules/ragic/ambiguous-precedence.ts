import { commentsIn, emitted, shown } from '../../diagnostics/fixes.js';
import { replace, type Rule, type StatementContext } from '../../diagnostics/rule.js';
import { callNode, unaryNode } from '../../emit/build.js';
import { ungroup, type Binary, type Expression } from '../../syntax/tree.js';

const isPower = (node: Expression): node is Binary => node.kind === 'binary' && node.operator === '^';

export const ambiguousPrecedence: Rule = {
  code: 'ambiguous-precedence',
  severity: 'warning',
  explanation: 'Ragic, spreadsheets and people do not agree on what comes first in `-a^b` or in `a^b^c`.',
  example: '-2^2',
  nodes: {
    unary(node, context) {
      if (node.operator !== '-' || !isPower(node.operand) || isPower(node.operand.left)) return;
      const [base, exponent] = [node.operand.left, node.operand.right];
      const message = 'The ^ comes before the minus sign here, so -2^2 is -4, where a spreadsheet gives 4.';
      report(context, node, message, [
        unaryNode('-', powerOf(base, exponent)),
        powerOf(unaryNode('-', base), exponent),
      ]);
    },
    binary(node, context, parent) {
      if (!isPower(node) || !isPower(node.left) || (parent && isPower(parent))) return;
      const [base, middle, last] = [node.left.left, node.left.right, node.right];
      const message = 'Powers are calculated from the left here, so 2^3^2 is 64 and not 512.';
      report(context, node, message, [powerOf(powerOf(base, middle), last), powerOf(base, powerOf(middle, last))]);
    },
  },
};

const powerOf = (base: Expression, exponent: Expression): Expression =>
  callNode('POWER', ungroup(base), ungroup(exponent));

/** Brackets will not do, as Ragic may not read a ^ beside one. The first reading is the one that is calculated. */
function report(context: StatementContext, node: Expression, message: string, readings: readonly Expression[]): void {
  const fixes = readings.map((reading) => {
    const text = emitted(context, reading, undefined, { compact: true });
    return replace(node, text, `Write ${shown({ text: () => text }, node, 60)}`);
  });
  context.report(
    node,
    `${message} Use POWER to show which you mean.`,
    commentsIn(context, node).length > 0 ? [] : fixes,
  );
}
