import { calledBuiltin, type Analysis } from '../analysis/analysis.js';
import { fixedValue } from '../analysis/constants.js';
import { after, decisionsIn, isConditionOf } from '../analysis/decisions.js';
import { argumentsOf } from '../analysis/fields.js';
import { choiceOf, computationOf, isArithmetic, isSum } from '../analysis/operations.js';
import { canBeEntered } from '../analysis/possible.js';
import { LARGEST_RATE } from '../analysis/sizes.js';
import { readsInputs } from '../analysis/source.js';
import { typesOf } from '../analysis/types.js';
import { parentOf, usesOf } from '../analysis/uses.js';
import { insert, shown } from '../diagnostics/fixes.js';
import type { Rule, StatementContext } from '../diagnostics/rule.js';
import type { Span } from '../functions/text/find.js';
import type { Statement } from '../syntax/syntax.js';
import { ungroup, type Call, type Expression } from '../syntax/tree.js';
import { isOnly, mayBe } from '../types/type.js';
import { Num } from '../values/number.js';

export const missingElse: Rule = {
  code: 'missing-else',
  severity: 'warning',
  explanation:
    'Without a last argument, `IF` gives `false` when its condition is not true. That is no 0 here: adding it fails, and as a result it shows as "false". Nothing is reported where the tests leave no case open.',
  example: 'QA * 2 + IF(QA > 10, 5)',
  statement(context) {
    for (const { node, arms, otherwise, before, via } of decisionsIn(context.source)) {
      const [arm] = arms;
      if (!arm || otherwise.kind !== 'boolean' || via.length > 0) continue;
      const fallback = fallbackFor(context, node, arm.branch);
      if (!fallback || !readsInputs(context.source, arm.test) || !canBeEntered(after(before, arm, false))) continue;
      if (expectsFalse(context, node)) continue;
      const values = fallback === '0' ? numbersFor(context, node, arm.branch) : [fallback];
      const message = `When ${shown(context, arm.test)} is not true, this gives false, which is no ${fallback === '0' ? 'number' : 'text'}. Add ${values.join(' or ')} as a last argument.`;
      const { callee, separators } = node as Call;
      const separator = context.text(separators[0] as Span);
      context.report(
        callee,
        message,
        values.map((value) => ({ title: `Add ${value}`, edits: [insert(arm.branch.end, `${separator} ${value}`)] })),
      );
    }
  },
};

/** The numbers that may be meant, the likeliest first. For a factor such as 1.5, a 0 would make the whole price 0. */
function numbersFor({ analysis, source, statement }: StatementContext, node: Expression, then: Expression): string[] {
  const [user, ...outer] = nodesBetween(statement, node).filter(
    (above) => above.kind !== 'group' && !choiceOf(analysis, above),
  );
  const computes = user && computationOf(analysis, user);
  if (user?.kind === 'binary' && computes === 'divide' && user.right.start <= node.start) return ['1'];
  const value = fixedValue(source, then);
  const isFactor = value instanceof Num && value.toNumber() > 0.5 && value.toNumber() <= LARGEST_RATE;
  if (!isFactor || value.equals(Num.ONE) || (user && computes !== 'multiply')) return ['0'];
  // On its own, or in a product that is added to something, it may as well be a surcharge.
  return !user || outer.some((above) => isSum(analysis, above)) ? ['0', '1'] : ['1', '0'];
}

function fallbackFor(
  { analysis, statement }: StatementContext,
  node: Expression,
  then: Expression,
): string | undefined {
  const { typeOf } = typesOf(analysis);
  const type = typeOf(then);
  if (isOnly(type, 'number', 'blank') && mayBe(type, 'number')) return '0';
  let user = parentOf(statement, node);
  while (user?.kind === 'group') user = parentOf(statement, user);
  if (isOnly(type, 'text'))
    return user && (user.kind === 'template' || computationOf(analysis, user) === 'join') ? '""' : undefined;
  if (!mayBe(type, 'number')) return undefined;
  // The false of an IF inside this one says nothing of what is meant.
  const isAmount = isOnly(type, 'number', 'boolean') && choiceOf(analysis, ungroup(then));
  const isAdded =
    user?.kind === 'call' && argumentsOf(analysis, user).every(({ parameter }) => parameter.type.startsWith('number'));
  return isAmount || isArithmetic(analysis, user) || (isAdded && calledBuiltin(analysis, user as Call))
    ? '0'
    : undefined;
}

/** Whether the false is tested for, or filtered out, here or where the statement's name is used. */
function expectsFalse(context: StatementContext, node: Expression): boolean {
  const { analysis, statement } = context;
  if (isSortedOut(analysis, statement, node)) return true;
  if (!statement.name) return false;
  context.recheckAlways();
  const isWhole = !nodesBetween(statement, node).some((above) => isArithmetic(analysis, above));
  return isWhole && usesOf(analysis, statement).some((use) => isSortedOut(analysis, use.statement, use.node));
}

function isSortedOut(analysis: Analysis, statement: Statement, node: Expression): boolean {
  let part = node;
  for (const above of nodesBetween(statement, node)) {
    const computes = computationOf(analysis, above);
    if (isArithmetic(analysis, above)) return false;
    if (
      isConditionOf(analysis, above, part) ||
      (computes && /^(is-|or$|and$|filter$|find|equal$|unequal$)/.test(computes))
    )
      return true;
    part = above;
  }
  return false;
}

/** The nodes around one, innermost first, as far as a reader would look. */
function nodesBetween(statement: Statement, node: Expression): Expression[] {
  const around: Expression[] = [];
  for (let above = parentOf(statement, node); above && around.length < 20; above = parentOf(statement, above))
    around.push(above);
  return around;
}
