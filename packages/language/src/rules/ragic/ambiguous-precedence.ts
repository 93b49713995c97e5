import { readsInputs } from '../../analysis/source.js';
import { commentsIn, emitted, excerpt, shown, wrap } from '../../diagnostics/fixes.js';
import { replace, type Rule, type StatementContext } from '../../diagnostics/rule.js';
import { callNode, unaryNode } from '../../emit/build.js';
import { percentageFix } from '../../syntax/ragic-percent.js';
import { countUpTo } from '../../syntax/syntax.js';
import { ungroup, type Binary, type Expression } from '../../syntax/tree.js';

const isPower = (node: Expression): node is Binary => node.kind === 'binary' && node.operator === '^';

export const ambiguousPrecedence: Rule = {
  code: 'ambiguous-precedence',
  severity: 'warning',
  explanation:
    'Ragic, spreadsheets and people do not agree on what comes first in `-a^b` or in `a^b^c`. In `A1*5%+B1`, the `%` is no percentage but a remainder.',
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
      if (node.operator === '%') return remainder(node, context);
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
    return replace(node, text, `Write ${excerpt(text, 60)}`);
  });
  context.report(
    node,
    `${message} Use POWER to show which you mean.`,
    commentsIn(context, node).length > 0 ? [] : fixes,
  );
}

/** `A1*5%+B1` runs, as the remainder of `A1*5` divided by `+B1`. */
function remainder(node: Binary, context: StatementContext): void {
  const { tokens } = context.statement;
  const index = countUpTo(tokens, ({ start }) => start < node.sign.start);
  const [before, next] = [tokens[index - 1], tokens[index + 1]];
  if (next?.kind !== '+' && next?.kind !== '-') return;
  // `A1%-2` and `7%-2` divide by a negative number.
  const isNegative = next.kind === '-' && node.right.kind === 'unary' && node.right.operand.kind === 'literal';
  if (isNegative && (before?.kind !== 'NUMBER' || !readsInputs(context.source, context.statement.body))) return;
  const fix = percentageFix(tokens, index);
  const message = `In Ragic % is no percentage: this is the remainder after dividing by ${shown(context, node.right)}. ${fix?.title}.`;
  context.report(node.sign, message, [...(fix ? [fix] : []), { title: 'Keep the remainder', edits: wrap(node.right) }]);
}
