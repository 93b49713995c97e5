import { completionsAt, type Completion, type CompletionKind } from '@formulascript/language/ide';
import { CompletionItemKind, InsertTextFormat, type CompletionItem, type CompletionList } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import { fitCompletion } from '../../fit.js';
import { atOnce } from '../../jobs/answers.js';
import { documentationOf } from '../../markup.js';
import { SHOW_SIGNATURE } from '../../protocol/editing.js';
import { editorCommand } from '../editing/actions/action.js';

const KINDS: Readonly<Record<CompletionKind, CompletionItemKind>> = {
  input: CompletionItemKind.Field,
  derived: CompletionItemKind.Property,
  table: CompletionItemKind.Struct,
  column: CompletionItemKind.Property,
  formula: CompletionItemKind.File,
  result: CompletionItemKind.Variable,
  parameter: CompletionItemKind.Variable,
  constant: CompletionItemKind.EnumMember,
  function: CompletionItemKind.Function,
  keyword: CompletionItemKind.Keyword,
  operator: CompletionItemKind.Property,
};

export const completion: Feature = (server) => {
  const { connection, workspace, client } = server;
  const command = editorCommand(server, 'Show the arguments', SHOW_SIGNATURE);
  const abilities = client.capabilities.textDocument?.completion?.completionItem;

  function toItem(completion: Completion): CompletionItem {
    const { label, kind, detail, labelDetails, sortText, filterText, docs, range, text, snippet } = completion;
    const asSnippet = snippet !== undefined && abilities?.snippetSupport === true;
    const documentation = documentationOf(docs, abilities?.documentationFormat);
    return fitCompletion(server, {
      ...{ label, kind: KINDS[kind], detail, labelDetails, sortText },
      ...(documentation && { documentation }),
      ...(filterText !== undefined && { filterText }),
      ...(asSnippet && { insertTextFormat: InsertTextFormat.Snippet }),
      ...(asSnippet && command && kind === 'function' && snippet.includes('$') && { command }),
      textEdit: { range, newText: asSnippet ? snippet : text },
    });
  }

  connection.onCompletion(async ({ textDocument, position, context }): Promise<CompletionList> => {
    const at = await workspace.locate(textDocument.uri);
    if (!at) return { isIncomplete: false, items: [] };
    const { isIncomplete, items } = atOnce(at.folder, () => completionsAt(at, position, context?.triggerCharacter));
    return { isIncomplete, items: items.map(toItem) };
  });
  return { completionProvider: { triggerCharacters: ['"', "'", '.'] } };
};
