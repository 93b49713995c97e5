import type { BinaryOperator, Span } from './tree.js';

/** The grammar's keywords and terminals, and `UNKNOWN` for a character that is neither. */
export type TokenKind =
  | BinaryOperator
  | ('!' | '?' | ':' | ':=' | ',' | ';' | '(' | ')' | '[' | ']' | '{' | '}' | 'for' | 'in' | 'where')
  | ('NUMBER' | 'TEXT' | 'BOOLEAN' | 'NAME' | 'PARAMETER' | 'FUNCTION' | 'PERCENT' | 'MISSING' | 'UNKNOWN')
  | ('TEMPLATE_START' | 'CHUNK' | 'TEMPLATE_END' | '.RAW' | '.length');

/** A way in which a token is clear enough to read on, but not as the language writes it. */
export type Flaw = 'foreign' | 'smart-quote' | 'unclosed' | 'exponent';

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
export const ATOMS = kinds('NUMBER', 'TEXT', 'BOOLEAN', 'NAME');
export const PREFIXES = kinds('-', '+', '!');
export const PROPERTIES = kinds('.RAW', '.length');
export const SEPARATORS = kinds(',', ';');
/** What can only begin an operand. A bracket or a sign can also go on with the operand before it. */
export const OPERAND_STARTS = kinds(...ATOMS, 'FUNCTION', '[', '!', 'TEMPLATE_START');
export const OPERAND_ENDS = kinds(...ATOMS, ')', ']', 'TEMPLATE_END');
