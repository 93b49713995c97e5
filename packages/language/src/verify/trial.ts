import { Calculation } from '../calculator/calculation.js';
import type { Calculator } from '../calculator/calculator.js';
import type { Tracer } from '../evaluate/run.js';
import type { Formula } from '../formula/formula.js';
import type { Output } from '../settings/settings.js';
import type { Expression } from '../syntax/tree.js';
import type { DateValue } from '../values/date.js';
import { Num } from '../values/number.js';
import { isArray, isError, type Result } from '../values/value.js';
import { isMiss } from './builtins.js';
import type { Effort } from './question.js';
import { dropFrom, drops, risesOf, tightened, type Drop, type Rise } from './rises.js';
import { lengthOf, type Witness } from './simplify.js';
import { isFilledIn, type Dependencies, type Space } from './space.js';
import type { Ratio } from './terms/ratio.js';
import type { Point } from './terms/term.js';
import { Course, mainSpan, Misses, spanKey, Turns, type FormulaSpan } from './tracers.js';
import { asTexts, contrasted, inputsInWords, opening, valueInWords, type EnteredInput } from './wording.js';

export type Code = 'can-fail' | 'dead-branch' | 'out-of-bounds' | 'price-drop';
export type Bound = 'min' | 'max';

export interface Description {
  readonly span: FormulaSpan;
  readonly message: string;
  readonly inputs?: Record<string, string>;
  readonly higher?: Record<string, string>;
}

/** A fault that the real evaluator has shown. */
export interface Counterexample extends Witness {
  readonly code: Code;
  readonly formula: string;
  /** Evaluates it once more, and puts it in words. */
  readonly describe: (point: Point) => Description;
}

/** What the trials of one calculator share. */
export interface Evidence {
  readonly calculator: Calculator;
  readonly space: Space;
  readonly now: DateValue;
  /** The simplest example of each fault so far. */
  readonly counterexamples: Map<string, Counterexample>;
  /** The branches, and the choices between them, that no evaluation has come to yet. */
  readonly untaken: Set<Expression>;
}

/** Holds one formula to its promises, at the points that it is given. */
export class Trial {
  readonly effort: Effort = { points: 0, regions: 0 };
  readonly reach: Dependencies;
  readonly rises: readonly Rise[];
  readonly bounds: Pick<Output, Bound>;
  isRefuted = false;
  /** Every combination of its inputs has been tried, and that settles it. */
  isExhausted = false;
  /** Every result so far was a number. */
  isAlwaysPriced = true;
  private last: { point: Point; result: Result } | undefined;
  private readonly tracer: Tracer;

  constructor(
    readonly evidence: Evidence,
    readonly name: string,
  ) {
    const { calculator, space, untaken } = evidence;
    const output = calculator.settings?.outputs.get(name);
    this.reach = space.reachOf(calculator, name);
    this.bounds = this.checks('out-of-bounds') ? { min: output?.min, max: output?.max } : {};
    const raised = this.checks('price-drop') ? (output?.risesWith ?? []) : [];
    this.rises = this.reach.dimensions.filter(({ input }) => raised.includes(input.name)).flatMap(risesOf);
    this.tracer = { enter: (node) => void untaken.delete(node), leave: () => undefined };
  }

  checks(code: Code): boolean {
    return this.evidence.calculator.settings?.severities.get(code) !== 'off';
  }

  /** Holds a point to every promise. `others` gives values to raise an input to, besides the next. */
  examine(point: Point, others: (rise: Rise) => Ratio[] = () => []): void {
    if (!(this.resultAt(point) instanceof Num)) this.isAlwaysPriced = false;
    this.fails(point, false);
    for (const bound of ['min', 'max'] as const) this.breaks(bound, point);
    for (const rise of this.rises)
      if (!this.evidence.counterexamples.has(this.dropKey(rise))) this.falls(rise, point, others(rise));
  }

  courseAt(point: Point): string {
    const course = new Course(this.evidence.calculator);
    this.evaluate(point, course);
    return course.toString();
  }

  resultAt(point: Point): Result {
    if (this.last?.point !== point) {
      const tracer = this.evidence.untaken.size > 0 ? this.tracer : undefined;
      this.last = { point, result: this.evaluate(point, tracer) };
    }
    return this.last.result;
  }

  fails(point: Point, improve = true): boolean {
    const span = this.checks('can-fail') ? this.failureAt(point) : undefined;
    if (!span) return false;
    const key = spanKey(span);
    const shows = (other: Point): boolean => spanKey(this.failureAt(other) ?? NOWHERE) === key;
    return this.note('can-fail', key, point, shows, improve, (at) => {
      const result = this.evaluate(at);
      const [start, isLookup] = [
        this.opening(at),
        !isError(result) || result.origin?.start !== span.start || result.origin.end !== span.end,
      ];
      if (!isError(result)) return { span, message: `${start} is blank, as this lookup finds nothing.` };
      const cause = isLookup && result.origin && this.evidence.calculator.formula(result.origin.formula ?? '');
      return {
        span,
        message: `${start} fails (${result.code})${cause ? ', as this lookup finds nothing' : ''}. ${result.message}`,
      };
    });
  }

  breaks(bound: Bound, point: Point): boolean {
    const limit = this.bounds[bound];
    const isPast = (result: Result): boolean =>
      isArray(result)
        ? result.some(isPast)
        : result instanceof Num && result.compare(limit as Num) === (bound === 'min' ? -1 : 1);
    const shows = (at: Point): boolean => isPast(this.resultAt(at));
    if (!limit || !shows(point)) return false;
    return this.note('out-of-bounds', `${this.name} ${bound}`, point, shows, true, (at) => {
      const { calculator } = this.evidence;
      const [value, promised] = contrasted(calculator, this.name, [this.evaluate(at), limit]);
      const side = bound === 'min' ? 'below its minimum' : 'above its maximum';
      return {
        span: mainSpan(calculator, this.name),
        message: `${this.opening(at)} is ${value}, ${side} of ${promised}.`,
      };
    });
  }

  falls(rise: Rise, point: Point, others: readonly Ratio[]): boolean {
    const price = (at: Point): Num | undefined => {
      const result = at === point ? this.resultAt(at) : this.evaluate(at);
      return result instanceof Num && isFilledIn(at, this.reach.dimensions) ? result : undefined;
    };
    const found = dropFrom(rise, point, price, others);
    if (!found) return false;
    const { index } = rise.variable;
    const [low, high] = tightened(rise, point, found, price);
    const pairAt = (at: Point): Drop => [at[index] as Ratio, (at[index] as Ratio).plus(high.minus(low))];
    const shows = (at: Point): boolean => drops(rise, at, pairAt(at), price);
    return this.note('price-drop', this.dropKey(rise), point.with(index, low), shows, true, (at) =>
      this.describeDrop(rise, at, at.with(index, pairAt(at)[1])),
    );
  }

  private dropKey({ dimension }: Rise): string {
    return `${this.name} with ${dimension.input.name}`;
  }

  private describeDrop({ dimension }: Rise, lower: Point, higher: Point): Description {
    const { calculator } = this.evidence;
    const [first, second] = [new Turns(calculator), new Turns(calculator)];
    const [before, after] = contrasted(calculator, this.name, [
      this.evaluate(lower, first),
      this.evaluate(higher, second),
    ]);
    const [was, is] = [lower, higher].map((at): EnteredInput => [dimension.input, dimension.entered(at)]) as [
      EnteredInput,
      EnteredInput,
    ];
    const others = this.enteredAt(lower).filter(([input]) => input !== dimension.input);
    const rest = others.length > 0 ? ` (with ${inputsInWords(others)})` : '';
    return {
      span: second.partingFrom(first) ?? mainSpan(calculator, this.name),
      message: `${opening(calculator, this.name, [is])} is ${after}, less than ${before} for ${valueInWords(was)}${rest}.`,
      higher: asTexts(this.enteredAt(higher)),
    };
  }

  private failureAt(point: Point): FormulaSpan | undefined {
    const { calculator } = this.evidence;
    const result = this.resultAt(point);
    if (!isError(result) && !isMiss(result, (calculator.formula(this.name) as Formula).dialect)) return undefined;
    const misses = new Misses(calculator);
    const lookup = misses.behind(this.name, this.evaluate(point, misses));
    if (lookup || !isError(result)) return lookup;
    const { formula = '', start = 0, end = 0 } = result.origin ?? {};
    return calculator.formula(formula) ? { formula, start, end } : mainSpan(calculator, this.name);
  }

  private note(
    code: Code,
    key: string,
    point: Point,
    holds: Witness['shows'],
    improve: boolean,
    tell: Counterexample['describe'],
  ): boolean {
    const { dimensions, variables } = this.reach;
    if (!isFilledIn(point, dimensions)) return false;
    this.isRefuted = true;
    const known = this.evidence.counterexamples.get(key);
    if (known && !improve) return true;
    const counterexample: Counterexample = {
      code,
      formula: this.name,
      point,
      variables,
      shows: (at) => isFilledIn(at, dimensions) && holds(at),
      describe: (at) => ({ ...tell(at), inputs: asTexts(this.enteredAt(at)) }),
    };
    // A fault belongs to the first formula that has it, and not to those that use that one.
    const isNearer = known && known.formula !== this.name && !this.reach.formulas.has(known.formula);
    if (!known || isNearer || (known.formula === this.name && lengthOf(counterexample) < lengthOf(known)))
      this.evidence.counterexamples.set(key, counterexample);
    return true;
  }

  private evaluate(point: Point, tracer?: Tracer): Result {
    const { calculator, space, now } = this.evidence;
    this.effort.points++;
    const inputs = space.enteredAt(point, this.reach.dimensions);
    return new Calculation(calculator, { inputs, now }, tracer).resultOf(this.name) ?? null;
  }

  private enteredAt(point: Point): EnteredInput[] {
    return this.reach.dimensions.map(({ input, entered }) => [input, entered(point)]);
  }

  private opening(point: Point): string {
    return opening(this.evidence.calculator, this.name, this.enteredAt(point));
  }
}

const NOWHERE: FormulaSpan = { formula: '', start: -1, end: -1 };
