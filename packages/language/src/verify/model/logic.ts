/** The built-ins that choose which of their arguments to evaluate. */
import type { Choice, Outcome } from '../../functions/flow.js';
import type { Computation } from '../../functions/traits.js';
import type { ErrorCode } from '../../values/error.js';
import { kindOf, type Kind } from '../../values/value.js';
import { round } from '../terms/arithmetic.js';
import { constant } from '../terms/basics.js';
import { magnitude } from '../terms/precision.js';
import { Ratio } from '../terms/ratio.js';
import type { Term, Test } from '../terms/term.js';
import { all, ALWAYS, any, below, NEVER } from '../terms/tests.js';
import { binary } from './operators.js';
import { emptyIn, identity, truthOf, unknownTest, VARYING_LIST, type Scope } from './scope.js';
import { FAILED, folded, itemsOf, known, numberIn, truthShape, where, type Leaf, type Shape } from './shape.js';

/** An argument that is followed when it is asked for. */
export type Lazy = () => Shape;
/** A built-in that says something of its one argument, which may have failed. */
type Chooser = (scope: Scope, args: readonly Lazy[]) => Shape;

export function branch({ host }: Scope, condition: Shape, yes: Lazy, no: Lazy): Shape {
  return condition === FAILED ? FAILED : host.path.fork(truthOf(condition), yes, no);
}

/** Where a test of AND or OR holds. These take an array as a list of tests. */
function truthAmong(scope: Scope, shape: Shape, computes: 'and' | 'or'): Test {
  return where(shape, (leaf) => {
    const [items, isAnd] = [itemsOf(leaf), computes === 'and'];
    if (items) return (isAnd ? all : any)(items.map((item) => truthAmong(scope, item, computes)));
    if (leaf.kind !== 'unknown' && leaf.kind !== 'sparse' && leaf.kind !== 'rows') return truthOf(leaf);
    return unknownTest(computes, identity(leaf, scope), leaf.kind === 'unknown' ? undefined : VARYING_LIST);
  });
}

/** Follows the arms of a choice in turn. It gives undefined for a subject that it does not cover. */
export function followChoice(
  scope: Scope,
  { arms, otherwise }: Choice<Lazy>,
  computes: Computation | undefined,
): Shape | undefined {
  const { path, run } = scope.host;
  const first = arms[0]?.test;
  let position: Term | undefined;
  if (first?.kind === 'position') {
    position = numberIn(folded(path.attempt(first.subject).shape));
    if (!position || magnitude(position) > 1e100) return undefined;
  }
  const subject = first && 'subject' in first ? first.subject() : undefined;
  if (subject === FAILED) return FAILED;

  const resultOf = (outcome: Outcome<Lazy>): Shape => {
    if ('argument' in outcome) return outcome.argument();
    if (outcome.kind === 'error') return path.fail(outcome.code);
    return known(outcome.kind === 'boolean' ? outcome.value : (run.environment.previous ?? null));
  };
  const from = (index: number): Shape => {
    const arm = arms[index];
    if (!arm) return resultOf(otherwise);
    const { test } = arm;
    const [take, goOn] = [(): Shape => resultOf(arm.outcome), (): Shape => from(index + 1)];
    switch (test.kind) {
      case 'truth': {
        const shape = test.argument();
        if (shape === FAILED) return FAILED;
        const truth = computes === 'and' || computes === 'or' ? truthAmong(scope, shape, computes) : truthOf(shape);
        return test.is ? path.fork(truth, take, goOn) : path.fork(truth, goOn, take);
      }
      case 'key':
        return branch(scope, binary(scope, '=', subject as Shape, test.argument()), take, goOn);
      case 'position': {
        const isBelow = (bound: number): Test =>
          below(round(position as Term, 0, 'down'), constant(Ratio.whole(bound)));
        const upTo = (): Shape => path.fork(isBelow(test.position + 1), take, goOn);
        return index === 0 ? path.fork(isBelow(test.position), () => resultOf(otherwise), upTo) : upTo();
      }
      case 'fails': {
        const { argument, only } = test;
        return recover(scope, argument, (code) => (only && code && code !== only ? path.fail(code) : take()), only);
      }
    }
  };
  return from(0);
}

/** Follows a value, and where it fails with an error that is `caught`, the fallback. */
function recover(scope: Scope, value: Lazy, fallback: (code: ErrorCode | undefined) => Shape, only?: ErrorCode): Shape {
  const { path } = scope.host;
  const { shape, failures } = path.attempt(value);
  // An unknown failure may be a limit, which nothing catches.
  for (const { code, when } of failures)
    if (typeof code !== 'string') path.fail(code, all([when, unknownTest('limit', code)]));
  if (!only)
    return path.fork(
      any(failures.map(({ when }) => when)),
      () => fallback(undefined),
      () => shape,
    );
  const from = (index: number): Shape => {
    const failure = failures[index];
    if (!failure) return shape;
    const { when, code } = failure;
    const caught = (): Shape =>
      typeof code === 'string'
        ? fallback(code)
        : path.fork(
            unknownTest(only, code),
            () => fallback(only),
            () => fallback('#VALUE!'),
          );
    return path.fork(when, caught, () => from(index + 1));
  };
  return from(0);
}

/** A test of a value that also gives an answer for an error. */
function asking(answer: (shape: Shape) => Test, onError: (code?: ErrorCode) => boolean, only?: ErrorCode): Chooser {
  return (scope, [value]) => {
    const follow = (): Shape => {
      const shape = (value as Lazy)();
      return shape === FAILED ? FAILED : truthShape(answer(shape));
    };
    return recover(scope, follow, (code) => known(onError(code)), only);
  };
}

function isOfKind(leaf: Leaf, kind: Kind): Test {
  if (leaf.kind === 'unknown') return unknownTest(kind, leaf.term);
  const isArray = leaf.kind === 'list' || leaf.kind === 'sparse' || leaf.kind === 'rows';
  return (leaf.kind === 'known' ? kindOf(leaf.value) : isArray ? 'array' : leaf.kind) === kind ? ALWAYS : NEVER;
}

const kindTest = (kind: Kind): Chooser =>
  asking(
    (shape) => where(shape, (leaf) => isOfKind(leaf, kind)),
    () => false,
  );

const KINDS: readonly Kind[] = ['blank', 'number', 'text', 'boolean', 'array', 'function'];

export const TESTS: Readonly<Partial<Record<Computation, Chooser>>> = {
  not: (scope, [value]) =>
    branch(
      scope,
      (value as Lazy)(),
      () => known(false),
      () => known(true),
    ),
  'is-error': asking(
    () => NEVER,
    () => true,
  ),
  'is-not-available': asking(
    () => NEVER,
    (code) => code === '#N/A',
    '#N/A',
  ),
  'is-empty': (_, [value]) => {
    const shape = (value as Lazy)();
    return shape === FAILED ? FAILED : truthShape(emptyIn(shape));
  },
  ...Object.fromEntries(KINDS.map((kind) => [`is-${kind}`, kindTest(kind)])),
};
