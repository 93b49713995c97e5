import assert from 'node:assert/strict';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { diagnosticsIn } from '../../packages/language/src/calculator/diagnostics.js';
import { applyEdits } from '../../packages/language/src/syntax/lines.js';

const calculatorOf = (settings, files) =>
  new Calculator(Object.entries({ 'calculator.json': JSON.stringify(settings), ...files }));
const unused = (calculator) =>
  diagnosticsIn(calculator, 'calculator.json').filter(({ code }) => code.startsWith('unused-'));
const marked = (calculator) =>
  unused(calculator).map(({ start, end }) => JSON.parse(calculator.textOf('calculator.json').slice(start, end)));

describe('unused-input', () => {
  const inputs = { qty: { type: 'number' }, wrap: { type: 'checkbox', label: 'Gift wrap' } };

  it('comes and goes as a formula is edited', () => {
    const calculator = calculatorOf({ inputs }, { 'total.formula': 'qty * 2' });
    assert.deepEqual(
      unused(calculator).map(({ severity, message }) => [severity, message]),
      [['warning', 'No formula reads wrap ("Gift wrap"), so it changes no result. Use it, or remove it.']],
    );
    for (const [formula, expected] of [
      ['qty + wrap', []],
      ['wrap_label', ['qty']],
      ['MAP([1], FUNCTION(qty: qty + wrap))', ['qty']],
      ['REFERENCE("qty")', ['wrap']],
      ['REFERENCE("q" & "ty")', []],
      ['qty + warp', []],
      ['qty + (', []],
    ]) {
      calculator.update([['total.formula', formula]]);
      assert.deepEqual(marked(calculator), expected, formula);
    }
  });

  it('counts a condition as a reader', () => {
    for (const more of [
      { requires: [{ condition: 'wrap = 0 || qty > 1' }] },
      { outputs: { total: { min: 0, when: 'wrap = 1' } } },
    ])
      assert.deepEqual(marked(calculatorOf({ inputs, ...more }, { 'total.formula': 'qty' })), []);
  });

  it('waits for a first formula, and can be turned off', () => {
    assert.deepEqual(marked(calculatorOf({ inputs }, {})), []);
    assert.deepEqual(marked(calculatorOf({ inputs, rules: { 'unused-input': 'off' } }, { 'total.formula': '1' })), []);
  });

  it('leaves the texts and dates of a Ragic form alone, also in a subtable', () => {
    const [number, text] = [{ type: 'number' }, { type: 'text' }];
    const settings = {
      inputs: { A1: text, A2: { type: 'date' }, A3: number },
      subtables: { lines: { columns: { A5: text, B5: number, C5: number, D5: number } } },
    };
    assert.deepEqual(marked(calculatorOf(settings, { 'D5.ragic': 'B5*2' })), ['A3', 'C5']);
    assert.deepEqual(marked(calculatorOf({ inputs: { note: text } }, { 'total.formula': '1' })), ['note']);
  });
});

describe('unused-formula', () => {
  const files = { 'total.formula': 'goods', 'goods.formula': '5', 'delivery.formula': '3' };

  it('is a note with a fix that lists the formula', () => {
    const calculator = calculatorOf({ outputs: { total: {} } }, files);
    const [{ severity, message, fixes }, ...more] = unused(calculator);
    assert.deepEqual([severity, more], ['info', []]);
    assert.match(message, /^Nothing reads the formula delivery,/);
    calculator.update([['calculator.json', applyEdits(calculator.textOf('calculator.json'), fixes[0].edits)]]);
    assert.deepEqual(
      [[...calculator.settings.outputs.keys()], diagnosticsIn(calculator, 'calculator.json')],
      [['total', 'delivery'], []],
    );
  });

  it('is not given where no formula is listed, or a condition reads it', () => {
    assert.deepEqual(unused(calculatorOf({}, files)), []);
    assert.deepEqual(
      unused(calculatorOf({ outputs: { total: {} }, requires: [{ condition: 'delivery > 0' }] }, files)),
      [],
    );
  });
});
