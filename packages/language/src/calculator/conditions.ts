/** The formulas that stand inside calculator.json. */
import type { Surroundings } from '../analysis/surroundings.js';
import { jsonString, type JsonString } from '../files/json-string.js';
import { locate, type JsonPath } from '../files/json.js';
import type { Dialect } from '../formula/dialect.js';
import { Formula } from '../formula/formula.js';
import { itemsOf } from '../settings/conform.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import type { Settings } from '../settings/settings.js';

export interface Condition {
  readonly formula: Formula;
  /** Where its text stands. */
  readonly path: JsonPath;
  readonly source: JsonString;
}

export interface Requirement extends Condition {
  /** What a visitor is told when it is not met. */
  readonly message: string;
}

export interface Conditions {
  /** What the inputs must meet together. */
  readonly requires: readonly Requirement[];
  /** By formula, where its promises hold. */
  readonly when: ReadonlyMap<string, Condition>;
  /** Those of both kinds. */
  readonly all: readonly Condition[];
}

/** `file` is the text of calculator.json. `dialectOf` gives the dialect of a formula, or else of the calculator. */
export function conditionsOf(
  file: string,
  settings: Settings | undefined,
  surroundings: Surroundings,
  dialectOf: (formula?: string) => Dialect,
): Conditions {
  const read = (text: string, dialect: Dialect, ...path: JsonPath): Condition => ({
    formula: new Formula(dialect.parse(text), dialect, surroundings, SETTINGS_FILE),
    path,
    source: jsonString(file, locate(settings?.root, path)),
  });
  const requires = itemsOf(settings?.data.requires).map(([{ condition, message }, index]) => ({
    ...read(condition, dialectOf(), 'requires', index, 'condition'),
    message: message?.trim() ? message : `The inputs must meet ${condition}.`,
  }));
  const when = new Map(
    [...(settings?.outputs ?? [])].flatMap(([name, { when }]) =>
      when === undefined ? [] : [[name, read(when, dialectOf(name), 'outputs', name, 'when')] as const],
    ),
  );
  return { requires, when, all: [...requires, ...when.values()] };
}
