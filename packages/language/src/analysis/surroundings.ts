import type { DeclaredName } from '../types/declared.js';
import type { Analysis } from './analysis.js';

export interface Declared extends DeclaredName {
  /** It is a formula that writes a `FUNCTION`, so a call of its name may mean it and not a built-in. */
  readonly writesFunction?: boolean;
  /** For a formula, its own analysis; none when it is part of a cycle. */
  readonly analysis?: () => Analysis | undefined;
}

export type Severity = 'error' | 'warning' | 'info' | 'hint';

/** What a formula can know, before it runs, about the world around it. */
export interface Surroundings {
  /** Every outside name is declared, so any other is a mistake. In a lone file it is an input of unknown type. */
  readonly closed: boolean;
  lookup(name: string): Declared | undefined;
  all(): Iterable<Declared>;
  readonly severities?: ReadonlyMap<string, Severity | 'off'>;
}

export const ALONE: Surroundings = { closed: false, lookup: () => undefined, all: () => [] };
