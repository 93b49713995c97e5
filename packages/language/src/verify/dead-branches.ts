import { branchesOf, type Branch } from '../evaluate/branches.js';
import type { Formula } from '../formula/formula.js';
import { inFile } from '../syntax/syntax.js';
import { walk, type Expression } from '../syntax/tree.js';
import type { Question } from './question.js';
import type { Description } from './faults.js';
import type { Trial } from './trial.js';

/** The question whether any inputs reach a branch, or the choice that it belongs to. */
export interface BranchQuestion extends Question {
  readonly branch: Branch;
  readonly target: Expression;
  readonly owner: Trial;
  /** The formulas whose evaluation can come to it. Those that use its file can call a FUNCTION in it. */
  readonly users: readonly Trial[];
  readonly isInFunction: boolean;
}

export function branchQuestions(owner: Trial, trials: readonly Trial[]): BranchQuestion[] {
  const { analysis } = owner.calculator.formula(owner.name) as Formula;
  const inFunctions = new Set<Expression | undefined>();
  for (const { body } of analysis.syntax.statements) {
    walk(body, (node, parent) => {
      if (node.kind === 'function' || node.kind === 'comprehension' || inFunctions.has(parent)) inFunctions.add(node);
    });
  }
  return (owner.checks('dead-branch') ? branchesOf(analysis) : []).flatMap((branch, index, all) => {
    const isInFunction = inFunctions.has(branch.choice);
    const users = isInFunction ? trials.filter(({ reach }) => reach.formulas.has(owner.name)) : [owner];
    const targets = all[index + 1]?.choice === branch.choice ? [branch.node] : [branch.node, branch.choice];
    return targets.map((target) => ({ branch, target, owner, users, isInFunction }));
  });
}

export const isTaken = ({ owner, target }: BranchQuestion): boolean => !owner.shared.untaken.has(target);

/** No inputs that the declarations allow reach it. */
export function isDead(question: BranchQuestion): boolean {
  const { answer, users } = question;
  if (isTaken(question) || users.some(({ reach, isTried, isEntered }) => reach.unbounded ?? !(isTried && isEntered)))
    return false;
  return answer === 'none' || users.every(({ isExhausted }) => isExhausted);
}

/** The dead branches of the choices that are come to. For the others, the cause lies further out. */
export function deadBranches(questions: readonly BranchQuestion[]): (Description & { owner: Trial })[] {
  return questions
    .filter(({ branch, target }) => target === branch.node)
    .filter((question) => isDead(question) && !question.owner.shared.untaken.has(question.branch.choice))
    .map(({ owner, branch: { statement, node } }) => ({
      owner,
      span: { formula: owner.name, ...inFile(statement, node) },
      message:
        'Nothing that a visitor can enter leads to this branch. Check the order of the conditions before it, and the ranges of the inputs.',
    }));
}
