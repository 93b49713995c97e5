import type { Rule } from '../diagnostics/rule.js';

export const usedBeforeDefined: Rule = {
  code: 'used-before-defined',
  severity: 'error',
  explanation: 'Intermediate results are calculated from the top down, so each can use only those above it.',
  example: 'total := net * 1.21\nnet := 100\ntotal',
  nodes: {
    name(node, context) {
      const binding = context.analysis.bindingOf(node);
      if (binding.kind !== 'later') return;
      const own = binding.statement === context.statement;
      context.report(
        node,
        own
          ? `${node.name} cannot be used in its own definition.`
          : `${node.name} is defined further down. Move its line above this one.`,
      );
    },
  },
};
