import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  eventually,
  eventuallyEqual,
  inWorkspace,
  open,
  page,
  putCursor,
  rangeOf,
  renderedLines,
  run,
  writeFile,
} from './harness/index.js';

/** 品名,價格 / 螺絲,30 / 墊片,12 / 合計,42 */
const BIG5 = Buffer.from('ab7ea6572cbbf9aee60ac1b3b5b72c33300ab9d4a4f92c31320aa658ad702c34320a', 'hex');

describe('a table in Big5', () => {
  it('is mended by its quick fix, and its file is left alone', async () => {
    const table = inWorkspace('big5/parts.csv');
    const onDisk = async (file) => Buffer.from(await vscode.workspace.fs.readFile(inWorkspace(file)));
    const errors = () => vscode.languages.getDiagnostics(table).filter(({ severity }) => severity === 0);
    await vscode.workspace.fs.writeFile(table, BIG5);
    await writeFile('big5/calculator.json', '{ "tables": { "parts": "parts.csv" } }');
    await open('big5/total.formula', 'FINDIFS(parts_B, parts_A, "螺絲", 0)');
    await eventuallyEqual(() => errors().length, 1);

    await run('workbench.action.newGroupBelow');
    await putCursor(await open('big5/parts.csv'), errors()[0].range.start);
    await run('editor.action.quickFix');
    await page.locator('.action-widget .focused', { hasText: 'Read as Big5: 螺絲, 墊片' }).waitFor();
    await page.keyboard.press('Enter');

    await eventuallyEqual(() => errors().length, 0);
    await eventually(async () => assert.match((await renderedLines('total.formula'))[0], /= 30$/));
    await eventuallyEqual(async () => JSON.parse(String(await onDisk('big5/calculator.json'))).tables, {
      parts: { file: 'parts.csv', encoding: 'big5' },
    });
    assert.deepEqual(await onDisk('big5/parts.csv'), BIG5);

    const formula = await open('big5/hover.formula', 'VLOOKUP("墊片", parts, B)');
    await run('workbench.action.joinAllGroups');
    await putCursor(await open('big5/hover.formula'), rangeOf(formula, 'arts').start);
    await run('editor.action.showHover');
    await page.locator('.monaco-hover:visible', { hasText: /"螺絲"\s+30[^]*Row\s4,\sa\stotal:\s合計/ }).waitFor();
  });
});
