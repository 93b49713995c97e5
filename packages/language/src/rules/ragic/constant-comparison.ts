import type { Rule } from '../../diagnostics/rule.js';
import { checkSoughtTexts, reportNeverEqual } from '../never-matches.js';

export const constantComparison: Rule = {
  code: 'constant-comparison',
  severity: 'warning',
  explanation:
    'A selection field is compared with a text or a criterion that is none of its options. Upper and lower case differ.',
  example: "IF(A1.RAW=='paid',0,25)",
  exampleInputs: { A1: { type: 'choice', options: [{ label: 'Open' }, { label: 'Paid' }] } },
  nodes: {
    binary({ operator, left, right }, context) {
      if (operator !== '=' && operator !== '<>') return;
      const verdict = `This is ${operator === '=' ? 'never' : 'always'} true`;
      if (!reportNeverEqual(context, left, right, verdict)) reportNeverEqual(context, right, left, verdict);
    },
    call: (call, context) => checkSoughtTexts(context, call),
  },
};
