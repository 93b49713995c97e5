import type { DiagnosticCode } from '../../diagnostics/diagnostic.js';
import { MOST_FAULTS, oncePerSearch, shown, type Fault } from './fault.js';
import { columnsOf, groupsBy, identityOf, nameOfRow, type Column } from './grid.js';
import type { Search } from './uses.js';
import { rowsLeftBy, sideOf, type ColumnTest } from './tests.js';

export const duplicateKey: DiagnosticCode = {
  code: 'duplicate-key',
  severity: 'warning',
  explanation:
    'Two rows have the same key in the columns that a lookup searches, so one of them is never used. With `SUMIF`, it is reported when the other keys stand once and nothing but its amount tells the second row apart.',
};

/** How many keys must stand once before a sum is taken for a lookup. */
const FEWEST_SINGLES = 2;

export function duplicateFaults(search: Search): readonly Fault[] {
  const { tests, takes, asksMore, sortedBy } = search;
  if (asksMore || takes === 'every' || takes === 'count') return [];
  // Sorting by another column, such as the price, is how to choose between rows with one key.
  if (sortedBy !== undefined && !tests.some(({ column }) => column.position === sortedBy)) return [];
  const keys = tests.filter((test) => test.relation === 'equal' || (sideOf(test) !== 0 && test.constant === undefined));
  const key = keys.findLast(({ constant }) => constant === undefined) ?? keys[0];
  if (!key || (takes === 'sum' && keys.some((test) => sideOf(test) !== 0))) return [];
  return oncePerSearch(search, duplicateKey.code, () => duplicates(search, key));
}

function duplicates({ tests, takes, results, isLookup }: Search, key: ColumnTest): Fault[] {
  const { column } = key;
  const tested = [...new Set(tests.map((test) => test.column))];
  const anyCase = tests.every(({ matches }) => matches === 'any-case');
  const rows = rowsLeftBy(tests).filter((row) => column.cells[row] !== null);
  const groups = groupsBy(rows, tested, anyCase);
  const repeated = groups.filter(({ length }) => length > 1);
  const singles = groups.length - repeated.length;
  const isRare = singles >= FEWEST_SINGLES && repeated.length <= Math.max(1, groups.length / 20);
  if (takes === 'sum' ? !isRare : !isLookup && singles < repeated.length) return [];

  const rest = columnsOf(column.grid).filter((each) => !tested.includes(each));
  const agree = (columns: readonly Column[], a: number, b: number): boolean =>
    columns.every(({ cells }) => cells[a] !== undefined && identityOf(cells[a]) === identityOf(cells[b]));
  const isMistake = (row: number, other: number): boolean => {
    // A list of measurements may well come back to a number.
    if (!isLookup && sideOf(key) !== 0 && row !== other + 1) return false;
    if (takes === 'sum')
      return agree(
        rest.filter((each) => !results?.includes(each)),
        row,
        other,
      );
    // A list may repeat what belongs to a key, such as the tax rate of a category, beside each of its products.
    return !results || !agree(results, row, other) || agree(rest, row, other);
  };

  const faults: Fault[] = [];
  for (const [first, ...later] of repeated as [number, ...number[]][]) {
    for (const row of later) {
      if (faults.length >= MOST_FAULTS) return faults;
      if (!isMistake(row, first)) continue;
      const keys = tested.map((each) => (each.cells[row] === null ? 'blank' : shown(each, row))).join(' with ');
      const outcome =
        takes === 'sum'
          ? 'both rows are added up'
          : takes === 'first'
            ? 'this row is never used'
            : 'only one of the two is used';
      const message = `${keys} is already the key of ${nameOfRow(column, first)}, so ${outcome}. Remove one, or correct its key.`;
      faults.push({ code: duplicateKey, column, row, message });
    }
  }
  return faults;
}
