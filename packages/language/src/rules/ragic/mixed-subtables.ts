import { strayColumn } from '../../analysis/fields.js';
import type { Rule } from '../../diagnostics/rule.js';

export const mixedSubtables: Rule = {
  code: 'mixed-subtables',
  severity: 'error',
  explanation: 'Functions such as `SUMIF` go through their columns row by row, so all must belong to one subtable.',
  nodes: {
    call(call, context) {
      const stray = strayColumn(context.analysis, call);
      if (stray) context.report(stray.node, stray.message);
    },
  },
};
