import type { Typing } from '../analysis/types.js';
import type { Rule } from '../diagnostics/rule.js';
import type { Operators } from '../evaluate/operators.js';
import type { Catalogue } from '../functions/catalogue.js';
import type { Precedence } from '../syntax/lower.js';
import type { Syntax } from '../syntax/syntax.js';

/** How the formulas of a dialect see the fields around them. */
export interface FieldReading {
  /** An empty field is blank, and not the 0, "" or false of its type. */
  readonly keepsEmpty: boolean;
  /** The seconds that make a time field 1. */
  readonly timeUnit: number;
  /** An array that is given for a field is a column of such fields. */
  readonly columns: boolean;
}

/** All that sets one language apart. Nothing else asks which language a formula is in. */
export interface Dialect {
  /** The editor's language id, and the value of the `dialect` option. */
  readonly id: string;
  readonly extension: string;
  parse(text: string, previous?: Syntax): Syntax;
  /** If not, comments are our own addition, and are left out for publishing. */
  readonly platformReadsComments: boolean;
  readonly precedence: Precedence;
  readonly operators: Operators;
  readonly typing: Typing;
  readonly fields: FieldReading;
  readonly catalogue: Catalogue;
  readonly rules: readonly Rule[];
}
