import { SETTINGS_FILE } from '@formulascript/language/ide';
import { DidChangeWatchedFilesNotification, FileChangeType } from 'vscode-languageserver';
import type { Feature } from './feature.js';
import { poll } from './polling.js';
import { asFolder, splitUri, uriIn } from './uris.js';
import type { Workspace } from './workspace.js';

/** A home folder opened as a workspace is not searched to its end. A calculator past this is found when it is opened. */
const MOST_FOLDERS_SEARCHED = 5_000;
/** The file that the user opened goes first. */
const SEARCH_DELAY_MS = 100;

const isSkipped = (name: string): boolean => name.startsWith('.') || name === 'node_modules';

/** Finds the workspace's calculators, so that unopened files have their diagnostics too, and follows changes on disk. */
export const watching: Feature = ({ connection, workspace, client, onInitialized }) => {
  const roots = client.workspaceFolders?.map(({ uri }) => uri) ?? (client.rootUri ? [client.rootUri] : []);
  for (const uri of roots) workspace.addRoot(asFolder(uri));
  const search = (uri: string): void => void findCalculators(workspace, asFolder(uri)).catch(() => undefined);

  onInitialized(() => {
    setTimeout(() => roots.forEach(search), SEARCH_DELAY_MS);
    if (workspace.files.stamp) connection.onShutdown(poll(workspace));
    if (client.capabilities.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        for (const { uri } of removed) workspace.removeRoot(asFolder(uri));
        for (const { uri } of added) workspace.addRoot(asFolder(uri));
        for (const { uri } of added) search(uri);
      });
    }
    if (!client.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    // A table may have any name, and moving a folder is reported once, for the folder.
    const watchers = [{ globPattern: '**/*' }];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => undefined);
  });

  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri, type } of changes) {
      workspace.changedOnDisk(uri);
      if (type === FileChangeType.Deleted || /\/(node_modules|\.git)\//.test(uri)) continue;
      const { folder, file } = splitUri(uri);
      if (file === SETTINGS_FILE) workspace.discovered(folder);
      else if (type === FileChangeType.Created && !isSkipped(file)) search(uri);
    }
  });

  return { workspace: { workspaceFolders: { supported: true, changeNotifications: true } } };
};

async function findCalculators(workspace: Workspace, root: string): Promise<void> {
  const queue = [root];
  for (const folder of queue) {
    const { files, folders } = await workspace.files.list(folder);
    if (files.includes(SETTINGS_FILE)) workspace.discovered(folder);
    for (const name of folders) {
      if (!isSkipped(name) && queue.length < MOST_FOLDERS_SEARCHED) queue.push(asFolder(uriIn(folder, name)));
    }
  }
}
