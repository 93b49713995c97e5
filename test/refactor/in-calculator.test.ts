import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Calculation } from '../../packages/language/src/calculator/calculation.js';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { refactoringsAt } from '../../packages/language/src/refactor/index.js';
import { applyEdits } from '../../packages/language/src/syntax/lines.js';
import { Num } from '../../packages/language/src/values/number.js';
import { isError } from '../../packages/language/src/values/value.js';

const options = (...values) => values.map((value) => ({ label: `of ${value}`, value }));
const FILES = {
  'calculator.json': JSON.stringify({
    inputs: {
      QA: { value: 5 },
      seats: { value: 5, min: 1 },
      paper: { options: options(2, 3) },
      extra: { options: options(0, 3) },
      code: { type: 'text' },
      day: { type: 'date' },
      rush: { type: 'boolean' },
    },
  }),
  'net.formula': 'each := 3\nROUND(QA * each, 2)',
  'share.formula': 'each := 100 / QA\n5',
};
const calculatorWith = (text) => new Calculator(Object.entries({ ...FILES, 'total.formula': text }));

function extract(text, part) {
  const start = text.lastIndexOf(part);
  const formula = calculatorWith(text).formula('total');
  const [found] = refactoringsAt(formula, { start, end: start + part.length }).filter(({ kind }) => kind === 'extract');
  return found.reason ? { reason: found.reason } : { text: applyEdits(text, found.edits) };
}
const inBranch = (part) => `months := 12\nIF(rush, ${part}, 0)`;

describe('extracting from a branch, in a calculator', () => {
  for (const part of [
    'QA * 0.9',
    'ROUND(QA * paper + 5, 2)',
    'QA / months',
    'QA / (1 + 21%)',
    'QA / seats / paper',
    'CEILING(QA, 0.05) + ABS(QA) ^ 2',
    'IFS(QA > 9, 1, AND(QA > 5, NOT(rush)), 2, 3) * QA',
    'IF(paper_label = "of 2", 1, 2) * QA',
    '`{code}: {QA}` & paper_label',
    'net * 1.21',
  ]) {
    it(`takes out ${part}`, () =>
      assert.deepEqual(extract(inBranch(part), part), { text: `months := 12\npart := ${part}\nIF(rush, part, 0)` }));
  }

  it('does so again in what it left', () => {
    const once = extract('IF(rush, QA * 2 + seats * 3, 0)', 'QA * 2').text;
    assert.equal(
      extract(once, 'part + seats * 3').text,
      'part := QA * 2\npart_2 := part + seats * 3\nIF(rush, part_2, 0)',
    );
  });

  for (const [part, cause] of [
    ['5 + 100 / QA', '100 / QA gives an error if QA is 0.'],
    ['QA / extra', 'QA / extra gives an error if extra is 0.'],
    ['2 * SQRT(QA)', 'SQRT(QA) might give an error.'],
    ['code * 2', 'code * 2 might give an error.'],
    ['day + 1', 'day + 1 might give an error.'],
    ['IFS(QA > 9, 1, QA > 5, 2)', 'IFS(QA > 9, 1, QA > 5, 2) might give an error.'],
    ['share * 2', 'share might give an error.'],
  ]) {
    it(`names what can fail in ${part}`, () =>
      assert.equal(extract(inBranch(part), part).reason.split(' On a line of its own')[0], cause));
  }

  it('never takes out a part that fails for an order', () => {
    const { catalogue } = calculatorWith('1').formula('total').dialect;
    const names = catalogue.all.filter(({ computes, flow }) => computes ?? flow).map(({ name }) => name);
    const numbers = ['QA', 'seats', 'paper', 'extra', 'net', 'months', '0', '2', '0.05', '(-3)', '1000'];
    const leaf = fc.constantFrom(...numbers, ...numbers, 'code', 'day', 'rush', 'share', '"a"', '[1]');
    const { part } = fc.letrec((tie) => {
      const inner = fc.oneof({ maxDepth: 2 }, { weight: 4, arbitrary: leaf }, { weight: 1, arbitrary: tie('part') });
      const signs = fc.constantFrom(...'+ - * / % ^ & = < &&'.split(' '));
      return {
        part: fc.oneof(
          fc.tuple(inner, signs, inner).map((each) => `(${each.join(' ')})`),
          fc
            .tuple(fc.constantFrom(...names), fc.array(inner, { minLength: 1, maxLength: 4, size: 'max' }))
            .map(([name, args]) => `${name}(${args})`),
        ),
      };
    });
    const orders = [0, -7.5, 250].map(
      (QA) =>
        new Map([
          ['QA', Num.of(QA)],
          ['code', QA ? 'x' : ''],
        ]),
    );
    let taken = 0;
    const numRuns = Number(process.env.RUNS ?? 400);
    const property = fc.property(part, (written) => {
      const { text } = extract(inBranch(written), written);
      if (!text) return;
      taken++;
      for (const inputs of orders)
        assert.ok(!isError(new Calculation(calculatorWith(text), { inputs }).resultOf('total')), text);
    });
    fc.assert(property, { seed: 3, numRuns });
    assert.ok(taken > numRuns / 5, `Only ${taken} were taken out.`);
  });
});
