import { AstUtils, GrammarAST, type Grammar } from 'langium';
import { ATOMS, type TokenKind } from './token.js';

/** What the scanner and `mend` know of a dialect. All that its grammar says is taken from there. */
export interface Lexicon {
  readonly number: RegExp;
  readonly name: RegExp;
  readonly string: RegExp;
  /** The plain text inside a template, if the dialect has templates. */
  readonly chunk: RegExp | undefined;
  /** A `%` that is a percentage, if the dialect has those. */
  readonly percent: RegExp | undefined;
  readonly wordKind: (word: string) => TokenKind;
  readonly keywords: ReadonlySet<string>;
  /** Signs of up to three characters. */
  readonly signs: ReadonlyMap<string, TokenKind>;
  /** Signs from other languages and keyboards, with what they mean here. */
  readonly foreignSigns: ReadonlyMap<string, TokenKind>;
  /** By character code, the signs with which no longer one begins. Half of all tokens are such. */
  readonly loneSigns: readonly (TokenKind | undefined)[];
  /** The grammar's name for the kinds of token that it has under another, or takes in the place of one that it lacks. */
  readonly standIns: ReadonlyMap<TokenKind, TokenKind>;

  readonly prefixes: ReadonlySet<TokenKind>;
  readonly postfixes: ReadonlySet<TokenKind>;
  /** What can only begin an operand. A bracket or a sign such as `-` can also go on with the operand before it. */
  readonly operandStarts: ReadonlySet<TokenKind>;
}

/** What a grammar cannot say of the signs that people type. */
export interface Spellings {
  /** Keywords that are another way to write one. */
  readonly synonyms?: ReadonlyMap<string, TokenKind>;
  readonly foreign: readonly (readonly [written: string, meant: TokenKind])[];
  /** Signs that the grammar lacks, but for which `mend` has better words than for an unknown character. */
  readonly stray?: readonly TokenKind[];
  /** Foreign operators that get a node all the same, each with the operator that is parsed in its place. */
  readonly standIns?: readonly (readonly [TokenKind, TokenKind])[];
}

/** The scanner finds these by other means: words, properties and the parts of a template. */
const NO_SIGN = /[\p{L}`{}]/u;

export function lexiconOf(
  grammar: Grammar,
  terminals: Readonly<Record<string, RegExp>>,
  spellings: Spellings,
): Lexicon {
  const { synonyms, foreign, stray = [], standIns = [] } = spellings;
  const kindOf = (keyword: string): TokenKind => synonyms?.get(keyword) ?? (keyword as TokenKind);
  const kindsAt = (property: string): Set<TokenKind> => new Set(assignedTo(grammar, property).map(kindOf));
  const keywords = new Set(
    AstUtils.streamAllContents(grammar)
      .filter(GrammarAST.isKeyword)
      .map(({ value }) => value),
  );
  const signs = new Map(
    [...keywords, ...stray].filter((each) => !NO_SIGN.test(each)).map((sign) => [sign, kindOf(sign)]),
  );
  const foreignSigns = new Map(foreign);
  const [infixes, prefixes] = [kindsAt('operators'), kindsAt('prefixes')];
  const words = (['BOOLEAN', 'FUNCTION'] as const).flatMap((kind) => {
    const pattern = terminals[kind];
    return pattern ? [{ kind, whole: new RegExp(`^(?:${pattern.source})$`, pattern.flags) }] : [];
  });
  return {
    number: sticky(terminals.NUMBER as RegExp),
    name: sticky(terminals.NAME as RegExp),
    string: sticky(terminals.STRING as RegExp),
    chunk: terminals.CHUNK && sticky(terminals.CHUNK),
    percent: terminals.PERCENT && sticky(terminals.PERCENT),
    wordKind: (word) => words.find(({ whole }) => whole.test(word))?.kind ?? 'NAME',
    keywords,
    signs,
    foreignSigns,
    loneSigns: loneSignsAmong(signs, [...signs.keys(), ...foreignSigns.keys()]),
    standIns: new Map([['TEMPLATE_START', '`'], ['TEMPLATE_END', '`'], ['MISSING', 'NUMBER'], ...standIns]),
    prefixes,
    postfixes: kindsAt('operator'),
    operandStarts: new Set([
      ...ATOMS,
      'FUNCTION',
      '[',
      'TEMPLATE_START',
      ...[...prefixes].filter((sign) => !infixes.has(sign)),
    ]),
  };
}

const sticky = (pattern: RegExp): RegExp => new RegExp(pattern.source, `${pattern.flags}y`);

/** The keywords and terminals that a grammar can assign to a property. */
function assignedTo(grammar: Grammar, property: string): string[] {
  const tokensIn = (root: GrammarAST.AbstractElement): string[] =>
    [...AstUtils.streamAst(root)].flatMap((node) => {
      if (GrammarAST.isKeyword(node)) return [node.value];
      const rule = GrammarAST.isRuleCall(node) ? node.rule.ref : undefined;
      return GrammarAST.isParserRule(rule) ? tokensIn(rule.definition) : rule ? [rule.name] : [];
    });
  return [...AstUtils.streamAllContents(grammar).filter(GrammarAST.isAssignment)]
    .filter(({ feature }) => feature === property)
    .flatMap(({ terminal }) => tokensIn(terminal));
}

function loneSignsAmong(signs: ReadonlyMap<string, TokenKind>, all: readonly string[]): (TokenKind | undefined)[] {
  return Array.from({ length: 128 }, (_, code) => {
    const character = String.fromCharCode(code);
    return all.some((sign) => sign.length > 1 && sign.startsWith(character)) ? undefined : signs.get(character);
  });
}
