import { isArithmetic } from '../analysis/operations.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { shown, wrap } from '../diagnostics/fixes.js';
import type { Rule, StatementContext } from '../diagnostics/rule.js';
import type { Binary, Expression, Span } from '../syntax/tree.js';
import { joinedTestsAround } from './joined-tests.js';

export const ambiguousPrecedence: Rule = {
  code: 'ambiguous-precedence',
  severity: 'warning',
  explanation:
    'People, spreadsheets and the platform do not agree on what comes first in `-a^b`, in `a^b^c`, with `&` beside arithmetic, or with `&&` beside `||`. With brackets, all of them read it alike.',
  example: '"Total: " & 12 * 2',
  nodes: {
    binary(node, context) {
      if (node.operator === '^') power(node, context);
      else if (node.operator === '&') [node.left, node.right].forEach((side) => joining(side, node, context));
      else if (node.operator === '&&' || node.operator === '||') logic(node, context);
      else if (node.operator === '%') remainder(node, context);
    },
  },
};

/** Brackets around what is calculated first now, and then around what may have been meant. */
function brackets(context: StatementContext, now: Span, meant?: Span): SpanFix[] {
  const fix = (span: Span): SpanFix => ({
    title: `Write (${shown(context, span)})`,
    edits: wrap(span),
    safe: span === now,
  });
  return meant ? [fix(now), fix(meant)] : [fix(now)];
}

function power(node: Binary, context: StatementContext): void {
  const { left, right, end } = node;
  if (left.kind === 'unary' && left.operator === '-') {
    const message = `The minus sign is applied before the ^ here, so -2^2 is 4 and not -4. Add brackets to show which you mean.`;
    context.report(node, message, brackets(context, left, { start: left.operand.start, end }));
  } else if (left.kind === 'binary' && left.operator === '^') {
    const message = `Powers are calculated from the left here, so 2^3^2 is 64 and not 512. Add brackets to show which you mean.`;
    const meant = { start: left.right.start, end: right.end };
    context.report({ start: left.sign.start, end: node.sign.end }, message, brackets(context, left, meant));
  }
}

function joining(side: Expression, join: Binary, context: StatementContext): void {
  if (!isArithmetic(context.analysis, side) || joinedTestsAround(context, join)) return;
  const message = `The platform may join the text before it calculates ${shown(context, side)}. Put the calculation in brackets.`;
  context.report(side, message, brackets(context, side));
}

function logic({ left, right, operator, sign }: Binary, context: StatementContext): void {
  if (left.kind !== 'binary' || left.operator !== (operator === '&&' ? '||' : '&&')) return;
  const message =
    '&& and || are read from left to right here: neither comes first. Add brackets to show what belongs together.';
  context.report(sign, message, brackets(context, left, { start: left.right.start, end: right.end }));
}

function remainder({ left, right, sign }: Binary, context: StatementContext): void {
  const start = context.text({ start: right.start, end: right.start + 2 });
  if (!/^[+-]\s/.test(start)) return;
  const operator = start.charAt(0);
  const message = `This % is read as a remainder, not as a percentage with ${operator} after it. For a percentage, remove the space before the %.`;
  const gap = { start: left.end, end: sign.start };
  const percentage = { title: 'Make it a percentage', edits: [{ ...gap, text: '' }] };
  const fixes = [...brackets(context, right), ...(context.text(gap).trim() === '' ? [percentage] : [])];
  context.report({ start: sign.start, end: right.start + 1 }, message, fixes);
}
