import type { Statement, Syntax } from '../syntax/syntax.js';
import type { Name } from '../syntax/tree.js';
import type { Analysis, Reference, Semantics } from './analysis.js';
import { binder, entryOf, isAbove, UNKNOWN } from './bind.js';
import { newMemory, type Entry, type Line, type Memory } from './memory.js';
import type { Surroundings } from './surroundings.js';

/** What one pass over the lines of a version gathers. In a long file, each further pass would cost as much again. */
interface Pass extends Pick<Analysis, 'memory' | 'lines' | 'outsideNames' | 'unused' | 'readsAnyName'> {
  readonly version: number;
  readonly withFreeNames: readonly Line[];
}

/**
 * Resolves the names of a formula. Given the memory of its earlier versions, it looks only at the statements that are
 * new, or whose names may mean something else now.
 */
export function resolve(
  syntax: Syntax,
  semantics: Semantics,
  surroundings: Surroundings,
  memory = newMemory(),
): Analysis {
  const { parse, catalogue, operators } = semantics;
  let pass = resolveLines(syntax, semantics, surroundings, memory);
  const { outsideNames, unused, readsAnyName } = pass;
  /** Whoever still holds this version after the next has taken over gets it worked out afresh. */
  const own = (): Pass =>
    pass.memory.version === pass.version ? pass : (pass = resolveLines(syntax, semantics, surroundings, newMemory()));
  const made: { results?: Map<string, Statement>; references?: Reference[]; free?: Reference[] } = {};
  return {
    syntax,
    parse,
    catalogue,
    operators,
    surroundings,
    outsideNames,
    unused,
    readsAnyName,
    bindingOf: (node) => own().memory.bindings.get(node) ?? UNKNOWN,
    get memory() {
      return own().memory;
    },
    get lines() {
      return own().lines;
    },
    get results() {
      return (made.results ??= resultsIn(own().lines));
    },
    get references() {
      return (made.references ??= referencesIn(own().lines, 'names'));
    },
    get freeReferences() {
      return (made.free ??= referencesIn(own().withFreeNames, 'free'));
    },
  };
}

function resultsIn(lines: readonly Line[]): Map<string, Statement> {
  const results = new Map<string, Statement>();
  for (const { defines, statement } of lines) if (defines) results.set((statement.name as Name).name, statement);
  return results;
}

function referencesIn(lines: readonly Line[], which: 'names' | 'free'): Reference[] {
  const references: Reference[] = [];
  for (const line of lines) for (const node of line[which]) references.push({ node, statement: line.statement });
  return references;
}

function resolveLines({ statements }: Syntax, semantics: Semantics, surroundings: Surroundings, memory: Memory): Pass {
  const version = ++memory.version;
  const known = knownLines(statements, memory);
  const defined = statements.map((statement, index): Entry | undefined => {
    const entry = known[index]?.defines ?? (statement.name && entryOf(memory, statement.name.name, statement));
    if (!entry || entry.definedIn === version) return undefined;
    entry.statement = statement;
    entry.index = index;
    entry.definedIn = version;
    return entry;
  });

  const bind = binder(semantics, surroundings, memory);
  const outsideNames = new Set<string>();
  const withFreeNames: Line[] = [];
  let readsAnyName = false;
  const lines = statements.map((statement, index) => {
    let line = known[index];
    if (!line || line.defines !== defined[index] || !stillHolds(line, statement, version)) {
      if (line) forget(line, memory);
      memory.lines.set(statement.body, (line = bind(statement, defined[index])));
    }
    line.statement = statement;
    if (line.free.length > 0) withFreeNames.push(line);
    readsAnyName ||= line.readsAnyName;
    for (const entry of line.above) entry.usedIn = version;
    // Most lines bring no name that a line above has not.
    let brings = line.outsideNames.length > line.beyond.length;
    for (const entry of line.beyond) {
      brings ||= entry.mentionedIn !== version;
      entry.mentionedIn = version;
    }
    if (brings) for (const name of line.outsideNames) outsideNames.add(name);
    if (line.defines && (line.seenIn === 0 || line.standsFor?.rewrittenIn === version))
      line.defines.rewrittenIn = version;
    line.seenIn = version;
    return line;
  });

  const before = memory.latest.lines;
  memory.latest = { statements, lines };
  if (memory.lines.size > lines.length) {
    for (const line of before) if (line.seenIn > 0 && line.seenIn < version) forget(line, memory);
  }
  // Every half-typed name leaves an entry behind.
  if (version % 64 === 0) {
    for (const [name, { definedIn, mentionedIn }] of memory.entries)
      if (definedIn !== version && mentionedIn !== version) memory.entries.delete(name);
  }
  const unused: Statement[] = [];
  for (const entry of defined) if (entry && entry.usedIn !== version) unused.push(entry.statement);
  return { memory, version, lines, outsideNames, unused, readsAnyName, withFreeNames };
}

/** Most statements follow the same one as before, which is quicker to see than to look them up. */
function knownLines(statements: readonly Statement[], { lines, latest }: Memory): (Line | undefined)[] {
  let next = 0;
  return statements.map(({ body }) => {
    if (latest.statements[next]?.body === body) return latest.lines[next++];
    const line = lines.get(body);
    if (line) next = line.statement.index + 1;
    return line;
  });
}

function stillHolds(line: Line, statement: Statement, version: number): boolean {
  if (line.fleeting || line.seenIn === 0) return false;
  for (const entry of line.above) {
    if (!isAbove(entry, statement, version)) return false;
    if (line.looksInside && entry.rewrittenIn === version) return false;
  }
  for (const entry of line.beyond) if (entry.definedIn === version) return false;
  return true;
}

function forget(line: Line, { lines, bindings, functionParameters }: Memory): void {
  line.seenIn = 0;
  lines.delete(line.statement.body);
  for (const node of line.names) {
    const binding = bindings.get(node);
    if (binding?.kind === 'parameter') functionParameters.delete(binding.declaration);
    bindings.delete(node);
  }
}
