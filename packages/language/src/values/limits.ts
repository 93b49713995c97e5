import { fail } from './error.js';

export interface Limits {
  /** Characters in one formula. */
  readonly source: number;
  /** Brackets inside brackets. */
  readonly nesting: number;
  /** Terms in one chain such as `a + b + c`. */
  readonly terms: number;
  /** Calls inside calls of a `FUNCTION`, and arrays inside arrays. */
  readonly callDepth: number;
  /** Items in one array, those of nested arrays included. */
  readonly items: number;
  /** Characters in one text, or in all the texts of one array. */
  readonly text: number;
  /** Steps in one evaluation. */
  readonly steps: number;
}

export const LIMITS: Limits = {
  source: 2 * 1024 * 1024,
  nesting: 100,
  terms: 2_000,
  callDepth: 500,
  items: 1_000_000,
  text: 10_000_000,
  steps: 20_000_000,
};

const COUNTED: Record<keyof Limits, string> = {
  source: 'characters in one formula',
  nesting: 'levels of nesting',
  terms: 'terms in one chain',
  callDepth: 'levels of call depth',
  items: 'items in one array',
  text: 'characters in one text',
  steps: 'steps in one evaluation',
};

/** A host can lower a limit, but never raise one. */
export function lowerLimits(wanted: Partial<Limits>): Limits {
  const limits = { ...LIMITS };
  for (const name of Object.keys(LIMITS) as (keyof Limits)[]) {
    const limit = wanted[name];
    if (typeof limit === 'number' && limit < limits[name]) limits[name] = limit;
  }
  return limits;
}

export function limitMessage(name: keyof Limits, limits: Limits = LIMITS): string {
  return `This is past the limit of ${String(limits[name]).replace(/\B(?=(\d{3})+$)/g, ',')} ${COUNTED[name]}.`;
}

export function pastLimit(name: keyof Limits, limits: Limits): never {
  return fail('#LIMIT!', limitMessage(name, limits));
}
