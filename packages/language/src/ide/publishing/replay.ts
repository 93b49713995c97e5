import { readJson } from '../../files/json.js';
import { jsonText } from '../../form/input-text.js';
import type { Folder } from '../folder.js';
import type { InputTexts } from '../preview/view.js';

/**
 * A finding's inputs, with what else it takes to get its result. The search fills in new rows, but given columns lie over
 * the sample rows. So the values that those have saved in a formula's column are emptied.
 */
export function inputsToReplay({ calculator }: Folder, inputs: InputTexts): InputTexts {
  const emptied = [...(calculator.settings?.subtables.values() ?? [])].flatMap(({ columns, rows }) => {
    const given = Object.entries(inputs).find(([name]) => columns.has(name));
    const cells = given && readJson(given[1]).data;
    if (!Array.isArray(cells)) return [];
    return [...columns.keys()]
      .filter((name) => calculator.formula(name) && rows.slice(0, cells.length).some((row) => row.has(name)))
      .map((name) => [name, jsonText(cells.map(() => null))] as const);
  });
  return { ...inputs, ...Object.fromEntries(emptied) };
}
