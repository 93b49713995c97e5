import assert from 'node:assert/strict';
import { CancellationTokenSource } from 'vscode-jsonrpc';
import { block, xlsx } from '../import/xlsx.mjs';
import { CAPABILITIES, Editor } from './client.js';
import { apply } from './editing.js';

const base64 = (bytes) => Buffer.from(bytes).toString('base64');
const QUOTE = {
  Quote: block('A1', [
    ['Copies', 10],
    ['Each', 2],
    ['Total', ['=B1*B2', 20]],
    ['Stale', ['=B1+1', 99]],
    ['Moved', ['=OFFSET(B1,1,0)', 2]],
  ]),
};

describe('importing', () => {
  let editor;
  before(async () => {
    const codeAction = { ...CAPABILITIES.textDocument.codeAction, disabledSupport: true };
    editor = await new Editor().start({
      capabilities: { ...CAPABILITIES, textDocument: { ...CAPABILITIES.textDocument, codeAction } },
      initializationOptions: { commands: ['formulascript.showRefusal'] },
    });
  });
  after(() => editor.stop());

  const fixesAt = ({ textDocument, position }) =>
    editor.request('textDocument/codeAction', {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [], only: ['quickfix'] },
    });

  it('makes a calculator that works of pasted lines', async () => {
    const text = 'net = QA * 2\r\ntotal = net + IF(QB_label = “Gloss”, 5, 0)';
    const { files, main } = await editor.request('formulascript/importFormulas', { text });
    const { textDocument } = await editor.open(editor.folder(files) + main, files[main]);
    assert.deepEqual(
      [await editor.codes(textDocument.uri), (await editor.labels(textDocument.uri)).at(-1)],
      [[], '= 25'],
    );
  });

  it('proposes the cells of a workbook, and reports by cell on those that were chosen', async () => {
    const workbook = base64(await xlsx(QUOTE));
    const { inputs } = await editor.request('formulascript/workbookCells', { workbook });
    assert.deepEqual(inputs.cells[0], { cell: 'Quote!B1', label: 'Copies', value: 10, proposed: true });
    const whole = await editor.request('formulascript/importWorkbook', { workbook });
    assert.equal(whole.needsAttention, true);
    assert.match(whole.files[whole.report], /Not imported:\n {2}Quote!B5: .*OFFSET[^]*Not the same.*\n {2}Quote!B4: /);
    const choice = { inputs: ['Quote!B1'], outputs: ['Quote!B3'] };
    const part = await editor.request('formulascript/importWorkbook', { workbook, ...choice });
    assert.deepEqual([part.needsAttention, part.main], [false, 'total.formula']);
    assert.doesNotMatch(part.files['calculator.json'], /"each"/);
  });

  it('says why it refuses a workbook', async () => {
    const good = await xlsx(QUOTE);
    for (const [params, reason] of [
      [{ workbook: base64([0xd0, 0xcf, 0x11, 0xe0, 0, 0]) }, /old \.xls/],
      [{ workbook: base64(Buffer.from(good).subarray(0, 300)) }, /damaged/],
      [{ workbook: '' }, /not an Excel workbook/],
      [{ workbook: '§' }, /base64/],
      [{ workbook: base64(good), inputs: ['Nowhere!A1'] }, /no sheet "Nowhere"/],
    ])
      assert.match((await editor.request('formulascript/importWorkbook', params)).reason, reason);
  });

  it('goes on answering during an import, which can be called off', async () => {
    const { textDocument } = await editor.openNew('1 + 1');
    const text = Array.from({ length: 500 }, (_, at) => `f${at} = input${at} * 2`).join('\n');
    const cancellation = new CancellationTokenSource();
    const importing = editor.request('formulascript/importFormulas', { text }, cancellation.token);
    assert.deepEqual(await editor.labels(textDocument.uri), ['= 2']);
    cancellation.cancel();
    assert.equal(await importing, null);
  });

  it('converts a pasted Excel formula with its meaning, and keeps the comments around it', async () => {
    const params = await editor.openNew('// mine\r\n=VLOOKUP(7,{1,10,11;5,20,21},2)\r\n  +MOD(-1,3)‸\r\n// too\r\n');
    const [first, ...others] = await fixesAt(params);
    assert.deepEqual(
      [first.title, first.isPreferred, others.some((each) => each.isPreferred)],
      ['Convert from Excel', true, false],
    );
    const { 'test.formula': text } = await apply(editor, first.edit);
    assert.match(text, /^\/\/ mine\r\n\/\/ From Excel: =VLOOKUP.*\+MOD\(-1,3\)\r\n[^]*\r\n\/\/ too\r\n$/);
    assert.doesNotMatch(text, /[^\r]\n/);
    assert.equal((await editor.labels(params.textDocument.uri)).at(-1), '= 22');
    assert.ok(!(await fixesAt(params)).some(({ title }) => /Excel/.test(title)));
  });

  it('says why it cannot convert one', async () => {
    const [{ title, command, edit }, ...others] = await fixesAt(await editor.openNew('‸=OFFSET($A$1,1,1)'));
    assert.match(title, /^Cannot convert from Excel: .*OFFSET/);
    assert.deepEqual(
      [command.command, edit, others.some((each) => each.isPreferred)],
      ['formulascript.showRefusal', undefined, false],
    );
    const [inRagic] = await fixesAt(await editor.openNew('‸=A1*2', {}, 'A2.ragic'));
    assert.match(inRagic.disabled.reason, /\.formula file/);
  });
});
