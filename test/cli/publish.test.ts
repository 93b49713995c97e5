import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, run } from './run.js';

const SETTINGS = {
  inputs: {
    copies: { type: 'number', value: 100, min: 1, max: 1000, step: 1, publishAs: 'QA' },
    paper: {
      type: 'choice',
      options: [
        { label: 'Plain', value: 1 },
        { label: 'Gloss', value: 2 },
      ],
      publishAs: 'QB',
    },
  },
  tables: { rates: { file: 'lists/rates.csv', publishAs: 'DSA' } },
  outputs: { total: { format: '$0.00', publishAs: 'FB' }, unit: { publishAs: 'FA' } },
  requires: [{ condition: 'copies >= 10 || paper_label = "Plain"', message: 'Gloss starts at 10.' }],
};

function shop(settings = SETTINGS, files = {}) {
  const root = folderWith({
    'shop/calculator.json': JSON.stringify(settings),
    'shop/lists/rates.csv': 'From,Price\n1,0.5\n500,0.4\n',
    'shop/unit.formula': 'VLOOKUP(copies, rates, B, true) * paper',
    'shop/total.formula': '// copies\nunit * REFERENCE("copies") + IF(paper_label = "Gloss", MAX(rates_B), 0)',
    ...files,
  });
  const edit = (file, from, to) => {
    const path = join(root, 'shop', file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
  };
  const json = (...args) => JSON.parse(run(root, [...args, '--format', 'json']).stdout);
  return { root, edit, json, cli: (...args) => run(root, args) };
}

describe('formulascript publish', () => {
  it("lists everything at first, in order, with the platform's names", () => {
    const { paste, set } = shop().json('publish', 'shop');
    assert.deepEqual(
      paste.map(({ name, text }) => [name, text]),
      [
        ['FA', 'VLOOKUP(QA, DSA, B, true) * QB'],
        ['FB', '// copies\nFA * REFERENCE("QA") + IF(QB_label = "Gloss", MAX(DSA_B), 0)'],
      ],
    );
    assert.deepEqual(
      set.map(({ description }) => description),
      [
        'Add the input QA: number, from 1 to 1000 in steps of 1.',
        'Add the input QB: choice, offering Plain (1) and Gloss (2).',
        'Add the table DSA: load it from lists/rates.csv.',
        'Refuse inputs unless QA >= 10 || QB_label = "Plain", with the message: Gloss starts at 10.',
      ],
    );
  });

  it('lists only what has changed since each mark', () => {
    const { cli, edit, json, root } = shop();
    const todo = () => {
      const { paste, set } = json('publish', 'shop');
      return [...set.filter(({ change }) => change !== 'same'), ...paste].map(({ name }) => name);
    };
    assert.equal(cli('publish', 'shop', '--mark').status, 0);
    edit('total.formula', '// copies\nunit *', 'unit  *');
    assert.equal(cli('publish', 'shop').stdout, 'Nothing has changed since it was marked as published.\n');
    edit('lists/rates.csv', '0.4', '0.45');
    edit('unit.formula', '* paper', '* paper * 2');
    assert.deepEqual(todo(), ['DSA', 'FA']);
    cli('publish', 'shop', '--mark');
    edit('calculator.json', '"FA"', '"FC"');
    assert.deepEqual(todo(), ['FA', 'FC', 'FB']);
    assert.match(
      cli('publish', 'shop').stdout,
      /^Paste 1 of 2: FC.*Paste 2 of 2: FB.*Then set.*Remove the formula FA\./s,
    );
    assert.deepEqual(
      readdirSync(join(root, 'shop')).filter((name) => name.startsWith('.')),
      ['.published'],
    );
  });

  it('refuses a name that would mean two things, and lists nothing to paste', () => {
    for (const [name, files, message] of [
      ['QB', {}, 'copies and paper would both be published as QB.'],
      ['DSA_A', {}, 'copies and rates_A would both be published as DSA_A.'],
      ['B', {}, 'copies would be published as B, which means something else in unit.formula.'],
      [
        'QA',
        { 'shop/fee.formula': 'QA := 2\nQA * copies' },
        'copies would be published as QA, which means something else in fee.formula.',
      ],
      ['Q A', {}, 'No formula can use "Q A".'],
    ]) {
      const { cli, edit } = shop(SETTINGS, files);
      edit('calculator.json', '"QA"', JSON.stringify(name));
      const { status, stdout, stderr } = cli('publish', 'shop');
      assert.deepEqual([status, stdout], [1, 'Not ready to publish: mend the 1 error first.\n']);
      assert.ok(stderr.includes(message), stderr);
    }
  });

  it('refuses a name that a requirement uses for something else', () => {
    const requires = [{ condition: 'SUM(MAP([1, 2], FUNCTION(QA: QA * copies))) > 2' }];
    assert.match(shop({ ...SETTINGS, requires }).cli('publish', 'shop').stderr, /something else in "requires"/);
  });

  it('keeps the earlier copy whole if a new one cannot be made', () => {
    const { cli, root, edit } = shop();
    cli('publish', 'shop', '--mark');
    edit('unit.formula', '* paper', '* 3');
    rmSync(join(root, 'shop/lists/rates.csv'));
    mkdirSync(join(root, 'shop/lists/rates.csv'));
    assert.equal(cli('publish', 'shop', '--mark').status, 2);
    assert.match(readFileSync(join(root, 'shop/.published/unit.formula'), 'utf8'), /\* paper$/);
    assert.ok(existsSync(join(root, 'shop/.published/lists/rates.csv')));
    assert.deepEqual(
      readdirSync(join(root, 'shop')).filter((name) => name.startsWith('.')),
      ['.published'],
    );
  });

  it('goes by the copy before, where a swap was cut short', () => {
    const { cli, root, edit, json } = shop();
    cli('publish', 'shop', '--mark');
    renameSync(join(root, 'shop/.published'), join(root, 'shop/.published-before'));
    edit('unit.formula', '* paper', '* 3');
    assert.equal(json('publish', 'shop').paste.length, 1);
    assert.match(cli('format', 'shop/.published-before/unit.formula').stderr, /^Skipped/);
    cli('publish', 'shop', '--mark');
    assert.deepEqual([json('publish', 'shop').paste, existsSync(join(root, 'shop/.published-before'))], [[], false]);
  });

  it('compares nothing with a damaged copy, and lists everything', () => {
    const remove = (root, ...files) => files.forEach((file) => rmSync(join(root, 'shop/.published', file)));
    for (const [damage, cause] of [
      [({ edit }) => edit('.published/lists/rates.csv', '0.4', '0.45'), 'lists/rates.csv was changed'],
      [({ root }) => remove(root, 'unit.formula'), 'unit.formula is missing'],
      [({ root }) => remove(root, '.fingerprints.json', 'lists/rates.csv'), 'lists/rates.csv is missing'],
    ]) {
      const own = shop();
      own.cli('publish', 'shop', '--mark');
      own.edit('lists/rates.csv', '0.4', '0.45');
      damage(own);
      const { status, stderr } = own.cli('diff', 'shop');
      assert.deepEqual([status, stderr.includes(`is damaged: ${cause}.`)], [2, true], stderr);
      const { paste, warnings } = own.json('publish', 'shop');
      assert.deepEqual([paste.length, warnings[0].includes(cause)], [2, true]);
    }
  });

  it('takes other line ends in the copy for no damage', () => {
    const { cli, edit } = shop();
    cli('publish', 'shop', '--mark');
    edit('.published/lists/rates.csv', /\n/g, '\r\n');
    edit('.published/total.formula', /\n?$/, (end) => (end ? '' : '\n'));
    assert.equal(cli('diff', 'shop').stdout, 'No changes found.\n');
  });

  it('never checks or formats the copy', () => {
    const { cli, edit } = shop(SETTINGS, { 'shop/fee.formula': 'total+nothing' });
    assert.equal(cli('publish', 'shop', '--mark').status, 1);
    edit('fee.formula', '+nothing', ' + 1');
    for (const path of ['.', 'shop/.published', 'shop/.published/fee.formula'])
      assert.equal(cli('check', path).status, 0);
    assert.match(cli('format', 'shop/.published/fee.formula').stderr, /^Skipped/);
  });

  it("gives one line for pasting with the platform's names", () => {
    assert.equal(shop().cli('format', '--one-line', 'shop/unit.formula').stdout, 'VLOOKUP(QA, DSA, B, true) * QB\n');
  });
});

describe('what publish, diff and report must not miss', () => {
  const number = { type: 'number', min: 1, max: 5, step: 1, value: 2 };
  function marked(settings, files) {
    const root = folderWith({ 'calculator.json': JSON.stringify(settings), ...files });
    assert.equal(run(root, ['publish', '.', '--mark']).status, 0);
    const change = (next) => writeFileSync(join(root, 'calculator.json'), JSON.stringify(next));
    const json = (command) => JSON.parse(run(root, [command, '.', '--format', 'json']).stdout);
    return { root, change, json };
  }
  const told = (list) => list.map(({ description }) => description);

  it('gives a program nothing to paste while there is an error', () => {
    const { edit, json } = shop();
    edit('calculator.json', '"QA"', '"QB"');
    const { paste, set, diagnostics } = json('publish', 'shop');
    assert.deepEqual([paste, set, diagnostics.length], [[], [], 1]);
  });

  it('tells of a column that moved to another subtable', () => {
    const sheet = (goods, fees) => ({
      subtables: { goods: { columns: { A2: number, ...goods } }, fees: { columns: { A5: number, ...fees } } },
    });
    const { change, json } = marked(sheet({ B2: number }, {}), { 'A9.ragic': 'SUM(A2)+SUM(A5)' });
    change(sheet({}, { B2: number }));
    assert.match(told(json('publish').set).join(), /^Change the input B2: .*in the subtable fees\.$/);
    assert.deepEqual(told(json('diff').edits), ['The column B2 of fees is new.', 'The column B2 of goods is gone.']);
  });

  it("says to set a field's new type", () => {
    const sheet = (type) => ({ inputs: { A1: number }, outputs: { A2: { type } } });
    const { change, json } = marked(sheet('number'), { 'A2.ragic': 'A1*2' });
    change(sheet('text'));
    assert.deepEqual(told(json('publish').set), ['Set up the field A2: text.']);
  });

  it("counts the spaces in a requirement's texts, and no others", () => {
    const form = (condition) => ({ inputs: { n: number, code: { type: 'text' } }, requires: [{ condition }] });
    const { change, json } = marked(form('code<>"a b"'), { 'total.formula': 'n' });
    change(form('code <> "a b"'));
    assert.deepEqual([json('diff').edits, json('diff').notes], [[], []]);
    change(form('code<>"a  b"'));
    assert.equal(json('diff').edits.length, 2);
  });

  it('hides codes that are short, put together or far down a table, on a page without the form', () => {
    const scenarios = ['CODE1500', 'VIP-4821', 'X9'].map((code) => ({
      name: `with "${code}"`,
      inputs: { code },
    }));
    const { root } = marked(
      { inputs: { code: { type: 'text', value: 'Z7' } }, tables: { codes: 'codes.csv' }, scenarios },
      {
        'codes.csv': `Code,Off\n${Array.from({ length: 2000 }, (_, at) => `CODE${at},1\n`).join('')}`,
        'total.formula':
          '9 - SUMIFS(codes_B, codes_A, code) - IF(OR(code = "VIP-" & 4821, code = "X9", code = "Z7"), 1, 0)',
      },
    );
    run(root, ['report', '.', '--out', 'page.html', '--no-form', '--seconds', '1']);
    const [, data] = /id="report">(.*?)<\/script>/s.exec(readFileSync(join(root, 'page.html'), 'utf8'));
    assert.equal(JSON.parse(data).scenarios.length, 3);
    assert.doesNotMatch(data, /CODE1500|4821|X9|Z7/);
  });

  it("hides a code however a scenario's name spells it, and no price", () => {
    const scenarios = ['withSPRING10off', 'Spring-10 deal', 'oldCODE1777', '100 copies'].map((name) => ({ name }));
    const { root } = marked(
      { inputs: { n: number, code: { type: 'text' } }, tables: { codes: 'codes.csv' }, scenarios },
      {
        'codes.csv': `Code,Off\n${Array.from({ length: 2000 }, (_, at) => `CODE${at},1\n`).join('')}`,
        'total.formula': '100 - SUMIFS(codes_B, codes_A, code) - IF(code = "SPRING10", n, 0)',
      },
    );
    writeFileSync(
      join(root, 'total.formula'),
      readFileSync(join(root, 'total.formula'), 'utf8').replace('n, 0', '7, 0'),
    );
    run(root, ['report', '.', '--out', 'page.html', '--no-form', '--seconds', '1']);
    const [, data] = /id="report">(.*?)<\/script>/s.exec(readFileSync(join(root, 'page.html'), 'utf8'));
    const { scenarios: shown, figures } = JSON.parse(data);
    assert.deepEqual(
      shown.map(({ name }) => name),
      ['with•••off', '••• deal', 'old•••', '100 copies'],
    );
    assert.deepEqual([figures.price.value, /spring|1777/i.test(data)], ['100', false]);
  });
});

describe('formulascript diff, with the published version', () => {
  it('leads with the output, and folds away what only passes the change along', () => {
    const { cli, edit } = shop();
    assert.match(cli('diff', 'shop').stderr, /has not been marked as published/);
    cli('publish', 'shop', '--mark');
    assert.deepEqual([cli('diff', 'shop').status, cli('diff', 'shop').stdout], [0, 'No changes found.\n']);
    edit('lists/rates.csv', '0.4', '0.04');
    const { status, stdout } = cli('diff', 'shop', '--seconds', '600');
    assert.equal(status, 1);
    assert.equal(
      stdout,
      `total
  It never rises.
  The largest fall: With copies = 1,000 and paper = Gloss, the total goes from $800.50 to $80.50: $720.00 less (89.94%).
  The largest fall in percent: With copies = 500 and paper = Plain, the total goes from $200.00 to $20.00: $180.00 less (90%).

What was edited
  - In the table rates, "Price" in row 3 (500) went from 0.4 to 0.04.
    With copies = 500 and paper = Plain, the total goes from $200.00 to $20.00: $180.00 less.

Also changed: unit.

2 formulas changed.
`,
    );
  });

  it('counts an edit to what can be ordered as a change', () => {
    const { cli, edit } = shop();
    cli('publish', 'shop', '--mark');
    edit('calculator.json', '1000', '800');
    const { status, stdout } = cli('diff', 'shop');
    assert.deepEqual([status, stdout.split('\n').at(-2)], [1, '1 edit to what can be ordered.']);
  });

  it('calls an output by its label', () => {
    const outputs = { total: { label: 'To pay' }, unit: { label: 'Each' } };
    const { cli, edit } = shop({ ...SETTINGS, outputs });
    cli('publish', 'shop', '--mark');
    edit('lists/rates.csv', '0.4', '0.04');
    assert.match(cli('diff', 'shop', '--seconds', '600').stdout, /^To pay\n.*Also changed: Each\./s);
  });

  it('leaves the orders that a version does not take out of the sums', () => {
    const orders = 'copies,paper\n100,Plain\n900,Plain\n5000,Plain\n5,Gloss\n';
    const { cli, edit, json } = shop(SETTINGS, { 'orders.csv': orders });
    cli('publish', 'shop', '--mark');
    edit('calculator.json', '1000', '800');
    edit('unit.formula', '* paper', '* paper * 2');
    const { count, refused, outputs } = json('diff', 'shop', '--rows', 'orders.csv').orders;
    assert.deepEqual([count, refused, outputs.total.difference], [1, { now: 1, before: 0, both: 2 }, '50']);
    assert.match(cli('diff', 'shop', '--rows', 'orders.csv').stdout, /Left out: 1 order that the form no longer takes/);
  });

  it('prices real orders under both versions, and says which it could not', () => {
    const orders = 'Customer;copies;paper\nA;100;Plain\nB;600;Plain\nC;1000;Gloss\nD;many;Plain\nE;20;Gloss\n';
    const { cli, edit, json } = shop(SETTINGS, { 'orders.csv': orders });
    cli('publish', 'shop', '--mark');
    edit('lists/rates.csv', '0.4', '0.3');
    edit('total.formula', 'MAX(rates_B)', '2');
    const { count, failed, outputs } = json('diff', 'shop', '--rows', 'orders.csv').orders;
    const { summary, ...total } = outputs.total;
    assert.deepEqual([count, failed], [5, 1]);
    assert.deepEqual(total, {
      ...{ rose: 1, fell: 2, same: 1, otherwiseChanged: 0, unpriced: 1 },
      ...{ sumBefore: '1111', sumAfter: '854', difference: '-257' },
      largestRise: { row: 6, before: '20.5', after: '22', difference: '1.5' },
      largestFall: { row: 4, before: '800.5', after: '602', difference: '-198.5' },
    });
    const { stdout, stderr } = cli('diff', 'shop', '--rows', 'orders.csv');
    assert.equal(
      summary[0],
      'Of 4 orders, it rises for 1 and falls for 2. Their sum goes from $1111.00 to $854.00: $257.00 less.',
    );
    assert.ok(stdout.includes(summary[0]));
    assert.match(stderr, /orders\.csv: row 5: .*many/);
  });
});
