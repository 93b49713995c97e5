import assert from 'node:assert/strict';
import { compile, loadCalculator } from '../../packages/language/src/index.js';

const settings = (inputs) => JSON.stringify({ inputs });

describe('evaluating again', () => {
  it('sees inputs and rows that the caller has changed in place', () => {
    const calculator = loadCalculator({
      'calculator.json': JSON.stringify({
        inputs: { A1: { type: 'number' } },
        subtables: { lines: { columns: { B2: { type: 'number' } }, rows: [] } },
      }),
      'C1.ragic': 'A1 * SUM(B2)',
    });
    const [inputs, lines] = [{ A1: 2 }, [{ B2: 3 }]];
    const price = () => String(calculator.evaluate(inputs, { rows: { lines } }).C1);
    assert.equal(price(), '6');
    [inputs.A1, lines[0].B2] = [5, 4];
    assert.equal(price(), '20');
  });

  it('reads the clock once for all formulas, and anew for the next evaluation', () => {
    const calculator = loadCalculator({ 'calculator.json': settings({}), 'a.formula': 'NOW()', 'b.formula': 'NOW()' });
    const RealDate = Date;
    let minutes = 0;
    globalThis.Date = class extends RealDate {
      constructor(...given) {
        super(given.length > 0 ? given[0] : RealDate.UTC(2026, 0, 15, 12, minutes++));
      }
    } as never;
    try {
      const [first, second] = [calculator.evaluate(), calculator.evaluate()];
      assert.equal(String(first.a), String(first.b));
      assert.notEqual(String(second.a), String(first.a));
    } finally {
      globalThis.Date = RealDate;
    }
  });

  it('gives the result of a formula named __proto__ like any other', () => {
    const results = loadCalculator({ '__proto__.formula': '[1]', 'total.formula': '2' }).evaluate();
    assert.deepEqual(Object.keys(results), ['__proto__', 'total']);
    assert.equal(Object.getPrototypeOf(results), Object.prototype);
  });

  it('charges for a regular expression that is already compiled, and tells its flags apart', () => {
    const formula = compile('REGEXMATCH("ab12", "^[A-Z]{2}[0-9]+$", flags)');
    assert.equal(formula.evaluate({ flags: 'i' }), true);
    assert.equal(formula.evaluate({ flags: '' }), false);
    assert.equal(formula.evaluate({ flags: 'i' }, { limits: { steps: 400 } }).code, '#LIMIT!');
  });
});
