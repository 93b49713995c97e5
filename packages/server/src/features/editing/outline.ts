import type { Formula } from '@formulascript/language/formula/formula.js';
import { inFile, type Statement } from '@formulascript/language/syntax/syntax.js';
import { ungroup } from '@formulascript/language/syntax/tree.js';
import { printable, shorten } from '@formulascript/language/values/display.js';
import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import { inlineValues } from '../../inline-values.js';

const NAME_LENGTH = 40;

/** Each statement, with its value. */
export const outline: Feature = ({ connection, workspace, client }) => {
  connection.onDocumentSymbol(async ({ textDocument: { uri } }) => {
    const source = await workspace.source(uri);
    if (!source) return null;
    const { folder, formula } = source;
    const { lines, syntax } = formula;
    const output = folder.calculator.settings?.outputs.get(formula.name ?? '');
    const values = inlineValues(formula, folder.calculation.evaluationOf(formula), output);
    const labels = new Map(values.map(({ statement, label }) => [statement, label]));
    const symbols = syntax.statements.map((statement): DocumentSymbol => ({
      name: nameOf(formula, statement),
      detail: labels.get(statement),
      kind: symbolKindOf(statement),
      range: lines.range(inFile(statement)),
      selectionRange: lines.range(inFile(statement, statement.name)),
    }));
    if (client.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
    return symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
  });
  return { documentSymbolProvider: true };
};

export function symbolKindOf({ name, body }: Statement): SymbolKind {
  if (ungroup(body).kind === 'function') return SymbolKind.Function;
  return name ? SymbolKind.Variable : SymbolKind.Field;
}

/** An editor refuses the whole outline over one empty name. */
function nameOf({ name, syntax }: Formula, statement: Statement): string {
  const own = statement.name?.name ?? (statement === syntax.main ? name : undefined);
  return own?.trim() || printable(shorten(statement.text.replace(/\s+/g, ' '), NAME_LENGTH)).trim() || '…';
}
