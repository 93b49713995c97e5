import type * as ast from './generated/ast.js';
import type { Lexicon } from './lexicon.js';
import { createServices, type GrammarModule, type Services } from './services.js';
import { countUpTo } from './syntax.js';
import type { Token, TokenKind } from './token.js';

/** What the grammar makes of some tokens: a tree, or else the index of the token at which it stopped. */
export type Parse = { readonly tree: ast.Statement } | { readonly rejectedAt: number };

/** Statements whose tokens are of the same kinds share one tree, so its structure holds for them all, but not its texts. */
export type Parser = (text: string, tokens: readonly Token[]) => Parse;

/** The trees that are kept hold at most this many tokens in all. */
const MOST_KEPT = 10_000;

export function createParser(grammar: GrammarModule, lexicon: Lexicon): Parser {
  let services: Services | undefined;
  const parse: Parser = (text, tokens) => {
    const { parser } = (services ??= createServices(grammar, lexicon));
    try {
      parser.Lexer.use(tokens);
      const { value, lexerErrors, parserErrors } = parser.LangiumParser.parse<ast.Statement>(text);
      // The parser holds on to all of its last input.
      if (tokens.length > MOST_KEPT) parser.LangiumParser.parse('');
      const stop = lexerErrors[0]?.offset ?? parserErrors[0]?.token.startOffset;
      // The end of the input has NaN for an offset.
      return stop === undefined ? { tree: value } : { rejectedAt: countUpTo(tokens, ({ start }) => !(start >= stop)) };
    } catch (thrown) {
      // A full stack leaves the parser broken for every later parse.
      services = undefined;
      throw thrown;
    }
  };
  return remembering(parse);
}

/** The series of tokens that have been parsed, branching at each one. */
interface Shapes {
  verdict?: Parse;
  next?: Map<TokenKind, Shapes>;
}

/** Most lines of a long file have one of a few shapes, and parsing each shape once halves the time to open it. */
function remembering(parse: Parser): Parser {
  let [root, size]: [Shapes, number] = [{}, 0];
  return (text, tokens) => {
    if (tokens.length > MOST_KEPT) return parse(text, tokens);
    if (size > MOST_KEPT) [root, size] = [{}, 0];
    let shapes = root;
    for (const { kind } of tokens) {
      let next = shapes.next?.get(kind);
      if (!next) {
        (shapes.next ??= new Map()).set(kind, (next = {}));
        size++;
      }
      shapes = next;
    }
    return (shapes.verdict ??= parse(text, tokens));
  };
}
