import fc from 'fast-check';
import assert from 'node:assert/strict';
import { dialectNamed } from '../../packages/language/src/dialects/index.js';
import { Formula } from '../../packages/language/src/formula/formula.js';
import { compile, toJson } from '../../packages/language/src/index.js';
import { refactoringsAt } from '../../packages/language/src/refactor/index.js';
import { applyEdits } from '../../packages/language/src/syntax/lines.js';
import { inFile } from '../../packages/language/src/syntax/syntax.js';
import { walk } from '../../packages/language/src/syntax/tree.js';
import { formulas, INPUT_NAMES, untidyFormulas } from '../support/formulas.js';

/** For a long run: RUNS=20000 npx mocha --timeout 0 test/refactor/properties.test.ts */
const numRuns = Number(process.env.RUNS ?? 120);

const input = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom(0, 0, 1, 2, 10, -3, 0.5, 300) },
  { weight: 2, arbitrary: fc.constantFrom('7', '', 'gloss', true, null, undefined, [1, 2], new Date('1900-03-02')) },
);
const comments = ({ syntax, text }) => new Set(syntax.comments.map(({ start, end }) => text.slice(start, end)));
const isJoined = ({ syntax }) => syntax.parseErrors.some(({ code }) => code === 'joined-line');

/** The names that are defined, the IFs, and a few of the other parts. */
function selections(formula, picks) {
  const [always, parts] = [[], []];
  for (const statement of formula.syntax.statements) {
    if (statement.name) always.push(inFile(statement, statement.name));
    walk(statement.body, (node) => (node.callee?.name === 'IF' ? always : parts).push(inFile(statement, node)));
  }
  return [...always.slice(0, 6), ...picks.map((pick) => parts[pick % parts.length])];
}

/** What must be offered for each hundred formulas, so that refusing everything cannot pass. */
const AT_LEAST = {
  formulascript: { extract: 100, 'extract-all': 20, inline: 20, 'to-ifs': 5 },
  ragic: { 'to-ifs': 5 },
};

for (const dialect of ['formulascript', 'ragic'] as const) {
  describe(`refactoring any ${dialect} formula`, () => {
    it('is often possible, and never changes a result or loses a comment', () => {
      const read = (text) => Formula.of(text, dialectNamed(dialect));
      const outcomes = (text, rows) => {
        const formula = compile(text, { dialect });
        return rows
          .map((row) => toJson(formula.evaluate(row, { seed: 1 })))
          .map((value) => (value.type === 'error' ? 'fails' : value));
      };
      const offered = {};
      let [results, failures] = [0, 0];
      const sources = fc.oneof(
        formulas(dialect, { sensible: true }),
        untidyFormulas(dialect, { sensible: true }),
        untidyFormulas(dialect),
      );
      const rows = fc.array(fc.record(Object.fromEntries(INPUT_NAMES[dialect].map((name) => [name, input]))), {
        minLength: 10,
        maxLength: 10,
      });
      const picks = fc.array(fc.nat(999), { minLength: 5, maxLength: 5 });

      const property = fc.property(sources, rows, picks, (source, inputs, chosen) => {
        const before = read(source);
        const expected = outcomes(source, inputs);
        for (const refactoring of selections(before, chosen).flatMap((span) => refactoringsAt(before, span))) {
          if ('reason' in refactoring) continue;
          const after = read(applyEdits(source, refactoring.edits));
          const shown = `${refactoring.title}:\n${after.text}`;
          assert.equal(after.syntax.broken, false, shown);
          assert.deepEqual(outcomes(after.text, inputs), expected, shown);
          assert.deepEqual(comments(after), comments(before), shown);
          assert.ok(isJoined(before) || !isJoined(after), shown);
          if (refactoring.newName) assert.match(after.text.slice(refactoring.newName.start), /^part := /, shown);
          offered[refactoring.kind] = (offered[refactoring.kind] ?? 0) + 1;
          results += expected.length;
          failures += expected.filter((outcome) => outcome === 'fails').length;
        }
      });
      fc.assert(property, { seed: 5, numRuns });

      const seen = JSON.stringify({ offered, results, failures });
      if (process.env.RUNS) console.log(seen);
      for (const [kind, least] of Object.entries(AT_LEAST[dialect]))
        assert.ok(offered[kind] >= (least * numRuns) / 100, seen);
      assert.ok(failures > results / 20 && failures < results * 0.8, seen);
    });
  });
}
