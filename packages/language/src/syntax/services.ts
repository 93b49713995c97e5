import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  isCompositeCstNode,
  type CstNode,
  type LangiumCoreServices,
  type LangiumGeneratedCoreServices,
  type Module,
  type ValueConverter,
} from 'langium';
import { FormulaGeneratedSharedModule } from './generated/module.js';
import { ScannerLexer } from './lexer.js';
import type { Lexicon } from './lexicon.js';

/** What Langium generates from one grammar. */
export type GrammarModule = Module<LangiumCoreServices, LangiumGeneratedCoreServices>;

export type Services = LangiumCoreServices & { readonly parser: { readonly Lexer: ScannerLexer } };

/** Langium's services for a grammar. Each is made when first used, and only the parser's are: we resolve names ourselves. */
export function createServices(grammar: GrammarModule, lexicon: Lexicon): Services {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), FormulaGeneratedSharedModule);
  return inject(createDefaultCoreModule({ shared }), grammar, {
    parser: {
      Lexer: (services: LangiumCoreServices) => new ScannerLexer(services, lexicon),
      ParserConfig: () => ({ maxLookahead: 2, recoveryEnabled: false }),
      ValueConverter: (): ValueConverter => ({ convert: asWritten }),
    },
  });
}

/** Lowering reads the values, so none is converted. */
function asWritten(text: string, node: CstNode): string {
  narrow(node);
  return text;
}

const WIDEST = 64;

/**
 * Drops the middle of each wide node of the concrete tree above this one. We never read that tree, and Langium searches
 * a node's children for each one that it adds: without this, an array of 200,000 numbers takes minutes.
 */
function narrow(node: CstNode): void {
  for (let parent = node.container; parent; parent = parent.container) {
    if (parent.content.length > WIDEST) parent.content.splice(1, parent.content.length - 2).forEach(empty);
  }
}

/** The abstract tree still points to a dropped node, whose children would be most of the memory of a parse. */
function empty(node: CstNode): void {
  if (!isCompositeCstNode(node)) return;
  node.content.forEach(empty);
  node.content.length = 0;
}
