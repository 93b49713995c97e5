import type { Context } from '../../values/context.js';
import { fail } from '../../values/error.js';
import type { Value } from '../../values/value.js';
import type { Definition } from '../define.js';

/**
 * Defines a function that only a platform's servers can compute. Its arguments are checked, and its result is the
 * calculator's sample under `name`. `suggestion` is a plausible sample, as JSON.
 */
export function defineSampled(
  name: string,
  suggestion: string,
  words: Pick<Definition, 'summary' | 'parameters' | 'examples'>,
): Definition {
  const howTo = `add "samples": { "${name}": ${suggestion} } to calculator.json`;
  return {
    ...words,
    notes: `Only the platform's servers can compute it, so here it is #N/A until you give it a sample: ${howTo}.`,
    returns: 'any',
    dependsOn: 'server',
    run: (...args: unknown[]): Value => {
      const sample = (args.at(-1) as Context).environment.sample?.(name);
      if (sample !== undefined) return sample;
      return fail(
        '#N/A',
        `only the platform's servers can compute this. To preview with a value of your own, ${howTo}.`,
      );
    },
  };
}
