import fc from 'fast-check';
import assert from 'node:assert/strict';
import { typesOf } from '../../packages/language/src/analysis/types.js';
import { fixAll } from '../../packages/language/src/formula/fix-all.js';
import { applyEdits } from '../../packages/language/src/syntax/lines.js';
import { kindsOf } from '../../packages/language/src/types/type.js';
import { fromHost } from '../../packages/language/src/values/host.js';
import { LIMITS } from '../../packages/language/src/values/limits.js';
import { isError, kindOf } from '../../packages/language/src/values/value.js';
import { formulas, RUNS } from './formulas.js';
import { formulaOf, problemsOf, valueOf } from './helpers.js';

const INPUTS = [0, 1, -2.5, 'a', true, [1, 2]];
const check = (test: (text: string) => void, runs = RUNS) =>
  fc.assert(fc.property(formulas, test), { seed: 5, numRuns: runs, endOnFailure: true });

describe('generated formulas', () => {
  it('give only values of their inferred types, and have a mismatch only where they fail', () => {
    let [confirmed, sound] = [0, 0];
    check((text) => {
      const formula = formulaOf(text);
      const { typeOf, mismatches } = typesOf(formula.analysis);
      const [passed, failed] = [new Set(), new Set()];
      const tracer = {
        leave(node, result) {
          (isError(result) ? failed : passed).add(node);
          if (!isError(result)) assert.ok(kindsOf(typeOf(node)).includes(kindOf(result)), `${node.start}-${node.end}`);
        },
      };
      for (const input of INPUTS) {
        const { values } = formula.evaluate({ read: () => fromHost(input, LIMITS) }, tracer);
        for (const value of values) assert.doesNotMatch(isError(value) ? value.message : '', /^Internal/);
      }
      for (const { operation, via } of mismatches) {
        // In a function, an operation may pass for another call than the one that is blamed.
        if (via) assert.ok(!passed.has(via.callee) || failed.size > 0);
        else assert.ok(!passed.has(operation), `${operation.start}-${operation.end} did not fail`);
        confirmed += Number(failed.has(operation));
      }
      sound += Number(failed.size === 0);
    });
    assert.ok(confirmed > RUNS / 10 && sound > RUNS / 10, `only ${confirmed} mismatches, ${sound} sound formulas`);
  });

  it('keep their values under every safe fix, and still parse after any other', () => {
    let fixed = 0;
    check((text) => {
      for (const { edits } of problemsOf(text).flatMap(({ fixes }) => fixes))
        assert.ok(!formulaOf(applyEdits(text, edits)).syntax.broken, applyEdits(text, edits));
      const after = fixAll(formulaOf(text));
      if (after === text) return;
      fixed++;
      for (const QA of INPUTS) assert.equal(valueOf(after, { QA }), valueOf(text, { QA }), after);
      assert.ok(!problemsOf(after).some(({ fixes }) => fixes.some(({ safe }) => safe)), after);
    }, RUNS / 4);
    assert.ok(fixed > RUNS / 40, `only ${fixed} were fixed`);
  });
});
