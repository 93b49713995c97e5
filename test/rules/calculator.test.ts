import assert from 'node:assert/strict';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { diagnosticsIn } from '../../packages/language/src/calculator/diagnostics.js';
import { codesOf, formulaOf } from './helpers.js';

const calculatorOf = (files: Record<string, string>) =>
  new Calculator(
    Object.entries({
      'calculator.json': '{ "tables": { "DSA": "prices.csv" } }',
      'prices.csv': 'Size,Price\nS,4\nM,5\n',
      ...files,
    }),
  );
const messages = (calculator: Calculator, file = 'total.formula') =>
  diagnosticsIn(calculator, file).map(({ message }) => message);

describe('types in a calculator', () => {
  it('flow from other files, and follow their edits', () => {
    const calculator = calculatorOf({ 'rush.formula': '1 > RAND()', 'total.formula': 'rush * 5' });
    assert.deepEqual(messages(calculator), [
      'The * sign needs a number, but rush is true or false. Write IF(rush, 1, 0).',
    ]);
    calculator.update([['rush.formula', '1']]);
    assert.deepEqual(messages(calculator), []);
  });

  it('blame the call of a function that another file gives', () => {
    const calculator = calculatorOf({
      'vat.formula': 'FUNCTION(net: net * 0.21)',
      'total.formula': 'vat(5) + vat("x")',
    });
    assert.deepEqual(messages(calculator), ['vat needs a number in net * 0.21, but here it gets the text "x".']);
    assert.deepEqual(messages(calculator, 'vat.formula'), []);
  });

  it('come from the cells of a table', () => {
    const total = 'VLOOKUP("S", DSA, B) * 2 + SUM(DSA_B) + SUM(DSA_A) + VLOOKUP("S", DSA, 2)';
    assert.deepEqual(messages(calculatorOf({ 'total.formula': total })), [
      'SUM needs an array of numbers only, but DSA_A holds text.',
      'This table has no column 2. Columns count from 0, so its last is 1 ("Price").',
    ]);
  });

  it('pass through a chain of 1,500 files, asked for from its end', () => {
    const files = Array.from({ length: 1_500 }, (_, n) => [`f${n}.formula`, n === 0 ? '"a"' : `f${n - 1}`]);
    const calculator = calculatorOf({ ...Object.fromEntries(files), 'total.formula': 'f1499 * 2' });
    assert.deepEqual(messages(calculator), ['The * sign needs a number, but f1499 is the text "a".']);
  });
});

describe('the work of inference is bounded', () => {
  const lines = (count: number, line: (n: number) => string) => Array.from({ length: count }, (_, n) => line(n + 1));

  it('for functions that each call the one above twice', () => {
    const doubling = lines(200, (n) => `f${n} := FUNCTION(x: f${n - 1}(x) + f${n - 1}(x))`);
    assert.deepEqual(codesOf(['f0 := FUNCTION(x: x)', ...doubling, 'f200(1) * true'].join('\n')), ['type-mismatch']);
  });

  it('for arrays that each hold the one above twice', () => {
    const doubling = lines(200, (n) => `a${n} := IF(QA, [a${n - 1}, a${n - 1}], [[a${n - 1}]])`);
    assert.deepEqual(codesOf(['a0 := 1', ...doubling, 'a200 * 2'].join('\n')), ['type-mismatch']);
  });

  it('for the longest chains', () => {
    assert.deepEqual(codesOf(`true${' * 1'.repeat(1_999)}`), ['type-mismatch']);
    assert.deepEqual(codesOf(`${Array.from({ length: 1_999 }, (_, index) => `Q${index} ? 1 : `).join('')}2`), []);
  });
});

describe('an error while evaluating', () => {
  const withValues = (text: string) => {
    const formula = formulaOf(text);
    return formula.diagnostics(formula.evaluate({ read: () => undefined })).map(({ code }) => code);
  };

  it('is reported once, where it begins', () => {
    assert.deepEqual(withValues('each := 1 / 0\ntotal := each * 2\ntotal'), ['evaluation']);
  });

  it('is not reported where another diagnostic explains it', () => {
    assert.deepEqual(withValues('double := FUNCTION(n: n * 2)\ndouble("a")'), ['type-mismatch']);
    assert.deepEqual(withValues('1 < 2 < 3'), ['chained-comparison']);
    assert.deepEqual(withValues('ROUND(1,5, 2)'), ['decimal-comma']);
    assert.deepEqual(withValues('MAP([1], FUNCTION(a, b: a))'), ['argument-count']);
  });
});
