/** Ragic has no percentages. This writes what somebody meant who put a `%` after a value. */
import { Num } from '../values/number.js';
import { replacing } from './messages.js';
import type { ParseError } from './syntax.js';
import { CLOSER_OF, CLOSERS, OPERAND_ENDS, type Token, type TokenKind } from './token.js';
import type { Span } from './tree.js';

/** What ends a sum, looking back from inside it. */
const LOOSER = new Set<TokenKind>([',', ';', '?', ':', '=', '<>', '<', '<=', '>', '>=', '&&', '||', '&']);
const MOST_TOKENS = 200;

export function percentageFix(tokens: readonly Token[], index: number): ParseError['fix'] {
  const [sign, value, percent, next] = [
    tokens[index - 2],
    tokens[index - 1],
    tokens[index] as Token,
    tokens[index + 1],
  ];
  if (!value) return undefined;
  const share = value.kind === 'NUMBER' && value.text.length < 30 ? Num.parse(`${value.text}e-2`) : undefined;
  if (!share) return replacing({ start: value.end, end: percent.end }, '/100', 'Divide by 100');
  const isTerm = (sign?.kind === '+' || sign?.kind === '-') && next?.kind !== '*' && next?.kind !== '/';
  const amount = isTerm ? amountBefore(tokens, index - 2) : undefined;
  if (!sign || !amount) return replacing({ start: value.start, end: percent.end }, share.toString());
  // `A1-15%` is meant as on a pocket calculator.
  const factor = `*(1${sign.kind}${share})`;
  const edits = [{ start: amount.end, end: percent.end, text: (amount.isSum ? ')' : '') + factor }];
  if (amount.isSum) edits.unshift({ start: amount.start, end: amount.start, text: '(' });
  return { title: `Multiply by ${factor.slice(1)}`, edits };
}

/** The terms before a sign, unless they are a rate themselves, as in `1+5%`. */
function amountBefore(tokens: readonly Token[], sign: number): (Span & { isSum: boolean }) | undefined {
  let [first, depth, isSum] = [sign, 0, false];
  for (let token = tokens[first - 1]; token; token = tokens[--first - 1]) {
    depth += CLOSERS.has(token.kind) ? 1 : CLOSER_OF[token.kind] ? -1 : 0;
    if (depth < 0 || (depth === 0 && LOOSER.has(token.kind))) break;
    if (sign - first > MOST_TOKENS) return undefined;
    isSum ||= depth === 0 && (token.kind === '+' || token.kind === '-');
  }
  const [start, second, last] = [tokens[first], tokens[first + 1], tokens[sign - 1]];
  if (!start || !last || first === sign || !(OPERAND_ENDS.has(last.kind) || last.kind === '.RAW')) return undefined;
  const isRate = start.kind === 'NUMBER' && (second?.kind === '%' || (Number(start.text) <= 2 && second?.kind !== '*'));
  return isRate ? undefined : { start: start.start, end: last.end, isSum };
}
