import { LIMITS } from '../values/limits.js';
import { inContext } from './context.js';
import { Ragic } from './generated/ast.js';
import { RagicGrammar } from './generated/grammar.js';
import { RagicGeneratedModule } from './generated/module.js';
import { lexiconOf, type Spellings } from './lexicon.js';
import type { Precedence } from './lower.js';
import { foreignHabit, mendRagic } from './ragic-mend.js';
import { scan } from './scan.js';
import { MISTYPED_SIGNS, TYPOGRAPHIC_SIGNS } from './signs.js';
import { cutOut, lazyReader, parseStatement, tooLong, type Reader } from './statement.js';
import type { Parsed, ParseError, Statement, Syntax } from './syntax.js';
import type { Token } from './token.js';
import type { Span } from './tree.js';

const SPELLINGS: Spellings = {
  synonyms: new Map([
    ['==', '='],
    ['!=', '<>'],
  ]),
  foreign: [...TYPOGRAPHIC_SIGNS, ...MISTYPED_SIGNS, ['===', '='], ['!==', '<>'], ['；', ','], ['&', '&'], ['＆', '&']],
  stray: [':=', ';'],
  // The fix for & has to see both its sides.
  standIns: [['&', '+']],
};

export function ragicReader(precedence: Precedence): () => Reader {
  return lazyReader(RagicGeneratedModule, () => lexiconOf(RagicGrammar(), Ragic.Terminals, SPELLINGS), precedence);
}

export function parseRagic(reader: Reader, text: string, previous?: Syntax): Syntax {
  if (text.length > LIMITS.source) return tooLong(text);
  const found: Found = { statements: [], comments: [], parseErrors: [] };
  const main = formulasIn(reader, text, found, previous)({ start: 0, end: text.length });
  return { text, ...found, main, broken: main?.broken ?? false };
}

/** What has been read of a file so far. */
export interface Found {
  readonly statements: Statement[];
  readonly comments: Span[];
  readonly parseErrors: ParseError[];
}

/** Gives the function that reads a stretch of a file as one formula, and adds it to `found` unless it is empty. */
export function formulasIn(
  reader: Reader,
  file: string,
  found: Found,
  previous?: Syntax,
): (span: Span) => Statement | undefined {
  const known = new Map<string, Parsed>(previous?.statements.map((statement) => [statement.text, statement]));

  return ({ start, end }) => {
    const stretch = file.slice(start, end);
    const { tokens, comments, parseErrors } = scan(stretch, reader.lexicon);
    const shift = <T extends Span>(span: T): T => ({ ...span, start: start + span.start, end: start + span.end });
    for (const comment of comments) found.comments.push(shift(comment));
    for (const parseError of parseErrors) found.parseErrors.push(shift(parseError));
    if (!tokens[0]) return undefined;

    const offset = start + tokens[0].start;
    const { text, tokens: own } = cutOut(stretch, tokens);
    const parsed = known.get(text) ?? parseOne(reader, text, inContext(own, reader.lexicon));
    // Each is used once, so that a node stands in one place only.
    known.delete(text);
    const statement = { ...parsed, index: found.statements.length, offset };
    found.statements.push(statement);
    return statement;
  };
}

function parseOne(reader: Reader, text: string, tokens: readonly Token[]): Parsed {
  // To the grammar, FUNCTION(x) is a call like any other.
  const written = { text, tokens: foreignHabit(tokens) ? undefined : tokens };
  return parseStatement(written, () => mendRagic(tokens, reader.lexicon), reader);
}
