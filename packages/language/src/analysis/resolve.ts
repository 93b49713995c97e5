import type { Statement, Syntax } from '../syntax/syntax.js';
import type { Name } from '../syntax/tree.js';
import type { Analysis, AnalysisCache, Binding, ResolvedStatement, Semantics } from './analysis.js';
import { binder, UNKNOWN } from './bind.js';
import { NameIds, NodeMap, StatementCache } from './cache.js';
import { Listings } from './listings.js';
import type { Surroundings } from './surroundings.js';

function emptyCache(): AnalysisCache {
  return {
    ids: new NameIds(),
    idsInUse: 0,
    resolved: new StatementCache(),
    bindings: new NodeMap(),
    calledParameters: new NodeMap(),
    types: { statements: new StatementCache(), nodes: new NodeMap() },
  };
}

/**
 * Resolves the names of a formula. Given the cache of an earlier version, it looks only at the statements that are new,
 * or whose names may mean something else now.
 */
export function resolve(
  syntax: Syntax,
  semantics: Semantics,
  surroundings: Surroundings,
  given?: AnalysisCache,
): Analysis {
  const { statements } = syntax;
  const earlier = given && !given.ids.isWornOut(given.idsInUse) ? given : emptyCache();
  const { ids } = earlier;
  const definedAt = definitionsIn(statements, earlier);
  const definitionOf = (name: string): Statement | undefined => {
    const index = definedAt(ids.find(name) ?? Infinity);
    return index < 0 ? undefined : statements[index];
  };

  const bindings = earlier.bindings.copyFor(statements);
  const calledParameters = earlier.calledParameters.copyFor(statements);
  const bindingOf = (node: Name): Binding => {
    const stored = bindings.get(node) ?? UNKNOWN;
    if (stored.kind !== 'result') return stored;
    const index = definedAt(stored.id);
    return { kind: 'result', statement: statements[index] as Statement, index, otherwise: stored.otherwise };
  };
  const cached = earlier.resolved.renewed(
    statements,
    (known, { index }, above) => stillHolds(known, index, definedAt, above),
    binder({ ...semantics, surroundings, definitionOf, bindingOf, ids, bindings, calledParameters }),
  );
  const resolved = cached.results;

  const { outsideNames, unused, readsAnyName } = usageOf(statements, resolved, ids, bindingOf);
  return Object.assign(new Listings(syntax, resolved), {
    parse: semantics.parse,
    catalogue: semantics.catalogue,
    operators: semantics.operators,
    surroundings,
    outsideNames,
    unused,
    readsAnyName,
    cache: {
      ids,
      idsInUse: statements.length + outsideNames.size,
      resolved: cached,
      bindings,
      calledParameters,
      types: earlier.types,
    },
    bindingOf,
    definitionOf,
    definedAt,
  });
}

/** In one pass, as in a long file each further one would cost as much again. */
function usageOf(
  statements: readonly Statement[],
  resolved: readonly ResolvedStatement[],
  ids: NameIds,
  bindingOf: Analysis['bindingOf'],
): Pick<Analysis, 'outsideNames' | 'unused' | 'readsAnyName'> {
  const [isUsed, isOutside] = [new Uint8Array(ids.size), new Uint8Array(ids.size)];
  const outsideNames = new Set<string>();
  let readsAnyName = false;
  for (const own of resolved) {
    for (const id of own.above) isUsed[id] = 1;
    for (const id of own.outsideNames) {
      if (!isOutside[id]) outsideNames.add(ids.nameOf(id));
      isOutside[id] = 1;
    }
    if (own.isProvisional)
      for (const node of own.names) if (bindingOf(node).kind === 'later') isUsed[ids.of(node.name)] = 1;
    readsAnyName ||= own.readsAnyName;
  }
  const unused = statements.filter((_, index) => resolved[index]?.defines && !isUsed[resolved[index].id as number]);
  return { outsideNames, unused, readsAnyName };
}

/** Only the first statement with a name defines it. */
function definitionsIn(statements: readonly Statement[], { ids, resolved }: AnalysisCache): Analysis['definedAt'] {
  const earlierOf = resolved.finder(statements);
  const indexes = new Int32Array(ids.size + statements.length).fill(-1);
  for (const statement of statements) {
    const id = statement.name && (earlierOf(statement)?.id ?? ids.of(statement.name.name));
    if (id !== undefined && indexes[id] === -1) indexes[id] = statement.index;
  }

  return (id) => (id < indexes.length ? (indexes[id] as number) : -1);
}

function stillHolds(
  known: ResolvedStatement,
  index: number,
  definedAt: Analysis['definedAt'],
  above: readonly ResolvedStatement[],
): boolean {
  if (known.isProvisional || (known.id !== undefined && known.defines !== (definedAt(known.id) === index)))
    return false;
  for (let at = 0; at < known.above.length; at++) {
    const used = definedAt(known.above[at] as number);
    if (used < 0 || used >= index || (known.inspected.length > 0 && known.inspected[at] !== above[used])) return false;
  }
  for (const id of known.undefinedNames) if (definedAt(id) >= 0) return false;
  return true;
}
