import type { Computation } from '../../functions/traits.js';
import type { Affix, Infix } from '../../operators/operator.js';
import type { BinaryOperator, UnaryOperator } from '../../syntax/tree.js';
import { DateValue } from '../../values/date.js';
import type { Value } from '../../values/value.js';
import { subtract } from '../terms/arithmetic.js';
import { constant, negate } from '../terms/basics.js';
import { Ratio } from '../terms/ratio.js';
import type { Term, Test } from '../terms/term.js';
import { below, equal, NEVER, not } from '../terms/tests.js';
import { daysLater, inDays, plus, power, quotient, remainder, times, wholeQuotient } from './arithmetic.js';
import { evaluated, identities, passingMiss, truthOf, unmodelled, type Scope } from './scope.js';
import * as shapes from './shape.js';
import { dateIn, FAILED, known, numberIn, numberShape, standIn, truthShape, type Leaf, type Shape } from './shape.js';
import { briefly, concatenated, lengthOf, sameText } from './texts.js';

const COMPARISONS: Partial<Record<Computation, (a: Term, b: Term) => Test>> = {
  less: below,
  greater: (a, b) => below(b, a),
  'at-most': (a, b) => not(below(b, a)),
  'at-least': (a, b) => not(below(a, b)),
};

export function binary(scope: Scope, operator: BinaryOperator, left: Shape, right: Shape): Shape {
  const { path, run } = scope.host;
  const { operators } = scope.formula.dialect;
  const { run: operation, computes, family } = operators.binary[operator] as Infix;
  const name = `${scope.formula.dialect.id} ${operator}`;
  const result = path.eachOf(shapes.fewer([left, right]), (leaves) => {
    const [a, b] = leaves as [Leaf, Leaf];
    const apply = (x: Value, y: Value): Leaf => evaluated(scope, () => operation(x, y, run));
    if (a.kind === 'known' && b.kind === 'known') return passingMiss(scope, b, apply(a.value, b.value));
    const unknown = (): Shape => unmodelled(scope, name, identities(leaves, scope), whyNoNumber(leaves));
    const valueByValue = (): Shape =>
      unmodelled(scope, name, identities(leaves, scope), `${operator} can only be tried value by value here`);
    if (!computes) return valueByValue();
    if (!leaves.every(shapes.isSingle)) return unknown();

    const { shape: tried, failures } = path.attempt(() => apply(standIn(a), standIn(b)));
    if (tried.kind === 'known' && typeof tried.value === 'string') return concatenated(scope, a, b);
    const isEquation = family === 'equality';
    const answer = (test: Test): Shape => truthShape(computes === 'equal' ? test : not(test));
    if (a.kind === 'text' || b.kind === 'text') return isEquation ? answer(sameText(scope, a, b)) : unknown();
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
  return path.eachOf(shapes.fewer([operand]), (leaves) => {
    const [leaf] = leaves as [Leaf];
    if (leaf.kind === 'known') return evaluated(scope, () => operation(leaf.value, run));
    const amount = leaf.kind === 'number' || leaf.kind === 'date' ? amountOf(leaf) : undefined;
    if (amount && computes === 'percent') return times(scope, amount, constant(Ratio.tenTo(-2)));
    if (amount && computes === 'negate') return numberShape(negate(amount));
    if (amount && computes === 'as-number') return numberShape(amount);
    const name = `${scope.formula.dialect.id} ${operator}`;
    const length = computes === 'length' ? lengthOf(scope, leaf) : undefined;
    return length ?? unmodelled(scope, name, identities(leaves, scope), whyNoNumber(leaves), computes !== undefined);
  });
}

/** Why an operator has no model for these. For an unknown value, the reason is that of the value. */
function whyNoNumber(leaves: readonly Leaf[]): string | undefined {
  if (leaves.some(({ kind }) => kind === 'unknown')) return undefined;
  return leaves.every(shapes.isSingle) ? 'it calculates with a text' : 'it calculates with an array';
}
