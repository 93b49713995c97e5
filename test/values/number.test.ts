import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Num } from '../../packages/language/src/values/number.js';
import { assertGives, Carried, decimalPair, decimalText, Exact, parse, runs, seen, toDecimal } from './decimals.js';

const ROUNDINGS = {
  nearest: Decimal.ROUND_HALF_UP,
  up: Decimal.ROUND_UP,
  down: Decimal.ROUND_DOWN,
  ceiling: Decimal.ROUND_CEIL,
  floor: Decimal.ROUND_FLOOR,
};

const ZERO = new Exact(0);
const REFERENCE = {
  plus: (a, b) => (seen(a).eq(seen(b).neg()) ? ZERO : Carried.add(a, b)),
  minus: (a, b) => (seen(a).eq(seen(b)) ? ZERO : Carried.sub(a, b)),
  times: (a, b) => Carried.mul(a, b),
  dividedBy: (a, b) => (b.isZero() ? '#DIV/0!' : Carried.div(a, b)),
  remainder: (a, b) => (b.isZero() ? '#DIV/0!' : seen(a).mod(seen(b))),
};

describe('numbers, held to decimal.js', () => {
  for (const [operation, reference] of Object.entries(REFERENCE)) {
    it(operation, () => {
      const agrees = ([a, b]) =>
        assertGives(() => parse(a)[operation](parse(b)), reference(new Exact(a), new Exact(b)));
      fc.assert(fc.property(decimalPair, agrees), runs(600));
    });
  }

  it('chains operations, whatever form each result takes', () => {
    const step = fc.tuple(fc.constantFrom(...Object.keys(REFERENCE)), decimalText);
    const agrees = (start, steps) => {
      let number = parse(start);
      for (const [operation, text] of steps) {
        const expected = REFERENCE[operation](toDecimal(number), new Exact(text));
        assertGives(() => (number = number[operation](parse(text))), expected);
        assert.equal(number.isZero(), toDecimal(number).isZero());
        assert.equal(number.toString(), seen(toDecimal(number)).toFixed());
      }
    };
    fc.assert(fc.property(decimalText, fc.array(step, { minLength: 2, maxLength: 6 }), agrees), runs(200));
  });

  it('totals a list the quick way only when that is exact', () => {
    const agrees = (wholes, scales) => {
      const texts = wholes.map((whole, index) => `${whole}e-${scales[index % scales.length]}`);
      const total = Num.quickTotal(texts.map(parse));
      if (total) assertGives(() => total, Exact.sum(0, ...texts));
    };
    const wholes = fc.array(fc.oneof(fc.integer(), fc.maxSafeInteger()));
    fc.assert(fc.property(wholes, fc.array(fc.nat(3), { minLength: 1, maxLength: 2 }), agrees), runs(300));
    assert.equal(Num.quickTotal([0.1, 0.25].map(Num.of)).toString(), '0.35');
  });

  it('compares on 28 digits', () => {
    const agrees = ([a, b]) => {
      assert.equal(parse(a).compare(parse(b)), seen(a).cmp(seen(b)));
      assert.equal(parse(a).equals(parse(b)), seen(a).eq(seen(b)));
    };
    fc.assert(fc.property(decimalPair, agrees), runs(600));
  });

  it('rounds in each direction', () => {
    const agrees = (text, fromEnd, anywhere, rounding) => {
      const places = anywhere ?? -Number(text.split('e')[1]) - fromEnd;
      const expected = seen(text).toNearest(`1e${-places}`, ROUNDINGS[rounding]);
      assertGives(() => parse(text).round(places, rounding), expected);
    };
    const anywhere = fc.option(fc.integer({ min: -320, max: 350 }), { freq: 2 });
    const rounding = fc.constantFrom(...Object.keys(ROUNDINGS));
    fc.assert(fc.property(decimalText, fc.integer({ min: -1, max: 35 }), anywhere, rounding, agrees), runs(1000));
  });

  it('rounds a long quotient to a few places, also when it is all but a half', () => {
    const agrees = (dividend, divisor, nudge, places, rounding) => {
      const quotient = Carried.div(dividend, divisor).plus(nudge);
      const expected = seen(quotient).toDecimalPlaces(places, ROUNDINGS[rounding]);
      assertGives(() => parse(quotient.toExponential()).round(places, rounding), expected);
    };
    const dividend = fc.oneof(fc.integer(), fc.maxSafeInteger());
    const divisor = fc.constantFrom(2, 3, 7, 8, 93, 200, 1001, 1999);
    const nudge = fc.constantFrom('0', '1e-12', '-1e-12', '1e-17', '-1e-17', '-1e-27');
    const rounding = fc.constantFrom(...Object.keys(ROUNDINGS));
    fc.assert(fc.property(dividend, divisor, nudge, fc.nat(4), rounding, agrees), runs(600));
  });

  it('tells its sign, its digits and its float', () => {
    const agrees = (text) => {
      const [number, decimal] = [parse(text), new Exact(text)];
      assertGives(() => number, decimal);
      assertGives(() => number.negated(), decimal.neg());
      assertGives(() => number.abs(), decimal.abs());
      assertGives(() => number.seen(), seen(decimal));
      assert.equal(number.sign(), decimal.cmp(0));
      assert.equal(number.negated().sign(), ZERO.cmp(decimal));
      assert.equal(number.isInteger(), seen(decimal).isInteger());
      assert.equal(number.toString(), seen(decimal).toFixed());
      assert.equal(number.toNumber(), Number(text) + 0);
    };
    fc.assert(fc.property(decimalText, agrees), runs(600));
  });

  it('gives the nearest float, also all but halfway between two', () => {
    const agrees = (float, nudge) => {
      const next = float + float * 0.75 * Number.EPSILON;
      const middle = new Exact(float.toPrecision(100)).plus(next.toPrecision(100)).div(2);
      const text = Carried.mul(middle, new Exact(nudge).plus(1)).toString();
      assert.equal(parse(text).toNumber(), Number(text));
    };
    const nudge = fc.constantFrom('0', '1e-18', '-1e-18', '1e-25', '-1e-25', '1e-32', '-1e-32');
    fc.assert(fc.property(fc.noBias(fc.double({ min: 1e-15, max: 1e15, noNaN: true })), nudge, agrees), runs(300));
  });

  it('gets a factor back from its product, and from a product that is one last digit off', () => {
    const factor = fc.bigInt(1n, 10n ** 17n - 1n);
    const agrees = (a, b, off) =>
      assertGives(() => parse(`${a * b + off}`).dividedBy(parse(`${b}e-3`)), Carried.div(`${a * b + off}`, `${b}e-3`));
    fc.assert(fc.property(factor, factor, fc.constantFrom(-1n, 0n, 1n), agrees), runs(300));
  });

  it('reads digits of any length', () => {
    const digits = fc.string({ unit: fc.constantFrom(...'00459999'), maxLength: 45, size: 'max' });
    const exponent = fc.constantFrom('', '', 'e3', 'E-20', 'e+290', 'e308', 'e-308', 'e-330');
    const agrees = (sign, whole, fraction, power) => {
      const text = `${sign}${whole}.${fraction}0${power}`;
      assertGives(() => parse(text), new Exact(text));
    };
    fc.assert(fc.property(fc.constantFrom('', '-', '+'), digits, digits, exponent, agrees), runs(600));
  });

  it('takes a JavaScript number as it prints', () => {
    const float = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), decimalText.map(Number));
    const agrees = (value) => {
      assertGives(() => Num.of(value), new Exact(value));
      assertGives(() => Num.ofFloat(value), new Exact(value.toPrecision(15)));
    };
    fc.assert(fc.property(float, agrees), runs(600));
  });
});

describe('numbers at their edges', () => {
  it('holds round numbers just past the safe integers', () => {
    assert.equal(parse('9500000000000000').toString(), '9500000000000000');
    assert.equal(Num.of(95).times(parse('1e14')).plus(Num.ONE).toString(), '9500000000000001');
  });

  it('ends at 1e308, and is zero below 1e-308', () => {
    assert.equal(parse('1e308').toString().length, 309);
    assertGives(() => parse('1e308').plus(parse('1e275')), '#NUM!');
    assertGives(() => parse(`1e${'9'.repeat(400)}`), '#NUM!');
    assertGives(() => parse(`1e-${'9'.repeat(400)}`), ZERO);
    assertGives(() => parse('1e-308').dividedBy(Num.of(2)), ZERO);
    assertGives(() => parse(`9.${'9'.repeat(34)}e-309`), new Exact('1e-308'));
  });

  it('has no NaN, infinity or negative zero', () => {
    for (const value of [NaN, Infinity, -Infinity]) {
      assertGives(() => Num.of(value), '#NUM!');
      assertGives(() => Num.ofFloat(value), '#NUM!');
    }
    const zeros = [
      Num.of(-0),
      parse('-0.0'),
      Num.ZERO.times(Num.of(-1)),
      Num.of(-0.2).round(),
      Num.of(-4).remainder(Num.of(2)),
    ];
    for (const zero of zeros) assert.equal(zero.toNumber(), 0);
  });

  it('rounds to any count of places', () => {
    assert.equal(Num.of(1.5).round(1e308).toString(), '1.5');
    assert.equal(Num.of(1.5).round(-1e308).toString(), '0');
    assertGives(() => Num.of(1.5).round(-1e308, 'up'), '#NUM!');
  });

  it('refuses text that is not a number', () => {
    for (const text of ['', '.', '-', 'e5', '1e', '1,000', '0x10', ' 1', '1.2.3', 'Infinity']) {
      assert.equal(Num.parse(text), undefined, text);
    }
  });
});
