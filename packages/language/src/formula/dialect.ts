import type { Operators } from '../evaluate/operators.js';
import type { Catalogue } from '../functions/catalogue.js';
import type { Rule } from '../rules/rule.js';
import type { Precedence } from '../syntax/lower.js';
import type { Syntax } from '../syntax/syntax.js';

/** All that sets one language apart. Nothing else asks which language a formula is in. */
export interface Dialect {
  /** The editor's language id, and the value of the `dialect` option. */
  readonly id: string;
  readonly extension: string;
  parse(text: string, previous?: Syntax): Syntax;
  readonly precedence: Precedence;
  readonly operators: Operators;
  readonly catalogue: Catalogue;
  readonly rules: readonly Rule[];
}
