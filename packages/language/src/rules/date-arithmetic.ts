import type { Analysis } from '../analysis/analysis.js';
import { isArithmetic, isSum } from '../analysis/operations.js';
import { typesOf } from '../analysis/types.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { insert, shown, wrap } from '../diagnostics/fixes.js';
import type { Rule, StatementContext } from '../diagnostics/rule.js';
import type { Edit } from '../syntax/lines.js';
import { ungroup, type Binary, type Expression } from '../syntax/tree.js';
import { isOnly, mayBe, Sort, within } from '../types/type.js';

export const dateArithmetic: Rule = {
  code: 'date-arithmetic',
  severity: 'warning',
  explanation:
    'The platform is believed to refuse arithmetic on a date itself. `DATEVALUE` gives its day number to calculate with, and `PARSEDATE` turns a day number back into a date.',
  example: 'DATE(2026, 1, 30) + 7',
  nodes: {
    binary(node, context, parent) {
      const { analysis } = context;
      if (!isArithmetic(analysis, node) || (isSum(analysis, node) && isSum(analysis, parent))) return;
      const { typeOf } = typesOf(analysis);
      const terms = termsOf(analysis, node);
      // Arithmetic in brackets gets a warning of its own.
      const dates = terms.filter(({ term }) => isOnly(typeOf(term), 'date') && !isArithmetic(analysis, ungroup(term)));
      const first = dates[0]?.term;
      if (!first) return;

      const numbers = dates.flatMap(({ term }) => asDayNumber(context, term));
      const type = typeOf(node);
      const safe = terms.every(({ term }) => within(typeOf(term), Sort.day) || isOnly(typeOf(term), 'number'));
      const asDate: SpanFix = {
        title: 'Use DATEVALUE and PARSEDATE',
        edits: [insert(node.start, 'PARSEDATE('), ...numbers, insert(node.end, ')')],
        safe,
      };
      const asNumber: SpanFix = { title: 'Use DATEVALUE', edits: numbers, safe };
      const leavesDate =
        mayBe(type, 'date') && (isOnly(type, 'date') || dates.reduce((sum, { sign }) => sum + sign, 0) === 1);
      const advice = leavesDate ? ', and turn the outcome back into a date with PARSEDATE' : '';
      const message = `The platform may refuse to calculate with a date. Use DATEVALUE(${shown(context, first)})${advice}.`;
      context.report(first, message, [leavesDate ? asDate : asNumber]);
    },
  },
};

/** The operands of a run of + and -, or the two of any other operator, in the order of the text. */
function termsOf(analysis: Analysis, last: Binary): { term: Expression; sign: number }[] {
  const terms = [];
  let link = last;
  for (; ; link = link.left as Binary) {
    terms.push({ term: link.right, sign: link.operator === '-' ? -1 : 1 });
    if (!isSum(analysis, link) || !isSum(analysis, link.left)) break;
  }
  return [{ term: link.left, sign: 1 }, ...terms.reverse()];
}

/** DATEVALUE drops the time of day, so that is added again unless the date is known to have none. */
function asDayNumber(context: StatementContext, date: Expression): Edit[] {
  return within(typesOf(context.analysis).typeOf(date), Sort.day)
    ? wrap(date, 'DATEVALUE(')
    : wrap(date, '(DATEVALUE(', `) + TIMEVALUE(${context.text(date)}))`);
}
