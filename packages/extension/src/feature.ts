import type { Disposable, ExtensionContext } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { MemoryStore } from './memory.js';

export interface FeatureHost {
  /** The same object for as long as the extension runs; its `onDidChangeState` tells when the server has restarted. */
  readonly client: BaseLanguageClient;
  readonly context: ExtensionContext;
  readonly memory: MemoryStore;
}

/** Registers one thing that the extension adds to the editor, and returns what must be disposed of at the end. */
export type Feature = (host: FeatureHost) => Disposable[];
