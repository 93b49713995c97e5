import {
  AstUtils,
  createLangiumParser,
  GrammarAST,
  type Grammar,
  type LangiumCoreServices,
  type LangiumParser,
} from 'langium';
import { FormulaAstReflection, type Statement } from './generated/ast.js';
import type { TokenKind } from './token.js';

interface TokenType {
  readonly name: string;
  /** Set by the parser when it is made. */
  readonly tokenTypeIdx?: number;
}

/** The tree is shared by all statements with the same kinds of token, and must not be changed. */
export type Parser = (kinds: readonly TokenKind[]) => Statement | undefined;

/** The trees that are kept hold at most this many tokens in all. */
const MOST_KEPT = 20_000;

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
  let current: readonly TokenKind[] = [];
  let parser: LangiumParser | undefined;

  // Lowering reads text and offsets from our own tokens, so the parser gets only their kinds, one unit wide.
  const tokenize = (): unknown => ({
    tokens: current.map((kind, index) => {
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

  return remembering((kinds) => {
    current = kinds;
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
  });
}

/** The series of kinds that have been parsed, branching at each token. */
interface Shapes {
  tree?: Statement;
  next?: Map<TokenKind, Shapes>;
}

/** A tree depends on nothing but the kinds of the tokens, and most lines of a long file have one of a few shapes. */
function remembering(parse: Parser): Parser {
  let [root, size]: [Shapes, number] = [{}, 0];
  return (kinds) => {
    if (size > MOST_KEPT) [root, size] = [{}, 0];
    let shapes = root;
    for (const kind of kinds) {
      let next = shapes.next?.get(kind);
      if (!next) (shapes.next ??= new Map()).set(kind, (next = {}));
      shapes = next;
    }
    if (!shapes.tree) size += kinds.length;
    return (shapes.tree ??= parse(kinds));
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
