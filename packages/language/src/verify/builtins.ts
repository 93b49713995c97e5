/** What a search must know of a built-in beyond its record. */
import type { Dialect } from '../formula/dialect.js';
import type { Builtin } from '../functions/define.js';
import type { Result } from '../values/value.js';

const LOOKUPS = new Set(['VLOOKUP', 'HLOOKUP', 'LOOKUP', 'XLOOKUP', 'FINDIFS', 'INDEX', 'ROW', 'GET']);
/** These read the calculator or its saved values, which stay as they are. */
const STEADY = new Set(['IF', 'UPDATEIF', 'REFERENCE', 'TABLE', 'TABLEFINDFIRST', 'TABLEFINDMANY']);

export const isLookup = ({ name }: Builtin): boolean => LOOKUPS.has(name);

/** Whether a lookup with this result found nothing. */
export function isMiss(result: Result, dialect: Dialect): boolean {
  return result === null || (result === '' && dialect.fields.keepsEmpty);
}

/** Why a function can give different results for the same inputs; undefined if it cannot. */
export function movesWith({ name, volatile }: Builtin, clockIsFixed: boolean): string | undefined {
  if (!volatile || STEADY.has(name)) return undefined;
  if (/^(TODAY|NOW)/.test(name))
    return clockIsFixed ? undefined : `${name} changes with the clock; set "today" in calculator.json to fix it`;
  return name.startsWith('RAND')
    ? `${name} gives random values`
    : `the result of ${name} does not follow from the inputs`;
}
