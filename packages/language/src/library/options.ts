import type { Environment } from '../values/context.js';
import { DateValue } from '../values/date.js';
import { asErrorValue } from '../values/error.js';
import { fromHost, type HostValue } from '../values/host.js';
import { LIMITS, lowerLimits, type Limits } from '../values/limits.js';
import type { Result } from '../values/value.js';

export type Inputs = Readonly<Record<string, HostValue>>;

export interface EvaluateOptions {
  /** The clock, read in UTC. Without it, "today" is the machine's. */
  readonly now?: Date;
  /** Picks the series that the random functions give. */
  readonly seed?: number;
  /** Lower limits than the usual ones. */
  readonly limits?: Partial<Limits>;
  /** The formula's previously saved value. */
  readonly previous?: HostValue;
}

export type EvaluationSettings = Pick<Environment, 'now' | 'seed' | 'limits' | 'previous'>;

/** Fails, with an error value, on an option that is no valid value. */
export function readOptions({ now, seed, limits, previous }: EvaluateOptions): EvaluationSettings {
  return {
    now: now ? new DateValue(now.getTime()) : undefined,
    seed,
    limits: limits ? lowerLimits(limits) : undefined,
    previous: previous === undefined ? undefined : fromHost(previous, LIMITS),
  };
}

/** An input as the program gave it. Only its own keys count, so that `constructor` is no input. */
export function readInput(inputs: Inputs, name: string, limits: Limits = LIMITS): Result | undefined {
  try {
    const given = Object.hasOwn(inputs, name) ? inputs[name] : undefined;
    return given === undefined ? undefined : fromHost(given, limits);
  } catch (thrown) {
    return asErrorValue(thrown);
  }
}
