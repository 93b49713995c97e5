import fc from 'fast-check';
import assert from 'node:assert/strict';
import { exponential, logarithm, power, squareRoot } from '../../packages/language/src/values/powers.js';
import { assertGives, Carried, decimalText, Exact, parse, runs } from './decimals.js';

const aboveZero = decimalText.map((text) => text.replace(/^-/, '')).filter((text) => !new Exact(text).isZero());

describe('powers', () => {
  it('multiplies out a whole power', () => {
    const agrees = (text, count) =>
      assertGives(() => power(parse(text), parse(String(count))), new Exact(text).pow(count));
    fc.assert(fc.property(decimalText, fc.integer({ min: 0, max: 20 }), agrees), runs(200));
  });

  it('gives any other power of decimal.js, or the error for its size', () => {
    const agrees = (base, exponent) => {
      const times = new Exact(exponent).toSignificantDigits(28);
      assertGives(() => power(parse(base), parse(times.toExponential())), Carried.pow(base, times));
    };
    fc.assert(fc.property(aboveZero, decimalText, agrees), runs(100));
  });

  it('gives the digits of decimal.js for the whole powers of a loan, either way in time', () => {
    const factor = fc.integer({ min: -2_000, max: 30_000 }).map((rate) => Carried.div(rate, 1_200_000).plus(1));
    const agrees = (base, count) =>
      assertGives(() => power(parse(base.toString()), parse(String(count))), Carried.pow(base, count));
    const count = fc.oneof(fc.integer({ min: -720, max: 720 }), fc.integer({ min: -120_000, max: 120_000 }));
    const base = fc.oneof(
      factor,
      aboveZero.map((text) => new Exact(text).neg()),
    );
    fc.assert(fc.property(base, count, agrees), runs(300));
  });

  it('gives the logarithm of decimal.js, also where its last digit is all but a half', () => {
    const nearOne = fc
      .tuple(fc.integer({ min: -99, max: 99 }), fc.integer({ min: 3, max: 33 }))
      .map(([by, place]) => new Exact(`${by}e-${place}`).plus(1).toString());
    const agrees = (text) => assertGives(() => logarithm(parse(text)), Carried.ln(text));
    fc.assert(fc.property(fc.oneof(aboveZero, nearOne), agrees), runs(200));
    for (const text of ['1', `1.${'0'.repeat(32)}1`, `0.${'9'.repeat(33)}`, `0.${'9'.repeat(32)}7`]) agrees(text);
  });

  it('gives the digits of decimal.js for everyday fractional powers and powers of e', () => {
    const fraction = (most) =>
      fc
        .tuple(fc.integer({ min: -most, max: most }), fc.constantFrom(2, 3, 7, 12, 100, 365))
        .map(([top, bottom]) => Carried.div(top, bottom));
    const agrees = (base, exponent) => {
      const [from, by] = [base.abs().plus('0.5'), exponent.isInteger() ? exponent.plus('0.5') : exponent];
      assertGives(() => power(parse(from.toString()), parse(by.toString())), Carried.pow(from, by));
      assertGives(() => exponential(parse(by.toString())), Carried.exp(by));
    };
    fc.assert(fc.property(fraction(100_000), fc.oneof(fraction(40), fraction(2_000)), agrees), runs(300));
    for (const exponent of ['0', '1e-300', '-5e-35', '709.1', '709.3', '-709.1', '-709.3', '1e300', '-1e300'])
      assertGives(() => exponential(parse(exponent)), Carried.exp(exponent));
    assert.equal(power(parse('6.25'), parse('1.5')).allDigits(), '15.625');
    assert.equal(power(parse('1'), parse('0.3')).allDigits(), '1');
  });

  it('undoes a square and a logarithm in every digit seen', () => {
    const undoes = (text) => {
      const number = parse(new Exact(text).toSignificantDigits(28).toExponential());
      assert.equal(power(squareRoot(number), parse('2')).toString(), number.toString());
      assert.equal(exponential(logarithm(number)).toString(), number.toString());
    };
    const roomy = aboveZero.filter((text) => Math.abs(new Exact(text).e) < 307);
    fc.assert(fc.property(roomy, undoes), runs(60));
  });

  it('says when there is no such number', () => {
    assertGives(() => power(parse('-8'), parse('0.5')), '#NUM!');
    assertGives(() => power(parse('0'), parse('-1')), '#DIV/0!');
    assertGives(() => power(parse('-1.0000001'), parse('1e308')), '#NUM!');
    assertGives(() => squareRoot(parse('-1')), '#NUM!');
    assertGives(() => exponential(parse('710')), '#NUM!');
    assertGives(() => logarithm(parse('0')), '#NUM!');
    assertGives(() => logarithm(parse('2'), parse('1')), '#DIV/0!');
  });
});
