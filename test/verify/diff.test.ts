import assert from 'node:assert/strict';
import { checkbox, compared, counting, decimal, priced, shop, whole } from './calculators.js';
import { BILLION, MILLION, paper, TIERS } from './parts.js';

const WIDE = { QA: whole(1, BILLION), QB: decimal(1, MILLION) };
const between = (before, after, inputs = WIDE) =>
  compared(shop(before, inputs), shop(after, inputs), { enumerate: false });
const tiered = (table, settings = {}) =>
  shop(
    'ROUND(QA * (VLOOKUP(QA, DSA, B, true) + QB) * 1.21, 2)',
    { QA: whole(1, MILLION, { label: 'Copies' }), QB: paper },
    {},
    { 'table.csv': table, settings },
  );
const TABLE = TIERS['table.csv'];

describe('diff', () => {
  it('finds the one quantity whose price changes when a tier moves by one', () => {
    assert.deepEqual(compared(tiered(TABLE), tiered(TABLE.replace('2000', '2001'))).changes, [
      {
        formula: 'price',
        inputs: { QA: '2000', QB: 'Matte' },
        before: { type: 'number', value: '387.2' },
        after: { type: 'number', value: '496.1' },
        difference: '108.9',
        message: 'With Copies = 2,000 and QB = Matte, the price goes from 387.2 to 496.1: 108.9 more.',
      },
    ]);
  });

  it('lists the scenarios that change, and no others', () => {
    const scenarios = [10, 600].map((QA) => ({ name: `${QA} copies`, inputs: { QA } }));
    const { changes } = compared(tiered(TABLE, { scenarios }), tiered(TABLE.replace('0.165', '0.16'), { scenarios }));
    assert.deepEqual(
      changes.flatMap(({ scenario, difference }) => (scenario ? [[scenario, difference]] : [])),
      [['600 copies', '-3.63']],
    );
  });

  for (const [name, before, after, QA] of [
    ['> for >=', 'IF(QA > 7_654_321, 9, 10) * QB', 'IF(QA >= 7_654_321, 9, 10) * QB', '7654321'],
    ['a computed threshold', 'IF(QA * 37 > 9_000_000, 1, 2)', 'IF(QA * 37 > 9_000_030, 1, 2)', '243244'],
    ['a new error', 'QA', 'QA + 0 / (QA - 31_337)', '31337'],
    ['another error', 'IF(QA = 4_242, NA(), 1)', 'IF(QA = 4_242, NULL(), 1)', '4242'],
    ['a word', 'IF(QA > 500_000, "bulk", "few")', 'IF(QA > 500_001, "bulk", "few")', '500001'],
    ['a number in a text', '`{MIN(QA, 999_999_999)} items`', '`{QA} items`', '1000000000'],
    ['an item of an array', '[1, MAX(QA, 2)]', '[1, QA]', '1'],
    [
      'an argument of a function that is not modelled',
      'PMT(0.01, 12, QA)',
      'PMT(0.01, 12, QA + IF(QA = 86_753, 1, 0))',
      '86753',
    ],
  ]) {
    it(`finds the needle in ${name}`, () => {
      const { changes, verdicts } = between(before, after);
      assert.deepEqual([verdicts, changes.map(({ inputs }) => inputs.QA)], [{ price: 'changed' }, [QA]]);
    });
  }

  for (const [name, before, after] of [
    ['layout and names', 'a := QA / QB\nPMT(a, 12, RAND())', '// share\nshare := (QA/QB)\npmt(share; 12; RAND())'],
    ['a part that gets a name', 'ROUND(QA / QB * 1.21 + SIN(QA), 2)', 'net := QA / QB\nROUND(net * 1.21 + SIN(QA), 2)'],
    ['a turned condition', 'IF(QA > 100, QA * 8, QB)', 'QA <= 100 ? QB : 8 * QA'],
    ['a condition on whole numbers', 'IF(QA > 100, 8, 9)', 'IFS(QA >= 101, 8, 9)'],
    ['IF for MAX', 'MAX(QA * 2, 15)', 'IF(QA * 2 < 15, 15, QA + QA)'],
    ['brackets multiplied out', 'ROUND(QA * (QB + 2) * 1.21, 2)', 'ROUND(1.21 * QA * QB + QA * 2.42, 2)'],
    ['tiers that meet', 'IF(QB > 100, 900 + (QB - 100) * 7, QB * 9)', 'MIN(QB, 100) * 9 + MAX(QB - 100, 0) * 7'],
  ]) {
    it(`proves two versions the same that differ in ${name}`, () => {
      const inputs = name.includes('multiplied') ? { ...WIDE, QB: decimal(1, MILLION, { step: 0.01 }) } : WIDE;
      assert.deepEqual(between(before, after, inputs).verdicts, { price: 'same' });
    });
  }

  it('does not call two versions the same beyond the range that it searched', () => {
    const [before, after] = ['QA', 'MIN(QA, 10_000_000_000_000)'].map((text) => shop(text, { QA: whole(0) }));
    const { verdicts, unknown } = compared(before, after, counting(500));
    assert.deepEqual([verdicts, unknown.price.reason], [{ price: 'unknown' }, 'QA has no "max"']);
  });

  it('tells of formulas that come and go, and follows a renamed one', () => {
    const [old, present] = ['net', 'goods'].map((name) =>
      shop(`${name} + 1`, WIDE, {}, { [`${name}.formula`]: 'QA * 2' }),
    );
    const { changes, verdicts } = compared(old, present);
    assert.deepEqual(verdicts, { goods: 'changed', net: 'changed', price: 'same' });
    assert.deepEqual(
      changes.map(({ before, after }) => [before?.value, after?.value]),
      [
        [undefined, '2'],
        ['2', undefined],
      ],
    );
  });

  it('compares the options that both versions offer, and notes the others', () => {
    const offering = (prices) => shop('QA * QB', { ...WIDE, QB: priced('choice', prices) });
    const widened = compared(offering({ S: 1, M: 2 }), offering({ M: 2, S: 1, L: 3 }));
    assert.deepEqual(widened.verdicts, { price: 'same' });
    assert.match(widened.notes[0], /QB now also offers L/);
    assert.deepEqual(compared(offering({ S: 1, M: 2 }), offering({ S: 1, M: 2.1 })).changes[0].inputs, {
      QA: '1',
      QB: 'M',
    });
  });

  it('searches a new input, and follows a renamed one', () => {
    const old = shop('QA * 2', { QA: WIDE.QA });
    assert.deepEqual(compared(old, shop('QA * 2 + QC', { QA: WIDE.QA, QC: checkbox })).changes[0].inputs, {
      QA: '1',
      QC: 'true',
    });
    assert.deepEqual(compared(old, shop('copies + copies', { copies: WIDE.QA })).verdicts, { price: 'same' });
  });

  it('sees a change in what a formula reads without naming it', () => {
    const under = (formula, today, table) => shop(formula, {}, {}, { 'table.csv': table, settings: { today } });
    for (const formula of ['YEAR(TODAY())', 'TABLE("DSA")', 'REFERENCE("DS" & "A")']) {
      const { verdicts } = compared(
        under(formula, '2026-01-01', TABLE),
        under(formula, '2027-01-01', `${TABLE}9000,0.1`),
      );
      assert.deepEqual(verdicts, { price: 'changed' }, formula);
    }
  });
});
