import assert from 'node:assert/strict';
import { Calculation } from '../../packages/language/src/calculator/calculation.js';
import { enterText } from '../../packages/language/src/form/input-text.js';
import { calculatorOf } from '../../packages/language/src/library/load-calculator.js';
import { Num } from '../../packages/language/src/values/number.js';
import { isError } from '../../packages/language/src/values/value.js';
import { FEW } from '../../packages/language/src/verify/sweep.js';
import { verified, withFix } from './calculators.js';
import { driftingCalculator } from './generator/drifting.js';

/** `CASES=2000` runs more, and `FIRST=1234 CASES=1` runs one again. */
const [FIRST, CASES] = [Number(process.env.FIRST ?? 0), Number(process.env.CASES ?? 16)];

/** Each result in both arithmetics, if the inputs meet the requirements. */
function priced(calculator, inputs, names) {
  const decimal = new Calculation(calculator, { inputs });
  if (!calculator.conditions.requires.every((each) => decimal.holds(each))) return [];
  const float = new Calculation(calculator, { inputs, arithmetic: 'float' });
  return names.map((name) => {
    const [here, there] = [decimal.resultOf(name), float.resultOf(name)];
    const areNumbers = here instanceof Num && there instanceof Num;
    const gap = areNumbers
      ? Math.abs(here.toNumber() - there.toNumber())
      : isError(here) || here === there
        ? 0
        : Infinity;
    return { name, here: isError(here) ? here.code : String(here), gap: gap > 1e-6 ? gap : 0 };
  });
}

describe('float drift, against brute force', function () {
  this.timeout(0);
  const [wrong, tally] = [
    { missed: [], invented: [], unfixed: [] },
    { drifting: 0, steady: 0, fixed: 0 },
  ];

  before(() => {
    for (let seed = FIRST; seed < FIRST + CASES; seed++) {
      const { files, results, orders } = driftingCalculator(seed);
      assert.ok(orders.length > FEW, 'so few orders would all be tried');
      const calculator = calculatorOf(files);
      const all = orders.map((inputs) => priced(calculator, inputs, results));
      const { advice, unchecked } = verified(calculator, { seconds: 600 });
      assert.ok(!unchecked.some((each) => each.includes('time ran out')));
      const drifts = advice.filter(({ code }) => code === 'float-drift');
      const note = (kind, words) => wrong[kind].push(`${seed}: ${words} in ${JSON.stringify(files)}`);

      for (const name of results) {
        const largest = all.flat().reduce((most, each) => (each.name === name ? Math.max(most, each.gap) : most), 0);
        tally[largest > 0 ? 'drifting' : 'steady']++;
        // What begins as a cent is told only once for a calculator, with the other results named.
        const isTold = drifts.some(
          ({ formula, severity, message }) =>
            (formula === name || message.split('may also change')[1]?.includes(name)) &&
            (largest <= 0.0101 || severity === 'warning'),
        );
        if (largest > 0 && !isTold) note('missed', `${name} drifts by ${largest}`);
      }
      for (const drift of drifts) {
        for (const texts of [drift.inputs, drift.largest]) {
          const entered = Object.entries(texts).map(([name, text]) => [
            name,
            enterText(calculator.settings.inputs.get(name), text),
          ]);
          if (!(priced(calculator, new Map(entered), [drift.formula])[0]?.gap > 0)) note('invented', drift.message);
        }
        if (drift.fixes.length === 0) continue;
        tally.fixed++;
        const fixed = withFix(calculator, drift);
        const holds = orders.every((inputs, at) =>
          priced(fixed, inputs, results).every(
            ({ name, here, gap }, index) => here === all[at][index].here && (name !== drift.formula || gap === 0),
          ),
        );
        if (!holds) note('unfixed', drift.fixes[0].title);
      }
    }
    if (process.env.CASES) console.log(tally);
  });

  it('advises on every drift that brute force finds', () => assert.deepEqual(wrong.missed, []));
  it('gives only examples that drift, and that a visitor can enter', () => assert.deepEqual(wrong.invented, []));
  it('offers only fixes that hold for every order', () => assert.deepEqual(wrong.unfixed, []));
  it('has met results of both kinds, and fixes', () => {
    for (const count of Object.values(tally)) assert.ok(count >= CASES / 4, JSON.stringify(tally));
  });
});
