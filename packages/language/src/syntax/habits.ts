/** Ways of writing that come from other tools. Each explains whatever else is wrong around it. */
import { shorten } from '../values/display.js';
import { replacing, syntaxError } from './messages.js';
import type { ParseError } from './syntax.js';
import { OPERAND_ENDS, type Token } from './token.js';
import { infixLogic, thenAndElse } from './worded-logic.js';

const MOST_WORDS = 8;
/** What stands before the `$` of another country's dollar. */
const DOLLARS = /^(NT|US|HK|NZ|AU|CA|SG|MX|AR|CL|CO|BR|TW|NTD|USD|[ACRS])$/;

const touch = (left: Token | undefined, right: Token | undefined): boolean => !!left && left.end === right?.start;

export function habitIn(tokens: readonly Token[]): ParseError | undefined {
  for (let index = 0; index < tokens.length; index++) {
    // What follows is meant as text, in a dialect without templates.
    if (tokens[index]?.kind === 'UNKNOWN' && tokens[index]?.text === '`') return undefined;
    const found = sheetReference(tokens, index) ?? dollars(tokens, index) ?? enclosedName(tokens, index);
    if (found) return found;
  }
  return thenAndElse(tokens) ?? infixLogic(tokens);
}

function sheetReference(tokens: readonly Token[], index: number): ParseError | undefined {
  const [sheet, mark] = [tokens[index] as Token, tokens[index + 1]];
  if ((sheet.kind !== 'NAME' && sheet.kind !== 'STRING') || mark?.kind !== '!' || !touch(sheet, mark)) return undefined;
  let last = index + 1;
  while (touch(tokens[last], tokens[last + 1]) && /^([$:]|[A-Za-z]{0,3}\d*)$/.test(tokens[last + 1]?.text ?? ''))
    last++;
  if (last === index + 1) return undefined;
  return syntaxError(
    { start: sheet.start, end: (tokens[last] as Token).end },
    'This is a spreadsheet reference, and there are no sheets here. Use the name of an input, a field or a table.',
  );
}

function dollars(tokens: readonly Token[], index: number): ParseError | undefined {
  const [country, sign, amount] = [tokens[index] as Token, tokens[index + 1], tokens[index + 2]];
  if (sign?.text !== '$' || !touch(country, sign) || amount?.kind !== 'NUMBER' || !DOLLARS.test(country.text))
    return undefined;
  // `A$1` and `$A$300` lock the row of a cell.
  const isCell = country.text.length === 1 && touch(sign, amount) && /^\d\d?$/.test(amount.text);
  if (isCell || tokens[index - 1]?.text === '$') return undefined;
  const currency = `${country.text}$`;
  const fix = replacing({ start: country.start, end: amount.start }, '', `Remove the ${currency}`);
  return syntaxError(
    { start: country.start, end: sign.end },
    `Write amounts without ${currency}, as plain numbers.`,
    fix,
  );
}

/** `{Name}`, `{{Name}}`, `[Unit price]`, and the `{1, 2}` of a spreadsheet. */
function enclosedName(tokens: readonly Token[], index: number): ParseError | undefined {
  const open = tokens[index] as Token;
  const isBrace = open.kind === 'UNKNOWN' && open.text === '{';
  if (!isBrace && (open.kind !== '[' || OPERAND_ENDS.has(tokens[index - 1]?.kind ?? '('))) return undefined;
  const doubled = Number(isBrace && tokens[index + 1]?.text === '{');
  const first = index + 1 + doubled;
  let end = first;
  while (end < first + MOST_WORDS && (tokens[end]?.kind === 'NAME' || (end > first && tokens[end]?.kind === 'NUMBER')))
    end++;
  const close = tokens[end + doubled];
  const words = tokens.slice(first, end).map(({ text }) => text);
  if (words.length >= (isBrace ? 1 : 2) && close?.text === (isBrace ? '}' : ']') && tokens[end]?.text === close.text) {
    if (!isBrace && (tokens[index - 1]?.kind === 'in' || tokens[end - 1]?.kind === 'NUMBER')) return undefined;
    const dollar = tokens[index - 1]?.text === '$' && touch(tokens[index - 1], open) ? tokens[index - 1] : undefined;
    const [span, name] = [{ start: (dollar ?? open).start, end: close.end }, words.join('_')];
    const message = `A name stands alone, without ${open.text} ${close.text}${words.length > 1 ? ' or spaces' : ''}. Write ${shorten(name, 60)}.`;
    return syntaxError(span, message, replacing(span, name));
  }
  return isBrace ? bracedArray(tokens, index) : undefined;
}

function bracedArray(tokens: readonly Token[], index: number): ParseError | undefined {
  let end = index + 1;
  while (['NUMBER', 'STRING', 'BOOLEAN', ',', '-', 'PERCENT'].includes(tokens[end]?.kind ?? '')) end++;
  const [open, close] = [tokens[index] as Token, tokens[end]];
  if (close?.text !== '}' || end < index + 4) return undefined;
  const edits = [
    { start: open.start, end: open.end, text: '[' },
    { start: close.start, end: close.end, text: ']' },
  ];
  return syntaxError(open, 'An array stands in [ ], and not in { }.', { title: 'Write [ ]', edits });
}
