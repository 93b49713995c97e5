/** All that was edited between two versions. */
import type { Calculator } from '../../../calculator/calculator.js';
import { SETTINGS_FILE } from '../../../settings/schema.js';
import { printable } from '../../../values/display.js';
import type { VersionSearch } from '../diff.js';
import type { Edited } from './edit.js';
import { formEdits } from './form.js';
import { formulaEdits } from './formulas.js';
import { tableEdits } from './tables.js';

export function editsBetween({ versions, isAlike, inTables }: VersionSearch): Edited[] {
  const { old, present, form } = versions;
  const renamed = (name: string): string => form.aliases.get(name) ?? name;
  const formulas = [...new Set([...present.graph.order, ...old.graph.order])].flatMap((name): Edited[] => {
    const [before, after] = [old.formula(name), present.formula(name)];
    const file = present.formulaFiles.get(name) ?? old.formulaFiles.get(name) ?? '';
    if (before && after) return isAlike(name) ? [] : formulaEdits(before, after, file, renamed);
    return [
      {
        file,
        ...(after && { offset: 0 }),
        description: `The formula ${printable(name)} is ${after ? 'new' : 'gone'}.`,
      },
    ];
  });
  return [...formulas, ...inTables, ...formEdits(versions)];
}

export function editsInTables(old: Calculator, present: Calculator): Edited[] {
  const fileOf = ({ settings }: Calculator, name: string): string | undefined => settings?.tables.get(name);
  const optionsOf = ({ settings }: Calculator, name: string): string =>
    JSON.stringify(settings?.tableOptions.get(name));
  const names = new Set([present, old].flatMap(({ settings }) => [...(settings?.tables.keys() ?? [])]));
  return [...names].flatMap((name): Edited[] => {
    const [before, after] = [old.table(name), present.table(name)];
    const file = fileOf(present, name) ?? fileOf(old, name) ?? SETTINGS_FILE;
    if (before && after)
      return tableEdits(before, after, name, file, optionsOf(old, name) === optionsOf(present, name));
    return before || after ? [{ file, description: `The table ${printable(name)} is ${after ? 'new' : 'gone'}.` }] : [];
  });
}
