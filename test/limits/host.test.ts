import assert from 'node:assert/strict';
import { compile, loadCalculator, toJson } from '../../packages/language/src/index.js';
import { growing, lines } from './growing.js';

describe('a host', () => {
  const PAST = {
    source: '1 + 2 + 3 + 4',
    nesting: `${'('.repeat(11)}1${')'.repeat(11)}`,
    terms: `1${'+1'.repeat(10)}`,
    callDepth: growing('1', '[v]', 11),
    items: 'RANGE(1, 11)',
    text: '"123456" & "78901"',
    steps: lines(20, (index) => `v${index} := ABS(${index})`) + '\n1',
  };

  for (const [limit, source] of Object.entries(PAST)) {
    it(`can lower the limit of ${limit}, for a formula and for a calculator`, () => {
      const options = { limits: { [limit]: 10 } };
      assert.notEqual(toJson(compile(source).evaluate()).type, 'error');
      assert.match(toJson(compile(source).evaluate({}, options)).message, /past the limit of 10 /);
      assert.match(toJson(loadCalculator({ 'a.formula': source }).evaluate({}, options).a).message, /limit of 10 /);
    });
  }

  it('cannot raise one', () => {
    const result = compile('RANGE(1, 1000001)').evaluate({}, { limits: { items: Infinity } });
    assert.match(toJson(result).message, /past the limit of 1,000,000 items/);
  });

  it('cannot get past them with an input', () => {
    const circle = [];
    circle.push(circle);
    const doubled = Array.from({ length: 60 }).reduce((half) => [half, half], 1);
    for (const QA of [circle, doubled, new Array(2 ** 32 - 1), 'x'.repeat(10_000_001)]) {
      assert.equal(toJson(compile('QA').evaluate({ QA })).code, '#LIMIT!');
    }
  });
});
