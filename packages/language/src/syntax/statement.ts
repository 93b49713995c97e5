import { asErrorValue, ErrorValue } from '../values/error.js';
import { limitMessage, LIMITS } from '../values/limits.js';
import { longestChain } from './chains.js';
import { DOES_NOT_PARSE, Lowering, nameOf, type Precedence } from './lower.js';
import type { Mended } from './mend.js';
import { syntaxError } from './messages.js';
import type { Parser } from './parser.js';
import { piecesOf } from './pieces.js';
import type { Parsed, ParseError, Syntax } from './syntax.js';
import type { Scanned, Token } from './token.js';
import { children, type Expression } from './tree.js';

/** A chain is as deep as it is long, and chains inside chains add up. This bounds every recursion over a tree. */
const MOST_LEVELS = LIMITS.terms + 5 * LIMITS.nesting;

/** A statement with more tokens is parsed in pieces. */
const MOST_AT_ONCE = 256;

/** The text of a run of a file's tokens. It takes those tokens over, and gives them their text and offsets in it. */
export function cutOut(file: string, scanned: readonly Scanned[]): { text: string; tokens: readonly Token[] } {
  const offset = scanned[0]?.start ?? 0;
  // A plain slice would keep this whole version of the file in memory for as long as the statement is cached.
  const text = ` ${file.slice(offset, scanned.at(-1)?.end ?? 0)}`.slice(1);
  const tokens = scanned as readonly { -readonly [Key in keyof Token]: Token[Key] }[];
  for (const token of tokens) token.text = text.slice((token.start -= offset), (token.end -= offset));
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
  const { tokens, parseErrors, nesting } = mended;
  const start = { start: 0, end: Math.min(text.length, tokens[0]?.end ?? 1) };
  const refuse = (parseError: ParseError): Parsed => {
    const error = parseError.code === 'limit' ? new ErrorValue('#LIMIT!', parseError.message ?? '') : DOES_NOT_PARSE;
    const body: Expression = { kind: 'invalid', start: parseError.start, end: parseError.end, error };
    return {
      text,
      name: name && nameOf(name),
      body,
      tokens: [],
      parseErrors: [parseError],
      broken: true,
      nesting,
      terms: 1,
    };
  };
  if (parseErrors[0]?.code === 'limit') return refuse(parseErrors[0]);
  const terms = longestChain(tokens, precedence);
  if (terms > LIMITS.terms) return refuse({ code: 'limit', ...start, message: limitMessage('terms') });
  try {
    const pieces = tokens.length > MOST_AT_ONCE ? piecesOf(tokens, parser, precedence) : undefined;
    const tree = pieces ? undefined : parser(tokens.map(({ kind }) => kind));
    if (!pieces && !tree) throw DOES_NOT_PARSE;
    const lowered = new Lowering(tokens, precedence, pieces).statement(tree);
    if (tokens.length > MOST_LEVELS && isTooDeep(lowered.body)) {
      return refuse({ code: 'limit', ...start, message: limitMessage('terms') });
    }
    return {
      text,
      name: lowered.name,
      body: lowered.body,
      tokens: tokens.slice(),
      parseErrors,
      broken: parseErrors.length > 0,
      nesting,
      terms,
    };
  } catch (thrown) {
    if (thrown === DOES_NOT_PARSE)
      return refuse(parseErrors.at(-1) ?? syntaxError(start, 'This cannot be read as a formula.'));
    if (asErrorValue(thrown).code !== '#LIMIT!') throw thrown;
    return refuse({ code: 'limit', ...start, message: asErrorValue(thrown).message });
  }
}

export function tooLong(text: string): Syntax {
  const parseErrors = [{ code: 'limit', start: 0, end: 1, message: limitMessage('source') }];
  return { text, statements: [], main: undefined, comments: [], parseErrors, broken: true };
}

function isTooDeep(root: Expression): boolean {
  let level: readonly Expression[] = [root];
  for (let depth = 0; depth < MOST_LEVELS && level.length > 0; depth++) {
    const below: Expression[] = [];
    for (const node of level) for (const child of children(node)) below.push(child);
    level = below;
  }
  return level.length > 0;
}
