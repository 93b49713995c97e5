import type { Rule } from '../../diagnostics/rule.js';

export const rangeOperator: Rule = {
  code: 'range-operator',
  severity: 'error',
  explanation: 'Ragic has fields, not ranges of cells. The header cell of a subtable column stands for all its rows.',
  example: 'SUM(A1:A5)',
  parseError(parseError, context) {
    const [first = ''] = context.text(parseError).split(/[\s:]/, 1);
    context.report(
      parseError,
      `Ragic has no ranges. Name each field, or write just ${first} for all rows of a subtable column.`,
    );
  },
};
