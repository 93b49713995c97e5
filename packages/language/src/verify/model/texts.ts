/**
 * Texts that depend on the inputs. The term of one is a whole number that only the same text has, so that it can equal
 * one coupon code at most. Nothing else is known of it but how long it can be.
 */
import { DateValue, DAY_ZERO_MS } from '../../values/date.js';
import { LIMITS } from '../../values/limits.js';
import { Num } from '../../values/number.js';
import { add, choice } from '../terms/arithmetic.js';
import { ONE, opaque, ZERO } from '../terms/basics.js';
import { magnitude } from '../terms/precision.js';
import { Ratio } from '../terms/ratio.js';
import type { Term, Test } from '../terms/term.js';
import { equal } from '../terms/tests.js';
import { ALL_DATES } from './arithmetic.js';
import type { CallModel, CallModels } from './call.js';
import { TooComplex } from './path.js';
import { sumOfRepeated } from './row-totals.js';
import { emptyIn, evaluated, identities, unknownTest, unmodelled, type Scope } from './scope.js';
import * as shapes from './shape.js';
import { everyTip, isSingle, known, numberShape, standIn, truthShape, type Leaf, type Shape } from './shape.js';

/** No number or date takes more characters to write. */
const LONGEST_NUMBER = 700;
/** No letter grows to more than this many by a change of case. */
const CASE_GROWTH = 3;
const MORE_THAN_ALL_TEXTS = Ratio.tenTo(12);
const OPERATOR = /^(<>|!=|[<>]=?|=)$/;
export const IN_TEXT = 'it depends on a text in a way that can only be tried text by text';

export function longestOf(shape: Shape): number {
  if (shape.kind === 'fork') return Math.max(longestOf(shape.yes), longestOf(shape.no));
  if (shape.kind === 'text') return shape.longest;
  return shape.kind === 'known' && typeof shape.value === 'string' ? shape.value.length : LONGEST_NUMBER;
}

export function someText(
  name: string,
  args: readonly Term[],
  longest: number,
  isFilled = false,
): Leaf & { kind: 'text' } {
  const range = { low: isFilled ? Ratio.ONE : Ratio.ZERO, high: MORE_THAN_ALL_TEXTS };
  return { kind: 'text', term: opaque(name, args, IN_TEXT, { range, grain: Ratio.ONE }), longest };
}

/** Some text that is made from these values. */
function textFrom(
  scope: Scope,
  name: string,
  args: readonly Shape[],
  growth = 1,
  isFilled = false,
): Leaf & { kind: 'text' } {
  const longest = growth * args.reduce((total, each) => total + longestOf(each), 0);
  if (longest > LIMITS.text) throw new TooComplex();
  return someText(name, identities(args, scope), longest, isFilled);
}

/** One single value written after another. */
export function concatenated(scope: Scope, first: Leaf, second: Leaf): Leaf {
  const isFilled = (leaf: Leaf): boolean =>
    leaf.kind === 'text' ? leaf.term.range.low.sign() > 0 : standIn(leaf) !== null && standIn(leaf) !== '';
  if (first.kind === 'text' && second.kind === 'known' && second.value === '') return first;
  if (second.kind === 'text' && first.kind === 'known' && first.value === '') return second;
  const text = textFrom(
    scope,
    `${scope.formula.dialect.id} join`,
    [first, second],
    1,
    isFilled(first) || isFilled(second),
  );
  const operator = first.kind === 'known' ? first.value : undefined;
  const isCriterion = typeof operator === 'string' && OPERATOR.test(operator) && second.kind !== 'known';
  return isCriterion ? { ...text, criterion: { operator, operand: second } } : text;
}

/** Keeps a text that joins many choices from having a tip for each combination. */
export function briefly(scope: Scope, shape: Shape): Shape {
  const isText = (leaf: Leaf): boolean => isSingle(leaf) && typeof standIn(leaf) === 'string';
  return shapes.tipsOf(shape) > 8 * shapes.MOST_KNOWN && everyTip(shape, isText)
    ? textFrom(scope, 'text', [shape])
    : shape;
}

/** Where a text equals another single value. */
export function sameText(scope: Scope, a: Leaf, b: Leaf): Test {
  const [first, second] = [a, b].map((leaf) => {
    if (leaf.kind === 'text') return leaf.term;
    return leaf.kind === 'known' && typeof leaf.value === 'string' ? scope.host.numberOfText(leaf.value) : undefined;
  });
  if (first && second) return equal(first, second);
  return unknownTest(`${scope.formula.dialect.id} =`, opaque('pair', identities([a, b], scope)), IN_TEXT);
}

/** A value as a template or a description writes it. */
export function written(scope: Scope, shape: Shape): Shape {
  const { path, run } = scope.host;
  return path.eachOf(shapes.fewer([shape]), (leaves) => {
    const [leaf] = leaves as [Leaf];
    if (leaf.kind === 'known') return evaluated(scope, () => scope.formula.dialect.operators.write(leaf.value, run));
    if (isSingle(leaf)) return leaf;
    return unmodelled(
      scope,
      'write',
      identities(leaves, scope),
      leaf.kind === 'unknown' ? undefined : 'it writes an array',
    );
  });
}

/** Text, followed by a value that `written` gave. */
export function joined(scope: Scope, text: Shape, part: Shape): Shape {
  const result = scope.host.path.eachOf([text, part], (leaves) => {
    const [a, b] = leaves as [Leaf, Leaf];
    if (a.kind === 'known' && b.kind === 'known' && longestOf(a) + longestOf(b) < LIMITS.text)
      return known(`${a.value as string}${b.value as string}`);
    if (a.kind === 'unknown' || b.kind === 'unknown')
      return { kind: 'unknown', term: opaque('join', identities(leaves, scope)) };
    return b.kind === 'known' && b.value === '' ? a : concatenated(scope, a, b);
  });
  return briefly(scope, result);
}

/** The characters of a text, or the items of an array. */
export function lengthOf(scope: Scope, leaf: Leaf): Shape | undefined {
  if (leaf.kind === 'list') return known(Num.of(leaf.items.length));
  if (leaf.kind === 'rows') return numberShape(leaf.count);
  if (leaf.kind === 'sparse') {
    const count = leaf.length ?? leaf.present.map((test) => choice(test, ONE, ZERO)).reduce(add, ZERO);
    return numberShape(leaf.repeats ? sumOfRepeated(leaf.repeats, count) : count);
  }
  if (!isSingle(leaf)) return undefined;
  const range = { low: Ratio.ONE, high: Ratio.whole(Math.max(1, longestOf(leaf))) };
  const length = opaque('length', identities([leaf], scope), IN_TEXT, { range, grain: Ratio.ONE });
  return numberShape(choice(emptyIn(leaf), ZERO, length));
}

const nameOf = ({ scope, builtin }: Parameters<CallModel>[0]): string => `${scope.formula.dialect.id} ${builtin.name}`;

/** For a function that makes text of any single values of the kinds that it takes. */
const writing: CallModel = (use) => {
  const { scope, args, tryWith } = use;
  const tried = args.every(isSingle) ? tryWith(args.map((leaf) => known(standIn(leaf)))) : undefined;
  return tried?.kind === 'known' ? textFrom(scope, nameOf(use), args, CASE_GROWTH) : undefined;
};

/** A pattern for numbers can write any modest number, and one for dates any date. */
const formatting: CallModel = (use) => {
  const [value, ...others] = use.args;
  const [pattern] = others.map((leaf) => (leaf.kind === 'known' ? leaf.value : undefined));
  if (others.some(({ kind }) => kind !== 'known')) return undefined;
  const isForNumbers = typeof pattern !== 'string' || !/[a-z[/]/i.test(pattern.replace(/"[^"]*"|\[\$[^\]]*\]/g, ''));
  // The last moment of all can be rounded up to no date.
  const isWritable = ({ range }: Term): boolean => {
    const latest = new DateValue(DAY_ZERO_MS + range.high.min(ALL_DATES.high).max(ALL_DATES.low).floor().toNumber());
    return use.tryWith([known(latest), ...others]).kind === 'known';
  };
  const fits =
    value?.kind === 'number'
      ? isForNumbers && magnitude(value.term) < 1e20
      : value?.kind === 'date' && isWritable(value.term);
  return fits && !(typeof pattern === 'string' && pattern.includes(';')) ? writing(use) : undefined;
};

/** Its other arguments are known, so one long text shows whether they make it fail. */
function ofAnyText(make: (scope: Scope, name: string, args: readonly Leaf[]) => Shape): CallModel {
  return (use) => {
    const [text, ...others] = use.args;
    if (!text || !isSingle(text) || others.some(({ kind }) => kind !== 'known')) return undefined;
    const tried = use.tryWith([known('x'.repeat(longestOf(text))), ...others]);
    return tried.kind === 'known' ? make(use.scope, nameOf(use), use.args) : undefined;
  };
}

export const TEXT_MODELS: CallModels = {
  format: formatting,
  text: writing,
  length: ({ scope, args: [value] }) => value && lengthOf(scope, value),
  // Each character may be replaced by the longest of the other texts.
  'edited-text': ofAnyText((scope, name, args) => {
    const growth = Math.max(1, ...args.slice(1).map((leaf) => String(standIn(leaf)).length));
    const longest = longestOf(args[0] as Leaf) * growth;
    if (longest > LIMITS.text) throw new TooComplex();
    return someText(name, identities(args, scope), longest);
  }),
  'text-test': ofAnyText((scope, name, args) =>
    truthShape(unknownTest(name, opaque('arguments', identities(args, scope)), IN_TEXT)),
  ),
};
