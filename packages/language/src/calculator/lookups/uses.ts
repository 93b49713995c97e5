/** All that a formula does with known cells, as plain data that outlives edits elsewhere in it. */
import { calledBuiltin, type Analysis } from '../../analysis/analysis.js';
import { typesOf } from '../../analysis/types.js';
import type { TypedStatement } from '../../analysis/types/typing.js';
import type { Builtin } from '../../functions/define.js';
import type { Statement } from '../../syntax/syntax.js';
import { nodesOf, type Expression } from '../../syntax/tree.js';
import type { Column, Source } from './grid.js';
import { keyOf, type Declarations } from './keys.js';
import { columnsIn, searchesAt, STEPS_FOR_A_CALL, type Manner, type WrittenSearch } from './searches.js';
import { bodyCalled, partOf, spellingOf, type Term } from './terms.js';
import { sideOf, type ColumnTest } from './tests.js';
import { builtinCallOf, viewsOf, viewsTakenBy, type Trail } from './views.js';

/** Where an expression stands, in any version of its formula. */
export interface Place {
  readonly node: Expression;
  /** The tree of its statement. */
  readonly root: Expression;
}

/** Cells that a formula takes. */
export interface Read {
  readonly site: Place;
  readonly columns: readonly Column[];
}

/** Its columns are those that it tests and those that it gives. */
export interface Search extends Manner, Read {
  readonly tests: readonly ColumnTest[];
}

export interface Uses {
  readonly searches: readonly Search[];
  /** Those without a search. */
  readonly reads: readonly Read[];
  /** Where each array that was met is written. */
  readonly arrays: readonly (readonly [Source, Place])[];
}

interface StatementUses extends Uses {
  /** Each table that it names is read whole, unless that name is among the `searched` of any statement. */
  readonly named: readonly Read[];
  /** The arguments of searches that take only known columns. */
  readonly searched: readonly Expression[];
  /** How many calls it looked at again. */
  readonly revisited: number;
  /** The statements above that were read for it. */
  readonly followed: readonly TypedStatement[];
}

const NO_USES: StatementUses = {
  searches: [],
  reads: [],
  arrays: [],
  named: [],
  searched: [],
  revisited: 0,
  followed: [],
};

/** The calls inside functions that are looked at again, with their arguments, for one formula. */
const MOST_REVISITED = 2_000;
const MOST_NESTED = 3;

/** A statement is typed anew whenever a table or an input changes, and in every version if it uses another formula. */
const known = new WeakMap<TypedStatement, StatementUses>();

export function usesIn(analysis: Analysis, declarations: Declarations): Uses {
  const { typed } = typesOf(analysis);
  const isCurrent = (each: TypedStatement): boolean => typed[analysis.definedAt(each.resolved.id as number)] === each;
  const all: StatementUses[] = [];
  let revisits = MOST_REVISITED;
  for (const statement of analysis.syntax.statements) {
    const own = typed[statement.index] as TypedStatement;
    let uses = known.get(own);
    if (uses === NO_USES) continue;
    if (!uses || uses.revisited > revisits || !uses.followed.every(isCurrent)) {
      uses = usesOfStatement(analysis, statement, declarations, revisits);
      if (uses.revisited <= revisits) known.set(own, uses);
    }
    revisits = Math.max(0, revisits - uses.revisited);
    all.push(uses);
  }
  const [searches, reads, arrays]: [Search[], Read[], Uses['arrays'][number][]] = [[], [], []];
  for (const uses of all) {
    for (const search of uses.searches) searches.push(search);
    for (const read of uses.reads) reads.push(read);
    for (const array of uses.arrays) arrays.push(array);
  }
  const named = all.flatMap((uses) => uses.named);
  const searched = new Set(named.length > 0 ? all.flatMap((uses) => uses.searched) : []);
  return { searches, reads: [...reads, ...named.filter(({ site }) => !searched.has(site.node))], arrays };
}

function usesOfStatement(
  analysis: Analysis,
  statement: Statement,
  declarations: Declarations,
  revisits: number,
): StatementUses {
  const { typed } = typesOf(analysis);
  const calls = callsIn({ node: statement.body, analysis });
  const tables = (typed[statement.index] as TypedStatement).resolved.names.filter(
    (node) => analysis.surroundings.lookup(node.name)?.kind === 'array' && analysis.bindingOf(node).kind === 'outside',
  );
  if (statement.broken || calls.length + tables.length === 0) return NO_USES;

  const followed = new Set<TypedStatement>();
  const onFollow: Term['onFollow'] = (owner, { index }) =>
    void (owner === analysis && followed.add(typed[index] as TypedStatement));
  const whole: Term = { node: statement.body, statement, analysis, given: undefined, onFollow };
  const trail: Trail = { tableNamed: declarations.tableNamed, arrays: new Map(), steps: 0 };
  const [searches, reads, searched]: [Search[], Read[], Expression[]] = [[], [], []];
  let revisited = 0;

  const visit = (body: Term, nodes: readonly Expression[], depth: number): void => {
    for (const node of nodes) {
      if (depth > 0 && revisited++ >= revisits) return;
      const term = partOf(body, node);
      const builtin = node.kind === 'call' ? calledBuiltin(body.analysis, node) : undefined;
      if (node.kind === 'call' && !builtin) {
        const called = depth < MOST_NESTED && revisited++ < revisits ? bodyCalled(term) : undefined;
        if (called) visit(called, callsIn(called), depth + 1);
        continue;
      }
      trail.steps = STEPS_FOR_A_CALL;
      const found = searchesAt(term, trail);
      searches.push(...found.map((search) => settled(search, declarations)));
      if (node.kind === 'call' && found.some(({ results }) => results))
        for (const each of node.args) searched.push(each);
      else if (!builtin?.picks || builtin.picks === 'row')
        reads.push(...readsAt(term, !builtin || goesThroughItems(builtin), trail));
    }
  };
  visit(whole, calls, 0);
  const named = tables.flatMap((node) => {
    const term = partOf(whole, node);
    trail.steps = STEPS_FOR_A_CALL;
    return viewsOf(term, trail).map((view) => ({ site: placeOf(term), columns: columnsIn(view) }));
  });
  const arrays = [...trail.arrays].map(([source, term]) => [source, placeOf(term)] as const);
  return { searches, reads, arrays, named, searched, revisited, followed: [...followed] };
}

const placeOf = ({ node, statement }: Term): Place => ({ node, root: statement.body });

function settled(search: WrittenSearch, declarations: Declarations): Search {
  const tests = search.tests.map((test): ColumnTest => {
    const { column, relation, constant, isComputed, matches, findsParts, pieces: [first] = [] } = test;
    const spelling = sideOf(test) !== 0 && typeof first === 'object' ? spellingOf(first) : undefined;
    return { column, relation, constant, isComputed, matches, findsParts, key: keyOf(test, declarations), spelling };
  });
  const columns = [...tests.map(({ column }) => column), ...(search.results ?? [])];
  return { ...search, site: placeOf(search.site), tests, columns };
}

const goesThroughItems = ({ computes }: Builtin): boolean => computes === 'map' || computes === 'reduce';

/** The calls that may take cells. */
function callsIn({ node: body, analysis }: Pick<Term, 'node' | 'analysis'>): Expression[] {
  return nodesOf(body).filter((node) => {
    const builtin = node.kind === 'call' ? calledBuiltin(analysis, node) : undefined;
    if (!builtin) return node.kind === 'call' || node.kind === 'comprehension';
    return goesThroughItems(builtin) || builtin.searches || builtin.picks || builtin.dependsOn === 'tables';
  });
}

/** A flat array that is only gone through, such as payments to add up, is no table. */
function readsAt(term: Term, goesThrough: boolean, trail: Trail): Read[] {
  const call = builtinCallOf(term);
  const { node } = term;
  const views = call
    ? viewsTakenBy(call, trail)
    : node.kind === 'comprehension'
      ? viewsOf(partOf(term, node.source), trail)
      : [];
  return views
    .filter(({ column }) => column === undefined || (!goesThrough && call?.builtin.picks))
    .map((view) => ({ site: placeOf(term), columns: columnsIn(view) }));
}
