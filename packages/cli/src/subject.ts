import { Calculator, formulaNameOf, type Content } from '@formulascript/language/calculator/calculator.js';
import { dialectNamed, dialectOfFile, DIALECTS } from '@formulascript/language/dialects/index.js';
import { decode } from '@formulascript/language/files/decode.js';
import type { Dialect } from '@formulascript/language/formula/dialect.js';
import { SETTINGS_FILE } from '@formulascript/language/settings/schema.js';
import { tooLarge } from '@formulascript/language/text';
import { readInFolder } from '@formulascript/server/node/disk.js';
import { createReadStream, existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { attempt, cannot, Refusal } from './status.js';

/** What a command works on: a calculator, a lone file, or text that is in no file. */
export interface Subject {
  readonly calculator: Calculator;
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

/** A calculator from the names in a folder and a way to read them. Its settings say which tables it needs. */
export function readCalculator(names: readonly string[], read: (file: string) => Content | undefined): Calculator {
  const calculator = new Calculator(
    names.filter(isSource).map((file) => [file, read(file) ?? { unreadable: `${file} is a link that leads nowhere.` }]),
  );
  calculator.update(calculator.tableFiles.map((file) => [file, read(file)]));
  return calculator;
}

export function openFolder(folder: string): Subject {
  const entries = attempt('read', folder, () => readdirSync(folder, { withFileTypes: true }));
  const names = entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name);
  const calculator = readCalculator(names, (file) => readInFolder(folder, file));
  return { calculator, path: folder, pathOf: (file) => join(folder, file) };
}

/** A folder, a file or `-`. A file that belongs to a calculator comes with the rest of it. */
export async function open(path: string, dialect?: string, openCalculator = openFolder): Promise<Subject> {
  if (path === STANDARD_INPUT) return ofText(await readText(path), dialect, '<stdin>');
  if (isFolder(path)) return openCalculator(path);
  const [folder, file] = [dirname(path), basename(path)];
  const own = dialectOfFile(file);
  const chosen = dialect === undefined ? own : dialectOf(dialect);
  if (chosen === own && existsSync(join(folder, SETTINGS_FILE))) {
    const subject = openCalculator(folder);
    if (subject.calculator.files.includes(file)) return { ...subject, path, only: [file] };
  }
  if (!chosen) {
    const endings = DIALECTS.map(({ extension }) => extension).join(', ');
    throw new Refusal(
      `${path} is no formula file (${endings}) and no part of a calculator. Say what it is with --dialect.`,
    );
  }
  const alone = parse(file).name + chosen.extension;
  return { calculator: new Calculator([[alone, await readText(path)]]), path, only: [alone], pathOf: () => path };
}

/** A formula that is in no file. Its name is `result`. */
export function ofText(text: string, dialect: string | undefined, shownAs: string): Subject {
  const file = `result${dialectOf(dialect).extension}`;
  return { calculator: new Calculator([[file, text]]), path: undefined, only: [file], pathOf: () => shownAs };
}

export function filesOf({ calculator, only }: Subject): readonly string[] {
  return only ?? calculator.files;
}

/** Whether a formula or the settings among these files could not be read. A table's fault is a diagnostic alone. */
export function hasUnreadable({ calculator }: Subject, files: readonly string[]): boolean {
  return files.some((file) => isSource(file) && calculator.whyUnreadable(file) !== undefined);
}

function dialectOf(id = 'formulascript'): Dialect {
  const dialect = dialectNamed(id);
  if (dialect) return dialect;
  throw new Refusal(`There is no dialect "${id}". Choose from ${DIALECTS.map((each) => each.id).join(', ')}.`);
}

export function bytesOf(path: string): AsyncIterable<Buffer> {
  return path === STANDARD_INPUT ? process.stdin : createReadStream(path);
}

/** Read piece by piece, as a pipe has no size to go by and may never end. */
async function readText(path: string): Promise<string> {
  const pieces: Buffer[] = [];
  let size = 0;
  try {
    for await (const piece of bytesOf(path)) {
      const refusal = tooLarge(path, (size += piece.length));
      if (typeof refusal === 'object') throw new Refusal(refusal.unreadable);
      pieces.push(piece);
    }
  } catch (thrown) {
    throw cannot('read', path, thrown);
  }
  return decode(Buffer.concat(pieces)).text;
}
