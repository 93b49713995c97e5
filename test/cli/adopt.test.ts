import { parse } from 'jsonc-parser';
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, run, SHOP } from './run.js';

const read = (folder, file) => readFileSync(join(folder, file), 'utf8');
const settingsIn = (folder) => structuredClone(parse(read(folder, 'calculator.json')));
const valueOf = (folder, ...args) => run(folder, ['eval', ...args]).stdout;

describe('formulascript init beside formulas', () => {
  it('declares choices and tables, adds no demo, and says what it made up', () => {
    const formulas = {
      'price.formula': 'IF(QB_label = "Gloss", 2, 1) * QA + QC_OC + SUM(DSA_A) + VLOOKUP(QB_label, prices, C)',
      'total.formula': 'ROUND(price * IF(rush, 1.25, 1), 2)',
    };
    const folder = folderWith(formulas);
    const { status, stdout } = run(folder, ['init']);
    assert.equal(status, 0);
    assert.match(stdout, /QB +a choice of Gloss, Option B\n[^]*samples, option values and table rows are made up/);
    assert.match(read(folder, 'calculator.json'), /^\/\/ The samples, .* are made up/);
    assert.deepEqual(readdirSync(folder).sort(), [
      'DSA.csv',
      'calculator.json',
      'price.formula',
      'prices.csv',
      'total.formula',
    ]);
    const { inputs, scenarios } = settingsIn(folder);
    assert.deepEqual(
      [Object.keys(inputs), inputs.QC.options.length, scenarios],
      [['QB', 'QA', 'QC', 'rush'], 3, undefined],
    );
    // Each option finds its row.
    assert.equal(read(folder, 'prices.csv'), 'Column A,Column B,Column C\nGloss,1,2\nOption B,2,3\n');
    assert.match(run(folder, ['check']).stdout, /^No problems/);
    assert.match(valueOf(folder, 'total.formula'), /41\.25/);
    for (const [file, text] of Object.entries(formulas)) assert.equal(read(folder, file), text);
    assert.equal(run(folder, ['init']).status, 2);
  });

  it('finds a subtable from SUM(D12) with B12*C12, and a multiple choice', () => {
    const folder = folderWith({
      'D12.ragic': 'B12*C12',
      'A20.ragic': "SUM(D12) + MAX(A1, 5) + IF(INCLUDES_ANY(A2, 'Gift', 'Rush'), 1, 0)",
    });
    run(folder, ['init']);
    const { inputs, subtables } = settingsIn(folder);
    assert.deepEqual(Object.keys(subtables.row_12.columns).sort(), ['B12', 'C12', 'D12']);
    assert.deepEqual([inputs.A1.type, inputs.A2.type, inputs.A2.options.length], ['number', 'multi-choice', 2]);
    assert.match(valueOf(folder, 'A20.ragic'), /211/);
  });

  it('takes a CSV file that is there, and leaves mistakes undeclared', () => {
    const folder = folderWith({
      'dsa.csv': 'From,Price\n1,7\n',
      'subtotal.formula': 'qty * VLOOKUP(qty, DSA, 1, true) * Qty',
      'total.formula': 'IF(QB_label = Gloss, subtotl, 0)',
      'broken.formula': 'IF qty > 1 THEN 2 ELSE maybe',
    });
    const { stdout } = run(folder, ['init']);
    const { inputs, tables } = settingsIn(folder);
    assert.deepEqual([Object.keys(inputs), tables], [['qty', 'QB'], { DSA: 'dsa.csv' }]);
    assert.equal(read(folder, 'dsa.csv'), 'From,Price\n1,7\n');
    assert.match(stdout, /Qty was not declared[^]*Gloss was not declared[^]*subtotl was not declared. .* of subtotal/);
    assert.match(stdout, /Errors[^]*broken\.formula, line 1/);
  });

  it('takes the options of a choice from the CSV file that it is looked up in', () => {
    const files = {
      'vat.csv': 'Country,Rate\nGermany,0.19\nFrance,0.2\n',
      'zones.csv': 'Price,Zone\n5,North\n7,South\n',
      'total.formula':
        'IF(country_label = "France", 1, 2) * VLOOKUP(country_label, vat, 1) + FINDIFS(zones_A, zones_B, zone, 0)',
    };
    const declared = { 'calculator.json': '{ "tables": { "vat": "vat.csv", "zones": "zones.csv" } }' };
    for (const [more, command] of [
      [{}, ['init']],
      [declared, ['check', '--fix']],
    ]) {
      const folder = folderWith({ ...files, ...more });
      run(folder, command);
      const labels = Object.values(settingsIn(folder).inputs).map(({ options }) =>
        options?.map(({ label }) => label).sort(),
      );
      assert.deepEqual(labels, [
        ['France', 'Germany'],
        ['North', 'South'],
      ]);
      assert.match(run(folder, ['check']).stdout, /^No problems/);
    }
  });
});

describe('formulascript check --fix', () => {
  it('declares every missing input at once, and changes nothing the second time', () => {
    const folder = folderWith({ ...SHOP, 'extra.formula': 'total + IF(QC_label = “Yes”, setup, 0) + SUM(DSA_B)' });
    const { status, stderr } = run(folder, ['check', '--fix']);
    assert.deepEqual([status, Object.keys(settingsIn(folder).inputs)], [0, ['QA', 'QB', 'QC', 'setup']]);
    assert.match(stderr, /Created DSA\.csv[^]*made up/);
    const before = read(folder, 'calculator.json');
    assert.deepEqual([run(folder, ['check', '--fix']).stderr, read(folder, 'calculator.json')], ['', before]);
  });

  for (const slip of [
    'qa',
    'QB_lable',
    'QB_OD',
    'nett',
    'Total',
    'QA_label',
    'qb_label',
    'null',
    'Gloss = QB_label',
    'TODAY',
    'a := 1\nmargin := a\nmargn',
  ])
    it(`does not hide the mistake in ${JSON.stringify(slip)}`, () => {
      const folder = folderWith({ ...SHOP, 'extra.formula': slip, 'more.formula': 'rush' });
      const { status, stdout } = run(folder, ['check', '--fix', '--format', 'json']);
      assert.deepEqual([status, Object.keys(settingsIn(folder).inputs)], [1, ['QA', 'QB', 'rush']]);
      assert.ok(
        JSON.parse(stdout).diagnostics.some(({ file, severity }) => file === 'extra.formula' && severity === 'error'),
      );
    });

  it('declares only what the named files use', () => {
    const folder = folderWith({ ...SHOP, 'a.formula': 'rush', 'b.formula': 'delivery' });
    assert.equal(run(folder, ['check', '--fix', 'a.formula']).status, 0);
    assert.deepEqual(Object.keys(settingsIn(folder).inputs), ['QA', 'QB', 'rush']);
  });

  it('makes calculator.json for a folder, but not for one file or where that would break a formula', () => {
    const folder = folderWith({ 'a/x.formula': 'QA * 2', 'b/price.formula': 'price * QA' });
    assert.match(run(folder, ['check', '--fix', 'a/x.formula']).stderr, /formulascript init a\n/);
    assert.equal(existsSync(join(folder, 'a/calculator.json')), false);
    assert.match(run(folder, ['check', '--fix']).stderr, /price\.formula would get an error/);
    assert.deepEqual(
      ['a', 'b'].map((each) => existsSync(join(folder, each, 'calculator.json'))),
      [true, false],
    );
  });

  it('does not pass an Excel lookup off as a formula by removing its =', () => {
    const text = '=VLOOKUP(1, [[1, 2, 3]], 2)';
    const folder = folderWith({ 'a.formula': text });
    assert.deepEqual([run(folder, ['check', '--fix']).status, read(folder, 'a.formula')], [1, text]);
  });
});
