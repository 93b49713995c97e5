import type { Statement } from '../syntax/syntax.js';
import type { Expression, Name } from '../syntax/tree.js';
import type { Binding } from './analysis.js';

/**
 * What each version of a formula hands on to the next, so that an edit costs only the statements that it bears on. It
 * serves one dialect in one set of surroundings, and is true of the latest version only.
 */
export interface Memory {
  version: number;
  latest: { readonly statements: readonly Statement[]; readonly lines: readonly Line[] };
  /** By the body of their statement, which is the same object for as long as its text is the same. */
  readonly lines: Map<Expression, Line>;
  readonly entries: Map<string, Entry>;
  readonly bindings: Map<Name, Binding>;
  /** The parameters that their function calls, or passes on to be called. */
  readonly functionParameters: Set<Name>;
}

/** A name that is defined or mentioned. It is also the binding of its uses, which so follow a definition that moves. */
export interface Entry {
  readonly kind: 'result';
  statement: Statement;
  /** That of the statement, at hand for the loops over every line. */
  index: number;
  /** The last versions in which it was defined, was mentioned without being defined, and was used as an intermediate result. */
  definedIn: number;
  mentionedIn: number;
  usedIn: number;
  /** The last version that changed its definition, or one that it only stands for. */
  rewrittenIn: number;
}

/** A statement, through all the versions in which its text and the meaning of its names stay the same. */
export interface Line {
  statement: Statement;
  names: Name[];
  /** The intermediate results that it uses. */
  above: Entry[];
  /** Its other names, which nothing in the formula defines. */
  beyond: Entry[];
  outsideNames: string[];
  /** The names that nothing declares either. */
  free: Name[];
  readsAnyName: boolean;
  readsFormula: boolean;
  /** What its names stand for, or what the rules make of it, depends on how the results that it uses are written. */
  looksInside: boolean;
  /** It depends on more than is noted here, so it is resolved again in every version. */
  fleeting: boolean;
  /** Its own name, unless that is defined above already. */
  readonly defines: Entry | undefined;
  /** The result whose function or table it passes on. */
  standsFor: Entry | undefined;
  /** The last version that has it; 0 once it is gone. */
  seenIn: number;
  /** The last version that changed its types. */
  touchedIn: number;
  readonly notes: unknown[];
}

let notes = 0;

export function newMemory(): Memory {
  return {
    version: 0,
    latest: { statements: [], lines: [] },
    lines: new Map(),
    entries: new Map(),
    bindings: new Map(),
    functionParameters: new Set(),
  };
}

export function newLine(statement: Statement, defines: Entry | undefined, version: number): Line {
  return {
    statement,
    names: [],
    above: [],
    beyond: [],
    outsideNames: [],
    free: [],
    readsAnyName: false,
    readsFormula: false,
    looksInside: false,
    fleeting: false,
    defines,
    standsFor: undefined,
    seenIn: 0,
    touchedIn: version,
    notes: new Array<unknown>(notes),
  };
}

const NONE: never[] = [];

/** An array that has grown has room to spare, which would be much of the memory of a long file. */
export function compact<T>(items: T[]): T[] {
  return items.length === 0 ? NONE : items.slice();
}

export function compacted(line: Line): Line {
  line.names = compact(line.names);
  line.above = compact(line.above);
  line.beyond = compact(line.beyond);
  line.outsideNames = compact(line.outsideNames);
  line.free = compact(line.free);
  return line;
}

export interface Note<T> {
  get(line: Line): T | undefined;
  set(line: Line, value: T | undefined): void;
}

/** A place on every line for what a later stage works out from it. A note must not hold on to a whole version. */
export function lineNote<T>(): Note<T> {
  const index = notes++;
  return {
    get: (line) => line.notes[index] as T | undefined,
    set: (line, value) => void (line.notes[index] = value),
  };
}
