import type { SpanFix } from '../../diagnostics/diagnostic.js';
import { commentsIn, shown } from '../../diagnostics/fixes.js';
import type { Rule, StatementContext } from '../../diagnostics/rule.js';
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
      const negative = base.kind === 'group' ? context.text(base) : written(context, base);
      report(context, node, message, [
        `-POWER(${written(context, base)},${written(context, exponent)})`,
        `POWER(-${negative},${written(context, exponent)})`,
      ]);
    },
    binary(node, context, parent) {
      if (!isPower(node) || !isPower(node.left) || (parent && isPower(parent))) return;
      const [base, middle, last] = [node.left.left, node.left.right, node.right].map((part) => written(context, part));
      const message = 'Powers are calculated from the left here, so 2^3^2 is 64 and not 512.';
      report(context, node, message, [
        `POWER(POWER(${base},${middle}),${last})`,
        `POWER(${base},POWER(${middle},${last}))`,
      ]);
    },
  },
};

const written = (context: StatementContext, part: Expression): string => context.text(ungroup(part));

/** Brackets will not do, as Ragic may not read a ^ beside one. The first reading is the one that is calculated. */
function report(context: StatementContext, node: Expression, message: string, readings: readonly string[]): void {
  const fixes = readings.map((text): SpanFix => ({
    title: `Write ${shown({ text: () => text }, node, 60)}`,
    edits: [{ start: node.start, end: node.end, text }],
  }));
  context.report(
    node,
    `${message} Use POWER to show which you mean.`,
    commentsIn(context, node).length > 0 ? [] : fixes,
  );
}
