import type { Node } from 'jsonc-parser';
import type { Calculator } from '../../calculator/calculator.js';
import { readJson, type JsonPath } from '../../files/json.js';
import { addToSettings } from '../../settings/edit.js';
import { nodeAt, removing, reordering, replacing } from '../../settings/members.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { applyEdits, type Edit } from '../../syntax/lines.js';
import { Folder } from '../folder.js';

/** Thrown to give a change up. `formEdit` turns it into a value. */
export class Refused {
  constructor(
    readonly reason: string,
    readonly key?: string,
  ) {}
}

export function refuse(reason: string, key?: string): never {
  throw new Refused(reason, key);
}

/** A copy of a folder, on which a change is made step by step before any real file is touched. */
export class WorkingCopy {
  /** By file, each text that was written. */
  readonly written = new Map<string, string>();
  /** What the user must agree to first, and what they are told afterwards. */
  readonly consequences: string[] = [];
  readonly notes: string[] = [];
  private readonly copy = new Folder();
  private parsed: { readonly text: string; readonly root: Node | undefined } | undefined;

  constructor({ given }: Calculator) {
    this.copy.update(given);
  }

  get folder(): Folder {
    this.copy.update(this.written);
    return this.copy;
  }

  get calculator(): Calculator {
    return this.folder.calculator;
  }

  /** That of calculator.json. */
  get text(): string {
    return this.textOf(SETTINGS_FILE);
  }

  textOf(file: string): string {
    return this.written.get(file) ?? this.copy.textOf(file) ?? '';
  }

  nodeAt(path: JsonPath): Node | undefined {
    const { text } = this;
    if (this.parsed?.text !== text) this.parsed = { text, root: readJson(text).root };
    return nodeAt(this.parsed.root, path);
  }

  edit(edits: readonly Edit[], file = SETTINGS_FILE): void {
    if (edits.length > 0) this.written.set(file, applyEdits(this.textOf(file), edits));
  }

  /** Without a key, adds an item to a list. */
  add(path: JsonPath, json: string, key?: string): void {
    const edits = addToSettings(this.text, path, [{ key, json }]);
    this.edit('reason' in edits ? refuse(edits.reason) : edits);
  }

  /** Without a value, removes it. */
  set(path: JsonPath, json: string | undefined): void {
    const node = this.nodeAt(path);
    if (json === undefined) this.remove([path]);
    else if (node) this.edit([replacing(this.text, node, json)]);
    else this.add(path.slice(0, -1), json, String(path.at(-1)));
  }

  /** The paths are in the order of the text. Each round takes the last of each parent, so that the others still hold. */
  remove(paths: readonly JsonPath[]): void {
    for (let left = paths.filter((path) => this.nodeAt(path)); left.length > 0;) {
      const round = new Set(new Map(left.map((path) => [JSON.stringify(path.slice(0, -1)), path])).values());
      this.edit([...round].flatMap((path) => removing(this.text, this.nodeAt(path) as Node)));
      left = left.filter((path) => !round.has(path));
    }
  }

  reorder(path: JsonPath, order: readonly number[]): void {
    const parent = this.nodeAt(path);
    if (parent) this.edit(reordering(this.text, parent, order));
  }

  /** The keys of an object, or the indexes of a list. */
  keysAt(path: JsonPath): (string | number)[] {
    return keysOf(this.nodeAt(path));
  }

  /** The paths that exist of a pattern, in which undefined stands for any key or item. */
  matching(...pattern: (string | undefined)[]): JsonPath[] {
    return pattern.reduce<JsonPath[]>(
      (paths, step) =>
        paths
          .flatMap((path) => (step === undefined ? this.keysAt(path) : [step]).map((key) => [...path, key]))
          .filter((path) => this.nodeAt(path)),
      [[]],
    );
  }
}

export function keysOf(node: Node | undefined): (string | number)[] {
  return (node?.children ?? []).map((child, index) => (child.type === 'property' ? child.children?.[0]?.value : index));
}
