import { Allowance, diagnosticsVersion, filesToCheck } from '@formulascript/language/ide';
import { toDiagnostics } from '../../diagnostics.js';
import type { Feature } from '../../feature.js';
import type { EditorFolder } from '../../folder.js';
import { clock } from '../../jobs/answers.js';

interface Published {
  readonly uri: string;
  readonly version: number | undefined;
  /** What the diagnostics were made from. While it stays the same, so do they. None while values are missing. */
  readonly basis: string | undefined;
  readonly json: string;
}

/** Publishes the diagnostics of every file of a changed folder, open or not, but only where they differ. */
export const diagnostics: Feature = (server) => {
  const { connection, workspace, jobs } = server;
  const knowsVersions = server.client.capabilities.textDocument?.publishDiagnostics?.versionSupport;
  const published = new WeakMap<EditorFolder, Map<string, Published>>();

  function publish(folder: EditorFolder, file: string, before: Published | undefined, allowance: Allowance): Published {
    const version = folder.open.get(file)?.version;
    const basis = diagnosticsVersion({ folder, file });
    if (before && before.version === version && before.basis === basis) return before;

    const asking = { allowance, canWait: true };
    const { result, pending } = jobs.values.now(folder, { kind: 'diagnostics', file }, asking);
    const found = toDiagnostics(server, result);
    const [uri, json] = [folder.uriOf(file), JSON.stringify(found)];
    // An editor may spell an open file's URI in its own way, and would keep what it was sent under the other spelling.
    const moved = before !== undefined && before.uri !== uri;
    if (moved && before.json !== '[]') void connection.sendDiagnostics({ uri: before.uri, diagnostics: [] });
    if (json !== (before && !moved ? before.json : '[]') || (version !== undefined && version !== before?.version)) {
      void connection.sendDiagnostics({ uri, version: knowsVersions ? version : undefined, diagnostics: found });
    }
    return { uri, version, basis: pending ? undefined : basis, json };
  }

  workspace.onChange((folder) => {
    const [before, allowance] = [published.get(folder), new Allowance(clock)];
    const now = new Map(
      filesToCheck(folder).map((file) => [file, publish(folder, file, before?.get(file), allowance)]),
    );
    for (const [file, { uri }] of before ?? [])
      if (!now.has(file)) void connection.sendDiagnostics({ uri, diagnostics: [] });
    published.set(folder, now);
  });
  return {};
};
