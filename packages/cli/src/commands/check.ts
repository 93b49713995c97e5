import { checkFiles, fixedText } from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { withPath, type ShownDiagnostic } from '../diagnose.js';
import { filesOf, hasUnreadable, STANDARD_INPUT, type FileSet } from '../file-set.js';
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
  const { fileSets, status } = await walk(paths, options.dialect);
  const fixing = options.fix ? fileSets.map(fix).reduce((a, b) => worst(a, b), 0) : 0;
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
