/** Versions that stay the same while an answer does, so that a host can skip asking for it. */

import { diagnosticsFromOtherFiles } from '../calculator/diagnostics.js';
import { fingerprintOf } from './fingerprint.js';
import type { Folder, FolderFile } from './folder.js';
import { isForeign } from './foreign.js';

const numbers = new WeakMap<object, number>();
let last = 0;

/** The engine replaces an object whenever what it stands for changes. */
function versionOf(part: object): number {
  if (!numbers.has(part)) numbers.set(part, ++last);
  return numbers.get(part) as number;
}

export function diagnosticsVersion({ folder, file }: FolderFile): string {
  const { calculator } = folder;
  // The conditions are made anew for every change that bears on calculator.json or a table, which most edits do not.
  const made = calculator.formulaIn(file) ?? calculator.conditions;
  const others = JSON.stringify(diagnosticsFromOtherFiles(calculator, file));
  return [made, folder.calculation, folder.findings].map(versionOf).join() + others;
}

/** Of the inputs that the values are shown for, and the time on the clock. */
export function inputsVersion({ calculation }: Folder): number {
  return versionOf(calculation);
}

/** Of all that any answer about the folder rests on. */
export function folderVersion(folder: Folder): string {
  return [folder.version, inputsVersion(folder), versionOf(folder.findings)].join();
}

/** The calculator makes a new list of formulas whenever it declares its names anew. */
export function namesVersion({ calculator }: Folder): number {
  return versionOf(calculator.formulaFiles);
}

const fingerprints = new WeakMap<Folder, { readonly version: number; readonly fingerprint: string }>();

/** Unlike the versions, it stays the same through a restart, and comes back when an edit is undone. */
export function fingerprintOfFiles(folder: Folder): string {
  const known = fingerprints.get(folder);
  if (known?.version === folder.version) return known.fingerprint;
  const fingerprint = fingerprintOf(JSON.stringify(folder.files.map((file) => [file, folder.textOf(file)])));
  fingerprints.set(folder, { version: folder.version, fingerprint });
  return fingerprint;
}

/** None without a calculator.json. */
export function settingsVersion(folder: Folder): number | undefined {
  const { settings } = folder.calculator;
  return settings && !isForeign(folder) ? versionOf(settings) : undefined;
}
