import type { Analysis } from '../analysis/analysis.js';
import { subjectKey } from '../analysis/claims.js';
import { fixedValue } from '../analysis/constants.js';
import { argumentsOf, declaredField } from '../analysis/fields.js';
import { computationOf, isArithmetic, isComparison, isSum, operandsOf } from '../analysis/operations.js';
import { alternativesOf, isNamedAsLevy, LARGEST_RATE, namedAs, sizeOf, termsOf } from '../analysis/sizes.js';
import { meaningOf, readsInputs, type Source, type Written } from '../analysis/source.js';
import { typesOf } from '../analysis/types.js';
import { parentOf } from '../analysis/uses.js';
import { excerpt, rewriting, shown } from '../diagnostics/fixes.js';
import type { Rule, StatementContext } from '../diagnostics/rule.js';
import { binaryNode, literalNode } from '../emit/build.js';
import type { Statement } from '../syntax/syntax.js';
import type { Binary, Expression, Name } from '../syntax/tree.js';
import { mayBe } from '../types/type.js';
import { Num } from '../values/number.js';
import type { Value } from '../values/value.js';

export const percentAdded: Rule = {
  code: 'percent-added',
  severity: 'warning',
  explanation:
    'Unlike on a pocket calculator, `15%` is just 0.15, so `QA - 15%` takes off 15 cents. Multiply instead. The same goes for a name that holds a percentage, for `QA * 1 + vat` without its brackets, and for `1 + 21` or `net - net * 15` without the `%`. A percentage may be added to 1, or to another rate.',
  example: 'QA - 15%',
  nodes: {
    binary(node, context, parent) {
      const { analysis, source } = context;
      if (!isSum(analysis, node)) return;
      if (checkFactorOfOne(context, node, parent) || checkPointsBesideOne(context, node)) return;
      if (checkShareInPoints(context, node)) return;
      const onRight = percentageIn(source, node.right);
      const onLeft = !onRight && node.operator === '+' ? percentageIn(source, node.left) : undefined;
      const [amount, share] = onRight ? [node.left, node.right] : [node.right, node.left];
      const percentage = onRight ?? onLeft;
      if (!percentage || !isAmount(context, node, amount, percentage)) return;
      if (onLeft && fixedValue(source, share)?.toString() === '1') return;

      const fraction = percentage === 'points' ? binaryNode(share, '/', literalNode(Num.of(100))) : share;
      const edit = rewriting(context, node, parent, scaled(amount, node, fraction));
      const value = fixedValue(source, share);
      const [verb, what] = [node.operator === '+' ? 'adds' : 'takes off', shown(context, share)];
      const taken = value instanceof Num ? `just ${value}` : `the number in ${what}`;
      const effect = `${taken}, and not ${what.endsWith('%') ? what : 'that percentage'}`;
      const message = `This ${verb} ${effect} of ${shown(context, amount)}. Write ${excerpt(edit.text, 60)}.`;
      context.report(share, message, [{ title: 'Multiply by the percentage', edits: [edit] }]);
    },
  },
};

function scaled(amount: Expression, { operator }: Binary, fraction: Expression): Expression {
  return binaryNode(amount, '*', binaryNode(literalNode(Num.ONE), operator, fraction));
}

/**
 * A percentage that is `written` with its sign, or an input that is said to hold one: as a `fraction`, or in `points`. A
 * `likely` one is a fraction that only its name and size give away.
 */
type Percentage = 'written' | 'fraction' | 'points' | 'likely';

/** Above this, a tax or a discount may as well be some cents. */
const LARGEST_LIKELY_RATE = 0.35;
/** Up to this, a number may be a multiplier, or a price to which cents are added. */
const LARGEST_MULTIPLIER = 10;

function percentageIn(start: Source, expression: Expression, level = 0): Percentage | undefined {
  const { node, source } = meaningOf(start, expression);
  const { analysis } = source;
  const computes = computationOf(analysis, node);
  if (computes === 'percent') return 'written';
  const stated = node.kind === 'name' ? percentageOfInput(source, node) : undefined;
  if (stated) return stated;
  if (isSmallRate(start, expression)) return 'likely';
  if (node.kind === 'binary' && computes === 'divide') {
    if (fixedValue(source, node.right)?.toString() !== '100') return undefined;
    const named = namedAs(analysis, node.left);
    if (named === 'percent') return 'fraction';
    return named === 'rate' && (sizeOf(source, node.left) ?? 0) <= 100 ? 'likely' : undefined;
  }
  if (node.kind === 'binary' && computes === 'multiply' && level <= 8) {
    const isCheckbox = (factor: Expression): boolean => declaredField(analysis, factor)?.inputType === 'checkbox';
    const share = isCheckbox(node.left) ? node.right : isCheckbox(node.right) ? node.left : undefined;
    return share && percentageIn(source, share, level + 1);
  }
  if (level > 8 || (node.kind !== 'conditional' && node.kind !== 'call')) return undefined;
  let found: Percentage | undefined;
  for (const part of alternativesOf(analysis, node)) {
    if (part.kind === 'literal' && part.value instanceof Num && part.value.isZero()) continue;
    const own = percentageIn(source, part, level + 1);
    if (!own || (own === 'points') !== ((found ?? own) === 'points')) return undefined;
    found = own;
  }
  return found;
}

/** A name such as `vat` for a number such as 0.21, or for an input that goes up to 1 at most. */
function isSmallRate(start: Source, expression: Expression): boolean {
  if (namedAs(start.analysis, expression) !== 'rate') return false;
  const { node, source } = meaningOf(start, expression);
  // A `tax` that is worked out is mostly the amount.
  const isGiven = (part: Expression): boolean => part.kind === 'literal';
  const parts = alternativesOf(source.analysis, node);
  if (node.kind !== 'name' && !(parts.length > 0 ? parts : [node]).every(isGiven)) return false;
  const hasMaximum = declaredField(source.analysis, node)?.range?.max !== undefined;
  return (sizeOf(source, node) ?? Infinity) <= (hasMaximum ? 1 : LARGEST_LIKELY_RATE);
}

/** An input such as `discount` that goes up to 50, and so is no fraction. */
function isRateInPoints(source: Source, expression: Expression): boolean {
  const { max, sample } = declaredField(source.analysis, expression)?.range ?? {};
  if (!max || namedAs(source.analysis, expression) !== 'rate') return false;
  const isFraction = sample && !sample.isZero() && sample.toNumber() <= LARGEST_RATE;
  return max.toNumber() >= LARGEST_MULTIPLIER && max.toNumber() <= 100 && !isFraction;
}

function percentageOfInput(source: Source, node: Name): Percentage | undefined {
  const declared = declaredField(source.analysis, node);
  const priced = declared?.options?.filter(({ value }) => value instanceof Num && !value.isZero());
  const saysSo =
    (scale: number) =>
    ({ label, value }: { label: string; value: Value }): boolean =>
      Num.parse(/(\d+(?:\.\d+)?) ?%/.exec(label.slice(0, 200))?.[1] ?? '')?.equals(
        (value as Num).abs().times(Num.of(scale)),
      ) ?? false;
  if (priced?.length && priced.every(saysSo(100))) return 'fraction';
  if (priced?.length && priced.every(saysSo(1))) return 'points';
  if (!declared?.range || namedAs(source.analysis, node) !== 'percent') return undefined;
  return (sizeOf(source, node) ?? 100) <= 1 ? 'fraction' : 'points';
}

function isAmount(context: StatementContext, sum: Binary, side: Expression, percentage: Percentage): boolean {
  const { analysis, source, statement } = context;
  const terms = termsOf(analysis, side);
  const names = terms.map((term) => namedAs(analysis, term));
  const size = sizeOf(source, side);
  if (mayBe(typesOf(analysis).typeOf(side), 'date') && !mayBe(typesOf(analysis).typeOf(side), 'number')) return false;
  const isOneOf = (whole: string): boolean => terms.some((term) => fixedValue(source, term)?.toString() === whole);
  if (percentage === 'points') {
    // Points are added to 100 and to each other, and those can be as large as a small price.
    const arePoints = isOneOf('100') || names.includes('percent') || names.includes('rate');
    return !arePoints && (names.includes('money') ? size === undefined || size > LARGEST_RATE : (size ?? 0) > 200);
  }
  const isRatio = isRatioOrShare(meaningOf(source, side));
  if (percentage === 'likely') {
    const isRate = isRatio || isOneOf('1') || names.includes('rate') || names.includes('percent');
    const isLarge = names.includes('money') ? (size ?? Infinity) > LARGEST_MULTIPLIER : (size ?? 0) >= 100;
    // In `(price + rate) * kg`, the rate is a price too.
    return isLarge && !isRate && !isUsedAsRate(analysis, statement, sum);
  }
  const isSmall = isOneOf('1') || (size ?? 0) <= LARGEST_MULTIPLIER;
  if (isSmall && !names.includes('money') && multipliesMoney(analysis, statement, sum)) return false;
  if (size !== undefined)
    return size > (isRatio ? LARGEST_MULTIPLIER : LARGEST_RATE) && !(isRatio && isUsedAsRate(analysis, statement, sum));
  if (names.includes('money')) return true;
  if (isRatio || isOneOf('1') || names.includes('rate') || names.includes('percent')) return false;
  if (terms.every((term) => percentageIn(source, term))) return false;
  return !isUsedAsRate(analysis, statement, sum) && !(statement.name && namedAs(analysis, statement.name) === 'rate');
}

/** `profit / cost` and `years * 1%` are more often rates than amounts. */
function isRatioOrShare({ node, source: { analysis } }: Written): boolean {
  const computes = computationOf(analysis, node);
  const hasPercent = operandsOf(node).some((factor) => computationOf(analysis, factor) === 'percent');
  return computes === 'divide' || (computes === 'multiply' && hasPercent);
}

/** What an amount of money is multiplied by is no amount itself. */
function multipliesMoney(analysis: Analysis, statement: Statement, sum: Binary): boolean {
  const user = userOf(analysis, statement, sum);
  if (!user || computationOf(analysis, user) !== 'multiply') return false;
  return operandsOf(user).some((factor) => namedAs(analysis, factor) === 'money');
}

/** What takes the whole sum that this one is a part of. */
function userOf(analysis: Analysis, statement: Statement, sum: Binary): Expression | undefined {
  let user = parentOf(statement, sum);
  for (let hops = 0; hops < 20 && (user?.kind === 'group' || isSum(analysis, user)); hops++)
    user = parentOf(statement, user as Expression);
  return user;
}

/** Whether a sum is multiplied, divided, compared or held to a percentage, as rates are. */
function isUsedAsRate(analysis: Analysis, statement: Statement, sum: Binary): boolean {
  const user = userOf(analysis, statement, sum);
  if (user?.kind !== 'call') return isArithmetic(analysis, user) || isComparison(analysis, user);
  const own = argumentsOf(analysis, user).find(
    ({ argument }) => argument.start <= sum.start && sum.end <= argument.end,
  );
  const others = alternativesOf(analysis, user).slice(0, 20);
  return own?.parameter.name === 'rate' || others.some((other) => computationOf(analysis, other) === 'percent');
}

/** `QA * 1 + vat`, which has lost its brackets. */
function checkFactorOfOne(context: StatementContext, node: Binary, parent: Expression | undefined): boolean {
  const { analysis, source } = context;
  const { left, right } = node;
  if (left.kind !== 'binary' || computationOf(analysis, left) !== 'multiply' || context.text(left.right) !== '1')
    return false;
  const percentage = percentageIn(source, right);
  const isHundredths =
    right.kind === 'binary' && computationOf(analysis, right) === 'divide' && context.text(right.right) === '100';
  const isRate = percentage ? percentage !== 'points' : isHundredths || (sizeOf(source, right) ?? 1) < 1;
  if (!isRate) return false;
  const edit = rewriting(context, node, parent, scaled(left.left, node, right));
  const message = `The * comes first, so this multiplies by 1 and then ${node.operator === '+' ? 'adds' : 'takes off'} only ${shown(context, right)}. Write ${excerpt(edit.text, 60)}.`;
  context.report({ start: left.right.start, end: right.end }, message, [{ title: 'Add the brackets', edits: [edit] }]);
  return true;
}

/** Whether what stands in the place of a fraction is a number such as 21. */
function isInPoints(source: Source, node: Expression): boolean {
  const value = fixedValue(source, node);
  if (!(value instanceof Num))
    return (
      isRateInPoints(source, node) ||
      (percentageIn(source, node) === 'points' && (sizeOf(source, node) ?? 0) > LARGEST_RATE)
    );
  const isNamed = node.kind === 'literal' || ['percent', 'rate'].includes(namedAs(source.analysis, node) ?? '');
  return isNamed && value.toNumber() >= 3 && value.toNumber() < 100;
}

/** `net + net * vat` where `vat` is 21, and `net + tax` where `tax` is `net * 21`. */
function checkShareInPoints(context: StatementContext, sum: Binary): boolean {
  const { analysis } = context;
  let share = meaningOf(context.source, sum.right);
  const [rounded] = operandsOf(share.node);
  if (rounded && computationOf(share.source.analysis, share.node)?.startsWith('round-'))
    share = meaningOf(share.source, rounded);
  const { node, source } = share;
  if (node.kind !== 'binary' || computationOf(source.analysis, node) !== 'multiply') return false;
  const [points, base] = isInPoints(source, node.right) ? [node.right, node.left] : [node.left, node.right];
  // In `nights + nights * tax`, the tax is an amount for each.
  const isMoney = namedAs(source.analysis, base) === 'money' || namedAs(source.analysis, points) === 'percent';
  const subject = isMoney && isInPoints(source, points) && readsInputs(source, base) && subjectKey(source, base);
  if (!subject || !termsOf(analysis, sum.left).some((term) => subjectKey(context.source, term) === subject))
    return false;
  // In `rent + rent * 12` the number is a count. Nobody takes off so many times a price, or calls that a tax.
  const isPercentage = isNamedAsLevy(source.analysis, points) || namedAs(source.analysis, points) === 'percent';
  if (sum.operator !== '-' && !isPercentage && !isNamedAsLevy(analysis, sum.right)) return false;

  const textOf = (part: Expression): string => excerpt(source.statement.text.slice(part.start, part.end), 40);
  const effect = `${textOf(points)} times ${textOf(base)}, and not that percentage of it`;
  if (source.statement !== context.statement) {
    const name = shown(context, sum.right);
    context.report(sum.right, `${name} is ${effect}. Where it is worked out, divide ${textOf(points)} by 100.`);
    return true;
  }
  const edit = rewriting(context, points, node, binaryNode(points, '/', literalNode(Num.of(100))));
  context.report(points, `This is ${effect}. Write ${excerpt(edit.text, 60)}.`, [
    { title: 'Divide it by 100', edits: [edit] },
  ]);
  return true;
}

/** `QA * (1 + 21)`, where 21 is meant as a percentage. */
function checkPointsBesideOne(context: StatementContext, node: Binary): boolean {
  const { analysis, source, statement } = context;
  const { left, right } = node;
  if (!['1', '100%'].includes(context.text(left))) return false;
  const group = isInPoints(source, right) ? parentOf(statement, node) : undefined;
  const user = group?.kind === 'group' ? parentOf(statement, group) : undefined;
  const computes = user && computationOf(analysis, user);
  if (!user || (computes !== 'multiply' && computes !== 'divide' && computes !== 'power') || !readsInputs(source, user))
    return false;
  const edit = rewriting(context, right, node, binaryNode(right, '/', literalNode(Num.of(100))));
  const message = `Beside 1, a percentage must be a fraction, such as 0.21 for 21%. Write ${excerpt(edit.text, 60)}.`;
  context.report(right, message, [{ title: 'Divide it by 100', edits: [edit] }]);
  return true;
}
