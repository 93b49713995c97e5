import { declaredField } from '../../analysis/fields.js';
import type { Rule } from '../../diagnostics/rule.js';

export const multiSelectReference: Rule = {
  code: 'multi-select-reference',
  severity: 'error',
  explanation: 'A Ragic formula cannot refer to a multiple-select field, which is an input of type `multi-choice`.',
  nodes: {
    name(node, context) {
      const declared = declaredField(context.analysis, node);
      if (declared?.inputType !== 'multi-choice') return;
      const advice = 'Use a single selection, or a checkbox for each option.';
      context.report(node, `${node.name} is a multiple-select field, which Ragic cannot use in a formula. ${advice}`);
    },
  },
};
