import assert from 'node:assert/strict';
import { fixAll } from '../../packages/language/src/formula/fix-all.js';
import { applyEdits } from '../../packages/language/src/syntax/lines.js';
import { formulaOf, problemsOf, valueOf } from './helpers.js';

const fixed = (text: string) => fixAll(formulaOf(text));

describe('fixing all', () => {
  it('goes on to the mistakes that a fix uncovers, and keeps comments and line ends', () => {
    assert.equal(
      fixed('unit := “ kg” // mass\r\nQA × 2 & unit\r\n'),
      'unit := " kg" // mass\r\nresult := (QA * 2) & unit\r\nresult\r\n',
    );
  });

  it('leaves what could change a value, or is silenced', () => {
    for (const text of [
      'ROND(1,5)',
      'spare := 1 / QA\n2',
      'COS(QA)',
      'PRODUCT(QA, QB)',
      'IFERROR(RAND(), 0)',
      'TODAY() - QA',
      '-QA^2 // formulascript-ignore ambiguous-precedence',
    ])
      assert.equal(fixed(text), text);
  });

  it('stops before nested rewrites make a formula huge', () => {
    const text = `${'IFERROR('.repeat(40)}1 / QA${', 0)'.repeat(40)}`;
    assert.ok(fixed(text).length < 10_000);
    assert.equal(valueOf(fixed(text), { QA: 0 }), '0');
  });

  it('leaves date arithmetic with a time of day to a fix that keeps the time', () => {
    for (const text of ['NOW() + 1', '(NOW() - TODAY()) * 24', 'PARSEDATE(46000) - 1']) {
      const after = applyEdits(text, problemsOf(text)[0].fixes[0].edits);
      assert.equal(valueOf(`ROUND(${after}, 9)`), valueOf(`ROUND(${text}, 9)`), after);
    }
  });
});
