import { fileTypeNamed, fileTypeOf, formulaNameOf, SETTINGS_FILE, type FolderFile } from '@formulascript/language/ide';
import { isPublishedPath } from '@formulascript/language/published';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Files } from './files.js';
import { EditorFolder } from './folder.js';
import { normalUri, splitUri } from './uris.js';

/** A file that the server knows, as it is after every change so far. */
export interface EditorFile extends FolderFile {
  readonly folder: EditorFolder;
}

/** All the state of the server. Changes only mark a folder; it is brought up to date once they pause, or on request. */
export class Workspace {
  readonly folders = new Map<string, EditorFolder>();
  private readonly documents = new Map<string, TextDocument>();
  private readonly roots = new Set<string>();
  /** Each with the files to read again, where undefined stands for all. */
  private readonly touched = new Map<EditorFolder, (string | undefined)[]>();
  /** These lie outside the roots, and are dropped once none of their files is open. */
  private readonly released = new WeakSet<EditorFolder>();
  private readonly listeners: ((folder: EditorFolder) => void)[] = [];
  private syncing: Promise<void> = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly files: Files,
    private readonly logFailure: (error: unknown) => void,
  ) {}

  /** The listener hears of a folder after each batch of changes to it, and once more when it is dropped. */
  onChange(listener: (folder: EditorFolder) => void): void {
    this.listeners.push(listener);
  }

  /** The folder and path of a file, once the workspace is up to date. A table may lie in a subfolder. */
  async locate(uri: string): Promise<EditorFile | undefined> {
    await this.settle();
    const normal = normalUri(uri);
    const found = this.holders(normal).filter(({ folder, file }) => folder.textOf(file) !== undefined);
    return found.find(({ folder }) => folder.buffer) ?? found.sort((a, b) => a.file.length - b.file.length)[0];
  }

  /** Resolves when every change so far has been taken in. */
  settle(): Promise<void> {
    clearTimeout(this.timer);
    if (this.touched.size > 0) this.syncing = this.syncing.then(() => this.syncTouched());
    return this.syncing;
  }

  touch(folder: EditorFolder, ...changed: (string | undefined)[]): void {
    if (!this.touched.has(folder)) this.touched.set(folder, []);
    this.touched.get(folder)?.push(...changed);
    // A burst of edits keeps putting this off, so only the last is worked out.
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.settle());
  }

  addRoot(root: string): void {
    this.roots.add(root);
  }

  removeRoot(root: string): void {
    this.roots.delete(root);
    for (const folder of this.folders.values()) if (folder.uri.startsWith(root)) this.release(folder);
  }

  /** Whether a folder lies in one of those that the editor has open. */
  isInside(uri: string): boolean {
    return [...this.roots].some((root) => uri.startsWith(root));
  }

  /** Takes a calculator that was found on disk. The news may come after its root was removed. */
  discovered(uri: string): void {
    if (this.isInside(uri) && !isPublishedPath(uri)) this.follow(uri);
  }

  /** Tells the listeners that more is known of a folder whose files are as they were. */
  async announce(folder: EditorFolder): Promise<void> {
    await this.settle();
    if (this.folders.get(folder.uri) === folder) this.tellIfCurrent(folder);
  }

  /** Starts following a folder, if it is not followed yet. */
  follow(uri: string, buffer?: string): EditorFolder {
    const known = this.folders.get(uri);
    if (known) return known;
    const folder = new EditorFolder(uri, this.files, buffer);
    this.folders.set(uri, folder);
    for (const [key, document] of this.documents) {
      const file = pathIn(folder, key);
      if (file !== undefined && (buffer || !this.folders.has(key))) folder.open.set(file, document);
    }
    this.touch(folder);
    return folder;
  }

  /** Takes a document that was opened or edited. */
  edited(document: TextDocument): void {
    const uri = normalUri(document.uri);
    // The published copy is no calculator of its own.
    if (isPublishedPath(uri)) return;
    if (!this.documents.has(uri)) {
      const { folder, file } = splitUri(uri);
      const type = fileTypeNamed(document.languageId) ?? fileTypeOf(file);
      // A URI with a query or a fragment, such as that of an older revision, lies in no folder.
      const alone = /^untitled:|[?#]/.test(uri) || type !== fileTypeOf(file);
      if (type && alone) this.follow(uri, `result${type.extension}`);
      else if (type || (file === SETTINGS_FILE && !uri.startsWith('untitled:'))) this.follow(folder);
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
    for (const { folder, file } of this.holders(normal)) {
      folder.open.delete(file);
      // To change a document's language, an editor closes it and opens it again at once.
      if (folder.buffer) this.drop(folder);
      else this.release(folder);
    }
    this.changedOnDisk(normal);
  }

  /** Takes a file or a whole folder that was made, changed or deleted. */
  changedOnDisk(uri: string): void {
    const normal = normalUri(uri);
    for (const { folder, file } of this.holders(normal)) {
      if (concerns(folder, file)) this.touch(folder, file, ...tablesAt(folder, file));
    }
    const below = normal.endsWith('/') ? normal : `${normal}/`;
    for (const folder of this.folders.values()) if (folder.uri.startsWith(below)) this.touch(folder, undefined);
  }

  private drop(folder: EditorFolder): void {
    folder.update(folder.files.map((file) => [file, undefined]));
    this.folders.delete(folder.uri);
    this.tell(folder);
  }

  private release(folder: EditorFolder): void {
    if (this.isInside(folder.uri)) return;
    this.released.add(folder);
    this.touch(folder);
  }

  private isUnwanted(folder: EditorFolder): boolean {
    if (!this.released.has(folder) || this.isInside(folder.uri)) return false;
    return ![...folder.open.keys()].some((file) => concerns(folder, file));
  }

  private holders(uri: string): EditorFile[] {
    const found: EditorFile[] = [];
    for (const folder of this.folders.values()) {
      const file = pathIn(folder, uri);
      if (file !== undefined) found.push({ folder, file });
    }
    return found;
  }

  private async syncTouched(): Promise<void> {
    for (const [folder, changed] of [...this.touched]) {
      this.touched.delete(folder);
      if (this.folders.get(folder.uri) !== folder) continue;
      // Forgetting any earlier could fall inside a read, whose old answer would then be kept.
      for (const file of changed) folder.forget(file);
      if (this.isUnwanted(folder)) folder.update(folder.files.map((file) => [file, undefined]));
      else await folder.sync().catch(this.logFailure);
      if (folder.files.length === 0 && !this.touched.has(folder)) this.folders.delete(folder.uri);
      this.tellIfCurrent(folder);
    }
  }

  /** After an edit that is not yet taken in, old problems would go out under the new version. Its own turn follows. */
  private tellIfCurrent(folder: EditorFolder): void {
    if (!this.touched.has(folder)) this.tell(folder);
  }

  private tell(folder: EditorFolder): void {
    for (const listener of this.listeners) {
      try {
        listener(folder);
      } catch (error) {
        this.logFailure(error);
      }
    }
  }
}

export function pathIn(folder: EditorFolder, uri: string): string | undefined {
  if (folder.buffer) return uri === folder.uri ? folder.buffer : undefined;
  return uri.startsWith(folder.uri) ? decodeURIComponent(uri.slice(folder.uri.length)) : undefined;
}

function concerns(folder: EditorFolder, file: string): boolean {
  return (
    isPublishedPath(file) ||
    file === SETTINGS_FILE ||
    formulaNameOf(file) !== undefined ||
    tablesAt(folder, file).length > 0
  );
}

/** The tables at or below a path. On Windows and macOS, calculator.json may spell one in another case than the disk. */
function tablesAt({ tableFiles }: EditorFolder, path: string): string[] {
  return tableFiles.filter((table) => `${table}/`.toLowerCase().startsWith(`${path}/`.toLowerCase()));
}
