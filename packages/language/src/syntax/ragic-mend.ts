/** Mends the tokens of a Ragic formula, and words the slips that come from the habits of other languages. */
import { shorten } from '../values/display.js';
import { Num } from '../values/number.js';
import { isHeaderCell } from './fields.js';
import { mend, type Forms, type Mended } from './mend.js';
import { replacing, syntaxSlip } from './messages.js';
import type { Slip } from './syntax.js';
import { OPERAND_STARTS, type Token } from './token.js';

const FORMS: Forms = { percentages: false, comprehensions: false, callsOfValues: false };
const PROPERTY_OF = new Map([
  ['raw', '.RAW'],
  ['length', '.length'],
] as const);

export function mendRagic(written: readonly Token[]): Mended {
  const slips: Slip[] = [];
  const input = joinProperties(written, slips);
  const habit = foreignHabit(input);
  const mended = mend(input, [], habit, FORMS);
  if (mended.slips[0]?.code === 'limit') return mended;

  const tokens = mended.tokens.map((token): Token => (token.kind === ';' ? { ...token, kind: ',' } : token));
  if (habit) return { ...mended, tokens, slips: [habit] };
  const ranges = rangeSlips(input, tokens);
  const others = mended.slips
    .filter((slip) => slip.code !== 'syntax' || !ranges.some(({ start, end }) => start < slip.start && slip.end < end))
    .map((slip) => (slip.code === 'syntax' ? (reworded(slip, input) ?? slip) : slip));
  const all = [...slips, ...semicolonSlips(mended.tokens), ...ranges, ...others];
  return { ...mended, tokens, slips: all.sort((a, b) => a.start - b.start) };
}

const touch = (left: Token | undefined, right: Token | undefined): boolean => !!left && left.end === right?.start;
const isField = (token: Token | undefined): token is Token =>
  token?.kind === 'NAME' && isHeaderCell(token.text.toUpperCase());

/** Makes one token of a dot and the word after it. */
function joinProperties(written: readonly Token[], slips: Slip[]): Token[] {
  const tokens: Token[] = [];
  for (const token of written) {
    const dot = tokens.at(-1);
    const afterDot = dot?.text === '.' && touch(dot, token);
    const kind = afterDot ? PROPERTY_OF.get(token.text.toLowerCase() as 'raw') : undefined;
    if (!dot || !kind) {
      tokens.push(token);
      continue;
    }
    const property: Token = { ...dot, kind, end: token.end, text: `.${token.text}` };
    const owner = tokens.at(-2);
    tokens[tokens.length - 1] = property;
    if (kind === '.RAW' && owner && [')', ']', 'NUMBER', 'TEXT', 'BOOLEAN', '.RAW'].includes(owner.kind)) {
      const fix = replacing(property, '', `Remove ${property.text}`);
      slips.push(syntaxSlip(property, '.RAW can only follow a field, as in A1.RAW.', fix));
    } else if (property.text !== kind) {
      slips.push(syntaxSlip(property, `Upper and lower case differ here. Write ${kind}.`, replacing(property, kind)));
    }
  }
  return tokens;
}

/** A form of FormulaScript that Ragic lacks. It explains whatever else is wrong around it. */
function foreignHabit(tokens: readonly Token[]): Slip | undefined {
  for (const [index, token] of tokens.entries()) {
    if (token.kind === ':=') {
      return syntaxSlip(token, 'A Ragic formula is one expression, without :=. Give this result a field of its own.');
    }
    const isFunction = token.text.toUpperCase() === 'FUNCTION' && tokens[index + 1]?.kind === '(';
    if (isFunction || (token.text === 'for' && tokens[index + 2]?.text === 'in')) {
      const what = isFunction ? 'FUNCTION' : '"for"';
      return syntaxSlip(token, `Ragic has no ${what}. To calculate something for each row, use a subtable column.`);
    }
  }
  return undefined;
}

function semicolonSlips(tokens: readonly Token[]): Slip[] {
  // Whoever separates with ; may write decimals with a comma, which would then split into two arguments.
  const clear = !tokens.some(
    (token, index) =>
      token.kind === ',' && tokens[index - 1]?.kind === 'NUMBER' && tokens[index + 1]?.kind === 'NUMBER',
  );
  const message = `Only a comma separates arguments in Ragic.${clear ? '' : ' Write decimals with a point.'}`;
  return tokens
    .filter(({ kind }) => kind === ';')
    .map((token) => syntaxSlip(token, message, clear ? replacing(token, ',', 'Write a comma') : undefined));
}

/** A colon between two fields that mending dropped, as no `?` was waiting for it. */
function rangeSlips(input: readonly Token[], mended: readonly Token[]): Slip[] {
  const kept = new Set(mended.filter(({ kind }) => kind === ':'));
  return input.flatMap((colon, index) => {
    const [first, last] = [input[index - 1], input[index + 1]];
    const stray = colon.kind === ':' && !kept.has(colon);
    return stray && isField(first) && isField(last)
      ? { code: 'range-operator', start: first.start, end: last.end }
      : [];
  });
}

/** Replaces advice that is only right for FormulaScript. */
function reworded(slip: Slip, tokens: readonly Token[]): Slip | undefined {
  const index = tokens.findIndex(({ start }) => start === slip.start);
  const [before, token, next] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (!token) return undefined;
  if (token.kind === '%' && before && !(next && (OPERAND_STARTS.has(next.kind) || next.kind === '('))) {
    const share = before.kind === 'NUMBER' && before.text.length < 30 ? Num.parse(`${before.text}e-2`) : undefined;
    const message = `In Ragic % gives a remainder, not a percentage. ${share ? `Write ${share}` : 'Divide by 100'}.`;
    return syntaxSlip(token, message, share && replacing({ start: before.start, end: token.end }, share.toString()));
  }
  if (token.text === '.' && before?.kind !== 'NUMBER') {
    return syntaxSlip(token, 'Only .RAW or .length can follow a value. For anything else, use a function.');
  }
  if (token.text === '$' && next?.kind === 'NAME') {
    return syntaxSlip(token, 'A field is named by its header cell without $, as in A1.', slip.fix);
  }
  if (token.text === '`') return syntaxSlip(token, 'Put text in \' or ", and join values to it with +.');
  if (token.kind === ':' && index === 1 && before?.kind === 'NAME') {
    return syntaxSlip(token, 'This : has no ? before it. A choice is written condition ? a : b.');
  }
  if (token.kind === '[' && before?.kind === 'NAME' && touch(before, token)) {
    const column = shorten(before.text, 24);
    return syntaxSlip(token, `Square brackets cannot pick a row. Write SUBTABLEROW(${column}, row).`);
  }
  if (token.kind === 'NUMBER' && before && slip.fix?.text === '_') {
    return syntaxSlip(token, 'A number cannot hold a space.', replacing(slip.fix, '', 'Remove the space'));
  }
  return undefined;
}
