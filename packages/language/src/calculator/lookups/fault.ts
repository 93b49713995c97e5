import type { DiagnosticCode } from '../../diagnostics/diagnostic.js';
import { printable, quoted, shorten } from '../../values/display.js';
import { identityOf, remembered, writtenIn, type Column } from './grid.js';
import type { Search } from './uses.js';
import type { ColumnTest } from './tests.js';

/** Something wrong with a cell. It holds no place in a formula, so it serves for as long as the table stays as it is. */
export interface Fault {
  readonly code: DiagnosticCode;
  readonly column: Column;
  readonly row: number;
  readonly message: string;
  /** The text that the cell should hold. */
  readonly meant?: string;
}

/** A mistake in a whole column shows in every row, and the first few say it all. */
export const MOST_FAULTS = 20;

export function shown(column: Column, row: number): string {
  const cell = column.cells[row];
  return typeof cell === 'string' ? quoted(cell) : printable(shorten(writtenIn(column, row), 40));
}

/** Checks a search once, for all that ask the same of the same cells. `more` is whatever else the check depends on. */
export function oncePerSearch(search: Search, more: string, check: () => Fault[]): readonly Fault[] {
  const { tests, results, site, takes, expectsOrder, asksMore, sortedBy, hasFallback, isLookup } = search;
  const manner = [takes, expectsOrder, asksMore, sortedBy, hasFallback, isLookup];
  const asked = tests.map(({ column, relation, constant, matches }) => [
    column.id,
    relation,
    identityOf(constant),
    matches,
  ]);
  const question = JSON.stringify([more, manner, asked, results?.map(({ id }) => id), site.node.kind]);
  return remembered((tests[0] as ColumnTest).column, question, () => check().slice(0, MOST_FAULTS));
}
