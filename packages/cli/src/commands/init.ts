import { adopt, errorLines, SETTINGS_FILE } from '@formulascript/language/batch';
import { printable, STARTER } from '@formulascript/language/text';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isSource, openFolder, storedIn, takeFiles } from '../file-set.js';
import { typedPath, writeNewFiles } from '../new-files.js';
import { attempt, CommandError, unlessRefused, type Status } from '../status.js';
import { out } from '../terminal.js';

export function init(path: string): Status {
  const stored = existsSync(path) ? attempt('read', path, () => readdirSync(path)) : [];
  const typed = typedPath(path);
  const settings = stored.find((file) => file.toLowerCase() === SETTINGS_FILE);
  if (settings)
    throw new CommandError(
      `${join(path, settings)} already exists, so nothing was written. Name a new folder, or declare what is missing with: formulascript check --fix ${typed}`,
    );
  const folder = stored.some(isSource) ? openFolder(path).folder : undefined;
  const adoption = folder?.files.length ? unlessRefused(adopt(folder, storedIn(path))) : undefined;
  for (const each of writeNewFiles(path, adoption?.files ?? STARTER)) out.line(`Created ${printable(each)}`);
  if (!folder || !adoption) {
    out.line(`\nTry:\n  formulascript eval ${typed} --set quantity=120 --steps\n  formulascript test ${typed}`);
    return 0;
  }

  takeFiles(folder, path, adoption.files);
  const errors = errorLines(folder).map((line) => `  ${line}`);
  const parts = [
    adoption.declared,
    adoption.doubts,
    errors.length > 0 ? [out.colours.red('Errors, with these samples:'), ...errors] : [],
  ];
  for (const lines of parts) if (lines.length > 0) out.line(`\n${lines.join('\n')}`);
  out.line(`\nTry:\n  formulascript check ${typed}\n  formulascript eval ${typed} --steps`);
  return 0;
}
