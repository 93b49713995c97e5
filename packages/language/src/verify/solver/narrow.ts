/** Shrinks a region to the part in which its requirements can hold. Throws `EMPTY` when there is none. */
import { MINUS_ONE } from '../terms/basics.js';
import * as interval from '../terms/interval.js';
import type { Interval } from '../terms/interval.js';
import { Ratio } from '../terms/ratio.js';
import type { Test } from '../terms/term.js';
import { not } from '../terms/tests.js';
import * as forms from './polynomial.js';
import type { Polynomial, Summand } from './polynomial.js';
import { EMPTY, View, within, type Constraint, type Setting, type Unknown } from './view.js';

export interface Region {
  readonly required: readonly Test[];
  readonly bounds: ReadonlyMap<string, Interval>;
}

/** A requirement that the region does not meet everywhere: a comparison with its form, or several ways to meet it. */
export interface Demand {
  readonly test: Test;
  readonly form?: Polynomial;
  readonly ways?: readonly Test[];
}

export interface Limit {
  readonly shape: Polynomial;
  readonly range: Interval;
}

export interface Narrowed {
  /** With what was found to follow from them. */
  readonly required: readonly Test[];
  readonly view: View;
  readonly demands: readonly Demand[];
  readonly limits: readonly Limit[];
}

const MOST_ROUNDS = 8;
const MOST_SWEEPS = 6;
const MOST_PUSHES = 100;
/** How many divisions are multiplied out of one row. */
const MOST_CLEARED = 2;
const MOST_UNROUNDED = 8;

export function narrow(region: Region, setting: Setting): Narrowed {
  const [bounds, assumed] = [new Map(region.bounds), new Map<string, boolean>()];
  const required = [...region.required];
  for (let round = 1; ; round++) {
    const view = new View(setting, bounds, assumed);
    const before = assumed.size;
    const { demands, rows } = demandsOf(required, view);
    const limits = limitsOf(rows, view);
    let shrank = false;
    for (let sweep = 0; sweep < MOST_SWEEPS && limits.map((limit) => spread(limit, view)).includes(true); sweep++)
      shrank = true;
    if (round === MOST_ROUNDS || !(shrank || assumed.size > before)) return { required, view, demands, limits };
  }
}

/** Where only one way is left to meet a requirement, that way is added to `required`. */
function demandsOf(required: Test[], view: View): { demands: Demand[]; rows: Constraint[] } {
  const [demands, rows, done] = [[] as Demand[], [] as Constraint[], new Set<string>()];
  const alternatives: (Test & { op: 'all' })[] = [];
  const comparisons: [Test & { op: 'below' }, boolean][] = [];
  const require = (test: Test, truth: boolean): void => {
    if (truth && view.setting.impossible.has(test.id)) throw EMPTY;
    if (test.op === 'not') return require(test.inner, !truth);
    if (view.assumed.get(test.id) === !truth) throw EMPTY;
    if (done.has(test.id)) return;
    done.add(test.id);
    view.assumed.set(test.id, truth);
    if (test.op === 'below') comparisons.push([test, truth]);
    else if (truth) for (const part of test.parts) require(part, true);
    else alternatives.push(test);
  };

  for (const test of required) require(test, true);
  for (const test of alternatives) {
    if (test.parts.some((part) => view.truthOf(part) === false)) continue;
    const ways = test.parts.filter((part) => view.truthOf(part) === undefined).map(not);
    if (ways.length === 0) throw EMPTY;
    if (ways.length > 1) demands.push({ test: not(test), ways });
    else {
      required.push(...ways);
      require(ways[0] as Test, true);
    }
  }
  for (const [test, truth] of comparisons) {
    const { form, range } = view.difference(test.left, test.right);
    if (truth ? range.low.sign() >= 0 : range.high.sign() < 0) throw EMPTY;
    rows.push(truth ? { form, high: test.gap.negated() } : { form, low: Ratio.ZERO });
    demands.push({ test: truth ? test : not(test), form });
  }
  return { demands, rows };
}

/** The same row without a division by something of a known sign: `a / b ≥ 2` as `a - 2b ≥ 0`. */
function cleared({ form, low, high }: Constraint, view: View): Constraint[] {
  const numbers = [...form.values()].flatMap(({ unknowns }) => unknowns);
  const number = numbers.find((each) => view.unknowns.get(each)?.role === 'inverse');
  const powers = number === undefined || form.size > 16 ? [] : forms.byPower(form, number);
  if (number === undefined || powers.length !== 2) return [];
  const { inner: [divisor] = [], range } = view.unknowns.get(number) as Unknown;
  const [rest, dividend] = powers as [Polynomial, Polynomial];
  return [low, high].flatMap((end, side) => {
    if (!end) return [];
    const product = forms.plus(
      dividend,
      forms.times(forms.plus(rest, forms.fixed(end), MINUS_ONE), divisor as Polynomial),
    );
    return [
      range.low.sign() > 0 === (side === 0) ? { form: product, low: Ratio.ZERO } : { form: product, high: Ratio.ZERO },
    ];
  });
}

/** The same row, a little wider, with a rounded product in the place of its rounding. Only so can the products meet. */
function unrounded({ form, low, high }: Constraint, view: View): Constraint[] {
  if (form.size > MOST_UNROUNDED || forms.degreeOf(form) < 2) return [];
  for (const [key, { unknowns, coefficient }] of form) {
    const { role, inner: [amount] = [] } = view.unknowns.get(Number(key)) ?? {};
    if (unknowns.length !== 1 || role !== 'floor' || !amount || forms.degreeOf(amount) < 2) continue;
    const swapped = forms.plus(form, forms.plus(amount, forms.single(Number(key)), MINUS_ONE), coefficient);
    const [less, more] = [coefficient.min(Ratio.ZERO), coefficient.max(Ratio.ZERO)];
    return forms.degreeOf(swapped) < 2 ? [] : [{ form: swapped, low: low?.plus(less), high: high?.plus(more) }];
  }
  return [];
}

/** The rows, with the ties of every unknown in them, as one range for each shape. */
function limitsOf(given: readonly Constraint[], view: View): Limit[] {
  const [rows, met, limits] = [[...given], new Set<number>(), new Map<string, Limit>()];
  const include = (row: Constraint, times: number): void => {
    const { key, shape, factor, offset } = forms.normalised(row.form);
    const { low, high } = (times < MOST_CLEARED ? forms.closeRange : forms.roughRange)(row.form, view.rangeOf);
    const allowed = within({ low, high }, { low: row.low ?? low, high: row.high ?? high });
    if (shape.size === 0) return;
    const own = interval.scaled(interval.sum(allowed, interval.exactly(offset.negated())), Ratio.ONE.over(factor));
    const steps = stepsOf([...shape.values()], view);
    const range = within(steps ? interval.onSteps(own, steps.origin, steps.step) : own, view.bounds.get(key) ?? own);
    view.bounds.set(key, range);
    limits.set(key, { shape, range });
    if (times > 0)
      for (const other of [...cleared(row, view), ...(times === MOST_CLEARED ? unrounded(row, view) : [])])
        include(other, times - 1);
  };
  const meet = (form: Polynomial): void => {
    for (const number of [...form.values()].flatMap(({ unknowns }) => unknowns)) {
      if (met.has(number)) continue;
      met.add(number);
      const { ties = [], inner = [], test } = view.unknowns.get(number) as Unknown;
      rows.push(...ties);
      if (!test) inner.forEach(meet);
    }
  };
  for (const row of rows) {
    include(row, MOST_CLEARED);
    meet(row.form);
  }
  return [...limits.values()];
}

/** The values that a sum can have, if each of its unknowns goes in steps. */
function stepsOf(summands: readonly Summand[], view: View): { origin: Ratio; step: Ratio } | undefined {
  let [origin, step] = [Ratio.ZERO, Ratio.ZERO];
  for (const { unknowns, coefficient } of summands) {
    let unit = coefficient;
    for (const number of unknowns) {
      const { step: own, origin: start = Ratio.ZERO } = view.unknowns.get(number) as Unknown;
      if (!own) return undefined;
      if (unknowns.length === 1) origin = origin.plus(start.times(coefficient));
      unit = unit.times(unknowns.length === 1 ? own : own.sharedUnit(start));
    }
    step = step.sharedUnit(unit);
  }
  return step.sign() === 0 ? undefined : { origin, step };
}

/** Bounds each summand by what the others leave it. Gives whether an unknown shrank by much. */
function spread({ shape, range }: Limit, view: View): boolean {
  const summands = [...shape.values()];
  const parts = summands.map(({ unknowns, coefficient }) => interval.scaled(view.rangeOf(unknowns), coefficient));
  const total = parts.reduce(interval.sum);
  within(total, range);
  let shrank = false;
  summands.forEach((summand, index) => {
    const [{ unknowns, coefficient }, part] = [summand, parts[index] as Interval];
    let left = within(part, {
      low: range.low.minus(total.high.minus(part.high)),
      high: range.high.minus(total.low.minus(part.low)),
    });
    if (interval.isPoint(range) && summands.length <= 6)
      left = within(inStepWith(left, summand, summands.toSpliced(index, 1), range.low, view), left);
    if (unknowns.length === 1 && left.low.equals(part.low) && left.high.equals(part.high)) return;
    const own = interval.scaled(left, Ratio.ONE.over(coefficient));
    if (unknowns.length > 1) view.bounds.set(unknowns.join(), within(interval.shortened(own), view.rangeOf(unknowns)));
    if (spreadOver(unknowns, own, view)) shrank = true;
  });
  return shrank;
}

/** Bounds each factor of a product. Stepped factors of a fixed product push each other on until they divide it. */
function spreadOver(unknowns: readonly number[], product: Interval, view: View): boolean {
  const factors = unknowns.map((number) => view.unknowns.get(number) as Unknown);
  const pushes = factors.length > 1 && interval.isPoint(product) && factors.every(({ step }) => step);
  let shrank = false;
  for (let times = pushes ? MOST_PUSHES : 1; times > 0; times--) {
    const before = factors.map(({ range }) => range.low);
    unknowns.forEach((number, at) => {
      const others = view.rangeOf(unknowns.toSpliced(at, 1));
      if (!interval.holdsZero(others) && tighten(number, interval.product(product, interval.inverse(others)), view))
        shrank = true;
    });
    if (factors.every(({ range }, at) => range.low.equals(before[at] as Ratio))) break;
  }
  return shrank;
}

/** In an equation between stepped values, a summand must fall both on its own steps and on those of the rest. */
function inStepWith(range: Interval, summand: Summand, others: Summand[], total: Ratio, view: View): Interval {
  const [own, rest] = [stepsOf([summand], view), stepsOf(others, view)];
  if (!own || !rest) return range;
  const unit = own.step.sharedUnit(rest.step);
  const distance = total.minus(rest.origin).minus(own.origin).over(unit);
  if (distance.bottom !== 1n) throw EMPTY;
  const modulus = rest.step.over(unit).top;
  const count = (distance.top * inverseModulo(own.step.over(unit).top, modulus)) % modulus;
  return interval.onSteps(range, own.origin.plus(own.step.times(Ratio.of(count))), own.step.times(Ratio.of(modulus)));
}

function inverseModulo(value: bigint, modulus: bigint): bigint {
  let [a, b, x, y] = [value % modulus, modulus, 1n, 0n];
  while (b !== 0n) [a, b, x, y] = [b, a % b, y, x - (a / b) * y];
  return x;
}

function tighten(number: number, bound: Interval, view: View): boolean {
  const unknown = view.unknowns.get(number) as Unknown;
  const { range: before, step, origin = Ratio.ZERO } = unknown;
  const range = within(step ? interval.onSteps(bound, origin, step) : interval.shortened(bound), before);
  unknown.range = range;
  view.bounds.set(String(number), range);
  const [width, widthBefore] = [interval.widthOf(range).toNumber(), interval.widthOf(before).toNumber()];
  return width < widthBefore * 0.9 || (interval.holdsZero(before) && !interval.holdsZero(range));
}
