import { FILE_TYPES, formattingEdits } from '@formulascript/language/ide';
import { DocumentFormattingRequest } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';

export const formatting: Feature = (server) => {
  const { connection, workspace, client } = server;
  connection.onDocumentFormatting(async ({ textDocument, options }) => {
    const at = await workspace.locate(textDocument.uri);
    const layout = {
      width: server.settings.formatWidth,
      indent: options.tabSize,
      tabs: options.insertSpaces === false,
    };
    return (at && formattingEdits(at, layout)) ?? null;
  });

  if (!client.capabilities.textDocument?.formatting?.dynamicRegistration) return { documentFormattingProvider: true };
  // The server sees calculator.json and the tables too, but must not compete with the editor's own formatters for them.
  const documentSelector = FILE_TYPES.map(({ id }) => ({ language: id }));
  server.onInitialized(
    () => void connection.client.register(DocumentFormattingRequest.type, { documentSelector }).catch(() => undefined),
  );
  return {};
};
