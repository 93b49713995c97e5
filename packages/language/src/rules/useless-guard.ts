import type { Analysis } from '../analysis/analysis.js';
import { divisorOf, guardEventsIn, guardFor, guardsOf, reachedIn, subjectOf, type Guard } from '../analysis/guards.js';
import { choiceOf, computationOf } from '../analysis/operations.js';
import { typesOf } from '../analysis/types.js';
import { parentOf, usesOf } from '../analysis/uses.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { commentsIn, emitted, insert, removing, shown, wrap } from '../diagnostics/fixes.js';
import type { Rule, RuleContext, StatementContext } from '../diagnostics/rule.js';
import { slotOf } from '../emit/brackets.js';
import { binaryNode, literalNode } from '../emit/build.js';
import { inFile, type Statement } from '../syntax/syntax.js';
import type { Binary, Expression, Name } from '../syntax/tree.js';
import { isOnly } from '../types/type.js';
import { Num } from '../values/number.js';

/** A division that is sure to be made, in the intermediate result that holds it. */
interface Division {
  readonly statement: Statement;
  readonly divisor: Expression;
  readonly subject: string;
}

/** These bound the work, and the length of a fix. */
const MOST_DIVISIONS = 8;
const MOST_INLINED = 5;
const MOST_TOKENS = 1_000;

export const uselessGuard: Rule = {
  code: 'useless-guard',
  severity: 'warning',
  explanation:
    'A test for 0 comes too late to protect a division. Every intermediate result is calculated before the main expression, and `&&` and `||` calculate both their sides. `IF`, `AND` and `OR` calculate only what they need.',
  example: 'each := 100 / QA\nIF(QA = 0, 0, each)',
  nodes: { binary: checkLogic },
  formula: checkResults,
};

function checkLogic(last: Binary, context: StatementContext, parent: Expression | undefined): void {
  const { operator } = last;
  const isLink = (node?: Expression): node is Binary => node?.kind === 'binary' && node.operator === operator;
  if ((operator !== '&&' && operator !== '||') || isLink(parent)) return;
  const { analysis, statement } = context;
  const links = [last];
  for (let { left } = last; isLink(left); { left } = left) links.push(left);
  links.reverse();

  const tested = new Set<string | undefined>();
  for (const link of links) {
    const before = isLink(link.left) ? link.left.right : link.left;
    for (const { subject } of guardsOf(analysis, statement, before, operator === '&&')) tested.add(subject);
    for (const { node, surely } of tested.size > 0 ? reachedIn(analysis, statement, link.right) : []) {
      const divisor = surely ? divisorOf(analysis, node) : undefined;
      if (!divisor || !tested.has(subjectOf(statement, divisor))) continue;
      const word = operator === '&&' ? 'AND' : 'OR';
      const message = `${operator} calculates both sides, so ${shown(context, node)} still fails when ${shown(context, divisor)} is 0. ${word}(a, b) stops in time.`;
      return context.report(link.sign, message, [lazily(context, word, links, last)]);
    }
  }
}

function lazily(context: StatementContext, word: string, links: readonly Binary[], last: Binary): SpanFix {
  const commas = links.map(({ left, sign }) => {
    const gap = context.text({ start: left.end, end: sign.start });
    return { start: /^[ \t]*$/.test(gap) ? left.end : sign.start, end: sign.end, text: ',' };
  });
  // AND gives true or false, where && gives its last operand.
  if (last.operator === '&&' && !isOnly(typesOf(context.analysis).typeOf(last.right), 'boolean')) {
    const several = links.length > 1 ? wrap(last.left, 'AND(') : [];
    return { title: 'Use IF', edits: [insert(last.start, 'IF('), ...several, ...commas, insert(last.end, ', 0)')] };
  }
  return { title: `Use ${word}`, edits: [...wrap(last, `${word}(`), ...commas] };
}

function checkResults(file: RuleContext): void {
  const { analysis } = file;
  const { statements } = analysis.syntax;
  /** For each statement, the divisions that were made for it, on its own line or above. */
  const needs = new Array<readonly Division[] | undefined>(statements.length);
  const told = new Set<Division>();
  const last = statements.findLastIndex(
    (statement) =>
      analysis.resolved[statement.index]?.above.length &&
      guardEventsIn(analysis, statement).some((event) => 'use' in event && event.use.guards),
  );
  for (const statement of statements.slice(0, last + 1)) {
    const divisions: Division[] = [];
    for (const event of guardEventsIn(analysis, statement)) {
      if ('divisor' in event) {
        if (divisions.length < MOST_DIVISIONS)
          divisions.push({ statement, divisor: event.divisor, subject: event.subject });
        continue;
      }
      const { use, id } = event;
      const inherited = needs[analysis.definedAt(id)];
      if (!inherited || (!use.guards && (!use.surely || divisions.length >= MOST_DIVISIONS))) continue;
      for (const division of inherited) {
        const guard =
          use.guards &&
          (guardFor(use, division.subject) ??
            catcherOf(analysis, statement, use.node, guardFor(use, undefined), division));
        if (guard && !told.has(division)) reportLate(file, statement, guard, division);
        if (guard) told.add(division);
        else if (use.surely && divisions.length < MOST_DIVISIONS) divisions.push(division);
      }
    }
    if (divisions.length > 0) needs[statement.index] = divisions;
  }
}

/** `IFERROR(each, 0)` can only be meant for the division in `each`. Around anything more, it may be for another failure. */
function catcherOf(
  analysis: Analysis,
  statement: Statement,
  node: Expression,
  catcher: Guard | undefined,
  division: Division,
): Guard | undefined {
  if (!catcher || (node as Name).name !== division.statement.name?.name) return undefined;
  const parent = parentOf(statement, node);
  if (parent?.kind !== 'call' || parent.callee !== catcher.test) return undefined;
  const asksForErrors =
    computationOf(analysis, parent) === 'is-error' || choiceOf(analysis, parent)?.arms[0]?.test.kind === 'fails';
  return asksForErrors ? catcher : undefined;
}

function reportLate(file: RuleContext, statement: Statement, { test }: Guard, division: Division): void {
  const home = file.in(division.statement);
  const { name } = division.statement.name as Name;
  const { body } = division.statement;
  const isZero = emitted(home, binaryNode(division.divisor, '=', literalNode(Num.ZERO)));
  const testFirst = wrap(inFile(division.statement, body), `IF(${isZero}, 0, `);
  const fixes = [...inlining(file, home, statement), { title: `Test for 0 in ${name}`, edits: testFirst }];
  const message = `This test comes too late: ${name} is calculated first, and fails when ${shown(home, division.divisor)} is 0. Put the division itself behind the test.`;
  file.report(inFile(statement, test), message, fixes);
}

/** Writes an intermediate result out where it is used, if that is only behind tests in one statement. */
function inlining(file: RuleContext, home: StatementContext, user: Statement): SpanFix[] {
  const { analysis } = file;
  const { body, name } = home.statement;
  const uses = usesOf(analysis, home.statement);
  if (
    uses.length > MOST_INLINED ||
    user.tokens.length > MOST_TOKENS ||
    uses.some(({ statement }) => statement !== user)
  )
    return [];
  // A use inside a function is not among these, and there a parameter could take the place of one of its names.
  const guarded = new Set(
    [...reachedIn(analysis, user, user.body)].filter(({ guards }) => guards).map(({ node }) => node),
  );
  if (!uses.every(({ node }) => guarded.has(node))) return [];
  const edits = uses.map(({ node }) => ({
    ...inFile(user, node),
    text: emitted(home, body, slotOf(node, parentOf(user, node))),
  }));
  const kept = commentsIn(home, { start: 0, end: body.start });
  return [{ title: `Write ${name?.name} out behind the test`, edits: [removing(home, kept), ...edits] }];
}
