import fc from 'fast-check';
import assert from 'node:assert/strict';
import { dialectNamed } from '../../packages/language/src/dialects/index.js';
import { formatFormula } from '../../packages/language/src/format/format.js';
import { forPublishing, oneLine } from '../../packages/language/src/format/publishing.js';
import { Formula } from '../../packages/language/src/formula/formula.js';
import { children, ungroup } from '../../packages/language/src/syntax/tree.js';
import { untidyFormulas } from '../support/formulas.js';

/** For a long run: RUNS=100000 npx mocha --timeout 0 test/format/properties.test.ts */
const numRuns = Number(process.env.RUNS ?? 250);

function tree(node, strip = (each) => each) {
  node = strip(node);
  const own = [node.kind, node.operator, node.name, node.value?.toString(), node.variable?.name];
  const listed = [node.parameters?.map(({ name }) => name), node.parts?.filter((part) => typeof part === 'string')];
  return [...own, ...listed, children(node).map((child) => tree(child, strip))];
}

const trees = ({ syntax }, strip?) => syntax.statements.map(({ name, body }) => [name?.name, tree(body, strip)]);
const tokens = ({ syntax }) => syntax.statements.flatMap((statement) => statement.tokens.map(({ text }) => text));
const comments = ({ syntax, text }) => syntax.comments.map(({ start, end }) => text.slice(start, end).trimEnd());
const warnings = (formula) =>
  formula
    .diagnostics()
    .map(({ code }) => code)
    .filter((code) => ['decimal-comma', 'joined-line', 'missing-result', 'ambiguous-precedence'].includes(code))
    .sort();

for (const id of ['formulascript', 'ragic'] as const) {
  const read = (text) => Formula.of(text, dialectNamed(id));

  function holds(check) {
    let parsed = 0;
    const layouts = fc.record({
      width: fc.integer({ min: 1, max: 120 }),
      indent: fc.integer({ min: 1, max: 4 }),
      tabs: fc.boolean(),
    });
    const property = fc.property(untidyFormulas(id), layouts, (source, layout) => {
      const before = read(source);
      if (before.syntax.broken) return assert.equal(formatFormula(before, layout), source);
      parsed++;
      check(before, layout);
    });
    fc.assert(property, { seed: 5, numRuns });
    assert.ok(parsed > numRuns / 2, `only ${parsed} of ${numRuns} formulas parse`);
  }

  describe(`any ${id} formula`, () => {
    it('settles in one pass, and keeps its tree, spelling, comments, warnings and line ends', () => {
      holds((before, layout) => {
        const after = read(formatFormula(before, layout));
        assert.equal(after.syntax.broken, false, after.text);
        assert.deepEqual(trees(after), trees(before));
        assert.deepEqual(tokens(after), tokens(before));
        assert.deepEqual(comments(after), comments(before));
        assert.deepEqual(warnings(after), warnings(before));
        assert.deepEqual([...new Set(after.text.match(/\r\n?|\n/g))], [/\r\n?|\n/.exec(before.text)?.[0] ?? '\n']);
        assert.equal(formatFormula(after, layout), after.text);
      });
    });

    it('means the same on one line, and as it is published', () => {
      holds((before) => {
        assert.deepEqual(trees(read(forPublishing(before))), trees(before));
        const after = read(oneLine(before));
        assert.equal(after.syntax.broken, false, after.text);
        assert.deepEqual(comments(after), []);
        assert.doesNotMatch(after.text.replaceAll('two  \n', ''), /[\r\n]/);
        const found = trees(after, ungroup);
        if (found.at(-2)?.[0] === 'result') found.splice(-2, 2, [undefined, found.at(-2)[1]]);
        assert.deepEqual(found, trees(before, ungroup));
      });
    });
  });
}
