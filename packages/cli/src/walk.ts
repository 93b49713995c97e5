import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { attempt, complain, Refusal, type Status } from './status.js';
import { filesOf, isFolder, isSource, open, openFolder, type Subject } from './subject.js';

/**
 * Everything that some paths name, with each file once. A path that cannot be used is reported and gives status 2, and
 * the others go on.
 */
export async function walk(
  paths: readonly string[],
  dialect?: string,
): Promise<{ subjects: Subject[]; status: Status }> {
  const calculators = new Map<string, Subject>();
  const openOnce = (folder: string): Subject => {
    const subject = calculators.get(resolve(folder)) ?? openFolder(folder);
    calculators.set(resolve(folder), subject);
    return subject;
  };
  const subjects = new Map<Subject['calculator'], Subject>();
  const seen = new Set<string>();
  const add = (subject: Subject): void => {
    const fresh = filesOf(subject).filter((file) => !seen.has(resolve(subject.pathOf(file))));
    for (const file of fresh) seen.add(resolve(subject.pathOf(file)));
    const earlier = subjects.get(subject.calculator);
    if (fresh.length > 0) subjects.set(subject.calculator, { ...subject, only: [...(earlier?.only ?? []), ...fresh] });
  };

  let status: Status = 0;
  const report = (thrown: unknown): void => void (status = complain(thrown));
  for (const path of paths) {
    try {
      const found = isFolder(path) ? foldersIn(path, report) : [path];
      if (found.length === 0) throw new Refusal(`There is no formula and no calculator.json in ${path}.`);
      for (const each of found) add(await open(each, dialect, openOnce));
    } catch (thrown) {
      report(thrown);
    }
  }
  return { subjects: [...subjects.values()], status };
}

/** The folders that hold formulas. Links to folders are not followed, so the walk ends and stays inside. */
function foldersIn(folder: string, report: (thrown: unknown) => void): string[] {
  const entries = attempt('read', folder, () => readdirSync(folder, { withFileTypes: true }));
  const inner = entries
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.') && entry.name !== 'node_modules')
    .map(({ name }) => join(folder, name))
    .sort()
    .flatMap((each) => {
      try {
        return foldersIn(each, report);
      } catch (thrown) {
        report(thrown);
        return [];
      }
    });
  return entries.some((entry) => !entry.isDirectory() && isSource(entry.name)) ? [folder, ...inner] : inner;
}
