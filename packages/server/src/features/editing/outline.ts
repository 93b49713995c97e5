import type { SymbolKind } from '@formulascript/language/ide';
import { SymbolKind as ProtocolKind, type DocumentSymbol } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';

export const SYMBOL_KINDS: Readonly<Record<SymbolKind, ProtocolKind>> = {
  input: ProtocolKind.Property,
  table: ProtocolKind.Array,
  formula: ProtocolKind.Field,
  result: ProtocolKind.Variable,
  function: ProtocolKind.Function,
};

export const outline: Feature = ({ connection, workspace, jobs, client }) => {
  connection.onDocumentSymbol(async ({ textDocument: { uri } }) => {
    const at = await workspace.locate(uri);
    const statements = at && (await jobs.values.soon(at.folder, { kind: 'outline', file: at.file }, jobs.patience));
    if (!statements) return null;
    const symbols = statements.map(({ name, value, kind, range, nameRange }): DocumentSymbol => ({
      name,
      detail: value,
      kind: SYMBOL_KINDS[kind],
      range,
      selectionRange: nameRange,
    }));
    if (client.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
    return symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
  });
  return { documentSymbolProvider: true };
};
