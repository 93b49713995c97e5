import type { Rule } from '../diagnostics/rule.js';

export const duplicateName: Rule = {
  code: 'duplicate-name',
  severity: 'error',
  explanation: 'A name stands for one value throughout a formula. Give the second value a name of its own.',
  example: 'price := 10\nprice := price * 1.21\nprice',
  formula(context) {
    const { syntax, resolved } = context.analysis;
    for (const statement of syntax.statements) {
      const name = resolved[statement.index]?.defines ? undefined : statement.name;
      if (!name) continue;
      context.in(statement).report(name, `${name.name} is already defined above. Give this result another name.`);
    }
  },
  nodes: {
    function({ parameters }, context) {
      const seen = new Set<string>();
      for (const parameter of parameters) {
        if (seen.has(parameter.name))
          context.report(parameter, `This FUNCTION already has a parameter ${parameter.name}.`);
        seen.add(parameter.name);
      }
    },
  },
};
