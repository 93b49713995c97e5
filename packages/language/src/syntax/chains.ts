import type { Precedence } from './lower.js';
import { CLOSER_OF, CLOSERS, OPERAND_ENDS, PREFIXES, type Token } from './token.js';
import type { BinaryOperator } from './tree.js';

/** `?` binds looser than any operator, and a separator looser still. */
const CHOICE_LEVEL = 0;

/**
 * The most terms in any one chain: operands joined by operators of one level, or a run of signs or calls around one
 * operand. It is counted on the tokens, so that a chain past the limit is refused before the parser spends time on it.
 */
export function longestChain(tokens: readonly Token[], precedence: Precedence): number {
  /** For each open bracket, the operators so far at each level, and the signs and calls around the current operand. */
  const open = [{ operators: [] as number[], around: 0 }];
  let longest = 1;
  let afterOperand = false;
  for (const { kind } of tokens) {
    const chain = open.at(-1) as (typeof open)[number];
    const level = kind === '?' ? CHOICE_LEVEL : afterOperand ? precedence.binary[kind as BinaryOperator] : undefined;
    const postfix = precedence.postfix[kind] !== undefined;
    if (level !== undefined) {
      chain.operators.length = level + 1;
      chain.around = 0;
      longest = Math.max(longest, (chain.operators[level] = (chain.operators[level] ?? 0) + 1) + 1);
    } else if (PREFIXES.has(kind) || postfix || (kind === '(' && afterOperand)) {
      longest = Math.max(longest, ++chain.around);
    } else if (!OPERAND_ENDS.has(kind) && !CLOSER_OF[kind] && !CLOSERS.has(kind)) {
      chain.operators.length = kind === ':' ? CHOICE_LEVEL + 1 : 0;
      chain.around = 0;
    }
    if (CLOSER_OF[kind]) open.push({ operators: [], around: 0 });
    else if (CLOSERS.has(kind) && open.length > 1) open.pop();
    afterOperand = OPERAND_ENDS.has(kind) || postfix || kind === 'MISSING';
  }
  return longest;
}
