/** The editor keeps what an edit does not bear on. Whatever it keeps must be what a fresh start would give. */
import assert from 'node:assert/strict';
import { Calculation } from '../../packages/language/src/calculator/calculation.js';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { diagnosticsOf } from '../../packages/language/src/calculator/diagnostics.js';
import { DateValue } from '../../packages/language/src/values/date.js';
import { toJson } from '../../packages/language/src/values/json.js';
import { lowerLimits } from '../../packages/language/src/values/limits.js';
import { damagedCalculator, loneFile } from './corpus.js';
import { kindOf, typo } from './damage.js';
import type { Dice } from './dice.js';

const SITUATION = { now: DateValue.parse('2026-01-31'), limits: lowerLimits({ steps: 200_000 }) };

function shown(calculation: Calculation) {
  const { calculator } = calculation;
  const formulas = calculator.files.flatMap((file) => calculator.formulaIn(file) ?? []);
  return {
    diagnostics: diagnosticsOf(calculator, calculation),
    values: formulas.map((formula) => calculation.evaluationOf(formula).values.map(toJson)),
  };
}

export function fuzzEdits(dice: Dice, note: (what: unknown) => void): void {
  const original = dice.oneIn(2) ? loneFile(dice) : damagedCalculator(dice);
  const files = new Map(Object.entries(original));
  const calculator = new Calculator(files);
  let calculation = new Calculation(calculator, SITUATION);
  shown(calculation);

  const changes = [];
  for (let count = 0; count < 6; count++) {
    const file = dice.pick(Object.keys(original));
    const before = files.get(file) ?? '';
    const { start, end, text } = typo(dice, before, kindOf(file));
    const typed = before.slice(0, start) + text + before.slice(end);
    const after = dice.pick([typed, typed, typed, typed, `\n${before}`, original[file], undefined]);
    changes.push([file, after]);
    note({ changes, original });

    if (after === undefined) files.delete(file);
    else files.set(file, after);
    calculator.update([[file, after]]);
    if (kindOf(file) === 'json') calculation = new Calculation(calculator, SITUATION);
    assert.deepEqual(shown(calculation), shown(new Calculation(new Calculator(files), SITUATION)));
  }
}
