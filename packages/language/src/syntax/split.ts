import type { Lexicon } from './lexicon.js';
import { ATOMS, CLOSER_OF, CLOSERS, OPERAND_ENDS, WORDS, type Scanned } from './token.js';
import { joinsValues } from './worded-logic.js';

/** Where each statement starts, as an index into the tokens. */
export interface Split {
  readonly starts: number[];
  /** The main expression starts with something that could also go on with the line above. */
  readonly joined: boolean;
}

/** A longer run of words before `:=` is not taken for a name with spaces in it. */
const MOST_WORDS = 8;

/** Cuts a file into statements. A bracket that is never closed does not count, so it cannot spoil the lines below. `hasMain` says that the main expression is further down than these tokens go. */
export function split(tokens: readonly Scanned[], text: string, { operandStarts }: Lexicon, hasMain = false): Split {
  const { depths, unclosed } = nest(tokens);
  const token = (index: number): Scanned => tokens[index] as Scanned;
  const written = (index: number): string => text.slice(token(index).start, token(index).end);
  const indented = (index: number): boolean => ' \t'.includes(text[token(index).start - 1] ?? '\n');
  const followsOperand = (index: number): boolean => {
    const { kind } = token(index - 1);
    const endsHere = token(index).startsLine || tokens[index + 1]?.kind === ':=';
    return OPERAND_ENDS.has(kind) || ((kind === '%' || kind === 'UNKNOWN') && endsHere);
  };

  /** A line such as `ELSE 5` can only belong to the one above. */
  const goesOnInWords = (index: number): boolean => {
    const next = tokens[index + 1];
    return !!next && !next.startsLine && ATOMS.has(next.kind) && joinsValues(written(index));
  };

  const starts: number[] = [];
  let [head, open] = [0, false];
  for (let index = 0; index < tokens.length; index++) {
    if (depths[index] === 0) {
      const { kind, startsLine } = token(index);
      const fresh = index === 0 || followsOperand(index);
      const length = fresh || startsLine ? headLength(tokens, index, startsLine && fresh) : 0;
      const nextLine =
        fresh && startsLine && operandStarts.has(kind) && !(open && indented(index)) && !goesOnInWords(index);
      if (index === 0 || length > 0 || nextLine) {
        starts.push(index);
        [head, open] = [length, false];
        hasMain ||= length === 0;
        if (length > 0) index += length - 1;
      }
    }
    open ||= unclosed.has(index);
  }
  if (hasMain || starts.length === 0) return { starts, joined: false };

  // No line is the main expression, so it may begin inside what was taken for the last definition.
  const last = starts.at(-1) as number;
  const places: number[] = [];
  for (let index = last + head + 1; index < tokens.length; index++) if (depths[index] === 0) places.push(index);
  const lineStarts = places.filter((index) => token(index).startsLine);

  const sameLine = places.find(
    (index) =>
      operandStarts.has(token(index).kind) && followsOperand(index) && token(index - 1).end < token(index).start,
  );
  if (sameLine !== undefined && !open && !goesOnInWords(sameLine))
    return { starts: [...starts, sameLine], joined: false };

  const joined = lineStarts.findLast((index) => '(+-'.includes(token(index).kind) && followsOperand(index));
  if (joined !== undefined) return { starts: [...starts, joined], joined: true };

  // A definition cannot use itself, so a line that names it is not part of it: the definition is unfinished.
  const name = written(last);
  const mention = tokens.findLastIndex((_, index) => written(index) === name && tokens[index + 1]?.kind !== '(');
  const bodyStarts = tokens[last + head]?.startsLine ? [last + head, ...lineStarts] : lineStarts;
  const own = bodyStarts.findLast((index) => index <= mention && !indented(index));
  const unfinished = own !== undefined && (!followsOperand(own) || token(own).kind === '=');
  return { starts: unfinished ? [...starts, own] : starts, joined: false };
}

/** How many tokens the `name :=` at an index has; 0 if there is none. With `manyWords`, the name may be ill-formed. */
export function headLength(tokens: readonly Scanned[], index: number, manyWords: boolean): number {
  for (let length = 1; length <= (manyWords ? MOST_WORDS : 1); length++) {
    const word = tokens[index + length - 1];
    const hyphen = length > 1 && word?.kind === '-' && word.end === tokens[index + length]?.start;
    const misfit = manyWords && (hyphen || word?.kind === 'NUMBER');
    if (!word || !(WORDS.has(word.kind) || misfit) || (length > 1 && word.startsLine)) return 0;
    if (tokens[index + length]?.kind === ':=') return length + 1;
  }
  return 0;
}

/** How many pairs of brackets stand around each token, and which opening brackets have no partner. */
function nest(tokens: readonly Scanned[]): { depths: Int32Array; unclosed: Set<number> } {
  const depths = new Int32Array(tokens.length + 1);
  const open: number[] = [];
  const unclosed = new Set<number>();
  const kindAt = (index: number | undefined): string | undefined => tokens[index ?? -1]?.kind;
  tokens.forEach(({ kind }, index) => {
    if (CLOSER_OF[kind]) open.push(index);
    if (!CLOSERS.has(kind)) return;
    // The scanner has paired the parts of a template, so nothing inside a hole reaches across it.
    if (kind === '}') while (open.length > 0 && kindAt(open.at(-1)) !== '{') open.pop();
    else if (kindAt(open.at(-1)) === '{') return;
    const opener = open.pop();
    if (opener === undefined) return;
    depths[opener + 1] = (depths[opener + 1] as number) + 1;
    depths[index + 1] = (depths[index + 1] as number) - 1;
  });
  for (const index of open) unclosed.add(index);
  for (let index = 1; index < depths.length; index++)
    depths[index] = (depths[index] as number) + (depths[index - 1] as number);
  return { depths, unclosed };
}
