import { isTokenTypeArray, type LangiumCoreServices, type Lexer, type LexerResult } from 'langium';
import { inContext } from './context.js';
import type { Lexicon } from './lexicon.js';
import { scan } from './scan.js';
import type { Token } from './token.js';

/** Our scanner as Langium's lexer. */
export class ScannerLexer implements Lexer {
  readonly definition: Lexer['definition'];
  private given: readonly Token[] | undefined;

  constructor(
    services: LangiumCoreServices,
    private readonly lexicon: Lexicon,
  ) {
    const types = services.parser.TokenBuilder.buildTokens(services.Grammar);
    this.definition = Object.fromEntries(isTokenTypeArray(types) ? types.map((type) => [type.name, type]) : []);
  }

  /** Gives the next `tokenize` its tokens, as a file is scanned in one go, and mended tokens have no text to scan. */
  use(tokens: readonly Token[]): void {
    this.given = tokens;
  }

  tokenize(text: string): LexerResult {
    const tokens = this.given ?? this.scanned(text);
    this.given = undefined;
    const { signs, standIns } = this.lexicon;
    const result: LexerResult = { tokens: [], hidden: [], errors: [] };
    for (const { kind, start, end, text: written } of tokens) {
      const name = signs.get(written) === kind ? written : (standIns.get(kind) ?? kind);
      const tokenType = this.definition[name];
      if (!tokenType) {
        const message = `The grammar has no token ${written || kind}.`;
        result.errors.push({ offset: start, length: end - start, line: undefined, column: undefined, message });
        continue;
      }
      // Langium drops a node without width.
      const image = written || kind;
      const endOffset = start + image.length - 1;
      result.tokens.push({
        image,
        startOffset: start,
        endOffset,
        tokenType,
        tokenTypeIdx: tokenType.tokenTypeIdx ?? 0,
      });
    }
    return result;
  }

  private scanned(text: string): Token[] {
    const tokens = scan(text, this.lexicon).tokens.map((token) => ({
      ...token,
      text: text.slice(token.start, token.end),
    }));
    return inContext(tokens, this.lexicon).map((token) => (token.flaw ? { ...token, kind: 'UNKNOWN' } : token));
  }
}
