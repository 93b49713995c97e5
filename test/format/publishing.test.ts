import assert from 'node:assert/strict';
import { dialectNamed } from '../../packages/language/src/dialects/index.js';
import { forPublishing, oneLine } from '../../packages/language/src/format/publishing.js';
import { Formula } from '../../packages/language/src/formula/formula.js';

const read = (text, dialect = 'formulascript') => Formula.of(text, dialectNamed(dialect));

describe('a formula on one line', () => {
  const cases = [
    ['// tiers\na := 2 // two\nIF(\n  a > 1, // yes\n  [[1, 2], [3, 4]]\n)\n', 'a := 2 IF(a > 1, [[1, 2], [3, 4]])'],
    ['tax := 2 * 21%\nnet := 5%\nnet * tax + 1%', 'tax := 2 * (21%) net := (5%) net * tax + 1%'],
    ['(50 %\n- 1)', '(50% - 1)'],
    ['a := 1\n(a + 5) * 2%', 'a := 1 result := (a + 5) * (2%) result'],
    ['result := 1\n-result', 'result := 1 result_2 := -result result_2'],
    ['(1 + 2)\n* 3', '(1 + 2) * 3'],
    ['"a\r\n// b" &\r\n`{1 // c\r\n}`', '"a\n// b" & `{1}`'],
    ['MIN(\n  price,\n  1,000\n)', 'MIN(price, 1,000)'],
    ['// nothing', ''],
    ['MAX(1,', undefined],
  ];
  for (const [source, expected] of cases) {
    it(JSON.stringify(source), () => assert.equal(oneLine(read(source)), expected));
  }

  it('keeps the lines of a description, and joins those of its formulas', () => {
    const description = read('Due:\n[formula]A1 // net\n+B1[/formula].\n', 'ragic-text');
    assert.equal(oneLine(description), 'Due:\n[formula]A1 + B1[/formula].');
  });
});

describe('a formula for publishing', () => {
  it('is as it was written, without a byte-order mark', () => {
    assert.equal(forPublishing(read('\ufeff// fee\nMAX( 1,2 ) // least\n')), '// fee\nMAX( 1,2 ) // least\n');
  });

  it('has no comments in Ragic', () => {
    assert.equal(forPublishing(read("// fee\r\nA1 + // net\r\n  // more\r\n  '//'", 'ragic')), "A1 +\r\n  '//'");
    assert.equal(
      forPublishing(read('See http://a [formula]A1 // net[/formula]', 'ragic-text')),
      'See http://a [formula]A1[/formula]',
    );
  });
});
