import fc from 'fast-check';
import assert from 'node:assert/strict';
import { acceptsCount, fewestArguments, parameterAt } from '../../packages/language/src/functions/signature.js';
import { DateValue } from '../../packages/language/src/values/date.js';
import { display } from '../../packages/language/src/values/display.js';
import { ERROR_CODES } from '../../packages/language/src/values/error.js';
import { lowerLimits } from '../../packages/language/src/values/limits.js';
import { Num } from '../../packages/language/src/values/number.js';
import { FunctionValue, isError, kindOf, RecordValue } from '../../packages/language/src/values/value.js';
import { argumentFor } from './arbitrary-values.js';
import { CATALOGUES } from './catalogues.js';
import { callDirectly } from './direct-call.js';

// For a longer search: FUZZ_RUNS=5000 FUZZ_SEED=2 npx mocha test/functions/any-arguments.test.ts
const numRuns = Number(process.env.FUZZ_RUNS ?? 100);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const limits = lowerLimits({ items: 5_000, text: 50_000, steps: 100_000 });

function argumentsFor(builtin) {
  const counts = [0, 1, 2, 3, 4].map((extra) => fewestArguments(builtin) + extra);
  const calls = counts
    .filter((count) => acceptsCount(builtin, count))
    .map((count) => Array.from({ length: count }, (_, index) => argumentFor(parameterAt(builtin, index, count))));
  return fc.oneof(...calls.map((call) => fc.tuple(...call)));
}

function assertIsValue(value) {
  if (Array.isArray(value)) for (const item of value) assertIsValue(item);
  else if (value instanceof RecordValue) value.fields.forEach(assertIsValue);
  else if (value instanceof Num) assert.match(value.toString(), /^(?!-0$)-?\d+(\.\d+)?$/);
  else if (value instanceof DateValue) assert.ok(Number.isInteger(value.ms), 'a date holds whole milliseconds');
  else {
    const isSimple = value === null || typeof value === 'string' || typeof value === 'boolean';
    assert.ok(isSimple || value instanceof FunctionValue, `a JavaScript ${typeof value} is no value`);
  }
}

function assertSound(builtin, args) {
  const { result, steps } = callDirectly(builtin, args, { limits });
  assert.ok(steps >= 0, 'the count of steps still guards the rest of the formula');
  if (isError(result)) {
    assert.ok(ERROR_CODES.includes(result.code) && result.code !== '#ERROR!', result.code);
    assert.ok(result.message.startsWith(`${builtin.name}: `), result.message);
    assert.ok(result.message.length < 500, 'the message is short enough to read');
    assert.doesNotMatch(result.message, /undefined|NaN|Infinity|\[object /);
  } else {
    assertIsValue(result);
    if (builtin.returns !== 'any') assert.equal(kindOf(result), builtin.returns);
  }
}

for (const { dialect, catalogue } of CATALOGUES) {
  describe(`with any arguments, a value of the promised kind or an error value comes from ${dialect}'s`, () => {
    for (const builtin of catalogue.all) {
      it(builtin.name, () => {
        const property = fc.property(argumentsFor(builtin), (args) => assertSound(builtin, args));
        const { failed, counterexample, errorInstance } = fc.check(property, { numRuns, seed });
        if (!failed) return;
        const call = `${builtin.name}(${counterexample[0].map((value) => display(value, 80)).join(', ')})`;
        throw new Error(call, { cause: errorInstance });
      });
    }
  });
}
