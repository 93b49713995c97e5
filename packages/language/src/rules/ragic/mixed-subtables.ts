import { strayColumn } from '../../analysis/fields.js';
import type { Rule } from '../rule.js';

export const mixedSubtables: Rule = {
  code: 'mixed-subtables',
  severity: 'error',
  explanation: 'Functions such as `SUMIF` go through their columns row by row, so all must belong to one subtable.',
  nodes: {
    call(call, place) {
      const stray = strayColumn(place.analysis, call);
      if (stray) place.report(stray.node, stray.message);
    },
  },
};
