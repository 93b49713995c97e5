/** What the importer knows of one of Excel's functions. */

import type { Operation } from '../excel/tree.js';
import type { Scope, Value } from '../translate/scope.js';
import { derived, notNegative, NUMBER, varies, type Term } from '../translate/term.js';
import { called, filled } from '../translate/write.js';
import type { Axis } from '../workbook/book.js';

/**
 * What an argument is turned into. `words` may still be a number, and `value` is left as it is. `all` is a value or a
 * range whose every error counts, and `range` one that is searched. Of a `place`, only the position matters.
 */
export type Parameter = 'number' | 'date' | 'words' | 'text' | 'condition' | 'value' | 'all' | 'range' | 'place';

export interface Call {
  readonly scope: Scope;
  readonly node: Operation;
}

export interface Traits {
  /** From which argument on an error need not be the result. */
  readonly guardsFrom?: number;
  /** Its second argument is worked out where the first is true, and its third where that is false. */
  readonly branches?: boolean;
  /** Its ranges are worked out cell by cell, even outside an array formula. */
  readonly worksArrays?: boolean;
  /** An empty cell among its ranges gives what a 0 gives. */
  readonly emptyIsZero?: boolean;
  /** It chooses one of the arguments at these positions, by the others. */
  readonly isResult?: (index: number, count: number) => boolean;
  /** Any of its arguments may become its result as it is. */
  readonly passesOn?: boolean;
  /** A number and its digits as text are the same to it. */
  readonly ignoresKind?: boolean;
  /** It searches only the first column of its block, or across, the first row. */
  readonly searches?: Axis;
  readonly dependsOn?: 'clock' | 'chance';
  /** It tells #N/A from other errors. */
  readonly tellsMisses?: boolean;
}

export interface ExcelFunction extends Traits {
  readonly parameters: readonly Parameter[];
  /** How many of the last parameters can be repeated. */
  readonly repeats: number;
  readonly least: number;
  readonly most: number;
  write(args: readonly Value[], call: Call): Value;
}

export type Functions = Readonly<Record<string, ExcelFunction>>;

/** `takes` lists the parameters. `?` marks one that can be left out, and `…` those that can be repeated together. */
export function excel<Args extends readonly (Value | undefined)[]>(
  takes: string,
  write: (args: Args, call: Call) => Value,
  traits: Traits = {},
): ExcelFunction {
  const words = takes.split(' ').filter(Boolean);
  const repeats = words.filter((word) => word.endsWith('…')).length;
  return {
    ...traits,
    parameters: words.map((word) => word.replace(/[?…]+$/, '') as Parameter),
    repeats,
    least: words.filter((word) => !word.includes('?')).length,
    most: repeats > 0 ? Infinity : words.length,
    write: write as unknown as ExcelFunction['write'],
  };
}

export function parameterAt({ parameters, repeats }: ExcelFunction, index: number): Parameter {
  const start = parameters.length - repeats;
  return parameters[index < start ? index : start + ((index - start) % repeats)] ?? 'value';
}

export interface Outcome extends Traits {
  /** The kinds of its result: a number, if left out. */
  readonly gives?: number;
  /** The arguments for which it can fail, if not all. It is safe when they are known not to be 0. */
  readonly failsForZero?: readonly number[];
  /** Whether its result has over 15 digits: always, or never. If left out, when an argument has. */
  readonly isLong?: boolean;
  /** It is below 0 only if its first argument is. */
  readonly keepsSign?: boolean;
}

/**
 * A function that a pattern says, in which `a`, `b`, `c` are its arguments. Several patterns are for one more argument
 * each. A plain name is a function that takes the same arguments.
 */
export function as(takes: string, patterns: string | readonly string[], outcome: Outcome = {}): ExcelFunction {
  const { gives = NUMBER, failsForZero, isLong, keepsSign, ...traits } = outcome;
  const definition = excel(
    takes,
    (args: Term[]): Term => {
      const pattern = typeof patterns === 'string' ? patterns : (patterns[args.length - definition.least] as string);
      const expression = /^\w\w+$/.test(pattern) ? called(pattern, args) : filled(pattern, args);
      const risks = args.filter((arg, index) => !failsForZero || (failsForZero.includes(index) && !arg.isNonZero));
      const term = derived(expression, gives, args, risks.some(varies) ? risks : risks.slice(0, 1));
      return { ...term, isLong: isLong ?? term.isLong, least: keepsSign ? notNegative(args[0] as Term) : undefined };
    },
    traits,
  );
  return definition;
}

export const SAFE = { failsForZero: [] } as const;
