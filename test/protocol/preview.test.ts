import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { EMPTY_VIEW, updated } from '../../packages/language/src/ide/preview/view.js';
import { runScenario } from '../../packages/language/src/scenarios/run.js';
import { eventually, sharedEditor } from './client.js';

const SHOP = {
  'calculator.json': {
    inputs: {
      QA: { label: 'Copies', value: 250, min: 1, max: 10000, step: 1 },
      QB: {
        label: 'Paper',
        options: [
          { label: 'Matte', value: 0.04 },
          { label: 'Gloss', value: 0.06 },
        ],
      },
    },
    tables: { DSA: 'tiers.csv' },
    outputs: { total: { label: 'Total', format: '$#,##0.00' } },
    scenarios: [{ name: 'small', inputs: { QA: 10, QB: 'Gloss' } }],
  },
  'tiers.csv': 'From,Price\n1,0.30\n100,0.22\n500,0.16\n',
  'printing.formula': 'QA * (VLOOKUP(QA, DSA, B, true) + QB)',
  'total.formula': 'IF(printing > 15, printing, 15)',
};

const ORDER = {
  'calculator.json': {
    subtables: {
      items: {
        columns: { B12: { label: 'Price' }, C12: {}, D12: {} },
        rows: [
          { B12: 2, C12: 3 },
          { B12: 5, C12: 1 },
        ],
      },
    },
  },
  'D12.ragic': 'B12*C12',
  'A20.ragic': 'D12',
};

describe('the preview', () => {
  let editor, folder, files;
  before(async () => void (editor = await sharedEditor()));
  afterEach(() => editor.request('formulascript/preview/unsubscribe'));

  const updates = () =>
    editor.received.filter(({ method }) => method === 'formulascript/preview/update').map(({ params }) => params);
  const view = () => updates().reduce(updated, EMPTY_VIEW);
  const act = (action) => editor.request('formulascript/preview/act', action);
  const set = (path, text, more = {}) => act({ kind: 'set', key: JSON.stringify([path].flat()), text, ...more });
  const box = (...path) => view().boxes[JSON.stringify(path)];
  const price = () => view().results.find(({ picked }) => picked).text;
  const drawing = () => eventually(() => view().drawing ?? assert.fail('Nothing is drawn.'));
  const steps = () => view().outline.map((id) => ({ id, ...view().steps[id] }));
  const step = (name) =>
    eventually(() => steps().find((each) => (each.name ?? each.source) === name) ?? assert.fail(`No ${name}.`));

  async function show(given, file = 'total.formula') {
    folder = editor.folder((files = given));
    const { textDocument } = await editor.open(folder + file);
    await editor.request('formulascript/preview/subscribe', { uri: textDocument.uri });
  }

  /** Applies the edit to a copy, and runs the scenario that it adds. */
  async function save(inputs?) {
    const { edit, reason } = await editor.request('formulascript/preview/scenario', { uri: view().status.uri, inputs });
    assert.equal(reason, undefined);
    const before = files['calculator.json'] ? readFileSync(join(editor.root, folder, 'calculator.json'), 'utf8') : '';
    const after = TextDocument.applyEdits(TextDocument.create('', '', 1, before), edit.documentChanges.at(-1).edits);
    const calculator = new Calculator(Object.entries({ ...files, 'calculator.json': after }));
    assert.deepEqual(calculator.settings.diagnostics, []);
    assert.equal(runScenario(calculator, calculator.settings.scenarios.at(-1)).state, 'passed', after);
    return JSON.parse(after).scenarios.at(-1);
  }

  it('builds the form, and a change reaches the results and the inline values', async () => {
    await show(SHOP);
    const [copies, paper] = view().form.controls;
    assert.deepEqual([copies.slider, paper.options], [{ min: '1', max: '10000', step: '1' }, ['Matte', 'Gloss']]);
    assert.equal(price(), '$65.00');
    await set('QA', '1000');
    assert.equal(price(), '$200.00');
    assert.deepEqual(await editor.labels(`${folder}total.formula`), ['= $200.00']);
    await editor.request('formulascript/preview/unsubscribe');
    assert.deepEqual(await editor.labels(`${folder}total.formula`), ['= $65.00']);
  });

  it('sends only what changed', async () => {
    await show(SHOP);
    await drawing();
    await set('QA', '300', { dragged: true });
    await eventually(async () => assert.equal((await step('printing')).outcome, '78'));
    const before = updates().length;
    await set('QA', '400', { dragged: true });
    await eventually(async () => assert.equal((await step('printing')).outcome, '104'));
    const sent = updates().slice(before);
    assert.deepEqual(sent.flatMap(Object.keys).sort(), ['boxes', 'chart', 'results', 'steps']);
    assert.deepEqual(sent[0].boxes, { '["QA"]': { text: '400' } });
  });

  it('says beside a box what is wrong, and keeps the last value that it could use', async () => {
    await show(SHOP);
    await set('QA', '12,5');
    assert.deepEqual(box('QA'), {
      text: '12,5',
      held: '250',
      wrong: true,
      message: '"12,5" cannot be read as a number. Write decimals with a point, as in 1.5 or 1,000.50.',
    });
    assert.deepEqual([price(), view().status.wrong], ['$65.00', true]);
    await set('QA', '20000');
    assert.deepEqual(box('QA'), { text: '20000', message: 'Copies must be at most 10000, but it is 20000.' });
    assert.deepEqual([price(), view().status.wrong], ['$4,000.00', false]);
  });

  it('takes commas between thousands, and no other comma in a number', async () => {
    for (const files of [{ 'calculator.json': { inputs: { QA: {} } } }, {}]) {
      await show({ ...files, 'total.formula': 'QA & ""' });
      for (const text of ['1,000', '-12,345', '1,250,000.55', ' 2,000 ']) {
        await set('QA', text);
        assert.deepEqual([price(), box('QA').wrong], [text.replace(/[, ]/g, ''), undefined]);
      }
      for (const text of [
        '1,5',
        '1,50',
        '1.000,50',
        '1.000,500',
        '0,500',
        '1,0000',
        '1000,000',
        '1,00,000',
        ',5',
        '1,',
      ]) {
        await set('QA', text);
        assert.deepEqual([price(), box('QA').text, view().status.wrong], ['2000', text, true]);
      }
    }
    await set('QA', '"1,5"');
    assert.deepEqual([price(), box('QA')], ['1,5', { text: '"1,5"' }]);
  });

  it('starts from a scenario, resets to it, and follows one that is picked elsewhere', async () => {
    await show(SHOP);
    await act({ kind: 'scenario', name: 'small' });
    await set('QA', '50');
    assert.deepEqual([price(), view().status.changed], ['$18.00', true]);
    await act({ kind: 'reset' });
    assert.deepEqual([box('QA').text, box('QB').text, view().status.changed], ['10', 'Gloss', false]);
    await set('QA', 'x');
    await editor.request('formulascript/chooseScenario', { uri: view().status.uri });
    assert.deepEqual([box('QA'), view().status.scenario], [{ text: '250' }, undefined]);
  });

  it('draws the jumps of a price table, and again when another input or a file changes', async () => {
    await show(SHOP);
    const jumps = () =>
      view()
        .drawing?.points.filter(({ jumps }) => jumps)
        .map(({ input, result }) => `${input} ${result}`);
    await eventually(() => assert.deepEqual(jumps(), ['100 $26.00', '500 $100.00']));
    await set('QB', 'Gloss');
    await eventually(() => assert.deepEqual(jumps(), ['100 $28.00', '500 $110.00']));
    await editor.open(`${folder}tiers.csv`, 'From,Price\n1,0.30\n777,0.14\n');
    await eventually(() => assert.deepEqual(jumps(), ['777 $155.40']));
  });

  it('unfolds steps on demand, each with its place', async () => {
    await show({ 'total.formula': 'xs := MAP(RANGE(1, 100000), FUNCTION(x: x * 2))\nIF(true, SUM(xs), 0)' });
    assert.equal((await step('0')).state, 'skipped');
    await act({ kind: 'fold', id: (await step('99,990 more items')).id, open: true });
    await step('items 90,001 to 100,000');
    assert.deepEqual((await step('x = 3')).location.range, {
      start: { line: 0, character: 40 },
      end: { line: 0, character: 45 },
    });
    assert.ok(steps().length < 40);
  });

  it('follows the file, but not to one that is no part of a calculator', async () => {
    await show(SHOP);
    await act({ kind: 'follow', uri: editor.uri(`${folder}printing.formula`) });
    await act({ kind: 'follow', uri: editor.uri(`${folder}tiers.csv`) });
    await act({ kind: 'follow', uri: editor.uri('elsewhere.csv') });
    assert.equal(price(), '65');
  });

  it('gives a buffer a box for each free name, and keeps a guessed range still while dragging', async () => {
    await editor.open('untitled:preview', 'hours * rate & code', 'formulascript');
    await editor.request('formulascript/preview/subscribe', { uri: 'untitled:preview' });
    assert.deepEqual(
      [view().form.controls.map(({ label }) => label), price()],
      [['hours', 'rate', 'code'], 'no value yet'],
    );
    for (const [name, text] of Object.entries({ hours: '30', rate: '0.1', code: '"7"' })) await set(name, text);
    await set('hours', '3', { dragged: true });
    assert.deepEqual([price(), box('code').text, view().form.controls[0].slider.max], ['0.37', '"7"', '100']);
    const { reason } = await editor.request('formulascript/preview/scenario', { uri: 'untitled:preview' });
    assert.match(reason, /^Save this formula/);
    await editor.close('untitled:preview');
    await eventually(() => assert.equal(view().status, null));
  });

  it('takes every type of input, and saves them as a scenario that passes', async () => {
    const options = [
      { label: 'a, b', value: 2 },
      { label: 'c', value: 3 },
    ];
    const types = ['number', 'text', 'boolean', 'date', 'datetime', 'time', 'checkbox', 'text-field'];
    const inputs = Object.fromEntries([
      ...types.map((type, index) => [`Q${index}`, { type }]),
      ...['multi-choice', 'order-list'].map((type, index) => [`L${index}`, { type, options }]),
    ]);
    const all = `[${Object.keys(inputs).join(', ')}, 1 / 3]`;
    await show({
      'calculator.json': { inputs },
      'total.formula': all,
      'due.formula': 'NOW()',
      'f.formula': 'FUNCTION(x: x)',
    });
    const texts = ['0.1234567890123456789', ' hi ', 'true', '2026-02-03', '2026-02-03T10:00', '06:00', 'true', 'x'];
    for (const [index, text] of texts.entries()) await set(`Q${index}`, text);
    await set('L0', '["a, b"]');
    await set(['L1', 'c'], '4');
    assert.deepEqual(
      texts.map((_, index) => box(`Q${index}`).text),
      texts,
    );
    const { expect, today } = await save();
    assert.deepEqual(expect.total.slice(1, -1), [' hi ', true, '2026-02-03', '2026-02-03T10:00:00', 0.25, 1, 1, 2, 12]);
    assert.equal(today, expect.due);
  });

  it('names a scenario after what differs, and saves given inputs without showing them', async () => {
    await show(SHOP);
    assert.deepEqual(await save({ QA: '500' }), {
      name: 'Copies 500',
      inputs: { QA: 500, QB: 'Matte' },
      expect: { printing: 100, total: 100 },
    });
    assert.equal(price(), '$65.00');
    await act({ kind: 'inputs', uri: view().status.uri, inputs: { QA: '500' } });
    assert.equal(price(), '$100.00');
  });

  it('makes a calculator of a lone file to save its scenario', async () => {
    await show({ 'total.formula': 'start + days' });
    await set('start', '2026-01-30');
    await set('days', '3');
    assert.deepEqual((await save()).expect, { total: '2026-02-02' });
  });

  it('shows an error only in the row that fails', async () => {
    await show({ ...ORDER, 'D12.ragic': 'B12/C12' }, 'A20.ragic');
    const column = () => [0, 1].map((row) => box('items', row, 'D12').text);
    await set(['items', 0, 'C12'], '0');
    assert.deepEqual([price(), ...column()], ['#DIV/0!', '#DIV/0!', '5']);
    await set(['items', 0, 'C12'], '2');
    await set(['items', 1, 'C12'], '0');
    assert.deepEqual(column(), ['1', '#DIV/0!']);
  });

  it('edits the rows of a subtable, and draws against one cell', async () => {
    await show(ORDER, 'A20.ragic');
    await act({ kind: 'remove-row', subtable: 'items', row: 0 });
    await act({ kind: 'add-row', subtable: 'items' });
    await set(['items', 1, 'B12'], '1.5');
    await set(['items', 1, 'C12'], '4');
    assert.deepEqual([price(), box('items', 1, 'D12').text], ['11', '6']);
    await act({ kind: 'axis', key: '["items",1,"C12"]' });
    await eventually(() => assert.equal(view().drawing.points.find(({ input }) => input === '10')?.result, '20'));
    assert.deepEqual((await save()).rows, {
      items: [
        { B12: 5, C12: 1 },
        { B12: 1.5, C12: 4 },
      ],
    });
  });

  it('goes on from its memory, even when the file arrives after the subscription', async () => {
    await show(ORDER, 'A20.ragic');
    await act({ kind: 'result', name: 'D12' });
    const memory = JSON.stringify(view().memory);
    await editor.request('formulascript/preview/unsubscribe');
    const [old, copy] = [folder, editor.folder(ORDER)];
    await editor.request('formulascript/preview/subscribe', { memory: JSON.parse(memory.replaceAll(old, copy)) });
    await editor.open(`${copy}A20.ragic`);
    await eventually(() => assert.equal(price(), '[6, 5]'));
  });
});
