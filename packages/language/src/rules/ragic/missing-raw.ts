import type { Analysis } from '../../analysis/analysis.js';
import { isComparison } from '../../analysis/operations.js';
import { replace, type Rule, type StatementContext } from '../../diagnostics/rule.js';
import { spelled } from '../../functions/spelled.js';
import { isHeaderCell } from '../../syntax/fields.js';
import { ungroup, type Binary, type Call, type Expression, type Name } from '../../syntax/tree.js';
import { insideIfOf, walkWithStanding } from './inside-if.js';

export const missingRaw: Rule = {
  code: 'missing-raw',
  severity: 'warning',
  explanation:
    'In the condition of `IF`, Ragic needs `.RAW` to read a text or selection field as text; elsewhere this is only ' +
    'info. Inside `IF`, a field given to `LEFT`, `RIGHT` or `MID` needs `+""` after it.',
  example: "IF(A1=='Paid',0,25)",
  formula(file) {
    walkWithStanding(file, (node, standing, context) => {
      if (node.kind === 'binary' && isComparison(file.analysis, node))
        checkSides(node, standing === 'condition', context);
      if (node.kind === 'call' && standing !== 'outside') checkCut(node, context);
    });
  },
};

function checkSides({ left, right }: Binary, inCondition: boolean, context: StatementContext): void {
  for (const [side, other] of [
    [ungroup(left), ungroup(right)],
    [ungroup(right), ungroup(left)],
  ] as const) {
    if (side.kind !== 'name' || !holdsText(context.analysis, side, other)) continue;
    const fix = replace({ start: side.end, end: side.end }, '.RAW', `Write ${side.name}.RAW`, true);
    const message = `Ragic may not read ${side.name} as text in a comparison. Write ${side.name}.RAW.`;
    context.report(side, message, [fix], inCondition ? 'warning' : 'info');
  }
}

/** A field that is not declared holds text if it is compared with a word. */
function holdsText(analysis: Analysis, field: Name, other: Expression): boolean {
  const binding = analysis.bindingOf(field);
  if (binding.kind !== 'outside' || !isHeaderCell(field.name)) return false;
  if (binding.declared) return binding.declared.inputType === 'text' || binding.declared.inputType === 'choice';
  return other.kind === 'literal' && typeof other.value === 'string' && other.value !== '' && !spelled(other.value);
}

function checkCut(call: Call, context: StatementContext): void {
  const field = call.args[0] && ungroup(call.args[0]);
  if (field?.kind !== 'name' || insideIfOf(context.analysis, call) !== 'needs-text') return;
  if (context.analysis.bindingOf(field).kind !== 'outside') return;
  const fix = replace({ start: field.end, end: field.end }, '+""', `Write ${field.name}+""`, true);
  context.report(field, `Inside IF, Ragic may not read ${field.name} as text. Write ${field.name}+"".`, [fix]);
}
