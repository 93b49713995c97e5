import { ungroup, type Binary, type Expression } from '../../syntax/tree.js';
import type { Repair, Rule, StatementPlace } from '../rule.js';
import { commentsIn, shown } from '../writing.js';

const isPower = (node: Expression): node is Binary => node.kind === 'binary' && node.operator === '^';

export const ambiguousPrecedence: Rule = {
  code: 'ambiguous-precedence',
  severity: 'warning',
  explanation: 'Ragic, spreadsheets and people do not agree on what comes first in `-a^b` or in `a^b^c`.',
  example: '-2^2',
  nodes: {
    unary(node, place) {
      if (node.operator !== '-' || !isPower(node.operand) || isPower(node.operand.left)) return;
      const [base, exponent] = [node.operand.left, node.operand.right];
      const message = 'The ^ comes before the minus sign here, so -2^2 is -4, where a spreadsheet gives 4.';
      const negative = base.kind === 'group' ? place.text(base) : written(place, base);
      report(place, node, message, [
        `-POWER(${written(place, base)},${written(place, exponent)})`,
        `POWER(-${negative},${written(place, exponent)})`,
      ]);
    },
    binary(node, place, parent) {
      if (!isPower(node) || !isPower(node.left) || (parent && isPower(parent))) return;
      const [base, middle, last] = [node.left.left, node.left.right, node.right].map((part) => written(place, part));
      const message = 'Powers are calculated from the left here, so 2^3^2 is 64 and not 512.';
      report(place, node, message, [
        `POWER(POWER(${base},${middle}),${last})`,
        `POWER(${base},POWER(${middle},${last}))`,
      ]);
    },
  },
};

const written = (place: StatementPlace, part: Expression): string => place.text(ungroup(part));

/** Brackets will not do, as Ragic may not read a ^ beside one. The first reading is the one that is calculated. */
function report(place: StatementPlace, node: Expression, message: string, readings: readonly string[]): void {
  const fixes = readings.map((text): Repair => ({
    title: `Write ${shown({ text: () => text }, node, 60)}`,
    edits: [{ start: node.start, end: node.end, text }],
  }));
  place.report(node, `${message} Use POWER to show which you mean.`, commentsIn(place, node).length > 0 ? [] : fixes);
}
