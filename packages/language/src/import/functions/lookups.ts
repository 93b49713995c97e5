import { isCall, movingEdges, PART_OF, type Node } from '../excel/tree.js';
import { cannot } from '../refusal.js';
import { unified } from '../translate/coerce.js';
import { axisOf, computedGrid, isLine, lengthOf, listGrid, sizeOf, type Grid } from '../translate/grid.js';
import { isGrid, type Scope, type Value } from '../translate/scope.js';
import {
  BOOLEAN,
  chosen,
  constantOf,
  isOnly,
  may,
  NEVER,
  NO_ENTRY,
  NUMBER,
  NUMERIC,
  type Term,
} from '../translate/term.js';
import { constant, failure, filled, plus, risk, write } from '../translate/write.js';
import { along, otherAxis, SHEET_ROWS, spanOf, type Axis } from '../workbook/book.js';
import { excel, type Call, type ExcelFunction, type Functions } from './define.js';
import { fallbacks } from './logic.js';
import { lookedUp, positionIn, skipsHeading, type Mode } from './search.js';
import { trimmed, withOneEmptyRow } from './trim.js';

/** What each `MATCH` searched, so that `INDEX` of it can be written as one lookup. */
const matches = new WeakMap<object, { key: Term; keys: Grid; mode: Mode }>();

/** A position from 1 as one from 0. Outside the grid it fails. */
function inside(position: Term, grid: Grid, axis: Axis): Term {
  const [size, written] = [sizeOf(grid, axis), constantOf(position)];
  if (typeof written === 'number' && (grid.isUnknown || size !== undefined))
    return written >= 1 && (grid.isUnknown || written < (size ?? 0) + 1)
      ? constant(Math.floor(written) - 1)
      : { ...failure('#REF!'), kinds: NUMBER };
  const isInside = position.values?.every(
    (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= (size ?? 0),
  );
  if (isInside || (position.atMost ?? Infinity) <= (size ?? 0) || (grid.isUnknown && position.atMost))
    return plus(position, -1);
  return risk('within(a, b)', NUMBER, position, lengthOf(grid, axis));
}

function inTable(axis: Axis): ExcelFunction {
  const search = (key: Term, given: Grid, position: Term, mode: Mode, scope: Scope): Term => {
    const [table] = trimmed([given], scope, skipsHeading(key, mode, scope), axis).grids as [Grid];
    const index = inside(position, table, otherAxis(axis));
    const line = constantOf(index);
    if (typeof line === 'number') return lookedUp(key, table.line(axis, 0), table.line(axis, line), mode, scope);
    const found = positionIn(table.line(axis, 0), key, mode, scope);
    return axis === 'down' ? table.at(found, index) : table.at(index, found);
  };
  return excel(
    'value range number condition?',
    ([key, table, position, isSorted]: [Term, Grid, Term, Term?], { scope, node }) => {
      const known = !isSorted || (node.args[3]?.kind === 'omitted' ? false : constantOf(isSorted));
      if (known !== undefined) return search(key, table, position, known ? 'rising' : 'exact', scope);
      const both = unified((['rising', 'exact'] as const).map((mode) => search(key, table, position, mode, scope)));
      return chosen(filled('IF(a, b, c)', [isSorted as Term, ...both]), [isSorted as Term], both);
    },
    { searches: axis },
  );
}

function written(term: Term | undefined, usual: number, what: string): number {
  if (!term || term.values?.[0] === null) return usual;
  const value = constantOf(term);
  return value === undefined || typeof value === 'string'
    ? cannot(`Its ${what} must be written as a number.`)
    : Number(value);
}

function oneLine(grid: Grid): Grid {
  return isLine(grid) ? grid : cannot('It searches a block, where one row or column is needed.');
}

/** `XLOOKUP` and `XMATCH` find an empty cell for an empty key, where the older functions find nothing. */
function toSearch(key: Term, grids: readonly Grid[], mode: Mode, scope: Scope): { grids: Grid[]; before: number } {
  const findsEmpty = (mode === 'equal' || mode === 'last-equal') && may(key, NO_ENTRY);
  return findsEmpty
    ? { grids: withOneEmptyRow(grids, scope), before: 0 }
    : trimmed(grids, scope, skipsHeading(key, mode, scope));
}

function match(key: Term, given: Grid, mode: Mode, scope: Scope): Term {
  const { grids, before } = toSearch(key, [oneLine(given)], mode, scope);
  const term = plus(positionIn(grids[0] as Grid, key, mode, scope), before + 1);
  matches.set(term.expression, { key, keys: given, mode });
  return { ...term, atMost: sizeOf(given) ?? (given.isUnknown ? Infinity : undefined), isNonZero: true };
}

function beside(key: Term, keys: Grid, results: Grid, mode: Mode, scope: Scope): Term {
  if (!keys.isUnknown && !results.isUnknown && sizeOf(keys) !== sizeOf(results)) cannot('Its ranges differ in size.');
  const [searched, taken] = toSearch(key, [oneLine(keys), results], mode, scope).grids as [Grid, Grid];
  return lookedUp(key, searched, taken, mode, scope);
}

const MODES: Readonly<Record<string, Mode>> = { '0': 'equal', '2': 'exact', '-1': 'below', '1': 'above' };

function modeOf(key: Term, keys: Grid, matchMode: Term | undefined, searchMode: Term | undefined, scope: Scope): Mode {
  const [how, from] = [written(matchMode, 0, 'match mode'), written(searchMode, 1, 'search mode')];
  if (how === 0 && from === -1) return 'last-equal';
  const mode = MODES[how] ?? cannot(`XLOOKUP and XMATCH have no match mode ${how}.`);
  if (from === 1 && mode !== 'below') return mode;
  // Among numbers that keep rising or falling, every way of searching finds the same one.
  const list = (trimmed([oneLine(keys)], scope, skipsHeading(key, mode, scope)).grids[0] as Grid).list('search');
  const goes = (side: number): boolean =>
    list.isFixed === true &&
    isOnly(key, NUMERIC) &&
    isOnly(list, NUMERIC) &&
    (list.values ?? []).every((value, at, all) => at === 0 || side * (Number(value) - Number(all[at - 1])) > 0);
  if (mode === 'below' && from !== -2 && goes(1)) return 'rising';
  if (from === 1 || (from === -1 ? goes(1) || goes(-1) : Math.abs(from) === 2 && goes(from / 2))) return mode;
  return cannot(`A search mode of ${from} is translated only for a fixed list of numbers in order.`);
}

function xlookup(
  [key, keys, results, ifMissing, matchMode, searchMode]: [Term, Grid, Grid, Term?, Term?, Term?],
  { scope, node }: Call,
): Value {
  const [mode, axis] = [modeOf(key, keys, matchMode, searchMode, scope), axisOf(oneLine(keys))];
  const position = (): Term => positionIn(keys, key, mode, scope);
  const given = node.args[3]?.kind === 'omitted' ? undefined : ifMissing;
  const orFallback = (found: Term, fallback: Term | undefined): Term => {
    if (!fallback) return found;
    const both = unified([found, fallback]);
    const short = fallbacks.get(found.expression)?.(fallback);
    if (short) return chosen(short, [key], [{ ...found, fails: NEVER }, fallback]);
    const isMissing = { ...write('ISERROR(a)', BOOLEAN, match(key, keys, mode, scope)), fails: NEVER };
    const test = key.fails ? write('a && NOT(ISERROR(b))', BOOLEAN, isMissing, { ...key, fails: NEVER }) : isMissing;
    return chosen(filled('IF(c, b, a)', [...both, test]), [test], both);
  };
  if (sizeOf(results, otherAxis(axis)) === 1) {
    const isCell = results.area !== undefined && (!given || isOnly(given, NUMERIC));
    return { ...orFallback(beside(key, keys, results, mode, scope), given), isCell };
  }
  if (sizeOf(results, axis) !== sizeOf(keys)) cannot('Its ranges differ in size.');
  const found = scope.define('position', position());
  const size = axis === 'down' ? { height: 1, width: results.width } : { height: results.height, width: 1 };
  // A miss gives one value and no row of them. Only a 0 does the same in every cell.
  const isOnce = given && constantOf(given) !== 0;
  if (isOnce)
    scope.note('If XLOOKUP finds nothing, its fallback is the first cell of its result, and the others are empty.');
  return computedGrid(scope, size, (row, column) => {
    const [place, item] = axis === 'down' ? [column, results.at(found, column)] : [row, results.at(row, found)];
    if (!isOnce) return orFallback(item, given);
    const both = unified([given, constant(null)]);
    return orFallback(item, chosen(filled('IF(c = 0, a, b)', [...both, place]), [place], both));
  });
}

function index([grid, first, second]: [Grid, Term, Term?], { scope, node }: Call): Value {
  const search = matches.get(first.expression);
  const isOnlyFirst = !second || (grid.width === 1 && constantOf(second) === 1);
  if (search && isOnlyFirst && isLine(grid) && sizeOf(grid) === sizeOf(search.keys))
    return beside(search.key, search.keys, grid, search.mode, scope);
  const [row, column] = second ? [first, second] : axisOf(grid) === 'across' ? [undefined, first] : [first, undefined];
  const picked = (position: Term | undefined, axis: Axis): Term | undefined => {
    if (!position || constantOf(position) === 0) return sizeOf(grid, axis) === 1 ? constant(0) : undefined;
    if (
      constantOf(position) === undefined &&
      !position.isNonZero &&
      !isCall(node.args[1], 'MATCH') &&
      !position.values?.every(Boolean)
    )
      scope.note('If a position of INDEX is ever 0, Excel takes the whole row or column; here it is an error.');
    return inside(position, grid, axis);
  };
  const [down, across] = [picked(row, 'down'), picked(column, 'across')];
  if (down && across) return { ...grid.at(down, across), isCell: true };
  if (!down && !across) return grid;
  const [axis, position] = down ? (['across', down] as const) : (['down', across as Term] as const);
  const line = constantOf(position);
  if (typeof line === 'number') return grid.line(axis, line);
  const at = scope.define('position', position);
  const size = down ? { height: 1, width: grid.width } : { height: grid.height, width: 1 };
  return computedGrid(
    scope,
    size,
    (r, c) => (down ? grid.at(at, c) : grid.at(r, at)),
    () => lengthOf(grid, axis),
  );
}

/** The first and the last row of a reference, from 1, or its columns. */
function edgesOf(node: Node | undefined, axis: Axis, { at, run }: Scope): [Term, Term] {
  const edge = (position: number, moves: boolean): Term =>
    moves && run?.axis === axis ? plus(run.index, position + 1) : constant(position + 1);
  if (!node && at) return [edge(along(at, axis), true), edge(along(at, axis), true)];
  if (node?.kind !== 'reference' || node.isSpill)
    return cannot('It asks for the place or the size of something that is no fixed range.');
  const [[first, last], moves] = [spanOf(node, axis), movingEdges(node, axis)];
  return [edge(first, moves[0]), edge(last, moves[1])];
}

const place = (axis: Axis): ExcelFunction =>
  excel(
    'place?',
    (
      _,
      {
        scope,
        node: {
          args: [arg],
        },
      },
    ) => {
      const [first] = edgesOf(arg, axis, scope);
      const [from, to] = arg?.kind === 'reference' ? spanOf(arg, axis) : [0, 0];
      if (from === to || !scope.isArray) return first;
      const size = axis === 'down' ? { height: to - from + 1, width: 1 } : { height: 1, width: to - from + 1 };
      return computedGrid(scope, size, (row, column) => write('a + b', NUMBER, axis === 'down' ? row : column, first));
    },
  );

const size = (axis: Axis): ExcelFunction =>
  excel('place', ([given]: [Value], { scope, node }) => {
    if (isGrid(given) && !given.isUnknown) return lengthOf(given, axis);
    const [first, last] = edgesOf(node.args[0], axis, scope);
    const start = constantOf(first);
    return start === undefined ? write('b - a + 1', NUMBER, first, last) : plus(last, 1 - Number(start));
  });

export const LOOKUPS: Functions = {
  VLOOKUP: inTable('down'),
  HLOOKUP: inTable('across'),
  XLOOKUP: excel('value range range value? value? value?', xlookup, { worksArrays: true, guardsFrom: 3 }),
  LOOKUP: excel(
    'value range range?',
    ([key, table, results]: [Term, Grid, Grid?], { scope }) => {
      if (results) return beside(key, table, oneLine(results), 'rising', scope);
      if (table.isUnknown && table.width === 1 && table.height === undefined)
        cannot(
          'Its result is in the last column of a range that is not known. Give LOOKUP the results as a third argument.',
        );
      const axis = (table.width ?? 1) > (table.height ?? Infinity) ? 'across' : 'down';
      return beside(
        key,
        table.line(axis, 0),
        table.line(axis, (sizeOf(table, otherAxis(axis)) ?? 1) - 1),
        'rising',
        scope,
      );
    },
    { worksArrays: true },
  ),
  MATCH: excel('value range number?', ([key, keys, type]: [Term, Grid, Term?], { scope }) => {
    const side = Math.sign(written(type, 1, 'match type'));
    return match(key, keys, side === 0 ? 'exact' : side > 0 ? 'rising' : 'falling', scope);
  }),
  XMATCH: excel(
    'value range value? value?',
    ([key, keys, matchMode, searchMode]: [Term, Grid, Term?, Term?], { scope }) =>
      match(key, keys, modeOf(key, keys, matchMode, searchMode, scope), scope),
    { worksArrays: true },
  ),
  INDEX: excel('range number number?', index, { worksArrays: true }),
  [PART_OF]: excel('range number number', ([grid, ...ends]: [Grid, Term, Term], { scope }) => {
    const [from, to] = ends.map((end) => inside(end, grid, axisOf(grid))) as [Term, Term];
    const isWhole = grid.height === SHEET_ROWS;
    if (isWhole) scope.note('The empty rows below the last filled one of its column count as one row.');
    const list = (isWhole ? (withOneEmptyRow([grid], scope)[0] as Grid) : grid).list('each');
    return listGrid(scope, write('SLICE(a, MIN(b, c), MAX(b, c))', list.kinds, list, from, to), axisOf(grid));
  }),
  ROW: place('down'),
  COLUMN: place('across'),
  ROWS: size('down'),
  COLUMNS: size('across'),
};
