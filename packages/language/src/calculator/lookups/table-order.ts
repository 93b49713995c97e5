import { quantityOf } from '../../functions/tables/search.js';
import type { DiagnosticCode } from '../../diagnostics/diagnostic.js';
import type { Num } from '../../values/number.js';
import { MOST_FAULTS, oncePerSearch, shown, type Fault } from './fault.js';
import { groupsBy, nameOfRow } from './grid.js';
import type { Search } from './uses.js';
import { bandsIn } from './table-gap.js';
import { rowsLeftBy, sideOf, type ColumnTest } from './tests.js';

export const tableOrder: DiagnosticCode = {
  code: 'table-order',
  severity: 'warning',
  explanation:
    'A lookup takes the first or the last row that a number reaches, but the keys are out of order, so some numbers get the wrong row. Move the row, or correct its key.',
};

/** Each row is compared with all before it when there are several bounds. */
const MOST_ROWS_COMPARED = 300;

export function orderFaults(search: Search): readonly Fault[] {
  const { tests, takes, expectsOrder, asksMore, sortedBy } = search;
  if (asksMore || sortedBy !== undefined || (takes !== 'first' && takes !== 'last' && !expectsOrder)) return [];
  const paired = bandsIn(search).flat();
  const ranges = tests.filter((test) => sideOf(test) !== 0 && test.constant === undefined && !paired.includes(test));
  const [range] = ranges;
  if (!range) return [];
  return oncePerSearch(search, `${tableOrder.code} ${paired.length}`, () => {
    const others = tests.filter((test) => !ranges.includes(test) && test.constant === undefined);
    const groups = groupsBy(
      rowsLeftBy(tests),
      others.map(({ column }) => column),
    );
    return groups.flatMap((rows) =>
      ranges.length > 1 ? hiddenRows(search, ranges, rows) : outOfOrder(search, range, rows),
    );
  });
}

function outOfOrder({ takes, isLookup, expectsOrder }: Search, test: ColumnTest, group: readonly number[]): Fault[] {
  const { column } = test;
  const direction = takes === 'first' ? sideOf(test) : -sideOf(test);
  const keys = group.flatMap((row) => {
    const amount = quantityOf(column.cells[row] ?? null);
    return amount ? [{ row, amount }] : [];
  });
  const isAgainst = (before: number, after: number): boolean => {
    const [a, b] = [keys[before], keys[after]];
    return a !== undefined && b !== undefined && a.amount.compare(b.amount) === direction;
  };
  const breaks = [...keys.keys()].filter((at) => isAgainst(at - 1, at));
  const isReversed = breaks.length === keys.length - 1;
  // A list that is in no order at all was never meant to be, as when the first month over a limit is wanted.
  if (!isLookup && !isReversed && breaks.length > Math.max(keys.length > 4 ? 2 : 1, keys.length / 10)) return [];

  const order = direction > 0 ? 'from low to high' : 'from high to low';
  const outcome = expectsOrder ? 'Check this key, or move its row.' : 'As it is, some values get the wrong row.';
  return breaks.slice(0, isReversed ? 1 : MOST_FAULTS).map((at) => {
    // The one to blame is that without which the rest would be in order.
    const blamesEarlier = !isAgainst(at - 2, at) && isAgainst(at - 1, at + 1);
    const [row, other] = (blamesEarlier ? [at - 1, at] : [at, at - 1]).map((each) => keys[each]?.row) as [
      number,
      number,
    ];
    const place = `${shown(column, row)} comes ${blamesEarlier ? 'before' : 'after'} ${shown(column, other)}`;
    return { code: tableOrder, column, row, message: `${place}, but the lookup needs its keys ${order}. ${outcome}` };
  });
}

/** With several limits, such as a parcel's weight and length, a row is hidden by an earlier one that is wider in all. */
function hiddenRows({ takes }: Search, ranges: readonly ColumnTest[], group: readonly number[]): Fault[] {
  if (group.length > MOST_ROWS_COMPARED) return [];
  const rows = (takes === 'first' ? group : group.toReversed())
    .map((row) => ({ row, limits: ranges.map(({ column }) => quantityOf(column.cells[row] ?? null)) }))
    .filter((each): each is { row: number; limits: Num[] } => !each.limits.includes(undefined));
  const { column } = ranges[0] as ColumnTest;
  return rows.flatMap(({ row, limits }, at) => {
    const wider = rows.slice(0, at).find((earlier) => {
      const margins = ranges.map(
        (test, index) => sideOf(test) * (earlier.limits[index] as Num).compare(limits[index] as Num),
      );
      return margins.every((margin) => margin >= 0) && margins.some((margin) => margin > 0);
    });
    if (!wider) return [];
    const message = `Whatever fits this row also fits ${nameOfRow(column, wider.row)}, which the lookup takes instead. Move it, or check its limits.`;
    return [{ code: tableOrder, column, row, message }];
  });
}
