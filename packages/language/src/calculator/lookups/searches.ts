/** The searches that a formula makes in known cells, in one form however they are written. */
import { calledBuiltin, type Analysis, type ResolvedStatement } from '../../analysis/analysis.js';
import { computationOf } from '../../analysis/operations.js';
import type { Builtin } from '../../functions/define.js';
import type { Searching } from '../../functions/traits.js';
import { nodesOf, type Expression } from '../../syntax/tree.js';
import { columnsOf, transposed, type Column, type Grid } from './grid.js';
import { bodyCalled, constantIn, follow, partOf, positionIn, termOf, type Term } from './terms.js';
import { criterionTest, keyTest, sideOf, UNKNOWN, type ColumnTest, type Test } from './tests.js';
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

export interface Search extends Pick<Searching, 'takes' | 'expectsOrder'> {
  readonly site: Term;
  /** Their columns are equally long, and there is at least one. */
  readonly tests: readonly ColumnTest[];
  /** It also asks something that is not understood, so any two rows may be told apart. */
  readonly asksMore: boolean;
  readonly sortedBy?: number;
  /** The columns of which it gives a cell, if that is known. */
  readonly results?: readonly Column[];
  readonly hasFallback?: boolean;
  /** It is a function for looking up. A first item that passes a test may be wanted for other reasons. */
  readonly isLookup?: boolean;
}

/** Cells that a formula takes without a search. */
export interface Read {
  readonly site: Term;
  readonly columns: readonly Column[];
}

export interface Uses {
  readonly searches: readonly Search[];
  readonly reads: readonly Read[];
  readonly arrays: Trail['arrays'];
}

const STEPS_FOR_A_CALL = 100;
/** The calls inside functions that are looked at again, with their arguments, for one formula. */
const MOST_REVISITED = 2_000;
const MOST_NESTED = 3;

const goesThroughItems = ({ computes }: Builtin): boolean => computes === 'map' || computes === 'reduce';

/** The calls that may take cells. */
function callsIn({ node: body, analysis }: Pick<Term, 'node' | 'analysis'>): Expression[] {
  return nodesOf(body).filter((node) => {
    const builtin = node.kind === 'call' ? calledBuiltin(analysis, node) : undefined;
    if (!builtin) return node.kind === 'call' || node.kind === 'comprehension';
    return goesThroughItems(builtin) || builtin.searches || builtin.picks || builtin.dependsOn === 'tables';
  });
}

/** They stay the same for as long as the names of their statement mean the same. */
const callsOfStatement = new WeakMap<ResolvedStatement, Expression[]>();

export function usesIn(analysis: Analysis, tableNamed: Trail['tableNamed']): Uses {
  const trail: Trail = { tableNamed, arrays: new Map(), steps: 0 };
  const searches: Search[] = [];
  const reads: Read[] = [];
  /** The tables of which a search takes only known columns. */
  const searched = new Set<Expression>();
  let revisited = 0;

  const visit = (body: Term, calls: readonly Expression[], depth: number): void => {
    for (const node of calls) {
      if (depth > 0 && revisited++ > MOST_REVISITED) return;
      const term = partOf(body, node);
      const builtin = node.kind === 'call' ? calledBuiltin(body.analysis, node) : undefined;
      if (node.kind === 'call' && !builtin) {
        const called = depth < MOST_NESTED && revisited++ < MOST_REVISITED ? bodyCalled(term) : undefined;
        if (called) visit(called, callsIn(called), depth + 1);
        continue;
      }
      const goesThrough = !builtin || goesThroughItems(builtin);
      trail.steps = STEPS_FOR_A_CALL;
      const found = searchesAt(term, trail);
      searches.push(...found);
      if (node.kind === 'call' && found.some(({ results }) => results))
        for (const each of node.args) searched.add(each);
      else if (!builtin?.picks || builtin.picks === 'row') reads.push(...readsAt(term, goesThrough, trail));
    }
  };
  for (const statement of analysis.syntax.statements) {
    const resolved = analysis.resolved[statement.index] as ResolvedStatement;
    let calls = callsOfStatement.get(resolved);
    if (!calls) callsOfStatement.set(resolved, (calls = callsIn({ node: statement.body, analysis })));
    const term = calls.length > 0 && termOf(analysis, statement);
    if (term) visit(term, calls, 0);
  }

  const readsTable = [...analysis.outsideNames].some((name) => analysis.surroundings.lookup(name)?.kind === 'array');
  for (const { node, statement } of readsTable ? analysis.references : []) {
    if (searched.has(node) || statement.broken || analysis.bindingOf(node).kind !== 'outside') continue;
    if (analysis.surroundings.lookup(node.name)?.kind !== 'array') continue;
    const site = { node, statement, analysis };
    trail.steps = STEPS_FOR_A_CALL;
    reads.push(...viewsOf(site, trail).map((view) => ({ site, columns: columnsIn(view) })));
  }
  return { searches, reads, arrays: trail.arrays };
}

/** The one column of which a lookup gives a cell. */
export function resultsOf(term: Term, tableNamed: Trail['tableNamed']): Column | undefined {
  const [search, ...more] = searchesAt(term, { tableNamed, arrays: new Map(), steps: STEPS_FOR_A_CALL });
  const givesCell = search?.isLookup && ['first', 'last', 'nearest'].includes(search.takes);
  return givesCell && more.length === 0 && search.results?.length === 1 ? search.results[0] : undefined;
}

function columnsIn({ grid, column }: View): readonly Column[] {
  return column === undefined ? columnsOf(grid) : columnsOf(grid).slice(column, column + 1);
}

/** A flat array that is only gone through, such as payments to add up, is no table. */
function readsAt(site: Term, goesThrough: boolean, trail: Trail): Read[] {
  const call = builtinCallOf(site);
  const { node } = site;
  const views = call
    ? viewsTakenBy(call, trail)
    : node.kind === 'comprehension'
      ? viewsOf(partOf(site, node.source), trail)
      : [];
  return views
    .filter(({ column }) => column === undefined || (!goesThrough && call?.builtin.picks))
    .map((view) => ({ site, columns: columnsIn(view) }));
}

function searchesAt(site: Term, trail: Trail): Search[] {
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

function searchOf(site: Term, view: View, manner: Omit<Search, 'site' | 'tests' | 'asksMore'>): Search[] {
  const { length } = view.grid.rows;
  const tests = view.tests.filter((test): test is ColumnTest => test.column?.cells.length === length);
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
function picking(site: Term, call: BuiltinCall, trail: Trail): Search[] {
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
