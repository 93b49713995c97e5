import type { Semantics } from '../analysis/analysis.js';
import type { Rule } from '../diagnostics/rule.js';
import type { EvaluationHooks } from '../evaluate/site.js';

/** How the formulas of a dialect see the fields around them. */
export interface FieldReading {
  /** An empty field is blank, and not the 0, "" or false of its type. */
  readonly keepsEmpty: boolean;
  /** The seconds that make a time field 1. */
  readonly timeUnit: number;
  /** An array that is given for a field is a column of such fields. */
  readonly columns: boolean;
  /** A multi-choice is the labels that are chosen, and not the sum of their values. */
  readonly listsChosen: boolean;
}

/** All that sets one language apart. Nothing else asks which language a formula is in. */
export interface Dialect extends Semantics {
  /** The editor's language id, and the value of the `dialect` option. */
  readonly id: string;
  readonly extension: string;

  /** If not, comments are our own addition, and are left out for publishing. */
  readonly platformReadsComments: boolean;
  /** Its platform saves the result of each formula in a record, from where an export or a later run can take it. */
  readonly keepsResults: boolean;
  readonly evaluation: EvaluationHooks;
  readonly fields: FieldReading;

  readonly rules: readonly Rule[];
}
