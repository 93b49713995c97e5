import {
  FILE_TYPES,
  namesVersion,
  semanticTokensIn,
  SETTINGS_FILE,
  type SemanticKind,
} from '@formulascript/language/ide';
import {
  SemanticTokensBuilder,
  SemanticTokensRefreshRequest,
  type Range,
  type SemanticTokens,
} from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import type { EditorFolder } from '../../folder.js';

/** Only the protocol's own types, as every theme has colours for those. */
const TYPES = ['variable', 'parameter', 'function', 'class', 'struct', 'enumMember'] as const;
const MODIFIERS = ['declaration', 'readonly', 'defaultLibrary'] as const;

type Look = readonly [type: (typeof TYPES)[number], modifier?: (typeof MODIFIERS)[number]];

const LOOKS: Readonly<Record<SemanticKind, Look>> = {
  input: ['variable', 'readonly'],
  derived: ['variable', 'readonly'],
  formula: ['class'],
  table: ['struct'],
  column: ['enumMember'],
  parameter: ['parameter'],
  result: ['variable'],
  function: ['function'],
  builtin: ['function', 'defaultLibrary'],
};

export const semanticTokens: Feature = ({ connection, workspace, client }) => {
  async function tokensOf(uri: string, range?: Range): Promise<SemanticTokens> {
    const at = await workspace.locate(uri);
    const builder = new SemanticTokensBuilder();
    for (const { line, character, length, kind, declares } of at ? semanticTokensIn(at, range) : []) {
      const [type, modifier] = LOOKS[kind];
      const modifiers = (declares ? 1 : 0) | (modifier ? 1 << MODIFIERS.indexOf(modifier) : 0);
      builder.push(line, character, length, TYPES.indexOf(type), modifiers);
    }
    return { data: builder.build().data };
  }
  connection.languages.semanticTokens.on(({ textDocument }) => tokensOf(textDocument.uri));
  connection.languages.semanticTokens.onRange(({ textDocument, range }) => tokensOf(textDocument.uri, range));

  const names = new WeakMap<EditorFolder, number>();
  workspace.onChange((folder) => {
    const before = names.get(folder);
    names.set(folder, namesVersion(folder));
    const changed = before !== undefined && before !== names.get(folder) && folder.open.size > 0;
    if (changed && client.capabilities.workspace?.semanticTokens?.refreshSupport)
      connection.sendRequest(SemanticTokensRefreshRequest.type).catch(() => undefined);
  });

  const legend = { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] };
  // An editor takes a file's colours from one provider, and tables may have their own.
  const documentSelector = [...FILE_TYPES.map(({ id }) => ({ language: id })), { pattern: `**/${SETTINGS_FILE}` }];
  return { semanticTokensProvider: { documentSelector, legend, full: true, range: true } };
};
