import { Allowance, diagnosticsVersion, filesToCheck } from '@formulascript/language/ide';
import type { Diagnostic } from 'vscode-languageserver';
import { toDiagnostics } from '../../diagnostics.js';
import type { Feature } from '../../feature.js';
import type { EditorFolder } from '../../folder.js';
import { clock } from '../../jobs/answers.js';

/** What one folder has to say of one file. */
interface Report {
  readonly uri: string;
  readonly version: number | undefined;
  /** What the diagnostics were made from. While it stays the same, so do they. None while values are missing. */
  readonly basis: string | undefined;
  readonly found: readonly Diagnostic[];
}

interface Published {
  /** A table may belong to several calculators, and an editor keeps only the last list that it is sent. */
  readonly reports: Map<EditorFolder, Report>;
  readonly version?: number;
  readonly json: string;
}

/** Publishes the diagnostics of every file of a changed folder, open or not, but only where they differ. */
export const diagnostics: Feature = (server) => {
  const { connection, workspace, jobs } = server;
  const knowsVersions = server.client.capabilities.textDocument?.publishDiagnostics?.versionSupport;
  const reported = new WeakMap<EditorFolder, Map<string, Report>>();
  const published = new Map<string, Published>();

  function reportOn(folder: EditorFolder, file: string, before: Report | undefined, allowance: Allowance): Report {
    const version = folder.open.get(file)?.version;
    const basis = diagnosticsVersion({ folder, file });
    if (before && before.version === version && before.basis === basis) return before;
    const { result, pending } = jobs.values.now(folder, { kind: 'diagnostics', file }, { allowance, canWait: true });
    const found = toDiagnostics(server, result);
    return { uri: folder.uriOf(file), version, basis: pending ? undefined : basis, found };
  }

  /** Without a report, it takes back that of the folder. */
  function publish(folder: EditorFolder, uri: string, report?: Report): void {
    const last = published.get(uri) ?? { reports: new Map<EditorFolder, Report>(), json: '[]' };
    const { reports } = last;
    if (report) reports.set(folder, report);
    else reports.delete(folder);
    // A file that is open in another language than that of its ending is checked on its own, in that language.
    const alone = [...reports].find(([{ buffer }]) => buffer)?.[1];
    const all = alone ? [alone] : [...reports.values()];
    const version = alone ? alone.version : report?.version;
    const found = withoutRepeats(all.map((each) => each.found));
    const json = JSON.stringify(found);
    if (json !== last.json || (version !== undefined && version !== last.version))
      void connection.sendDiagnostics({ uri, version: knowsVersions ? version : undefined, diagnostics: found });
    if (reports.size > 0) published.set(uri, { reports, version, json });
    else published.delete(uri);
  }

  workspace.onChange((folder) => {
    const [before, allowance] = [reported.get(folder), new Allowance(clock)];
    const now = new Map<string, Report>();
    for (const file of filesToCheck(folder)) {
      const old = before?.get(file);
      const report = reportOn(folder, file, old, allowance);
      now.set(file, report);
      // An editor may spell an open file's URI in its own way, and would keep what it was sent under the other spelling.
      if (old && old.uri !== report.uri) publish(folder, old.uri);
      if (report !== old) publish(folder, report.uri, report);
    }
    for (const [file, { uri }] of before ?? []) if (!now.has(file)) publish(folder, uri);
    reported.set(folder, now);
  });
  return {};
};

function withoutRepeats([first = [], ...others]: readonly (readonly Diagnostic[])[]): Diagnostic[] {
  if (others.length === 0) return [...first];
  return [...new Map([first, ...others].flat().map((each) => [JSON.stringify(each), each])).values()];
}
