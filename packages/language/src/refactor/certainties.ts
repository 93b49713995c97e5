import { calledBuiltin, type Analysis } from '../analysis/analysis.js';
import { branchesOf } from '../evaluate/branches.js';
import type { Formula } from '../formula/formula.js';
import { parameterAt } from '../functions/signature.js';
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

/** Their first argument is lazy like the others, but is always asked for. */
const START_WITH_THE_FIRST = new Set(['IFS', 'AND', 'OR']);
/** These take one of their branches or fail. */
const ALWAYS_CHOOSE = new Set(['IFS', 'SWITCH', 'CHOOSE']);
const ON_AMOUNTS = new Set(['<', '<=', '>', '>=', '+', '-', '*', '/', '%', '^', 'percent']);

export function certainties(formula: Formula, without?: Statement): Certainties {
  const { analysis, syntax } = formula;
  const meaning = new Meanings().of(analysis);
  const choices = new Map<Expression, Expression[]>();
  for (const { choice, node } of branchesOf(analysis)) {
    if (choice.kind === 'call' && !alwaysChooses(choice, analysis)) continue;
    if (!choices.get(choice)?.push(node)) choices.set(choice, [node]);
  }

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
      if ((node.kind === 'binary' || node.kind === 'unary') && ON_AMOUNTS.has(node.operator)) {
        for (const operand of children(node)) facts.add(~meaning(operand));
      }
      const branches: Set<number>[] = [];
      for (const branch of choices.get(node) ?? []) branches.push(factsOf(unguardedIn([branch])));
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

function alwaysChooses(call: Call, analysis: Analysis): boolean {
  const name = calledBuiltin(analysis, call)?.name ?? '';
  return ALWAYS_CHOOSE.has(name) || (name === 'IF' && call.args.length === 3);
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
      return dialect.operators.decides?.[node.operator] ? [node.left] : children(node);
    case 'call':
      return [node.callee, ...unguardedArguments(node, analysis)];
    default:
      return children(node);
  }
}

function unguardedArguments({ callee, args }: Call, analysis: Analysis): readonly Expression[] {
  const name = ungroup(callee);
  const binding = name.kind === 'name' ? analysis.bindingOf(name) : undefined;
  const builtin =
    binding?.kind === 'builtin' ? binding.builtin : binding && 'otherwise' in binding && binding.otherwise;
  if (!builtin) return args;
  return args.filter(
    (_, index) =>
      (index === 0 && START_WITH_THE_FIRST.has(builtin.name)) || !parameterAt(builtin, index, args.length)?.lazy,
  );
}
