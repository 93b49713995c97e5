/** Settles the tokens of a statement that depend on their neighbours: `%`, `for`, `in`, `where` and properties. */
import type { Lexicon } from './lexicon.js';
import { CLOSER_OF, CLOSERS, OPERAND_ENDS, SEPARATORS, type Token, type TokenKind } from './token.js';

/** What an open bracket, or a `?`, is in the middle of. Only the first item of an array can go on with `for`. */
type Opened = 'first-item' | 'source' | 'then' | 'other';

export function inContext(tokens: readonly Token[], lexicon: Lexicon): Token[] {
  const settled: Token[] = [];
  const open: Opened[] = [];
  let afterOperand = false;

  /** Whether a word after an operand goes on with a comprehension. A `%` before it looks `further`, to be sure. */
  const isKeyword = (index: number, further: boolean): boolean => {
    const [word, next] = [tokens[index]?.text ?? '', tokens[index + 1]?.kind];
    if (word === 'where') return open.at(-1) === 'source' && (!further || (next !== ']' && next !== undefined));
    const isWhole = !further || (next === 'NAME' && tokens[index + 2]?.text === 'in');
    return word === 'for' && lexicon.keywords.has(word) && open.at(-1) === 'first-item' && isWhole;
  };

  const kindAt = (index: number): TokenKind => {
    const { kind, text } = tokens[index] as Token;
    if (kind === '%')
      return lexicon.percent && (isKeyword(index + 1, true) || isPercent(tokens, index, lexicon.percent))
        ? 'PERCENT'
        : kind;
    if (kind !== 'NAME') return kind;
    if (text === 'in' && settled.at(-2)?.kind === 'for' && settled.at(-1)?.kind === 'NAME') return 'in';
    return afterOperand && isKeyword(index, false) ? (text as TokenKind) : kind;
  };

  tokens.forEach((token, index) => {
    const property = propertyOf(settled.at(-1), token, lexicon);
    const kind = property?.kind ?? kindAt(index);
    if (property) settled.pop();
    settled.push(property ?? (kind === token.kind ? token : { ...token, kind }));

    if (CLOSER_OF[kind] || kind === '?')
      open.push(kind === '?' ? 'then' : kind === '[' && !afterOperand ? 'first-item' : 'other');
    else if (kind === ':' && open.at(-1) === 'then') open.pop();
    else if (CLOSERS.has(kind)) while (open.pop() === 'then');
    else if (kind === 'for' || kind === 'where' || (SEPARATORS.has(kind) && open.at(-1) === 'first-item'))
      open[open.length - 1] = kind === 'for' ? 'source' : 'other';
    if (kind !== 'UNKNOWN') afterOperand = OPERAND_ENDS.has(kind) || lexicon.postfixes.has(kind);
  });
  return settled;
}

/** Asks the grammar's terminal, with the neighbours as they were meant, so that a curly quote is one mistake and not two. */
function isPercent(tokens: readonly Token[], index: number, terminal: RegExp): boolean {
  const [before, sign, next] = [tokens[index - 1], tokens[index] as Token, tokens[index + 1]];
  const following =
    !next || next.startsLine ? '' : next.kind === 'STRING' ? '"' : next.flaw === 'foreign' ? next.kind : next.text;
  terminal.lastIndex = 1;
  return terminal.test(`${before && before.end < sign.start ? ' ' : '0'}%${following}`);
}

/** One token of a dot and the word after it, in any letter case, if the grammar has that property. */
function propertyOf(dot: Token | undefined, word: Token, { postfixes }: Lexicon): Token | undefined {
  if (dot?.text !== '.' || dot.kind !== 'UNKNOWN' || dot.end !== word.start) return undefined;
  const text = `.${word.text}`;
  const kind = [...postfixes].find((each) => each.toLowerCase() === text.toLowerCase());
  return kind && { ...dot, kind, end: word.end, text, flaw: text === kind ? undefined : 'letter-case' };
}
