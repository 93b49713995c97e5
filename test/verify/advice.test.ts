import assert from 'node:assert/strict';
import { checkbox, decimal, markedText, priced, shop, verified, whole } from './calculators.js';
import { TIERS } from './parts.js';

const QA = whole(1, 5_000);
const adviceOf = (...args) =>
  verified(shop(...args)).advice.map(({ code, input }) => [code, input].filter(Boolean).join(' '));

describe('advice', () => {
  it('tells of a step down, as a warning that changes no verdict', () => {
    const calculator = shop('QA * IF(QA >= 500, 0.5, 1)', { QA });
    const { advice, findings, verdicts } = verified(calculator);
    assert.deepEqual([findings, verdicts], [[], { price: 'proved' }]);
    assert.deepEqual(
      advice.map((each) => [each.severity, each.message, markedText(calculator, each), each.inputs, each.higher]),
      [
        [
          'warning',
          'With QA = 500 the price is 250, less than 499 for 499.',
          'IF(QA >= 500, 0.5, 1)',
          { QA: '499' },
          { QA: '500' },
        ],
      ],
    );
  });

  const GIVEN = {
    'a small step in a table': [['QA * VLOOKUP(QA, DSA, B, true)', { QA }, {}, TIERS], 'price-drop QA'],
    'free delivery': [['QA * 3 + IF(QA >= 50, 0, 4.95)', { QA: decimal(1, 900) }], 'price-drop QA'],
    'a box that costs less than what is in it': [['FLOOR(QA / 12) * 20 + MOD(QA, 12) * 2', { QA }], 'price-drop QA'],
    'a step in a number that only a text uses': [
      ['QA * IF(QA > 99, 1, 2)', { QA }, {}, { 'note.formula': '`Pay {price}`' }],
      'price-drop QA',
    ],
    'a price below 0': [['QA * 4 - 10', { QA }], 'out-of-bounds'],
    'a price below 0 for one order only': [['IF(AND(QA = 1234, QB), -1, 5)', { QA, QB: checkbox }], 'out-of-bounds'],
    'a box that multiplies': [['QA * IF(QB, 100, 1)', { QA, QB: checkbox }], 'out-of-proportion QB'],
    'a discount that leaves a twentieth': [['QA * IF(QB, 0.05, 1)', { QA, QB: checkbox }], 'out-of-proportion QB'],
    'an option without its decimal point': [
      ['QA * QB', { QA, QB: priced('choice', { S: 1, M: 125, L: 1.6 }) }],
      'out-of-proportion QB',
    ],
  };
  for (const [name, [args, expected]] of Object.entries(GIVEN))
    it(`is given for ${name}`, () => assert.deepEqual(adviceOf(...args), [expected]));

  const SPARED = {
    'a price for each that falls': ['ROUND(2 + 100 / QA, 2)', { QA }],
    'a price for each by tier': ['VLOOKUP(QA, DSA, B, true)', { QA }, {}, TIERS],
    'a smooth peak': ['QA * (6000 - QA)', { QA }],
    'a result that is always negative': ['-QA', { QA }],
    'ten months for a year': ['ROUND(QA * 1.004 * IF(QB, 10, 1), 2)', { QA, QB: checkbox }],
    'a fixed extra on a tiny order': ['QA + IF(QB, 40, 0)', { QA, QB: checkbox }],
    'sizes that climb': ['QA * QB', { QA, QB: priced('choice', { S: 1, M: 4, L: 16, XL: 64 }) }],
    'a step in a formula that another uses': [
      'MAX(part, 600)',
      { QA },
      {},
      { 'part.formula': 'QA * IF(QA >= 500, 0.9, 1)' },
    ],
    'orders that are ruled out': ['QA * 4 - 10', { QA }, {}, { settings: { requires: [{ condition: 'QA > 2' }] } }],
    'the worth of an investment': ['NPV(0.04, [QA, QA]) - 500', { QA }],
    'an input with no minimum': ['QA * 2', { QA: { type: 'number' } }],
  };
  for (const [name, args] of Object.entries(SPARED))
    it(`spares ${name}`, () => assert.deepEqual(adviceOf(...args), []));

  it('is not given for what is promised, intended or turned off', () => {
    const args = ['QA * IF(QA >= 500, 0.5, 1) * IF(QB, 50, 1)', { QA, QB: checkbox }];
    const intended = [{ code: 'price-drop', formula: 'price', input: 'QA' }];
    assert.deepEqual(adviceOf(...args).sort(), ['out-of-proportion QB', 'price-drop QA']);
    assert.deepEqual(adviceOf(...args, { inProportion: ['QB'] }), ['price-drop QA']);
    assert.deepEqual(adviceOf(...args, {}, { settings: { intended } }), ['out-of-proportion QB']);
    assert.deepEqual(adviceOf(...args, {}, { settings: { intended, rules: { 'out-of-proportion': 'off' } } }), []);
  });
});
