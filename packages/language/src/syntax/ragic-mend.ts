/** Mends the tokens of a Ragic formula, and words the mistakes that come from the habits of other languages. */
import { shorten } from '../values/display.js';
import { isHeaderCell } from './fields.js';
import type { Lexicon } from './lexicon.js';
import { mend, type Mended } from './mend.js';
import { replacing, syntaxError } from './messages.js';
import { percentageFix } from './ragic-percent.js';
import type { ParseError } from './syntax.js';
import type { Token, TokenKind } from './token.js';

export function mendRagic(written: readonly Token[], lexicon: Lexicon): Mended {
  const parseErrors: ParseError[] = [];
  const input = written.map((token, index): Token => {
    if (token.kind !== '.RAW' || !NO_FIELDS.has(written[index - 1]?.kind)) return token;
    const fix = replacing(token, '', `Remove ${token.text}`);
    parseErrors.push(syntaxError(token, '.RAW can only follow a field, as in A1.RAW.', fix));
    return { ...token, flaw: undefined };
  });
  const habit = foreignHabit(input);
  const mended = mend(input, lexicon, { mistake: habit, callsOnlyNames: true });
  if (mended.parseErrors[0]?.code === 'limit') return mended;

  const tokens: Token[] = [];
  for (const token of mended.tokens) {
    const previous = tokens.at(-1)?.kind;
    if (token.kind === '.RAW' && previous !== 'NAME' && previous !== '.length') continue;
    tokens.push(token.kind === ';' ? { ...token, kind: ',' } : token);
  }
  if (habit) return { tokens, parseErrors: [habit] };
  const ranges = rangeErrors(input, tokens);
  const others = mended.parseErrors
    .filter(
      (parseError) =>
        parseError.code !== 'syntax' ||
        !ranges.some(({ start, end }) => start < parseError.start && parseError.end < end),
    )
    .map((parseError) =>
      parseError.code === 'syntax' ? (reworded(parseError, input, lexicon) ?? parseError) : parseError,
    );
  const all = [...parseErrors, ...semicolonErrors(mended.tokens), ...ranges, ...others];
  return { tokens, parseErrors: all.sort((a, b) => a.start - b.start) };
}

const NO_FIELDS = new Set<TokenKind | undefined>([')', ']', 'NUMBER', 'STRING', 'BOOLEAN', '.RAW']);

const touch = (left: Token | undefined, right: Token | undefined): boolean => !!left && left.end === right?.start;
const isField = (token: Token | undefined): token is Token =>
  token?.kind === 'NAME' && isHeaderCell(token.text.toUpperCase());

/** A form of FormulaScript that Ragic lacks. It explains whatever else is wrong around it. */
export function foreignHabit(tokens: readonly Token[]): ParseError | undefined {
  for (const [index, token] of tokens.entries()) {
    if (token.kind === ':=') {
      return syntaxError(token, 'A Ragic formula is one expression, without :=. Give this result a field of its own.');
    }
    const isFunction = token.text.toUpperCase() === 'FUNCTION' && tokens[index + 1]?.kind === '(';
    if (isFunction || (token.text === 'for' && tokens[index + 2]?.text === 'in')) {
      const what = isFunction ? 'FUNCTION' : '"for"';
      return syntaxError(token, `Ragic has no ${what}. To calculate something for each row, use a subtable column.`);
    }
  }
  return undefined;
}

function semicolonErrors(tokens: readonly Token[]): ParseError[] {
  // Whoever separates with ; may write decimals with a comma, which would then split into two arguments.
  const clear = !tokens.some(
    (token, index) =>
      token.kind === ',' && tokens[index - 1]?.kind === 'NUMBER' && tokens[index + 1]?.kind === 'NUMBER',
  );
  const message = `Only a comma separates arguments in Ragic.${clear ? '' : ' Write decimals with a point.'}`;
  return tokens
    .filter(({ kind }) => kind === ';')
    .map((token) => syntaxError(token, message, clear ? replacing(token, ',', 'Write a comma') : undefined));
}

/** A colon between two fields that mending dropped, as no `?` was waiting for it. */
function rangeErrors(input: readonly Token[], mended: readonly Token[]): ParseError[] {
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
function reworded(parseError: ParseError, tokens: readonly Token[], lexicon: Lexicon): ParseError | undefined {
  const index = tokens.findIndex(({ start }) => start === parseError.start);
  const [before, token, next] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (!token) return undefined;
  if (token.kind === '%' && before && !(next && (lexicon.operandStarts.has(next.kind) || next.kind === '('))) {
    const fix = before.kind === 'NUMBER' ? percentageFix(tokens, index) : undefined;
    return syntaxError(token, `In Ragic % gives a remainder, not a percentage. ${fix?.title ?? 'Divide by 100'}.`, fix);
  }
  if (token.text === '.' && before?.kind !== 'NUMBER') {
    return syntaxError(token, 'Only .RAW or .length can follow a value. For anything else, use a function.');
  }
  if (token.text === '$' && next?.kind === 'NAME') {
    return syntaxError(token, 'A field is named by its header cell without $, as in A1.', parseError.fix);
  }
  if (token.text === '`') return syntaxError(token, 'Put text in \' or ", and join values to it with +.');
  if (token.kind === ':' && index === 1 && before?.kind === 'NAME') {
    return syntaxError(token, 'This : has no ? before it. A choice is written condition ? a : b.');
  }
  if (token.kind === '[' && before?.kind === 'NAME' && touch(before, token)) {
    const column = shorten(before.text, 24);
    return syntaxError(token, `Square brackets cannot pick a row. Write SUBTABLEROW(${column}, row).`);
  }
  const edit = parseError.fix?.edits[0];
  if (token.kind === 'NUMBER' && edit?.text === '_') {
    return syntaxError(token, 'A number cannot hold a space.', replacing(edit, '', 'Remove the space'));
  }
  return undefined;
}
