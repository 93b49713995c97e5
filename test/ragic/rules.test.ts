import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compile } from '../../packages/language/src/index.js';
import { ragicRules } from '../../packages/language/src/rules/ragic.js';
import { applyEdits, Lines } from '../../packages/language/src/syntax/lines.js';
import { display } from '../../packages/language/src/values/display.js';

function fixed(source: string, { edits }) {
  const lines = new Lines(source);
  const offsets = ({ start, end }) => ({ start: lines.offset(start), end: lines.offset(end) });
  return applyEdits(
    source,
    edits.map(({ range, newText }) => ({ ...offsets(range), text: newText })),
  );
}

describe("Ragic's rules", () => {
  for (const { code, example, exampleInputs } of ragicRules.filter((rule) => rule.example)) {
    it(`${code} is raised by its example`, () => {
      const { diagnostics } = compile(example, { dialect: 'ragic', inputs: exampleInputs });
      assert.ok(diagnostics.some((diagnostic) => diagnostic.code === code));
    });
  }

  const atoms = ['A1', 'A2', 'A1.RAW', 'B9', '2', '0', "'a'", "'3'", "''", 'true', '[1,2]', 'TODAY()'];
  const operators = ['+', '-', '*', '/', '%', '^', ' ^ ', '==', '<', '&&', '||'];
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...atoms),
      fc.tuple(tie('formula'), fc.constantFrom(...operators), tie('formula')).map((parts) => parts.join('')),
      fc.tuple(fc.constantFrom('', '-', 'SUM', 'ROUND', 'LEFT', 'FIRST'), tie('formula')).map(([f, a]) => `${f}(${a})`),
      fc.array(tie('formula'), { minLength: 3, maxLength: 3 }).map((parts) => `IF(${parts.join(',')})`),
    ),
  }));
  const inputs = { A1: 'a', A2: 3, B9: [1, 2] };
  const run = (source: string) => compile(source, { dialect: 'ragic' }).evaluate(inputs, { now: new Date(0) });

  it('offer, for what only the platform may misread, a first fix that keeps the value', () => {
    const keeps = fc.property(formula, (source) => {
      const value = run(source);
      assert.notEqual(value?.code, '#ERROR!', value?.message);
      for (const { code, fixes } of compile(source, { dialect: 'ragic' }).diagnostics) {
        if (value?.code || !['power-operands', 'ambiguous-precedence', 'missing-raw'].includes(code)) continue;
        assert.equal(display(run(fixed(source, fixes[0]))), display(value), fixed(source, fixes[0]));
      }
    });
    fc.assert(keeps, { seed: Number(process.env.FUZZ_SEED ?? 6), numRuns: Number(process.env.FUZZ_RUNS ?? 1_000) });
  });
});
