import type { Context } from '../../values/context.js';
import { fail } from '../../values/error.js';
import type { Value } from '../../values/value.js';
import { leaves } from '../arrays/leaves.js';
import { isWorthRemembering } from '../arrays/remember.js';
import { array, type Parameter } from '../parameters.js';
import { columnOf, type Table } from './cells.js';
import type { Criterion } from './criterion.js';
import { sortRows } from './order.js';
import { bisect, exactIndex, firstAtOrAbove, firstAtOrBelow } from './search.js';

/** A column of cells and what its cell must be like for a row to count. */
export type Requirement = readonly [cells: readonly Value[], criterion: Criterion];

/** An array read as one list of cells, as a spreadsheet reads a block of them. */
export function cells(name: string, description: string): Parameter<readonly Value[]> {
  const parameter = array(name, description);
  return { ...parameter, read: (value, context) => leaves(parameter.read(value, context), context) };
}

/** Refuses lists whose rows do not line up, since a price would come from the wrong row. */
export function checkLength(name: string, list: readonly Value[], otherName: string, other: readonly Value[]): void {
  if (list.length === other.length) return;
  fail('#VALUE!', `${name} must have as many items as ${otherName}, ${other.length}, but it has ${list.length}.`);
}

/** The positions, rising, of up to `most` rows that meet every requirement. The columns must have one length. */
export function matchingRows(requirements: readonly Requirement[], context: Context, most = Infinity): number[] {
  const count = requirements[0]?.[0].length ?? 0;
  let candidates: readonly number[] | undefined;
  let start = 0;
  for (const requirement of requirements) {
    const equal = rowsEqual(requirement, context);
    if (equal && equal.length < (candidates?.length ?? count)) candidates = equal;
    start = Math.max(start, earliestRow(requirement, context));
  }

  const found: number[] = [];
  const places = candidates?.length ?? count;
  for (
    let place = candidates ? countBefore(candidates, start) : start;
    place < places && found.length < most;
    place++
  ) {
    const row = candidates?.[place] ?? place;
    context.spend(3 * requirements.length);
    if (meetsAll(requirements, row)) found.push(row);
  }
  return found;
}

function countBefore(rows: readonly number[], start: number): number {
  return bisect(rows.length, (place) => (rows[place] as number) >= start);
}

function meetsAll(requirements: readonly Requirement[], row: number): boolean {
  for (const { 0: list, 1: criterion } of requirements) if (!criterion.test(list[row] ?? null)) return false;
  return true;
}

/** The only rows that can meet a requirement, when an index knows them. */
function rowsEqual([list, { oneOf }]: Requirement, context: Context): readonly number[] | undefined {
  const index = oneOf && exactIndex(list, context);
  if (!index) return undefined;
  if (oneOf.length === 1) return index.get(oneOf[0] as Value, context) ?? [];
  const groups = oneOf.map((value) => index.get(value, context)).filter((group) => group !== undefined);
  if (groups.length < 2) return groups[0] ?? [];
  const rows = groups.flat();
  context.spend(rows.length);
  return rows.sort((a, b) => a - b);
}

/** No row before this one meets the requirement. In a table of tiers, it is the row that is wanted or next to it. */
function earliestRow([list, { beyond }]: Requirement, context: Context): number {
  if (!beyond || !isWorthRemembering(list, context)) return 0;
  const row = (beyond.side > 0 ? firstAtOrAbove : firstAtOrBelow)(list, beyond.bound, context);
  return row < 0 ? list.length : row;
}

/** The arguments that FINDMANY and its relatives take after the table. */
export interface Query {
  readonly column: number;
  readonly criterion: Criterion;
  readonly sortColumn: number | undefined;
  readonly order: number;
}

export function findRows(
  rows: Table,
  { column, criterion, sortColumn, order }: Query,
  context: Context,
  most = Infinity,
): Table {
  const requirement: Requirement = [columnOf(rows, column, context), criterion];
  const positions = matchingRows([requirement], context, sortColumn === undefined ? most : Infinity);
  const found = positions.map((row) => rows[row] ?? null);
  return sortColumn === undefined ? found : sortRows(found, sortColumn, order === 1 ? -1 : 1, context).slice(0, most);
}
