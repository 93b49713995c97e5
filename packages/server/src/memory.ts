import { dropChanges, memoryOf, recall, resembles, type FolderMemory } from '@formulascript/language/ide';
import type { EditorFolder } from './folder.js';
import type { Memories, Remember } from './protocol/memory.js';
import type { Workspace } from './workspace.js';

const MOST_FOLDERS = 100;

/** Gives each folder back what it held when it was last followed, here or in another place, and reports each change. */
export class Memory {
  private readonly kept: Map<string, FolderMemory>;
  private readonly recalled = new WeakSet<EditorFolder>();

  /** It must be the first to hear of changes, so that no feature sees a folder without its memory. */
  constructor(
    private readonly workspace: Workspace,
    memories: Memories | undefined,
    private readonly report: (change: Remember) => void,
    private readonly logFailure: (error: unknown) => void,
  ) {
    this.kept = new Map(Object.entries(memories ?? {}));
    workspace.onChange((folder) => this.changed(folder));
  }

  /** Values that no form shows any longer would mislead, so each folder goes back to its scenario or its samples. */
  dropChanges(): void {
    for (const folder of this.workspace.folders.values()) if (dropChanges(folder)) this.workspace.touch(folder);
    for (const [uri, memory] of [...this.kept]) {
      const isEmpty = memory.scenario === undefined && !memory.check;
      if (memory.changes) this.keep(uri, isEmpty ? undefined : { ...memory, changes: undefined });
    }
  }

  private changed(folder: EditorFolder): void {
    const { uri } = folder;
    const before = this.kept.get(uri);
    if (this.workspace.folders.get(uri) !== folder) {
      // The next new buffer gets the name of one that was closed.
      if (folder.buffer) this.keep(uri, undefined);
      void this.followMoves().catch(this.logFailure);
      return;
    }
    if (!this.recalled.has(folder)) {
      this.recalled.add(folder);
      if (before) recall(folder, before);
    }
    this.keep(uri, memoryOf(folder, before));
    if (this.kept.size > 0) void this.followMoves().catch(this.logFailure);
  }

  /** A folder has moved if it is gone, and one without a memory looks the same. Either may be heard of first. */
  private async followMoves(): Promise<void> {
    for (const folder of [...this.workspace.folders.values()]) {
      for (const [uri, memory] of this.kept.has(folder.uri) ? [] : [...this.kept]) {
        if (!uri.endsWith('/') || !memory.landmark || !resembles(folder, memory)) continue;
        const isGone = (await this.workspace.files.read(uri, memory.landmark.file)) === undefined;
        const latest = this.kept.get(uri);
        if (!latest || !resembles(folder, latest) || memoryOf(folder)) continue;
        if (!isGone) {
          this.keep(uri, { ...latest, copies: [...(latest.copies ?? []), folder.uri] });
          continue;
        }
        const left = this.workspace.folders.get(uri);
        // Open editors may keep the old folder alive, and it would be remembered again.
        if (left) {
          recall(left, { sightings: {} });
          this.workspace.touch(left);
        }
        this.keep(uri, undefined);
        this.keep(folder.uri, latest);
        recall(folder, latest);
        this.workspace.touch(folder);
      }
    }
  }

  private keep(folder: string, memory: FolderMemory | undefined): void {
    if (JSON.stringify(memory) === JSON.stringify(this.kept.get(folder))) return;
    this.kept.delete(folder);
    if (memory) this.kept.set(folder, memory);
    this.report({ folder, memory });
    const [oldest] = this.kept.keys();
    if (oldest !== undefined && this.kept.size > MOST_FOLDERS) this.keep(oldest, undefined);
  }
}
