import type { FormulaScript, Ragic } from './generated/ast.js';
import type { Keyword, Span } from './tree.js';

/**
 * The grammars' keywords and terminals. The two ends of a template are told apart, `MISSING` is an operand that `mend`
 * put in, and `UNKNOWN` is a character that means nothing.
 */
export type TokenKind =
  | Keyword
  | FormulaScript.TerminalNames
  | Ragic.TerminalNames
  | ('TEMPLATE_START' | 'TEMPLATE_END' | 'MISSING' | 'UNKNOWN');

/** A way in which a token is clear enough to read on, but not as the language writes it. */
export type Flaw = 'foreign' | 'smart-quote' | 'unclosed' | 'exponent' | 'letter-case';

/** A token of the whole file. It gets its text only if its statement has to be parsed. */
export interface Scanned extends Span {
  readonly kind: TokenKind;
  readonly startsLine: boolean;
  readonly flaw: Flaw | undefined;
}

/** A token of one statement. One that was put in to mend the statement has no text and no width. */
export interface Token extends Scanned {
  readonly text: string;
}

const kinds = (...all: TokenKind[]): ReadonlySet<TokenKind> => new Set(all);

export const CLOSER_OF: Partial<Record<TokenKind, TokenKind>> = {
  '(': ')',
  '[': ']',
  '{': '}',
  TEMPLATE_START: 'TEMPLATE_END',
};
export const CLOSERS = kinds(')', ']', '}', 'TEMPLATE_END');
export const WORDS = kinds('NAME', 'BOOLEAN', 'FUNCTION');
export const ATOMS = kinds('NUMBER', 'STRING', 'BOOLEAN', 'NAME');
export const SEPARATORS = kinds(',', ';');
export const OPERAND_ENDS = kinds(...ATOMS, ')', ']', 'TEMPLATE_END');
