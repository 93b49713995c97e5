/** The picked scenario and the form's values. A folder holds the only copy of them, which every view shows. */
import type { Situation } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import { followNames, type NameKind, type Sighting } from './renames.js';

export interface ChosenInputs {
  readonly scenario?: string;
  /** What lies over the scenario or the samples, as the preview's form sets it. */
  readonly changes?: Situation;
}

/** How the names in a choice were last seen. */
export type Sightings = Readonly<Partial<Record<NameKind, Sighting>>>;

/** Gives a choice with the names that the calculator now has for its parts. It is the same object if none is renamed. */
export function followRenames(
  calculator: Calculator,
  choice: ChosenInputs,
  last: Sightings,
): { choice: ChosenInputs; sightings: Sightings } {
  const { scenario, changes } = choice;
  const cells = [...(changes?.rows?.values() ?? [])].flat().flatMap((row) => [...row.keys()]);
  const follow = (kind: NameKind, names: Iterable<string> = []): ReturnType<typeof followNames> =>
    followNames(calculator, kind, [...new Set(names)], last[kind]);
  const scenarios = follow('scenario', scenario === undefined ? [] : [scenario]);
  const inputs = follow('input', [...(changes?.inputs?.keys() ?? []), ...cells]);
  const subtables = follow('subtable', changes?.rows?.keys());
  const sightings = { scenario: scenarios.sighting, input: inputs.sighting, subtable: subtables.sighting };
  if (scenarios.renamed.size + inputs.renamed.size + subtables.renamed.size === 0) return { choice, sightings };

  const rekeyed = <T>(values: ReadonlyMap<string, T>): Map<string, T> =>
    new Map([...values].map(([name, value]) => [inputs.renamed.get(name) ?? name, value]));
  const rows = [...(changes?.rows ?? [])].map(
    ([name, list]) => [subtables.renamed.get(name) ?? name, list.map(rekeyed)] as const,
  );
  return {
    choice: {
      scenario: scenarios.renamed.get(scenario ?? '') ?? scenario,
      changes: changes && {
        ...(changes.inputs && { inputs: rekeyed(changes.inputs) }),
        ...(changes.rows && { rows: new Map(rows) }),
      },
    },
    sightings,
  };
}
