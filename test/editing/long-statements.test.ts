import fc from 'fast-check';
import assert from 'node:assert/strict';
import { formulaScript } from '../../packages/language/src/dialects/formulascript.js';
import { ragic } from '../../packages/language/src/dialects/ragic.js';

const PADDING = `, [${'0, '.repeat(200)}]`;
const WORDS = [
  ...'a 1 "t" + - * % ^ ! < && ? : , ( ) [ ] f( `x{ }y` .RAW .length'.split(' '),
  ...['FUNCTION(x, y:', 'FUNCTION(', '[a for x in', 'where', 'a ? 1 :', '(a)', '`{a}{1}`'],
];
const texts = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 14 }).map((words) => words.join(' '));

/** The body of the only statement, less whatever the padding adds or moves. */
function firstItem(dialect, text: string) {
  const { statements } = dialect.parse(text);
  return statements.length === 1 && !statements[0].broken ? statements[0].body.items?.[0] : undefined;
}

describe('a long statement', () => {
  for (const dialect of [formulaScript, ragic]) {
    it(`has the tree that its parts have when they stand alone, in ${dialect.id}`, () => {
      let compared = 0;
      const property = fc.property(texts, (text) => {
        // Its mended tokens, written out, are a formula without a mistake.
        const { tokens = [] } = dialect.parse(text).statements[0] ?? {};
        const mended = tokens.map(({ kind, text }) => (kind === 'MISSING' ? '0' : text || kind)).join(' ');
        const short = firstItem(dialect, `[${mended}, 0]`);
        if (short) compared++;
        if (short) assert.deepEqual(firstItem(dialect, `[${mended}, 0${PADDING}]`), short);
      });
      fc.assert(property, { seed: 3, numRuns: Number(process.env.RUNS ?? 600) });
      assert.ok(compared > 300);
    });
  }

  it('keeps its name, and the place of its mistake', () => {
    const text = `prices := [${'12, '.repeat(5_000)}3 * ]`;
    const [{ name, body, parseErrors }] = formulaScript.parse(text).statements;
    assert.deepEqual([name.name, body.items.length, body.items.at(-1).right.kind], ['prices', 5_001, 'invalid']);
    assert.ok(parseErrors[0].start >= text.indexOf('*'));
  });
});
