import { findSymbols } from '@formulascript/language/ide';
import type { SymbolInformation } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import type { EditorFolder } from '../../folder.js';
import { SYMBOL_KINDS } from './outline.js';

export const workspaceSymbols: Feature = ({ connection, workspace }) => {
  connection.onWorkspaceSymbol(async ({ query }) => {
    await workspace.settle();
    const folders = [...workspace.folders.values()];
    return findSymbols(folders, query).map((symbol): SymbolInformation => ({
      name: symbol.name,
      kind: SYMBOL_KINDS[symbol.kind],
      location: (folders[symbol.folder] as EditorFolder).locationOf(symbol),
      containerName: symbol.label,
    }));
  });
  return { workspaceSymbolProvider: true };
};
