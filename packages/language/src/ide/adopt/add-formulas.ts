/** Adds pasted formulas to a calculator. None of its formulas or tables is replaced. */
import type { Content } from '../../calculator/calculator.js';
import type { Refusal } from '../../settings/edit.js';
import type { Folder } from '../folder.js';
import type { FormEdit } from '../form-editing/history.js';
import { startingPoint } from '../form-editing/starting-point.js';
import { importFormulas, type DialectQuestion } from './import-formulas.js';
import type { NewCalculator } from './new-calculator.js';

export interface AddingJob {
  readonly text: string;
  readonly dialect?: string;
  /** Of all files in the folder. */
  readonly names: readonly string[];
  /** The CSV files there that the calculator does not read yet. */
  readonly tables: readonly (readonly [file: string, content: Content | undefined])[];
}

export function addFormulas(
  folder: Folder,
  { text, dialect, names, tables }: AddingJob,
): (NewCalculator & { readonly edit: FormEdit }) | DialectQuestion | Refusal {
  const start = startingPoint(folder, { names, unopened: [] });
  if ('reason' in start) return start;
  const contents = new Map(tables);
  const stored = { names: [...names, ...folder.files], read: (file: string) => contents.get(file) };
  const added = importFormulas(text, dialect, { calculator: start.calculator, stored });
  if (!('files' in added)) return added;
  const files = Object.entries(added.files)
    .map(([file, after]) => ({ file, before: folder.textOf(file), after }))
    .filter(({ before, after }) => before !== after);
  return { ...added, edit: { title: 'Imported formulas', notes: [], files } };
}
