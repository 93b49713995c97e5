/** What a search makes of the traits of a built-in. */

import type { Dialect } from '../formula/dialect.js';
import type { Builtin } from '../functions/define.js';
import type { Result } from '../values/value.js';

/** Whether a lookup with this result found nothing. */
export function isMiss(result: Result, dialect: Dialect): boolean {
  return result === null || (result === '' && dialect.fields.keepsEmpty);
}

/** Why a function can give different results for the same inputs; undefined if it cannot. */
export function movesWith({ name, dependsOn }: Builtin, clockIsFixed: boolean): string | undefined {
  switch (dependsOn) {
    case 'clock':
      return clockIsFixed ? undefined : `${name} changes with the clock; set "today" in calculator.json to fix it`;
    case 'chance':
      return `${name} gives random values`;
    case 'server':
      return `the result of ${name} does not follow from the inputs`;
    // The calculator and its saved values stay as they are.
    case 'saved-value':
    case 'other-rows':
    case 'tables':
    case 'any-name':
    case undefined:
      return undefined;
  }
}
