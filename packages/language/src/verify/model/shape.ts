/** What an expression gives, for all inputs at once: a tree of tests with a kind of value at each tip. */
import { DAY_ZERO_MS, DateValue } from '../../values/date.js';
import { Num } from '../../values/number.js';
import { isArray, type Value } from '../../values/value.js';
import { choice } from '../terms/arithmetic.js';
import { constant } from '../terms/basics.js';
import { Ratio } from '../terms/ratio.js';
import type { Term, Test } from '../terms/term.js';
import { ALWAYS, either, NEVER, not } from '../terms/tests.js';

export type Leaf =
  /** `missed` marks the blank of a lookup that found nothing. */
  | { readonly kind: 'known'; readonly value: Value; readonly missed?: boolean }
  /** A date's term counts milliseconds from day 0. That of a text or an unknown value only tells it from others. */
  | { readonly kind: 'number' | 'date' | 'unknown'; readonly term: Term }
  | { readonly kind: 'text'; readonly term: Term; readonly longest: number; readonly criterion?: Criterion }
  | { readonly kind: 'list'; readonly items: readonly Shape[] }
  | Sparse
  | Rows
  | { readonly kind: 'function'; readonly call: (args: readonly Shape[]) => Shape }
  /** No value: the path has the failure. */
  | { readonly kind: 'failed' };

/** Text such as `">=" & QA`. */
export interface Criterion {
  readonly operator: string;
  readonly operand: Leaf;
}

/** An array of those items that are present. With a `length`, they are the first so many. */
export interface Sparse {
  readonly kind: 'sparse';
  readonly items: readonly Shape[];
  readonly present: readonly Test[];
  readonly length?: Term;
  /** It is too long for that. Its one item stands for each of so many, of which it says whether it is present. */
  readonly repeats?: Term;
}

/** A column of a subtable. Its cell is that of any one row, and the same row for all the columns. */
export interface Rows {
  readonly kind: 'rows';
  readonly subtable: string;
  readonly count: Term;
  readonly cell: Shape;
}

export interface Fork {
  readonly kind: 'fork';
  readonly test: Test;
  readonly yes: Shape;
  readonly no: Shape;
  readonly tips: number;
}

export type Shape = Leaf | Fork;

export const FAILED: Leaf = { kind: 'failed' };
export const known = (value: Value): Leaf => ({ kind: 'known', value });
export const tipsOf = (shape: Shape): number => (shape.kind === 'fork' ? shape.tips : 1);
export const numberShape = (term: Term): Leaf =>
  term.op === 'constant' ? known(term.range.low.toNum()) : { kind: 'number', term };
export const truthShape = (test: Test): Shape => fork(test, known(true), known(false));
export const numberTerm = (value: Num): Term => constant(Ratio.ofNum(value));

export function list(items: readonly Shape[]): Leaf {
  if (items.includes(FAILED)) return FAILED;
  const values = items.flatMap((item) => (item.kind === 'known' ? [item.value] : []));
  return values.length === items.length ? known(values) : { kind: 'list', items };
}

export function itemsOf(shape: Shape): readonly Shape[] | undefined {
  if (shape.kind === 'list') return shape.items;
  return shape.kind === 'known' && isArray(shape.value) ? shape.value.map(known) : undefined;
}

export function numberIn(shape: Shape | undefined): Term | undefined {
  if (shape?.kind === 'number') return shape.term;
  return shape?.kind === 'known' && shape.value instanceof Num ? numberTerm(shape.value) : undefined;
}

export function dateIn(shape: Shape | undefined): Term | undefined {
  if (shape?.kind === 'date') return shape.term;
  if (shape?.kind !== 'known' || !(shape.value instanceof DateValue)) return undefined;
  return constant(Ratio.whole(shape.value.ms - DAY_ZERO_MS));
}

function isSameValue(a: Value, b: Value): boolean {
  if (a instanceof Num && b instanceof Num) return Ratio.ofNum(a).equals(Ratio.ofNum(b));
  if (a instanceof DateValue && b instanceof DateValue) return a.ms === b.ms;
  if (a === b || !isArray(a) || !isArray(b)) return a === b;
  return a.length === b.length && a.every((item, index) => isSameValue(item, b[index] ?? null));
}

export function isSameShape(a: Shape, b: Shape): boolean {
  if (a === b || a.kind !== b.kind) return a === b;
  if (a.kind === 'known' && b.kind === 'known') return !a.missed === !b.missed && isSameValue(a.value, b.value);
  if (a.kind === 'fork' && b.kind === 'fork')
    return a.test.id === b.test.id && isSameShape(a.yes, b.yes) && isSameShape(a.no, b.no);
  return 'term' in a && 'term' in b && a.term.id === b.term.id;
}

/** The test of a shape that is always true or false. */
function testIn(shape: Shape): Test | undefined {
  const is = (tip: Shape, value: boolean): boolean => tip.kind === 'known' && tip.value === value;
  if (shape.kind === 'fork') return is(shape.yes, true) && is(shape.no, false) ? shape.test : undefined;
  return is(shape, true) ? ALWAYS : is(shape, false) ? NEVER : undefined;
}

export function fork(test: Test, yes: Shape, no: Shape): Shape {
  if (test === ALWAYS || test === NEVER) return test === ALWAYS ? yes : no;
  if (yes === FAILED || no === FAILED || isSameShape(yes, no)) return yes === FAILED ? no : yes;
  const [whenYes, whenNo] = [testIn(yes), testIn(no)];
  if (!whenYes || !whenNo || (whenYes === ALWAYS && whenNo === NEVER))
    return { kind: 'fork', test, yes, no, tips: tipsOf(yes) + tipsOf(no) };
  return truthShape(whenYes === NEVER && whenNo === ALWAYS ? not(test) : either(test, whenYes, whenNo));
}

/** The same shape with fewer tips: forks between numbers, or between dates, move into their terms. */
export function folded(shape: Shape): Shape {
  if (shape.kind !== 'fork') return shape;
  const [yes, no] = [folded(shape.yes), folded(shape.no)];
  for (const [kind, read] of [['number', numberIn] as const, ['date', dateIn] as const]) {
    const [a, b] = [read(yes), read(no)];
    if (a && b) return { kind, term: choice(shape.test, a, b) };
  }
  return fork(shape.test, yes, no);
}

/** Where some test of the tips holds. */
export function where(shape: Shape, holds: (leaf: Leaf) => Test): Test {
  return shape.kind === 'fork' ? either(shape.test, where(shape.yes, holds), where(shape.no, holds)) : holds(shape);
}

export function tipsIn(shape: Shape): Leaf[] {
  return shape.kind === 'fork' ? [...tipsIn(shape.yes), ...tipsIn(shape.no)] : [shape];
}

/** The same forks, with something else at each tip. */
export function withTips(shape: Shape, change: (leaf: Leaf) => Shape): Shape {
  if (shape.kind !== 'fork') return shape === FAILED ? FAILED : change(shape);
  return fork(shape.test, withTips(shape.yes, change), withTips(shape.no, change));
}

export function everyTip(shape: Shape, holds: (leaf: Leaf) => boolean): boolean {
  return shape.kind === 'fork' ? everyTip(shape.yes, holds) && everyTip(shape.no, holds) : holds(shape);
}

/** A single value of a kind that is known. */
export function isSingle(leaf: Leaf): boolean {
  if (leaf.kind !== 'known') return leaf.kind === 'number' || leaf.kind === 'date' || leaf.kind === 'text';
  const { value } = leaf;
  return typeof value !== 'object' || value === null || value instanceof Num || value instanceof DateValue;
}

/** Up to this many combinations of known values are each left to the real evaluator. */
export const MOST_KNOWN = 48;

/** Folds the forks between numbers, unless all the tips are known and few. */
export function fewer(args: readonly Shape[]): readonly Shape[] {
  const combinations = args.reduce((count, each) => count * tipsOf(each), 1);
  const allKnown = combinations <= MOST_KNOWN && args.every((each) => everyTip(each, ({ kind }) => kind === 'known'));
  return allKnown ? args : args.map(folded);
}

const SOME_DATE = new DateValue(Date.UTC(2000, 0, 1));

/** A single value of the same kind. Which kinds an operator takes does not depend on their values. */
export function standIn(leaf: Leaf): Value {
  if (leaf.kind === 'known') return leaf.value;
  return leaf.kind === 'number' ? Num.ONE : leaf.kind === 'date' ? SOME_DATE : 'x';
}
