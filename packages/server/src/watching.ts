import { SETTINGS_FILE } from '@formulascript/language/ide';
import { DidChangeWatchedFilesNotification, FileChangeType, WatchKind } from 'vscode-languageserver';
import type { Feature } from './feature.js';
import type { EditorFolder } from './folder.js';
import { asFolder, splitUri, uriIn } from './uris.js';
import type { Workspace } from './workspace.js';

/** A home folder opened as a workspace is not searched to its end. A calculator past this is found when it is opened. */
const MOST_FOLDERS_SEARCHED = 5_000;
/** The file that the user opened goes first. */
const SEARCH_DELAY_MS = 100;

const isSkipped = (name: string): boolean => name.startsWith('.') || name === 'node_modules';

/** Finds the workspace's calculators, so that unopened files have their diagnostics too, and follows changes on disk. */
export const watching: Feature = ({ connection, workspace, client, onInitialized }) => {
  const roots = new Set(
    (client.workspaceFolders?.map(({ uri }) => uri) ?? (client.rootUri ? [client.rootUri] : [])).map(asFolder),
  );
  const editorWatches = client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;
  const search = (uri: string): void => void findCalculators(workspace, asFolder(uri)).catch(() => undefined);

  onInitialized(() => {
    setTimeout(() => roots.forEach(search), SEARCH_DELAY_MS);
    if (client.capabilities.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        for (const { uri } of removed) roots.delete(asFolder(uri));
        for (const { uri } of added) roots.add(asFolder(uri));
        for (const { uri } of added) search(uri);
      });
    }
    if (!editorWatches) return;
    // Moving a folder is reported once, for the folder, so creations and deletions are watched under any name.
    const watchers = [
      { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
      { globPattern: '**/*.{formula,ragic,ragictext,json,csv,CSV,tsv,txt}', kind: WatchKind.Change },
    ];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => undefined);
  });

  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri, type } of changes) {
      workspace.changedOnDisk(uri);
      if (type === FileChangeType.Deleted || /\/(node_modules|\.git)\//.test(uri)) continue;
      const { folder, file } = splitUri(uri);
      if (file === SETTINGS_FILE) workspace.follow(folder);
      else if (type === FileChangeType.Created && !isSkipped(file)) search(uri);
    }
  });

  const watched = new Map<EditorFolder, Map<string, () => void>>();
  workspace.onChange((folder) => {
    const covered = editorWatches && [...roots].some((root) => folder.uri.startsWith(root));
    const followed = workspace.folders.get(folder.uri) === folder && !folder.buffer;
    const parents =
      followed && !covered
        ? ['', ...folder.tableFiles].map((file) => (file ? splitUri(uriIn(folder.uri, file)).folder : folder.uri))
        : [];
    const stops = watched.get(folder) ?? new Map<string, () => void>();
    for (const [parent, stop] of stops) if (!parents.includes(parent) && stops.delete(parent)) stop();
    for (const parent of parents) {
      const stop =
        stops.get(parent) ??
        workspace.files.watch?.(parent, (file) => workspace.changedOnDisk(file ? uriIn(parent, file) : folder.uri));
      if (stop) stops.set(parent, stop);
    }
    if (stops.size > 0) watched.set(folder, stops);
    else watched.delete(folder);
  });

  return { workspace: { workspaceFolders: { supported: true, changeNotifications: true } } };
};

async function findCalculators(workspace: Workspace, root: string): Promise<void> {
  const queue = [root];
  for (const folder of queue) {
    const { files, folders } = await workspace.files.list(folder);
    if (files.includes(SETTINGS_FILE)) workspace.follow(folder);
    for (const name of folders) {
      if (!isSkipped(name) && queue.length < MOST_FOLDERS_SEARCHED) queue.push(asFolder(uriIn(folder, name)));
    }
  }
}
