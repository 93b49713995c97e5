import type { Lexicon } from './lexicon.js';
import type { Precedence } from './lower.js';
import { CLOSER_OF, CLOSERS, OPERAND_ENDS, type Token } from './token.js';

/** How near a statement comes to the limits of the same names. */
export interface Measures {
  /** Brackets inside brackets. From a `?` to its `:` counts as a pair. */
  readonly nesting: number;
  /** The most terms in one chain: operands joined by operators of one level, or the signs and calls around one operand. */
  readonly terms: number;
}

/** `?` binds looser than any operator, and a separator looser still. */
const CHOICE_LEVEL = 0;

/** Measures the tokens, so that a statement past a limit is refused before the parser spends time or stack on it. */
export function measure(tokens: readonly Token[], lexicon: Lexicon, precedence: Precedence): Measures {
  /** For each open bracket: the operators so far at each level, what stands around the current operand, the open `?`s. */
  const open = [{ operators: [] as number[], around: 0, choices: 0 }];
  let [depth, nesting, terms] = [0, 0, 1];
  let afterOperand = false;
  for (const { kind } of tokens) {
    const chain = open.at(-1) as (typeof open)[number];
    const level = kind === '?' ? CHOICE_LEVEL : afterOperand ? precedence.binary[kind]?.level : undefined;
    const postfix = lexicon.postfixes.has(kind);
    if (level !== undefined) {
      chain.operators.length = level + 1;
      chain.around = 0;
      terms = Math.max(terms, (chain.operators[level] = (chain.operators[level] ?? 0) + 1) + 1);
    } else if (lexicon.prefixes.has(kind) || postfix || (kind === '(' && afterOperand)) {
      terms = Math.max(terms, ++chain.around);
    } else if (!OPERAND_ENDS.has(kind) && !CLOSER_OF[kind] && !CLOSERS.has(kind)) {
      chain.operators.length = kind === ':' ? CHOICE_LEVEL + 1 : 0;
      chain.around = 0;
    }

    if (kind === '?' || CLOSER_OF[kind]) {
      if (kind === '?') chain.choices++;
      else open.push({ operators: [], around: 0, choices: 0 });
      nesting = Math.max(nesting, ++depth);
    } else if (kind === ':' && chain.choices > 0) {
      chain.choices--;
      depth--;
    } else if (CLOSERS.has(kind) && open.length > 1) {
      open.pop();
      depth -= 1 + chain.choices;
    }
    afterOperand = OPERAND_ENDS.has(kind) || postfix || kind === 'MISSING';
  }
  return { nesting, terms };
}
