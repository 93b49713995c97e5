import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Calculation } from '../../packages/language/src/calculator/calculation.js';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { curveOf } from '../../packages/language/src/explain/curve.js';
import { rangeOf, sliderStep } from '../../packages/language/src/explain/range.js';
import { MOST_EVALUATIONS, sweep } from '../../packages/language/src/explain/sweep.js';
import { writtenNumbers } from '../../packages/language/src/explain/uses.js';
import { Num } from '../../packages/language/src/values/number.js';

const num = (value) => (value === undefined ? undefined : Num.of(value));

function draw(text, min, max, step?, mostEvaluations = Infinity) {
  const calculator = new Calculator([['total.formula', text]]);
  let evaluations = 0;
  const swept = sweep({
    range: { min: num(min), max: num(max), step: num(step) },
    suspects: writtenNumbers(calculator, [calculator.formula('total')]),
    isOutOfTime: () => evaluations >= mostEvaluations,
    resultAt(x) {
      evaluations++;
      return new Calculation(calculator, { inputs: new Map([['QA', x]]) }).resultOf('total');
    },
  });
  const curve = curveOf(swept);
  return {
    ...curve,
    evaluations,
    jumps: curve.points.flatMap(({ jumps, x }, at) => (jumps ? [`${curve.points[at - 1].x}|${x}`] : [])),
    gaps: curve.gaps.map(({ first, last }) => `${first.x} to ${last.x}: ${first.result?.code}`),
  };
}

describe('a curve', () => {
  it('has its jumps exactly between two steps of the input', () => {
    const tiers = 'ROUND(QA * IFS(QA >= 2000, 0.16, QA >= 500, 0.205, QA >= 100, 0.26, 0.34) * 1.21, 2)';
    assert.deepEqual(draw(tiers, 1, 10_000, 1).jumps, ['99|100', '499|500', '1999|2000']);
    assert.deepEqual(draw('IF(QA * 3 > 100, 5, 1)', 0.1, 1000, 0.25).jumps, ['33.1|33.35']);
  });

  it('finds any threshold that is computed rather than written', () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 999_999 }), fc.integer({ min: 2_000, max: 500_000 }), (at, size) => {
        assert.deepEqual(draw(`QA + IF(QA * 7 >= ${at * 7}, ${size}, 0)`, 1, 1_000_000, 1).jumps, [`${at - 1}|${at}`]);
      }),
      { seed: 7, numRuns: 25 },
    );
  });

  it('finds every stair, where any decimal is possible too', () => {
    assert.deepEqual(draw('CEILING(QA / 2.5)', 0.5, 9).jumps, ['2.5|2.5000001', '5|5.0000001', '7.5|7.5000001']);
    const stairs = draw('CEILING(QA / 120) * 30', 1, 24_000, 1);
    assert.deepEqual(
      stairs.jumps,
      Array.from({ length: 199 }, (_, n) => `${(n + 1) * 120}|${(n + 1) * 120 + 1}`),
    );
  });

  it('tells two jumps in a row from a slope', () => {
    assert.deepEqual(draw('IFS(QA < 50, 0, QA < 51, 5, 15)', 1, 100, 1).jumps, ['49|50', '50|51']);
  });

  it('has no jump in a slope, a bend or rounding to cents', () => {
    for (const text of ['QA * 3', 'MAX(QA * 0.3, 15)', 'QA ^ 2', 'ROUND(QA * 0.3337, 2)', '42'])
      assert.deepEqual(draw(text, 1, 10_000, 1).jumps, [], text);
  });

  it('is all stairs when the input has few steps', () => {
    assert.deepEqual(draw('QA * 3', 1, 4, 1).jumps, ['1|2', '2|3', '3|4']);
  });

  it('bounds the stretches that fail, down to a single value', () => {
    assert.deepEqual(draw('SQRT(ABS(QA * 2 - 9000) - 1001)', 0, 10_000, 1).gaps, ['4000 to 5000: #NUM!']);
    assert.deepEqual(draw('IF(QA = 77777, 1 / 0, 5)', 0, 1_000_000, 1).gaps, ['77777 to 77777: #DIV/0!']);
    const pole = draw('1000 / (QA * 3 - 111.3)', 0, 100);
    assert.deepEqual(pole.gaps, ['37.1 to 37.1: #DIV/0!']);
    assert.ok(pole.extent[1] < 10_000, 'The heights beside the pole are cut off.');
  });

  it('stops at its limit of evaluations, or when time is up, and says so', () => {
    const noisy = draw('MOD(QA * 7919, 1009)', 0, 1e9, 1);
    assert.deepEqual([noisy.evaluations, noisy.rough], [MOST_EVALUATIONS, true]);
    const hurried = draw('QA', 0, 1000, 1, 10);
    assert.deepEqual([hurried.evaluations, hurried.rough, String(hurried.points.at(-1).x)], [10, true, '1000']);
    assert.equal(draw('QA', 0, 1000, 1).rough, false);
  });

  it('copes with a range of one value, and with a vast one', () => {
    assert.equal(draw('QA', 5, 5, 1).points.length, 1);
    assert.ok(draw('QA', -1e308, 1e308, 1).points.length > 100);
  });
});

describe('the range of an input', () => {
  for (const [declared, value, expected] of [
    [{ min: 1, max: 30, step: 0.5 }, 3, '1 30 0.5'],
    [{}, 250, '0 1000 10'],
    [{}, 3, '0 10 1'],
    [{}, 0.21, '0 1 0.01'],
    [{}, 0, '0 100 1'],
    [{}, -4, '-20 20 1'],
    [{ min: 500 }, 500, '500 2000 10'],
    [{ max: 0, step: 3 }, 0, '-99 0 3'],
  ]) {
    it(`is ${expected} for ${JSON.stringify(declared)} around ${value}`, () => {
      const range = rangeOf({ min: num(declared.min), max: num(declared.max), step: num(declared.step) }, [num(value)]);
      assert.equal(`${range.min} ${range.max} ${sliderStep(range, [num(value)])}`, expected);
    });
  }
});
