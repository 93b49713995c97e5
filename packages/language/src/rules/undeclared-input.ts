import { typosOf } from '../analysis/typos.js';
import type { Rule } from '../diagnostics/rule.js';
import { isSpreadsheetParameter } from './spreadsheet-words.js';

/** `canBeInput` says which names an input of the dialect can have. */
export const undeclaredInputRule = (example: string, canBeInput: (name: string) => boolean): Rule => ({
  code: 'undeclared-input',
  severity: 'info',
  explanation:
    'In a file without a `calculator.json`, a name that is not defined counts as an input. Declare it with a sample value to see the values that depend on it.',
  example,
  formula(context) {
    const seen = new Set<string>();
    for (const { node, statement } of context.analysis.freeReferences) {
      const binding = context.analysis.bindingOf(node);
      if (binding.kind !== 'outside' || binding.declared || statement.isGuess || seen.has(node.name)) continue;
      seen.add(node.name);
      if (
        !canBeInput(node.name) ||
        typosOf(context.analysis).meant.has(node) ||
        isSpreadsheetParameter(context.analysis, node)
      )
        continue;
      context
        .in(statement)
        .report(
          node,
          `${node.name} is taken to be an input. Give it a sample value in calculator.json to see the results.`,
        );
    }
  },
});

export const undeclaredInput = undeclaredInputRule('QA * 2', () => true);
