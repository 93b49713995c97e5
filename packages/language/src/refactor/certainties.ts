import { possibleBuiltin, type Analysis } from '../analysis/analysis.js';
import { choiceOf } from '../analysis/operations.js';
import type { Formula } from '../formula/formula.js';
import { branchesIn, outcomesOf } from '../functions/flow.js';
import { acceptsCount, parameterAt } from '../functions/signature.js';
import { affixOf, infixOf, isOfFamily } from '../operators/operator.js';
import type { Statement } from '../syntax/syntax.js';
import { children, ungroup, type Call, type Expression } from '../syntax/tree.js';
import { Meanings } from './meanings.js';

/** What must have gone well if a formula gives a value, whatever its inputs. */
export interface Certainties {
  /** The parts that are always calculated, and whose errors nothing catches. */
  readonly unguarded: ReadonlySet<Expression>;
  /** A number that is the same for parts that are written alike. */
  readonly meaning: (node: Expression) => number;
  /** Whether a part like this one is unguarded, or stands in every branch of an unguarded choice. */
  isCalculated(node: Expression): boolean;
  /** Whether it is also sure to stand beside an operator that only takes amounts. */
  isAmount(node: Expression): boolean;
}

export function certainties(formula: Formula, without?: Statement): Certainties {
  const { analysis, syntax } = formula;
  const meaning = new Meanings().of(analysis);

  const unguardedIn = (roots: readonly Expression[]): Set<Expression> => {
    const parts = new Set(roots);
    for (const node of parts) for (const child of unguardedChildren(node, formula)) parts.add(child);
    return parts;
  };
  /** A fact is the meaning of a part that is calculated, or its complement for a part that is an amount. */
  const factsOf = (parts: ReadonlySet<Expression>): Set<number> => {
    const facts = new Set<number>();
    for (const node of parts) {
      facts.add(meaning(node));
      if (takesAmounts(node, analysis)) {
        for (const operand of children(node)) facts.add(~meaning(operand));
      }
      const branches: Set<number>[] = [];
      for (const branch of certainBranches(node, analysis)) branches.push(factsOf(unguardedIn([branch])));
      for (const fact of branches[0] ?? []) if (branches.every((branch) => branch.has(fact))) facts.add(fact);
    }
    return facts;
  };

  const unguarded = unguardedIn(syntax.statements.filter((each) => each !== without).map(({ body }) => body));
  const facts = factsOf(unguarded);
  return {
    unguarded,
    meaning,
    isCalculated: (node) => facts.has(meaning(node)),
    isAmount: (node) => facts.has(~meaning(node)),
  };
}

function takesAmounts(node: Expression, { operators }: Analysis): boolean {
  if (node.kind === 'unary') return affixOf(operators, node).family === 'arithmetic';
  return isOfFamily(operators, node, 'arithmetic', 'order');
}

/** The branches of a choice that takes one of them or fails. */
function certainBranches(node: Expression, analysis: Analysis): Expression[] {
  const choice = choiceOf(analysis, node);
  return choice && outcomesOf(choice).every(({ kind }) => kind === 'branch' || kind === 'error')
    ? branchesIn(choice)
    : [];
}

function unguardedChildren(node: Expression, { analysis, dialect }: Formula): readonly Expression[] {
  switch (node.kind) {
    case 'conditional':
      return [node.condition];
    case 'function':
      return [];
    case 'comprehension':
      return [node.source];
    case 'binary':
      return infixOf(dialect.operators, node).stopsAt === undefined ? children(node) : [node.left];
    case 'call':
      return [node.callee, ...unguardedArguments(node, analysis)];
    default:
      return children(node);
  }
}

function unguardedArguments({ callee, args }: Call, analysis: Analysis): readonly Expression[] {
  const name = ungroup(callee);
  const builtin = name.kind === 'name' ? possibleBuiltin(analysis.bindingOf(name)) : undefined;
  if (!builtin) return args;
  // The first test of a choice always runs, though it is put off like the others.
  const first = acceptsCount(builtin, args.length) ? builtin.flow?.(args).arms[0]?.test : undefined;
  return args.filter(
    (argument, index) =>
      (first?.kind === 'truth' && first.argument === argument) || !parameterAt(builtin, index, args.length)?.lazy,
  );
}
