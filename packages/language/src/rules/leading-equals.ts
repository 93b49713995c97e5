import { calledBuiltin } from '../analysis/analysis.js';
import { argumentsOf } from '../analysis/fields.js';
import { replace, type Rule } from '../diagnostics/rule.js';
import { nodesOf } from '../syntax/tree.js';

export const leadingEquals: Rule = {
  code: 'leading-equals',
  severity: 'error',
  explanation: 'A spreadsheet starts a formula with `=`. Here the formula stands alone.',
  example: '=12 * 2',
  parseError(parseError, context) {
    const { analysis } = context;
    const { main } = analysis.syntax;
    // Without its =, a spreadsheet's lookup would pass for a formula of ours, and quietly take the next column.
    const differs = (main ? nodesOf(main.body) : []).some(
      (node) =>
        node.kind === 'call' &&
        (calledBuiltin(analysis, node)?.unusualOrder ||
          argumentsOf(analysis, node).some(({ parameter: { role } }) => role === 'column' || role === 'row')),
    );
    context.report(parseError, 'A formula does not start with = here. Remove it.', [
      replace(parseError, '', 'Remove the =', !differs),
    ]);
  },
};
