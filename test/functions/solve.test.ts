import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Run } from '../../packages/language/src/evaluate/run.js';
import { loanFlows, regularFlows } from '../../packages/language/src/functions/finance/flows.js';
import { solveRate } from '../../packages/language/src/functions/finance/solve.js';
import { Num } from '../../packages/language/src/values/number.js';
import { runs } from '../values/decimals.js';

const integer = (min, max) => fc.noBias(fc.integer({ min, max }));
const amount = integer(1, 1e7).map((cents) => Num.of(cents / 100));
const run = () => new Run({ read: () => undefined });

/** The rate before its last digits are added in decimal, which would hide a difference, and the measures that it took. */
function roughly(flows, isSteady) {
  let measures = 0;
  const sides = (force) => (measures++, flows.sides(force));
  const rate = solveRate({ isSteady, sides, imbalance: (each) => Num.ONE.plus(each) }, Num.of(0.1));
  return { rate: rate?.toString(), measures };
}

describe('skipping to a rate', () => {
  const investment = fc
    .tuple(amount, fc.array(amount, { minLength: 1, maxLength: 30 }))
    .map(([paid, received]) => regularFlows([paid.negated(), ...received], run()));
  const loan = fc.tuple(amount, integer(2, 480), integer(30, 120)).map(([payment, count, percent]) => {
    const present = payment.times(Num.of(count * percent)).dividedBy(Num.of(100));
    return loanFlows(payment.negated(), { periods: Num.of(count), present, future: Num.ZERO, early: false }, run());
  });

  it('ends where the whole bisection ends, in half the measures', () => {
    let [quick, whole] = [0, 0];
    const agrees = (flows) => {
      const [skipping, halving] = [roughly(flows, flows.isSteady), roughly(flows, false)];
      assert.equal(skipping.rate, halving.rate);
      [quick, whole] = [quick + skipping.measures, whole + halving.measures];
    };
    fc.assert(fc.property(fc.oneof(investment, loan), agrees), runs(300));
    assert.ok(quick < whole / 2, `${quick} of ${whole}`);
  });

  it('is not for amounts that may have two rates', () => {
    assert.equal(regularFlows([-100, 230, 0, -132].map(Num.of), run()).isSteady, false);
  });
});
