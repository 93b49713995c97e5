import { linesOf } from '../../calculator/diagnostics.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import type { FileSpan, Position } from '../../syntax/lines.js';
import { countUpTo } from '../../syntax/syntax.js';
import { Folder, type FolderFile } from '../folder.js';
import { splitDerived } from './meaning.js';
import { mentionsIn, namesIn, type Mention, type Target } from './mentions.js';

export interface FileMention extends FolderFile {
  readonly mention: Mention;
}

/** The name under the cursor. */
export function mentionAt({ folder, file }: FolderFile, position: Position): FileMention | undefined {
  const offset = linesOf(folder.calculator, file).offset(position);
  const mentions = mentionsIn(folder.calculator, file);
  // The quotes around a name count as part of it.
  const quotes = ({ binding }: Mention): number => (binding ? 0 : 1);
  const mention = mentions[countUpTo(mentions, (each) => each.start - quotes(each) <= offset) - 1];
  return mention && offset <= mention.end + quotes(mention) ? { folder, file, mention } : undefined;
}

/** `QA` for `QA_label` and `DSA` for `DSA_B`. Any other name is its own owner. */
export function ownerOf({ folder: { calculator }, file }: FolderFile, name: string): string {
  if (calculator.settings) {
    const owner = calculator.lookup(name)?.owner;
    return owner !== undefined && name.startsWith(`${owner}_`) ? owner : name;
  }
  const owner = splitDerived(name)?.owner;
  return owner !== undefined && namesIn(calculator, file).has(owner) ? owner : name;
}

/** The files in which a target can stand. Without a calculator.json, no formula sees another. */
export function filesSeeing({ folder: { calculator }, file }: FolderFile, target: Target): string[] {
  return typeof target === 'string' && calculator.settings ? calculator.files : [file];
}

/** The mentions in one file of a target, and of the names that come with it. */
export function mentionsOf(at: FolderFile, target: Target): Mention[] {
  return mentionsIn(at.folder.calculator, at.file).filter(
    (mention) =>
      mention.target === target ||
      (typeof target === 'string' &&
        typeof mention.target === 'string' &&
        mention.target.startsWith(target) &&
        ownerOf(at, mention.target) === target),
  );
}

/** Where calculator.json declares a name. */
export function declarationsOf({ calculator }: Folder, name: string): FileSpan[] {
  return mentionsIn(calculator, SETTINGS_FILE)
    .filter(({ target, declares }) => declares && target === name)
    .map(({ start, end }) => ({ file: SETTINGS_FILE, start, end }));
}
