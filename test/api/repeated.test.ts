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

  describe('with a short table', () => {
    const load = () =>
      loadCalculator({
        'calculator.json': JSON.stringify({ tables: { T: 't.csv' } }),
        't.csv': 'Size,Price\n10,1\n20,2\n30,3\n40,4\n50,5',
        'price.formula': 'VLOOKUP(20, T, 1) + FINDIFS(T_B, T_A, 10)',
        'sizes.formula': '[COLUMN(T, 0), T_A, ROW(T, 1)]',
      });

    it('is not misled by a caller who has sorted a result', () => {
      const calculator = load();
      for (let turn = 0; turn < 3; turn++) {
        const { price, sizes } = calculator.evaluate();
        assert.equal(String(price), '3');
        assert.equal(String(sizes), '10,20,30,40,50,10,20,30,40,50,20,2');
        for (const list of sizes) list.reverse();
      }
    });

    it('gives one answer under a lowered limit, whatever came before', () => {
      const outcomes = new Set();
      for (const limits of [{ items: 4 }, ...Array.from({ length: 100 }, (_, steps) => ({ steps }))]) {
        const calculator = load();
        const answers = [1, 2, 3].map(() => {
          const { price } = calculator.evaluate({}, { limits });
          calculator.evaluate();
          return price.code ?? String(price);
        });
        assert.equal(new Set(answers).size, 1, JSON.stringify([limits, answers]));
        outcomes.add(answers[0]);
      }
      assert.deepEqual([...outcomes], ['#LIMIT!', '3']);
    });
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
