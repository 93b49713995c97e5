/** `IF a THEN b ELSE c` and `a AND b`, as other languages have them, and the edits that make calls of them. */
import type { Edit } from './lines.js';
import { syntaxError } from './messages.js';
import { countUpTo, type ParseError } from './syntax.js';
import { ATOMS, CLOSER_OF, CLOSERS, OPERAND_ENDS, SEPARATORS, type Token, type TokenKind } from './token.js';

const wordOf = (token: Token | undefined): string => (token?.kind === 'NAME' ? token.text.toUpperCase() : '');
const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
const stepOf = ({ kind }: Token): number => (CLOSER_OF[kind] ? 1 : CLOSERS.has(kind) ? -1 : 0);

const BRANCH_WORDS = new Set(['THEN', 'ELSE', 'ELSEIF', 'ELIF']);
const END_WORDS = new Set(['END', 'ENDIF']);
const MOST_TOKENS = 2_000;

export function joinsValues(word: string): boolean {
  return word.length < 7 && /^(THEN|ELSE|ELSEIF|ELIF|AND|OR)$/i.test(word);
}

/** These words may also be names, but not straight after a value or straight before one. */
function isKeyword(tokens: readonly Token[], index: number): boolean {
  const [before, next] = [tokens[index - 1], tokens[index + 1]];
  const follows = before && (OPERAND_ENDS.has(before.kind) || before.kind === 'PERCENT' || before.kind === '.RAW');
  if (follows) return !BRANCH_WORDS.has(wordOf(before)) && wordOf(before) !== 'IF';
  return next !== undefined && ATOMS.has(next.kind);
}

/** Puts other text in the place of a word between two values, and keeps the lines and the comments. */
function instead(tokens: readonly Token[], index: number, text: string): Edit[] {
  const [before, word, next] = [tokens[index - 1], tokens[index] as Token, tokens[index + 1]];
  const end = next && !next.startsLine ? next.start : word.end;
  if (!before || SEPARATORS.has(before.kind)) return [{ start: word.start, end, text: '' }];
  if (!word.startsLine) return [{ start: before.end, end: word.end, text }];
  return [insert(before.end, text), { start: word.start, end, text: '' }];
}

/** An IF whose brackets the fix has to supply. */
interface Bare {
  readonly depth: number;
  hasElse: boolean;
  /** It is the ELSE IF of the one before, and ends with it. */
  readonly isChained: boolean;
}

export function thenAndElse(tokens: readonly Token[]): ParseError | undefined {
  const isBranch = (index: number): boolean => BRANCH_WORDS.has(wordOf(tokens[index])) && isKeyword(tokens, index);
  const first = tokens.find((_, index) => isBranch(index));
  if (!first) return undefined;
  const message = 'Commas separate the parts of an IF: write IF(condition, value if true, value if false).';
  if (tokens.length > MOST_TOKENS || !tokens.some((token) => wordOf(token) === 'IF'))
    return syntaxError(first, message);

  /** Whether the THEN of an IF stands outside any brackets that follow it. */
  const isBare = (index: number): boolean => {
    for (let [at, depth] = [index + 1, 0]; at < tokens.length && depth >= 0; depth += stepOf(tokens[at++] as Token)) {
      if (depth > 0) continue;
      if (isBranch(at)) return wordOf(tokens[at]) === 'THEN';
      if (SEPARATORS.has((tokens[at] as Token).kind))
        return wordOf(tokens[at + 1]) === 'THEN' && tokens[index + 1]?.kind !== '(';
    }
    return false;
  };
  const edits: Edit[] = [];
  const open: Bare[] = [];
  let [depth, valueEnd] = [0, 0];
  const closeWhile = (goesOn: (top: Bare) => boolean): void => {
    for (let top = open.at(-1); top?.depth === depth && goesOn(top); top = open.at(-1)) {
      edits.push(insert(valueEnd, ')'));
      open.pop();
    }
  };
  for (let index = 0; index < tokens.length; index++) {
    const [token, next] = [tokens[index] as Token, tokens[index + 1]];
    const word = wordOf(token);
    const opening = { start: token.start, end: next && !next.startsLine ? next.start : token.end, text: 'IF(' };
    if (word === 'IF' && isBare(index)) {
      edits.push(opening);
      open.push({ depth, hasElse: false, isChained: wordOf(tokens[index - 1]) === 'ELSE' });
    } else if (isBranch(index)) {
      if (word !== 'THEN') closeWhile(({ hasElse }) => hasElse);
      const top = open.at(-1);
      if (top?.depth === depth && word !== 'THEN') top.hasElse = true;
      if (word === 'THEN' || word === 'ELSE') edits.push(...instead(tokens, index, ','));
      else {
        edits.push(...(SEPARATORS.has(tokens[index - 1]?.kind ?? ',') ? [] : [insert(valueEnd, ',')]), opening);
        open.push({ depth, hasElse: false, isChained: true });
      }
    } else if (END_WORDS.has(word) && open.at(-1)?.depth === depth && isKeyword(tokens, index)) {
      const start = token.startsLine ? token.start : (tokens[index - 1] as Token).end;
      let isChained = true;
      closeWhile((top) => {
        const goesOn = isChained;
        ({ isChained } = top);
        return goesOn;
      });
      if (wordOf(next) === 'IF') index++;
      edits.push({ start, end: (tokens[index] as Token).end, text: '' });
      continue;
    } else if (CLOSERS.has(token.kind) || (SEPARATORS.has(token.kind) && !isBranch(index + 1))) {
      closeWhile(() => true);
    }
    depth += stepOf(token);
    valueEnd = token.end;
  }
  closeWhile(() => true);
  return syntaxError(first, message, { title: 'Write IF( , , )', edits });
}

/** What a condition cannot reach past. */
const BOUNDS = new Set<TokenKind>([',', ';', '?', ':', ':=', 'for', 'in', 'where']);

export function infixLogic(tokens: readonly Token[]): ParseError | undefined {
  const isJoint = (index: number): boolean => {
    const word = wordOf(tokens[index]);
    const isLeading = ['AND', 'OR', 'NOT'].includes(wordOf(tokens[index - 1]));
    return (
      (word === 'AND' || word === 'OR') &&
      index > 0 &&
      !isLeading &&
      !BOUNDS.has(tokens[index - 1]?.kind ?? ',') &&
      isKeyword(tokens, index)
    );
  };
  const at = tokens.findIndex((_, index) => isJoint(index));
  const found = tokens[at];
  if (!found) return undefined;
  const joints: number[] = [];
  /** The last token of the condition, going one way from its first joint. */
  const edge = (way: 1 | -1): number => {
    let index = at;
    for (let [depth, next] = [0, tokens[index + way]]; next; next = tokens[(index += way) + way]) {
      depth += way * stepOf(next);
      const isLeadingEquals = index + way === 0 && next.kind === '=';
      if (depth < 0 || (depth === 0 && BOUNDS.has(next.kind)) || isLeadingEquals) break;
      if (depth === 0 && isJoint(index + way)) joints.push(index + way);
    }
    return index;
  };
  const [first, last] = [edge(-1), edge(1)];
  joints.unshift(at);
  const message = `${wordOf(found)} is a function and comes first: write ${wordOf(found)}(a, b).`;
  if (first === at || last === joints.at(-1)) return syntaxError(found, message);

  // AND holds together more tightly than OR.
  const ors = joints.filter((index) => wordOf(tokens[index]) === 'OR');
  const call = (name: string, from: number, to: number): [Edit, Edit] => [
    insert((tokens[from] as Token).start, `${name}(`),
    insert((tokens[to] as Token).end, ')'),
  ];
  const isOr = new Set(ors);
  const ands = [-1, ...joints.keys()].flatMap((position) => {
    const [before, after] = [joints[position], joints[position + 1]];
    if ((before !== undefined && !isOr.has(before)) || after === undefined || isOr.has(after)) return [];
    const next = ors[countUpTo(ors, (index) => index < after)];
    return call('AND', before === undefined ? first : before + 1, next === undefined ? last : next - 1);
  });
  const around = ors.length > 0 ? call('OR', first, last) : [];
  const edits = [
    ...around.slice(0, 1),
    ...ands,
    ...joints.flatMap((index) => instead(tokens, index, ',')),
    ...around.slice(1),
  ];
  return syntaxError(found, message, { title: `Write ${ors.length > 0 ? 'OR' : 'AND'}( , )`, edits });
}
