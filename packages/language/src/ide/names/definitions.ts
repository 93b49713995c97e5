import { locate } from '../../files/json.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import type { FileSpan } from '../../syntax/lines.js';
import { positionOf } from '../../types/parts.js';
import type { Folder, FolderFile } from '../folder.js';
import { mentionsIn, type Target } from './mentions.js';
import { declarationsOf, ownedAs } from './search.js';

/** Where a target gets its value. */
export function definitionOf(at: FolderFile, target: Target): FileSpan | undefined {
  const { folder, file } = at;
  const { calculator } = folder;
  if (typeof target !== 'string') {
    const declaration = mentionsIn(calculator, file).find((mention) => mention.declares && mention.target === target);
    return declaration && { file, start: declaration.start, end: declaration.end };
  }
  const { owner, part } = ownedAs(at, target);
  return (
    definingFile(folder, target) ??
    headerCell(folder, owner, positionOf(part)) ??
    option(folder, owner, positionOf(part)) ??
    declarationsOf(folder, owner)[0]
  );
}

/** The file whose result a name is. An input or a table of its name wins over it. */
export function definingFile({ calculator }: Folder, name: string): FileSpan | undefined {
  const file = calculator.formulaFiles.get(name);
  return file !== undefined && calculator.lookup(name)?.role === 'formula' ? { file, start: 0, end: 0 } : undefined;
}

/** A table as a whole is found at its first header. */
function headerCell({ calculator }: Folder, name: string, position = 0): FileSpan | undefined {
  const file = calculator.lookup(name)?.role === 'table' ? calculator.settings?.tables.get(name) : undefined;
  const table = calculator.table(name);
  if (file === undefined || !table) return undefined;
  return { file, ...(table.headerSpans[position] ?? { start: 0, end: 0 }) };
}

/** The label of the option that `QA_OB` or `QA_IB` stands for. */
function option(
  { calculator: { settings } }: Folder,
  input: string,
  position: number | undefined,
): FileSpan | undefined {
  const label = settings?.inputs.get(input)?.options[position ?? -1]?.label;
  if (label === undefined) return undefined;
  const index = settings?.data.inputs?.[input]?.options?.findIndex((each) => each?.label === label) ?? 0;
  const { start, end } = locate(settings?.root, ['inputs', input, 'options', index, 'label']);
  return { file: SETTINGS_FILE, start: start + 1, end: end - 1 };
}
