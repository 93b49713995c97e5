import { countUpTo, inFile } from '@formulascript/language/syntax/syntax.js';
import type { InlayHint } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import { inlineValues } from '../../inline-values.js';
import { labelHints } from './label-hints.js';

/** Each line's value, and the labels of names that say nothing. */
export const inlayHints: Feature = (server) => {
  const { connection, workspace, client } = server;

  connection.languages.inlayHint.on(async ({ textDocument, range }) => {
    const source = await workspace.source(textDocument.uri);
    if (!source) return [];
    const { folder, formula } = source;
    const { lines, syntax } = formula;
    const [from, to] = [lines.offset(range.start), lines.offset(range.end)];
    const statements = syntax.statements.slice(
      countUpTo(syntax.statements, (statement) => inFile(statement).end < from),
      countUpTo(syntax.statements, (statement) => statement.offset <= to),
    );
    const output = folder.calculator.settings?.outputs.get(formula.name ?? '');
    const values = server.settings.inlineValues
      ? inlineValues(formula, folder.calculation.evaluationOf(formula), output, statements)
      : [];
    return [...labelHints(formula, statements), ...values]
      .filter(({ offset }) => from <= offset && offset <= to)
      .sort((a, b) => a.offset - b.offset)
      .map(({ offset, label, detail }): InlayHint => ({
        position: lines.position(offset),
        label,
        tooltip: detail,
        paddingLeft: true,
      }));
  });

  // An editor asks again by itself only for the document that was edited.
  const refresh = (): void => {
    if (client.capabilities.workspace?.inlayHint?.refreshSupport)
      connection.languages.inlayHint.refresh().catch(() => undefined);
  };
  workspace.onChange((folder) => folder.open.size > 0 && refresh());
  server.onSettingsChange(refresh);
  return { inlayHintProvider: true };
};
