import assert from 'node:assert/strict';
import { Calculation } from '../../packages/language/src/calculator/calculation.js';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { diagnosticsOf } from '../../packages/language/src/calculator/diagnostics.js';

function problems(files) {
  const calculator = new Calculator(Object.entries({ 'calculator.json': '{}', ...files }));
  return diagnosticsOf(calculator, new Calculation(calculator)).map(
    ({ file, range, message }) => `${file}:${range.start.line + 1} ${message}`,
  );
}

describe('an error across files', () => {
  it("is reported once, on the line that calls another file's function", () => {
    const files = {
      'share.formula': 'FUNCTION(n: 100 / n)',
      'each.formula': 'people := 0\npart := share(people)\npart * 2',
      'total.formula': 'each + 1',
    };
    assert.deepEqual(problems(files), ['each.formula:2 In share: This divides by zero. This gives #DIV/0!']);
  });

  it('is reported only where it begins when that file fails too', () => {
    assert.deepEqual(problems({ 'a.formula': '1 / 0', 'b.formula': 'a', 'c.formula': 'b' }), [
      'a.formula:1 This divides by zero. This gives #DIV/0!',
    ]);
  });
});

describe('a formula that is named like a built-in', () => {
  it('is skipped in a call, until it holds a function', () => {
    const files = { 'calculator.json': '{}', 'max.formula': 'max(1, total)', 'total.formula': 'max(2, 3)' };
    const calculator = new Calculator(Object.entries(files));
    const calculation = new Calculation(calculator);
    assert.deepEqual([diagnosticsOf(calculator, calculation), String(calculation.resultOf('max'))], [[], '3']);
    calculator.update([['max.formula', 'FUNCTION(a, b: a * b)']]);
    assert.equal(String(calculation.resultOf('total')), '6');
  });
});
