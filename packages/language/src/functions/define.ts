import type { Context } from '../values/context.js';
import type { Kind, Value } from '../values/value.js';
import type { AllReceived, Parameter, Repeating } from './parameters.js';
import type { Traits } from './traits.js';

/** Whether the vendor documents a function, it is believed to exist, the platform may well lack it, or no source names it. */
export type Status = 'documented' | 'believed' | 'extended' | 'unsourced';

/** Everything about one built-in: checks, completion, hover, the reference page and tests all derive from it. */
export interface Definition extends Traits {
  readonly summary: string;
  /** How it differs from spreadsheets. The hover shows this first. */
  readonly differs?: string;
  readonly notes?: string;
  /** At most one of them repeats; only optional ones may follow it. */
  readonly parameters: readonly (Parameter | Repeating)[];
  /** A kind only if every result that is no error has that kind. */
  readonly returns: Kind | 'any';
  /** A formula and its result, itself written as a formula or an error code. They run as tests. */
  readonly examples: readonly (readonly [formula: string, result: string])[];
  /** Left out, it is the status of the topic. */
  readonly status?: Status;

  readonly run: (...args: never[]) => Value;
}

export interface Builtin extends Definition {
  readonly name: string;
  readonly topic: string;
  readonly status: Status;
}

/** Declares a built-in. `run` receives each argument as its parameter reads it, and then the context. */
export function define<const P extends readonly (Parameter | Repeating)[]>(
  definition: Omit<Definition, 'parameters' | 'run'> & {
    readonly parameters: P;
    readonly run: (...args: [...AllReceived<P>, Context]) => Value;
  },
): Definition {
  return definition as unknown as Definition;
}

/** The same definitions, each with the trait `decimalOnly`. */
export function decimalOnly(definitions: Readonly<Record<string, Definition>>): Record<string, Definition> {
  return Object.fromEntries(Object.entries(definitions).map(([name, each]) => [name, { ...each, decimalOnly: true }]));
}

/** Names the definitions that a file exports, in order of name. An `_` in an export's name stands for a dot. */
export function topic(title: string, status: Status, definitions: Readonly<Record<string, Definition>>): Builtin[] {
  return Object.entries(definitions).map(([name, definition]) => ({
    ...definition,
    name: name.replaceAll('_', '.'),
    topic: title,
    status: definition.status ?? status,
  }));
}
