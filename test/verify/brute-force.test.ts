import assert from 'node:assert/strict';
import { Calculation } from '../../packages/language/src/calculator/calculation.js';
import { isSameResult } from '../../packages/language/src/verify/diff/differing.js';
import { assertShown, compared, counting, replay, verified } from './calculators.js';
import { bruteForce, chance, generate } from './generated.js';

/** `CASES=20000 npx mocha test/verify/brute-force.test.ts` runs many more, and `FIRST` picks the first seed. */
const [FIRST, CASES] = [Number(process.env.FIRST ?? 1), Number(process.env.CASES ?? 40)];
const REASONING = { enumerate: false, ...counting(3_000) };

function forEachSeed(check) {
  const [tally, wrong] = [{}, []];
  for (let seed = FIRST; seed < FIRST + CASES; seed++) {
    try {
      for (const verdict of check(seed)) tally[verdict] = (tally[verdict] ?? 0) + 1;
    } catch (fault) {
      wrong.push(`seed ${seed}: ${fault.message}`);
    }
  }
  if (process.env.CASES) console.log(tally);
  assert.deepEqual(wrong, []);
  return tally;
}

describe('reasoning, against trying every input', function () {
  this.timeout(0);

  it('never proves a faulty formula, nor calls a branch dead that is taken', () => {
    const {
      proved,
      refuted,
      unknown = 0,
    } = forEachSeed((seed) => {
      const made = generate(seed);
      const { codes, taken } = bruteForce(made);
      const { findings, verdicts } = verified(made.calculator, REASONING);
      for (const finding of findings) {
        assertShown(made.calculator, finding);
        assert.ok(
          finding.code !== 'dead-branch' || !taken.has(finding.formula + JSON.stringify(finding.range)),
          'not dead',
        );
      }
      for (const [name, verdict] of Object.entries(verdicts))
        assert.ok(verdict !== 'proved' || codes.get(name).size === 0, `${name} has ${[...codes.get(name)]}`);
      return Object.values(verdicts);
    });
    assert.ok(proved > 10 * unknown && refuted > 10 * unknown, 'Saying unknown is sound too, but of no use.');
  });

  it('never calls two versions the same that differ', () => {
    const {
      same,
      changed,
      unknown = 0,
    } = forEachSeed((seed) => {
      const { calculator: old, points } = generate(seed);
      const { calculator: present } = generate(seed, chance(seed).below(6));
      const { changes, verdicts } = compared(old, present, REASONING);
      for (const { formula, inputs } of changes)
        assert.ok(!isSameResult(replay(old, formula, inputs), replay(present, formula, inputs)), 'no change');
      for (const inputs of points) {
        const [before, after] = [old, present].map((each) => new Calculation(each, { inputs }).results());
        for (const [name, result] of before)
          assert.ok(verdicts[name] !== 'same' || isSameResult(result, after.get(name)), `${name} differs`);
      }
      return Object.values(verdicts);
    });
    assert.ok(same > 5 * unknown && changed > 5 * unknown, 'Saying unknown is sound too, but of no use.');
  });
});
