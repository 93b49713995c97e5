import { Calculator } from '../../calculator/calculator.js';
import { readJson } from '../../files/json.js';
import type { Refusal } from '../../settings/edit.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { Lines } from '../../syntax/lines.js';
import { printable } from '../../values/display.js';
import { firstFiles, type StoredFiles } from '../actions/declare.js';
import { settingsRefusal } from '../edits.js';
import type { Folder } from '../folder.js';
import { isForeign } from '../foreign.js';

interface StartingPoint {
  readonly calculator: Calculator;
  /** The files that are yet to be made for it. */
  readonly made: ReadonlyMap<string, string>;
}

/** The calculator that a change is made to. For a lone formula, it is the one that declares all its names. */
export function startingPoint(folder: Folder, stored: StoredFiles): StartingPoint | Refusal {
  const refusal = settingsRefusal(folder);
  if (refusal) return refusal;
  const { calculator } = folder;
  if (calculator.settings) {
    if (isForeign(folder)) return { reason: `The ${SETTINGS_FILE} in this folder seems to be another program's.` };
    const text = calculator.textOf(SETTINGS_FILE) ?? '';
    const [error] = readJson(text).errors;
    if (!error) return { calculator, made: new Map() };
    const line = new Lines(text).position(error.start).line + 1;
    return { reason: printable(`Mend the mistake on line ${line} of ${SETTINGS_FILE} first. ${error.message}`) };
  }
  const first = firstFiles(folder, '', stored);
  if ('reason' in first) return first;
  const made = new Map(first.files.map(({ file, edits }) => [file, edits.map(({ newText }) => newText).join('')]));
  return { calculator: new Calculator([...stored.unopened, ...calculator.given, ...made]), made };
}
