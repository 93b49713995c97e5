/** Finds the blocks of constants that become tables, from the strips that formulas read. */

import {
  areaOf,
  cellAt,
  cellsIn,
  idOf,
  isFormula,
  overlaps,
  placeOn,
  along,
  type Area,
  type Axis,
  type Place,
  type Sheet,
  type Strip,
} from '../workbook/book.js';

/** Each line is a column of the table, so one that runs across is turned on its side. */
export interface Block {
  readonly sheet: Sheet;
  readonly axis: Axis;
  readonly first: number;
  readonly last: number;
  readonly lines: readonly number[];
  /** The lines that formulas read. */
  readonly read: ReadonlySet<number>;
}

/** A shorter list of one column reads better in the formula. */
const LONGEST_INLINE = 12;

export function areaOfBlock({ sheet, axis, first, last, lines }: Block): Area {
  const [from, to] = [lines[0] as number, lines.at(-1) as number];
  return axis === 'down'
    ? { sheet, top: first, bottom: last, left: from, right: to }
    : { sheet, top: from, bottom: to, left: first, right: last };
}

const byPlace = (a: Strip, b: Strip): number =>
  b.axis.localeCompare(a.axis) || a.sheet.index - b.sheet.index || a.line - b.line || a.first - b.first;

function merged(strips: readonly Strip[]): Strip[] {
  const all: Strip[] = [];
  for (const strip of strips.toSorted(byPlace)) {
    const before = all.at(-1);
    const joins =
      before?.sheet === strip.sheet &&
      before.axis === strip.axis &&
      before.line === strip.line &&
      strip.first <= before.last;
    if (joins) all[all.length - 1] = { ...before, last: Math.max(before.last, strip.last) };
    else all.push(strip);
  }
  return all;
}

/** Strips of the same rows go together, unless an empty column parts them. */
function grouped(strips: readonly Strip[]): Strip[][] {
  const open = new Map<string, Strip[]>();
  const groups: Strip[][] = [];
  for (const strip of strips) {
    const key = [strip.sheet.index, strip.axis, strip.last].join();
    const before = open.get(key)?.at(-1);
    let joins = before !== undefined && Math.abs(before.first - strip.first) <= 1;
    for (let line = (before?.line ?? 0) + 1; joins && line < strip.line; line++)
      joins = cellsIn(areaOf({ ...strip, line })).length > 0;
    if (!joins) groups.push(open.set(key, []).get(key) as Strip[]);
    open.get(key)?.push(strip);
  }
  return groups;
}

/** A row of words on top of numbers names the columns. */
function startsWithHeading(strips: readonly Strip[], first: number): boolean {
  const row = (position: number): unknown[] => strips.map((strip) => cellAt(placeOn(strip, position))?.value);
  return (
    row(first).every((value) => typeof value === 'string') && row(first + 1).some((value) => typeof value === 'number')
  );
}

export function blocksOf(requested: readonly Strip[], isInput: (place: Place) => boolean): Block[] {
  const strips = merged(requested);
  const constantsIn = (strip: Strip): Place[] =>
    cellsIn(areaOf(strip)).filter((cell) => !isFormula(cell) && !isInput(cell));
  const wanted = new Set(strips.flatMap(constantsIn).map(idOf));
  const taken = new Set<number>();
  const blocks: Block[] = [];
  for (const group of grouped(strips)) {
    const cells = group.flatMap(constantsIn);
    const [start, end] = [group[0] as Strip, group.at(-1) as Strip];
    if (cells.length === 0 || cells.some((cell) => taken.has(idOf(cell)))) continue;
    const { sheet, axis } = start;
    let first = cells.reduce((least, cell) => Math.min(least, along(cell, axis)), Infinity);
    const last = cells.reduce((most, cell) => Math.max(most, along(cell, axis)), 0);
    const on = (line: number): Strip => ({ sheet, axis, line, first, last });
    const isFree = (line: number): boolean => {
      const own = line < 0 ? [] : cellsIn(areaOf(on(line)));
      return (
        own.length > 0 &&
        own.every((cell) => !isFormula(cell) && !isInput(cell) && !wanted.has(idOf(cell)) && !taken.has(idOf(cell)))
      );
    };
    let [from, to] = [start.line, end.line];
    while (isFree(from - 1)) from--;
    while (isFree(to + 1)) to++;
    const read = new Set(group.map(({ line }) => line));
    const lines = Array.from({ length: to - from + 1 }, (_, index) => from + index).filter(
      (line) => read.has(line) || isFree(line),
    );
    if (startsWithHeading(lines.map(on), first)) first++;
    const rows = last - first + 1;
    if (rows <= LONGEST_INLINE && (lines.length < 2 || rows < (read.size > 1 ? 2 : 3))) continue;
    for (const line of lines) for (const cell of constantsIn(on(line))) taken.add(idOf(cell));
    blocks.push({ sheet, axis, first, last, lines, read });
  }
  return blocks;
}

/** A sheet with no formulas is simply a table, from the first of its fullest rows on. */
export function sheetAsBlock(sheet: Sheet, others: readonly Block[]): Block | undefined {
  const cells = [...sheet.cells.values()];
  if (cells.some(isFormula)) return undefined;
  const counts = new Map<number, number>();
  for (const { row } of cells) counts.set(row, (counts.get(row) ?? 0) + 1);
  const most = [...counts.values()].reduce((a, b) => Math.max(a, b), 0);
  const [top] = [...counts].find(([, count]) => count > Math.min(1, most - 1)) ?? [];
  if (top === undefined) return undefined;
  const isHeading = cells.every(({ row, value }) => row !== top || typeof value === 'string');
  const lines = sheet.columns.flatMap((column, line) => (column.some(({ row }) => row >= top) ? [line] : []));
  const last = (cells.at(-1) as Place).row;
  const block = {
    sheet,
    axis: 'down',
    first: isHeading && last > top ? top + 1 : top,
    last,
    lines,
    read: new Set<number>(),
  } as const;
  return others.some((other) => overlaps(areaOfBlock(other), areaOfBlock(block))) ? undefined : block;
}
