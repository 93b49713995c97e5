import { asErrorValue, ErrorValue } from '../values/error.js';
import { limitMessage, LIMITS } from '../values/limits.js';
import type { Lexicon } from './lexicon.js';
import { DOES_NOT_PARSE, Lowering, nameOf, type Precedence } from './lower.js';
import { measure } from './measure.js';
import type { Mended } from './mend.js';
import { syntaxError } from './messages.js';
import { createParser, type Parser } from './parser.js';
import type { GrammarModule } from './services.js';
import type { Parsed, ParseError, Syntax } from './syntax.js';
import type { Scanned, Token } from './token.js';
import { children, type Expression } from './tree.js';

/** A chain is as deep as it is long, and chains inside chains add up. This bounds every recursion over a tree. */
const MOST_LEVELS = LIMITS.terms + 5 * LIMITS.nesting;

/** All that it takes to read the statements of one dialect. */
export interface Reader {
  readonly lexicon: Lexicon;
  readonly parser: Parser;
  readonly precedence: Precedence;
}

/** A statement as it is written. `name` is the token that it defines, which stays known whatever else goes wrong. */
export interface Written {
  readonly text: string;
  readonly name?: Token;
  /** Left out when a mistake in them is known already. */
  readonly tokens: readonly Token[] | undefined;
}

/** The grammar is loaded when the reader is first asked for, so a dialect that is not in use costs nothing. */
export function lazyReader(grammar: GrammarModule, makeLexicon: () => Lexicon, precedence: Precedence): () => Reader {
  let reader: Reader | undefined;
  return () => {
    if (reader) return reader;
    const lexicon = makeLexicon();
    return (reader = { lexicon, parser: createParser(grammar, lexicon), precedence });
  };
}

/** The text of a run of a file's tokens. It takes those tokens over, and gives them their text and offsets in it. */
export function cutOut(file: string, scanned: readonly Scanned[]): { text: string; tokens: readonly Token[] } {
  const offset = scanned[0]?.start ?? 0;
  // A plain slice would keep this whole version of the file in memory for as long as the statement is cached.
  const text = ` ${file.slice(offset, scanned.at(-1)?.end ?? 0)}`.slice(1);
  const tokens = scanned as readonly { -readonly [Key in keyof Token]: Token[Key] }[];
  for (const token of tokens) token.text = text.slice((token.start -= offset), (token.end -= offset));
  return { text, tokens };
}

/** Parses and lowers one statement. Only if the grammar rejects it as written is `recover` asked to mend it. */
export function parseStatement(written: Written, recover: () => Mended, reader: Reader): Parsed {
  const { text, name, tokens } = written;
  const isClean = tokens?.every(({ flaw }) => !flaw);
  const asWritten = tokens && isClean ? parseTokens(text, { tokens, parseErrors: [] }, reader) : undefined;
  const parsed = asWritten && 'body' in asWritten ? asWritten : parseTokens(text, recover(), reader);
  if ('body' in parsed) return parsed;

  const { code, start, end, message = '' } = parsed;
  const error = code === 'limit' ? new ErrorValue('#LIMIT!', message) : DOES_NOT_PARSE;
  const body: Expression = { kind: 'invalid', start, end, error };
  return {
    text,
    name: name && nameOf(name),
    body,
    tokens: [],
    parseErrors: [parsed],
    broken: true,
    isGuess: true,
    nesting: 0,
    terms: 1,
  };
}

/** Gives the one error that stands for the whole statement if the tokens can have no tree. */
function parseTokens(text: string, { tokens, parseErrors }: Mended, reader: Reader): Parsed | ParseError {
  if (parseErrors[0]?.code === 'limit') return parseErrors[0];
  const pastLimit = (message: string): ParseError => {
    return { code: 'limit', start: 0, end: Math.min(text.length, tokens[0]?.end ?? 1), message };
  };
  const { nesting, terms } = measure(tokens, reader.lexicon, reader.precedence);
  if (nesting > LIMITS.nesting) return pastLimit(limitMessage('nesting'));
  if (terms > LIMITS.terms) return pastLimit(limitMessage('terms'));

  try {
    const verdict = reader.parser(text, tokens);
    if ('rejectedAt' in verdict) return parseErrors.at(-1) ?? unreadable(tokens, verdict.rejectedAt);
    const { name, body } = new Lowering(tokens, reader.precedence).statement(verdict.tree);
    if (tokens.length > MOST_LEVELS && isTooDeep(body)) return pastLimit(limitMessage('terms'));
    const [broken, isGuess] = [parseErrors.length > 0, parseErrors.some(({ code }) => code !== 'leading-equals')];
    return { text, name, body, tokens: tokens.slice(), parseErrors, broken, isGuess, nesting, terms };
  } catch (thrown) {
    const error = asErrorValue(thrown);
    if (error.code !== '#LIMIT!') throw thrown;
    return pastLimit(error.message);
  }
}

function unreadable(tokens: readonly Token[], index: number): ParseError {
  const token = tokens[index] ?? tokens.at(-1);
  return syntaxError(token ?? { start: 0, end: 0 }, 'This cannot be read as a formula.');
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
