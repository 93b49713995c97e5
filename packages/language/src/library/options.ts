import type { Situation } from '../calculator/calculation.js';
import type { Plan } from '../calculator/plan.js';
import type { Arithmetic } from '../values/arithmetic.js';
import type { Environment } from '../values/context.js';
import { DateValue } from '../values/date.js';
import { asErrorValue, ErrorValue, fail } from '../values/error.js';
import { fromHost, type HostValue } from '../values/host.js';
import { LIMITS, lowerLimits, type Limits } from '../values/limits.js';
import type { Result, Value } from '../values/value.js';

export type Inputs = Readonly<Record<string, HostValue>>;

export interface EvaluateOptions {
  /** The clock, read in UTC. Without it, "today" is the machine's. */
  readonly now?: Date;
  /** Picks the series that the random functions give. */
  readonly seed?: number;
  /** Lower limits than the usual ones. */
  readonly limits?: Partial<Limits>;
  /** With `float`, it calculates in binary floats, as the platforms may. It is `decimal` if left out. */
  readonly arithmetic?: Arithmetic;
  /** The formula's previously saved value. */
  readonly previous?: HostValue;
}

export interface CalculatorOptions extends Omit<EvaluateOptions, 'previous'> {
  /** The previously saved values, by formula. */
  readonly previous?: Inputs;
  /** By subtable, the rows that replace its samples. A column can also be given among the inputs, as an array. */
  readonly rows?: Readonly<Record<string, readonly Inputs[]>>;
}

export type EvaluationSettings = Pick<Environment, 'now' | 'seed' | 'limits' | 'previous' | 'arithmetic'>;

/** Fails, with an error value, on an option that is no valid value. */
export function readOptions(options: EvaluateOptions): EvaluationSettings {
  const { now, seed, limits, arithmetic } = readSharedOptions(options);
  const { previous } = options;
  return { now, seed, limits, arithmetic, previous: previous === undefined ? undefined : readValue(previous) };
}

/** The options that a formula and a calculator have in common. */
function readSharedOptions({ now, seed, limits, arithmetic }: Omit<EvaluateOptions, 'previous'>): EvaluationSettings {
  if (arithmetic !== undefined && arithmetic !== 'decimal' && arithmetic !== 'float')
    fail('#VALUE!', 'The option arithmetic must be "decimal" or "float".');
  return {
    arithmetic,
    now: now ? new DateValue(now.getTime()) : undefined,
    seed,
    limits: limits ? lowerLimits(limits) : undefined,
  };
}

/** An input as the program gave it. Only its own keys count, so that `constructor` is no input. */
export function readInput(inputs: Inputs, name: string, limits: Limits = LIMITS): Result | undefined {
  try {
    const given = Object.hasOwn(inputs, name) ? inputs[name] : undefined;
    return given === undefined ? undefined : fromHost(given, limits);
  } catch (thrown) {
    return unreadable(name, thrown);
  }
}

function unreadable(name: string, thrown: unknown): ErrorValue {
  if (thrown instanceof ErrorValue || thrown instanceof RangeError) return asErrorValue(thrown);
  return new ErrorValue('#ERROR!', whyUnreadable(name, thrown));
}

/**
 * One filling-in of a calculator. Fails on an option that is no valid value; such an input becomes an error value.
 * With `places`, the inputs that have one go there.
 */
export function readSituation(inputs: Inputs, options: CalculatorOptions = {}, places?: Plan['places']): Situation {
  const { previous, rows } = options;
  const { now, seed, limits, arithmetic } = readSharedOptions(options);
  if (inputs === null) fail('#ERROR!', 'The inputs must be an object with a value for each name, but they are null.');
  const placed = places && new Array<Result | undefined>(places.size);
  let others: Map<string, Result> | undefined;
  // In a `for…in`, the JavaScript engine finds each key without a search.
  for (const name in inputs) {
    if (!Object.prototype.hasOwnProperty.call(inputs, name)) continue;
    let value: Result;
    try {
      const given = inputs[name];
      if (given === undefined) continue;
      value = fromHost(given, limits ?? LIMITS);
    } catch (thrown) {
      value = unreadable(name, thrown);
    }
    const place = places?.get(name);
    if (placed && place !== undefined) placed[place] = value;
    else (others ??= new Map()).set(name, value);
  }
  return {
    inputs: others,
    placed,
    previous: previous === undefined ? undefined : mapOf(previous, readValue),
    rows: rows === undefined ? undefined : mapOf(rows, (list) => list.map((row) => mapOf(row, readValue))),
    now,
    seed,
    limits,
    arithmetic,
  };
}

const readValue = (given: HostValue): Value => fromHost(given, LIMITS);

function mapOf<From, To>(given: Readonly<Record<string, From>>, read: (each: From) => To): Map<string, To> {
  const map = new Map<string, To>();
  for (const name of Object.keys(given)) map.set(name, read(given[name] as From));
  return map;
}

/** A program's getter may throw anything, even something that throws when it is looked at. */
export function whyUnreadable(subject: string, thrown: unknown): string {
  try {
    if (thrown instanceof ErrorValue || thrown instanceof Error) return `${subject} cannot be read: ${thrown.message}`;
  } catch {
    // There is no more to tell than below.
  }
  return `${subject} cannot be read.`;
}
