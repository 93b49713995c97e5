import { LIMITS } from '../values/limits.js';
import { inContext } from './context.js';
import { FormulaScript } from './generated/ast.js';
import { FormulaScriptGrammar } from './generated/grammar.js';
import { FormulaScriptGeneratedModule } from './generated/module.js';
import { lexiconOf, type Lexicon, type Spellings } from './lexicon.js';
import type { Precedence } from './lower.js';
import { mend } from './mend.js';
import { badHead, definitionBelowMain, replacing, secondExpression, syntaxError } from './messages.js';
import { scan } from './scan.js';
import { MISTYPED_SIGNS, TYPOGRAPHIC_SIGNS } from './signs.js';
import { headLength, split } from './split.js';
import { cutOut, lazyReader, parseStatement, tooLong, type Reader } from './statement.js';
import { editedStretch, movedSpans, wholeOf, type Stretch } from './stretch.js';
import { inFile, type Parsed, type ParseError, type Statement, type Syntax } from './syntax.js';
import type { Scanned, Token } from './token.js';

const SPELLINGS: Spellings = {
  foreign: [...TYPOGRAPHIC_SIGNS, ...MISTYPED_SIGNS, ['==', '='], ['!=', '<>'], ['；', ';'], ['＆', '&']],
};

export function formulaScriptReader(precedence: Precedence): () => Reader {
  const lexicon = (): Lexicon => lexiconOf(FormulaScriptGrammar(), FormulaScript.Terminals, SPELLINGS);
  return lazyReader(FormulaScriptGeneratedModule, lexicon, precedence);
}
const EMPTY: Syntax = { text: '', statements: [], main: undefined, comments: [], parseErrors: [], broken: false };

/** Parses a file. Only the stretch in which it differs from `previous` is read, and only its new statements parsed. */
export function parseFormulaScript(reader: Reader, text: string, previous?: Syntax): Syntax {
  if (text.length > LIMITS.source) return tooLong(text);
  const edited = previous && parseStretch(reader, text, previous, editedStretch(text, previous, reader.lexicon));
  return edited ?? (parseStretch(reader, text, previous ?? EMPTY, wholeOf(text, previous ?? EMPTY)) as Syntax);
}

/** Gives nothing if what is in the stretch may bear on the text after it. */
function parseStretch(reader: Reader, file: string, previous: Syntax, stretch: Stretch): Syntax | undefined {
  const { start, end, from, to, shift } = stretch;
  const before = previous.statements;
  const text = file.slice(start, end);
  const isLast = to === before.length;
  const { tokens, comments, parseErrors: scanErrors } = scan(text, reader.lexicon);
  const { starts, joined } = split(tokens, text, reader.lexicon, !isLast);
  const hasOpenText = tokens.some(isOpenText);
  if (hasOpenText && text.length < file.length) return undefined;
  if (!isLast && start + (tokens[starts.at(-1) ?? -1]?.start ?? NaN) !== (before[to - 1] as Statement).offset + shift)
    return undefined;

  const known = new Map<string, Parsed>();
  for (const statement of before.slice(from, to)) if (!statement.broken) known.set(statement.text, statement);
  const statements = before.slice(0, from);
  starts.forEach((first, index) => {
    const next = starts[index + 1] ?? tokens.length;
    const offset = (tokens[first] as Scanned).start;
    const written = text.slice(offset, (tokens[next - 1] as Scanned).end);
    const misnamed = next < tokens.length && tokens[first]?.kind === 'NAME' && tokens[first + 1]?.kind === '=';
    // Below a quote that is never closed, the same text can be cut into other tokens.
    const isNew = misnamed || (hasOpenText && tokens.slice(first, next).some(isOpenText));
    const parsed = (!isNew && known.get(written)) || parseOne(reader, text, tokens.slice(first, next), misnamed);
    // Each is used once, so that a node stands in one place only.
    known.delete(written);
    statements.push(placed(parsed, statements.length, start + offset));
  });
  for (let index = to; index < before.length; index++) {
    const statement = before[index] as Statement;
    const stays = shift === 0 && index === statements.length;
    statements.push(stays ? statement : placed(statement, statements.length, statement.offset + shift));
  }

  const main = statements.findLast((statement) => !statement.name);
  const misplaced = misplacedStatements(statements);
  const invisible = previous.parseErrors.filter(({ code }) => code === 'invisible-character');
  const parseErrors = movedSpans(invisible, scanErrors, stretch);
  if (joined && main) parseErrors.push({ code: 'joined-line', start: main.offset, end: main.offset + 1 });
  return {
    text: file,
    statements,
    main,
    comments: movedSpans(previous.comments, comments, stretch),
    parseErrors: [...parseErrors, ...misplaced],
    broken: misplaced.length > 0 || statements.some((statement) => statement.broken),
  };
}

const isOpenText = ({ kind, flaw }: Scanned): boolean => kind === 'STRING' && flaw !== undefined;

function placed(
  { text, name, body, tokens, parseErrors, broken, isGuess, nesting, terms }: Parsed,
  index: number,
  offset: number,
): Statement {
  return { text, name, body, tokens, parseErrors, broken, isGuess, nesting, terms, index, offset };
}

/** `misnamed` is for `name = …` above other lines, which can only have been meant as a definition. */
function parseOne(reader: Reader, file: string, scanned: readonly Scanned[], misnamed: boolean): Parsed {
  const { lexicon } = reader;
  const { text, tokens } = cutOut(file, scanned);
  const length = misnamed ? 2 : headLength(tokens, 0, true);
  const [first, sign] = [tokens[0] as Token, tokens[length - 1]];
  const body = inContext(tokens.slice(length), lexicon);
  if (!sign) return parseStatement({ text, tokens: body }, () => mend(body, lexicon), reader);

  const words = tokens.slice(0, length - 1);
  const name: Token = {
    ...first,
    kind: 'NAME',
    end: words.at(-1)?.end ?? 0,
    text: words.map((word) => word.text).join('_'),
  };
  let mistake: ParseError | undefined;
  if (misnamed)
    mistake = syntaxError(sign, 'To name a result, write := and not =, which compares.', replacing(sign, ':='));
  else if (length > 2 || first.kind !== 'NAME') mistake = badHead(words);
  const head: Token[] = [name, { ...sign, kind: ':=' }];
  const written = { text, name, tokens: mistake ? undefined : [...head, ...body] };
  return parseStatement(written, () => mend(body, lexicon, { head, mistake }), reader);
}

/** One error for each expression that is not the last statement. */
function misplacedStatements(statements: readonly Statement[]): ParseError[] {
  const parseErrors: ParseError[] = [];
  for (const statement of statements) {
    const next = statement.name ? undefined : statements[statement.index + 1];
    if (!next || statement.broken) continue;
    if (next.name) parseErrors.push(definitionBelowMain(inFile(next, next.name)));
    else if (!next.broken) parseErrors.push(secondExpression(inFile(statement)));
  }
  return parseErrors;
}
