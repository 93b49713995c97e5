import { namingMain } from '../diagnostics/fixes.js';
import type { Rule } from '../diagnostics/rule.js';

export const joinedLine: Rule = {
  code: 'joined-line',
  severity: 'warning',
  explanation:
    'A line that starts with `(`, `+` or `-` can also go on with the line above, and the platform is believed to read it so.',
  example: 'net := 100\n(net + 5) * 2',
  parseError(parseError, context) {
    const { main, broken } = context.analysis.syntax;
    if (!main || broken) return;
    const { name, edits } = namingMain(context.analysis, main);
    const message = `The platform may join this line to the one above, as it starts with ${context.text(parseError)}. Give it a name, and end with that name.`;
    context.report(parseError, message, [{ title: `Name it ${name}`, edits, safe: true }]);
  },
};
