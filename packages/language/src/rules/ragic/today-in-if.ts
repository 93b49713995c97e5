import type { Analysis } from '../../analysis/analysis.js';
import { declaredField } from '../../analysis/fields.js';
import { isArithmetic } from '../../analysis/operations.js';
import type { Rule } from '../../diagnostics/rule.js';
import { ungroup, type Expression } from '../../syntax/tree.js';
import { insideIfOf, walkWithStanding } from './inside-if.js';

export const todayInIf: Rule = {
  code: 'today-in-if',
  severity: 'error',
  explanation:
    'Ragic does not allow `TODAY()` inside `IF`, though it is evaluated here. Give it a field of its own. ' +
    'Arithmetic on that field inside a condition needs one too, and is a warning.',
  example: 'IF(A1>TODAY(),"Valid","Expired")',
  formula(file) {
    const { analysis } = file;
    walkWithStanding(file, (node, standing, context) => {
      if (standing !== 'outside' && insideIfOf(analysis, node) === 'refused') {
        context.report(
          node,
          'Ragic does not allow TODAY() inside IF. Give it a field of its own, and use that field here.',
        );
      }
      if (standing !== 'condition' || node.kind !== 'binary' || !isArithmetic(analysis, node)) return;
      const today = [node.left, node.right].find((side) => holdsToday(analysis, side));
      if (!today) return;
      const message = `${declaredField(analysis, today)?.name} holds TODAY(), and Ragic may not calculate with it inside a condition. Give this calculation a field of its own.`;
      context.report(node, message, [], 'warning');
    });
  },
};

function holdsToday(analysis: Analysis, side: Expression): boolean {
  const other = declaredField(analysis, side)?.analysis?.();
  return other?.syntax.main !== undefined && insideIfOf(other, ungroup(other.syntax.main.body)) === 'refused';
}
