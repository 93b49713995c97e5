/** The rules of FormulaScript that hold for Ragic with a small change. */
import { isHeaderCell } from '../../syntax/fields.js';
import { argumentCount as withFunctions } from '../argument-count.js';
import { chainedComparison as failing } from '../chained-comparison.js';
import { decimalComma as grouping } from '../decimal-comma.js';
import { limit as withResults } from '../limit.js';
import type { Place, Rule } from '../rule.js';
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
  formula(place) {
    const references = place.analysis.references.filter(({ node }) => isHeaderCell(node.name));
    anyName.formula?.({ ...place, analysis: { ...place.analysis, references } });
  },
};

/** Nothing says that the platform reads `1_000`, so advice and fixes write 1000. */
export const decimalComma: Rule = {
  ...grouping,
  explanation: 'A comma always separates arguments. Write decimals with a point, and thousands without a separator.',
  slip: (slip, place) => grouping.slip?.(slip, ungrouped(place)),
  nodes: {
    call: (node, place, parent) => grouping.nodes?.call?.(node, ungrouped(place), parent),
    array: (node, place, parent) => grouping.nodes?.array?.(node, ungrouped(place), parent),
  },
};

function ungrouped<P extends Place>(place: P): P {
  const plain = (words: string): string => words.replace(', and group thousands with _', '').replaceAll('_', '');
  const report: Place['report'] = (span, message, fixes = [], severity) => {
    const plainFixes = fixes.map(({ title, edits }) => ({
      title: plain(title),
      edits: edits.map((edit) => ({ ...edit, text: plain(edit.text) })),
    }));
    place.report(span, plain(message), plainFixes, severity);
  };
  return { ...place, report };
}
