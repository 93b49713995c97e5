import { DIALECTS } from '@formulascript/language/dialects/index.js';
import { formatFormula } from '@formulascript/language/format/format.js';
import { DocumentFormattingRequest } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import { differences } from './differences.js';
import { textEdits } from './workspace-edits.js';

const MOST_INDENT = 16;

export const formatting: Feature = (server) => {
  const { connection, workspace, client } = server;
  connection.onDocumentFormatting(async ({ textDocument, options }) => {
    const formula = (await workspace.source(textDocument.uri))?.formula;
    if (!formula) return null;
    const formatted = formatFormula(formula, {
      width: server.settings.formatWidth,
      indent: options.tabSize >= 1 ? Math.min(Math.floor(options.tabSize), MOST_INDENT) : undefined,
      tabs: options.insertSpaces === false,
    });
    return textEdits(formula.lines, differences(formula.text, formatted));
  });

  if (!client.capabilities.textDocument?.formatting?.dynamicRegistration) return { documentFormattingProvider: true };
  // The server sees calculator.json and the tables too, but must not compete with the editor's own formatters for them.
  const documentSelector = DIALECTS.map(({ id }) => ({ language: id }));
  server.onInitialized(
    () => void connection.client.register(DocumentFormattingRequest.type, { documentSelector }).catch(() => undefined),
  );
  return {};
};
