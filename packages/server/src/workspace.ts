import { formulaNameOf } from '@formulascript/language/calculator/calculator.js';
import { dialectNamed, dialectOfFile } from '@formulascript/language/dialects/index.js';
import type { Formula } from '@formulascript/language/formula/formula.js';
import { SETTINGS_FILE } from '@formulascript/language/settings/schema.js';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Files } from './files.js';
import { Folder } from './folder.js';
import { normalUri, splitUri } from './uris.js';

/** A file that the server knows, as it is after every change so far. */
export interface Located {
  readonly folder: Folder;
  readonly file: string;
}

export interface Source extends Located {
  readonly formula: Formula;
}

/** All the state of the server. Changes only mark a folder; it is brought up to date once they pause, or on request. */
export class Workspace {
  readonly folders = new Map<string, Folder>();
  private readonly documents = new Map<string, TextDocument>();
  private readonly touched = new Set<Folder>();
  private readonly listeners: ((folder: Folder) => void)[] = [];
  private syncing: Promise<void> = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly files: Files,
    private readonly logFailure: (error: unknown) => void,
  ) {}

  /** The listener hears of a folder after each batch of changes to it, and once more when it is dropped. */
  onChange(listener: (folder: Folder) => void): void {
    this.listeners.push(listener);
  }

  /** The folder and path of a file, once the workspace is up to date. A table may lie in a subfolder. */
  async locate(uri: string): Promise<Located | undefined> {
    await this.settle();
    const normal = normalUri(uri);
    const found = this.holders(normal).filter(({ folder, file }) => folder.calculator.textOf(file) !== undefined);
    return found.find(({ folder }) => folder.buffer) ?? found.sort((a, b) => a.file.length - b.file.length)[0];
  }

  async source(uri: string): Promise<Source | undefined> {
    const located = await this.locate(uri);
    const formula = located?.folder.calculator.formulaIn(located.file);
    return located && formula && { ...located, formula };
  }

  /** Resolves when every change so far has been taken in. */
  settle(): Promise<void> {
    clearTimeout(this.timer);
    if (this.touched.size > 0) this.syncing = this.syncing.then(() => this.syncTouched());
    return this.syncing;
  }

  touch(folder: Folder): void {
    this.touched.add(folder);
    // A burst of edits keeps putting this off, so only the last is worked out.
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.settle());
  }

  /** Starts following a folder, if it is not followed yet. */
  follow(uri: string, buffer?: string): Folder {
    const known = this.folders.get(uri);
    if (known) return known;
    const folder = new Folder(uri, this.files, buffer);
    this.folders.set(uri, folder);
    for (const [key, document] of this.documents) {
      const file = pathIn(folder, key);
      if (file !== undefined) folder.open.set(file, document);
    }
    this.touch(folder);
    return folder;
  }

  /** Takes a document that was opened or edited. */
  edited(document: TextDocument): void {
    const uri = normalUri(document.uri);
    if (!this.documents.has(uri)) {
      const { folder, file } = splitUri(uri);
      const dialect = dialectNamed(document.languageId) ?? dialectOfFile(file);
      // A URI with a query or a fragment, such as that of an older revision, lies in no folder.
      const alone = /^untitled:|[?#]/.test(uri) || dialect !== dialectOfFile(file);
      if (dialect && alone) this.follow(uri, `result${dialect.extension}`);
      else if (dialect || (file === SETTINGS_FILE && !uri.startsWith('untitled:'))) this.follow(folder);
    }
    this.documents.set(uri, document);
    for (const { folder, file } of this.holders(uri)) {
      if (folder.buffer === undefined && this.folders.has(uri)) continue;
      folder.open.set(file, document);
      if (concerns(folder, file)) this.touch(folder);
    }
  }

  closed(uri: string): void {
    const normal = normalUri(uri);
    this.documents.delete(normal);
    for (const { folder, file } of this.holders(normal)) folder.open.delete(file);
    this.changedOnDisk(normal);
  }

  /** Takes a file or a whole folder that was made, changed or deleted. */
  changedOnDisk(uri: string): void {
    const normal = normalUri(uri);
    for (const { folder, file } of this.holders(normal)) {
      if (!concerns(folder, file)) continue;
      for (const each of [file, ...tablesAt(folder, file)]) folder.forget(each);
      this.touch(folder);
    }
    const below = normal.endsWith('/') ? normal : `${normal}/`;
    for (const folder of this.folders.values()) {
      if (!folder.uri.startsWith(below)) continue;
      folder.forget();
      this.touch(folder);
    }
  }

  private holders(uri: string): Located[] {
    const found: Located[] = [];
    for (const folder of this.folders.values()) {
      const file = pathIn(folder, uri);
      if (file !== undefined) found.push({ folder, file });
    }
    return found;
  }

  private async syncTouched(): Promise<void> {
    for (const folder of [...this.touched]) {
      this.touched.delete(folder);
      await folder.sync().catch(this.logFailure);
      if (folder.calculator.files.length === 0 && !this.touched.has(folder)) this.folders.delete(folder.uri);
      for (const listener of this.listeners) {
        try {
          listener(folder);
        } catch (error) {
          this.logFailure(error);
        }
      }
    }
  }
}

function pathIn(folder: Folder, uri: string): string | undefined {
  if (folder.buffer) return uri === folder.uri ? folder.buffer : undefined;
  return uri.startsWith(folder.uri) ? decodeURIComponent(uri.slice(folder.uri.length)) : undefined;
}

function concerns(folder: Folder, file: string): boolean {
  return file === SETTINGS_FILE || formulaNameOf(file) !== undefined || tablesAt(folder, file).length > 0;
}

/** The tables at or below a path. On Windows and macOS, calculator.json may spell one in another case than the disk. */
function tablesAt({ calculator }: Folder, path: string): string[] {
  return calculator.tableFiles.filter((table) => `${table}/`.toLowerCase().startsWith(`${path}/`.toLowerCase()));
}
