import { freshName, usesOf } from '../analysis/uses.js';
import type { Rule } from '../diagnostics/rule.js';

export const shadowedBuiltin: Rule = {
  code: 'shadowed-builtin',
  severity: 'warning',
  explanation:
    'The platform is believed to refuse a `FUNCTION` whose parameter has the name of one of its own functions, such as `row`, `value` or `date`, in any letter case.',
  example: 'MAP([1, 2], FUNCTION(value: value + 1))',
  nodes: {
    function({ parameters }, context) {
      const { analysis } = context;
      for (const parameter of parameters) {
        const builtin = analysis.catalogue.find(parameter.name);
        if (!builtin || builtin.status === 'extended') continue;
        const name = freshName(analysis, `this_${parameter.name}`);
        const uses = usesOf(analysis, parameter).map(({ node }) => node);
        const values = uses.filter((node) => {
          const binding = analysis.bindingOf(node);
          return binding.kind === 'parameter' && !binding.otherwise;
        });
        // In `max(max, 1)` the call goes to the built-in, as a parameter that is also a value will hold no function.
        const renamed = values.length > 0 ? values : uses;
        const edits = [parameter, ...renamed].map(({ start, end }) => ({ start, end, text: name }));
        const message = `The platform may refuse a parameter named ${parameter.name}, as ${builtin.name} is one of its functions. Rename it, say to ${name}.`;
        context.report(parameter, message, [
          { title: `Rename it to ${name}`, edits, safe: values.length === uses.length },
        ]);
      }
    },
  },
};
