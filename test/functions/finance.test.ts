import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Exact, runs } from '../values/decimals.js';
import { itEvaluates } from './formula-cases.js';
import { resultOf } from './result-of.js';

const integer = (min, max) => fc.noBias(fc.integer({ min, max }));
const amount = integer(1, 1e8).map((cents) => cents / 100);
const timing = integer(0, 1);
/** From -90% to 300% a period, and most often near zero. */
const rate = fc.oneof(
  integer(-900, 3000).map((n) => n / 1e3),
  integer(-20_000, 20_000).map((n) => n / 1e6),
  integer(-99, 99).map((n) => n / 1e10),
);
const guess = fc.constantFrom(0.1, 0.1, -0.99, 0, 50);

/** Leaves out what would pass the largest or the smallest number. */
const fits = (each, periods) => Math.abs(Math.log10(1 + each) * periods) < 250;

function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance * Math.abs(expected), `${actual} is not ${expected}`);
}

describe('loans', () => {
  itEvaluates(`
    PMT(10%, 2, 2100) → -1210
    PMT(10%, 2, 2100, 0, true) → -1100
    PMT(1 / 10 ^ 40, 10, 1000) → -100
    FV(50%, 5000, -50, 100) → -100
    NPER(10%, -1210, 2100) → 2
    IPMT(10%, 1, 2, 2100, 0, 1) → 0
    IPMT(100%, 500, 500, 1000) → -500
    PMT(5%, 0, 100) → #DIV/0! PMT: periods is 0, and nothing can be divided by zero.
    PMT(5%, 10, 100, 0, "start") → #VALUE! PMT: timing must be true, false, 1 or 0, but it is the text "start".
    IPMT(5%, 11, 10, 100) → #NUM! IPMT: period must be no more than periods, but it is 11.
    CUMIPMT(5%, 10, 100, 4, 3, 0) → #NUM! CUMIPMT: first must be no more than last, but it is 4.
    DDB(1000, 0, 10 ^ 308, 10 ^ 307) < 1 → true
  `);

  it('gives a payment that is right in the digits shown', () => {
    const exact = (each, periods, present, early) => {
      fc.pre(each !== 0 && fits(each, periods));
      const factor = new Exact(each).plus(1);
      const expected = new Exact(-present).times(each).div(factor.pow(-periods).neg().plus(1)).div(factor.pow(early));
      const actual = resultOf('PMT(each, periods, present, 0, early)', { each, periods, present, early });
      assert.ok(expected.minus(actual).div(expected).abs().lt(1e-26), `${actual} is not ${expected.toPrecision(30)}`);
    };
    fc.assert(fc.property(rate, integer(1, 600), amount, timing, exact), runs(100));
  });

  it('splits payments as a schedule written out month by month does', () => {
    const agrees = (points, periods, present, early) => {
      const loan = { each: points / 10_000, periods, present, early };
      const payment = Number(resultOf('PMT(each, periods, present, 0, early)', loan));
      let [owed, interestSoFar] = [present, 0];
      for (let period = 1; period <= periods; period++) {
        const interest = early && period === 1 ? 0 : -owed * loan.each;
        owed += payment - interest;
        interestSoFar += interest;
        const at = { ...loan, period };
        assertNear(resultOf('IPMT(each, period, periods, present, 0, early)', at), interest, 1e-9);
        assertNear(resultOf('PPMT(each, period, periods, present, 0, early)', at), payment - interest, 1e-9);
        assertNear(resultOf('CUMIPMT(each, periods, present, 1, period, early)', at), interestSoFar, 1e-9);
        assertNear(resultOf('CUMPRINC(each, periods, present, 1, period, early)', at), owed - present, 1e-9);
      }
    };
    fc.assert(fc.property(integer(1, 2000), integer(1, 8), amount, timing, agrees), runs(10));
  });
});

describe('finding a rate', () => {
  itEvaluates(`
    RATE(3300, -200, 8000) → 0.025
    RATE(10 ^ 9, -1, 100) → 0.01
    RATE(0.5, 0, -100, 110) → 0.21
    IRR([0, 0, -100, 110, 0]) → 0.1
    IRR([-1, 10 ^ 12 + 1]) → 1000000000000
    IRR([-(10 ^ 12), 1]) → -0.999999999999
    IRR([-100, 220, -121], 50%) → 0.1
    IRR([-16, 100, -100]) → 0.25
    IRR([-16, 100, -100], 300%) → 4
    XIRR([-100, 50], ["2026-01-01", "2026-01-02"]) → -1
    IRR([-100, 220, -121.0001]) → #NUM! IRR: There is no rate at which these amounts break even.
    XIRR([-100, 100, 5], [46000, 46000, 46100]) → #NUM! XIRR: There is no rate
    XIRR([-100, 110], [46000, 45000]) → #NUM! XIRR: dates must start with the earliest date.
    XIRR([-100, 110], [46000, "soon"]) → #VALUE! XIRR: every item of dates must be a date
    RATE(10, -100, 100, 0, 1) → #NUM! RATE: No rate
    RATE(0.5, -100, 0) → #NUM! RATE: No rate
    RATE(10, 0, 0) → #NUM! RATE: No rate
  `);

  it('RATE finds the rate that a payment was made from', () => {
    const count = fc.oneof(
      integer(2, 60),
      integer(2, 5000),
      integer(1, 999).map((tenths) => tenths / 10),
    );
    const finds = (each, periods, present, early, near) => {
      // One payment on the day of the loan fits every rate.
      fc.pre(fits(each, periods) && !(early && periods === 1));
      const formula = 'RATE(periods, PMT(each, periods, present, 0, early), present, 0, early, near)';
      assertNear(resultOf(formula, { each, periods, present, early, near }), each, 1e-12);
    };
    fc.assert(fc.property(rate, count, amount, timing, guess, finds), runs(200));
  });

  it('RATE finds a rate that fits when a final amount allows two', () => {
    const finds = (points, periods, present, future, early) => {
      const formula = `payment := PMT(each, periods, present, future, early)
        found := RATE(periods, payment, present, future, early)
        ABS(PMT(found, periods, present, future, early) - payment) / (present + future)`;
      assert.ok(resultOf(formula, { each: points / 1e4, periods, present, future, early }) < 1e-11);
    };
    fc.assert(fc.property(integer(-500, 2000), integer(2, 480), amount, amount, timing, finds), runs(100));
  });

  it('IRR finds the rate that an outlay was made from', () => {
    const finds = (each, returns, near) => {
      const formula = 'IRR([-NPV(each, returns), returns], near)';
      assertNear(resultOf(formula, { each, returns, near }), each, 1e-12);
    };
    fc.assert(
      fc.property(rate, fc.array(amount, { minLength: 1, maxLength: 120, size: 'max' }), guess, finds),
      runs(100),
    );
  });

  it('IRR finds the nearer of two rates, however close together, and none when they are gone', () => {
    const finds = (points, apart, near) => {
      const [low, high] = [new Exact(points).div(1e4).plus(1), new Exact(points + apart).div(1e4).plus(1)];
      const amounts = [-1, low.plus(high), low.times(high).neg()];
      assertNear(resultOf('IRR(amounts, near)', { amounts, near }), (near < 0 ? low : high).minus(1).toNumber(), 1e-12);
      const pastBoth = [-1, amounts[1], amounts[1].div(2).pow(2).neg().minus(1e-9)];
      assert.match(resultOf('IRR(pastBoth, near)', { pastBoth, near }), /^#NUM! IRR: There is no rate/);
    };
    fc.assert(
      fc.property(integer(-9000, 30_000), fc.integer({ min: 0, max: 5000 }), fc.constantFrom(-0.99, 50), finds),
      runs(100),
    );
  });

  it('XIRR finds the rate that an outlay was made from', () => {
    const finds = (each, later, near) => {
      const inputs = {
        each,
        near,
        returns: later.map(([cash]) => cash),
        dates: [40_000, ...later.map(([, day]) => day)],
      };
      const formula = 'XIRR([-XNPV(each, [0, returns], dates), returns], dates, near)';
      assertNear(resultOf(formula, inputs), each, 1e-12);
    };
    const later = fc.array(fc.tuple(amount, integer(40_001, 55_000)), { minLength: 1 });
    fc.assert(fc.property(rate, later, guess, finds), runs(60));
  });
});
