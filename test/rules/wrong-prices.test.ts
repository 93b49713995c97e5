import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { diagnosticsIn } from '../../packages/language/src/calculator/diagnostics.js';
import { formatFormula } from '../../packages/language/src/format/format.js';
import { compile } from '../../packages/language/src/index.js';
import { applyEdits } from '../../packages/language/src/syntax/lines.js';
import { display } from '../../packages/language/src/values/display.js';
import { codesOf, formulaOf, problemsOf } from './helpers.js';

const SETTINGS = {
  inputs: {
    QA: { max: 500 },
    A1: {},
    code: { type: 'text-field' },
    size: { options: [{ label: 'S' }, { label: 'M' }] },
  },
  tables: { items: 'items.csv' },
};
const calculatorOf = (files: Record<string, string>) =>
  new Calculator(
    Object.entries({
      'calculator.json': JSON.stringify(SETTINGS),
      'items.csv': 'Size,Price,Taxed,VAT\nS,40,yes,21%\nM,55,no,9%\n',
      ...files,
    }),
  );
const codesIn = (calculator: Calculator, file = 'total.formula') =>
  diagnosticsIn(calculator, file).map(({ code }) => code);

describe('a mistake that runs', () => {
  for (const [code, total, wrong, right] of [
    ['shadowed-branch', 'IF(QA > 10, 1, IF(other, 2, 3))', 'QA > 100', 'QA > 5'],
    ['shadowed-branch', 'IF(QA > 10, 1, IF(QA > other, 2, 3))', '100', '5'],
    ['constant-condition', 'IF(AND(QA > 10, other), 1, 2)', 'QA < 5', 'QA < 50'],
    ['constant-comparison', 'IF(other = "Sale", 1, 2)', 'UPPER(code_text)', 'TRIM(code_text)'],
    ['typed-criterion', 'COUNTIF(items_A, other)', 'TRIM(code_text)', '"=" & code_text'],
    ['percent-added', 'QA + other', '21%', '21'],
  ]) {
    for (const inOtherFile of [false, true]) {
      it(`comes and goes as ${wrong} is edited ${inOtherFile ? 'in another file' : 'above'}`, () => {
        const filesWith = (other: string) =>
          inOtherFile
            ? { 'other.formula': other, 'total.formula': total }
            : { 'total.formula': `first := ${other}\nother := first\n${total}` };
        const calculator = calculatorOf(filesWith(right));
        for (const other of [right, wrong, right, wrong]) {
          calculator.update(Object.entries(filesWith(other)));
          assert.deepEqual(codesIn(calculator), other === wrong ? [code] : [], other);
        }
      });
    }
  }

  it('comes and goes with a use of a result further down', () => {
    const text = 'rest := IF(QA > 100, 8, 10)\nfee := IF(QA > 10, 9, rest)\n';
    const calculator = calculatorOf({});
    for (const last of ['fee + rest', 'fee', 'fee + rest']) {
      calculator.update([['total.formula', text + last]]);
      assert.deepEqual(codesIn(calculator), last === 'fee' ? ['shadowed-branch'] : []);
    }
  });

  it('is seen through the fields of a Ragic sheet', () => {
    const calculator = calculatorOf({ 'B1.ragic': 'A1>100', 'B2.ragic': 'IF(A1>10,9,IF(B1,8,10))' });
    assert.deepEqual(codesIn(calculator, 'B2.ragic'), ['shadowed-branch']);
  });

  for (const [cell, text, ...codes] of [
    ['B9', "SUMIF(A7,'Good',C7)", 'constant-comparison'],
    ['B9', "VLOOKUP('goods',A7,C7)", 'constant-comparison'],
    ['E7', "IF(A7.RAW=='Good',C7,0)", 'constant-comparison'],
    ['E7', 'IF(B7.RAW,C7,0)', 'constant-condition'],
    ['E7', 'C7-D7', 'percent-added'],
    ['E7', 'C7*(1-D7)', 'percent-added'],
    ['E7', "IF(A7.RAW=='Goods',C7*(1-D7/100),0)+SUMIF(A7,'Service',C7)"],
  ]) {
    it(`${codes.length > 0 ? 'is' : 'is not'} found in ${text} over a subtable`, () => {
      const choice = (...labels: string[]) => ({ options: labels.map((label) => ({ label })) });
      const columns = {
        A7: choice('Goods', 'Service'),
        B7: choice('Yes', 'No'),
        C7: { label: 'Unit price', max: 900 },
        D7: { label: 'Discount %', max: 50 },
        E7: {},
      };
      const settings = JSON.stringify({ subtables: { lines: { columns } } });
      const calculator = calculatorOf({ 'calculator.json': settings, [`${cell}.ragic`]: text });
      assert.deepEqual(codesIn(calculator, `${cell}.ragic`), codes);
    });
  }

  for (const [total, ...codes] of [
    ['IF(VLOOKUP(size, items, 2), 1, 0)', 'constant-condition'],
    ['IF(FINDIFS(items_C, items_A, size, "no"), 1, 0)', 'constant-condition'],
    ['SUM(MAP(items, FUNCTION(item: IF(INDEX(item, 2), 1, 0))))', 'constant-condition'],
    ['IF(VLOOKUP(size, items, 2) = "Yes", 1, 0)', 'constant-comparison'],
    ['LEN(FINDMANY(items, 0, "XL"))', 'constant-comparison'],
    ['VLOOKUP(size, items, 1) + 21%', 'percent-added'],
    ['total = QA * 2', 'cycle', 'syntax'],
    ['IF(VLOOKUP(size, items, 2) = "yes", 1, 0) + SUMIF(items_C, "no", items_B)'],
    ['IF(VLOOKUP(code_text, items, 0), 1, 0) + IF(VLOOKUP(size, items, 2) = "later", 1, 0)'],
    ['VLOOKUP(size, items, 3) + 2%'],
    ['SUM(MAP(items_B, FUNCTION(price: IF(ISBLANK(price), 0, price))))'],
  ]) {
    it(`${codes.length > 0 ? 'is' : 'is not'} found in ${total}`, () => {
      assert.deepEqual(codesIn(calculatorOf({ 'total.formula': total })), codes);
    });
  }
});

describe('formatting', () => {
  it('keeps the warning for a decimal comma, and adds none', () => {
    for (const [text, formatted, ...codes] of [
      ['MAX( QB,  14,95 )', 'MAX(QB, 14,95)', 'decimal-comma'],
      ['IF(QA>9,QA*0,85)', 'IF(QA > 9, QA * 0,85)', 'decimal-comma'],
      ['MAX(QB,14,95)', 'MAX(QB, 14, 95)'],
      ['SWITCH(QA, 1,10, 2,20, 0)', 'SWITCH(QA, 1, 10, 2, 20, 0)'],
    ]) {
      assert.equal(formatFormula(formulaOf(text)), `${formatted}\n`);
      assert.deepEqual([codesOf(text), codesOf(formatted)], [codes, codes]);
    }
  });
});

describe('generated conditions', () => {
  const sign = fc.constantFrom('<', '<=', '=', '<>', '>=', '>');
  const comparison = fc
    .tuple(fc.constantFrom('A1', 'A1', 'B1'), sign, fc.constantFrom('1', '2', '3'), fc.boolean())
    .map(([name, operator, bound, mirrored]) => (mirrored ? bound + operator + name : name + operator + bound));
  const { test } = fc.letrec<{ test: string }>((tie) => ({
    test: fc.oneof(
      { maxDepth: 2 },
      comparison,
      fc.tuple(fc.constantFrom('AND', 'OR'), tie('test'), tie('test')).map(([word, a, b]) => `${word}(${a}, ${b})`),
      tie('test').map((inner) => `NOT(${inner})`),
    ),
  }));
  const VALUES = [0, 1, 1.5, 2, 2.5, 3, 4];
  const resultsOf = (text: string, dialect: 'formulascript' | 'ragic') => {
    const formula = compile(text, { dialect });
    return VALUES.flatMap((A1) => VALUES.map((B1) => display(formula.evaluate({ A1, B1 }))));
  };

  for (const dialect of ['formulascript', 'ragic'] as const) {
    it(`are told to be constant or shadowed exactly when they are, in ${dialect}`, () => {
      let [constant, shadowed] = [0, 0];
      const property = fc.property(test, test, test, (a, b, c) => {
        const text = `IF(${a}, 1, IF(${b}, 2, IF(${c}, 3, 4)))`;
        const found = compile(text, { dialect }).diagnostics.filter(({ severity }) => severity === 'warning');
        const stretchOf = ({ range }) => text.slice(range.start.character, range.end.character);
        for (const each of found.filter(({ message }) => /^This is (always|never) true:/.test(message))) {
          constant++;
          assert.deepEqual([...new Set(resultsOf(stretchOf(each), dialect))], [String(/always/.test(each.message))]);
        }
        const reached = new Set(resultsOf(text, dialect));
        const dead = found.filter(({ message }) => message.startsWith('This is never reached'));
        shadowed += dead.length;
        for (const { range } of dead) assert.ok(!reached.has(text.charAt(range.end.character + 2)), text);
        if (!['1', '2', '3'].every((branch) => reached.has(branch))) assert.notEqual(found.length, 0, text);
      });
      fc.assert(property, { seed: 3, numRuns: 250 });
      assert.ok(constant > 20 && shadowed > 20, `only ${constant} constant and ${shadowed} shadowed`);
    });
  }

  it('have their tiers put in order by one fix, however they were shuffled', () => {
    const tiers = [500, 100, 50, 10, 5].map((least) => `QA >= ${least}, ${1000 - least}`);
    const property = fc.property(fc.shuffledSubarray(tiers, { minLength: 5 }), (shuffled) => {
      const text = `IFS(${shuffled.join(', ')}, 0)`;
      const edits = problemsOf(text)[0]?.fixes[0].edits ?? [];
      assert.equal(applyEdits(text, edits), `IFS(${tiers.join(', ')}, 0)`);
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });
});
