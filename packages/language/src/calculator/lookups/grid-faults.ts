/** The faults that lie in the cells alone. Each goes with the first place that uses its column. */
import type { Fault } from './fault.js';
import type { Column, Grid, Source } from './grid.js';
import { bandsIn, bandsOfShape } from './table-gap.js';
import { outlierFaults } from './table-outlier.js';
import { sideOf } from './tests.js';
import type { Place, Read, Search } from './uses.js';

/** A fault, and the lookup that it spoils. */
export type SiteFault = readonly [Fault, Place];

type Use = Search | Read;

interface Checked {
  readonly uses: readonly Use[];
  readonly isFaulty: boolean;
  readonly faults: readonly SiteFault[];
}

/** Most edits leave a grid with the very same uses. */
const lastChecked = new WeakMap<Grid, Checked>();

const isSearch = (use: Use): use is Search => 'tests' in use;

/** `faulty` are the sources in which a search has found a fault. */
export function faultsOfGrids(
  searches: readonly Search[],
  reads: readonly Read[],
  faulty: ReadonlySet<Source>,
): SiteFault[] {
  const grids = new Map<Grid, Use[]>();
  const note = (use: Use): void => {
    for (const { grid } of use.columns) {
      const uses = grids.get(grid);
      if (!uses) grids.set(grid, [use]);
      else if (uses.at(-1) !== use) uses.push(use);
    }
  };
  searches.forEach(note);
  const seen = new Set<readonly Column[]>();
  for (const read of reads) {
    if (!seen.has(read.columns)) note(read);
    seen.add(read.columns);
  }

  const faults: SiteFault[] = [];
  for (const [grid, uses] of grids) {
    const isFaulty = faulty.has(grid.source);
    let last = lastChecked.get(grid);
    if (last?.isFaulty !== isFaulty || !areSame(last.uses, uses))
      lastChecked.set(grid, (last = { uses, isFaulty, faults: faultsOfGrid(grid, uses, isFaulty) }));
    for (const fault of last.faults) faults.push(fault);
  }
  return faults;
}

function areSame(some: readonly Use[], others: readonly Use[]): boolean {
  return some.length === others.length && some.every((use, index) => use === others[index]);
}

function faultsOfGrid(grid: Grid, uses: readonly Use[], isFaulty: boolean): SiteFault[] {
  const sites = new Map<Column, Place>();
  for (const { columns, site } of uses)
    for (const column of columns) if (column.grid === grid && !sites.has(column)) sites.set(column, site);
  const searches = uses.filter(isSearch);
  const bands = bandsOfShape(grid, searches);
  const tests = searches.flatMap((search) => search.tests);
  const results = new Set(searches.flatMap((search) => search.results ?? []));
  const keys = new Set(tests.map(({ column }) => column));
  const paired = searches.flatMap((search) => bandsIn(search).flat());
  const bounds = new Set([...paired.map(({ column }) => column), ...bands.columns]);
  const isTiered = bands.columns.length > 0 || tests.some((test) => sideOf(test) !== 0 && test.constant === undefined);
  const outliers = [...sites.keys()].flatMap((column) => {
    const isKey =
      keys.has(column) ||
      (column.position === 0 && grid.width > 1 && grid.headers !== undefined && !results.has(column));
    // A key or a bound that has slipped is out of order or leaves a gap, which says more.
    const isReported = bounds.has(column) || (isKey && isFaulty);
    return isReported ? [] : outlierFaults(column, { isKey, isTiered });
  });
  const [first] = sites.values();
  return [...bands.faults, ...outliers].map((fault) => [fault, sites.get(fault.column) ?? (first as Place)]);
}
