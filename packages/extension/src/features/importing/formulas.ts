import {
  ADD_FORMULAS,
  CALCULATORS,
  IMPORT_FORMULAS,
  type ImportedFormulas,
  type NewCalculator,
} from '@formulascript/server/protocol';
import { CodeLens, commands, languages, Range, Uri, window, workspace, type TextDocument } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { Feature } from '../../feature.js';
import { askNewFolder, nameOf } from '../../new-folder.js';
import { arrive, ask, showImported } from './steps.js';

const COMMAND = 'formulascript.importFormulas';
const TITLE = 'Import Formulas';

/** An input box holds one line, so the formulas are pasted into an unsaved document that starts with these. */
const INSTRUCTIONS = [
  '// Paste your formulas below, each starting on a new line as NAME = formula.',
  '// Then click "Import these formulas" above, or run Import Formulas again.',
];

const PLATFORMS = [
  { label: 'ConvertCalculator', description: 'FormulaScript', dialect: 'formulascript' },
  { label: 'Ragic', description: 'Fields such as A1, and subtables', dialect: 'ragic' },
];

/** Those that were opened for pasting. Pasting may replace their instructions. */
const sheets = new WeakSet<TextDocument>();
const isSheet = (document: TextDocument): boolean =>
  sheets.has(document) || document.lineAt(0).text === INSTRUCTIONS[0];

async function openSheet(): Promise<void> {
  const document = await workspace.openTextDocument({
    language: 'plaintext',
    content: `${INSTRUCTIONS.join('\n')}\n\n`,
  });
  sheets.add(document);
  const end = document.lineAt(document.lineCount - 1).range;
  await window.showTextDocument(document, { selection: end });
}

/** The text to import, with blank lines in place of all else, so that the report's line numbers are the document's. */
function pastedText(given: unknown): string | undefined {
  const editor = window.activeTextEditor;
  const clicked = given instanceof Uri && workspace.textDocuments.find(({ uri }) => String(uri) === String(given));
  const document = clicked || editor?.document;
  if (!document) return undefined;
  const text = document.getText();
  if (isSheet(document)) return INSTRUCTIONS.reduce((rest, line) => rest.replace(line, ''), text);
  if (document.languageId !== 'plaintext' && !document.isUntitled) return undefined;
  const { selection } = editor ?? {};
  const selected = selection && document.getText(selection);
  if (selection && selected?.includes('=')) return '\n'.repeat(selection.start.line) + selected;
  return /^[^\r\n=:]+=/.test(text.replace(/^\s*(\/\/.*\s*)*/, '')) ? text : undefined;
}

/** Without a `folder`, a new calculator. Gives nothing if the user gives up. */
async function askWhere(client: BaseLanguageClient): Promise<{ folder?: string } | undefined> {
  const calculators = (await client.sendRequest<string[]>(CALCULATORS, {})).map((folder) => {
    const uri = Uri.parse(folder.replace(/\/$/, ''));
    return { label: `Add to ${nameOf(uri)}`, description: workspace.asRelativePath(uri), folder };
  });
  if (calculators.length === 0) return {};
  const items = [{ label: 'A new calculator', folder: undefined }, ...calculators];
  const placeHolder = 'Where should the formulas go? Nothing is overwritten.';
  return window.showQuickPick(items, { title: TITLE, placeHolder, matchOnDescription: true, ignoreFocusOut: true });
}

async function calculatorOf(
  client: BaseLanguageClient,
  params: { text: string; folder?: string },
  dialect?: string,
): Promise<NewCalculator | undefined> {
  const method = params.folder ? ADD_FORMULAS : IMPORT_FORMULAS;
  const answer = await ask<ImportedFormulas>(client, 'the formulas', method, { ...params, dialect });
  if (!answer || !('question' in answer)) return answer;
  const placeHolder = 'Which platform are these formulas from?';
  const picked = await window.showQuickPick(PLATFORMS, { title: TITLE, placeHolder, ignoreFocusOut: true });
  return picked && calculatorOf(client, params, picked.dialect);
}

export const importFormulas: Feature = ({ client }) => [
  commands.registerCommand(COMMAND, async (given?: unknown) => {
    const text = pastedText(given);
    if (text === undefined) return openSheet();
    const where = text.trim() === '' ? {} : await askWhere(client);
    const calculator = where && (await calculatorOf(client, { text, folder: where.folder }));
    if (!calculator) return;
    if (where.folder) return showImported(Uri.parse(where.folder), calculator);
    const folder = await askNewFolder(TITLE, 'my-calculator');
    if (folder) await arrive(folder, calculator);
  }),
  // The editor may guess another language for what is pasted, so the scheme alone selects.
  languages.registerCodeLensProvider(
    { scheme: 'untitled' },
    {
      provideCodeLenses(document) {
        const command = { title: 'Import these formulas', command: COMMAND, arguments: [document.uri] };
        return isSheet(document) ? [new CodeLens(new Range(0, 0, 0, 0), command)] : [];
      },
    },
  ),
];
