import type { Disposable, ExtensionContext } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';

export interface FeatureHost {
  /** The same object for as long as the extension runs; its `onDidChangeState` tells when the server has restarted. */
  readonly client: BaseLanguageClient;
  readonly context: ExtensionContext;
}

/** Registers one thing that the extension adds to the editor, and returns what must be disposed of at the end. */
export type Feature = (host: FeatureHost) => Disposable[];
