import {
  AstUtils,
  createLangiumParser,
  GrammarAST,
  type Grammar,
  type LangiumCoreServices,
  type LangiumParser,
} from 'langium';
import { FormulaAstReflection, type Statement } from './generated/ast.js';
import type { Token } from './token.js';

interface TokenType {
  readonly name: string;
  /** Set by the parser when it is made. */
  readonly tokenTypeIdx?: number;
}

export type Parser = (tokens: readonly Token[]) => Statement | undefined;

/** Langium asks of a concrete node only whether it is empty, and no rule of ours can be. */
const SOME_NODE = { length: 1 };
const nothing = (): undefined => undefined;

/** Takes the place of the builder of Langium's concrete tree, which nobody reads, and which costs most of a parse. */
const NO_CONCRETE_TREE = {
  buildRootNode: nothing,
  buildCompositeNode: () => SOME_NODE,
  buildLeafNode: () => SOME_NODE,
  addHiddenNodes: nothing,
  construct: nothing,
};

/**
 * Langium's parser for a grammar, reading our tokens. None of Langium's other services is made: we lower its tree at
 * once, and resolve names ourselves. It is built when first used, so a dialect that is not in use costs nothing.
 */
export function createParser(grammar: () => Grammar): Parser {
  let types: Record<string, TokenType> = {};
  let current: readonly Token[] = [];
  let parser: LangiumParser | undefined;

  // Lowering reads text and offsets from our own tokens, so the parser gets only their kinds, one unit wide.
  const tokenize = (): unknown => ({
    tokens: current.map(({ kind }, index) => {
      const tokenType = types[kind];
      return { image: '_', startOffset: index, endOffset: index, tokenType, tokenTypeIdx: tokenType?.tokenTypeIdx };
    }),
    hidden: [],
    errors: [],
  });

  const create = (): LangiumParser =>
    createLangiumParser({
      Grammar: grammar(),
      LanguageMetaData: { mode: 'production' },
      shared: { profilers: {}, AstReflection: new FormulaAstReflection() },
      references: {},
      parser: {
        Lexer: { definition: (types = tokenTypes(grammar())), tokenize },
        ParserConfig: { maxLookahead: 2, recoveryEnabled: false },
        ValueConverter: { convert: (text: string) => text },
      },
    } as unknown as LangiumCoreServices);

  return (tokens) => {
    current = tokens;
    try {
      const { value, parserErrors } = (parser ??= Object.assign(create(), {
        nodeBuilder: NO_CONCRETE_TREE,
      })).parse<Statement>('');
      return parserErrors.length === 0 ? value : undefined;
    } catch (thrown) {
      // A full stack leaves the parser broken for every later parse.
      parser = undefined;
      throw thrown;
    }
  };
}

function tokenTypes(grammar: Grammar): Record<string, TokenType> {
  const types: Record<string, TokenType> = {};
  for (const node of AstUtils.streamAllContents(grammar)) {
    if (GrammarAST.isKeyword(node)) types[node.value] = { name: node.value };
    if (GrammarAST.isTerminalRule(node)) types[node.name] = { name: node.name };
  }
  return types;
}
