/** Puts the definitions into files: one for each output and each shared result, with the rest as intermediate results. */

import { nameNode } from '../../emit/build.js';
import { namesIn } from '../translate/coerce.js';
import { certainNames } from '../translate/loops.js';
import type { Definition } from './context.js';
import { helpersFor, sourceOf } from './source.js';

export interface Layout {
  /** The text of each formula, by its name. */
  readonly formulas: Map<string, string>;
  /** Every name that the files use. */
  readonly used: ReadonlySet<string>;
  /** For each name that depends on a cell that was not imported, that cell's name. */
  readonly waitsFor: ReadonlyMap<string, string>;
}

const CATCHERS = ['ISERROR', 'ISNA', 'IFNA'];
/** Past this many lines the rest go into another file, which keeps each far below the limit of source. */
const MOST_LINES = 2_000;

export function layOut(definitions: readonly Definition[], outputs: ReadonlySet<string>): Layout {
  const uses = new Map(definitions.map((definition) => [definition, namesIn(definition.expression)]));
  const users = new Map<string, { files: Set<string>; isCertain: boolean }>();
  const files = new Map<string, Definition[]>();
  for (const definition of definitions.toReversed()) {
    const { name, expression, canFail, isMissing } = definition;
    const use = users.get(name);
    if (!use && !outputs.has(name)) continue;
    const [only = name, other] = use?.files ?? [];
    // Every line of a file is worked out, so a result that can fail stands apart unless its error is the file's anyway.
    const standsApart = outputs.has(name) || other !== undefined || isMissing || (canFail && !use?.isCertain);
    const file = standsApart || (files.get(only)?.length ?? 0) >= MOST_LINES ? name : only;
    files
      .set(file, files.get(file) ?? [])
      .get(file)
      ?.push(definition);
    const certain = certainNames(expression);
    for (const used of uses.get(definition) ?? []) {
      const known = users.get(used) ?? { files: new Set<string>(), isCertain: false };
      users.set(used, { files: known.files.add(file), isCertain: known.isCertain || certain.has(used) });
    }
  }

  const waitsFor = new Map<string, string>();
  for (const [{ name, isMissing }, used] of uses) {
    const missing = isMissing ? name : [...used].map((other) => waitsFor.get(other)).find(Boolean);
    if (missing) waitsFor.set(name, missing);
  }

  const formulas = new Map<string, string>();
  for (const [file, reversed] of [...files].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const lines = reversed.toReversed();
    const used = new Set(lines.flatMap((line) => [...(uses.get(line) ?? [])]));
    const helpers = helpersFor(used);
    const missing = lines[0]?.isMissing ? undefined : waitsFor.get(file);
    const catches = [used, ...helpers.map(({ expression }) => namesIn(expression))].some((names) =>
      CATCHERS.some((name) => names.has(name)),
    );
    const comment = `This line keeps the formula from hiding that ${missing} was not imported.`;
    const guard = missing && catches ? [{ name: `Needs_${missing}`, expression: nameNode(missing), comment }] : [];
    formulas.set(file, sourceOf([...guard, ...helpers, ...lines]));
  }
  return { formulas, used: new Set([...users.keys(), ...outputs]), waitsFor };
}
