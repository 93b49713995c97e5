/** The rules of FormulaScript that hold for Ragic with a small change. */
import type { Rule, RuleContext } from '../../diagnostics/rule.js';
import { isHeaderCell } from '../../syntax/fields.js';
import { argumentCount as withFunctions } from '../argument-count.js';
import { chainedComparison as failing } from '../chained-comparison.js';
import { decimalComma as grouping } from '../decimal-comma.js';
import { limit as withResults } from '../limit.js';
import { undeclaredInput as anyName } from '../undeclared-input.js';

/** Only built-ins can be called. */
export const argumentCount: Rule = { ...withFunctions, example: 'ROUND()', formula: undefined };

export const limit: Rule = {
  ...withResults,
  explanation: 'The formula is too long, too deeply nested or too much work. Split it over several fields.',
  example: undefined,
};

export const chainedComparison: Rule = {
  ...failing,
  explanation: '`1<A1<10` does not test a range: it compares the 1 or 0 of `1<A1` with 10, which is always true.',
  example: 'IF(1<A1<10,5,8)',
};

/** Only a header cell is taken for an input. */
export const undeclaredInput: Rule = {
  ...anyName,
  example: 'A1*2',
  formula(context) {
    const references = context.analysis.references.filter(({ node }) => isHeaderCell(node.name));
    anyName.formula?.({ ...context, analysis: { ...context.analysis, references } });
  },
};

/** Nothing says that the platform reads `1_000`, so advice and fixes write 1000. */
export const decimalComma: Rule = {
  ...grouping,
  explanation: 'A comma always separates arguments. Write decimals with a point, and thousands without a separator.',
  parseError: (parseError, context) => grouping.parseError?.(parseError, ungrouped(context)),
  nodes: {
    call: (node, context, parent) => grouping.nodes?.call?.(node, ungrouped(context), parent),
    array: (node, context, parent) => grouping.nodes?.array?.(node, ungrouped(context), parent),
  },
};

function ungrouped<P extends RuleContext>(context: P): P {
  const plain = (words: string): string => words.replace(', and group thousands with _', '').replaceAll('_', '');
  const report: RuleContext['report'] = (span, message, fixes = [], severity) => {
    const plainFixes = fixes.map(({ title, edits }) => ({
      title: plain(title),
      edits: edits.map((edit) => ({ ...edit, text: plain(edit.text) })),
    }));
    context.report(span, plain(message), plainFixes, severity);
  };
  return { ...context, report };
}
