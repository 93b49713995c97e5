import fc from 'fast-check';
import assert from 'node:assert/strict';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { diagnosticsOf } from '../../packages/language/src/calculator/diagnostics.js';
import { TABLE_CODES } from '../../packages/language/src/calculator/lookups/faults.js';

const settings = (size: string) =>
  JSON.stringify({
    inputs: {
      QA: { type: 'number', value: 5, min: 0, max: 100 },
      QB: { type: 'choice', options: ['Small', size].map((label, value) => ({ label, value })), value: 'Small' },
      QC: { type: 'text', value: 'a' },
    },
    tables: { DSA: 'sizes.csv' },
  });

const TABLES = [
  '[["Small", 4], ["Large", 5]]',
  '[["Small", 4], ["Lrage", 5]]',
  '[["Small", 4], ["Small", 5], ["Large", 6]]',
  '[[0, 10], [10, 9], [20, 80], [30, 7], [40, 6]]',
  '[[0, 10], [30, 9], [20, 8]]',
  '[[0, 9, 1], [10, 19, 2], [25, 29, 3], [30, 39, 4]]',
  'DSA',
  'TABLE("DSA")',
];
const LOOKUPS = [
  '1',
  'VLOOKUP(key, rates, column)',
  'VLOOKUP(QA, rates, 1, true)',
  'VLOOKUP(key, other, 1)',
  'find(key, rates)',
  'INDEX(rates, 0, 1)',
  'FIND(rates, FUNCTION(row: INDEX(row, 0) <= QA && INDEX(row, 1) >= key))',
  'VLOOKUP(key, [["Small", 1], ["large", 2]], 1)',
  'IF(key = "Lrage", 1, 0)',
];

/** What each line of the formula, and each other file, may hold. A lookup rests on most of them. */
const PARTS = {
  top: ['', '// note', 'spare := 1', 'rates := 1', 'broken := ('],
  table: TABLES.map((table) => `table := ${table}`),
  rates: ['rates := table', 'rates := other', 'rates := IF(QA > 1, table, DSA)', 'rates := (table', ''],
  key: ['QB_label', 'UPPER(QC)', 'LOWER(QC)', 'TRIM(QC)', 'QA', '"Small"', 'IF(QA > 1, "Small", "Large")'].map(
    (key) => `key := ${key}`,
  ),
  column: ['column := 1', 'column := 0'],
  find: ['VLOOKUP(k, t, 1)', 'VLOOKUP(k, t, 1, true)', 'k'].map((body) => `find := FUNCTION(k, t: ${body})`),
  first: LOOKUPS.map((lookup) => `first := ${lookup}`),
  main: LOOKUPS,
  'other.formula': TABLES,
  'sizes.csv': ['Small,4\nLarge,5', 'Small,4\nlarge,5', 'Small,4\nSmall,5'].map((rows) => `Size,Price\n${rows}\n`),
  'calculator.json': [settings('Large'), settings('Lrage')],
};

function filesOf(picks: number[]): [string, string][] {
  const parts = Object.entries(PARTS).map(([name, texts], at): [string, string] => [
    name,
    texts[picks[at] % texts.length],
  ]);
  const lines = parts.filter(([name]) => !name.includes('.')).map(([, line]) => line);
  return [['total.formula', lines.join('\n')], ...parts.filter(([name]) => name.includes('.'))];
}

describe('the checks of lookups, while a calculator is edited', () => {
  it('give what a fresh start gives', () => {
    const count = Object.keys(PARTS).length;
    const pick = fc.noBias(fc.nat(999));
    const start = fc.array(pick, { minLength: count, maxLength: count });
    const found = new Set();
    const property = fc.property(start, fc.array(fc.tuple(pick, pick), { minLength: 12 }), (first, edits) => {
      const picks = [...first];
      const calculator = new Calculator();
      for (const [part, text] of edits) {
        picks[part % count] = text;
        calculator.update(filesOf(picks));
        const diagnostics = diagnosticsOf(calculator);
        assert.deepEqual(diagnostics, diagnosticsOf(new Calculator(filesOf(picks))));
        for (const { code } of diagnostics) found.add(code);
      }
    });
    fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 50) });
    assert.deepEqual(
      TABLE_CODES.filter(({ code }) => !found.has(code)),
      [],
    );
  }).timeout(0);

  it('follow an edit above that leaves every type as it is', () => {
    const calculator = new Calculator([['calculator.json', settings('Large')]]);
    const marked = (tidy: string) => {
      const text = `code := ${tidy}(QC)\nkey := code\nVLOOKUP(key, [["A", 1], ["b", 2]], 1)`;
      calculator.update([['total.formula', text]]);
      return diagnosticsOf(calculator).flatMap(({ code, message }) => (code === 'unreachable-row' ? message[1] : []));
    };
    assert.deepEqual(['UPPER', 'LOWER', 'TRIM', 'UPPER'].map(marked), [['b'], ['A'], [], ['b']]);
  });

  it('keep no earlier version in memory', async () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const calculator = new Calculator([['calculator.json', settings('Large')]]);
    const earlier = [];
    let text = '0';
    for (let count = 0; count < 5; count++) {
      if (count > 0) earlier.push(new WeakRef(calculator.formula('total').analysis));
      text = `a${count} := VLOOKUP(UPPER(QC), [["A", 1], ["b", 2]], 1)\n${text}`;
      calculator.update([['total.formula', text]]);
      assert.equal(diagnosticsOf(calculator).filter(({ code }) => code === 'unreachable-row').length, count + 1);
    }
    await new Promise((resolve) => setTimeout(resolve));
    collect();
    assert.deepEqual(
      earlier.filter((each) => each.deref()),
      [],
    );
  });
});
