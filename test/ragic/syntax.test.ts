import fc from 'fast-check';
import assert from 'node:assert/strict';
import { ragic, ragicText } from '../../packages/language/src/dialects/ragic.js';
import { children, walk } from '../../packages/language/src/syntax/tree.js';

/** The formula with brackets around every operation, cut from its text by the positions of the nodes. */
function bracketed(source: string) {
  const { main, broken } = ragic.parse(source);
  assert.ok(main && !broken, source);
  const write = (node): string => {
    let [written, done] = ['', node.start];
    for (const child of children(node)) {
      written += main.text.slice(done, child.start) + write(child);
      done = child.end;
    }
    written += main.text.slice(done, node.end);
    return ['unary', 'binary', 'conditional'].includes(node.kind) ? `(${written})` : written;
  };
  return write(main.body);
}

describe('the Ragic parser', () => {
  for (const [source, grouped] of [
    ['A1||B1&&C1', '(A1||(B1&&C1))'],
    ['A1==B1<C1', '(A1==(B1<C1))'],
    ['A1!=B1+C1*D1%2', '(A1!=(B1+((C1*D1)%2)))'],
    ['-2^2', '(-(2^2))'],
    ['2^-1*3', '((2^(-1))*3)'],
    ['!A1.RAW.length', '(!((A1.RAW).length))'],
    ['7 %\n-2', '(7 %\n(-2))'],
    ['A1>0?B1:C1?D1:E1', '((A1>0)?B1:(C1?D1:E1))'],
    ['// days\nNETWORKDAYS.INTL(A1, // from\n A2+1)', 'NETWORKDAYS.INTL(A1, // from\n (A2+1))'],
    ['UNIQUE([A1,"a"]).length-1', '((UNIQUE([A1,"a"]).length)-1)'],
  ] as const) {
    it(`groups ${JSON.stringify(source)}`, () => assert.equal(bracketed(source), grouped));
  }

  it('makes a statement of each formula in a description', () => {
    const syntax = ragicText.parse('Due: [formula] A1+ [/formula]\r\nof [formula]B2 // all[/formula].\n');
    const statements = syntax.statements.map(({ text, offset, broken }) => [text, offset, broken]);
    assert.deepEqual(statements, [
      ['A1+', 15, true],
      ['B2', 43, false],
    ]);
    assert.deepEqual(syntax.prose, ['Due: ', '\nof ', '.']);
    assert.deepEqual(syntax.comments, [{ start: 46, end: 52 }]);
  });

  it('parses again only the formulas that changed', () => {
    const before = ragicText.parse('[formula]A1+1[/formula] [formula]B1[/formula]');
    const after = ragicText.parse('Now [formula]A1+1[/formula] [formula]B2[/formula]', before);
    assert.equal(after.statements[0]?.body, before.statements[0]?.body);
    assert.equal(after.statements[0]?.offset, 13);
  });

  it('mends any series of tokens into a tree whose nodes lie inside the text', () => {
    const words = `A1 SUM FUNCTION for in 1 'a' " ( ) [ ] , ; ? : := + - ! % ^ & == . .RAW .length { } \` $`.split(' ');
    const sources = fc.array(fc.constantFrom(...words, ' ', '\n'), { maxLength: 12 }).map((parts) => parts.join(''));
    const holds = fc.property(sources, (source) => {
      for (const { body, text, parseErrors, tokens } of ragic.parse(source).statements) {
        assert.ok(tokens.length > 0, 'the grammar refused the mended tokens');
        walk(body, ({ start, end }) => assert.ok(start >= 0 && start <= end && end <= text.length));
        for (const { start, end } of parseErrors) assert.ok(start >= 0 && start <= end && end <= text.length);
      }
    });
    fc.assert(holds, { seed: 6, numRuns: 3_000 });
  });
});
