/** What is known while a workbook is translated, and the definitions made so far. */

import { nameNode } from '../../emit/build.js';
import type { Expression } from '../../syntax/tree.js';
import type { Input } from '../plan/inputs.js';
import type { Label, Labels } from '../plan/labels.js';
import { stemOf, type Namer } from '../plan/names.js';
import type { Finder } from '../plan/order.js';
import type { Table } from '../plan/tables.js';
import type { Unit } from '../plan/units.js';
import type { Grid } from '../translate/grid.js';
import { AS_A_WHOLE, type Term } from '../translate/term.js';
import { shortAddress, type Axis, type Book, type Place, type Sheet, type Strip } from '../workbook/book.js';

export interface Definition {
  readonly name: string;
  readonly expression: Expression;
  readonly comment: string | undefined;
  readonly canFail: boolean;
  /** It stands for a cell that could not be translated. */
  readonly isMissing?: boolean;
}

/** What a unit has become: one value, or a list for each of its columns or rows. */
export type Translation =
  | { readonly term: Term }
  | {
      readonly lists: readonly Term[];
      readonly axis: Axis;
      readonly whole?: Grid;
      /** The rows that it is a column of. */ readonly schedule?: Term;
    };

export interface NamedTable extends Table {
  readonly name: string;
}

export interface Context {
  readonly book: Book;
  readonly labels: Labels;
  readonly name: Namer;
  readonly find: Finder;
  readonly inputs: ReadonlyMap<number, Input>;
  readonly tables: readonly NamedTable[];
  /** The constants that some formula reads on their own. */
  readonly singles: ReadonlySet<number>;
  /** The units whose errors must stay in their rows. */
  readonly apart: ReadonlySet<Unit>;
  readonly tellsMisses: boolean;
  /** Each after those that it uses. */
  readonly definitions: Definition[];
  readonly translations: Map<Unit, Translation>;
  /** What has been defined, by its cells or its text. */
  readonly known: Map<string, Term>;
  /** The stretches of constants that were read as lists. */
  readonly strips: Strip[];
  /** The array formulas whose length depends on values, with the way that they grow. */
  readonly growing: Map<Unit, Axis>;
  readonly notes: Map<Unit, Set<string>>;
  /** While the columns of a schedule are translated, it reads them. */
  schedule?: { item(strip: Strip): Term | undefined; history(strip: Strip): Term | undefined };
}

export function addDefinition(context: Context, name: string, term: Term, comment?: string, isMissing?: boolean): Term {
  context.definitions.push({ name, expression: term.expression, comment, canFail: term.fails > 0, isMissing });
  return {
    ...term,
    expression: nameNode(name),
    fails: Math.min(term.fails, AS_A_WHOLE),
    free: [],
    origin: undefined,
    isCell: false,
  };
}

export function remembered(context: Context, key: string, make: () => Term): Term {
  const term = context.known.get(key) ?? make();
  context.known.set(key, term);
  return term;
}

const sheetStems = new WeakMap<Sheet, string>();

/** Names to try for a cell or a column, the best first. */
export function stemsFor({ text, name }: Label, place: Place): (string | undefined)[] {
  const stem = stemOf(name) ?? stemOf(text);
  const sheet = sheetStems.get(place.sheet) ?? stemOf(place.sheet.name) ?? 'sheet';
  sheetStems.set(place.sheet, sheet);
  const address = shortAddress(place).toLowerCase();
  return stem
    ? [stem, stem.startsWith(sheet) || /^sheet/.test(sheet) ? undefined : `${sheet}_${stem}`, `${stem}_${address}`]
    : [`${sheet}_${address}`];
}
