import assert from 'node:assert/strict';
import { Calculation } from '../../packages/language/src/calculator/calculation.js';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { diagnosticsOf } from '../../packages/language/src/calculator/problems.js';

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
