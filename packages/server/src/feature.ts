import type { Connection, InitializeParams, ServerCapabilities } from 'vscode-languageserver';
import type { Memory } from './memory.js';
import type { Jobs } from './jobs/jobs.js';
import type { Workspace } from './workspace.js';

/** The `formulascript` section of the editor's settings. */
export interface UserSettings {
  readonly inlineValues: boolean;
  readonly formatWidth: number;
}

export interface Server {
  readonly connection: Connection;
  readonly workspace: Workspace;
  readonly memory: Memory;
  readonly jobs: Jobs;
  /** What the editor said of itself. */
  readonly client: InitializeParams;
  readonly settings: UserSettings;
  /** Where a diagnostic is explained: a URI in which `{code}` stands for its code. */
  readonly diagnosticsPage: string | undefined;
  /** The connection takes only one handler for each of these events, so features register here. */
  onInitialized(listener: () => void): void;
  onSettingsChange(listener: () => void): void;
}

/** Registers its handlers, and gives the capabilities that they add. */
export type Feature = (server: Server) => ServerCapabilities;
