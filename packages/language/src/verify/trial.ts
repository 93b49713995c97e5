import type { Output } from '../settings/settings.js';
import { describe } from '../values/display.js';
import { Num } from '../values/number.js';
import { isArray, isError, type Result } from '../values/value.js';
import type { Evidence } from './evidence.js';
import {
  disproportionAt,
  dropOf,
  failureAt,
  optionsOf,
  pairKey,
  pastBoundAt,
  type Code,
  type Fault,
} from './faults.js';
import { isTyped } from './inputs/dimension.js';
import type { Bound } from './promises.js';
import { dropFrom, risesOf, type Rise } from './rises.js';
import { Subject, type Shared } from './subject.js';
import type { Ratio } from './terms/ratio.js';
import type { Point } from './terms/term.js';
import { enteredAt, inputsInWords } from './wording.js';

export interface SearchContext extends Shared {
  readonly findings: Evidence;
  readonly trials: ReadonlyMap<string, Trial>;
}

/** Holds one formula to its promises, at the points that it is given. */
export class Trial extends Subject {
  readonly bounds: Pick<Output, Bound>;
  /** The inputs that must not lower it, and those that must not multiply it. */
  readonly rises: readonly Rise[];
  readonly switches: readonly Rise[];
  /** The faults that it has shown: `can-fail`, a bound, or the key of a pair. */
  readonly shown = new Set<string>();
  /** Why a promise cannot be judged for some inputs. */
  whyUnjudged: string | undefined;
  /** The samples, the ends of the ranges and the seeded points have been tried. */
  isTried = false;
  /** Every combination of its inputs has been tried, and that settles it. */
  isExhausted = false;
  /** Every point so far had a price. */
  isAlwaysPriced = true;

  constructor(
    private readonly context: SearchContext,
    name: string,
  ) {
    super(context, name);
    const { settings } = context.calculator;
    const output = settings?.outputs.get(name);
    const among = (names: readonly (string | undefined)[] | undefined): Rise['dimension'][] =>
      this.reach.dimensions.filter(({ input }) => names?.includes(input.name));
    const raised = among(this.checks('price-drop') ? output?.risesWith : []);
    this.bounds = this.checks('out-of-bounds') ? { min: output?.min, max: output?.max } : {};
    this.rises = raised.flatMap(risesOf);
    this.switches = among(this.checks('out-of-proportion') ? output?.inProportion : []).flatMap((dimension) =>
      dimension.variables.filter(({ isAmount }) => !isAmount).map((variable) => ({ dimension, variable })),
    );
    const text = raised.find(({ input }) => isTyped(input));
    if (text) this.whyUnjudged = `"risesWith" lists ${text.input.name}, and a text cannot be raised`;
  }

  get isRefuted(): boolean {
    return this.shown.size > 0;
  }

  /** A bound holds for each number of an array. Any other promise needs one number. */
  get comparesResults(): boolean {
    return this.rises.length + this.switches.length > 0;
  }

  get hasPromises(): boolean {
    return this.comparesResults || (this.bounds.min ?? this.bounds.max) !== undefined;
  }

  checks(code: Code): boolean {
    return this.calculator.settings?.severities.get(code) !== 'off';
  }

  /** Holds a point to every promise. `others` gives values to raise an input to, besides the next. */
  examine(point: Point, others: (rise: Rise) => Ratio[] = () => []): void {
    if (!this.priceAt(point)) this.isAlwaysPriced = false;
    const isNew = (code: Code, { dimension }: Rise): boolean => !this.shown.has(pairKey(code, this, dimension));
    if (!this.fails(point)) this.isNoNumber(point);
    for (const bound of ['min', 'max'] as const) this.breaks(bound, point);
    for (const rise of this.rises) if (isNew('price-drop', rise)) this.falls(rise, point, others(rise));
    for (const each of this.switches) if (isNew('out-of-proportion', each)) this.isMultiplied(each, point);
  }

  fails(point: Point): boolean {
    const fault = this.checks('can-fail') ? failureAt(this, point) : undefined;
    const source = fault && fault.span.formula !== this.name ? this.context.trials.get(fault.span.formula) : undefined;
    if (source && !this.context.findings.has(fault?.key ?? '')) source.fails(point);
    return this.note(fault, 'can-fail');
  }

  isNoNumber(point: Point): boolean {
    const { result, isPromised } = this.at(point) ?? {};
    const stray = (value: Result): Result | undefined => {
      if (isArray(value) && !this.comparesResults) return value.map(stray).find((each) => each !== undefined);
      return value instanceof Num || isError(value) ? undefined : value;
    };
    const value = isPromised && this.hasPromises ? stray(result ?? null) : undefined;
    if (value === undefined || isError(value)) return false;
    const entered = enteredAt(point, this.reach.dimensions);
    const example =
      entered.length > 0 && entered.length <= 3 ? `with ${inputsInWords(entered)} it gives` : 'it can give';
    this.whyUnjudged ??= `${example} ${describe(value)}, and its promises are about numbers`;
    return true;
  }

  breaks(bound: Bound, point: Point): boolean {
    const limit = this.bounds[bound];
    return this.note(limit && pastBoundAt(this, point, bound, limit), bound);
  }

  falls(rise: Rise, point: Point, others: readonly Ratio[]): boolean {
    const found = dropFrom(rise, point, this.priceAt, others);
    return this.note(found && dropOf(this, rise, point, found));
  }

  isMultiplied(each: Rise, point: Point): boolean {
    return optionsOf(each.variable).some((other) => this.note(disproportionAt(this, each, point, other)));
  }

  private note(fault: Fault | undefined, kind?: string): boolean {
    if (!fault) return false;
    this.context.findings.note(fault);
    this.shown.add(kind ?? fault.key);
    return true;
  }
}
