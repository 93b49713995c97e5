import assert from 'node:assert/strict';
import { Calculation } from '../../packages/language/src/calculator/calculation.js';
import { enterText } from '../../packages/language/src/form/input-text.js';
import { whyNotEnterable } from '../../packages/language/src/form/enterable.js';
import { spanOfRange } from '../../packages/language/src/ide/ranges.js';
import { calculatorOf } from '../../packages/language/src/library/load-calculator.js';
import { applyEdits } from '../../packages/language/src/syntax/lines.js';
import { DateValue } from '../../packages/language/src/values/date.js';
import { Num } from '../../packages/language/src/values/number.js';
import { isError } from '../../packages/language/src/values/value.js';
import { comparing } from '../../packages/language/src/verify/diff/diff.js';
import { finish } from '../../packages/language/src/verify/schedule.js';
import { verifying } from '../../packages/language/src/verify/verify.js';

export const whole = (min, max, more = {}) => ({ type: 'number', min, max, step: 1, ...more });
export const decimal = (min, max, more = {}) => ({ type: 'number', min, max, ...more });
export const checkbox = { type: 'checkbox' };
export const priced = (type, prices, more = {}) => ({
  type,
  options: Object.entries(prices).map(([label, value]) => ({ label, value })),
  ...more,
});

/** A calculator whose main formula is `price`, or `A9` if it starts with `ragic:`. */
export function shop(formula, inputs, promises = {}, { settings = {}, ...files } = {}) {
  const [name, file] = formula.startsWith('ragic:') ? ['A9', 'A9.ragic'] : ['price', 'price.formula'];
  const tables = 'table.csv' in files ? { DSA: 'table.csv' } : {};
  return calculatorOf({
    'calculator.json': JSON.stringify({ inputs, tables, outputs: { [name]: promises }, ...settings }),
    [file]: formula.replace('ragic:', ''),
    ...files,
  });
}

/** A clock that moves only when it is read, so that no test depends on the speed of the machine. */
export function counting(ticks) {
  let now = 0;
  const onContradiction = (formula) => assert.fail(`The evaluator contradicts a proof about ${formula}.`);
  return { seconds: ticks / 1000, clock: () => now++, now: DateValue.parse('2026-01-15'), onContradiction };
}

export const verified = (calculator, options = {}) =>
  finish(verifying(calculator, { ...counting(60_000), ...options }));
export const compared = (old, present, options = {}) =>
  finish(comparing(old, present, { ...counting(60_000), ...options }));

/** The result for inputs given as text, which must be ones that a visitor can enter. */
export function replay(calculator, formula, texts) {
  const inputs = Object.entries(texts).flatMap(([name, text]) => {
    if (calculator.subtableOf(name)) return [[name, enterText(undefined, text)]];
    const input = calculator.settings.inputs.get(name);
    const entered = input && enterText(input, text);
    if (input) assert.equal(whyNotEnterable(input, entered), undefined);
    return input ? [[name, entered]] : [];
  });
  return new Calculation(calculator, { inputs: new Map(inputs) }).resultOf(formula);
}

export function assertShown(calculator, { code, formula, inputs, higher }) {
  if (code === 'dead-branch') return assert.equal(inputs, undefined);
  const result = replay(calculator, formula, inputs);
  const { min, max } = calculator.settings.outputs.get(formula) ?? {};
  if (code === 'can-fail') return assert.ok(isError(result) || result === null || result === '');
  const isPast = (value) =>
    value instanceof Num && ((min && value.compare(min) < 0) || (max && value.compare(max) > 0));
  if (code === 'out-of-bounds') return assert.ok([result].flat(Infinity).some(isPast), `${result} is in bounds`);
  assert.ok(result instanceof Num);
  assert.equal(Object.keys(inputs).filter((name) => inputs[name] !== higher[name]).length, 1);
  const other = replay(calculator, formula, higher);
  assert.ok(
    code === 'price-drop' ? other.compare(result) < 0 : other.abs().compare(result.abs().times(Num.of(10))) > 0,
  );
}

export const markedText = (calculator, { file, range: { start, end } }) =>
  calculator.textOf(file).split('\n')[start.line].slice(start.character, end.character);

/** A copy of a calculator, with the first fix of a finding applied. */
export function withFix(calculator, { file, fixes: [{ edits }] }) {
  const { lines, text } = calculator.formulaIn(file);
  const spans = edits.map(({ range, newText }) => ({ ...spanOfRange(lines, range), text: newText }));
  const fixed = calculator.copy();
  fixed.update([[file, applyEdits(text, spans)]]);
  return fixed;
}
