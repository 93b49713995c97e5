import type { Declared } from '@formulascript/language/analysis/surroundings.js';
import { ungroup } from '@formulascript/language/syntax/tree.js';
import {
  SemanticTokensBuilder,
  SemanticTokensRefreshRequest,
  type Range,
  type SemanticTokens,
} from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import type { Folder } from '../../folder.js';
import { mentionsIn, type Mention } from './names/mentions.js';

/** Only the protocol's own types, as every theme has colours for those. */
const TYPES = ['variable', 'parameter', 'function', 'class', 'struct', 'enumMember'] as const;
const MODIFIERS = ['declaration', 'readonly', 'defaultLibrary'] as const;

type Look = readonly [type: (typeof TYPES)[number], modifier?: (typeof MODIFIERS)[number]];

const OUTSIDE: Readonly<Record<Declared['role'], Look>> = {
  input: ['variable', 'readonly'],
  derived: ['variable', 'readonly'],
  formula: ['class'],
  table: ['struct'],
  column: ['enumMember'],
};

export const semanticTokens: Feature = ({ connection, workspace, client }) => {
  async function tokensOf(uri: string, range?: Range): Promise<SemanticTokens> {
    const source = await workspace.source(uri);
    if (!source) return { data: [] };
    const { lines } = source.formula;
    const [from, to] = range ? [lines.offset(range.start), lines.offset(range.end)] : [0, Infinity];
    const builder = new SemanticTokensBuilder();
    for (const mention of mentionsIn(source.folder.calculator, source.file)) {
      const look = mention.end > from && mention.start < to ? lookOf(mention) : undefined;
      if (!look) continue;
      const { start, end } = lines.range(mention);
      const [type, modifier] = look;
      const modifiers = (mention.declares ? 1 : 0) | (modifier ? 1 << MODIFIERS.indexOf(modifier) : 0);
      if (start.line === end.line)
        builder.push(start.line, start.character, end.character - start.character, TYPES.indexOf(type), modifiers);
    }
    return { data: builder.build().data };
  }
  connection.languages.semanticTokens.on(({ textDocument }) => tokensOf(textDocument.uri));
  connection.languages.semanticTokens.onRange(({ textDocument, range }) => tokensOf(textDocument.uri, range));

  // The calculator makes a new list of formulas whenever it declares its names anew.
  const names = new WeakMap<Folder, unknown>();
  workspace.onChange((folder) => {
    const before = names.get(folder);
    names.set(folder, folder.calculator.formulaFiles);
    const changed = before !== undefined && before !== names.get(folder) && folder.open.size > 0;
    if (changed && client.capabilities.workspace?.semanticTokens?.refreshSupport)
      connection.sendRequest(SemanticTokensRefreshRequest.type).catch(() => undefined);
  });

  const legend = { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] };
  return { semanticTokensProvider: { legend, full: true, range: true } };
};

function lookOf({ binding }: Mention): Look | undefined {
  switch (binding?.kind) {
    case 'parameter':
      return ['parameter'];
    case 'result':
    case 'later':
      return [ungroup(binding.statement.body).kind === 'function' ? 'function' : 'variable'];
    case 'outside':
      return OUTSIDE[binding.declared?.role ?? 'input'];
    case 'builtin':
      return ['function', 'defaultLibrary'];
    case 'column':
      return OUTSIDE.column;
    default:
      return undefined;
  }
}
