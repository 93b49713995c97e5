import { MINUS_ONE, ZERO } from '../terms/basics.js';
import { curveRange, slopeRange, type Curve } from '../terms/curves.js';
import * as interval from '../terms/interval.js';
import type { Interval } from '../terms/interval.js';
import { blurOf, blurred, ratioBelow } from '../terms/precision.js';
import { Ratio } from '../terms/ratio.js';
import type { Term, Test, Variable } from '../terms/term.js';
import { exactlyBelow, gapOf } from '../terms/tests.js';
import * as forms from './polynomial.js';
import type { Polynomial } from './polynomial.js';

/** Thrown when what is known of a region contradicts itself, so that it holds no point. */
export class Empty {
  readonly empty = true;
}
export const EMPTY = new Empty();

/** A variable, or a part of a term that is no polynomial and so stands as a whole. */
export interface Unknown {
  range: Interval;
  /** It is `origin` plus a whole number of these. */
  readonly step?: Ratio;
  readonly origin?: Ratio;
  readonly variable?: Variable;
  /** What it is worked out from. */
  readonly inner?: readonly Polynomial[];
  /** The open test that would settle it. */
  readonly test?: Test;
  /** It is one over `inner`, that rounded down, or that itself. */
  readonly role?: 'inverse' | 'floor' | 'whole';
  /** What ties it to `inner`. */
  readonly ties?: readonly Constraint[];
}

/** A form that lies in a range. An absent end is open. */
export interface Constraint extends Partial<Interval> {
  readonly form: Polynomial;
}

export interface Reading {
  readonly form: Polynomial;
  readonly range: Interval;
}

/** What all the regions of one search share. */
export interface Setting {
  /** The number of each unknown, by what it stands for. */
  readonly numbers: Map<string, number>;
  /** Tests that hold nowhere. */
  readonly impossible: ReadonlySet<string>;
  /** Holds the variables that have no step to multiples of this. */
  readonly grid: Ratio | undefined;
  /** Throws once the time is up. */
  readonly checkTime: () => void;
}

const MOST_SUMMANDS = 64;
const HIGHEST_DEGREE = 6;

export function numberOf({ numbers }: Setting, key: string): number {
  return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
}

/** The terms as they are within one region: settled choices are taken, and what is left is multiplied out. */
export class View {
  readonly unknowns = new Map<number, Unknown>();
  private readonly readings = new Map<string, Reading>();
  private readonly curves = new Map<string, Term>();
  private readonly truths = new Map<string, boolean | undefined>();

  constructor(
    readonly setting: Setting,
    /** By the key of a normalised form, which for one unknown is its number. */
    readonly bounds: Map<string, Interval>,
    readonly assumed: Map<string, boolean>,
  ) {}

  readonly rangeOf = (unknowns: readonly number[]): Interval => {
    const range = forms.productRange(unknowns, (number) => (this.unknowns.get(number) as Unknown).range);
    const bound = unknowns.length > 1 && this.bounds.get(unknowns.join());
    return bound ? within(range, bound) : range;
  };

  /** Undefined when it may hold in one part of the region and not in another. */
  truthOf(test: Test): boolean | undefined {
    if (this.setting.impossible.has(test.id)) return false;
    const assumed = this.assumed.get(test.id);
    if (assumed !== undefined) return assumed;
    if (!this.truths.has(test.id)) this.truths.set(test.id, this.decide(test));
    return this.truths.get(test.id);
  }

  /** The same, from its parts alone. */
  decide(test: Test): boolean | undefined {
    if (test.op === 'not') {
      const inner = this.truthOf(test.inner);
      return inner === undefined ? undefined : !inner;
    }
    if (test.op === 'below') {
      const { low, high } = this.difference(test.left, test.right).range;
      return high.sign() < 0 ? true : low.sign() >= 0 ? false : undefined;
    }
    let truth: boolean | undefined = true;
    for (const part of test.parts) {
      const each = this.truthOf(part);
      if (each === false) return false;
      truth &&= each;
    }
    return truth;
  }

  difference(left: Term, right: Term): Reading {
    const [a, b] = [this.read(left), this.read(right)];
    const form = forms.plus(a.form, b.form, MINUS_ONE);
    const range = within(interval.sum(a.range, interval.scaled(b.range, MINUS_ONE)), this.rangeOfForm(form));
    const isOpen = range.low.sign() < 0 && range.high.sign() >= 0;
    return { form, range: isOpen ? within(range, forms.closeRange(form, this.rangeOf)) : range };
  }

  read(term: Term): Reading {
    let reading = this.readings.get(term.id);
    if (reading) return reading;
    const { form, range } = this.work(term);
    const narrow =
      term.op === 'constant' ? range : interval.shortened(within(within(range, term.range), this.rangeOfForm(form)));
    if (this.readings.size % 128 === 127) this.setting.checkTime();
    reading = { form, range: narrow };
    this.readings.set(term.id, reading);
    return reading;
  }

  private rangeOfForm(form: Polynomial): Interval {
    const range = forms.roughRange(form, this.rangeOf);
    if (form.size < (form.has('') ? 3 : 2)) return range;
    const { key, factor, offset } = forms.normalised(form);
    const bound = this.bounds.get(key);
    return bound ? within(range, interval.sum(interval.scaled(bound, factor), interval.exactly(offset))) : range;
  }

  private work(term: Term): Reading {
    const [first = ZERO, second = ZERO] = term.args;
    switch (term.op) {
      case 'constant':
        return { form: forms.fixed(term.range.low), range: term.range };
      case 'variable':
        return this.variable(term.variable);
      case 'affine': {
        const { form, range } = this.read(first);
        return {
          form: forms.plus(forms.fixed(term.offset), form, term.factor),
          range: interval.sum(interval.scaled(range, term.factor), interval.exactly(term.offset)),
        };
      }
      case 'add': {
        const [a, b] = [this.read(first), this.read(second)];
        return { form: forms.plus(a.form, b.form), range: interval.sum(a.range, b.range) };
      }
      case 'multiply':
        return this.product(term, this.read(first), this.read(second));
      case 'divide':
        return this.product(term, this.read(first), this.inverse(second));
      case 'floor':
        return this.floor(first);
      case 'choice':
      case 'max':
        return this.choice(term, term.test);
      case 'seen': {
        const { form, range } = this.read(first);
        const blur = this.unknown(term.id, { range: interval.around(blurOf(first, range)) });
        return { form: forms.plus(form, blur.form), range: blurred(first, range) };
      }
      case 'curve':
        return this.curve(term, term.curve);
      default:
        return this.unknown(term.id, { range: term.range, step: term.grain?.sign() ? term.grain : undefined });
    }
  }

  /** A curve at a fixed distance from where it was read before is that value, plus the distance times a slope. */
  private curve(term: Term, curve: Curve): Reading {
    const args = term.args.map((argument) => this.read(argument));
    const ranges = args.map(({ range }) => range);
    const range = within(curveRange(curve, term.args, ranges), term.range);
    const [[first, ...others], inner] = [ranges as [Interval, ...Interval[]], args.map(({ form }) => form)];
    const isSimple = term.args.every(({ error }) => error === 0) && others.every(interval.isPoint);
    const key = `${curve.name} ${others.map(({ low }) => low.toString()).join()}`;
    const earlier = isSimple ? this.curves.get(key) : undefined;
    if (isSimple && !earlier) this.curves.set(key, term);
    const near = earlier && this.read(earlier.args[0] as Term);
    const distance = near && forms.plus(inner[0] as Polynomial, near.form, MINUS_ONE);
    const rest = others.map(({ low }) => low);
    const slopes = distance && forms.isFixed(distance) && slopeRange(curve, interval.hull(first, near.range), rest);
    if (!earlier || !slopes)
      return this.unknown(term.id, { range, inner, step: curve.isWhole ? Ratio.ONE : undefined });
    const before = this.read(earlier);
    const slope = this.unknown(`slope ${earlier.id} ${term.id}`, { range: slopes, inner });
    const blur = interval.around(blurOf(term, interval.hull(range, before.range)).plus(Ratio.tenTo(-100)));
    const rounding = this.unknown(`blur ${earlier.id} ${term.id}`, { range: interval.sum(blur, blur) });
    return { form: forms.plus(forms.plus(before.form, rounding.form), slope.form, forms.constantOf(distance)), range };
  }

  private variable(variable: Variable): Reading {
    const { range, step = this.setting.grid, index } = variable;
    return this.unknown(`v${index}`, { range, step, origin: variable.step && range.low, variable });
  }

  /** A sum of products stands as a whole in a further product. Multiplied out, it would hide that it is a common factor. */
  private factor(reading: Reading, other: Reading): Reading {
    const { form, range } = reading;
    if (form.size < 2 || forms.degreeOf(form) < 2) return reading;
    const unknownsOf = (each: Polynomial): number[] => [...each.values()].flatMap(({ unknowns }) => unknowns);
    if (unknownsOf(other.form).some((unknown) => unknownsOf(form).includes(unknown))) return reading;
    const key = `whole ${forms.keyOf(form)}`;
    const rest = forms.plus(form, forms.single(numberOf(this.setting, key)), MINUS_ONE);
    return this.unknown(key, {
      range,
      inner: [form],
      role: 'whole',
      ties: [{ form: rest, low: Ratio.ZERO, high: Ratio.ZERO }],
    });
  }

  private product(term: Term, first: Reading, second: Reading): Reading {
    const range = first === second ? interval.square(first.range) : interval.product(first.range, second.range);
    const isScaling = forms.isFixed(first.form) || forms.isFixed(second.form);
    const [a, b] = isScaling ? [first, second] : [this.factor(first, second), this.factor(second, first)];
    const isSimple =
      a.form.size * b.form.size <= MOST_SUMMANDS && forms.degreeOf(a.form) + forms.degreeOf(b.form) <= HIGHEST_DEGREE;
    if (isSimple || isScaling) return { form: forms.times(a.form, b.form), range };
    return this.unknown(term.id, { range, inner: [a.form, b.form] });
  }

  private inverse(divisor: Term): Reading {
    const { form, range } = this.read(divisor);
    const sides = interval.holdsZero(range) ? [exactlyBelow(divisor, ZERO), exactlyBelow(ZERO, divisor)] : [];
    return this.unknown(`/${forms.keyOf(form)}`, {
      range: interval.inverse(range, ratioBelow(divisor.least).max(divisor.grain ?? Ratio.ZERO)),
      test: sides.find((side) => this.truthOf(side) === undefined),
      inner: [form],
      role: interval.holdsZero(range) ? undefined : 'inverse',
    });
  }

  private floor(value: Term): Reading {
    const { form, range } = this.read(value);
    const key = `floor ${forms.keyOf(form)}`;
    const rest = forms.plus(form, forms.single(numberOf(this.setting, key)), MINUS_ONE);
    const ties = [{ form: rest, low: Ratio.ZERO, high: Ratio.ONE.minus(gapOf(value, WHOLE).min(Ratio.ONE)) }];
    return this.unknown(key, { range: interval.floored(range), step: Ratio.ONE, inner: [form], role: 'floor', ties });
  }

  private choice(term: Term, test: Test): Reading {
    const [yes, no] = term.args as [Term, Term];
    const truth = this.truthOf(test);
    if (truth !== undefined) return this.read(truth ? yes : no);
    const [a, b] = [this.read(yes), this.read(no)];
    const range = within((term.op === 'max' ? interval.larger : interval.hull)(a.range, b.range), term.range);
    const self = forms.single(numberOf(this.setting, term.id));
    const ties = (term.op === 'max' ? [a, b] : []).map(({ form }) => ({
      form: forms.plus(self, form, MINUS_ONE),
      low: Ratio.ZERO,
    }));
    return this.unknown(term.id, { range, test, ties, inner: [a.form, b.form] });
  }

  private unknown(key: string, unknown: Unknown): Reading {
    const number = numberOf(this.setting, key);
    const bound = this.unknowns.get(number)?.range ?? this.bounds.get(String(number));
    let range = bound ? within(unknown.range, bound) : unknown.range;
    if (unknown.step) range = within(interval.onSteps(range, unknown.origin ?? Ratio.ZERO, unknown.step), range);
    this.unknowns.set(number, { ...unknown, range });
    // One that only its bounds have fixed stays, as its ties say something about the rest.
    const isSettled = interval.isPoint(unknown.variable ? range : unknown.range);
    return { form: isSettled ? forms.fixed(range.low) : forms.single(number), range };
  }
}

/** Stands for any whole number. */
const WHOLE: Term = { ...ZERO, id: 'whole', op: 'floor', grain: Ratio.ONE };

export function within(a: Interval, b: Interval): Interval {
  const shared = interval.overlap(a, b);
  if (interval.isEmpty(shared)) throw EMPTY;
  return shared;
}
