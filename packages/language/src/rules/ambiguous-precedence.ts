import type { Binary, Expression, Span } from '../syntax/tree.js';
import type { Repair, Rule, StatementPlace } from './rule.js';
import { isArithmetic, shown, wrap } from './writing.js';

export const ambiguousPrecedence: Rule = {
  code: 'ambiguous-precedence',
  severity: 'warning',
  explanation:
    'People, spreadsheets and the platform do not agree on what comes first in `-a^b`, in `a^b^c`, with `&` beside arithmetic, or with `&&` beside `||`. With brackets, all of them read it alike.',
  example: '"Total: " & 12 * 2',
  nodes: {
    binary(node, place) {
      if (node.operator === '^') power(node, place);
      else if (node.operator === '&') [node.left, node.right].forEach((side) => joining(side, place));
      else if (node.operator === '&&' || node.operator === '||') logic(node, place);
      else if (node.operator === '%') remainder(node, place);
    },
  },
};

/** Brackets around what is calculated first now, and then around what may have been meant. */
function brackets(place: StatementPlace, now: Span, meant?: Span): Repair[] {
  const fix = (span: Span): Repair => ({
    title: `Write (${shown(place, span)})`,
    edits: wrap(span),
    safe: span === now,
  });
  return meant ? [fix(now), fix(meant)] : [fix(now)];
}

function power(node: Binary, place: StatementPlace): void {
  const { left, right, end } = node;
  if (left.kind === 'unary' && left.operator === '-') {
    const message = `The minus sign is applied before the ^ here, so -2^2 is 4 and not -4. Add brackets to show which you mean.`;
    place.report(node, message, brackets(place, left, { start: left.operand.start, end }));
  } else if (left.kind === 'binary' && left.operator === '^') {
    const message = `Powers are calculated from the left here, so 2^3^2 is 64 and not 512. Add brackets to show which you mean.`;
    const meant = { start: left.right.start, end: right.end };
    place.report({ start: left.sign.start, end: node.sign.end }, message, brackets(place, left, meant));
  }
}

function joining(side: Expression, place: StatementPlace): void {
  if (!isArithmetic(side)) return;
  const message = `The platform may join the text before it calculates ${shown(place, side)}. Put the calculation in brackets.`;
  place.report(side, message, brackets(place, side));
}

function logic({ left, right, operator, sign }: Binary, place: StatementPlace): void {
  if (left.kind !== 'binary' || left.operator !== (operator === '&&' ? '||' : '&&')) return;
  const message =
    '&& and || are read from left to right here: neither comes first. Add brackets to show what belongs together.';
  place.report(sign, message, brackets(place, left, { start: left.right.start, end: right.end }));
}

function remainder({ left, right, sign }: Binary, place: StatementPlace): void {
  const start = place.text({ start: right.start, end: right.start + 2 });
  if (!/^[+-]\s/.test(start)) return;
  const operator = start.charAt(0);
  const message = `This % is read as a remainder, not as a percentage with ${operator} after it. For a percentage, remove the space before the %.`;
  const gap = { start: left.end, end: sign.start };
  const percentage = { title: 'Make it a percentage', edits: [{ ...gap, text: '' }] };
  const fixes = [...brackets(place, right), ...(place.text(gap).trim() === '' ? [percentage] : [])];
  place.report({ start: sign.start, end: right.start + 1 }, message, fixes);
}
