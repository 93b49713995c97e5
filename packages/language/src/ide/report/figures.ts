/** The price with other inputs: one at a time, and as a list. */
import { Calculation, type Situation } from '../../calculator/calculation.js';
import { faultsOf } from '../../calculator/faults.js';
import { roundSize } from '../../explain/range.js';
import { formulasBehind, namesRead } from '../../explain/uses.js';
import type { Formula } from '../../formula/formula.js';
import { writtenCell } from '../../tables/csv/text.js';
import { Num } from '../../values/number.js';
import { isArray, isError, type Result, type Value } from '../../values/value.js';
import { valueInWords } from '../../verify/wording.js';
import { resultText } from '../batch/rows/writers.js';
import type { Folder } from '../folder.js';
import { wordsFor } from '../preview/results.js';
import { keyOf, rangeOfSlot, slotsOf, type FormControl } from '../preview/slots.js';
import { inWords, partsOf } from './parts.js';
import type { Figures, InputEffect, PriceList } from './view.js';

const MOST_INPUTS = 40;
const MOST_OPTIONS = 20;
/** A number with more values than this is listed at round ones. */
const MOST_NUMBERS = 12;
const NOT_OFFERED = 'not offered';

/** The inputs that a price list runs over, by their keys. An empty `across` asks for one column. */
export type ListAxes = Pick<PriceList, 'down' | 'across'>;

export function figuresOf(folder: Folder, calculation: Calculation, formula: Formula, axes: ListAxes = {}): Figures {
  const { calculator } = folder;
  const read = namesRead(calculator, formulasBehind(calculator, formula));
  const slots = [...slotsOf(calculation, formula).values()]
    .filter((slot) => read.has(slot.name) && valuesOf(slot).length > 0)
    .slice(0, MOST_INPUTS);
  return {
    price: partsOf(calculation, formula),
    effects: slots.map((slot) => effectOf(folder, calculation, formula, slot)),
    list: listOf(folder, calculation, formula, slots, axes),
  };
}

const labelOf = ({ label, name }: FormControl): string => (label === name ? inWords(name) : label);

function wordsOf({ input }: FormControl, value: Result | undefined): string {
  return value === undefined || isError(value) || !input ? resultText(value ?? null) : valueInWords([input, value]);
}

/** Nothing where no visitor can enter the inputs. */
function resultIn({ calculator }: Folder, formula: Formula, situation: Situation): Result | undefined {
  const calculation = new Calculation(calculator, situation);
  return faultsOf(calculation).length > 0 ? undefined : calculation.evaluationOf(formula).result;
}

/** What is worth trying in a box. Texts and dates have no such values. */
function valuesOf(slot: FormControl): Value[] {
  const { input, value } = slot;
  const labels = input?.options.slice(0, MOST_OPTIONS).map(({ label }) => label) ?? [];
  if (input?.type === 'checkbox' || input?.type === 'boolean') return [false, true];
  if (input?.type === 'choice') return labels;
  if (input?.type === 'multi-choice') {
    const chosen = isArray(value) ? value : [];
    return labels.map((label) =>
      chosen.includes(label) ? chosen.filter((each) => each !== label) : [...chosen, label],
    );
  }
  const range = rangeOfSlot(slot, {});
  if (!range) return [];
  const { min, max, step } = range;
  const width = max.minus(min);
  const isFew = step && width.dividedBy(step).toNumber() < MOST_NUMBERS;
  const stride = isFew ? step : roundSize(width.toNumber() / (MOST_NUMBERS - 1));
  const first = isFew ? min : min.dividedBy(stride).round(0, 'down').times(stride);
  const onStep = (each: Num): Num => (step ? each.minus(min).dividedBy(step).round().times(step).plus(min) : each);
  const between = Array.from({ length: MOST_NUMBERS }, (_, at) => onStep(first.plus(stride.times(Num.of(at + 1)))));
  const last = step ? width.dividedBy(step).round(0, 'down').times(step).plus(min) : max;
  const all = [min, ...between.filter((each) => each.compare(min) > 0 && each.compare(last) < 0), last];
  return [...new Map(all.map((each) => [each.toString(), each])).values()];
}

function effectOf(folder: Folder, calculation: Calculation, formula: Formula, slot: FormControl): InputEffect {
  const [name, now] = [formula.name ?? '', calculation.evaluationOf(formula).result];
  const values = valuesOf(slot);
  const current = wordsOf(slot, slot.value);
  const tried = values[0] instanceof Num ? [values[0], values.at(-1) as Value] : values;
  const others = tried
    .filter((value) => wordsOf(slot, value) !== current)
    .map((value) => {
      const result = resultIn(folder, formula, slot.put(calculation.situation, value));
      const change = result instanceof Num && now instanceof Num ? result.minus(now) : undefined;
      const amount = change && wordsFor(folder, name, change.abs());
      return {
        value: wordsOf(slot, value),
        result: result === undefined ? NOT_OFFERED : wordsFor(folder, name, result),
        difference: !change ? '' : change.isZero() ? 'the same' : `${amount} ${change.sign() > 0 ? 'more' : 'less'}`,
      };
    });
  return { label: labelOf(slot), current, others };
}

function listOf(
  folder: Folder,
  calculation: Calculation,
  formula: Formula,
  all: readonly FormControl[],
  wanted: ListAxes,
): PriceList {
  const name = formula.name ?? '';
  const output = folder.calculator.settings?.outputs.get(name);
  const slots = all.filter(({ input }) => input?.type !== 'multi-choice');
  const isNumber = ({ input }: FormControl): boolean => input?.type === 'number';
  const down =
    slots.find(({ key }) => key === wanted.down) ??
    slots.find((slot) => isNumber(slot) && output?.risesWith?.includes(slot.name)) ??
    slots.find(isNumber) ??
    slots[0];
  // Two lines of one order list, or two cells of one subtable, would each undo the other.
  const apart = slots.filter((slot) => down && slot !== down && (isWhole(slot) || isWhole(down)));
  const across =
    wanted.across === undefined
      ? apart.find(({ input }) => input?.type === 'choice')
      : apart.find(({ key }) => key === wanted.across);
  const axes = slots.map((slot) => ({ key: slot.key, label: labelOf(slot) }));
  if (!down) return { axes, rows: [], csv: '' };

  const columns = across ? valuesOf(across) : [null];
  const header = [
    labelOf(down),
    ...(across
      ? columns.map((value) => `${labelOf(across)}: ${wordsOf(across, value)}`)
      : [output?.label ?? inWords(name)]),
  ];
  const lines = valuesOf(down).map((value) => {
    const situation = down.put(calculation.situation, value);
    return {
      value,
      results: columns.map((other) => resultIn(folder, formula, across?.put(situation, other) ?? situation)),
    };
  });
  const table = (entered: (value: Value) => string, shown: (result: Result) => string): string[][] => [
    header,
    ...lines.map(({ value, results }) => [
      entered(value),
      ...results.map((each) => (each === undefined ? NOT_OFFERED : shown(each))),
    ]),
  ];
  const plain = table((value) => (value instanceof Num ? value.toString() : wordsOf(down, value)), resultText);
  return {
    axes,
    down: down.key,
    across: across?.key,
    rows: table(
      (value) => wordsOf(down, value),
      (result) => wordsFor(folder, name, result),
    ),
    csv: `\ufeff${plain.map((cells) => `${cells.map((cell) => writtenCell(cell, ',')).join(',')}\r\n`).join('')}`,
  };
}

const isWhole = ({ key, name }: FormControl): boolean => key === keyOf(name);
