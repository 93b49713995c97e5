import type { Rule } from '../../diagnostics/rule.js';
import type { Edit } from '../../syntax/lines.js';
import type { Expression } from '../../syntax/tree.js';

export const powerOperands: Rule = {
  code: 'power-operands',
  severity: 'warning',
  explanation: "With a space or a bracket beside it, Ragic's engine is believed not to read `^` as a power.",
  example: '(1+0.05)^2',
  nodes: {
    binary(node, context) {
      if (node.operator !== '^') return;
      const { left, right, sign } = node;
      const beside = context.text({ start: sign.start - 1, end: sign.end + 1 });
      if (left.end === sign.start && sign.end === right.start && !/[()[\]]/.test(beside)) return;
      // A comment between the operands stays where it is.
      const gap = { start: left.end, end: right.start };
      const edits: Edit[] = [
        { start: left.start, end: left.start + bracket(left), text: 'POWER(' },
        ...(context.text(gap).includes('//')
          ? [
              { start: left.end - bracket(left), end: left.end, text: '' },
              { start: sign.start, end: sign.end, text: ',' },
              { start: right.start, end: right.start + bracket(right), text: '' },
            ]
          : [{ start: gap.start - bracket(left), end: gap.end + bracket(right), text: ',' }]),
        { start: right.end - bracket(right), end: right.end, text: ')' },
      ];
      const message = 'With a space or a bracket beside it, Ragic may not read ^ as a power. Use POWER.';
      context.report(sign, message, [{ title: 'Use POWER', edits }]);
    },
  },
};

/** How many characters at each end of an operand are brackets that POWER makes needless. */
function bracket(operand: Expression): number {
  return operand.kind === 'group' ? 1 : 0;
}
