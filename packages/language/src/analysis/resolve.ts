import type { Catalogue } from '../functions/catalogue.js';
import type { Statement, Syntax } from '../syntax/syntax.js';
import type { Name } from '../syntax/tree.js';
import type { Analysis, Reference } from './analysis.js';
import { binder, entryOf, isAbove, UNKNOWN } from './bind.js';
import { newMemory, type Entry, type Line, type Memory } from './memory.js';
import type { Surroundings } from './surroundings.js';

/**
 * Resolves the names of a formula. Given the memory of its earlier versions, it looks only at the statements that are
 * new, or whose names may mean something else now.
 */
export function resolve(
  syntax: Syntax,
  catalogue: Catalogue,
  surroundings: Surroundings,
  memory = newMemory(),
): Analysis {
  let lines = resolveLines(syntax, catalogue, surroundings, memory);
  let { version } = memory;
  const outsideNames = new Set<string>();
  const unused: Statement[] = [];
  for (const line of lines) {
    for (const name of line.outsideNames) outsideNames.add(name);
    if (line.defines && line.defines.usedIn !== version) unused.push(line.statement);
  }

  /** Whoever still holds this version after the next has taken over gets it worked out afresh. */
  const own = (): { memory: Memory; lines: readonly Line[] } => {
    if (memory.version !== version) {
      lines = resolveLines(syntax, catalogue, surroundings, (memory = newMemory()));
      ({ version } = memory);
    }
    return { memory, lines };
  };
  const made: { results?: Map<string, Statement>; references?: Reference[]; free?: Reference[] } = {};
  return {
    syntax,
    catalogue,
    surroundings,
    outsideNames,
    unused,
    readsAnyName: lines.some((line) => line.readsAnyName),
    bindingOf: (node) => (memory.version === version ? memory : own().memory).bindings.get(node) ?? UNKNOWN,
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
      return (made.free ??= referencesIn(own().lines, 'free'));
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

function resolveLines(
  { statements }: Syntax,
  catalogue: Catalogue,
  surroundings: Surroundings,
  memory: Memory,
): Line[] {
  const version = ++memory.version;
  const known = statements.map(({ body }) => memory.lines.get(body));
  const defined = statements.map((statement, index): Entry | undefined => {
    const entry = known[index]?.defines ?? (statement.name && entryOf(memory, statement.name.name, statement));
    if (!entry || entry.definedIn === version) return undefined;
    entry.statement = statement;
    entry.definedIn = version;
    return entry;
  });

  const bind = binder(catalogue, surroundings, memory);
  const lines = statements.map((statement, index) => {
    let line = known[index];
    if (!line || line.defines !== defined[index] || !stillHolds(line, statement, version)) {
      if (line) forget(line, memory);
      memory.lines.set(statement.body, (line = bind(statement, defined[index])));
    }
    line.statement = statement;
    for (const entry of line.above) entry.usedIn = version;
    if (line.defines && (line.seenIn === 0 || line.standsFor?.rewrittenIn === version))
      line.defines.rewrittenIn = version;
    line.seenIn = version;
    return line;
  });

  if (memory.lines.size > lines.length)
    for (const line of memory.lines.values()) if (line.seenIn !== version) forget(line, memory);
  // Every half-typed name leaves an entry behind.
  if (version % 64 === 0) {
    for (const [name, { definedIn, mentionedIn }] of memory.entries)
      if (definedIn !== version && mentionedIn !== version) memory.entries.delete(name);
  }
  return lines;
}

function stillHolds(line: Line, statement: Statement, version: number): boolean {
  if (line.fleeting) return false;
  for (const entry of line.above) {
    if (!isAbove(entry, statement, version)) return false;
    if (line.looksInside && entry.rewrittenIn === version) return false;
  }
  for (const entry of line.beyond) {
    if (entry.definedIn === version) return false;
    entry.mentionedIn = version;
  }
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
