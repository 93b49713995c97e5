/** A folder as plain data, and its mirror in another thread. */
import type { Situation } from '../../calculator/calculation.js';
import type { Content } from '../../calculator/calculator.js';
import { packed, unpacked, type Packed } from '../../values/packed.js';
import type { Result, Value } from '../../values/value.js';
import { Folder, type FolderOptions } from '../folder.js';
import type { FileId } from '../preview/view.js';
import type { FindingsByFile } from '../publishing/standing.js';
import { folderVersion, inputsVersion } from '../versions.js';

type PackedMap = ReadonlyMap<string, Packed>;

export interface Snapshot {
  readonly options: FolderOptions & { readonly id: string };
  readonly contents: ReadonlyMap<string, Content>;
  readonly published: ReadonlyMap<string, Content> | undefined;
  readonly publishedDamage: string | undefined;
  readonly ids: ReadonlyMap<string, FileId>;
  readonly findings: FindingsByFile;
  /** While it stays the same, a mirror keeps the values of the formulas that no edit has touched. */
  readonly inputsVersion: number;
  readonly scenario: string | undefined;
  readonly changes: { readonly inputs?: PackedMap; readonly rows?: ReadonlyMap<string, PackedMap[]> } | undefined;
}

const latest = new WeakMap<Folder, { readonly version: string; readonly snapshot: Snapshot }>();

/** It is the same object for as long as the folder is unchanged. */
export function snapshotOf(folder: Folder): Snapshot {
  const [known, version] = [latest.get(folder), folderVersion(folder)];
  if (known?.version === version) return known.snapshot;
  const { id, name, buffer, calculator, findings, choice } = folder;
  const pack = (values: ReadonlyMap<string, Result>): PackedMap => mapped(values, packed);
  const snapshot: Snapshot = {
    options: { id, name, buffer },
    contents: new Map(calculator.given),
    published: folder.published && new Map(folder.published.calculator.given),
    publishedDamage: folder.publishedDamage,
    ids: new Map(folder.files.map((file) => [file, folder.idOf(file)])),
    findings,
    inputsVersion: inputsVersion(folder),
    scenario: choice.scenario,
    changes: choice.changes && {
      inputs: choice.changes.inputs && pack(choice.changes.inputs),
      rows: choice.changes.rows && mapped(choice.changes.rows, (rows) => rows.map(pack)),
    },
  };
  latest.set(folder, { version, snapshot });
  return snapshot;
}

export class Mirror extends Folder {
  private mirrored: Snapshot | undefined;

  override idOf(file: string): FileId {
    return this.mirrored?.ids.get(file) ?? file;
  }

  take(snapshot: Snapshot): void {
    const { contents, scenario, changes } = snapshot;
    fill(this, contents);
    const published = snapshot.published && fill(this.published ?? new Folder(), snapshot.published);
    this.takePublished(published, snapshot.publishedDamage);
    this.findings = snapshot.findings;
    if (snapshot.inputsVersion !== this.mirrored?.inputsVersion)
      this.choice = { scenario, changes: changes && situationFrom(changes) };
    this.mirrored = snapshot;
  }
}

function fill(folder: Folder, contents: Snapshot['contents']): Folder {
  const gone = folder.files.filter((file) => !contents.has(file));
  folder.update([...gone.map((file) => [file, undefined] as const), ...contents]);
  return folder;
}

function situationFrom({ inputs, rows }: NonNullable<Snapshot['changes']>): Situation {
  const cells = (row: PackedMap): Map<string, Value> => mapped(row, (cell) => unpacked(cell) as Value);
  return {
    ...(inputs && { inputs: mapped(inputs, unpacked) }),
    ...(rows && { rows: mapped(rows, (list) => list.map(cells)) }),
  };
}

function mapped<From, To>(map: ReadonlyMap<string, From>, change: (value: From) => To): Map<string, To> {
  return new Map([...map].map(([key, value]) => [key, change(value)]));
}
