/** Cases in which a model once vouched for more than it knew. Only the reasoning is asked, as trying inputs could hide that. */
import assert from 'node:assert/strict';
import { calculatorOf } from '../../packages/language/src/library/load-calculator.js';
import { compared, counting, replay, shop, verified, whole } from './calculators.js';

const reasoning = () => ({ enumerate: false, ...counting(3_000) });
const verdicts = (calculator) => verified(calculator, reasoning()).verdicts;
const changes = (old, present) => compared(old, present, reasoning()).verdicts;
const text = { type: 'text' };

/** B1 is typed in, and C1 and D1 may have formulas. */
function withRows(formulas, B1 = whole(0, 5)) {
  const columns = { B1, C1: {}, D1: {} };
  return calculatorOf({
    'calculator.json': JSON.stringify({ subtables: { lines: { columns } } }),
    ...Object.fromEntries(Object.entries(formulas).map(([name, formula]) => [`${name}.ragic`, formula])),
  });
}

/** The formula gives 9 for this typed code, and 1 for most. */
function assertNotProved(formula, code) {
  const calculator = shop(formula, { code: text }, { max: 5 });
  assert.equal(String(replay(calculator, 'price', { code })), '9');
  assert.notEqual(verdicts(calculator).price, 'proved');
}

describe('the models know that', () => {
  it('a modest payment may fail through a growth that is too large', () => {
    const calculator = shop('PMT(QA, 600, 1000)', { QA: { type: 'number', min: 0, max: 4 } });
    assert.equal(replay(calculator, 'price', { QA: '3' }).code, '#NUM!');
    assert.notEqual(verdicts(calculator).price, 'proved');
  });

  it("Ragic's PMT is never below 0", () => {
    const loan = (promises) => shop('ragic:PMT(0.005, 60, A1)', { A1: whole(1_000, 50_000) }, promises);
    assert.equal(verdicts(loan({ max: 0 })).A9, 'refuted');
    assert.equal(verdicts(loan({ min: 0, risesWith: ['A1'] })).A9, 'proved');
  });

  it('a column changes with a total that another row changes', () => {
    const version = (C1) => withRows({ C1, A5: 'SUM(C1)', D1: 'IF(B1 > 2, A5, 0)' });
    assert.notEqual(changes(version('IF(B1 < 1, 4, B1)'), version('IF(B1 < 1, 5, B1)')).D1, 'same');
  });

  it('a column fails with one that fails in another row', () => {
    const guarded = withRows({ C1: '10 / B1', D1: 'IF(B1 > 0, C1, 0)' });
    assert.notEqual(verdicts(guarded).D1, 'proved');
    assert.notEqual(changes(guarded, withRows({ C1: '10 / B1', D1: 'IF(B1 > 0, 10 / B1, 0)' })).D1, 'same');
    assert.equal(verdicts(withRows({ C1: 'IF(B1 = 3, 0, 1 / (B1 - 3))', D1: 'IF(B1 > 0, C1, 0)' })).D1, 'proved');
  });

  it('a typed criterion can find a number behind the text that spells it', () => {
    assertNotProved('FINDIFS([1, 1, 1, 9], [3, 7, "5", 5], code, 1)', '5.0');
  });

  it('a typed pattern can find a cell that has a wildcard in it', () => {
    assertNotProved('XLOOKUP(code, ["ab", "a*"], [1, 9], 1, 2)', 'a~*');
  });

  it('a typed 1 finds a cell that is true in Ragic', () => {
    const calculator = shop('ragic:IF(VLOOKUP(A1, [true], [9]) = 9, 9, 1)', { A1: text }, { max: 5 });
    assert.equal(String(replay(calculator, 'A9', { A1: '1' })), '9');
    assert.deepEqual(
      verified(calculator, reasoning()).findings.filter(({ code }) => code === 'dead-branch'),
      [],
    );
    assert.notEqual(verdicts(calculator).A9, 'proved');
  });

  it('the blank of a lookup stays one in capitals, or behind an empty text', () => {
    for (const formula of ['UPPER(LOOKUP(A1, [1], ["a"]))', '"" + LOOKUP(A1, [1], ["a"])'])
      assert.equal(verdicts(shop(`ragic:${formula}`, { A1: whole(0, 9_000) })).A9, 'refuted');
  });

  it('the last moment of the calendar cannot be written', () => {
    const until = (max) => shop('TEXT(at, "yyyy-mm-dd hh:mm")', { at: { type: 'datetime', min: '2026-01-01', max } });
    assert.notEqual(verdicts(until('9999-12-31T23:59:59.700')).price, 'proved');
    assert.equal(verdicts(until('2030-01-01')).price, 'proved');
  });

  it('an operator on texts belongs to its dialect', () => {
    const inputs = { A1: text, A2: text };
    const version = (file) =>
      calculatorOf({
        'calculator.json': JSON.stringify({ inputs }),
        [file]: 'IF(A1 = "", 0, IF(A2 = "", 0, A1 < A2))',
      });
    assert.notEqual(changes(version('A9.ragic'), version('A9.formula')).A9, 'same');
  });

  it('a total of a column that fails tells the error of one row from that of another', () => {
    const version = (A9) => withRows({ C1: '1 / B1', D1: 'SQRT(4 - B1)', A9 });
    assert.notEqual(changes(version('SUM(C1) * SUM(D1)'), version('SUM(D1) * SUM(C1)')).A9, 'same');
  });
});
