import assert from 'node:assert/strict';
import { Space } from '../../packages/language/src/verify/inputs/space.js';
import { MODELS } from '../../packages/language/src/verify/model/calls.js';
import { Model } from '../../packages/language/src/verify/model/model.js';
import { finish, Schedule } from '../../packages/language/src/verify/schedule.js';
import { counting } from './calculators.js';
import { MODES } from './generator/arguments.js';
import { callDraft, FIRST_ROUNDS } from './generator/calls.js';
import { ROUND, runCase } from './generator/cases.js';
import { chance } from './generator/chance.js';
import { OPERATIONS, takesWideArguments } from './generator/operations.js';

/** `CASES=50000` runs more, and `FIRST=1234 CASES=1` runs one again. */
const [FIRST, CASES] = [Number(process.env.FIRST ?? 0), Number(process.env.CASES ?? FIRST_ROUNDS * ROUND)];

describe('reasoning, against the evaluator', function () {
  this.timeout(0);
  const [tally, tried, wrong] = [{}, new Set(), []];

  before(() => {
    for (let number = FIRST; number < FIRST + CASES; number++) {
      try {
        const outcome = runCase(number);
        for (const verdict of outcome.verdicts) tally[verdict] = (tally[verdict] ?? 0) + 1;
        for (const each of outcome.tried) tried.add(each);
      } catch (fault) {
        wrong.push(fault.message);
        if (process.env.CASES) console.log(fault.message);
      }
    }
    if (process.env.CASES) console.log(tally);
  });

  it('never proves a broken promise, calls a taken branch dead, or calls different versions the same', () => {
    assert.equal(wrong.length, 0, wrong.slice(0, 3).join('\n'));
  });

  it('settles most cases, as saying unknown is sound too, but of no use', function () {
    if (CASES < ROUND) this.skip();
    for (const verdict of ['formula proved', 'failure refuted', 'promise refuted', 'difference changed'])
      assert.ok(tally[verdict] > (tally[verdict.replace(/\w+$/, 'unknown')] ?? 0), JSON.stringify(tally));
  });

  it('has tried each argument of each model constant, varying and conditional', function () {
    if (FIRST > 0 || CASES < FIRST_ROUNDS * ROUND) this.skip();
    const wanted = OPERATIONS.flatMap(({ id, parameters }) =>
      parameters.flatMap(({ name }) => MODES.map((mode) => `${id}: ${name} ${mode}`)),
    );
    assert.deepEqual(
      wanted.filter((each) => !tried.has(each)),
      [],
    );
  });
});

/** A declined call leaves a failure whose code is unknown. Wide inputs keep it from being taken value by value. */
function isFollowed(operation, seed) {
  const { draft, tried } = callDraft(operation, FIRST_ROUNDS, chance(seed), true);
  const isWide = ({ declared, isComplete }) => !isComplete && declared.type !== 'time';
  if (
    ![...draft.inputs.values(), ...draft.columns.values()].some(isWide) ||
    tried.some((each) => each.endsWith('conditional'))
  )
    return false;
  const [calculator, options] = [draft.calculator(), counting(3_000)];
  const schedule = new Schedule(options);
  const model = new Model(
    calculator,
    new Space([calculator], [...calculator.settings.inputs.values()]),
    schedule,
    options.now,
  );
  finish(schedule.run(model.prepare(new Set(draft.formulas.keys()))));
  const { shape, failures } = model.resultOf([...draft.formulas.keys()].at(-1));
  return shape.kind !== 'failed' && failures.every(({ code }) => typeof code === 'string');
}

describe('the generated calls', () => {
  it('are followed by the model of each operation, and not only declined', () => {
    const isEverFollowed = (operation) => {
      for (let seed = 0; seed < 200; seed++) if (isFollowed(operation, seed)) return true;
      return false;
    };
    const declined = OPERATIONS.filter((operation) => takesWideArguments(operation) && !isEverFollowed(operation));
    assert.deepEqual(
      declined.map(({ id }) => id),
      [],
    );
  });

  it('leave out no model', () => {
    const computed = new Set(OPERATIONS.map(({ record }) => record.computes));
    assert.deepEqual(
      Object.keys(MODELS).filter((computation) => !computed.has(computation)),
      [],
    );
  });
});
