import { PREVIEW_SCENARIO, type ScenarioEdit, type ScenarioParams } from '@formulascript/server/protocol';
import { Range, Uri, window, workspace, type ViewColumn } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { withoutLinks } from '../../plain-text.js';

/** Leaves calculator.json unsaved and in front, with the scenario's name selected: typing renames it, and undo removes it. */
export async function saveScenario(
  client: BaseLanguageClient,
  params: ScenarioParams,
  viewColumn: ViewColumn | undefined,
): Promise<void> {
  const made = await client.sendRequest<ScenarioEdit>(PREVIEW_SCENARIO, params);
  if ('reason' in made) return refuse(made.reason);
  if (!(await workspace.applyEdit(await client.protocol2CodeConverter.asWorkspaceEdit(made.edit))))
    return refuse('calculator.json could not be changed.');
  const document = await workspace.openTextDocument(Uri.parse(made.uri));
  const name = JSON.stringify(made.name);
  const start = document.getText().lastIndexOf(`"name": ${name}`) + '"name": '.length;
  const selection = new Range(document.positionAt(start + 1), document.positionAt(start + name.length - 1));
  await window.showTextDocument(document, { viewColumn, selection, preview: false });
}

function refuse(reason: string): void {
  void window.showWarningMessage(`No scenario was saved. ${withoutLinks(reason)}`);
}
