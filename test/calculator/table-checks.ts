import assert from 'node:assert/strict';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { diagnosticsIn } from '../../packages/language/src/calculator/diagnostics.js';
import { TABLE_CODES } from '../../packages/language/src/calculator/lookups/faults.js';

const choice = (...labels) => ({ type: 'choice', options: labels.map((label) => ({ label })) });

export const INPUTS = {
  qty: { type: 'number', min: 1, step: 1 },
  kg: { type: 'number', min: 0, step: 0.1 },
  cm: { type: 'number', min: 0, max: 300, step: 1 },
  day: { type: 'date', value: '2027-01-05' },
  code: { type: 'text-field' },
  size: choice('Small', 'Medium', 'Large'),
  paper: choice('Matte', 'Gloss'),
  run: { type: 'choice', options: [100, 250, 500].map((value) => ({ label: `${value} cards`, value })) },
};

/** A calculator with the one table `t`. A `|` in the table stands for a line break. */
export function calculatorOf(formula, table, files = {}, settings = {}) {
  return new Calculator(
    Object.entries({
      'calculator.json': JSON.stringify({ inputs: INPUTS, tables: { t: 't.csv' }, ...settings }),
      't.csv': table.replaceAll('|', '\n'),
      'total.formula': formula,
      ...files,
    }),
  );
}

export function tableProblems(calculator, file) {
  return diagnosticsIn(calculator, file).filter(({ code }) => TABLE_CODES.some((each) => each.code === code));
}

/** Each as its code and the text that it marks. */
export function marks(calculator, file) {
  return tableProblems(calculator, file).map(
    ({ code, start, end }) => `${code} ${calculator.textOf(file).slice(start, end)}`,
  );
}

/** The table is quiet as it is. After each edit, just the given cell is marked, and a place in the formula too. */
export function catches(formula, table, ...edits) {
  it(`${formula.replaceAll('\n', ' ')} on ${table.slice(0, 40)}`, () => {
    const calculator = calculatorOf(formula, table);
    const errors = calculator.files
      .flatMap((file) => diagnosticsIn(calculator, file))
      .filter(({ severity }) => severity === 'error');
    assert.deepEqual([errors, marks(calculator, 't.csv'), marks(calculator, 'total.formula')], [[], [], []]);
    for (const [find, replacement, ...expected] of edits) {
      assert.ok(table.includes(find), find);
      calculator.update([['t.csv', table.replace(find, replacement).replaceAll('|', '\n')]]);
      assert.deepEqual(marks(calculator, 't.csv'), expected, replacement);
      assert.equal(marks(calculator, 'total.formula').length > 0, expected.length > 0, replacement);
    }
  });
}

export const spares = (formula, table) => catches(formula, table);
