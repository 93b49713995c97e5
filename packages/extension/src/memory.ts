import { REMEMBER, type Memories, type Remember } from '@formulascript/server/protocol';
import { EventEmitter, type Disposable, type Event, type ExtensionContext } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';

const KEY = 'memories';

/** What the server has asked to be kept for its next start. The extension never changes it. */
export interface MemoryStore {
  readonly all: () => Memories;
  readonly onDidChange: Event<void>;
  listenTo(client: BaseLanguageClient): Disposable;
}

export function memoryStore({ workspaceState, extension }: ExtensionContext): MemoryStore {
  const version: string = extension.packageJSON.version;
  const stored = workspaceState.get<{ version: string; folders: Memories }>(KEY);
  const folders = new Map(Object.entries(stored?.folders ?? {}));
  // Another release may calculate differently, so what it found is not taken on trust.
  if (stored?.version !== version)
    for (const [uri, memory] of folders) folders.set(uri, { ...memory, check: undefined });
  const changed = new EventEmitter<void>();
  const all = (): Memories => Object.fromEntries(folders);

  function remember({ folder, memory }: Remember): void {
    folders.delete(folder);
    if (memory) folders.set(folder, memory);
    void workspaceState.update(KEY, { version, folders: all() });
    changed.fire();
  }
  return { all, onDidChange: changed.event, listenTo: (client) => client.onNotification(REMEMBER, remember) };
}
