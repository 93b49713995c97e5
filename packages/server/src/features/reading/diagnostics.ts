import { checkingOrder } from '@formulascript/language/calculator/diagnostics.js';
import type { Feature } from '../../feature.js';
import type { Folder } from '../../folder.js';
import { problemsIn, toDiagnostics } from '../../problems.js';

/** No one reads more, and an editor slows down under them. */
const MOST_IN_A_FILE = 1_000;

interface Published {
  readonly uri: string;
  readonly version: number | undefined;
  /** What the diagnostics were made from. While these stay the same objects, so do the diagnostics. */
  readonly basis: readonly unknown[];
  readonly json: string;
}

/** Publishes the problems of every file of a changed folder, open or not, but only where they differ. */
export const diagnostics: Feature = (server) => {
  const { connection, workspace } = server;
  const published = new WeakMap<Folder, Map<string, Published>>();

  function publish(folder: Folder, file: string, before: Published | undefined): Published {
    const version = folder.open.get(file)?.version;
    const { calculator } = folder;
    // The names are declared anew for every change that bears on calculator.json, and an edit of a formula is none.
    const made = calculator.formulaIn(file) ?? calculator.tableIn(file) ?? calculator.formulaFiles;
    const basis = [made, folder.calculation, folder.findings];
    if (before && before.version === version && basis.every((part, index) => part === before.basis[index]))
      return before;

    const found = toDiagnostics(server, { folder, file }, problemsIn({ folder, file }).slice(0, MOST_IN_A_FILE));
    const [uri, json] = [folder.uriOf(file), JSON.stringify(found)];
    // An editor may spell an open file's URI in its own way, and would keep what it was sent under the other spelling.
    const moved = before !== undefined && before.uri !== uri;
    if (moved && before.json !== '[]') void connection.sendDiagnostics({ uri: before.uri, diagnostics: [] });
    if (json !== (before && !moved ? before.json : '[]') || (version !== undefined && version !== before?.version)) {
      void connection.sendDiagnostics({ uri, version, diagnostics: found });
    }
    return { uri, version, basis, json };
  }

  workspace.onChange((folder) => {
    const before = published.get(folder);
    const now = new Map(
      checkingOrder(folder.calculator).map((file) => [file, publish(folder, file, before?.get(file))]),
    );
    for (const [file, { uri }] of before ?? [])
      if (!now.has(file)) void connection.sendDiagnostics({ uri, diagnostics: [] });
    published.set(folder, now);
  });
  return {};
};
