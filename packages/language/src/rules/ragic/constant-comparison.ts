import { declaredField } from '../../analysis/fields.js';
import { nearest } from '../../analysis/nearest.js';
import { shown } from '../../diagnostics/fixes.js';
import { replace, type Rule, type StatementContext } from '../../diagnostics/rule.js';
import { quotedText } from '../../emit/emit.js';
import { ungroup, type Expression } from '../../syntax/tree.js';
import { displayShort } from '../../values/display.js';

export const constantComparison: Rule = {
  code: 'constant-comparison',
  severity: 'warning',
  explanation: 'A selection field is compared with text that is none of its options. Upper and lower case differ.',
  example: "IF(A1.RAW=='paid',0,25)",
  exampleInputs: { A1: { type: 'choice', options: [{ label: 'Open' }, { label: 'Paid' }] } },
  nodes: {
    binary({ operator, left, right }, context) {
      if (operator !== '=' && operator !== '<>') return;
      const verdict = `This is ${operator === '=' ? 'never' : 'always'} true`;
      checkOption(left, ungroup(right), verdict, context);
      checkOption(right, ungroup(left), verdict, context);
    },
  },
};

function checkOption(field: Expression, option: Expression, verdict: string, context: StatementContext): void {
  if (option.kind !== 'literal' || typeof option.value !== 'string' || option.value === '') return;
  const { labels, owner } = declaredField(context.analysis, field) ?? {};
  if (!labels || labels.includes(option.value)) return;
  const meant = nearest(option.value, labels);
  const text = meant && quotedText(meant);
  const advice = meant ? ` Did you mean ${displayShort(meant)}?` : '';
  const message = `${verdict}: ${owner} has no option ${shown(context, option)}.${advice}`;
  context.report(option, message, text ? [replace(option, text)] : []);
}
