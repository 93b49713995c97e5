/** The curve of the picked result against one number of the form. */
import { Calculation } from '../../calculator/calculation.js';
import { curveOf, type Curve, type Gap } from '../../explain/curve.js';
import type { InputRange } from '../../explain/range.js';
import { heightOf, sweep, type Sample } from '../../explain/sweep.js';
import { formulasBehind, namesRead, writtenNumbers } from '../../explain/uses.js';
import type { Formula } from '../../formula/formula.js';
import { formatted } from '../../settings/output-format.js';
import { DateValue } from '../../values/date.js';
import { display, printable, shorten } from '../../values/display.js';
import { Num } from '../../values/number.js';
import { isError, type Result } from '../../values/value.js';
import { isSameResult } from '../../verify/diff/same-result.js';
import type { Folder } from '../folder.js';
import { publishedCalculation } from '../publishing/was.js';
import { wordsFor } from './results.js';
import { asLabel, rangeOfSlot, type FormControl } from './slots.js';
import type { PreviewState } from './state.js';
import { textsOf } from './texts.js';
import type { Chart, CurvePoint, Drawing } from './view.js';

export interface Axis {
  readonly slot: FormControl;
  readonly range: InputRange;
}

const MOST_AXES = 200;
const MOST_GAPS = 300;
const ROUGH = 'The curve is approximate: there was too much to work out in the time that it gets.';

/** Until the user picks, the axis is an input that the result promises to rise with, or else the first that it reads. */
export function axesOf(
  state: PreviewState,
  slots: ReadonlyMap<string, FormControl>,
  formula: Formula,
): { axes: Axis[]; axis: Axis | undefined } {
  const { calculator } = state.folder;
  const axes = [...slots.values()].flatMap((slot): Axis[] => {
    const range = rangeOfSlot(slot, state.typed);
    return range ? [{ slot, range }] : [];
  });
  axes.length = Math.min(axes.length, MOST_AXES);
  const read = namesRead(calculator, formulasBehind(calculator, formula));
  const promised = calculator.settings?.outputs.get(formula.name ?? '')?.risesWith?.[0];
  const axis =
    axes.find(({ slot }) => slot.key === state.axis) ??
    axes.find(({ slot }) => slot.name === promised) ??
    axes.find(({ slot }) => read.has(slot.name)) ??
    axes[0];
  return { axes, axis };
}

export function chartOf(folder: Folder, formula: Formula, axes: readonly Axis[], axis: Axis | undefined): Chart {
  const { calculation, fastPath } = folder;
  const x = axis?.slot.value;
  const pointAt = (x: Num): CurvePoint =>
    pointOf(folder, formula, { x, result: calculation.evaluationOf(formula).result, ruledOut: unmetIn(calculation) });
  return {
    axes: axes.map(({ slot: { key, label } }) => ({ key, label })),
    axis: axis?.slot.key,
    current: x instanceof Num ? fastPath.unlessHeavy(() => pointAt(x)) : undefined,
  };
}

/** While each of these stays the same, so does the drawing. Moving along the axis changes none. */
export function basisOf(folder: Folder, formula: Formula, { slot, range }: Axis): unknown[] {
  const others = textsOf(folder.calculator, slot.put(folder.calculation.situation, Num.ZERO));
  const today = folder.calculation.environmentOf(formula).now?.toString().slice(0, 10);
  const inputs = JSON.stringify([slot.key, range, folder.choice.scenario, others, today]);
  return [formula, folder.calculator.conditions, folder.findings, folder.published, inputs];
}

/** `marks` are values that must not be passed over. */
export function draw(
  folder: Folder,
  formula: Formula,
  { slot, range }: Axis,
  marks: readonly number[],
  isOutOfTime: () => boolean,
): Drawing {
  const { calculator, calculation } = folder;
  const situation = { ...calculation.situation, now: calculation.environmentOf(formula).now };
  const { requires } = calculator.conditions;
  // A requirement and the result are asked for in turn, and may well use the same formulas.
  let last: { x: Num; calculation: Calculation } | undefined;
  const at = (x: Num): Calculation =>
    (last = last?.x === x ? last : { x, calculation: new Calculation(calculator, slot.put(situation, x)) }).calculation;
  const resultAt = (x: Num): Result => at(x).evaluationOf(formula).result;
  const whyRuledOut = (x: Num): string | undefined => unmetIn(at(x));
  const formulas = [...requires.map((each) => each.formula), ...formulasBehind(calculator, formula)];
  const suspects = [...marks.map(Num.of), ...writtenNumbers(calculator, formulas)];
  const curve = curveOf(sweep({ range, resultAt, whyRuledOut, suspects, isOutOfTime }));

  const old = folder.published?.calculator.formula(formula.name ?? '');
  const oldAt = (x: Num): Result => (old && publishedCalculation(folder, at(x))?.evaluationOf(old).result) ?? null;
  const differs = ({ x, result, ruledOut }: Sample): boolean =>
    ruledOut === undefined && !isOutOfTime() && oldAt(x) !== null && !isSameResult(oldAt(x), result);
  const former =
    old && (curve.points.some(differs) || isOutOfTime())
      ? curveOf(sweep({ range, resultAt: oldAt, whyRuledOut, suspects, isOutOfTime }))
      : undefined;
  const heights = [curve.extent, former?.extent].flatMap((extent) => extent ?? []);

  const points = curve.points.map((point) => ({ ...pointOf(folder, formula, point), jumps: point.jumps || undefined }));
  const drawn = curve.points.find(({ y }) => y !== undefined)?.result;
  const one = formatted(Num.ONE, calculator.settings?.outputs.get(formula.name ?? ''));
  return {
    result: formula.name ?? '',
    axis: slot.key,
    points,
    published: former?.points.map(({ x, y }) => ({ x: x.toNumber(), y: y ?? null })),
    gaps: curve.gaps.slice(0, MOST_GAPS).map((gap) => {
      return { from: gap.first.x.toNumber(), to: gap.last.x.toNumber(), fails: gap.fails, text: gapText(gap, slot) };
    }),
    extent: curve.extent && [Math.min(...heights), Math.max(...heights)],
    scale: drawn instanceof DateValue ? 'date' : typeof drawn === 'boolean' ? 'boolean' : 'number',
    prefix: /^\p{Sc}/u.exec(one ?? '')?.[0] ?? '',
    rough: curve.rough,
    note: noteOn(curve),
  };
}

/** The message of the first requirement that is not met. */
function unmetIn(calculation: Calculation): string | undefined {
  return calculation.calculator.conditions.requires.find((each) => !calculation.holds(each))?.message;
}

function pointOf(
  folder: Folder,
  formula: Formula,
  { x, result, ruledOut }: Pick<Sample, 'x' | 'result' | 'ruledOut'>,
): CurvePoint {
  const place = { x: x.toNumber(), input: x.toString(), shown: display(x) };
  if (ruledOut !== undefined) return { ...place, y: null, result: 'Ruled out' };
  const words = isError(result)
    ? `${result.code} ${printable(result.message)}`
    : wordsFor(folder, formula.name ?? '', result);
  return { ...place, y: heightOf(result) ?? null, result: shorten(words, 120) };
}

function gapText({ first, last }: Gap, { label }: FormControl): string {
  const where = first === last ? `at ${display(first.x)}` : `from ${display(first.x)} to ${display(last.x)}`;
  if (first.ruledOut !== undefined) return `Ruled out for ${label} ${where}: ${asLabel(first.ruledOut)}`;
  return `${isError(first.result) ? first.result.code : 'No number'} for ${label} ${where}`;
}

function noteOn({ extent, points, rough }: Curve): string | undefined {
  if (extent) return rough ? ROUGH : undefined;
  const open = points.filter(({ ruledOut }) => ruledOut === undefined);
  if (open.length === 0) return `Every value that was tried is ruled out: ${asLabel(points[0]?.ruledOut ?? '')}`;
  const waiting = points.map(({ result }) => (isError(result) ? result.missingInput : undefined)).find(Boolean);
  if (waiting) return `Give ${waiting} a value to see the curve.`;
  return open.every(({ result }) => isError(result))
    ? 'The formula fails at every value that was tried.'
    : 'This result is no number or date, so it has no curve.';
}
