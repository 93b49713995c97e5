import type { Statement, Syntax } from '../syntax/syntax.js';
import type { Expression, Name } from '../syntax/tree.js';
import type { Analysis, AnalysisCache, Binding, Reference, ResolvedStatement, Semantics } from './analysis.js';
import { binder, UNKNOWN } from './bind.js';
import { NodeMap, StatementCache } from './cache.js';
import type { Surroundings } from './surroundings.js';

const EMPTY: AnalysisCache = {
  resolved: new StatementCache(),
  bindings: new NodeMap(),
  calledParameters: new NodeMap(),
  types: { statements: new StatementCache(), nodes: new NodeMap() },
};

/**
 * Resolves the names of a formula. Given the cache of an earlier version, it looks only at the statements that are new,
 * or whose names may mean something else now.
 */
export function resolve(syntax: Syntax, semantics: Semantics, surroundings: Surroundings, earlier = EMPTY): Analysis {
  const { statements } = syntax;
  const results = new Map<string, Statement>();
  for (const statement of statements) {
    if (statement.name && !results.has(statement.name.name)) results.set(statement.name.name, statement);
  }

  const bindings = earlier.bindings.copyFor(statements);
  const calledParameters = earlier.calledParameters.copyFor(statements);
  const bindingOf = (node: Name): Binding => {
    const stored = bindings.get(node) ?? UNKNOWN;
    if (stored.kind !== 'result') return stored;
    const statement = results.get(node.name) as Statement;
    return { kind: 'result', statement, index: statement.index, otherwise: stored.otherwise };
  };
  const used = new Uint8Array(statements.length);
  const resolved = earlier.resolved.renewed(
    statements,
    (known, statement, above) => stillHolds(known, statement, results, above),
    binder({ ...semantics, surroundings, results, bindingOf, bindings, calledParameters }),
  );

  const outsideNames = new Set<string>();
  for (const { above, outsideNames: own, isProvisional, names } of resolved.results) {
    for (const name of own) outsideNames.add(name);
    for (const name of above) used[(results.get(name) as Statement).index] = 1;
    for (const node of isProvisional ? names : []) {
      const binding = bindingOf(node);
      if (binding.kind === 'later') used[binding.statement.index] = 1;
    }
  }

  const referencesIn = (which: 'names' | 'free'): Reference[] => {
    const references: Reference[] = [];
    for (const statement of statements) {
      for (const node of (resolved.results[statement.index] as ResolvedStatement)[which])
        references.push({ node, statement });
    }
    return references;
  };
  const made: { references?: Reference[]; free?: Reference[]; byBody?: Map<Expression, Statement> } = {};
  return {
    syntax,
    parse: semantics.parse,
    catalogue: semantics.catalogue,
    operators: semantics.operators,
    surroundings,
    results,
    outsideNames,
    unused: statements.filter(({ index }) => resolved.results[index]?.defines && !used[index]),
    readsAnyName: resolved.results.some(({ readsAnyName }) => readsAnyName),
    resolved: resolved.results,
    cache: { resolved, bindings, calledParameters, types: earlier.types },
    bindingOf,
    statementOf: (body) => (made.byBody ??= new Map(statements.map((each) => [each.body, each]))).get(body),
    get references() {
      return (made.references ??= referencesIn('names'));
    },
    get freeReferences() {
      return (made.free ??= referencesIn('free'));
    },
  };
}

function stillHolds(
  known: ResolvedStatement,
  statement: Statement,
  results: ReadonlyMap<string, Statement>,
  above: readonly ResolvedStatement[],
): boolean {
  if (
    known.isProvisional ||
    known.defines !== (statement.name !== undefined && results.get(statement.name.name) === statement)
  )
    return false;
  for (let at = 0; at < known.above.length; at++) {
    const index = results.get(known.above[at] as string)?.index ?? Infinity;
    if (index >= statement.index || (known.inspected.length > 0 && known.inspected[at] !== above[index])) return false;
  }
  for (const name of known.undefinedNames) if (results.has(name)) return false;
  return true;
}
