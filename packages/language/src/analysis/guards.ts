/** Finds the tests that keep a divisor of 0 away, and the divisions that they are meant for. */
import { parameterAt } from '../functions/signature.js';
import type { Statement } from '../syntax/syntax.js';
import { children, ungroup, type Call, type Expression } from '../syntax/tree.js';
import { Num } from '../values/number.js';
import { calledBuiltin, type Analysis } from './analysis.js';
import { catchesErrors } from './types/reach.js';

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
  if (node.kind === 'binary') return node.operator === '/' || node.operator === '%' ? node.right : undefined;
  if (node.kind !== 'call') return undefined;
  return ['DIVIDE', 'MOD', 'QUOTIENT'].includes(calledBuiltin(analysis, node)?.name ?? '') ? node.args[1] : undefined;
}

/** The guards that hold once a condition has turned out true, or false. */
export function guardsOf(analysis: Analysis, statement: Statement, condition: Expression, outcome: boolean): Guard[] {
  const guards: Guard[] = [];
  const pending: [Expression, boolean][] = [[condition, outcome]];
  for (let next = pending.pop(); next && guards.length < MOST_GUARDS; next = pending.pop()) {
    const [test, holds] = [ungroup(next[0]), next[1]];
    const word =
      test.kind === 'call' ? calledBuiltin(analysis, test)?.name : 'operator' in test ? test.operator : undefined;
    const parts = test.kind === 'call' ? test.args : children(test);
    if (word === '!' || word === 'NOT') for (const part of parts) pending.push([part, !holds]);
    else if ((holds ? ['&&', 'AND'] : ['||', 'OR']).includes(word ?? ''))
      for (const part of parts) pending.push([part, holds]);
    else {
      const tested = testedForZero(test, holds);
      const subject = tested && subjectOf(statement, tested);
      if (subject) guards.push({ test, subject });
    }
  }
  return guards;
}

/** The expression that cannot be 0 when a test has this outcome, if the test is there to tell 0 from the rest. */
function testedForZero(test: Expression, outcome: boolean): Expression | undefined {
  if (test.kind === 'name') return outcome ? test : undefined;
  if (test.kind !== 'binary' || !/^[<=>]/.test(test.operator)) return undefined;
  const mirrored = test.left.kind === 'literal';
  const [subject, bound] = mirrored ? [test.right, test.left] : [test.left, test.right];
  if (bound.kind !== 'literal' || !(bound.value instanceof Num)) return undefined;
  const [below, above] = mirrored ? ['>', '<'] : ['<', '>'];
  if (bound.value.isZero()) return test.operator.includes('=') === outcome ? undefined : subject;
  return bound.value.equals(Num.ONE) && test.operator === (outcome ? `${above}=` : below) ? subject : undefined;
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
  const after = (outer: Guards | undefined, test: Expression, outcome: boolean): Guards | undefined =>
    guardsOf(analysis, statement, test, outcome).reduce((rest, guard) => ({ guard, outer: rest }), outer);

  for (let reached = stack.pop(); reached; reached = stack.pop()) {
    yield reached;
    const { node, surely, guards } = reached;
    if (node.kind === 'conditional') {
      stack.push({ node: node.whenFalse, surely: false, guards: after(guards, node.condition, false) });
      stack.push({ node: node.whenTrue, surely: false, guards: after(guards, node.condition, true) });
      stack.push({ node: node.condition, surely, guards });
    } else if (node.kind === 'call') {
      for (const argument of argumentsOf(node, reached).reverse()) stack.push(argument);
    } else if (node.kind !== 'function' && node.kind !== 'comprehension') {
      for (const child of children(node).toReversed()) stack.push({ node: child, surely, guards });
    }
  }

  function argumentsOf(call: Call, { surely, guards }: Reached): Reached[] {
    const builtin = calledBuiltin(analysis, call);
    const { args } = call;
    let onward = guards;
    return args.map((node, index) => {
      if (!builtin || !parameterAt(builtin, index, args.length)?.lazy) return { node, surely, guards };
      const previous = args[index - 1];
      if (!previous) {
        const caught = { guard: { test: call.callee, subject: undefined }, outer: guards };
        return catchesErrors(builtin) ? { node, surely: false, guards: caught } : { node, surely, guards };
      }
      let own = onward;
      if (builtin.name === 'IF') own = after(guards, args[0] as Expression, index === 1);
      else if (builtin.name === 'AND' || builtin.name === 'OR')
        own = onward = after(onward, previous, builtin.name === 'AND');
      else if (builtin.name === 'IFS' && index % 2 === 1)
        [own, onward] = [after(onward, previous, true), after(onward, previous, false)];
      return { node, surely: false, guards: own };
    });
  }
}
