import {
  FILE_TYPES,
  fileTypeNamed,
  fileTypeOf,
  Folder,
  formulaNameOf,
  SETTINGS_FILE,
  type FileType,
  type Stored,
} from '@formulascript/language/batch';
import { contentOf, tooLarge, type Content } from '@formulascript/language/text';
import { readInFolder } from '@formulascript/server/disk';
import { createReadStream, existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { attempt, cannot, CommandError } from './status.js';

/** What a command works on: a calculator, a lone file, or text that is in no file. */
export interface FileSet {
  readonly folder: Folder;
  /** The path that was given or found; none for text that is in no file. */
  readonly path: string | undefined;
  /** The files that were asked for, when that is not all of them. */
  readonly only?: readonly string[];
  /** A file of the calculator, as a path from the working folder. */
  pathOf(file: string): string;
}

export const STANDARD_INPUT = '-';

/** Whether a file, by its name, is a formula or describes a calculator. Editors' hidden copies are neither. */
export function isSource(file: string): boolean {
  return file === SETTINGS_FILE || (formulaNameOf(file) !== undefined && !file.startsWith('.'));
}

export function isFolder(path: string): boolean {
  return path !== STANDARD_INPUT && attempt('read', path, () => statSync(path)).isDirectory();
}

function folderOf(contents: Iterable<readonly [string, Content]>): Folder {
  const folder = new Folder();
  folder.update(contents);
  return folder;
}

/** A calculator from the names in a folder and a way to read them. Its settings say which tables it needs. */
export function readCalculator(names: readonly string[], read: (file: string) => Content | undefined): Folder {
  const folder = folderOf(
    names.filter(isSource).map((file) => [file, read(file) ?? { unreadable: `${file} is a link that leads nowhere.` }]),
  );
  folder.update(folder.tableFiles.map((file) => [file, read(file)]));
  return folder;
}

/** Brings a calculator up to date with files that were just written, and reads the tables that they name. */
export function takeFiles(folder: Folder, path: string, files: Readonly<Record<string, string>>): void {
  folder.update(Object.entries(files));
  folder.update(folder.tableFiles.map((file) => [file, readInFolder(path, file)]));
}

export function storedIn(path: string): Stored {
  return { names: attempt('read', path, () => readdirSync(path)), read: (file) => readInFolder(path, file) };
}

export function openFolder(path: string): FileSet {
  const entries = attempt('read', path, () => readdirSync(path, { withFileTypes: true }));
  const names = entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name);
  return {
    folder: readCalculator(names, (file) => readInFolder(path, file)),
    path,
    pathOf: (file) => join(path, file),
  };
}

/** A folder, a file or `-`. A file that belongs to a calculator comes with the rest of it. */
export async function open(path: string, dialect?: string, openCalculator = openFolder): Promise<FileSet> {
  if (path === STANDARD_INPUT) return ofText(await readText(path), dialect, '<stdin>');
  if (isFolder(path)) return openCalculator(path);
  const [parent, file] = [dirname(path), basename(path)];
  const own = fileTypeOf(file);
  const chosen = dialect === undefined ? own : dialectOf(dialect);
  if (chosen === own && existsSync(join(parent, SETTINGS_FILE))) {
    const fileSet = openCalculator(parent);
    if (fileSet.folder.files.includes(file)) return { ...fileSet, path, only: [file] };
  }
  if (!chosen) {
    const endings = FILE_TYPES.map(({ extension }) => extension).join(', ');
    throw new CommandError(
      `${path} is no formula file (${endings}) and no part of a calculator. Say what it is with --dialect.`,
    );
  }
  const alone = parse(file).name + chosen.extension;
  return { folder: folderOf([[alone, await readText(path)]]), path, only: [alone], pathOf: () => path };
}

/** A formula that is in no file. Its name is `result`. */
export function ofText(text: Content, dialect: string | undefined, shownAs: string): FileSet {
  const file = `result${dialectOf(dialect).extension}`;
  return { folder: folderOf([[file, text]]), path: undefined, only: [file], pathOf: () => shownAs };
}

export function filesOf({ folder, only }: FileSet): readonly string[] {
  return only ?? folder.files;
}

/** Whether a formula or the settings among these files could not be read. A table's error is a diagnostic alone. */
export function hasUnreadable({ folder }: FileSet, files: readonly string[]): boolean {
  return files.some((file) => isSource(file) && folder.whyUnreadable(file) !== undefined);
}

function dialectOf(id = 'formulascript'): FileType {
  const dialect = fileTypeNamed(id);
  if (dialect) return dialect;
  throw new CommandError(`There is no dialect "${id}". Choose from ${FILE_TYPES.map((each) => each.id).join(', ')}.`);
}

export function bytesOf(path: string): AsyncIterable<Buffer> {
  return path === STANDARD_INPUT ? process.stdin : createReadStream(path);
}

/** Read piece by piece, as a pipe has no size to go by and may never end. */
async function readText(path: string): Promise<Content> {
  const pieces: Buffer[] = [];
  let size = 0;
  try {
    for await (const piece of bytesOf(path)) {
      const refusal = tooLarge(path, (size += piece.length));
      if (refusal) throw new CommandError(refusal.unreadable);
      pieces.push(piece);
    }
  } catch (thrown) {
    throw cannot('read', path, thrown);
  }
  return contentOf(Buffer.concat(pieces));
}
