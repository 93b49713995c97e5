import type { Node, Reference } from '../excel/tree.js';
import type { Area, Axis, Constant, Place } from '../workbook/book.js';
import type { Facts } from './facts.js';
import type { Grid } from './grid.js';
import type { Term } from './term.js';

export type Value = Term | Grid;

/** What translating a formula needs from around it. */
export interface Scope {
  /** The cell, or the first of a filled column. A pasted formula has none. */
  readonly at?: Place;
  readonly run?: { readonly axis: Axis; readonly count: number; readonly index: Term };
  /** A range where one value is wanted gives a result for each of its cells, and not for the one in line with this. */
  readonly isArray: boolean;
  /** An error here need not be the formula's result. */
  readonly isGuarded: boolean;
  readonly facts: Facts;
  readonly dayShift: number;
  /** Some formula tells #N/A from other errors. */
  readonly tellsMisses: boolean;
  /** What each name of `LET` has become. */
  readonly locals: Map<Node, Value>;
  read(reference: Reference | Extract<Node, { kind: 'outside' }>, scope: Scope, asRange: boolean): Value;
  /** The part of an area that has anything in it. */
  used(area: Area): Area | undefined;
  /** What a cell always holds: null if it is empty, and undefined for a formula or an input. */
  fixedAt(place: Place): Constant | null | undefined;
  /** Makes it an intermediate result, unless it is a name already or depends on a loop. */
  define(stem: string, term: Term): Term;
  /** Says where the translation could differ from Excel. */
  note(reason: string): void;
}

export const isGrid = (value: Value): value is Grid => 'at' in value;
