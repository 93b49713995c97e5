import { PREVIEW_SCENARIO, SAVE_FILES, type ScenarioEdit, type ScenarioParams } from '@formulascript/server/protocol';
import { commands, Range, Uri, window, workspace, type ViewColumn } from 'vscode';
import { CreateFile, type BaseLanguageClient } from 'vscode-languageclient';
import { withoutLinks } from '../../plain-text.js';

let last: Promise<unknown> = Promise.resolve();

/**
 * Leaves calculator.json in front, with the scenario's name selected: typing renames it, and undo removes it. Each call
 * waits for the one before, so that the server sees what that one added.
 */
export function saveScenario(
  client: BaseLanguageClient,
  params: ScenarioParams,
  viewColumn: ViewColumn | undefined,
): Promise<void> {
  const saved = last.then(() => save(client, params, viewColumn));
  last = saved.catch(() => undefined);
  return saved;
}

async function save(client: BaseLanguageClient, params: ScenarioParams, viewColumn?: ViewColumn): Promise<void> {
  const made = await client.sendRequest<ScenarioEdit>(PREVIEW_SCENARIO, params);
  if ('reason' in made)
    return made.isSaved ? void window.showInformationMessage(withoutLinks(made.reason)) : refuse(made.reason);
  if (!(await workspace.applyEdit(await client.protocol2CodeConverter.asWorkspaceEdit(made.edit))))
    return refuse('calculator.json could not be changed.');
  // A new file is empty on disk until it is saved, and under an empty calculator.json every input is unknown.
  const created = made.edit.documentChanges?.flatMap((change) => (CreateFile.is(change) ? change.uri : [])) ?? [];
  await commands.executeCommand(SAVE_FILES, ...created);
  const document = await workspace.openTextDocument(Uri.parse(made.uri));
  const name = JSON.stringify(made.name);
  const start = document.getText().lastIndexOf(`"name": ${name}`) + '"name": '.length;
  const selection = new Range(document.positionAt(start + 1), document.positionAt(start + name.length - 1));
  await window.showTextDocument(document, { viewColumn, selection, preview: false });
}

function refuse(reason: string): void {
  void window.showWarningMessage(`No scenario was saved. ${withoutLinks(reason)}`);
}
