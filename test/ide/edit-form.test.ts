import assert from 'node:assert/strict';
import { done, editing, option, refused, relabel, shop } from './form-edits.js';

describe('Edit form: inputs', () => {
  it('adds them, and keeps the digits that were typed', () => {
    const form = editing({ 'calculator.json': '{}', 'total.formula': 'a * b' });
    assert.deepEqual(
      form.view().missing.map(({ draft }) => draft.texts.name),
      ['a', 'b'],
    );
    done(form.add('inputs', { name: 'a', type: 'number', min: '.50', max: '1,000.00', step: '0.10' }));
    const options = [
      option('Yes', '0.1234567890123456789012', 'true'),
      option('Code', '"12"'),
      option('No'),
      option(''),
    ];
    done(form.add('inputs', { name: 'b', type: 'choice' }, { options }));
    assert.match(form.text(), /"a": \{ "type": "number", "min": 0\.50, "max": 1000\.00, "step": 0\.10 \}/);
    assert.deepEqual(
      form.draft('inputs', 'b').options,
      options.slice(0, 3).map((each, index) => ({ index, ...each })),
    );
    assert.deepEqual(
      form.entries('inputs').map(({ summary }) => summary),
      ['Number, from 0.50 to 1000.00, in steps of 0.10', 'Choice of one: Yes, Code, No'],
    );
    assert.deepEqual(form.view().missing, []);
  });

  it('writes only what changed', () => {
    const form = editing({ 'calculator.json': '{"inputs":{"a":{"value":1.50,"max":9e1}}}', 'total.formula': 'a' });
    done(form.change('inputs', 'a', { max: '80.0' }));
    done(form.change('inputs', 'a', { min: '1' }));
    assert.equal(form.text(), '{"inputs":{"a":{"value":1.50,"max":80.0, "min": 1}}}');
    assert.equal(done(form.change('inputs', 'a', {})), 'Nothing was changed.');
  });

  it('keeps a type that only the sample told', () => {
    const form = editing({ 'calculator.json': { inputs: { code: { value: 'x' } } }, 'total.formula': 'LEN(code)' });
    done(form.change('inputs', 'code', { value: '' }));
    assert.deepEqual(form.data().inputs.code, { type: 'text' });
  });

  it('refuses what would be wrong, at its box', () => {
    const form = shop();
    const change = (texts) => () => form.change('inputs', 'copies', texts);
    refused(form, change({ min: '2000' }), /maximum of copies is below/, 'max');
    refused(form, change({ step: '0' }), /above zero/, 'step');
    refused(form, change({ max: '1,5' }), /cannot be read as a number/, 'max');
    refused(form, change({ max: '1e999999' }), /./);
    refused(form, change({ value: '5000' }), /Copies must be at most 1000/, 'value');
    refused(form, change({ type: 'choice' }), /at least one option/);
    refused(form, change({ type: 'date', value: 'soon', min: '', max: '' }), /a date such as/, 'value');
    refused(form, change({ name: 'paper' }), /already the name of an input/, 'name');
    refused(form, change({ name: '2x', label: 'Other' }), /cannot be a name/, 'name');
    for (const name of ['total', 'paper_label', 'copies'])
      refused(form, () => form.add('inputs', { name, type: 'number' }), /is taken/, 'name');
    refused(form, () => relabel(form, { Silk: 'Matte' }), /already an option "Matte"/);
    refused(
      form,
      () => form.add('inputs', { name: 'x', type: 'choice' }, { options: [option('A', '$5')] }),
      /no sign of money/,
    );
    refused(
      form,
      () => form.add('inputs', { name: 'x', type: 'order-list' }, { options: [option('A')] }),
      /must be a number/,
    );
  });

  it('lets a sample go that a new range leaves out, and says so', () => {
    const form = shop();
    assert.match(done(form.change('inputs', 'copies', { min: '500' })), /sample no longer fitted/);
    assert.deepEqual(form.data().inputs.copies, { label: 'Copies', min: 500, max: 1000 });
  });

  it('tells of the scenarios that a new range leaves out', () => {
    const form = shop({ scenarios: [{ name: 'few', inputs: { copies: 5 } }] });
    assert.match(done(form.change('inputs', 'copies', { min: '10' })), /The scenario "few" can no longer be entered/);
    assert.equal(done(form.change('inputs', 'copies', { min: '20' })), 'Changed Copies.');
  });

  it('renames in formulas, conditions, promises and scenarios, and undoes that as one step', () => {
    const more = {
      outputs: { total: { risesWith: ['copies'] } },
      requires: [{ condition: 'copies > 2' }],
      scenarios: [{ inputs: { copies: 5 }, expect: { total: 10 } }],
    };
    const form = shop(more);
    const texts = () => [form.text(), form.text('total.formula')];
    const start = texts();
    for (const [from, name] of [
      ['copies', 'qty'],
      ['qty', 'amount'],
    ]) {
      assert.match(done(form.change('inputs', from, { name })), /total\.formula changed with it/);
      assert.deepEqual(
        texts(),
        start.map((text) => text.replaceAll('copies', name)),
      );
    }
    done(form.send({ kind: 'undo' }));
    done(form.send({ kind: 'undo' }));
    assert.deepEqual(texts(), start);
    refused(form, () => form.send({ kind: 'undo' }), /nothing to undo/);
    done(form.send({ kind: 'redo' }));
    form.folder.update([['total.formula', 'qty * paper + 1']]);
    refused(form, () => form.send({ kind: 'undo' }), /total\.formula was changed in the meantime/);
  });

  it('says first what a removal breaks, and takes its other traces along', () => {
    const form = shop({
      outputs: { total: { risesWith: ['copies', 'paper'], inProportion: ['paper'], min: 0 } },
      intended: [{ code: 'price-drop', formula: 'total', input: 'copies' }],
      scenarios: [{ name: 'few', inputs: { copies: 5, paper: 'Silk' }, expect: { total: 15 } }],
    });
    const before = form.text();
    const asked = form.remove('inputs', 'copies');
    assert.deepEqual(asked.consequences, [
      'Copies is used in total.formula, which may no longer work without it.',
      'The value of Copies will be taken out of the scenario "few".',
      'It will be taken out of the promises of total.',
      'The scenario "few" would no longer pass.',
    ]);
    assert.equal(form.text(), before);
    form.agree(asked);
    form.agree(form.remove('inputs', 'paper'));
    assert.deepEqual(form.data(), {
      inputs: {},
      outputs: { total: { min: 0 } },
      intended: [],
      scenarios: [{ name: 'few', inputs: {}, expect: { total: 15 } }],
    });
  });

  it('keeps an input that a rule needs', () => {
    const form = shop({ requires: [{ condition: 'copies > 2' }] });
    refused(form, () => form.remove('inputs', 'copies'), /^The rule "copies > 2" would be wrong/);
  });

  it('asks before a new type takes values out of scenarios', () => {
    const form = shop({ scenarios: [{ name: 'few', inputs: { copies: 5 } }] });
    const asked = form.change('inputs', 'copies', { type: 'choice' }, () => ({ options: [option('Box', '100')] }));
    assert.match(asked.consequences.join(), /no longer fits, will be taken out of the scenario "few"/);
    form.agree(asked);
    assert.deepEqual(form.data().inputs.copies, {
      label: 'Copies',
      type: 'choice',
      options: [{ label: 'Box', value: 100 }],
    });
  });

  it('refuses a change to an entry that has changed meanwhile, and keeps changes to others', () => {
    const form = shop();
    const was = form.draft('inputs', 'copies');
    const change = { kind: 'change', section: 'inputs', was, draft: { ...was, texts: { ...was.texts, max: '900' } } };
    const start = form.text();
    form.folder.update([['calculator.json', start.replace('1000', '2000')]]);
    refused(form, () => form.send(change), /in the meantime/);
    form.folder.update([['calculator.json', start.replace('"inputs":', '"inputs"')]]);
    refused(form, () => form.send(change), /^Mend the mistake on line 2/);
    assert.match(form.view().refusal, /^Mend the mistake on line 2/);
    form.folder.update([['calculator.json', start.replace('Silk', 'Satin')]]);
    done(form.send(change));
    assert.equal(form.text(), start.replace('Silk', 'Satin').replace('1000', '900'));
  });

  it('mends a file that has other errors', () => {
    const form = shop({ outputs: { gone: { min: 1 } }, today: 'never' });
    done(form.change('inputs', 'copies', { label: 'Sheets' }));
    done(form.remove('outputs', 'gone'));
    assert.deepEqual(form.data().outputs, {});
  });

  it('makes a calculator of a lone formula, with the formulas beside it, and can take that back', () => {
    const form = editing({ 'total.formula': 'a * VLOOKUP(a, rates, 1)' }, { 'other.formula': 'a + b' });
    for (let round = 0; round < 2; round++) {
      assert.equal(form.view().isNew, true);
      assert.match(
        done(form.change('inputs', 'a', { name: 'qty', max: '50' })),
        /Made calculator\.json and rates\.csv/,
      );
      assert.deepEqual([Object.keys(form.data().inputs), form.data().inputs.qty.max], [['qty', 'b'], 50]);
      assert.equal(form.text('other.formula'), 'qty + b');
      done(form.send({ kind: 'undo' }));
      assert.deepEqual(form.folder.files.map(form.text), ['a + b', 'a * VLOOKUP(a, rates, 1)']);
    }
  });
});

describe('Edit form: the rest', () => {
  it('sets labels, formats and promises', () => {
    const form = shop();
    const lists = (risesWith) => () => ({ lists: { risesWith, inProportion: ['paper'] } });
    done(form.change('outputs', 'total', { label: 'Total', format: '$#,##0.00', min: '0.50' }, lists(['copies'])));
    assert.equal(
      form.entries('outputs')[0].summary,
      'Shown as $#,##0.00 · Never below 0.50 · Never cheaper for more Copies · Never over ten times as much for another Paper',
    );
    done(form.change('outputs', 'total', { format: '', when: 'paper_label = "Gloss"' }, lists(['paper'])));
    assert.deepEqual(form.data().outputs.total, {
      label: 'Total',
      min: 0.5,
      risesWith: ['paper'],
      inProportion: ['paper'],
      when: 'paper_label = "Gloss"',
    });
    refused(form, () => form.change('outputs', 'total', { max: '0' }), /below its minimum/, 'max');
    refused(form, () => form.change('outputs', 'total', { when: 'copis > 1' }), /copies/, 'when');
  });

  it('adds, changes, moves and removes rules', () => {
    const form = shop();
    done(form.add('requires', { condition: 'copies > 1', message: 'Order "more".' }));
    const asked = form.add('requires', { condition: 'copies < 100' });
    assert.match(asked.consequences[0], /No visitor can enter the samples/);
    form.agree(asked);
    refused(form, () => form.add('requires', { condition: 'copies >' }), /./, 'condition');
    refused(form, () => form.add('requires', { message: 'No' }), /must be true/, 'condition');
    const was = form.draft('requires', 0);
    done(form.move('requires', 0, 1));
    done(form.send({ kind: 'remove', section: 'requires', was }));
    done(form.change('requires', 0, { condition: 'copies < 900', message: 'Too many.' }));
    assert.deepEqual(form.data().requires, [{ condition: 'copies < 900', message: 'Too many.' }]);
  });

  it('adds, changes, renames and removes tables', () => {
    const form = editing({ 'calculator.json': '{}', 'total.formula': 'SUM(rates_B)' }, { 'rates.csv': 'A,B\n1,2\n' });
    done(form.add('tables', { name: 'rates', file: 'rates.csv' }));
    form.agree(form.add('tables', { name: 'zones', file: 'zones.csv' }));
    assert.deepEqual([form.text('rates.csv'), form.text('zones.csv')], ['A,B\n1,2\n', 'From,Price\n1,10\n']);
    refused(form, () => form.add('tables', { name: 'x', file: '../x.csv' }), /outside the calculator's folder/);
    done(
      form.change('tables', 'rates', { name: 'fees', header: '1' }, () => ({
        lists: { blank: ['POA', ' n/a', ''], text: [] },
      })),
    );
    done(form.move('tables', 'zones', -1));
    assert.deepEqual(Object.entries(form.data().tables), [
      ['zones', 'zones.csv'],
      ['fees', { file: 'rates.csv', header: 1, blank: ['POA', 'n/a'] }],
    ]);
    assert.equal(form.text('total.formula'), 'SUM(fees_B)');
    assert.match(form.remove('tables', 'fees').consequences[0], /used in total\.formula/);
    done(form.remove('tables', 'zones'));
    assert.equal(form.text('zones.csv'), 'From,Price\n1,10\n');
  });

  it('edits subtables and their columns, with the rows', () => {
    const rows = [{ B12: 2, C12: 'Red' }];
    const form = editing({
      'calculator.json': {
        subtables: { items: { columns: { B12: {}, C12: { options: [{ label: 'Red' }] }, D12: {} }, rows } },
        scenarios: [{ name: 'one', rows: { items: rows } }],
      },
      'D12.ragic': 'B12*2',
      'A1.ragic': 'SUM(D12)',
    });
    done(form.change('subtables', 'items', { name: 'lines', maxRows: '20' }));
    done(form.change('lines.columns', 'B12', { name: 'E12', min: '1' }));
    done(relabel(form, { Red: 'Rose' }, 'lines.columns', 'C12'));
    done(form.add('lines.columns', { name: 'F12', type: 'text' }));
    done(form.move('lines.columns', 'F12', -1));
    assert.deepEqual(form.data().scenarios[0].rows, { lines: [{ E12: 2, C12: 'Rose' }] });
    assert.deepEqual(
      [Object.keys(form.data().subtables.lines.columns), form.text('D12.ragic')],
      [['E12', 'C12', 'F12', 'D12'], 'E12*2'],
    );
    refused(form, () => form.change('subtables', 'lines', { maxRows: '0' }), /whole number/, 'maxRows');
    form.agree(form.remove('lines.columns', 'C12'));
    assert.deepEqual(form.data().subtables.lines.rows, [{ E12: 2 }]);
    done(form.add('subtables', { name: 'fees', label: 'Fees' }));
    done(form.add('fees.columns', { name: 'B20', type: 'number' }));
    form.agree(form.remove('subtables', 'lines'));
    assert.deepEqual(form.data(), {
      subtables: { fees: { label: 'Fees', columns: { B20: { type: 'number' } } } },
      scenarios: [{ name: 'one', rows: {} }],
    });
  });
});
