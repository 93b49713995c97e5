/** Each kind of fault: how the real evaluator shows it at a point, and how it is put in words. */
import type { Formula } from '../formula/formula.js';
import { printable } from '../values/display.js';
import { Num } from '../values/number.js';
import { isArray, isError, type Result } from '../values/value.js';
import { isMiss } from './builtins.js';
import type { Dimension } from './inputs/dimension.js';
import { MOST_FACTOR, type Bound } from './promises.js';
import { drops, tightened, type Drop, type Rise } from './rises.js';
import type { Witness } from './simplify.js';
import type { Subject } from './subject.js';
import { Ratio } from './terms/ratio.js';
import type { Point, Variable } from './terms/term.js';
import { mainSpan, Misses, spanKey, Turns, type FormulaSpan } from './tracers.js';
import * as words from './wording.js';
import { asTexts, contrasted, enteredAt, type EnteredInput } from './wording.js';

export type Code = 'can-fail' | 'dead-branch' | 'out-of-bounds' | 'price-drop' | 'out-of-proportion' | 'float-drift';

export interface Description {
  readonly span: FormulaSpan;
  readonly message: string;
  readonly higher?: Record<string, string>;
}

export interface Fault extends Witness {
  readonly code: Code;
  /** The same for all the examples of one fault. */
  readonly key: string;
  readonly subject: Subject;
  /** The input that is raised or switched. */
  readonly dimension?: Dimension;
  /** Evaluates it once more. The message names only the inputs that are listed. */
  readonly describe: (point: Point, listed: readonly Dimension[]) => Description;
}

const resultAt = (subject: Subject, point: Point): Result => subject.at(point)?.result ?? null;

function opening({ calculator, name, reach }: Subject, point: Point, listed: readonly Dimension[]): string {
  return words.opening(calculator, name, enteredAt(point, listed), enteredAt(point, reach.dimensions));
}

/** For a fault that is marked in another formula than the one whose result shows it. */
const elsewhere = ({ name }: Subject, { formula }: FormulaSpan): string =>
  formula === name ? '' : ` It comes from ${printable(formula)}.`;

function failingSpan(subject: Subject, point: Point): FormulaSpan | undefined {
  const { calculator, name } = subject;
  const result = subject.at(point)?.result;
  if (result === undefined) return undefined;
  if (!isError(result) && !isMiss(result, (calculator.formula(name) as Formula).dialect)) return undefined;
  const misses = new Misses(calculator);
  const lookup = misses.behind(name, subject.traced(point, misses));
  if (lookup || !isError(result)) return lookup;
  const { formula = '', start = 0, end = 0 } = result.origin ?? {};
  return calculator.formula(formula) ? { formula, start, end } : mainSpan(calculator, name);
}

export function failureAt(subject: Subject, point: Point): (Fault & { readonly span: FormulaSpan }) | undefined {
  const span = failingSpan(subject, point);
  if (!span) return undefined;
  const key = spanKey(span);
  const shows = (at: Point): boolean => {
    const other = failingSpan(subject, at);
    return other !== undefined && spanKey(other) === key;
  };
  const describe: Fault['describe'] = (at, listed) => {
    const [result, start, end] = [resultAt(subject, at), opening(subject, at, listed), elsewhere(subject, span)];
    if (!isError(result)) return { span, message: `${start} is blank, as this lookup finds nothing.${end}` };
    const { origin, code, message } = result;
    const began = { formula: origin?.formula ?? '', start: origin?.start ?? 0, end: origin?.end ?? 0 };
    const isLookup = subject.calculator.formula(began.formula) && spanKey(began) !== key;
    return {
      span,
      message: `${start} fails (${code})${isLookup ? ', as this lookup finds nothing' : ''}. ${message}${end}`,
    };
  };
  return { code: 'can-fail', key, subject, span, point, variables: subject.reach.variables, shows, describe };
}

/** `tell` ends the sentence, given the limit as the output shows it. */
export function pastBoundAt(
  subject: Subject,
  point: Point,
  bound: Bound,
  limit: Num,
  tell = (shown: string): string => `${bound === 'min' ? 'below its minimum' : 'above its maximum'} of ${shown}`,
): Fault | undefined {
  const { calculator, name, reach } = subject;
  const past = (result: Result): Num | undefined => {
    if (isArray(result)) return result.map(past).find(Boolean);
    return result instanceof Num && result.compare(limit) === (bound === 'min' ? -1 : 1) ? result : undefined;
  };
  const shows = (at: Point): boolean =>
    (subject.at(at)?.isPromised ?? false) && past(resultAt(subject, at)) !== undefined;
  if (!shows(point)) return undefined;
  const describe: Fault['describe'] = (at, listed) => {
    const result = resultAt(subject, at);
    const [value, shown] = contrasted(calculator, name, [past(result) ?? result, limit]);
    const verb = isArray(result) ? 'has' : 'is';
    return {
      span: mainSpan(calculator, name),
      message: `${opening(subject, at, listed)} ${verb} ${value}, ${tell(shown)}.`,
    };
  };
  return {
    code: 'out-of-bounds',
    key: `${name} ${bound}`,
    subject,
    point,
    variables: reach.variables,
    shows,
    describe,
  };
}

/** Two points that differ in one input. It marks the condition or the lookup that turns between them. */
function describePair(
  subject: Subject,
  dimension: Dimension,
  [from, to]: readonly [Point, Point],
  listed: readonly Dimension[],
  relation: string,
): Description {
  const { calculator, name, reach } = subject;
  const [first, second] = [new Turns(calculator), new Turns(calculator)];
  const [before, after] = contrasted(calculator, name, [subject.traced(from, first), subject.traced(to, second)]);
  const [was, is] = [from, to].flatMap((at) => enteredAt(at, [dimension])) as [EnteredInput, EnteredInput];
  const others = enteredAt(
    from,
    listed.filter((each) => each !== dimension),
  );
  const rest = others.length > 0 ? ` (with ${words.inputsInWords(others)})` : '';
  const span = second.partingFrom(first) ?? mainSpan(calculator, name);
  const start = words.opening(calculator, name, [is]);
  return {
    span,
    message: `${start} is ${after}, ${relation} ${before} for ${words.valueInWords(was)}${rest}.${elsewhere(subject, span)}`,
    higher: asTexts(enteredAt(to, reach.dimensions)),
  };
}

export const pairKey = (code: Code, { name }: Subject, { input }: Dimension): string => `${name} ${code} ${input.name}`;

export function dropOf(subject: Subject, rise: Rise, point: Point, found: Drop): Fault {
  const { dimension, variable } = rise;
  const [low, high] = tightened(rise, point, found, subject.priceAt);
  const pairAt = (at: Point): Drop => [
    at[variable.index] as Ratio,
    (at[variable.index] as Ratio).plus(high.minus(low)),
  ];
  return {
    code: 'price-drop',
    key: pairKey('price-drop', subject, dimension),
    subject,
    dimension,
    point: point.with(variable.index, low),
    variables: subject.reach.variables,
    shows: (at) => drops(rise, at, pairAt(at), subject.priceAt),
    describe: (at, listed) =>
      describePair(subject, dimension, [at, at.with(variable.index, pairAt(at)[1])], listed, 'less than'),
  };
}

/** The values of a variable that counts through options, or is a box. */
export function optionsOf({ range }: Variable): Ratio[] {
  return Array.from({ length: range.high.toNumber() + 1 }, (_, index) => Ratio.whole(index));
}

/** The result is not 0 at the point, and over `factor` times its size with the variable at `other`. */
export function disproportionAt(
  subject: Subject,
  { dimension, variable }: Rise,
  point: Point,
  other: Ratio,
  factor = Num.of(MOST_FACTOR),
): Fault | undefined {
  const shows = (at: Point): boolean => {
    const before = subject.priceAt(at);
    const after = before && !before.isZero() ? subject.priceAt(at.with(variable.index, other)) : undefined;
    return before !== undefined && after !== undefined && after.abs().dividedBy(factor).compare(before.abs()) > 0;
  };
  if (!shows(point)) return undefined;
  return {
    code: 'out-of-proportion',
    key: pairKey('out-of-proportion', subject, dimension),
    subject,
    dimension,
    point,
    variables: subject.reach.variables,
    shows,
    describe: (at, listed) =>
      describePair(subject, dimension, [at, at.with(variable.index, other)], listed, 'over ten times the'),
  };
}
