import { LIMITS } from '../values/limits.js';
import { Ragic } from './generated/ast.js';
import { RagicGrammar } from './generated/grammar.js';
import type { Precedence } from './lower.js';
import { createParser } from './parser.js';
import { mendRagic } from './ragic-mend.js';
import { scan, sticky, type Lexicon } from './scan.js';
import { MISTYPED_SIGNS, signs, TYPOGRAPHIC_SIGNS } from './signs.js';
import { cutOut, parseStatement, tooLong } from './statement.js';
import type { Parsed, ParseError, Statement, Syntax } from './syntax.js';
import type { Span } from './tree.js';

export const ragicLexicon: Lexicon = {
  number: sticky(Ragic.Terminals.NUMBER),
  name: sticky(Ragic.Terminals.NAME),
  wordKind: (word) => (word === 'true' || word === 'false' ? 'BOOLEAN' : 'NAME'),
  signs: new Map([
    ...signs('&&', '||', '=', '<>', '<', '<=', '>', '>=', '+', '-', '*', '/', '%', '^', '!'),
    ...signs('?', ':', ':=', ',', ';', '(', ')', '[', ']'),
    ['==', '='],
    ['!=', '<>'],
  ]),
  foreignSigns: new Map([
    ...TYPOGRAPHIC_SIGNS,
    ...MISTYPED_SIGNS,
    ['===', '='],
    ['!==', '<>'],
    ['；', ','],
    ['&', '&'],
    ['＆', '&'],
  ]),
};

/** JavaScript's, with `^` above the signs. `&` stands where spreadsheets have it, as that is what its writer meant. */
export const ragicPrecedence: Precedence = {
  binary: {
    '||': 1,
    '&&': 2,
    ...{ '=': 3, '<>': 3 },
    ...{ '<': 4, '<=': 4, '>': 4, '>=': 4 },
    '&': 5,
    ...{ '+': 6, '-': 6 },
    ...{ '*': 7, '/': 7, '%': 7 },
    '^': 9,
  },
  prefix: 8,
  postfix: { '.RAW': { operator: 'raw', level: 10 }, '.length': { operator: 'length', level: 10 } },
};

const parser = createParser(RagicGrammar);

export function parseRagic(text: string, previous?: Syntax): Syntax {
  if (text.length > LIMITS.source) return tooLong(text);
  const found: Found = { statements: [], comments: [], parseErrors: [] };
  const main = formulaReader(text, found, previous)({ start: 0, end: text.length });
  return { text, ...found, main, broken: main?.broken ?? false };
}

/** What has been read of a file so far. */
export interface Found {
  readonly statements: Statement[];
  readonly comments: Span[];
  readonly parseErrors: ParseError[];
}

/** Gives the function that reads a stretch of a file as one formula, and adds it to `found` unless it is empty. */
export function formulaReader(file: string, found: Found, previous?: Syntax): (span: Span) => Statement | undefined {
  const known = new Map<string, Parsed>(previous?.statements.map((statement) => [statement.text, statement]));
  return ({ start, end }) => {
    const stretch = file.slice(start, end);
    const { tokens, comments, parseErrors } = scan(stretch, ragicLexicon);
    const shift = <T extends Span>(span: T): T => ({ ...span, start: start + span.start, end: start + span.end });
    for (const comment of comments) found.comments.push(shift(comment));
    for (const parseError of parseErrors) found.parseErrors.push(shift(parseError));
    if (!tokens[0]) return undefined;

    const offset = start + tokens[0].start;
    const { text, tokens: own } = cutOut(stretch, tokens);
    const parsed = known.get(text) ?? parseStatement(text, undefined, mendRagic(own), parser, ragicPrecedence);
    // Each is used once, so that a node stands in one place only.
    known.delete(text);
    const statement = { ...parsed, index: found.statements.length, offset };
    found.statements.push(statement);
    return statement;
  };
}
