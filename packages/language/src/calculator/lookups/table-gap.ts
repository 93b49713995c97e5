import type { DiagnosticCode } from '../../diagnostics/diagnostic.js';
import { quantityOf } from '../../functions/tables/search.js';
import { DateValue } from '../../values/date.js';
import { Num } from '../../values/number.js';
import { MOST_FAULTS, oncePerSearch, shown, type Fault } from './fault.js';
import { columnsOf, groupsBy, nameOfRow, remembered, repeatsItself, type Column, type Grid } from './grid.js';
import type { Search } from './uses.js';
import { rowsLeftBy, sideOf, type ColumnTest } from './tests.js';

export const tableGap: DiagnosticCode = {
  code: 'table-gap',
  severity: 'warning',
  explanation:
    'In a table of bands with a "from" and a "to", one band does not start where the one before it ends, so some values have no row or two. Bands that mostly stand apart, such as ranges of postcodes, are left alone.',
};

interface Band {
  readonly row: number;
  readonly from: Num;
  /** The last may have no end. */
  readonly to: Num | undefined;
}

/** Two bands that follow each other, and how far the second starts after the first ends. */
interface Link {
  readonly before: Band;
  readonly after: Band;
  readonly distance: Num;
}

interface Chain {
  readonly from: Column;
  readonly to: Column;
  readonly bands: readonly Band[];
  readonly links: readonly Link[];
  /** The distance that most links have: 0 for 0–10 and 10–20, or 1 for 0–10 and 11–20. */
  readonly step: Num | undefined;
  readonly fitting: number;
}

const MOST_EXCEPTIONS = 50;
const STEPS = new Set(['0', '1', '0.1', '0.01', '0.001']);
/** Days between two seasons may be left to a fallback. So few are a slip. */
const LONGEST_SLIP = Num.of(4);
const FROM =
  /(?<!\p{L})(from|min(imum)?|above|over|starts?|lower|low|von|ab|van|vanaf|de|desde|da)(?!\p{L})|起|從|从|下限|以上/iu;
const TO =
  /(?<!\p{L})((up)?to|max(imum)?|until|ends?|upper|high|below|under|through|bis|tot|à|hasta|até|a)(?!\p{L})|迄|至|到|上限|以下|未満/iu;

/** The tests that hold one key between two columns. */
export function bandsIn({ tests }: Search): [from: ColumnTest, to: ColumnTest][] {
  return tests.flatMap((from): [ColumnTest, ColumnTest][] => {
    if (sideOf(from) >= 0 || from.spelling === undefined) return [];
    const to = tests.find((test) => sideOf(test) > 0 && test.column !== from.column && test.spelling === from.spelling);
    return to ? [[from, to]] : [];
  });
}

export function gapFaults(search: Search): Fault[] {
  return bandsIn(search).flatMap(([from, to]) => {
    const { input } = from.key;
    const entered = input?.type === 'number' ? input.step : undefined;
    return oncePerSearch(search, `${tableGap.code} ${from.column.id} ${to.column.id} ${entered?.toString()}`, () => {
      const others = search.tests.filter((test) => test !== from && test !== to && test.constant === undefined);
      const groups = groupsBy(
        rowsLeftBy(search.tests),
        others.map(({ column }) => column),
      );
      const takesOne = search.takes === 'first' || search.takes === 'last';
      const chain = chainOf(from.column, to.column, groups, search.takes);
      const needsEveryValue = takesOne && !search.hasFallback;
      const { links, fitting } = chain;
      if (fitting * 2 < links.length && !(links.length === 1 && needsEveryValue && !search.asksMore)) return [];

      const excluded = [from, to].filter(({ relation }) => relation === 'less' || relation === 'greater').length;
      const isHarmless = ({ distance }: Link): boolean => {
        if (distance.sign() > 0) return excluded === 0 && entered !== undefined && distance.compare(entered) <= 0;
        return excluded === 1 && distance.isZero();
      };
      return [
        ...faultAtEveryBound(chain, search, excluded, entered),
        ...brokenLinks(chain, !needsEveryValue, isHarmless),
      ];
    });
  });
}

/** Short bands at the top may lie inside later ones, so that they win: Christmas within the winter. */
function withoutExceptions(bands: Band[]): Band[] {
  const liesInside = ({ from, to, row }: Band): boolean =>
    bands.some(
      (outer) => outer.row > row && to && outer.to && outer.from.compare(from) <= 0 && to.compare(outer.to) <= 0,
    );
  return bands.slice(bands.findIndex((band, at) => at >= MOST_EXCEPTIONS || !liesInside(band)));
}

/** The bands agree with each other, but not with the way in which the search compares. */
function faultAtEveryBound(chain: Chain, { takes }: Search, excluded: number, entered: Num | undefined): Fault[] {
  const { from, to, links, step } = chain;
  const link = step && links.find(({ distance }) => distance.equals(step));
  if (!step || !link) return [];
  const { row } = link.after;
  const [end, start] = [shown(to, link.before.row), shown(from, row)];
  let message: string | undefined;
  if (step.isZero() && excluded === 2)
    message = `Exactly ${start} is in no band, as the lookup leaves out both ends of each.`;
  else if (step.isZero() && excluded === 0 && takes === 'sum')
    message = `Exactly ${start} is in two bands, and both are added up, as the lookup includes both ends of each.`;
  else if (!step.isZero() && excluded > 0)
    message = `One band ends at ${end} and the next starts at ${start}, but the lookup leaves out an end of each, which is then in no band.`;
  else if (entered && entered.compare(step) < 0)
    message = `A visitor can enter a value between ${end} and ${start}, which is in no band.`;
  return message ? [{ code: tableGap, column: from, row, message }] : [];
}

/** The columns that look like bands, for formulas that use one bound or go through all the rows. */
export function bandsOfShape(grid: Grid, searches: readonly Search[]): { columns: Column[]; faults: Fault[] } {
  const columns = columnsOf(grid);
  const tests = searches.flatMap((search) => search.tests);
  const idsOf = (some: readonly Column[]): Set<number> => new Set(some.map(({ id }) => id));
  const keys = idsOf(tests.filter(({ relation }) => relation === 'equal').map(({ column }) => column));
  const bounds = idsOf(searches.flatMap((search) => bandsIn(search).flat()).map(({ column }) => column));
  const results = idsOf(searches.flatMap((search) => search.results ?? []));
  const question = JSON.stringify([tableGap.code, [...keys], [...bounds], [...results]]);

  return remembered(grid, question, () => {
    const isNumeric = ({ cells }: Column): boolean => cells.slice(0, 3).some((cell) => quantityOf(cell ?? null));
    const firstNumeric = columns.find((column) => !keys.has(column.id) && isNumeric(column));
    const chains = columns.flatMap((from, position) => {
      const [to, next] = columns.slice(position + 1, position + 3);
      if (!to || bounds.has(from.id) || bounds.has(to.id) || !isNumeric(from) || !isNumeric(to)) return [];
      const isNamed = FROM.test(wordsOf(grid, position)) && TO.test(wordsOf(grid, position + 1));
      if (!isNamed && (from !== firstNumeric || !next || results.has(from.id) || results.has(to.id))) return [];
      const kinds = columns.filter(
        (each) =>
          each !== from && each !== to && (keys.has(each.id) || (each.position < position && repeatsItself(each))),
      );
      const groups = groupsBy(grid.rows.keys(), kinds);
      const chain = chainOf(from, to, groups);
      const { links, fitting } = chain;
      if (isNamed) return fitting > 0 && fitting * 2 >= links.length ? [chain] : [];
      // In a grid of prices that rise evenly, every column follows on from the one before.
      const isGrid = next !== undefined && chainOf(to, next, groups).fitting * 2 >= links.length;
      return fitting >= 2 && fitting * 3 >= links.length * 2 && !isGrid ? [chain] : [];
    });
    return {
      columns: chains.flatMap(({ from, to }) => [from, to]),
      faults: chains.flatMap((chain) => brokenLinks(chain, true, () => false)),
    };
  });
}

function wordsOf({ headers }: Grid, position: number): string {
  return headers?.[position]?.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2') ?? '';
}

/** The rows may be in any order. But sorting them moves a mistyped bound away from its place, so both are tried. */
function chainOf(
  from: Column,
  to: Column,
  groups: readonly (readonly number[])[],
  takes: Search['takes'] = 'every',
): Chain {
  const lists = groups
    .map((rows) =>
      rows.flatMap((row): Band[] => {
        const [start, end] = [quantityOf(from.cells[row] ?? null), quantityOf(to.cells[row] ?? null)];
        return start ? [{ row, from: start, to: end?.isZero() && start.sign() > 0 ? undefined : end }] : [];
      }),
    )
    .map((bands) => (takes === 'first' ? withoutExceptions(bands) : bands));
  // In a search for one row, a band that stands twice is a duplicate key.
  const mostRepeats = takes === 'first' || takes === 'last' ? 0 : 1;
  const [asWritten, sorted] = [lists, lists.map((bands) => bands.toSorted((a, b) => a.from.compare(b.from)))].map(
    (each): Chain => {
      const all = each.flatMap(linksOf);
      // Where many bands stand twice, another column tells them apart.
      const links = all.filter(isRepeat).length > mostRepeats ? all.filter((link) => !isRepeat(link)) : all;
      const counts = new Map<string, number>();
      for (const { distance } of links) {
        const written = distance.toString();
        if (STEPS.has(written)) counts.set(written, (counts.get(written) ?? 0) + 1);
      }
      const [usual, fitting = 0] = [...counts].sort(([, a], [, b]) => b - a)[0] ?? [];
      return {
        from,
        to,
        bands: lists.flat(),
        links,
        step: usual === undefined ? undefined : Num.parse(usual),
        fitting,
      };
    },
  ) as [Chain, Chain];
  return sorted.fitting > asWritten.fitting || asWritten.fitting === 0 ? sorted : asWritten;
}

function isRepeat({ before, after }: Link): boolean {
  return before.from.equals(after.from) && !!after.to && !!before.to?.equals(after.to);
}

function linksOf(bands: readonly Band[]): Link[] {
  return bands.flatMap((after, at) => {
    const before = bands[at - 1];
    return before?.to ? [{ before, after, distance: after.from.minus(before.to) }] : [];
  });
}

function brokenLinks(chain: Chain, mayLeaveDays: boolean, isHarmless: (link: Link) => boolean): Fault[] {
  const { from, to, bands, links, step } = chain;
  const backwards = bands.filter((band) => band.to && band.from.compare(band.to) > 0).slice(0, MOST_FAULTS);
  const faults = backwards.map(({ row }): Fault => {
    const message = `This band starts at ${shown(from, row)} and ends at ${shown(to, row)}, so nothing is in it.`;
    return {
      code: tableGap,
      column: links.some((link) => link.after.row === row && step && !link.distance.equals(step)) ? from : to,
      row,
      message,
    };
  });
  for (const link of links) {
    const { before, after, distance } = link;
    if (faults.length >= MOST_FAULTS) break;
    if ((step && distance.equals(step)) || isHarmless(link)) continue;
    if (backwards.includes(before) || backwards.includes(after)) continue;
    const isGap = distance.compare(step ?? Num.ZERO) > 0;
    const isSeason = from.cells[after.row] instanceof DateValue && mayLeaveDays;
    if (isSeason && distance.abs().compare(LONGEST_SLIP) > 0) continue;
    const bounds = `This band starts at ${shown(from, after.row)}, but that of ${nameOfRow(from, before.row)} ends at ${shown(to, before.row)}`;
    const message = `${bounds}, which leaves ${isGap ? 'a gap' : 'an overlap'}. Correct one of the two.`;
    faults.push({ code: tableGap, column: from, row: after.row, message });
  }
  return faults;
}
