import type { Builtin } from './define.js';

/** The built-ins of one dialect. */
export interface Catalogue {
  readonly all: readonly Builtin[];
  /** Finds a built-in by its name as a formula writes it. */
  find(name: string): Builtin | undefined;
}

export function catalogue(all: readonly Builtin[], letterCase: 'any' | 'exact'): Catalogue {
  const byName = new Map(all.map((builtin) => [builtin.name, builtin]));
  // Only ASCII is folded: in upper case, a dotless ı would turn a user's name into IF.
  const folded = (name: string): Builtin | undefined =>
    /^\w+$/.test(name) ? byName.get(name.toUpperCase()) : undefined;
  return { all, find: (name) => byName.get(name) ?? (letterCase === 'any' ? folded(name) : undefined) };
}

/** The built-in that goes by this name, in capitals, in spreadsheets or in another language. */
export function builtinKnownAs({ all }: Catalogue, name: string): Builtin | undefined {
  return all.find(({ knownAs }) => knownAs?.includes(name));
}
