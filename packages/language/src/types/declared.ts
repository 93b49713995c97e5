import { Num } from '../values/number.js';
import type { Kind, Value } from '../values/value.js';
import type { Part } from './parts.js';

/** What is known of a name that a calculator, or the `inputs` option, gives to its formulas. */
export interface DeclaredName {
  readonly name: string;
  /** `derived` names come with an input, as `QA_label` does; a `column` belongs to a table or a subtable. */
  readonly role: 'input' | 'derived' | 'table' | 'column' | 'formula';
  /** The name of the input or table that it comes with; else its own. */
  readonly owner: string;
  /** Which part of its owner it is, if its name is made from the owner's. */
  readonly part?: Part;
  readonly label?: string;
  /** What it holds unless it is left empty. Unknown for a formula. */
  readonly kind?: Kind;
  /** The `type` of the input that it is, or comes with. */
  readonly inputType?: string;
  /** The subtable of which it is a column, whether that is filled in or has a formula. */
  readonly subtable?: string;
  /** The only texts that it can be, when it is the label of a choice. */
  readonly labels?: readonly string[];
  /** For an input that has options. */
  readonly options?: readonly { readonly label: string; readonly value: Value }[];
  /** For a number input. */
  readonly range?: Readonly<Partial<Record<'min' | 'max' | 'step' | 'sample', Num>>>;
  /** For a table, its header row. */
  readonly headers?: readonly string[];
  /** The rows of a table or the cells of a column, which no input changes. */
  readonly contents?: readonly Value[];
}

/** The only numbers that an input can be, if it is a checkbox or a choice between numbers. */
export function numbersOf({ role, inputType, options, kind }: DeclaredName): readonly Num[] | undefined {
  if (role !== 'input' || kind !== 'number') return undefined;
  if (inputType === 'checkbox' || inputType === 'text-field') return [Num.ZERO, Num.ONE];
  return inputType === 'choice' ? options?.map(({ value }) => value as Num) : undefined;
}

/** The only texts that a name can be. For a subtable column, those of each row. */
export function textsOfName({ labels, options, subtable, inputType }: DeclaredName): readonly string[] | undefined {
  if (labels || !options || subtable === undefined || inputType !== 'choice') return labels;
  const values = options.map(({ value }) => value);
  return values.every((value) => typeof value === 'string') ? values : undefined;
}
