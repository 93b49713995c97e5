import { adopt, checkFiles, errorBy, fixedText, SETTINGS_FILE } from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { withPath, type ShownDiagnostic } from '../diagnose.js';
import { filesOf, hasUnreadable, isFolder, STANDARD_INPUT, storedIn, takeFiles, type FileSet } from '../file-set.js';
import { typedPath, writeNewFiles } from '../new-files.js';
import { excerpt } from '../reports/excerpt.js';
import { annotation } from '../reports/github.js';
import { sarif } from '../reports/sarif.js';
import { rewrite } from '../rewrite.js';
import { CommandError, complain, worst, type Status } from '../status.js';
import { counted, err, out, printCommand, printJson } from '../terminal.js';
import { walk } from '../walk.js';

export interface CheckOptions {
  readonly format: 'text' | 'json' | 'sarif' | 'github';
  readonly strict?: boolean;
  readonly fix?: boolean;
  readonly dialect?: string;
}

export async function check(paths: readonly string[], options: CheckOptions): Promise<Status> {
  if (options.fix && paths.includes(STANDARD_INPUT))
    throw new CommandError('--fix rewrites files, so it cannot take "-".');
  const first = await walk(paths, options.dialect);
  const { status } = first;
  const fixing = options.fix ? first.fileSets.reduce<Status>((so, each) => worst(so, fix(each), declare(each)), 0) : 0;
  // A whole folder is checked with the files that it has just been given.
  const fileSets = first.fileSets.map((each) =>
    options.fix && isFolder(each.path ?? STANDARD_INPUT) ? { ...each, only: undefined } : each,
  );
  const found = fileSets.flatMap((fileSet) =>
    checkFiles(fileSet.folder, filesOf(fileSet)).map((each) => withPath(fileSet, each)),
  );

  if (options.format === 'json') printJson({ diagnostics: found.map(({ diagnostic }) => diagnostic) });
  else if (options.format === 'sarif') printJson(sarif(found));
  else if (options.format === 'github') for (const each of found) printCommand(annotation(each));
  else if (fileSets.length > 0) printText(found, fileSets.flatMap(filesOf).length);

  const unreadable = fileSets.some((fileSet) => hasUnreadable(fileSet, filesOf(fileSet)));
  const failing = countOf(found, 'error') + (options.strict ? countOf(found, 'warning') : 0);
  return worst(status, fixing, unreadable ? 2 : 0, failing > 0 ? 1 : 0);
}

function fix(fileSet: FileSet): Status {
  const { folder, pathOf } = fileSet;
  const fixed = new Map<string, string>();
  let status: Status = 0;
  for (const file of filesOf(fileSet)) {
    const text = fixedText({ folder, file });
    if (text === undefined) continue;
    try {
      rewrite(pathOf(file), folder.textOf(file) ?? '', text);
      fixed.set(file, text);
      err.line(`Fixed ${printable(pathOf(file))}`);
    } catch (thrown) {
      status = complain(thrown);
    }
  }
  folder.update(fixed);
  return status;
}

/** Declares the missing inputs and tables. A name that looks like a mistake is left, so that the check reports it. */
function declare(fileSet: FileSet): Status {
  const { folder, path = '.', pathOf } = fileSet;
  try {
    const isLone = !folder.hasSettings && !isFolder(path);
    const directory = dirname(pathOf(SETTINGS_FILE));
    const adoption = adopt(folder, storedIn(directory), filesOf(fileSet));
    // The check itself says what is wrong with a calculator.json that cannot be changed.
    if ('reason' in adoption || adoption.count === 0) return 0;
    const obstacle = isLone ? 'It would count for every formula of the folder.' : errorBy(folder, adoption);
    if (obstacle) {
      err.line(`No ${SETTINGS_FILE} was made for ${printable(path)}. ${obstacle}`);
      err.line(`To make one: formulascript init ${typedPath(directory)}`);
      return 0;
    }
    const { [SETTINGS_FILE]: settings = '', ...tables } = adoption.files;
    const written = writeNewFiles(directory, folder.hasSettings ? tables : adoption.files);
    try {
      if (folder.hasSettings) rewrite(pathOf(SETTINGS_FILE), folder.textOf(SETTINGS_FILE) ?? '', settings);
    } catch (thrown) {
      for (const each of written) rmSync(each);
      throw thrown;
    }
    if (folder.hasSettings) err.line(`Fixed ${printable(pathOf(SETTINGS_FILE))}`);
    for (const each of written) err.line(`Created ${printable(each)}`);
    for (const line of [...adoption.declared, ...adoption.doubts]) err.line(line);
    takeFiles(folder, directory, adoption.files);
    return 0;
  } catch (thrown) {
    return complain(thrown);
  }
}

function countOf(found: readonly ShownDiagnostic[], ...severities: string[]): number {
  return found.filter(({ diagnostic }) => severities.includes(diagnostic.severity)).length;
}

function printText(found: readonly ShownDiagnostic[], files: number): void {
  for (const each of found) out.line(`${excerpt(each, out.colours)}\n`);
  const counts = {
    error: countOf(found, 'error'),
    warning: countOf(found, 'warning'),
    note: countOf(found, 'info', 'hint'),
  };
  const parts = Object.entries(counts).flatMap(([word, count]) => (count > 0 ? [counted(count, word)] : []));
  out.line(`${parts.join(', ') || out.colours.green('No problems')} in ${counted(files, 'file')}.`);
}
