/** Finds the tests that keep a divisor of 0 away, and the divisions that they are meant for. */
import { parameterAt } from '../functions/signature.js';
import { divides, type Computation } from '../functions/traits.js';
import { holdsFor, ORDERS } from '../operators/operator.js';
import type { Statement } from '../syntax/syntax.js';
import { children, ungroup, type Call, type Conditional, type Expression } from '../syntax/tree.js';
import { Num } from '../values/number.js';
import { calledBuiltin, type Analysis, type ResolvedStatement } from './analysis.js';
import { compact } from './cache.js';
import { choiceOf, computationOf, operandsOf } from './operations.js';

/** A test that has ruled out 0 for an expression. Without a `subject`, it catches any error. */
export interface Guard {
  readonly test: Expression;
  readonly subject: string | undefined;
}

/** The guards in force, innermost first. */
interface Guards {
  readonly guard: Guard;
  readonly outer: Guards | undefined;
}

/** A longer expression is not compared with another, and a guard further out is not looked at: the work is linear. */
const LONGEST_SUBJECT = 200;
const MOST_GUARDS = 50;

/** The same for expressions that are written alike. */
export function subjectOf(statement: Statement, expression: Expression): string | undefined {
  const { start, end, kind } = ungroup(expression);
  return kind === 'literal' || end - start > LONGEST_SUBJECT
    ? undefined
    : statement.text.slice(start, end).replace(/\s/g, '');
}

export function divisorOf(analysis: Analysis, node: Expression): Expression | undefined {
  return divides({ computes: computationOf(analysis, node) }) ? operandsOf(node)[1] : undefined;
}

/** The guards that hold once a condition has turned out true, or false. */
export function guardsOf(analysis: Analysis, statement: Statement, condition: Expression, outcome: boolean): Guard[] {
  const guards: Guard[] = [];
  const pending: [Expression, boolean][] = [[condition, outcome]];
  for (let next = pending.pop(); next && guards.length < MOST_GUARDS; next = pending.pop()) {
    const [test, holds] = [ungroup(next[0]), next[1]];
    const computes = computationOf(analysis, test);
    if (computes === 'not') for (const part of operandsOf(test)) pending.push([part, !holds]);
    else if (computes === (holds ? 'and' : 'or')) for (const part of operandsOf(test)) pending.push([part, holds]);
    else {
      const tested = testedForZero(test, computes, holds);
      const subject = tested && subjectOf(statement, tested);
      if (subject) guards.push({ test, subject });
    }
  }
  return guards;
}

/** The expression that cannot be 0 when a test has this outcome, if the test is there to tell 0 from the rest. */
function testedForZero(test: Expression, computes: Computation | undefined, outcome: boolean): Expression | undefined {
  if (test.kind === 'name') return outcome ? test : undefined;
  if (test.kind !== 'binary' || !computes || !ORDERS[computes]) return undefined;
  const mirrored = test.left.kind === 'literal';
  const [subject, bound] = mirrored ? [test.right, test.left] : [test.left, test.right];
  if (bound.kind !== 'literal' || !(bound.value instanceof Num)) return undefined;
  const passes = (order: number): boolean => holdsFor(computes, mirrored ? -order : order) === outcome;
  if (bound.value.isZero()) return passes(0) ? undefined : subject;
  return bound.value.equals(Num.ONE) && !passes(-1) && passes(0) && passes(1) ? subject : undefined;
}

export interface Reached {
  readonly node: Expression;
  /** It is evaluated whenever the root is. */
  readonly surely: boolean;
  readonly guards?: Guards;
}

export function guardFor({ guards }: Reached, subject: string | undefined): Guard | undefined {
  for (let looked = 0; guards && looked < MOST_GUARDS; guards = guards.outer, looked++)
    if (guards.guard.subject === subject) return guards.guard;
  return undefined;
}

/** Every node of an expression outside its functions, with the guards that stand before it. */
export function* reachedIn(analysis: Analysis, statement: Statement, root: Expression): Generator<Reached> {
  const stack: Reached[] = [{ node: root, surely: true }];
  const behindTest = (outer: Guards | undefined, test: Expression, outcome: boolean): Guards | undefined =>
    guardsOf(analysis, statement, test, outcome).reduce((rest, guard) => ({ guard, outer: rest }), outer);

  for (let reached = stack.pop(); reached; reached = stack.pop()) {
    yield reached;
    const { node, surely, guards } = reached;
    if (node.kind === 'conditional' || node.kind === 'call') {
      for (const part of partsBehindGuards(node, reached).reverse()) stack.push(part);
    } else if (node.kind !== 'function' && node.kind !== 'comprehension') {
      for (const child of children(node).toReversed()) stack.push({ node: child, surely, guards });
    }
  }

  function partsBehindGuards(whole: Call | Conditional, { surely, guards }: Reached): Reached[] {
    const behind = new Map<Expression, Guards | undefined>();
    let onward = guards;
    for (const { test, outcome } of choiceOf(analysis, whole)?.arms ?? []) {
      const after = (holds: boolean): Guards | undefined =>
        test.kind === 'truth' ? behindTest(onward, test.argument, holds === test.is) : onward;
      if ('argument' in test) behind.set(test.argument, onward);
      if (outcome.kind === 'branch') behind.set(outcome.argument, after(true));
      onward = after(false);
    }
    const builtin = whole.kind === 'call' ? calledBuiltin(analysis, whole) : undefined;
    return operandsOf(whole).map((node, index, all) => {
      const parameter = builtin && parameterAt(builtin, index, all.length);
      if (whole.kind === 'call' && parameter?.catches)
        return { node, surely: false, guards: { guard: { test: whole.callee, subject: undefined }, outer: guards } };
      if (index === 0 || (whole.kind === 'call' && !parameter?.lazy)) return { node, surely, guards };
      return { node, surely: false, guards: behind.has(node) ? behind.get(node) : onward };
    });
  }
}

/** A division that a statement is sure to make, or a use of the intermediate result whose name has an id. */
export type GuardEvent =
  { readonly divisor: Expression; readonly subject: string } | { readonly use: Reached; readonly id: number };

export function guardEventsIn(analysis: Analysis, statement: Statement): readonly GuardEvent[] {
  const resolved = analysis.resolved[statement.index] as ResolvedStatement;
  if (resolved.guardEvents) return resolved.guardEvents;
  const events: GuardEvent[] = [];
  for (const use of statement.isGuess ? [] : reachedIn(analysis, statement, statement.body)) {
    const { node, surely, guards } = use;
    const divisor = surely ? divisorOf(analysis, node) : undefined;
    const subject = divisor && subjectOf(statement, divisor);
    if (subject) events.push({ divisor, subject });
    const binding = node.kind === 'name' && (surely || guards) ? analysis.bindingOf(node) : undefined;
    if (binding?.kind === 'result') events.push({ use, id: analysis.resolved[binding.index]?.id as number });
  }
  return (resolved.guardEvents = compact(events));
}
