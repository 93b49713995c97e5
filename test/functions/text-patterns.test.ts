import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { formatWithPattern } from '../../packages/language/src/functions/text/pattern.js';
import { DateValue } from '../../packages/language/src/values/date.js';
import { Num } from '../../packages/language/src/values/number.js';

const Exact = Decimal.clone({ precision: 60, rounding: Decimal.ROUND_HALF_UP });
const show = (digits, pattern) => formatWithPattern(Num.parse(digits), pattern);

describe('number and date patterns', () => {
  for (const [digits, pattern, shown] of [
    ['2.675', '0.00', '2.68'],
    ['2.67499999999999999999', '0.00', '2.67'],
    ['0.28499999999999999999', '0%', '28%'],
    ['-0.001', '0.00', '0.00'],
    ['12345678901234567890.125', '$#,##0.00', '$12,345,678,901,234,567,890.13'],
    ['999999999999999.996', '#,##0.00', '1,000,000,000,000,000.00'],
    ['-12345678901234567.8', '0.0;(#,##0.00)', '(12,345,678,901,234,567.80)'],
    ['123456789012345.0000001', '0.##########', '123456789012345.0000001'],
    ['1234567890123456789', '"No. 7: "0000-0000 "m2"', 'No. 7: 123456789012345-6789 m2'],
    ['1234567890123456789', '00000000000000000000', '01234567890123456789'],
    ['1234567890123456789', '[<100]0.00;#,##0,', '1,234,567,890,123,457'],
    ['1234567890123456.789', '[$€-407]#,##0.00', '€1.234.567.890.123.456,79'],
    ['12345678901234567890', '##0.0000000000000000E+0', '12.3456789012345679E+18'],
    ['2.5', '0.0 kg', '2.5 kg'],
    ['2.75', '# ?/?', '2 3/4'],
    ['0', '0.00;-0.00;"free"', 'free'],
    ['1.5', '[h]:mm', '36:00'],
    ['1234567890123456789', '@', '1234567890123456789'],
    ['1234567890123456789', '[<5]0.0;@', '1234567890123456789'],
    ['-1234567890123456789', '# ?/8;(0)', '(1234567890123456789)'],
    ['5', '', ''],
  ]) {
    it(`shows ${digits} with ${pattern} as ${shown}`, () => assert.equal(show(digits, pattern), shown));
  }

  it('agrees with decimal.js on up to 28 digits', () => {
    const coefficients = fc.stringMatching(/^-?[1-9]([0-9]{0,27}|[049]{0,26}5)$/, { size: 'medium' });
    fc.assert(
      fc.property(coefficients, fc.integer({ min: -32, max: 6 }), fc.nat(24), (coefficient, exponent, places) => {
        const digits = `${coefficient}e${exponent}`;
        const exact = new Exact(digits);
        const pattern = places === 0 ? '0' : `0.${'0'.repeat(places)}`;
        const fixed = (value) => value.toDecimalPlaces(places).toFixed(places);
        assert.equal(show(digits, pattern), fixed(exact));
        assert.equal(show(digits, `#,##${pattern}`).replaceAll(',', ''), fixed(exact));
        assert.equal(show(digits, `${pattern}%`), `${fixed(exact.times(100))}%`);
        assert.equal(show(digits, `${pattern},,`), fixed(exact.dividedBy(1e6)));
        assert.equal(show(digits, `${pattern}E+0`), exact.toExponential(places).toUpperCase());
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('shows dates, text, booleans and blank', () => {
    assert.equal(formatWithPattern(DateValue.parse('9999-12-31T23:59:59'), 'd/m/yyyy hh:mm:ss'), '31/12/9999 23:59:59');
    assert.equal(formatWithPattern('2026-03-09', 'dddd'), 'Monday');
    assert.equal(formatWithPattern('12.5', '0.00'), '12.50');
    assert.equal(formatWithPattern('007', '@'), '007');
    assert.equal(formatWithPattern('on request', '$0.00'), 'on request');
    assert.equal(formatWithPattern(true, '0'), 'TRUE');
    assert.equal(formatWithPattern(null, '$0.00'), '');
  });

  it('fails with an error value that names the cause', () => {
    assert.throws(() => show('1', '0 items'), { code: '#VALUE!', message: /^pattern .* in quotes/ });
    assert.throws(() => show('1', '0'.repeat(256)), { code: '#VALUE!', message: /255 characters/ });
    assert.throws(() => show('-1', 'yyyy'), { code: '#VALUE!', message: /as a date/ });
    assert.throws(() => show('1e20', '# ?/?'), { code: '#VALUE!', message: /as a fraction/ });
    assert.throws(() => show('1e307', '0%'), { code: '#NUM!' });
    assert.throws(() => formatWithPattern([], '0'), { code: '#VALUE!', message: /^value must be/ });
  });
});
