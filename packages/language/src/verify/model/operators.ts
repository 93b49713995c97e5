import type { Computation } from '../../functions/traits.js';
import type { Affix, Infix } from '../../operators/operator.js';
import type { BinaryOperator, UnaryOperator } from '../../syntax/tree.js';
import { DateValue } from '../../values/date.js';
import { LIMITS } from '../../values/limits.js';
import { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';
import { subtract } from '../terms/arithmetic.js';
import { constant, negate, opaque } from '../terms/basics.js';
import { Ratio } from '../terms/ratio.js';
import type { Term, Test } from '../terms/term.js';
import { below, equal, NEVER, not } from '../terms/tests.js';
import { daysLater, inDays, plus, power, quotient, remainder, times, wholeQuotient } from './arithmetic.js';
import { TooComplex } from './path.js';
import { evaluated, identities, IN_TEXT, truthOf, unknownTest, unmodelled, type Scope } from './scope.js';
import * as shapes from './shape.js';
import { dateIn, everyTip, FAILED, known, numberIn, numberShape, truthShape, type Leaf, type Shape } from './shape.js';

/** Up to this many combinations of known values are each left to the real evaluator. */
const MOST_COMBINATIONS = 48;
/** No number or date takes more characters to write. */
const LONGEST_NUMBER = 700;
const SOME_DATE = new DateValue(Date.UTC(2000, 0, 1));

const COMPARISONS: Partial<Record<Computation, (a: Term, b: Term) => Test>> = {
  less: below,
  greater: (a, b) => below(b, a),
  'at-most': (a, b) => not(below(b, a)),
  'at-least': (a, b) => not(below(a, b)),
};

/** Folds the forks between numbers, unless all the tips are known and few. */
export function fewer(args: readonly Shape[]): readonly Shape[] {
  const combinations = args.reduce((count, each) => count * shapes.tipsOf(each), 1);
  const allKnown = combinations <= MOST_COMBINATIONS && args.every((each) => everyTip(each, isKnown));
  return allKnown ? args : args.map(shapes.folded);
}

const isKnown = ({ kind }: Leaf): boolean => kind === 'known';

/** A value of the same kind. Which kinds an operator takes does not depend on their values, so one shows for all. */
export function standIn(leaf: Leaf): Value {
  if (leaf.kind === 'known') return leaf.value;
  return leaf.kind === 'number' ? Num.ONE : leaf.kind === 'date' ? SOME_DATE : 'x';
}

export function longestOf(shape: Shape): number {
  if (shape.kind === 'fork') return Math.max(longestOf(shape.yes), longestOf(shape.no));
  if (shape.kind === 'text') return shape.longest;
  return shape.kind === 'known' && typeof shape.value === 'string' ? shape.value.length : LONGEST_NUMBER;
}

/** Some text that is made from these values. */
export function textFrom(scope: Scope, name: string, args: readonly Shape[], growth = 1): Leaf {
  const longest = growth * args.reduce((total, each) => total + longestOf(each), 0);
  if (longest > LIMITS.text) throw new TooComplex();
  const [first, second] = args;
  const operator = name === 'join' && first?.kind === 'known' && second?.kind === 'number' ? first.value : undefined;
  const isCriterion = typeof operator === 'string' && /^(<>|!=|[<>]=?|=)$/.test(operator);
  const criterion = isCriterion ? { operator, amount: numberIn(second) as Term } : undefined;
  return { kind: 'text', term: opaque(name, identities(args, scope)), longest, criterion };
}

/** Keeps a text that joins many choices from having a tip for each combination. */
export function briefly(scope: Scope, shape: Shape): Shape {
  const isText = (leaf: Leaf): boolean => shapes.isSingle(leaf) && typeof standIn(leaf) === 'string';
  return shapes.tipsOf(shape) > 8 * MOST_COMBINATIONS && everyTip(shape, isText)
    ? textFrom(scope, 'text', [shape])
    : shape;
}

export function binary(scope: Scope, operator: BinaryOperator, left: Shape, right: Shape): Shape {
  const { path, run } = scope.host;
  const { operators } = scope.formula.dialect;
  const { run: operation, computes, family } = operators.binary[operator] as Infix;
  const result = path.eachOf(fewer([left, right]), (leaves) => {
    const [a, b] = leaves as [Leaf, Leaf];
    const apply = (x: Value, y: Value): Leaf => evaluated(scope, () => operation(x, y, run));
    if (a.kind === 'known' && b.kind === 'known') return apply(a.value, b.value);
    const unknown = (): Shape => unmodelled(scope, operator, identities(leaves, scope), IN_TEXT);
    const valueByValue = (): Shape =>
      unmodelled(scope, operator, identities(leaves, scope), `${operator} can only be tried value by value here`);
    if (!computes) return valueByValue();
    if (!leaves.every(shapes.isSingle)) return unknown();

    const { shape: tried, failures } = path.attempt(() => apply(standIn(a), standIn(b)));
    if (tried.kind === 'known' && typeof tried.value === 'string') return textFrom(scope, 'join', leaves);
    const isEquation = family === 'equality';
    const answer = (test: Test): Shape => truthShape(computes === 'equal' ? test : not(test));
    if (a.kind === 'text' || b.kind === 'text')
      return isEquation ? answer(unknownTest('=', opaque('pair', identities(leaves, scope)), IN_TEXT)) : unknown();
    if (failures[0]?.code === '#VALUE!') return path.fail('#VALUE!');

    const [x, y] = leaves.map((leaf) => {
      const quantity = leaf.kind === 'known' ? operators.quantityOf(leaf.value, run) : undefined;
      if (leaf.kind !== 'known' || !quantity) return leaf.kind === 'known' ? undefined : leaf;
      // A dialect may read a text as a number in arithmetic, and yet not take the two as equal.
      const same = isEquation ? apply(leaf.value, quantity) : undefined;
      return same?.kind === 'known' && same.value !== (computes === 'equal') ? undefined : known(quantity);
    });
    if (!x || !y) return isEquation ? answer(NEVER) : unknown();
    const compare = isEquation ? equal : COMPARISONS[computes];
    if (!compare) return calculate(scope, computes, x, y) ?? valueByValue();
    const [first, second] = [dateIn(x), dateIn(y)];
    const test = first && second ? compare(first, second) : compare(amountOf(x), amountOf(y));
    return isEquation ? answer(test) : truthShape(test);
  });
  return briefly(scope, result);
}

/** A number, or a date as its day number. */
export function amountOf(leaf: Leaf): Term {
  if (leaf.kind === 'known' && leaf.value instanceof DateValue) return shapes.numberTerm(leaf.value.toDayNumber());
  return numberIn(leaf) ?? inDays(dateIn(leaf) as Term);
}

function calculate(scope: Scope, computes: Computation, left: Leaf, right: Leaf): Shape | undefined {
  const [a, b, first, second] = [amountOf(left), amountOf(right), dateIn(left), dateIn(right)];
  switch (computes) {
    case 'add':
      if (first && !second) return daysLater(scope, first, b);
      return second && !first ? daysLater(scope, second, a) : plus(scope, a, b);
    case 'subtract':
      if (!first) return plus(scope, a, negate(b));
      return second ? numberShape(inDays(subtract(first, second))) : daysLater(scope, first, negate(b));
    case 'multiply':
      return times(scope, a, b);
    case 'divide':
      return quotient(scope, a, b);
    case 'quotient':
      return wholeQuotient(scope, a, b);
    case 'remainder':
      return remainder(scope, a, b);
    default:
      return computes === 'power' ? power(scope, a, b) : undefined;
  }
}

export function unary(scope: Scope, operator: UnaryOperator, operand: Shape): Shape {
  const { run: operation, computes } = scope.formula.dialect.operators.unary[operator] as Affix;
  if (computes === 'identity' || operand === FAILED) return operand;
  if (computes === 'not') return truthShape(not(truthOf(operand)));
  const { path, run } = scope.host;
  return path.eachOf(fewer([operand]), (leaves) => {
    const [leaf] = leaves as [Leaf];
    if (leaf.kind === 'known') return evaluated(scope, () => operation(leaf.value, run));
    const amount = leaf.kind === 'number' || leaf.kind === 'date' ? amountOf(leaf) : undefined;
    if (amount && computes === 'percent') return times(scope, amount, constant(Ratio.tenTo(-2)));
    if (amount && computes === 'negate') return numberShape(negate(amount));
    if (amount && computes === 'as-number') return numberShape(amount);
    return unmodelled(scope, operator, identities(leaves, scope), IN_TEXT, computes !== undefined);
  });
}

/** A value as a template or a description writes it. */
export function written(scope: Scope, shape: Shape): Shape {
  const { path, run } = scope.host;
  return path.eachOf(fewer([shape]), (leaves) => {
    const [leaf] = leaves as [Leaf];
    if (leaf.kind === 'known') return evaluated(scope, () => scope.formula.dialect.operators.write(leaf.value, run));
    return shapes.isSingle(leaf) ? leaf : unmodelled(scope, 'write', identities(leaves, scope), IN_TEXT);
  });
}

/** Text, followed by a value that `written` gave. */
export function joined(scope: Scope, text: Shape, part: Shape): Shape {
  const isEmpty = text.kind === 'known' && text.value === '';
  const result = scope.host.path.eachOf([text, part], (leaves) => {
    const [a, b] = leaves as [Leaf, Leaf];
    if (a.kind === 'known' && b.kind === 'known' && longestOf(a) + longestOf(b) < LIMITS.text)
      return known(`${a.value as string}${b.value as string}`);
    if (b.kind === 'text' && isEmpty) return b;
    return b.kind === 'known' && b.value === '' ? a : textFrom(scope, 'join', leaves);
  });
  return briefly(scope, result);
}
