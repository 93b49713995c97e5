import { Folder, formulaNameOf, SETTINGS_FILE, type FileRange, type StoredFiles } from '@formulascript/language/ide';
import { damageIn, FINGERPRINTS_FILE, isPublishedPath, PUBLISHED_FOLDERS } from '@formulascript/language/published';
import { isViewOf, type Content } from '@formulascript/language/text';
import type { Location } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Files } from './files.js';
import { nameInUri, uriIn } from './uris.js';

/** An editor may change the line ends of a file that it opens. */
export function isSameText(shown: string | undefined, read = ''): boolean {
  return shown === undefined || shown === read || shown.replace(/\r\n?/g, '\n') === read.replace(/\r\n?/g, '\n');
}

/** A folder of formulas, or an unsaved buffer on its own: the open documents over what is on disk. */
export class EditorFolder extends Folder {
  /** The open documents in and below this folder, by path. The workspace keeps it up to date. */
  readonly open = new Map<string, TextDocument>();
  private readonly disk = new Map<string, Content | undefined>();
  private readonly views = new WeakMap<TextDocument, { saved: Content; text: string; content: Content }>();
  private isPublishedRead = false;
  private listed: readonly string[] | undefined;

  constructor(
    /** It ends with a slash. For a buffer on its own, it is the buffer's URI. */
    readonly uri: string,
    private readonly storage: Files,
    buffer?: string,
  ) {
    super({ id: uri, name: nameInUri(uri), buffer });
  }

  override idOf(file: string): string {
    return this.uriOf(file);
  }

  locationOf({ file, range }: FileRange): Location {
    return { uri: this.uriOf(file), range };
  }

  /** As the editor spells it, if the file is open. */
  uriOf(file: string): string {
    return this.open.get(file)?.uri ?? (this.buffer ? this.uri : uriIn(this.uri, file));
  }

  /** Forgets what was read of a file, or of all. */
  forget(file?: string): void {
    if (file === undefined) this.disk.clear();
    else this.disk.delete(file);
    this.listed = undefined;
    if (file === undefined || isPublishedPath(file)) this.isPublishedRead = false;
  }

  /** Brings the files up to date with the documents and the disk. */
  async sync(): Promise<void> {
    this.dropOldValues();
    if (this.buffer) return this.update([[this.buffer, this.open.get(this.buffer)?.getText()]]);

    // Without a calculator.json no formula sees another, so those that are not open need not be read.
    const settings = await this.contentOf(SETTINGS_FILE);
    const onDisk = settings === undefined ? [] : (this.listed ??= (await this.storage.list(this.uri)).files);
    const formulas = new Set([...onDisk, ...this.open.keys()].filter((file) => formulaNameOf(file) !== undefined));
    const contents = new Map<string, Content | undefined>([[SETTINGS_FILE, settings]]);
    for (const file of this.files) if (formulaNameOf(file) !== undefined) contents.set(file, undefined);
    for (const file of formulas) contents.set(file, await this.contentOf(file));
    this.update(contents);

    const tables = new Map<string, Content | undefined>(this.files.map((file) => [file, undefined]));
    for (const file of this.tableFiles) tables.set(file, await this.tableContent(file));
    this.update([...tables].filter(([file]) => !contents.has(file)));
    if (!this.isPublishedRead && settings !== undefined && !isPublishedPath(this.uri)) await this.readPublished();
  }

  private async readPublished(): Promise<void> {
    this.isPublishedRead = true;
    for (const name of PUBLISHED_FOLDERS) {
      const copy = new EditorFolder(`${this.uri}${name}/`, this.storage);
      const { files, folders } = await this.storage.list(copy.uri);
      if (files.length + folders.length === 0) continue;
      await copy.sync();
      return this.takePublished(copy, damageIn(copy, await this.storage.read(copy.uri, FINGERPRINTS_FILE), this));
    }
    this.takePublished(undefined);
  }

  /** Reads afresh what is on disk, beyond what `sync` takes in. */
  async stored(): Promise<StoredFiles> {
    const { files: names } = await this.storage.list(this.uri);
    const unopened: [string, Content][] = [];
    for (const file of this.hasSettings ? [] : names) {
      if (formulaNameOf(file) === undefined || this.textOf(file) !== undefined) continue;
      const content = await this.storage.read(this.uri, file);
      if (content !== undefined) unopened.push([file, content]);
    }
    return { names, unopened };
  }

  /** It reads afresh, as the news of a save comes late. */
  async isUnsaved(file: string): Promise<boolean> {
    if (!this.open.has(file)) return false;
    const saved = await this.storage.read(this.uri, file);
    return typeof saved !== 'string' || !isSameText(this.open.get(file)?.getText(), saved.replace(/^\ufeff/, ''));
  }

  private async contentOf(file: string): Promise<Content | undefined> {
    return this.open.get(file)?.getText() ?? this.saved(file);
  }

  private async tableContent(file: string): Promise<Content | undefined> {
    const saved = await this.saved(file);
    const document = this.open.get(file);
    if (typeof saved !== 'object' || !document) return document?.getText() ?? saved;
    // A link that leads outside is refused even when the editor has it open.
    if ('unreadable' in saved) return saved;
    // The editor picks an encoding of its own, so until its text is edited, the bytes count.
    const text = document.getText();
    if (this.views.get(document)?.saved !== saved || this.views.get(document)?.text !== text)
      this.views.set(document, { saved, text, content: isViewOf(text, saved) ? saved : text });
    return this.views.get(document)?.content;
  }

  private async saved(file: string): Promise<Content | undefined> {
    if (!this.disk.has(file)) this.disk.set(file, await this.storage.read(this.uri, file));
    return this.disk.get(file);
  }
}
