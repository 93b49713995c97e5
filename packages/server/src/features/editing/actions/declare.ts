import { Calculator, formulaNameOf, type Content } from '@formulascript/language/calculator/calculator.js';
import type { SpanDiagnostic } from '@formulascript/language/diagnostics/diagnostic.js';
import type { Formula } from '@formulascript/language/formula/formula.js';
import { addToSettings, type Refusal } from '@formulascript/language/settings/edit.js';
import { SETTINGS_FILE } from '@formulascript/language/settings/schema.js';
import { applyEdits, type Edit } from '@formulascript/language/syntax/lines.js';
import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import type { Server } from '../../../feature.js';
import type { Folder } from '../../../folder.js';
import { toDiagnostics } from '../../../problems.js';
import { SAVE_FILES } from '../../../protocol/editing.js';
import type { Located } from '../../../workspace.js';
import { differences } from '../differences.js';
import { mentionsIn } from '../names/mentions.js';
import { settingsRefusal, workspaceEdit } from '../workspace-edits.js';
import { editorCommand, refused } from './action.js';
import { cluesIn } from './clues.js';
import { declarationsFor, type Declaration } from './samples.js';

/** The fixes that give a sample value to the names that some problems are about. */
export async function declaring(
  server: Server,
  located: Located,
  problems: readonly SpanDiagnostic[],
): Promise<CodeAction[]> {
  const { folder, file } = located;
  const { calculator } = folder;
  const formula = calculator.formulaIn(file);
  const about = problems.filter(({ code }) => code === 'undeclared-input' || code === 'unknown-name');
  if (!formula || about.length === 0) return [];
  const fix = { kind: CodeActionKind.QuickFix, diagnostics: toDiagnostics(server, located, about) };

  const refusal = settingsRefusal(folder);
  if (refusal) {
    const title = refusal.reason.slice(0, -1);
    const command = folder.buffer ? editorCommand(server, title, SAVE_FILES, folder.uriOf(file)) : undefined;
    return command ? [{ ...fix, title, command }] : refused(server, { ...fix, title }, refusal);
  }

  const { files } = await server.workspace.files.list(folder.uri);
  const offer = (title: string, declarations: readonly Declaration[], isPreferred?: boolean): CodeAction[] => {
    const edits = editsFor(calculator, declarations, files);
    if ('reason' in edits) return refused(server, { ...fix, title }, edits);
    const edit = workspaceEdit(server, folder, edits);
    if ('reason' in edit) return refused(server, { ...fix, title }, edit);
    // An empty calculator.json would be left on disk, under which every input is unknown.
    const made = [...edits.keys()].filter((each) => calculator.textOf(each) === undefined);
    const command = made[0]
      ? editorCommand(server, 'Save', SAVE_FILES, ...made.map((each) => folder.uriOf(each)))
      : undefined;
    return [{ ...fix, title, edit, command, isPreferred }];
  };

  if (!calculator.settings) {
    // Once there is a calculator.json, a name that it lacks is an error in any formula of the folder.
    const whole = await withUnopened(server, folder, files);
    const all = declarationsFor(whole, cluesIn([formula, ...formulasOf(whole, file)]));
    const purpose = all[0]
      ? ` with ${all[1] ? 'sample values' : 'a sample value'} for ${listed(all)}`
      : ', so that the formulas of this folder see each other';
    return offer(`Create ${SETTINGS_FILE}${purpose}`, all, true);
  }

  const starts = new Set(about.map(({ start }) => start));
  const mentions = mentionsIn(calculator, file);
  const using = (list: typeof mentions, from: readonly Declaration[]): Declaration[] => {
    const targets = new Set(list.map(({ target }) => target));
    return from.filter(({ names }) => names.some((name) => targets.has(name)));
  };
  const inFile = using(mentions, declarationsFor(calculator, cluesIn([formula, ...formulasOf(calculator, file)])));
  const here = using(
    mentions.filter(({ start }) => starts.has(start)),
    inFile,
  );
  return [
    ...here.flatMap((each) =>
      offer(
        `Add the ${each.what} ${each.what === 'subtable' ? `of ${listed([each])}` : each.key} to ${SETTINGS_FILE}`,
        [each],
      ),
    ),
    ...(inFile.length > 1 ? offer(`Add ${listed(inFile)} to ${SETTINGS_FILE}`, inFile) : []),
  ];
}

function formulasOf(calculator: Calculator, except: string): Formula[] {
  return calculator.files.flatMap((file) => (file === except ? [] : (calculator.formulaIn(file) ?? [])));
}

/** Without a calculator.json, a folder has read only the formulas that are open. */
async function withUnopened({ workspace }: Server, folder: Folder, onDisk: readonly string[]): Promise<Calculator> {
  const contents: [string, Content][] = [];
  for (const file of new Set([...folder.calculator.files, ...onDisk])) {
    if (formulaNameOf(file) === undefined) continue;
    const content = folder.calculator.textOf(file) ?? (await workspace.files.read(folder.uri, file));
    if (content !== undefined) contents.push([file, content]);
  }
  return new Calculator(contents);
}

function editsFor(
  calculator: Calculator,
  declarations: readonly Declaration[],
  onDisk: readonly string[],
): Map<string, Edit[]> | Refusal {
  const before = calculator.textOf(SETTINGS_FILE) ?? '';
  const existing = new Map(onDisk.map((file) => [file.toLowerCase(), file]));
  const tables = new Map<string, Edit[]>();
  const byPath = new Map<string, Declaration[]>();
  for (const declaration of declarations) {
    const { path, sample } = declaration;
    const saved = sample && existing.get(sample.file.toLowerCase());
    if (sample && !saved) tables.set(sample.file, [{ start: 0, end: 0, text: sample.text }]);
    const group = byPath.get(JSON.stringify(path)) ?? [];
    group.push(saved ? { ...declaration, json: JSON.stringify(saved) } : declaration);
    byPath.set(JSON.stringify(path), group);
  }
  let text = before;
  for (const group of byPath.values()) {
    const edits = addToSettings(text, (group[0] as Declaration).path, group);
    if ('reason' in edits) return edits;
    text = applyEdits(text, edits);
  }
  return new Map([[SETTINGS_FILE, differences(before, text || '{}\n')], ...tables]);
}

/** Such as `QA, QB and 3 more`. */
function listed(declarations: readonly Declaration[]): string {
  const names = declarations.flatMap(({ what, key, names }) => (what === 'subtable' ? names : key));
  const shown = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : (shown[0] ?? '');
}
