import fc from 'fast-check';
import assert from 'node:assert/strict';
import { formulaScript } from '../../packages/language/src/dialects/formulascript.js';
import { ragic } from '../../packages/language/src/dialects/ragic.js';
import { Run } from '../../packages/language/src/evaluate/run.js';
import { Formula } from '../../packages/language/src/formula/formula.js';
import { prepareCall } from '../../packages/language/src/functions/call.js';
import { acceptsCount, listParameters, parameterAt } from '../../packages/language/src/functions/signature.js';
import { isSame } from '../../packages/language/src/values/compare.js';
import { isTrue } from '../../packages/language/src/values/convert.js';
import { ErrorValue } from '../../packages/language/src/values/error.js';
import { Num } from '../../packages/language/src/values/number.js';

const FAILURES = [new ErrorValue('#N/A', ''), new ErrorValue('#DIV/0!', '')];
const given = fc.array(fc.constantFrom(...[0, 0, 0, 1, 2, 3].map(Num.of), ...FAILURES), { minLength: 1, maxLength: 6 });

/** The result of a way to make a call, and the arguments that it ran, in order. */
function observed(args, call) {
  const ran = new Set<number>();
  const steps = args.map((value, index) => () => {
    ran.add(index);
    if (value instanceof ErrorValue) throw value;
    return value;
  });
  try {
    return [String(call(steps)), [...ran]];
  } catch (thrown) {
    return [thrown.code, [...ran]];
  }
}

function holds(test): boolean {
  if (test.kind === 'truth') return isTrue(test.argument()) === test.is;
  if (test.kind === 'key') return isSame(test.subject(), test.argument());
  if (test.kind === 'position') return test.subject().toNumber() === test.position;
  try {
    test.argument();
    return false;
  } catch (thrown) {
    if (test.only && thrown.code !== test.only) throw thrown;
    return true;
  }
}

function byFlow({ arms, otherwise }) {
  const outcome = arms.find(({ test }) => holds(test))?.outcome ?? otherwise;
  if (outcome.kind === 'error') throw outcome;
  return outcome.kind === 'saved' ? 'saved' : (outcome.argument?.() ?? outcome.value);
}

for (const dialect of [formulaScript, ragic]) {
  const { all } = dialect.catalogue;

  describe(`the traits of the built-ins of ${dialect.id}`, () => {
    const context = () => new Run({ read: () => undefined, previous: 'saved' });

    for (const builtin of all.filter(({ flow }) => flow)) {
      it(`say which arguments ${builtin.name} runs, and what it gives`, () => {
        const agrees = fc.property(
          given.filter(({ length }) => acceptsCount(builtin, length)),
          (args) => {
            const real = observed(args, (steps) => prepareCall(builtin, steps)({ context: context() }));
            assert.deepEqual(
              observed(args, (steps) => byFlow(builtin.flow(steps))),
              real,
            );
          },
        );
        fc.assert(agrees, { seed: 2, numRuns: 200 });
      });
    }

    it('account for every argument that is put off', () => {
      const unexplained = all.filter(
        (builtin) =>
          !builtin.flow && !builtin.looksUp && listParameters(builtin).some(({ lazy, catches }) => lazy && !catches),
      );
      assert.deepEqual(
        unexplained.map(({ name }) => name),
        [],
      );
    });

    it('say which built-ins catch the error of their first argument', () => {
      for (const builtin of all.filter((each) => parameterAt(each, 0, 1)?.lazy)) {
        const args = [FAILURES[1], Num.ONE].slice(0, acceptsCount(builtin, 1) ? 1 : 2);
        const [result] = observed(args, (steps) => prepareCall(builtin, steps)({ context: context() }));
        assert.equal(result !== '#DIV/0!', parameterAt(builtin, 0, 1).catches ?? false, builtin.name);
      }
    });

    it('say which built-ins read the clock or chance', () => {
      const { now, random } = Run.prototype;
      try {
        for (const builtin of all) {
          let read;
          Run.prototype.now = function () {
            return ((read = 'clock'), now.call(this));
          };
          Run.prototype.random = function () {
            return ((read = 'chance'), random.call(this));
          };
          // An example may call another built-in that does, so only one that never does is sure not to.
          const reads = builtin.examples.map(([example]) => {
            read = undefined;
            const formula = Formula.of(example, dialect);
            formula.evaluate({ read: () => undefined });
            const others = formula.analysis.references.map(({ node }) => dialect.catalogue.find(node.name));
            return others.some((other) => other !== builtin && other?.dependsOn) ? builtin.dependsOn : read;
          });
          const expected = ['clock', 'chance'].includes(builtin.dependsOn) ? builtin.dependsOn : undefined;
          assert.equal(
            reads.find((each) => each === 'clock' || each === 'chance'),
            expected,
            builtin.name,
          );
        }
      } finally {
        Object.assign(Run.prototype, { now, random });
      }
    });

    it('give other names only that no built-in has, each once', () => {
      const others = all.flatMap(({ knownAs = [] }) => knownAs);
      assert.deepEqual(
        others.filter((name, index) => dialect.catalogue.find(name) || others.indexOf(name) < index),
        [],
      );
    });
  });
}
