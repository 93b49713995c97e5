import { TABLE_FILES, type TableFiles } from '@formulascript/server/protocol';
import { workspace, type TextDocument } from 'vscode';
import {
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  State,
} from 'vscode-languageclient';
import { isOriginal, isSelected } from '../client.js';
import type { Feature } from '../feature.js';

/**
 * Sends the server the unsaved text of the tables that the client does not know by their ending. A second selector would
 * not do: the client sends an edit once for each selector that matches.
 */
export const sendTables: Feature = ({ client }) => {
  const tables = new Map<string, readonly string[]>();
  const sent = new Set<TextDocument>();
  const convert = client.code2ProtocolConverter;
  // A server that has died is sent everything afresh when it is back.
  const ignore = (): void => undefined;

  function open(document: TextDocument): void {
    const uri = document.uri.toString();
    if (sent.has(document) || isSelected(document) || !isOriginal(document)) return;
    if (![...tables.values()].some((uris) => uris.includes(uri))) return;
    sent.add(document);
    const params = convert.asOpenTextDocumentParams(document);
    client.sendNotification(DidOpenTextDocumentNotification.type, params).catch(ignore);
  }

  return [
    client.onNotification(TABLE_FILES, ({ folder, uris }: TableFiles) => {
      tables.set(folder, uris);
      workspace.textDocuments.forEach(open);
    }),
    workspace.onDidOpenTextDocument(open),
    workspace.onDidChangeTextDocument((event) => {
      const { document, contentChanges } = event;
      if (!sent.has(document) || contentChanges.length === 0) return;
      const params = convert.asChangeTextDocumentParams(event, document.uri, document.version);
      client.sendNotification(DidChangeTextDocumentNotification.type, params).catch(ignore);
    }),
    workspace.onDidCloseTextDocument((document) => {
      if (!sent.delete(document)) return;
      const params = convert.asCloseTextDocumentParams(document);
      client.sendNotification(DidCloseTextDocumentNotification.type, params).catch(ignore);
    }),
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) return;
      tables.clear();
      sent.clear();
    }),
  ];
};
