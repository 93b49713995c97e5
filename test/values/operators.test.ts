import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Run } from '../../packages/language/src/evaluate/run.js';
import { dialectNamed } from '../../packages/language/src/dialects/index.js';
import { compile } from '../../packages/language/src/index.js';
import { asErrorValue } from '../../packages/language/src/values/error.js';
import { decimalPair, parse, runs } from './decimals.js';

describe('the short way of an operator', () => {
  for (const dialect of ['formulascript', 'ragic'] as const) {
    it(`gives what the operator gives, in ${dialect}`, () => {
      const operators = ['+', '-', '*', '/', '<', '<=', '=', '<>', '>=', '>'];
      const formulas = operators.map((operator) => compile(`A1 ${operator} A2`, { dialect }));
      const exactly = (result) => result.code ?? result.toCarriedString?.() ?? result;
      const theLongWay = (operator, A1, A2) => {
        try {
          return dialectNamed(dialect).operators.binary[operator].run(A1, A2, new Run({ read: () => undefined }));
        } catch (thrown) {
          return asErrorValue(thrown);
        }
      };
      const agrees = (texts) => {
        const [A1, A2] = texts.map(parse);
        assert.deepEqual(
          formulas.map((formula) => exactly(formula.evaluate({ A1, A2 }))),
          operators.map((operator) => exactly(theLongWay(operator, A1, A2))),
        );
      };
      fc.assert(fc.property(decimalPair, agrees), runs(300));
    });
  }
});

describe('slow work costs more steps', () => {
  const third = compile('1 / 3').evaluate();
  const items = Array.from({ length: 200 }, (_, index) => index);
  const cases: [string, unknown][] = [
    ['x * x', third],
    ['x < x', third],
    ['x = x', third],
    ['x & ""', third],
    ['MOD(x, x)', third],
    ['x - x', new Date('2026-01-15T09:31Z')],
    ['[x]', items],
    ['[x for y in [1]]', items],
    ['IFERROR(1 / x, 0)', 0],
  ];
  for (const [body, slow] of cases) {
    it(body, () => {
      const formula = compile(body);
      const withinSteps = (x, steps) => formula.evaluate({ x }, { limits: { steps } }).code !== '#LIMIT!';
      const ordinary = items.find((steps) => withinSteps(2, steps));
      assert.equal(withinSteps(slow, ordinary + 5), false);
      assert.equal(withinSteps(slow, 500), true);
    });
  }
});
