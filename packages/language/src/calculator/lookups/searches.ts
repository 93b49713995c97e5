/** The searches that a formula makes in known cells, in one form however they are written. */
import { computationOf } from '../../analysis/operations.js';
import type { Searching } from '../../functions/traits.js';
import { columnsOf, transposed, type Column, type Grid } from './grid.js';
import { constantIn, follow, partOf, positionIn, type Term } from './terms.js';
import { criterionTest, keyTest, sideOf, UNKNOWN, type Test } from './tests.js';
import {
  argumentFor,
  builtinCallOf,
  columnAtIn,
  filteredBy,
  searchedBy,
  viewsOf,
  viewsTakenBy,
  type BuiltinCall,
  type Trail,
  type View,
} from './views.js';

/** What a search does with the rows that pass its tests. */
export interface Manner extends Pick<Searching, 'takes' | 'expectsOrder'> {
  /** It also asks something that is not understood, so any two rows may be told apart. */
  readonly asksMore: boolean;
  readonly sortedBy?: number;
  /** The columns of which it gives a cell, if that is known. */
  readonly results?: readonly Column[];
  readonly hasFallback?: boolean;
  /** It is a function for looking up. A first item that passes a test may be wanted for other reasons. */
  readonly isLookup?: boolean;
}

export interface WrittenSearch extends Manner {
  readonly site: Term;
  /** Their columns are equally long, and there is at least one. */
  readonly tests: readonly WrittenTest[];
}

type WrittenTest = Test & { readonly column: Column };

export const STEPS_FOR_A_CALL = 100;

/** The one column of which a lookup gives a cell. */
export function resultsOf(term: Term, tableNamed: Trail['tableNamed']): Column | undefined {
  const [search, ...more] = searchesAt(term, { tableNamed, arrays: new Map(), steps: STEPS_FOR_A_CALL });
  const givesCell = search?.isLookup && ['first', 'last', 'nearest'].includes(search.takes);
  return givesCell && more.length === 0 && search.results?.length === 1 ? search.results[0] : undefined;
}

export function columnsIn({ grid, column }: View): readonly Column[] {
  return column === undefined ? columnsOf(grid) : columnsOf(grid).slice(column, column + 1);
}

export function searchesAt(site: Term, trail: Trail): WrittenSearch[] {
  const { node } = site;
  if (node.kind === 'comprehension')
    return filteredBy(site, node, trail).flatMap((view) => searchOf(site, view, { takes: 'every' }));
  const call = builtinCallOf(site);
  if (!call) return [];
  if (call.builtin.picks) return picking(site, call, trail);
  const searching = call.builtin.searches?.(call.args.map(constantIn));
  if (!searching) return [];
  const manner = {
    hasFallback: call.args.some(({ parameter }) => parameter.lazy),
    isLookup: call.builtin.computes === undefined,
    ...searching,
  };
  const given = viewsOf(argumentFor(call, 'results'), trail);
  const results = given.length > 0 ? given.flatMap(columnsIn) : undefined;
  const key = argumentFor(call, 'key');
  if (key) {
    return keysOf(call, trail).flatMap(([view, keys, inTable]) =>
      searchOf(
        site,
        { ...view, tests: [...view.tests, keyTest(keys, key, searching)] },
        { results: results ?? inTable, ...manner },
      ),
    );
  }
  const takesColumns = call.args.some(
    ({ parameter }, index) => parameter.role === 'criterion' && call.args[index - 1]?.parameter.role !== 'column',
  );
  const views = takesColumns
    ? byCriteria(call, trail)
    : viewsTakenBy(call, trail).map((view) => searchedBy(call, view));
  return views.flatMap((view) => searchOf(site, view, { results, ...manner }));
}

function searchOf(site: Term, view: View, manner: Omit<Manner, 'asksMore'>): WrittenSearch[] {
  const { length } = view.grid.rows;
  const tests = view.tests.filter((test): test is WrittenTest => test.column?.cells.length === length);
  const results = manner.results?.filter(({ grid }) => grid.rows.length === length);
  const { sortedBy } = view;
  return tests.length > 0
    ? [{ site, tests, sortedBy, asksMore: tests.length < view.tests.length, ...manner, results }]
    : [];
}

/** For each table that a key may be looked up in: its column of keys, and those that the call takes results from. */
function keysOf(call: BuiltinCall, trail: Trail): [View, Column, Column[] | undefined][] {
  const argument = argumentFor(call, 'keys', 'keys-in-first-column', 'keys-in-first-row');
  const role = argument?.parameter.role;
  return viewsOf(argument, trail).flatMap((view): [View, Column, Column[] | undefined][] => {
    const { rows, width } = view.grid;
    if (view.column !== undefined) {
      const keys = role === 'keys' ? columnAtIn(view)() : undefined;
      return keys ? [[view, keys, undefined]] : [];
    }
    // A table that stands for both keys and results is searched along its longer side.
    const isAcross = role === 'keys' ? width > rows.length : role === 'keys-in-first-row';
    if (isAcross && (view.tests.length > 0 || view.sortedBy !== undefined)) return [];
    const grid: Grid = isAcross ? transposed(view.grid) : view.grid;
    const [keys, ...others] = columnsOf(grid);
    const position = role === 'keys' ? grid.width - 1 : positionIn(argumentFor(call, 'column', 'row'));
    const results = position === undefined ? others : columnsOf(grid).slice(position, position + 1);
    return keys && !(role === 'keys' && argumentFor(call, 'results')) ? [[{ ...view, grid }, keys, results]] : [];
  });
}

/** For pairs of a column and a criterion. Only a lone pair is followed into a choice between columns. */
function byCriteria({ args }: BuiltinCall, trail: Trail): View[] {
  const pairs = args.flatMap((criterion, index) =>
    criterion.parameter.role === 'criterion' ? [{ criterion, views: viewsOf(args[index - 1], trail) }] : [],
  );
  const testOf = (view: View | undefined, criterion: Term): Test => {
    const column = view && columnAtIn(view)();
    return column ? criterionTest(column, criterion) : UNKNOWN;
  };
  const [lone] = pairs;
  if (lone && pairs.length === 1)
    return lone.views.map((view) => ({ ...view, tests: [...view.tests, testOf(view, lone.criterion)] }));
  const tests = pairs.map(({ views, criterion }) => testOf(views.length === 1 ? views[0] : undefined, criterion));
  const view = pairs.find(({ views }) => views.length === 1)?.views[0];
  return view ? [{ ...view, tests: [...view.tests, ...tests] }] : [];
}

/** The first or last of the rows that a filter leaves, or the row at a count of the keys on one side. */
function picking(site: Term, call: BuiltinCall, trail: Trail): WrittenSearch[] {
  const { picks } = call.builtin;
  const row = argumentFor(call, 'row');
  const takes = picks === 'first' || picks === 'last' ? picks : positionIn(row) === 0 ? 'first' : undefined;
  if (takes) {
    return viewsTakenBy(call, trail).flatMap((view) => {
      const column = view.column ?? positionIn(argumentFor(call, 'column'));
      return searchOf(site, view, {
        takes,
        results: column === undefined ? undefined : columnsIn({ ...view, column }),
      });
    });
  }
  if (!row) return [];
  let count = follow(row);
  if (count.node.kind === 'binary' && computationOf(count.analysis, count.node) === 'subtract')
    count = follow(partOf(count, count.node.left));
  if (!builtinCallOf(count)?.builtin.searches) return [];
  return searchesAt(count, trail)
    .filter(({ takes, tests }) => takes === 'count' && tests.length === 1 && tests.every((test) => sideOf(test) !== 0))
    .map((search) => ({ ...search, takes: 'last', isLookup: false }));
}
