import { calledBuiltin, type Analysis } from '../analysis/analysis.js';
import { parameterAt } from '../functions/signature.js';
import type { Statement } from '../syntax/syntax.js';
import { walk, type Call, type Conditional, type Expression } from '../syntax/tree.js';

/** One of the values that a `?:`, an `IF` or the like chooses between. */
export interface Branch {
  readonly node: Expression;
  readonly choice: Call | Conditional;
  readonly statement: Statement;
}

/** The functions that choose, with the arguments that are their values rather than their tests. */
const VALUES: Readonly<Record<string, (index: number, count: number) => boolean>> = {
  IF: (index) => index > 0,
  UPDATEIF: (index) => index > 0,
  CHOOSE: (index) => index > 0,
  IFS: (index, count) => index % 2 === 1 || index === count - 1,
  SWITCH: (index, count) => index > 0 && (index % 2 === 0 || index === count - 1),
  IFERROR: (index) => index > 0,
  IFNA: (index) => index > 0,
};

/** Every branch of a formula, outer ones first. Coverage, dimming and the search for dead branches share this list. */
export function branchesOf(analysis: Analysis): Branch[] {
  const branches: Branch[] = [];
  for (const statement of analysis.syntax.statements) {
    if (statement.broken) continue;
    walk(statement.body, (choice) => {
      if (choice.kind === 'conditional') {
        branches.push({ node: choice.whenTrue, choice, statement }, { node: choice.whenFalse, choice, statement });
      }
      if (choice.kind !== 'call') return;
      const builtin = calledBuiltin(analysis, choice);
      const isValue = builtin && VALUES[builtin.name];
      const count = choice.args.length;
      choice.args.forEach((node, index) => {
        if (builtin && isValue?.(index, count) && parameterAt(builtin, index, count)?.lazy)
          branches.push({ node, choice, statement });
      });
    });
  }
  return branches;
}
