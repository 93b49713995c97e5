/** The choices that a statement makes, each with what is known by the time that it is made. */
import type { Choice, Outcome } from '../functions/flow.js';
import { parameterAt } from '../functions/signature.js';
import { isOfFamily } from '../operators/operator.js';
import type { Statement } from '../syntax/syntax.js';
import { children, ungroup, type Expression } from '../syntax/tree.js';
import { calledBuiltin, type Analysis } from './analysis.js';
import { claimOf, comparisonOf, type Claim } from './claims.js';
import { oncePer } from './once.js';
import { choiceOf, computationOf } from './operations.js';
import type { Fact } from './possible.js';
import type { Source, Written } from './source.js';
import { parentOf } from './uses.js';

/** One test of a choice, and the value that it leads to. */
export interface Arm {
  readonly source: Source;
  readonly choice: Expression;
  readonly test: Expression;
  /** The test is a key that a subject must equal, and not a condition. */
  readonly isKey: boolean;
  readonly claim: Claim;
  readonly branch: Expression;
}

/** The outcome of an earlier test. */
export interface Passed extends Fact {
  readonly arm: Arm;
}

export interface Decision extends Written {
  readonly arms: readonly Arm[];
  readonly otherwise: Outcome<Expression>;
  /** Outermost first. */
  readonly before: readonly Passed[];
  /** Its arms, among those of the choices that it is the last resort of, or that are its own. */
  readonly chain: readonly Arm[];
  /** The intermediate results that were followed to come to it. */
  readonly via: readonly Statement[];
}

/** Tests further back are forgotten, so that the work is linear. */
const MOST_PASSED = 40;

export function after(before: readonly Passed[], arm: Arm, holds: boolean): readonly Passed[] {
  return [...before.slice(1 - MOST_PASSED), { arm, claim: arm.claim, holds }];
}

type Pending = Written & Pick<Decision, 'before' | 'via'> & { readonly chain?: Arm[]; readonly isBranch?: boolean };

/** Outer ones first. A branch that only names an intermediate result is followed into it. */
export const decisionsIn = oncePer((start: Source): Decision[] => {
  const decisions: Decision[] = [];
  if (!start.statement.tokens.some(({ kind }) => kind === '(' || kind === '?')) return decisions;
  const pending: Pending[] = [{ node: start.statement.body, source: start, before: [], via: [] }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { source, via, chain = [] } = next;
    const node = ungroup(next.node);
    let { before } = next;
    if (node.kind === 'name' && next.isBranch && source.analysis.bindingOf(node).kind === 'result') {
      const named = source.follow(node);
      if (named) pending.push({ ...named, before, via: [...via, named.source.statement], isBranch: true });
    }
    const choice = choiceOf(source.analysis, node);
    const arms = choice ? armsOf(source, node, choice) : [];
    if (!choice || arms.length === 0) {
      for (const child of via.length > 0 ? [] : children(node))
        if (child.kind !== 'literal' && child.kind !== 'name') pending.push({ node: child, source, before, via });
      continue;
    }
    const { otherwise } = choice;
    decisions.push({ node, source, arms, otherwise, before, chain, via });
    const subject = node.kind === 'call' && node.args[0] !== arms[0]?.test ? node.args[0] : undefined;
    if (subject) pending.push({ node: subject, source, before, via });
    for (const arm of arms) {
      chain.push(arm);
      pending.push({ node: arm.test, source, before, via });
      if (arm.branch.kind !== 'literal')
        pending.push({ node: arm.branch, source, before: after(before, arm, true), via, isBranch: true });
      before = after(before, arm, false);
    }
    if (otherwise.kind === 'branch')
      pending.push({ node: otherwise.argument, source, before, via, chain, isBranch: true });
  }
  return decisions;
});

function armsOf(source: Source, choice: Expression, { arms }: Choice<Expression>): Arm[] {
  return arms.flatMap(({ test, outcome }): Arm[] => {
    if (outcome.kind !== 'branch' || (test.kind !== 'truth' && test.kind !== 'key')) return [];
    // With true as its subject, SWITCH tries conditions.
    const isKey = test.kind === 'key' && !(test.subject.kind === 'literal' && test.subject.value === true);
    const claim = isKey ? comparisonOf(source, test.subject, 'equal', test.argument) : claimOf(source, test.argument);
    return [{ source, choice, test: test.argument, isKey, claim, branch: outcome.argument }];
  });
}

/** Whether only the truth of a node counts where it stands. */
export function isTested({ analysis, statement }: Source, node: Expression): boolean {
  let [part, parent] = [node, parentOf(statement, node)];
  // && and || give one of their sides.
  while (parent?.kind === 'group' || isOfFamily(analysis.operators, parent, 'logic'))
    [part, parent] = [parent as Expression, parentOf(statement, parent as Expression)];
  return isConditionOf(analysis, parent, part);
}

export function isConditionOf(analysis: Analysis, parent: Expression | undefined, part: Expression): boolean {
  if (parent?.kind === 'conditional' || parent?.kind === 'comprehension') return parent.condition === part;
  if (parent?.kind === 'unary') return computationOf(analysis, parent) === 'not';
  const builtin = parent?.kind === 'call' ? calledBuiltin(analysis, parent) : undefined;
  if (parent?.kind !== 'call' || !builtin || (!builtin.flow && builtin.computes !== 'not')) return false;
  return parameterAt(builtin, parent.args.indexOf(part), parent.args.length)?.type === 'condition';
}
