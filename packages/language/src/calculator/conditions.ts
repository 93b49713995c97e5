/** The formulas that stand inside calculator.json. */
import type { Surroundings } from '../analysis/surroundings.js';
import type { JsonPath } from '../files/json.js';
import type { Dialect } from '../formula/dialect.js';
import { Formula } from '../formula/formula.js';
import { itemsOf } from '../settings/conform.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import type { Settings } from '../settings/settings.js';

export interface Condition {
  readonly formula: Formula;
  /** Where its text stands. */
  readonly path: JsonPath;
}

export interface Conditions {
  /** What the inputs must meet together, each with what a visitor is told. */
  readonly requires: readonly (Condition & { readonly message: string })[];
  /** By formula, where its promises hold. */
  readonly when: ReadonlyMap<string, Condition>;
}

/** `dialectOf` gives the dialect of a formula, and without a name that of the calculator. */
export function conditionsOf(
  settings: Settings | undefined,
  surroundings: Surroundings,
  dialectOf: (formula?: string) => Dialect,
): Conditions {
  const read = (text: string, dialect: Dialect, ...path: JsonPath): Condition => ({
    formula: new Formula(dialect.parse(text), dialect, surroundings, SETTINGS_FILE),
    path,
  });
  return {
    requires: itemsOf(settings?.data.requires).map(([{ condition, message }, index]) => ({
      ...read(condition, dialectOf(), 'requires', index, 'condition'),
      message: message ?? `The inputs must meet ${condition}.`,
    })),
    when: new Map(
      [...(settings?.outputs ?? [])].flatMap(([name, { when }]) =>
        when === undefined ? [] : [[name, read(when, dialectOf(name), 'outputs', name, 'when')] as const],
      ),
    ),
  };
}
