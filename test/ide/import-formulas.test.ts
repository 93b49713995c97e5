import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import assert from 'node:assert/strict';
import { Folder } from '../../packages/language/src/ide/index.js';
import { doJob, importFormulas } from '../../packages/language/src/ide/jobs/index.js';

function imported(text, dialect?) {
  const { files, ...rest } = importFormulas(text, dialect);
  assert.ok(files, JSON.stringify(rest));
  const formulas = Object.entries(files).filter(([file]) => /\.(formula|ragic|ragictext)$/.test(file));
  return {
    ...rest,
    formulas: Object.fromEntries(formulas.map(([file, each]) => [file, each.slice(0, -1)])),
    report: files['import-report.txt'],
  };
}

describe('importing pasted formulas', () => {
  for (const [text, formulas] of [
    ['\ufeffa = QA * 2\r\n\r\n  b=a+1\rc\t=\tb', { 'a.formula': 'QA * 2', 'b.formula': 'a+1', 'c.formula': 'b' }],
    ['a = IF(\nQB_label = "x)",\n1, 2)\nb = a', { 'a.formula': 'IF(\nQB_label = "x)",\n1, 2)', 'b.formula': 'a' }],
    ['a = x := 2\ny := x +\n1\nQA * y\nb = a', { 'a.formula': 'x := 2\ny := x +\n1\nQA * y', 'b.formula': 'a' }],
    ['a =\n  x := MAX(1,\n    2)\n\n  QA = x\nb = a', { 'a.formula': 'x := MAX(1,\n  2)\n\nQA = x', 'b.formula': 'a' }],
    ['a =\nx := 2\nIF(QA = x, 1, 2)\nb = a', { 'a.formula': 'x := 2\nIF(QA = x, 1, 2)', 'b.formula': 'a' }],
    [
      'a = QA\n+ 2\n  * 3\nb = a >= 5%\nc = b',
      { 'a.formula': 'QA\n+ 2\n  * 3', 'b.formula': 'a >= 5%', 'c.formula': 'b' },
    ],
    ['a = `one\n  b = {QA}`\nc = "x\nd = y"', { 'a.formula': '`one\n  b = {QA}`', 'c.formula': '"x\nd = y"' }],
    [
      '// b = (1\na = 1 // c = 2\n// two\nb = "//" & a',
      { 'a.formula': '// b = (1\n1 // c = 2', 'b.formula': '// two\n"//" & a' },
    ],
    ['rate := 0.2\ntotal = QA * rate', { 'rate.formula': '0.2', 'total.formula': 'QA * rate' }],
    [
      "D12 = B12*C12\nA20 = IF(A1.RAW=='x',SUM(D12),0)\ndue = A20*2",
      { 'D12.ragic': 'B12*C12', 'A20.ragic': "IF(A1.RAW=='x',SUM(D12),0)", 'due.ragic': 'A20*2' },
    ],
    ['Q1 = QA * 2\nB2 = A1 + 1', { 'Q1.formula': 'QA * 2', 'B2.ragic': 'A1 + 1' }],
    ['A2 = Pay [formula]A1*2[/formula] now', { 'A2.ragictext': 'Pay [formula]A1*2[/formula] now' }],
    ['價格 = 數量 * 2', { '價格.formula': '數量 * 2' }],
  ])
    it(`reads ${JSON.stringify(text)}`, () => {
      const result = imported(text);
      assert.deepEqual(result.formulas, formulas);
      assert.equal(result.needsAttention, false, result.report);
    });

  for (const [text, formulas, remark] of [
    [
      'a = IF(QB_label == “Gl(oss”, 1, 2);\nb = a',
      { 'a.formula': 'IF(QB_label = "Gl(oss", 1, 2)', 'b.formula': 'a' },
      /Line 1: In a, .* mended/,
    ],
    ['a = 1\na = 1', { 'a.formula': '1' }, /Line 2: a is the same as on line 1/],
    [
      'a = 1\na = 2\nb = a + a_2',
      { 'a.formula': '1', 'a_3.formula': '2', 'b.formula': 'a + a_2' },
      /Line 2: a is also on line 1/,
    ],
    [
      'net = 1\nNet = 2\nc = net + Net & "Net"',
      { 'net.formula': '1', 'Net_2.formula': '2', 'c.formula': 'net + Net_2 & "Net"' },
      /Net is now Net_2/,
    ],
    [
      'Unit price (net) = 1\n../up = 2\n2nd = 3\ntrue = 4',
      { 'Unit_price_net.formula': '1', 'up.formula': '2', 'formula_2nd.formula': '3', 'formula_true.formula': '4' },
      /"Unit price \(net\)" cannot/,
    ],
    ['con = 1\nb = con', { 'formula_con.formula': '1', 'b.formula': 'formula_con' }, /now formula_con/],
    [
      'Prices:\na = 1\nDelivery\nb =\nc = 2\nd == 3',
      { 'a.formula': '1', 'c.formula': '2' },
      /Left out 4 lines[^]*1: Prices:\n.*3: Delivery\n.*4: b has no formula.\n.*6: d == 3/,
    ],
    [
      'a = ROUND(QA\nb = "x\nc = "y"',
      { 'a.formula': 'ROUND(QA', 'b.formula': '"x', 'c.formula': '"y"' },
      /with 2 errors/,
    ],
    ['a = 1 +\nb = 2', { 'a.formula': '1 +\nb = 2' }, /Line 2: This line was taken as part of a/],
    ['a = 1\n- b = 2', { 'a.formula': '1\n- b = 2' }, /Line 2: This line was taken as part of a/],
    ['A1 = price * 2\nA2 = A1', { 'A1.ragic': 'price * 2', 'A2.ragic': 'A1' }, /price was not declared/],
  ])
    it(`reports on ${JSON.stringify(text)}`, () => {
      const result = imported(text);
      assert.deepEqual([result.formulas, result.needsAttention], [formulas, true]);
      assert.match(result.report, remark);
    });

  it('asks where either platform could be meant', () => {
    assert.deepEqual(importFormulas('total = B1 * C1'), { question: 'dialect' });
    assert.deepEqual(Object.keys(imported('total = B1 * C1', 'ragic').formulas), ['total.ragic']);
    assert.deepEqual(Object.keys(imported('total = B1 * C1', 'formulascript').formulas), ['total.formula']);
  });

  it('previews the formula that rests on the others, and says that its prices are made up', () => {
    const { main, summary } = imported('due = net * 2\nnet = QA\nz = 1');
    assert.equal(main, 'due.formula');
    assert.match(summary, /^Imported 3 formulas\. .* made up/);
  });

  it('refuses no formula, and too many', () => {
    assert.match(importFormulas('hello').reason, /no formula/);
    assert.match(importFormulas('a = 1\n'.repeat(501)).reason, /500 formulas/);
    assert.match(importFormulas('a'.repeat(1_000_001)).reason, /1,000,000 characters/);
  });

  for (const [text, inputs, remark] of [
    ['qty * qty + qyt', ['qty'], /qyt was not declared. .* of qty/],
    ['quantty + quantity', ['quantity'], /quantty was not declared/],
    ['rates + rate * rate', ['rate'], /rates was not declared/],
    ['widht * width', [], /Either widht or width looks misspelled/],
    ['paper_lable & size_label & size_labels', ['size'], /of paper_label[^]*of size_label/],
    ['status_label & status_label & tsatus_label', ['status'], /tsatus_label was not declared/],
    ['fee + fees', ['fee', 'fees'], /fees was declared, but is much like fee/],
  ])
    it(`does not hide the slip in ${text}, where no name is declared yet`, () => {
      const { files } = importFormulas(`x = ${text}`, 'formulascript');
      assert.deepEqual(Object.keys(parse(files['calculator.json']).inputs ?? {}), inputs);
      assert.match(files['import-report.txt'], remark);
    });

  for (const text of [
    'rate * rate + YEAR(date)',
    'side_a * side_a + side_b',
    'rate * rate + rate2',
    'num_labels * QA * QA * QB',
    'QB_OA + QB_OA + QB_OB + SUM(DSA_A) + SUM(DSA_A) + SUM(DSA_B) + SUM(DSB_A)',
    'VLOOKUP(coupon_text, coupons, 1) + SUM(coupons_B)',
  ])
    it(`sees no slip in ${text}`, () => {
      const { needsAttention, report } = imported(`x = ${text}`, 'formulascript');
      assert.equal(needsAttention, false, report);
    });

  it('loses no line, and gives no two files one name', () => {
    const start = fc.constantFrom(
      'a = ',
      'A = ',
      'a b = ',
      'a_b = ',
      'x := ',
      '',
      '  ',
      '// ',
      '+ ',
      '= ',
      'IF(',
      '"',
      'c =\n',
    );
    const end = fc.constantFrom('', ' +', ')', '"', '`', ',', '\n', ' // ');
    fc.assert(
      fc.property(fc.array(fc.tuple(start, end), { minLength: 1, maxLength: 8 }), (lines) => {
        const { files } = importFormulas(lines.map(([a, b], at) => `${a}${7001 + at}${b}`).join('\n'), 'formulascript');
        if (!files) return;
        const names = Object.keys(files).map((file) => file.toLowerCase());
        assert.equal(new Set(names).size, names.length);
        lines.forEach((_, at) =>
          assert.ok(
            Object.values(files)
              .join()
              .includes(`${7001 + at}`),
          ),
        );
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe('adding pasted formulas to a calculator', () => {
  const SHOP = {
    'calculator.json':
      '\ufeff{\r\n  // Mine\r\n  "inputs": { "qty": { "value": 2 } },\r\n  "tables": { "coupons": "c.csv" }\r\n}\r\n',
    'c.csv': 'Code,Off\nA,1\n',
    'total.formula': '// Net\nqty * 3 + unknown\n',
  };
  function add(text, files = SHOP, others = {}) {
    const folder = new Folder();
    folder.update(Object.entries(files));
    const names = Object.keys({ ...files, ...others });
    const added = doJob(folder, { kind: 'addFormulas', file: '', text, names, tables: Object.entries(others) });
    const written = Object.fromEntries(added.edit?.files.map(({ file, after }) => [file, after]) ?? []);
    return { ...added, written, said: written[added.report] };
  }

  it('declares only what the new formulas lack, and keeps what is there', () => {
    const others = { 'Zones.csv': 'Zone,Fee\nNorth,1\nSouth,2\n', 'import-report.txt': 'old' };
    const text = 'due = total + VLOOKUP(zone_label, zones, 1) + VLOOKUP(coupon_text, coupons, 1)';
    const { written, main, said } = add(text, { ...SHOP, 'total.formula': 'qty', 'old.formula': 'unknown' }, others);
    assert.deepEqual(
      [Object.keys(written), main],
      [['due.formula', 'calculator.json', 'import-report-2.txt'], 'due.formula'],
    );
    assert.match(written['calculator.json'], /^\ufeff\{\r\n {2}\/\/ Mine\r\n[^]*"South"[^]*"zones": "Zones.csv"/);
    assert.doesNotMatch(written['calculator.json'] + said, /unknown|Errors|Names to look at/);
  });

  it('replaces no formula and hides no input, and adds nothing the second time', () => {
    const text = 'total = qty * 4\nqty = 7\nTotal = 1\ndue = total + Total + qty';
    const { written, summary, needsAttention } = add(text);
    const formulas = Object.entries(written).filter(([file]) => file.endsWith('.formula'));
    assert.deepEqual(Object.fromEntries(formulas), {
      'total_2.formula': 'qty * 4\n',
      'qty_2.formula': '7\n',
      'Total_3.formula': '1\n',
      'due.formula': 'total + Total_3 + qty\n',
    });
    assert.match(summary, /Nothing was replaced: total and qty/);
    assert.ok(needsAttention);
    assert.match(add('total = qty*4\nqty = 7\nTotal = 1', { ...SHOP, ...written }).reason, /already has all/);
  });

  it('knows a formula again without its comments and spacing, but not with other text', () => {
    assert.match(add('total = qty*3+unknown\nb = 1').said, /Line 1: total is already in the calculator/);
    assert.ok(add('t = "a  b"', { ...SHOP, 't.formula': '"a b"' }).written['t_2.formula']);
  });

  it('does not hide a slip for one of its names', () => {
    assert.match(add('due = totl * qyt').said, /totl was not declared[^]*qyt was not declared/);
  });

  it('takes the language of its formulas', () => {
    const { written } = add('due = net * 2', { 'calculator.json': '{}', 'net.ragic': '1' });
    assert.equal(written['due.ragic'], 'net * 2\n');
  });

  it('refuses while calculator.json does not parse', () => {
    assert.match(add('a = 1', { ...SHOP, 'calculator.json': '{ "inputs": ' }).reason, /Mend/);
  });
});
