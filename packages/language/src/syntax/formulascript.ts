import { LIMITS } from '../values/limits.js';
import { FormulaScript } from './generated/ast.js';
import { FormulaScriptGrammar } from './generated/grammar.js';
import type { Precedence } from './lower.js';
import { mend } from './mend.js';
import { badHead, definitionBelowMain, replacing, secondExpression, syntaxSlip } from './messages.js';
import { createParser } from './parser.js';
import { scan, sticky, type Lexicon } from './scan.js';
import { MISTYPED_SIGNS, signs, TYPOGRAPHIC_SIGNS } from './signs.js';
import { headLength, split } from './split.js';
import { cutOut, parseStatement, tooLong } from './statement.js';
import { inFile, type Parsed, type Slip, type Statement, type Syntax } from './syntax.js';
import type { Scanned, Token, TokenKind } from './token.js';

const WORD_KINDS = new Map<string, TokenKind>([
  ['true', 'BOOLEAN'],
  ['false', 'BOOLEAN'],
  ['function', 'FUNCTION'],
]);

export const formulaScriptLexicon: Lexicon = {
  number: sticky(FormulaScript.Terminals.NUMBER),
  name: sticky(FormulaScript.Terminals.NAME),
  chunk: sticky(FormulaScript.Terminals.CHUNK),
  wordKind: (word) => (word.length >= 4 && word.length <= 8 && WORD_KINDS.get(word.toLowerCase())) || 'NAME',
  signs: new Map([
    ...signs('&&', '||', '=', '<>', '<', '<=', '>', '>=', '&', '+', '-', '*', '/', '%', '^', '!'),
    ...signs('?', ':', ':=', ',', ';', '(', ')', '[', ']'),
  ]),
  foreignSigns: new Map([...TYPOGRAPHIC_SIGNS, ...MISTYPED_SIGNS, ['==', '='], ['!=', '<>'], ['；', ';'], ['＆', '&']]),
};

export const formulaScriptPrecedence: Precedence = {
  binary: {
    '&&': 1,
    '||': 1,
    '=': 2,
    '<>': 2,
    '<': 2,
    '<=': 2,
    '>': 2,
    '>=': 2,
    '&': 3,
    '+': 4,
    '-': 4,
    '*': 5,
    '/': 5,
    '%': 5,
    '^': 6,
  },
  postfix: { PERCENT: { operator: 'percent', level: 7 } },
  prefix: 8,
};

const parser = createParser(FormulaScriptGrammar);

/** Parses a file. Statements whose text stands in `previous` too are not parsed again. */
export function parseFormulaScript(text: string, previous?: Syntax): Syntax {
  if (text.length > LIMITS.source) return tooLong(text);
  const { tokens, comments, slips } = scan(text, formulaScriptLexicon);
  const { starts, joined } = split(tokens, text);
  const known = new Map<string, Parsed>();
  for (const statement of previous?.statements ?? []) if (!statement.broken) known.set(statement.text, statement);

  const statements = starts.map((from, index): Statement => {
    const to = starts[index + 1] ?? tokens.length;
    const offset = (tokens[from] as Scanned).start;
    const written = text.slice(offset, (tokens[to - 1] as Scanned).end);
    const misnamed = to < tokens.length && tokens[from]?.kind === 'NAME' && tokens[from + 1]?.kind === '=';
    const parsed = (!misnamed && known.get(written)) || parseOne(text, tokens.slice(from, to), misnamed);
    // Each is used once, so that a node stands in one place only.
    known.delete(written);
    const { name, body, broken, nesting, terms } = parsed;
    return {
      text: parsed.text,
      name,
      body,
      tokens: parsed.tokens,
      slips: parsed.slips,
      broken,
      nesting,
      terms,
      index,
      offset,
    };
  });

  const main = statements.findLast((statement) => !statement.name);
  const misplaced = misplacedStatements(statements);
  if (joined && main) slips.push({ code: 'joined-line', start: main.offset, end: main.offset + 1 });
  const broken = misplaced.length > 0 || statements.some((statement) => statement.broken);
  return { text, statements, main, comments, slips: [...slips, ...misplaced], broken };
}

/** `misnamed` is for `name = …` above other lines, which can only have been meant as a definition. */
function parseOne(file: string, scanned: readonly Scanned[], misnamed: boolean): Parsed {
  const { text, tokens } = cutOut(file, scanned);
  const length = misnamed ? 2 : headLength(tokens, 0, true);
  const [first, sign] = [tokens[0] as Token, tokens[length - 1]];
  if (!sign) return parseStatement(text, undefined, mend(tokens, []), parser, formulaScriptPrecedence);

  const words = tokens.slice(0, length - 1);
  const name: Token = {
    ...first,
    kind: 'NAME',
    end: words.at(-1)?.end ?? 0,
    text: words.map((word) => word.text).join('_'),
  };
  let slip: Slip | undefined;
  if (misnamed) slip = syntaxSlip(sign, 'To name a result, write := and not =, which compares.', replacing(sign, ':='));
  else if (length > 2 || first.kind !== 'NAME') slip = badHead(words);
  const mended = mend(tokens.slice(length), [name, { ...sign, kind: ':=' }], slip);
  return parseStatement(text, name, mended, parser, formulaScriptPrecedence);
}

/** One slip for each expression that is not the last statement. */
function misplacedStatements(statements: readonly Statement[]): Slip[] {
  const slips: Slip[] = [];
  for (const statement of statements) {
    const next = statements[statement.index + 1];
    if (statement.name || !next || statement.broken) continue;
    if (next.name) slips.push(definitionBelowMain(inFile(next, next.name)));
    else if (!next.broken) slips.push(secondExpression(inFile(statement)));
  }
  return slips;
}
