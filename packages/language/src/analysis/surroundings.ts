import type { Kind, Value } from '../values/value.js';
import type { Analysis } from './analysis.js';

/** A name that a calculator, or the `inputs` option, gives to its formulas. */
export interface Declared {
  readonly name: string;
  /** `derived` names come with an input, as `QA_label` does; a `column` belongs to a table or a subtable. */
  readonly role: 'input' | 'derived' | 'table' | 'column' | 'formula';
  /** The name of the input or table that it comes with; else its own. */
  readonly owner: string;
  readonly label?: string;
  /** What it holds unless it is left empty. Unknown for a formula. */
  readonly kind?: Kind;
  /** The `type` of the input that it is, or comes with. */
  readonly inputType?: string;
  /** The subtable of which it is a column, whether that is filled in or has a formula. */
  readonly subtable?: string;
  /** The only texts that it can be, when it is the label of a choice. */
  readonly labels?: readonly string[];
  /** For a table, its header row. */
  readonly headers?: readonly string[];
  /** The rows of a table or the cells of a column, which no input changes. */
  readonly contents?: readonly Value[];
  /** It is a formula that writes a `FUNCTION`, so a call of its name may mean it and not a built-in. */
  readonly writesFunction?: boolean;
  /** For a formula, its own analysis; none when it is part of a cycle. */
  readonly analysis?: () => Analysis | undefined;
}

export type Severity = 'error' | 'warning' | 'info' | 'hint';

/** What a formula can know, before it runs, about the world around it. */
export interface Surroundings {
  /** Every outside name is declared, so any other is a mistake. In a lone file it is an input of unknown type. */
  readonly closed: boolean;
  lookup(name: string): Declared | undefined;
  all(): Iterable<Declared>;
  readonly severities?: ReadonlyMap<string, Severity | 'off'>;
}

export const ALONE: Surroundings = { closed: false, lookup: () => undefined, all: () => [] };
