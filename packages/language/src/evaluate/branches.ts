import type { Analysis } from '../analysis/analysis.js';
import { choiceOf } from '../analysis/operations.js';
import { branchesIn } from '../functions/flow.js';
import type { Statement } from '../syntax/syntax.js';
import { walk, type Call, type Conditional, type Expression } from '../syntax/tree.js';

/** One of the values that a `?:`, an `IF` or the like chooses between. */
export interface Branch {
  readonly node: Expression;
  readonly choice: Call | Conditional;
  readonly statement: Statement;
}

/** Every branch of a formula, outer ones first. Coverage, dimming and the search for dead branches share this list. */
export function branchesOf(analysis: Analysis): Branch[] {
  const branches: Branch[] = [];
  for (const statement of analysis.syntax.statements) {
    if (statement.broken) continue;
    walk(statement.body, (choice) => {
      if (choice.kind !== 'conditional' && choice.kind !== 'call') return;
      const made = choiceOf(analysis, choice);
      for (const node of made ? branchesIn(made) : []) branches.push({ node, choice, statement });
    });
  }
  return branches;
}
