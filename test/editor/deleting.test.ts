import * as vscode from 'vscode';
import { eventuallyEqual, inWorkspace, open, renderedLines, writeFile } from './harness/index.js';

const codesOf = (file: string) =>
  vscode.languages.getDiagnostics(inWorkspace(`deleting/${file}`)).map(({ code }) => code.value);

/** As the Explorer does it. */
async function remove(path: string) {
  const edit = new vscode.WorkspaceEdit();
  edit.deleteFile(inWorkspace(path), { recursive: true, ignoreIfNotExists: true });
  await vscode.workspace.applyEdit(edit);
}

describe('a deleted file', () => {
  after(() => remove('deleting'));

  it('leaves no problems behind, and no value, whether it was open or not', async () => {
    await writeFile('deleting/calculator.json', '{}');
    await writeFile('deleting/total.formula', 'net + 1');
    for (const isOpen of [false, true, true]) {
      await writeFile('deleting/net.formula', 'spare := ROND(1)\n2');
      await eventuallyEqual(() => codesOf('net.formula').includes('unknown-function'), true);
      if (isOpen) await open('deleting/net.formula');
      await open('deleting/total.formula');
      await remove('deleting/net.formula');
      await eventuallyEqual(() => [codesOf('net.formula'), codesOf('total.formula')], [[], ['unknown-name']]);
      await eventuallyEqual(renderedLines, ['net + 1 = #NAME?']);
    }
    await remove('deleting');
    await eventuallyEqual(() => codesOf('total.formula'), []);
  });
});
