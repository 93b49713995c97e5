import { comparisonsIn, MIRRORED, type Claim } from '../analysis/claims.js';
import { after, decisionsIn, type Arm, type Decision, type Passed } from '../analysis/decisions.js';
import { oncePer } from '../analysis/once.js';
import { choiceOf } from '../analysis/operations.js';
import { constantTruth, isPossible } from '../analysis/possible.js';
import { readsInputs } from '../analysis/source.js';
import { usesOf } from '../analysis/uses.js';
import type { SpanFix } from '../diagnostics/diagnostic.js';
import { commentsIn, emitted, shown } from '../diagnostics/fixes.js';
import type { Rule, StatementContext } from '../diagnostics/rule.js';
import { slotOf } from '../emit/brackets.js';
import type { Edit } from '../syntax/lines.js';
import { ungroup } from '../syntax/tree.js';
import { Num } from '../values/number.js';

/** A longer chain is not put in order, as every two of its tests would have to be compared. */
const MOST_REORDERED = 40;

export const shadowedBranch: Rule = {
  code: 'shadowed-branch',
  severity: 'warning',
  explanation:
    'The first test that is true decides, and an earlier one already takes every case of this one. Put the strictest test first: the highest tier for `>`, the lowest for `<`. A key that stands twice in a `SWITCH` counts only once.',
  example: 'IF(QA > 10, 0.9, IF(QA > 100, 0.8, 1))',
  statement(context) {
    const dead = new Set<Arm>();
    const fixesFor = oncePer((chain: readonly Arm[]) => reordering(context, chain));
    for (const decision of decisionsIn(context.source)) {
      let { before } = decision;
      if (before.length === 0 && decision.arms.length === 1) continue;
      // The cause of what is wrong inside such a branch has been reported.
      if (before.some(({ arm, holds }) => holds && dead.has(arm))) continue;
      const keys = new Map<string, Arm>();
      for (const arm of decision.arms) {
        const key =
          arm.isKey && arm.claim.kind === 'comparison' ? `${arm.claim.subject} ${arm.claim.bound}` : undefined;
        const twin = keys.get(key ?? '');
        const cause = twin ? after([], twin, false)[0] : causeOf(before, arm, true);
        if (cause && isToReport(context, decision, arm, cause)) {
          dead.add(arm);
          const fixes = decision.via.length === 0 && decision.chain.includes(cause.arm) ? fixesFor(decision.chain) : [];
          context.in(arm.source.statement).report(arm.test, neverTrue(context, arm, cause), fixes);
        } else if (arm === decision.arms.at(-1) && decision.via.length === 0) {
          checkLast(context, decision, before, arm);
        }
        if (key) keys.set(key, twin ?? arm);
        else before = after(before, arm, false);
      }
    }
  },
};

/** The last of the earlier tests from which on an arm's own test cannot have an outcome. */
function causeOf(before: readonly Passed[], { claim }: Arm, holds: boolean): Passed | undefined {
  const isRuledOut = (from: number): boolean => !isPossible([...before.slice(from), { claim, holds }]);
  if (before.length === 0 || !isRuledOut(0) || constantTruth(claim) !== undefined) return undefined;
  return before.findLast((_, index) => isRuledOut(index));
}

function isToReport(context: StatementContext, { via, chain }: Decision, arm: Arm, cause: Passed): boolean {
  // Each statement answers for its own tests, and one that is always true has a warning of its own.
  if (cause.arm.source.statement !== context.statement || !readsInputs(arm.source, arm.isKey ? arm.choice : arm.test))
    return false;
  const isFallback = cause.arm.test.kind === 'literal' && cause.arm.choice === arm.choice;
  if (!isFallback && constantTruth(cause.arm.claim) !== undefined) return false;
  // A second test for 0 guards a division, and does no harm.
  const isGuard = arm.claim.kind === 'comparison' && String(arm.claim.bound) === '0';
  if (isGuard && !chain.includes(cause.arm)) return false;
  if (via.length === 0) return true;
  // An intermediate result is calculated whether or not it is chosen, so it may have to repeat a test.
  if (cause.holds || covers(arm.claim, cause.arm.claim)) return false;
  context.recheckAlways();
  return via.every((statement) => usesOf(context.analysis, statement).length === 1);
}

const covers = (wide: Claim, narrow: Claim): boolean =>
  !isPossible([
    { claim: wide, holds: false },
    { claim: narrow, holds: true },
  ]);

function neverTrue(context: StatementContext, arm: Arm, { arm: earlier, holds }: Passed): string {
  const other = shown(context, earlier.test);
  if (holds) return `This is never true here: it is only tried after ${other} has matched.`;
  if (!covers(earlier.claim, arm.claim))
    return `This is never reached: the tests before it, from ${other} on, already take all its cases.`;
  if (arm.isKey && earlier.isKey) return `The key ${other} already stands above, so this one is never reached.`;
  if (covers(arm.claim, earlier.claim)) return `This is never reached: ${other} comes first, and tests the same.`;
  return `This is never reached: ${other} comes first, and already takes all its cases. Put the strictest test first.`;
}

/** A last tier that is always true. One that only spells out the rest, as `QA <= 10` after `QA > 10`, is meant to be. */
function checkLast(context: StatementContext, decision: Decision, before: readonly Passed[], arm: Arm): void {
  const { claim } = arm;
  const { otherwise } = decision;
  if (otherwise.kind !== 'branch' || choiceOf(context.analysis, ungroup(otherwise.argument))) return;
  if (claim.kind !== 'comparison' || !MIRRORED[claim.computes] || !(claim.bound instanceof Num) || claim.bound.isZero())
    return;
  const cause = causeOf(before, arm, false);
  if (!cause || cause.arm.claim.kind !== 'comparison' || !MIRRORED[cause.arm.claim.computes]) return;
  const bounds = before.flatMap((passed) => comparisonsIn(passed.claim)).map(({ bound }) => String(bound));
  if (bounds.includes(String(claim.bound)) || !isToReport(context, decision, arm, cause)) return;
  const swap = {
    title: 'Swap the two tests',
    edits: [moved(context, arm, cause.arm, 'test'), moved(context, cause.arm, arm, 'test')],
  };
  const message = `This is always true here, where ${shown(context, cause.arm.test)} is ${cause.holds}, so the result is never ${shown(context, otherwise.argument)}.`;
  context.report(arm.test, message, cause.holds && cause.arm.branch === arm.choice ? [swap] : []);
}

/** Moves each arm before the first that takes all its cases, and more. */
function reordering(context: StatementContext, chain: readonly Arm[]): SpanFix[] {
  if (chain.length > MOST_REORDERED || chain.some(({ isKey }) => isKey)) return [];
  const order: Arm[] = [];
  for (const arm of chain) {
    const wider = order.findIndex(({ claim }) => covers(claim, arm.claim) && !covers(arm.claim, claim));
    order.splice(wider < 0 ? order.length : wider, 0, arm);
  }
  const edits = order.flatMap((arm, index) => {
    const place = chain[index] as Arm;
    return arm === place ? [] : [moved(context, arm, place, 'test'), moved(context, arm, place, 'branch')];
  });
  const whole = (chain[0] as Arm).choice;
  const title = `Put the strictest test first${commentsIn(context, whole).length > 0 ? ' (the comments stay where they are)' : ''}`;
  return edits.length > 0 ? [{ title, edits }] : [];
}

function moved(context: StatementContext, arm: Arm, place: Arm, part: 'test' | 'branch'): Edit {
  const { start, end } = place[part];
  return { start, end, text: emitted(context, arm[part], slotOf(place[part], place.choice)) };
}
