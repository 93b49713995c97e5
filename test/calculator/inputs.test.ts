import assert from 'node:assert/strict';
import { compile, loadCalculator } from '../../packages/language/src/index.js';
import { display } from '../../packages/language/src/values/display.js';

const options = [
  { label: 'Mug', value: 8.5 },
  { label: 'Tee', value: 14 },
];

describe('an input', () => {
  // The declaration, what is given (the sample when undefined), a formula, and its value.
  const cases: [object, unknown, string, string][] = [
    [{ type: 'number', value: 2.5 }, undefined, 'QA', '2.5'],
    [{ type: 'number', min: 3 }, undefined, 'QA', '3'],
    [{ type: 'number', value: 3 }, null, 'QA + 1', '1'],
    [{ type: 'number' }, 'many', 'QA', '#VALUE!'],
    [{ type: 'text' }, '02134', 'QA', '"02134"'],
    [{ type: 'boolean' }, true, 'QA', 'true'],
    [{ type: 'date' }, '2026-02-28', 'QA', '2026-02-28'],
    [{ type: 'date' }, '2026-02-30', 'QA', '#VALUE!'],
    [{ type: 'datetime' }, new Date('2026-01-15T09:30Z'), 'QA', '2026-01-15T09:30:00'],
    [{ type: 'time' }, '18:00', 'QA', '0.75'],
    [{ type: 'time' }, '25:00', 'QA', '#VALUE!'],
    [{ type: 'choice', options }, undefined, '[QA, QA_label]', '[8.5, "Mug"]'],
    [{ type: 'choice', options }, 'Tee', '[QA, QA_label, QA_OA, QA_OB]', '[14, "Tee", 0, 14]'],
    [{ type: 'choice', options }, 'Cap', 'QA', '#VALUE!'],
    [{ type: 'choice', options: [{ label: 'Red' }] }, 'Red', 'QA', '"Red"'],
    [{ type: 'multi-choice', options }, ['Tee', 'Mug', 'Tee'], '[QA, QA_label, QA_OA]', '[22.5, "Mug, Tee", 8.5]'],
    [{ type: 'multi-choice', options }, [], '[QA, QA_label]', '[0, ""]'],
    [{ type: 'checkbox' }, true, '[QA, QA_label]', '[1, "Yes"]'],
    [{ type: 'checkbox' }, undefined, '[QA, QA_label]', '[0, "No"]'],
    [{ type: 'text-field' }, 'Hi', '[QA, QA_text]', '[1, "Hi"]'],
    [{ type: 'text-field' }, '', '[QA, QA_text]', '[0, ""]'],
    [{ type: 'order-list', options }, { Mug: 2, Tee: 3 }, '[QA, QA_IA, QA_IB, QA_qty]', '[59, 17, 42, 5]'],
    [{ type: 'order-list', options }, { Cap: 1 }, 'QA', '#VALUE!'],
  ];
  for (const [QA, given, source, value] of cases) {
    it(`${JSON.stringify(QA).slice(0, 40)} given ${JSON.stringify(given)} makes ${source} ${value}`, () => {
      const calculator = loadCalculator({ 'calculator.json': JSON.stringify({ inputs: { QA } }), 'a.formula': source });
      assert.deepEqual(calculator.diagnostics, []);
      assert.equal(display(calculator.evaluate({ QA: given }).a), value);
    });
  }
});

describe('compile with inputs', () => {
  const inputs = { QA: { type: 'number', value: 4 }, QB: { type: 'choice', options }, QC: { type: 'number' } } as const;
  const codes = (source, declared) => compile(source, { inputs: declared }).diagnostics.map(({ code }) => code);

  it('knows the declared names and those that come with them, and no other', () => {
    assert.deepEqual(codes('[QA, QB_OA, QB_label]', inputs), []);
    assert.deepEqual(codes('QA * QD', inputs), ['unknown-name']);
  });

  it('takes the sample of an input that is left out, and fails without one', () => {
    assert.equal(display(compile('QA * QB', { inputs }).evaluate({ QB: 'Tee' })), '56');
    assert.equal(display(compile('QC', { inputs }).evaluate()), '#NAME?');
  });

  it('reports a wrong declaration', () => {
    assert.deepEqual(codes('1', { QA: { type: 'numbr' } }), ['calculator']);
  });
});
