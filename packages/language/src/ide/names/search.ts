import { linesOf } from '../../calculator/diagnostics.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import type { FileSpan, Position } from '../../syntax/lines.js';
import { countUpTo } from '../../syntax/syntax.js';
import { nameOfPart, type Owned } from '../../types/parts.js';
import type { Folder, FolderFile } from '../folder.js';
import { likelyPart } from './meaning.js';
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

/** `QA` and its label for `QA_label`, and `DSA` and its second column for `DSA_B`. */
export function ownedAs({ folder: { calculator }, file }: FolderFile, name: string): Owned {
  const owned = calculator.settings ? calculator.lookup(name) : likelyPart(name);
  return owned?.part && (calculator.settings || namesIn(calculator, file).has(owned.owner)) ? owned : { owner: name };
}

export function ownerOf(at: FolderFile, name: string): string {
  return ownedAs(at, name).owner;
}

/** What a name is called once `owner` has a new name. */
export function renamedWith(at: FolderFile, name: string, owner: string, newName: string): string {
  const owned = ownedAs(at, name);
  return owned.owner === owner ? nameOfPart(newName, owned.part) : name;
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
