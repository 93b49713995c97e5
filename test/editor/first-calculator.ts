// Follows docs/first-calculator.md. What is typed and what must appear are read from that page.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import manifest from '../../packages/extension/package.json';
import { block, xlsx } from '../import/xlsx.mjs';
import {
  closeEverything,
  eventually,
  eventuallyEqual,
  inWorkspace,
  page,
  replace,
  run,
  setSetting,
  webview,
} from './harness/index.js';
import { thisRun } from './harness/this-run.js';

const { fs } = vscode.workspace;
const SECONDS = 120;
const SECTIONS = readFileSync(path.join(thisRun.repository, 'docs/first-calculator.md'), 'utf8').split(/^## /m);

function section(heading: string) {
  const text = SECTIONS.find((each) => each.startsWith(heading));
  const find = (pattern: RegExp) => {
    const found = pattern.exec(text) ?? pattern.exec(text.replace(/\s+/g, ' '));
    assert.ok(found, `"${heading}" has nothing like ${pattern}.`);
    return found[1];
  };
  /** The name of a button or a command, which the page must give in bold. */
  const named = (name: string) => find(new RegExp(`\\*\\*(${name})\\*\\*`));
  return {
    find,
    named,
    code: () => find(/^```text\n([^]*?)\n```/m),
    quote: () => find(/^> (.+)/m),
    rows: () => [...text.matchAll(/^\| (.+) \|$/gm)].slice(1).map(([, row]) => row.split(' | ')),
    click: (name: string) => control('button', named(name)).click(),
    command: (title: string) => run(manifest.contributes.commands.find((each) => each.title === named(title)).command),
  };
}

const control = (role, name) => webview().getByRole(role, { name, exact: typeof name === 'string' });
const priceIs = (text) => eventuallyEqual(() => webview().getByRole('status').textContent({ timeout: 2000 }), text);
const picker = () => page.locator('.quick-input-widget');
const toast = (text) => page.locator('.notification-toast').filter({ hasText: text });
const folder = () => section('1.').find(/new folder `(\w+)`/);
const onDisk = async (file, inside = folder()) =>
  new TextDecoder().decode(await fs.readFile(inWorkspace(`${inside}/${file}`)));
const showFormula = () => vscode.window.showTextDocument(inWorkspace(`${folder()}/total.formula`), { viewColumn: 1 });

/** By its tab, as the preview may take the focus a moment after a click in it. */
const close = ({ uri }) =>
  eventually(async () => {
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    const tab = tabs.find(({ input }) => String(input?.uri) === String(uri));
    assert.ok(!tab?.isDirty);
    if (tab) await vscode.window.tabGroups.close(tab);
  });

async function nameFolder(name) {
  await picker().getByText('A name for its new folder').waitFor();
  await picker().locator('.quick-input-box input').fill(name);
  await page.keyboard.press('Enter');
}

async function bringIn(step) {
  await step.command('Import Formulas');
  const editor = await eventually(() => {
    assert.ok(vscode.window.activeTextEditor?.document.isUntitled);
    return vscode.window.activeTextEditor;
  });
  assert.ok(await editor.edit((edit) => edit.insert(editor.selection.active, step.code())));
  await page.locator('.codelens-decoration').getByText(step.named('Import these formulas')).click();
  await picker().getByText(step.named('A new calculator')).click();
  await nameFolder(folder());
  await toast('Imported 1 formula').waitFor();
  await run('notifications.clearAll');
  // An empty page closes without asking whether to save it.
  const emptying = new vscode.WorkspaceEdit();
  emptying.delete(editor.document.uri, new vscode.Range(0, 0, editor.document.lineCount, 0));
  await vscode.workspace.applyEdit(emptying);
  await close(editor.document);
}

async function describeForm(step, look) {
  await step.click('Edit form');
  for (const [entry, text] of step.rows()) {
    await control('button', new RegExp(`^${entry.slice(1, -1)}`)).click();
    const boxes = [...text.matchAll(/([A-Z][a-z ]*) `(.+?)`/g)];
    for (const [, name, value] of boxes) await webview().getByLabel(name, { exact: true }).fill(value);
    const [, label, guessed] = /`(\w+)` in place of `(.+?)`/.exec(text) ?? [];
    if (label) {
      await eventuallyEqual(() => control('textbox', 'Label of option 2').inputValue(), guessed);
      await control('textbox', 'Label of option 2').fill(label);
    }
    if (entry === '`QA`') await look('form');
    await step.click('Apply');
    await webview().getByRole('log').getByText(`Changed ${boxes[0][2]}.`).waitFor();
  }
  await step.click('Done');
  await priceIs(step.find(/total is now (\S+\d)/));
}

async function keepPrice(step) {
  await control('textbox', 'Copies').fill(step.find(/Type `(\d+)`/));
  await priceIs(step.find(/total becomes (\S+\d)/));
  await step.click('Save as scenario');
  const settings = await eventually(
    () =>
      vscode.window.visibleTextEditors.find(
        ({ document }) => document.isDirty && document.getText().includes('"expect"'),
      )?.document ?? assert.fail('No scenario is shown.'),
  );
  await eventually(async () => assert.ok(await settings.save()));
  await close(settings);
  await showFormula();
  await step.command('Mark as Published');
  await toast('is marked as published').waitFor();
  await run('notifications.clearAll');
}

async function check(step, look) {
  await step.command('Check Before Publishing');
  await toast(step.quote()).waitFor();
  await run('notifications.clearAll');
  await webview().getByText(step.quote()).first().waitFor();
  await step.click('Preview these inputs');
  await priceIs(step.find(/Total is (\S+\d)/));
  await look('check');
}

async function mend(step, look) {
  const editor = await showFormula();
  await replace(editor, /billed :=.*/.exec(editor.document.getText())[0], step.code());
  await priceIs(step.find(/preview shows (\S+\d)/));
  await webview()
    .getByText(`was ${step.find(/price was: (\S+\d)/)}`)
    .waitFor();
  await look('mended');
  await step.command('Check Before Publishing');
  await toast(step.quote()).waitFor();

  await run('notifications.clearAll');
}

async function share(step) {
  const shared = step.command('Share for Review');
  await picker().getByText(step.named('With the working form')).click();
  await eventually(async () => assert.match(await picker().locator('input[type=text]').inputValue(), /review\.html$/));
  await picker().getByRole('button', { name: 'OK' }).click();
  await shared;
  assert.ok((await onDisk('review.html')).includes(step.quote()));
  await run('notifications.clearAll');
}

async function publish(step, look) {
  await showFormula();
  await step.command('Publish…');
  // Until the new page covers the preview, two web views are visible.
  await eventually(() => control('heading', '1. The check').waitFor({ timeout: 2000 }));
  await webview()
    .getByText(section('6.').quote())
    .first()
    .waitFor({ timeout: 2 * SECONDS * 1000 });
  await control('button', `${step.named('Copy')} total`).click();
  await eventually(async () => assert.ok((await vscode.env.clipboard.readText()).includes(section('5.').code())));
  await webview().getByLabel('Paste the formula').check();
  await look('publish');
  await step.click('Mark as Published');
  await webview().getByText('Marked as published.').waitFor();
  assert.ok((await onDisk('.published/total.formula')).includes(section('5.').code()));
}

/** `look` is called wherever the page has a picture. */
export async function followTheLesson(look: (picture: string) => Promise<void> = async () => {}) {
  // The searches end by themselves, and a slow machine must not cut them short.
  await setSetting('formulascript.check.seconds', SECONDS);
  for (const [index, step] of [bringIn, describeForm, keepPrice, check, mend, share, publish].entries())
    await step(section(`${index + 1}.`), look);
}

export async function startFromAWorkbook() {
  const step = section('Starting from a workbook');
  const file = inWorkspace(step.find(/`(\w+\.xlsx)`/));
  const total = step.find(/preview shows (\d+)/);
  const saved = { 'Per copy': 0.3, Billed: 250, Total: Number(total) };
  const rows = step
    .rows()
    .map(([, label, cell]) => [label, label in saved ? [cell.slice(1, -1), saved[label]] : Number(cell) || cell]);
  await fs.writeFile(file, new Uint8Array(await xlsx({ Flyers: block('A1', rows) })));
  const done = run('formulascript.importFromExcel', file);
  for (const list of ['Inputs', 'Outputs']) {
    await picker()
      .getByText(`${step.named('Import from Excel')}: ${list}`)
      .waitFor();
    await picker().getByRole('button', { name: 'OK' }).click();
  }
  await nameFolder(`${folder()}-workbook`);
  await done;
  await priceIs(total);
  const names = step.find(/inputs are called (`.+?` and `.+?`)/).match(/(?<=`)\w+(?=`)/g);
  const settings = await onDisk('calculator.json', `${folder()}-workbook`);
  for (const name of names) assert.ok(settings.includes(`"${name}": {`), name);
}

export async function removeTheLesson() {
  await closeEverything();
  // The editor holds on to a file that a test has shown, and its problems would stay listed.
  for (const document of vscode.workspace.textDocuments.filter(({ uri }) => uri.path.includes(`/${folder()}`)))
    await vscode.languages.setTextDocumentLanguage(document, 'plaintext');
  await setSetting('formulascript.check.seconds', undefined);
  for (const [name] of await fs.readDirectory(inWorkspace('.')))
    if (name.startsWith(folder())) await fs.delete(inWorkspace(name), { recursive: true });
}
