/** The built-ins that choose which of their arguments to evaluate. */
import type { Builtin } from '../../functions/define.js';
import type { ErrorCode } from '../../values/error.js';
import { kindOf, type Kind } from '../../values/value.js';
import { round } from '../terms/arithmetic.js';
import { constant } from '../terms/basics.js';
import { magnitude } from '../terms/precision.js';
import { Ratio } from '../terms/ratio.js';
import type { Test } from '../terms/term.js';
import { all, ALWAYS, any, below, NEVER } from '../terms/tests.js';
import { binary } from './operators.js';
import { truthOf, unknownTest, type Scope } from './scope.js';
import { FAILED, folded, itemsOf, known, numberIn, truthShape, where, type Leaf, type Shape } from './shape.js';

/** An argument that is followed when it is asked for. */
export type Lazy = () => Shape;
/** Gives undefined for arguments that it does not cover. */
export type Chooser = (scope: Scope, args: readonly Lazy[], builtin: Builtin) => Shape | undefined;

export function branch({ host }: Scope, condition: Shape, yes: Lazy, no: Lazy): Shape {
  return condition === FAILED ? FAILED : host.path.fork(truthOf(condition), yes, no);
}

const saved = (scope: Scope): Shape => known(scope.host.run.environment.previous ?? null);

/** Pairs of a test and a value, then perhaps a fallback. */
function firstOf(scope: Scope, args: readonly Lazy[], code: ErrorCode, test: (shape: Shape) => Shape): Shape {
  const from = (index: number): Shape => {
    const [condition, value] = [args[index], args[index + 1]];
    if (!condition || !value) return condition ? condition() : scope.host.path.fail(code);
    return branch(scope, test(condition()), value, () => from(index + 2));
  };
  return from(0);
}

function connective(combine: typeof all, decides: boolean): Chooser {
  const truth = (shape: Shape): Test =>
    where(shape, (leaf) => {
      const items = itemsOf(leaf);
      if (items) return combine(items.map(truth));
      return leaf.kind === 'unknown' ? unknownTest(`every ${decides}`, leaf.term) : truthOf(leaf);
    });
  return (scope, args) => {
    const from = (index: number): Shape => {
      const shape = args[index]?.();
      if (!shape || shape === FAILED) return shape ?? known(!decides);
      const [stop, goOn] = [(): Shape => known(decides), (): Shape => from(index + 1)];
      return scope.host.path.fork(truth(shape), decides ? stop : goOn, decides ? goOn : stop);
    };
    return from(0);
  };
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
  return (leaf.kind === 'known' ? kindOf(leaf.value) : leaf.kind === 'list' ? 'array' : leaf.kind) === kind
    ? ALWAYS
    : NEVER;
}

const KIND_TESTS: readonly (readonly [Kind, ...string[]])[] = [
  ['blank', 'ISBLANK'],
  ['number', 'ISNUMBER'],
  ['text', 'ISSTRING', 'ISTEXT'],
  ['boolean', 'ISBOOL', 'ISLOGICAL'],
  ['array', 'ISARRAY'],
  ['function', 'ISFUNCTION'],
];

const kindTest = (kind: Kind): Chooser =>
  asking(
    (shape) => where(shape, (leaf) => isOfKind(leaf, kind)),
    () => false,
  );

const choose: Chooser = (scope, [position, ...values]) => {
  const { path } = scope.host;
  const term = numberIn(folded(path.attempt(position as Lazy).shape));
  if (!term || magnitude(term) > 1e100) return undefined;
  position?.();
  const whole = round(term, 0, 'down');
  const from = (index: number): Shape =>
    index > values.length
      ? path.fail('#VALUE!')
      : path.fork(
          below(whole, constant(Ratio.whole(index + 1))),
          values[index - 1] ?? (() => path.fail('#VALUE!')),
          () => from(index + 1),
        );
  return from(0);
};

const SHARED: Readonly<Record<string, Chooser>> = {
  AND: connective(all, false),
  OR: connective(any, true),
  NOT: (scope, [value]) =>
    branch(
      scope,
      (value as Lazy)(),
      () => known(false),
      () => known(true),
    ),
};

export const FORMULASCRIPT_LOGIC: Readonly<Record<string, Chooser>> = {
  ...SHARED,
  IF: (scope, [condition, yes = () => known(true), no = () => known(false)]) =>
    branch(scope, (condition as Lazy)(), yes, no),
  IFS: (scope, args) => firstOf(scope, args, '#VALUE!', (shape) => shape),
  SWITCH: (scope, [subject, ...rest]) => {
    const value = (subject as Lazy)();
    return value === FAILED ? FAILED : firstOf(scope, rest, '#N/A', (key) => binary(scope, '=', value, key));
  },
  CHOOSE: choose,
  IFERROR: (scope, [value, fallback]) => recover(scope, value as Lazy, fallback as Lazy),
  IFNA: (scope, [value, fallback]) =>
    recover(
      scope,
      value as Lazy,
      (code = '#N/A') => (code === '#N/A' ? (fallback as Lazy)() : scope.host.path.fail(code)),
      '#N/A',
    ),
  ISERROR: asking(
    () => NEVER,
    () => true,
  ),
  ISNA: asking(
    () => NEVER,
    (code) => code === '#N/A',
    '#N/A',
  ),
  ...Object.fromEntries(KIND_TESTS.flatMap(([kind, ...names]) => names.map((name) => [name, kindTest(kind)]))),
};

const updateIf: Chooser = (scope, [condition, yes, no = () => saved(scope)]) =>
  branch(scope, (condition as Lazy)(), yes as Lazy, no);

export const RAGIC_LOGIC: Readonly<Record<string, Chooser>> = {
  ...SHARED,
  IF: updateIf,
  UPDATEIF: updateIf,
  IFS: (scope, args) => firstOf(scope, args, '#N/A', (shape) => shape),
  ISBLANK: (scope, [value]) =>
    scope.host.path.each((value as Lazy)(), (leaf) => {
      if (leaf.kind === 'text' || leaf.kind === 'unknown') return truthShape(unknownTest('empty', leaf.term));
      return known(leaf.kind === 'known' && (leaf.value === null || leaf.value === ''));
    }),
};
