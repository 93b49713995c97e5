import type * as ast from './generated/ast.js';
import { DOES_NOT_PARSE, type Precedence } from './lower.js';
import type { Parser } from './parser.js';
import { CLOSER_OF, CLOSERS, OPERAND_ENDS, type Token, type TokenKind } from './token.js';
import type { BinaryOperator } from './tree.js';

/** Gives the tree of the expression that starts at a token, without what is inside its brackets. */
export type Pieces = (from: number) => ast.Expression;

const ENDS = new Set<TokenKind>([...CLOSERS, ',', ';', ':', 'for', 'where']);

/**
 * Parses a long statement an operand at a time. Langium's tree of the whole would take a kilobyte and several
 * microseconds for each operand, while the few shapes that operands have are parsed only once.
 */
export function piecesOf(tokens: readonly Token[], parser: Parser, precedence: Precedence): Pieces {
  const partners = partnersIn(tokens);
  const endsOperand = (kind: TokenKind | undefined): boolean =>
    kind !== undefined && (OPERAND_ENDS.has(kind) || kind === 'MISSING' || precedence.postfix[kind] !== undefined);

  function parse(kinds: readonly TokenKind[]): ast.Expression {
    const tree = parser(kinds);
    if (!tree) throw DOES_NOT_PARSE;
    return tree.body;
  }

  return (from) => {
    const parts: ast.Expression[] = [];
    let kinds: TokenKind[] = [];
    for (let at = from, token = tokens[at]; token && !ENDS.has(token.kind); token = tokens[++at]) {
      const { kind } = token;
      const previous = kinds.at(-1);
      if (endsOperand(previous) && precedence.binary[kind as BinaryOperator]) {
        parts.push(parse(kinds));
        kinds = [];
        continue;
      }
      kinds.push(kind);
      const partner = partners[at];
      if (!partner) continue;
      // Where the grammar wants something between the two, a gap stands in for it.
      if (kind === '?' || (kind === '(' && !endsOperand(previous))) kinds.push('MISSING');
      kinds.push((tokens[(at = partner)] as Token).kind);
    }
    return parts.length === 0 ? parse(kinds) : joined([...parts, parse(kinds)]);
  };
}

/** For each opening bracket the index of its closer, and for each `?` that of its `:`. */
function partnersIn(tokens: readonly Token[]): Int32Array {
  const partners = new Int32Array(tokens.length);
  const open: number[] = [];
  tokens.forEach(({ kind }, index) => {
    if (kind === '?' || CLOSER_OF[kind]) open.push(index);
    else if (CLOSERS.has(kind) || (kind === ':' && tokens[index - 1]?.kind !== 'PARAMETER'))
      partners[open.pop() ?? index] = index;
  });
  return partners;
}

/** An operator stands between each part and the next, so the last chain of one goes on in the first of the other. */
function joined(parts: readonly ast.Expression[]): ast.Expression {
  const chains: ast.Chain[] = [];
  const thens: ast.Expression[] = [];
  for (const part of parts) {
    part.chains.forEach((chain, index) => {
      const last = chains.at(-1);
      if (index === 0 && last) last.operands.push(...chain.operands);
      else chains.push({ ...chain, operands: [...chain.operands] });
    });
    for (const then of part.thens) thens.push(then);
  }
  return { ...(parts[0] as ast.Expression), chains, thens };
}
