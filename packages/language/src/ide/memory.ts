/** What a folder holds that is in no file, as JSON for its host to keep over a restart. */
import { SETTINGS_FILE } from '../settings/schema.js';
import { isError, type Result, type Value } from '../values/value.js';
import { fingerprintOf } from './fingerprint.js';
import type { Folder } from './folder.js';
import { readText, writeText } from './preview/texts.js';
import type { InputTexts } from './preview/view.js';
import type { LastCheck } from './publishing/standing.js';
import type { Sightings } from './scenarios/chosen.js';

export interface FolderMemory {
  readonly scenario?: string;
  /** They are written without regard to their inputs' types, which may be others by the time that they are read. */
  readonly changes?: {
    readonly inputs: InputTexts;
    readonly rows?: Readonly<Record<string, readonly InputTexts[]>>;
  };
  readonly sightings: Sightings;
  readonly check?: LastCheck;
  /** A file by which the folder is recognised after it has moved. */
  readonly landmark?: { readonly file: string; readonly fingerprint: string };
  /** Folders that look the same, but that the host has seen while this one was still there. */
  readonly copies?: readonly string[];
}

const fingerprints = new WeakMap<object, string>();

function fingerprintOfFile({ calculator }: Folder, file: string): string | undefined {
  const read = file === SETTINGS_FILE ? calculator.settings : calculator.formulaIn(file);
  if (read && !fingerprints.has(read)) fingerprints.set(read, fingerprintOf(calculator.textOf(file) ?? ''));
  return read && fingerprints.get(read);
}

function written(values: ReadonlyMap<string, Result> = new Map()): InputTexts {
  return Object.fromEntries(
    [...values].flatMap(([name, value]) => (isError(value) ? [] : [[name, writeText(undefined, value)]])),
  );
}

function read(texts: InputTexts): Map<string, Value> {
  return new Map(
    Object.entries(texts).map(([name, text]) => {
      const value = readText(undefined, text);
      return [name, isError(value) ? text : value];
    }),
  );
}

/** Nothing for a folder that shows its samples and has no findings. `before` is the memory that this one replaces. */
export function memoryOf(folder: Folder, before?: FolderMemory): FolderMemory | undefined {
  const { choice, sightings, lastCheck: check } = folder;
  const { scenario, changes } = choice;
  if (scenario === undefined && !changes && !check) return undefined;
  const rows = changes?.rows && Object.fromEntries([...changes.rows].map(([name, list]) => [name, list.map(written)]));
  // A calculator that is being moved loses its files one by one.
  const isCalculator = folder.hasSettings || before?.landmark?.file === SETTINGS_FILE;
  const file = isCalculator ? SETTINGS_FILE : (folder.files[0] ?? '');
  const fingerprint = fingerprintOfFile(folder, file);
  const landmark = fingerprint === undefined ? before?.landmark : { file, fingerprint };
  return {
    scenario,
    changes: changes && { inputs: written(changes.inputs), rows },
    sightings,
    check,
    landmark,
    copies: before?.copies,
  };
}

/** Findings show only while the files are those that they were found in, which may be now, later or never. */
export function recall(folder: Folder, { scenario, changes, sightings, check }: FolderMemory): void {
  const rows = changes?.rows && new Map(Object.entries(changes.rows).map(([name, list]) => [name, list.map(read)]));
  folder.sightings = sightings;
  folder.choice = { scenario, changes: changes && { inputs: read(changes.inputs), ...(rows && { rows }) } };
  folder.lastCheck = check;
}

/** Whether a folder may be the one that a memory is of, in another place. */
export function resembles(folder: Folder, { landmark, copies }: FolderMemory): boolean {
  if (copies?.includes(folder.id)) return false;
  return landmark !== undefined && !folder.buffer && fingerprintOfFile(folder, landmark.file) === landmark.fingerprint;
}
