import fc from 'fast-check';
import assert from 'node:assert/strict';
import { formulaScriptFunctions } from '../../packages/language/src/functions/formulascript.js';
import { compile, loadCalculator, toJson } from '../../packages/language/src/index.js';

const FLOAT = { arithmetic: 'float' } as const;
const RUNS = { seed: 17, numRuns: 1_500 };

const price = fc.tuple(fc.integer({ min: -200_000, max: 200_000 }), fc.integer({ min: 0, max: 3 }));
const amount = fc.oneof(
  { weight: 4, arbitrary: price.map(([whole, places]) => whole / 10 ** places) },
  { weight: 2, arbitrary: fc.integer({ min: -30, max: 30 }).map((tenths) => tenths / 10) },
  fc.tuple(fc.integer(), fc.integer({ min: 1 })).map(([top, bottom]) => top / bottom),
);

const away = (round) => (x) => Math.sign(x) * round(Math.abs(x));
const scaled = (round, places) => (x) => round(x * 10 ** places) / 10 ** places;
const finite = (x) => (Number.isFinite(x) ? x : assert.fail('no number'));

const UNARY = {
  'ROUND(a)': away(Math.round),
  'ROUND(a,2)': scaled(away(Math.round), 2),
  'ROUND(a,-1)': (x) => away(Math.round)(x * 0.1) / 0.1,
  'ROUNDUP(a,1)': scaled(away(Math.ceil), 1),
  'ROUNDDOWN(a,2)': scaled(Math.trunc, 2),
  'CEILING(a)': Math.ceil,
  'CEILING(a,0.05)': (x) => Math.ceil(x / 0.05) * 0.05,
  'FLOOR(a)': Math.floor,
  'MROUND(ABS(a),0.1)': (x) => Math.round(Math.abs(x) / 0.1) * 0.1,
  'SQRT(ABS(a))': (x) => Math.sqrt(Math.abs(x)),
  '(a)^2': (x) => x ** 2,
  '-(a)': (x) => -x,
};
const BINARY = {
  '(a)+(b)': (x, y) => x + y,
  '(a)-(b)': (x, y) => x - y,
  '(a)*(b)': (x, y) => x * y,
  '(a)/(b)': (x, y) => x / y,
  '(a) % (b)': (x, y) => x % y,
  'SUM(a,0.1,b)': (x, y) => x + 0.1 + y,
  'AVERAGE(a,b,0.7)': (x, y) => (x + y + 0.7) / 3,
  'MAX(a,b)': Math.max,
  'IF((a)+0.1>=(b)+0.3,1,2)': (x, y) => (x + 0.1 >= y + 0.3 ? 1 : 2),
  'IF((a)*3=(b),1,2)': (x, y) => (x * 3 === y ? 1 : 2),
};
const OWN = {
  formulascript: {
    'MOD(a,b)': (x, y) => x % y,
    'QUOTIENT(a,b)': (x, y) => Math.trunc(x / y),
    'INT(a)+((b)%)': (x, y) => Math.trunc(x) + y / 100,
    'SUMPRODUCT([a,1.1],[3,b])': (x, y) => x * 3 + 1.1 * y,
  },
  ragic: { 'MOD(a,b)': (x, y) => (Math.sign(x % y) * Math.sign(y) < 0 ? (x % y) + y : x % y) },
};

/** A formula with the JavaScript that it stands for. */
function expressions(dialect) {
  const leaf = fc.constantFrom(0, 1, 2).map((at) => ({ text: `A${at + 1}`, run: (given) => given[at] }));
  const all = Object.entries({ ...UNARY, ...BINARY, ...OWN[dialect] });
  const over = (part) =>
    fc.tuple(fc.constantFrom(...all), part, part).map(([[pattern, run], a, b]) => ({
      text: pattern.replace(/[ab]/g, (name) => ({ a, b })[name].text),
      run: (given) => finite(run(a.run(given), pattern.includes('b') ? b.run(given) : undefined)),
    }));
  return over(fc.oneof(leaf, over(fc.oneof(leaf, over(leaf)))));
}

describe('float arithmetic', () => {
  for (const dialect of ['formulascript', 'ragic'] as const) {
    it(`gives what plain JavaScript gives, to the last bit, in ${dialect}`, () => {
      let drifts = 0;
      const holds = ({ text, run }, given) => {
        const [formula, inputs] = [compile(text, { dialect }), { A1: given[0], A2: given[1], A3: given[2] }];
        const result = formula.evaluate(inputs, FLOAT);
        let expected;
        try {
          expected = run(given);
        } catch {
          return assert.equal(result.code, '#DIV/0!');
        }
        assert.equal(Number(toJson(result).value), expected + 0);
        if (toJson(formula.evaluate(inputs)).value !== toJson(result).value) drifts++;
      };
      fc.assert(fc.property(expressions(dialect), fc.tuple(amount, amount, amount), holds), RUNS);
      assert.ok(drifts > RUNS.numRuns / 10);
    });
  }

  it('looks up and counts by the floats, also in a table that is long enough for an index', () => {
    const keys = Array.from({ length: 60 }, (_, row) => (row * 7) / 10);
    const calculator = loadCalculator({
      'calculator.json': JSON.stringify({ inputs: { q: { type: 'number' } }, tables: { DSA: 'tiers.csv' } }),
      'tiers.csv': ['from,row', ...keys.map((key, row) => `${key},${row}`)].join('\n'),
      'tier.formula': 'VLOOKUP(q * 0.7, DSA, B, true)',
      'exact.formula': 'XLOOKUP(q * 0.7, DSA_A, DSA_B, -1)',
      'count.formula': 'COUNTIF(DSA_A, "<=" & q * 0.7)',
    });
    for (let q = 0; q < keys.length; q++) {
      const shown = (options) => {
        const { tier, exact, count } = calculator.evaluate({ q }, options);
        return [tier, exact, count].map(Number);
      };
      const tier = keys.findLastIndex((key) => key <= q * 0.7);
      assert.deepEqual(shown(FLOAT), [tier, keys.indexOf(q * 0.7), tier + 1]);
      assert.deepEqual(shown({}), [q, q, q + 1]);
    }
  });

  it('adds up a Ragic column and an order list in floats, and keeps nothing of that', () => {
    const column = compile('A1', { dialect: 'ragic' });
    const tenths = new Array(40).fill(0.1);
    assert.equal(
      Number(column.evaluate({ A1: tenths }, FLOAT)),
      tenths.reduce((a, b) => a + b),
    );
    assert.equal(String(column.evaluate({ A1: tenths })), '4');
    const order = compile('QA', { inputs: { QA: { type: 'order-list', options: [{ label: 'Mug', value: 1.1 }] } } });
    assert.equal(String(order.evaluate({ QA: { Mug: 3 } }, FLOAT)), String(3 * 1.1));
  });

  it('is decimal again after a failure, and for a formula that a getter evaluates meanwhile', () => {
    const sum = compile('0.1 + 0.2');
    assert.equal(compile('1 / 0').evaluate({}, FLOAT).code, '#DIV/0!');
    assert.equal(String(sum.evaluate()), '0.3');
    const inputs = {
      get QA() {
        return sum.evaluate();
      },
    };
    assert.equal(String(compile('QA & " " & 0.1 + 0.2').evaluate(inputs, FLOAT)), '0.3 0.30000000000000004');
  });

  it('gives the float nearest to the decimal result for each function that it does not cover', () => {
    const uncovered = formulaScriptFunctions.all.filter(({ decimalOnly }) => decimalOnly);
    assert.ok(uncovered.length > 40);
    for (const { name, examples } of uncovered)
      for (const [example] of examples) {
        const call = new RegExp(`\\b${name}\\([^()*/+]*\\)`).exec(example)?.[0] ?? '0';
        const [decimal, float] = [{}, FLOAT].map((options) => toJson(compile(call).evaluate({}, options)));
        if (decimal.type === 'number')
          assert.equal(float.value, String(compile('QA').evaluate({ QA: Number(decimal.value) })), call);
      }
  });

  it('refuses an arithmetic that it does not know', () => {
    assert.match(compile('1').evaluate({}, { arithmetic: 'floats' }).message, /"decimal" or "float"/);
  });
});
