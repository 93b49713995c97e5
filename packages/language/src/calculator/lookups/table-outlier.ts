import { oncePer } from '../../analysis/once.js';
import type { DiagnosticCode } from '../../diagnostics/diagnostic.js';
import { countUpTo } from '../../syntax/syntax.js';
import { Num } from '../../values/number.js';
import { MOST_FAULTS, shown, type Fault } from './fault.js';
import { columnsOf, groupsBy, remembered, repeatsItself, type Column, writtenIn, type Grid } from './grid.js';
import { partings, slipInCluster, slipsInGrid, slipsInRun, type Sizes, type Slip } from './slips.js';

export const tableOutlier: DiagnosticCode = {
  code: 'table-outlier',
  severity: 'warning',
  explanation:
    'One number breaks the run of its row and column by a factor near ten, a hundred or a thousand, as when a digit or a percent sign is lost. In a list whose prices are in no order, one item may cost ten times the rest, so only a hundred times is reported.',
};

export interface ColumnUse {
  /** It holds keys or bounds, which may well jump at either end. */
  readonly isKey: boolean;
  /** Its rows go by a quantity, so its numbers are expected to rise or fall. */
  readonly isTiered: boolean;
}

const TIMES = ['ten', 'a hundred', 'a thousand'];
/** The columns at the start of a table that may sort its rows into kinds. */
const MOST_KINDS = 3;

const sizesOf = oncePer(({ cells }: Column): Sizes =>
  cells.map((cell) => (cell instanceof Num && !cell.isZero() ? Math.log10(Math.abs(cell.toNumber())) : NaN)),
);

const hasNumbers = oncePer((column: Column) => column.cells.some((cell) => cell instanceof Num));

const holdsPercentages = oncePer((column: Column) =>
  writtenIn(
    column,
    column.cells.findIndex((cell) => cell instanceof Num && !cell.isZero()),
  ).includes('%'),
);

const numericColumns = oncePer((grid: Grid) => columnsOf(grid).filter(hasNumbers));

export function outlierFaults(column: Column, use: ColumnUse): readonly Fault[] {
  return remembered(column, JSON.stringify([tableOutlier.code, use]), () => {
    const slips = new Map((hasNumbers(column) ? slipsIn(column, use) : []).map(({ at, power }) => [at, power]));
    // So many are the nature of the column.
    if (slips.size > Math.max(3, column.cells.length / 50)) return [];
    return [...slips].slice(0, MOST_FAULTS).map(([row, power]) => {
      const size = `${TIMES[Math.abs(power) - 1]} times too ${power > 0 ? 'large' : 'small'}`;
      const message = `${shown(column, row)} is about ${size} for the numbers around it. Check its digits and its decimal point.`;
      return { code: tableOutlier, column, row, message };
    });
  });
}

function slipsIn(column: Column, { isKey, isTiered }: ColumnUse): Slip[] {
  const sizes = sizesOf(column);
  const numeric = numericColumns(column.grid);
  const place = countUpTo(numeric, ({ position }) => position < column.position);
  const beside = nearestTo(numeric, place).map(sizesOf);
  const slips = isKey ? [] : slipsInGrid(sizes, beside);
  for (const groups of groupingsFor(column)) {
    const series = groups.map((rows) => rows.filter((row) => !Number.isNaN(sizes[row])));
    const lines = series.map((rows) => rows.map((row) => sizes[row] as number));
    // Among several columns of a short list, one is soon in order by chance.
    const isTelling = isTiered || sizes.length >= 7 || beside.length < 2;
    const found = isTelling ? inRuns(lines, isTiered && !isKey) : lines.map((): Slip[] => []);
    if (!isKey && isTelling && lines.length === 1 && series[0]?.length)
      found[0]?.push(...slipInCluster(lines[0] as Sizes, holdsPercentages(column)));
    if (!isKey) inFoldedGrid(lines).forEach((more, line) => found[line]?.push(...more));
    series.forEach((rows, line) => {
      for (const { at, power } of found[line] ?? []) {
        const isEnd = at === 0 || at === rows.length - 1;
        const isShared = beside.some((other) =>
          sharesIt((place) => other[rows[place] ?? -1] ?? NaN, lines[line] as Sizes, { at, power }),
        );
        if (!isShared && !(isEnd && isKey)) slips.push({ at: rows[at] as number, power });
      }
    });
  }
  // A row of nines stands for "no limit" or "ask us".
  return slips.filter(({ at }) => !/^9{3,}$/.test(String(column.cells[at])));
}

/** A row that is high or low as a whole is meant so. So is a leap at an end where the quantity leaps too. */
function sharesIt(other: (at: number) => number, sizes: Sizes, { at, power }: Slip): boolean {
  const inward = at === 0 ? 1 : at === sizes.length - 1 ? -1 : 0;
  if (inward === 0) return [-1, 1].every((side) => (other(at) - other(at + side)) * Math.sign(power) >= Math.log10(3));
  const stepsOf = (size: (place: number) => number): [last: number, next: number] => [
    size(at) - size(at + inward),
    size(at + inward) - size(at + 2 * inward),
  ];
  const [[, own], [last, next]] = [stepsOf((place) => sizes[place] as number), stepsOf(other)];
  const isUnusual =
    Math.abs(last) >= Math.log10(3) && !(last * next > 0 && Math.abs(last) - Math.abs(next) < Math.log10(1.9));
  const leapsOnward = own * power > 0;
  return isUnusual && (leapsOnward || (last * power > 0 && !(last * next > 0)));
}

function nearestTo<T>(all: readonly T[], at: number): T[] {
  return [-1, 1, -2, 2, -3, 3, -4, 4]
    .flatMap((offset) => (all[at + offset] === undefined ? [] : [all[at + offset] as T]))
    .slice(0, 4);
}

/** The ways to part the rows into series: not at all, and by the columns before this one that repeat themselves. */
function groupingsFor({ grid, position }: Column): number[][][] {
  const kinds = columnsOf(grid).slice(0, Math.min(position, MOST_KINDS)).filter(repeatsItself);
  const fewer = kinds.length > 1 ? kinds.map((left) => kinds.filter((kind) => kind !== left)) : [];
  return [[], ...(kinds.length > 0 ? [kinds] : []), ...fewer].map((columns) =>
    remembered(grid, `series ${columns.map(({ id }) => id).join()}`, () => groupsBy(grid.rows.keys(), columns)),
  );
}

/** Among many series some are in order by chance, so nearly all must be. */
function inRuns(lines: readonly Sizes[], isTiered: boolean): Slip[][] {
  const runs = lines.map((sizes) => (sizes.length < 3 ? [] : slipsInRun(sizes, isTiered)));
  const judged = runs.filter((_, line) => (lines[line] as Sizes).length >= 3);
  const isRegular = judged.filter((slips) => slips !== undefined).length >= 0.8 * judged.length;
  return runs.map((slips) => (isRegular && slips ? slips : []));
}

/** A list with a row for each size and quantity is a grid, written out line after line. */
function inFoldedGrid(lines: readonly Sizes[]): Slip[][] {
  const length = lines[0]?.length ?? 0;
  if (lines.length < 2 || length < 3 || lines.some((line) => line.length !== length)) return [];
  const counts = lines.slice(1).map((line, at) => partings(line, lines[at] as Sizes));
  const [parted, steps] = counts.reduce(([a, b], [c, d]) => [a + c, b + d]);
  if (parted > Math.max(4, steps / 10)) return [];
  return lines.map((line, at) => slipsInGrid(line, nearestTo(lines, at)));
}
