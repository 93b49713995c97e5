import { linesOf } from '@formulascript/language/calculator/diagnostics.js';
import { SETTINGS_FILE } from '@formulascript/language/settings/schema.js';
import type { FileSpan } from '@formulascript/language/syntax/lines.js';
import { countUpTo } from '@formulascript/language/syntax/syntax.js';
import type { Location, TextDocumentPositionParams } from 'vscode-languageserver';
import type { Folder } from '../../../folder.js';
import type { Located, Workspace } from '../../../workspace.js';
import { splitDerived } from './meaning.js';
import { mentionsIn, namesIn, type Mention, type Target } from './mentions.js';

/** The name under the cursor. */
export interface Cursor extends Located {
  readonly mention: Mention;
}

export async function cursorAt(
  workspace: Workspace,
  { textDocument, position }: TextDocumentPositionParams,
): Promise<Cursor | undefined> {
  const located = await workspace.locate(textDocument.uri);
  if (!located) return undefined;
  const { calculator } = located.folder;
  const offset = linesOf(calculator, located.file).offset(position);
  const mentions = mentionsIn(calculator, located.file);
  // The quotes around a name count as part of it.
  const quotes = ({ binding }: Mention): number => (binding ? 0 : 1);
  const mention = mentions[countUpTo(mentions, (each) => each.start - quotes(each) <= offset) - 1];
  return mention && offset <= mention.end + quotes(mention) ? { ...located, mention } : undefined;
}

/** `QA` for `QA_label` and `DSA` for `DSA_B`. Any other name is its own owner. */
export function ownerOf({ folder: { calculator }, file }: Located, name: string): string {
  if (calculator.settings) {
    const owner = calculator.lookup(name)?.owner;
    return owner !== undefined && name.startsWith(`${owner}_`) ? owner : name;
  }
  const owner = splitDerived(name)?.owner;
  return owner !== undefined && namesIn(calculator, file).has(owner) ? owner : name;
}

/** The files in which a target can stand. Without a calculator.json, no formula sees another. */
export function filesSeeing({ folder: { calculator }, file }: Located, target: Target): string[] {
  return typeof target === 'string' && calculator.settings ? calculator.files : [file];
}

/** The mentions in one file of a target, and of the names that come with it. */
export function mentionsOf(located: Located, target: Target): Mention[] {
  return mentionsIn(located.folder.calculator, located.file).filter(
    (mention) =>
      mention.target === target ||
      (typeof target === 'string' &&
        typeof mention.target === 'string' &&
        mention.target.startsWith(target) &&
        ownerOf(located, mention.target) === target),
  );
}

/** Where calculator.json declares a name. */
export function declarationsOf({ calculator }: Folder, name: string): FileSpan[] {
  return mentionsIn(calculator, SETTINGS_FILE)
    .filter(({ target, declares }) => declares && target === name)
    .map(({ start, end }) => ({ file: SETTINGS_FILE, start, end }));
}

export function locationsOf(folder: Folder, places: readonly FileSpan[]): Location[] {
  const files = new Map(
    Array.from(new Set(places.map(({ file }) => file)), (file) => [
      file,
      { uri: folder.uriOf(file), lines: linesOf(folder.calculator, file) },
    ]),
  );
  return places.flatMap((place) => {
    const known = files.get(place.file);
    return known ? [{ uri: known.uri, range: known.lines.range(place) }] : [];
  });
}
