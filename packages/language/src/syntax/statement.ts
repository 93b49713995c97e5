import { asErrorValue, ErrorValue } from '../values/error.js';
import { limitMessage, LIMITS } from '../values/limits.js';
import { longestChain } from './chains.js';
import { DOES_NOT_PARSE, Lowering, nameOf, type Precedence } from './lower.js';
import { syntaxSlip } from './messages.js';
import type { Mended } from './mend.js';
import type { Parser } from './parser.js';
import type { Parsed, Slip, Syntax } from './syntax.js';
import type { Scanned, Token } from './token.js';
import { children, type Expression } from './tree.js';

/** A chain is as deep as it is long, and chains inside chains add up. This bounds every recursion over a tree. */
const MOST_LEVELS = LIMITS.terms + 5 * LIMITS.nesting;

/** The text of a run of a file's tokens, and those tokens with offsets in that text. */
export function cutOut(file: string, scanned: readonly Scanned[]): { text: string; tokens: Token[] } {
  const offset = scanned[0]?.start ?? 0;
  // A plain slice would keep this whole version of the file in memory for as long as the statement is cached.
  const text = ` ${file.slice(offset, scanned.at(-1)?.end ?? 0)}`.slice(1);
  const tokens = scanned.map(({ kind, start, end, startsLine, flaw }) => {
    return {
      kind,
      start: start - offset,
      end: end - offset,
      startsLine,
      flaw,
      text: text.slice(start - offset, end - offset),
    };
  });
  return { text, tokens };
}

/** Parses and lowers one statement. `name` is the token that it defines, which stays known whatever else goes wrong. */
export function parseStatement(
  text: string,
  name: Token | undefined,
  mended: Mended,
  parser: Parser,
  precedence: Precedence,
): Parsed {
  const { tokens, slips, nesting } = mended;
  const start = { start: 0, end: Math.min(text.length, tokens[0]?.end ?? 1) };
  const refuse = (slip: Slip): Parsed => {
    const error = slip.code === 'limit' ? new ErrorValue('#LIMIT!', slip.message ?? '') : DOES_NOT_PARSE;
    const body: Expression = { kind: 'invalid', start: slip.start, end: slip.end, error };
    return { text, name: name && nameOf(name), body, tokens: [], slips: [slip], broken: true, nesting, terms: 1 };
  };
  if (slips[0]?.code === 'limit') return refuse(slips[0]);
  const terms = longestChain(tokens, precedence);
  if (terms > LIMITS.terms) return refuse({ code: 'limit', ...start, message: limitMessage('terms') });
  try {
    const tree = parser(tokens);
    if (!tree) return refuse(slips.at(-1) ?? syntaxSlip(start, 'This cannot be read as a formula.'));
    const lowered = new Lowering(tokens, precedence).statement(tree);
    if (tokens.length > MOST_LEVELS && isTooDeep(lowered.body)) {
      return refuse({ code: 'limit', ...start, message: limitMessage('terms') });
    }
    return { text, name: lowered.name, body: lowered.body, tokens: tokens.slice(), slips, broken: slips.length > 0, nesting, terms };
  } catch (thrown) {
    if (asErrorValue(thrown).code !== '#LIMIT!') throw thrown;
    return refuse({ code: 'limit', ...start, message: asErrorValue(thrown).message });
  }
}

export function tooLong(text: string): Syntax {
  const slips = [{ code: 'limit', start: 0, end: 1, message: limitMessage('source') }];
  return { text, statements: [], main: undefined, comments: [], slips, broken: true };
}

function isTooDeep(root: Expression): boolean {
  let level: readonly Expression[] = [root];
  for (let depth = 0; depth < MOST_LEVELS && level.length > 0; depth++) level = level.flatMap(children);
  return level.length > 0;
}
