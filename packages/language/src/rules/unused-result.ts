import { typosOf } from '../analysis/typos.js';
import { removing } from '../diagnostics/fixes.js';
import type { Rule } from '../diagnostics/rule.js';
import { inFile } from '../syntax/syntax.js';
import type { Name } from '../syntax/tree.js';

export const unusedResult: Rule = {
  code: 'unused-result',
  severity: 'warning',
  explanation:
    'Nothing uses this intermediate result, so a fee or a discount may have been left out of the price. It is still calculated, and if it fails, so does the formula.',
  example: 'shipping := 4.95\n12 * 3',
  formula(context) {
    const { analysis } = context;
    const { main, broken } = analysis.syntax;
    // A line that is unfinished or mistyped may well be the one that was to use it.
    if (broken || !main || analysis.unused.length === 0) return;
    const { meant, complete } = typosOf(analysis);
    if (!complete && analysis.surroundings.closed) return;
    const mistyped = new Set(meant.values());
    for (const statement of analysis.unused) {
      const node = statement.name as Name;
      if (mistyped.has(node.name)) continue;
      const message = `${node.name} is never used, so it does not count toward the result. Use it, or remove it.`;
      const fix = { title: `Remove ${node.name}`, edits: [removing(context.in(statement))] };
      context.report(inFile(statement, node), message, [fix]);
    }
  },
};
