import { formulaNameOf, SETTINGS_FILE } from '@formulascript/language/ide';
import { PUBLISHED_FOLDERS } from '@formulascript/language/published';
import type { EditorFolder } from './folder.js';
import { uriIn } from './uris.js';
import type { Workspace } from './workspace.js';

const PAUSE_MS = 300;
/** A large workspace is looked at less often, so that looking stays a small share of the time. */
const PAUSE_MS_A_FILE = 2;
/** Folders without an open file take turns, with about so many files a round. */
const UNOPENED_FILES = 12;

type Stamps = ReadonlyMap<string, string | undefined>;

/**
 * Looks again and again at the files on disk that the workspace follows, since an editor may report only its own writes.
 * Unlike the system's watchers, this goes on after a folder is made again, sees through links, and locks no folder on
 * Windows. Gives the function that stops it.
 */
export function poll(workspace: Workspace): () => void {
  const { files } = workspace;
  const seen = new Map<string, Stamps>();
  /** The workspace's calculators stay here when they are deleted, as they may come back. */
  const calculators = new Set<string>();
  let [looked, isStopped] = [0, false];

  async function stampsOf(uri: string, folder: EditorFolder | undefined): Promise<Stamps> {
    const listed = folder?.hasSettings ? (await files.list(uri)).files : [];
    const formulas = listed.filter((file) => formulaNameOf(file) !== undefined);
    const names = [
      ...new Set([
        SETTINGS_FILE,
        ...PUBLISHED_FOLDERS,
        ...formulas,
        ...(folder?.files ?? []),
        ...(folder?.tableFiles ?? []),
      ]),
    ];
    looked += Math.max(listed.length, names.length);
    return new Map(await Promise.all(names.map(async (file) => [file, await files.stamp?.(uri, file)] as const)));
  }

  async function look(uri: string): Promise<void> {
    const folder = workspace.folders.get(uri);
    const before = seen.get(uri);
    const now = await stampsOf(uri, folder);
    seen.delete(uri);
    seen.set(uri, now);
    if (!folder && now.get(SETTINGS_FILE) !== undefined) workspace.discovered(uri);
    // A file that is new here may have changed since it was read, so it counts as changed.
    for (const [file, stamp] of now)
      if (!before?.has(file) || before.get(file) !== stamp) workspace.changedOnDisk(uriIn(uri, file));
  }

  async function round(): Promise<void> {
    looked = 0;
    for (const uri of calculators) if (!workspace.isInside(uri)) calculators.delete(uri);
    const followed = [...workspace.folders.values()].filter(({ buffer }) => !buffer).map(({ uri }) => uri);
    const uris = new Set([...followed, ...calculators].filter((uri) => uri.startsWith('file:')));
    for (const uri of seen.keys()) if (!uris.has(uri)) seen.delete(uri);
    const isOpen = (uri: string): boolean => (workspace.folders.get(uri)?.open.size ?? 0) > 0;
    // What was looked at longest ago comes first in `seen`.
    const turns = new Set([...[...uris].filter((uri) => !seen.has(uri)), ...seen.keys()]);
    for (const uri of turns) if (!isStopped && !isOpen(uri) && looked < UNOPENED_FILES) await look(uri);
    for (const uri of uris) if (!isStopped && isOpen(uri)) await look(uri);
    if (!isStopped) timer = setTimeout(() => void round(), Math.max(PAUSE_MS, looked * PAUSE_MS_A_FILE));
  }

  workspace.onChange(({ uri, hasSettings }) => void (hasSettings && calculators.add(uri)));
  let timer = setTimeout(() => void round(), PAUSE_MS);
  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}
