/** Which arguments of a built-in run. Types, coverage, the rules, refactorings and `verify` all read it from here. */

import type { ErrorCode } from '../values/error.js';

/** What is asked before an arm is taken. `Argument` is its position, or its node. */
export type ArmTest<Argument = number> =
  /** The argument counts as true, or as false. */
  | { readonly kind: 'truth'; readonly argument: Argument; readonly is: boolean }
  /** The argument equals the subject, which has run already. */
  | { readonly kind: 'key'; readonly argument: Argument; readonly subject: Argument }
  /** The subject, cut to a whole number, is this one. */
  | { readonly kind: 'position'; readonly subject: Argument; readonly position: number }
  /** The argument fails, with any error or `only` with one. */
  | { readonly kind: 'fails'; readonly argument: Argument; readonly only?: ErrorCode };

export type Outcome<Argument = number> =
  /** An argument that runs only now. */
  | { readonly kind: 'branch'; readonly argument: Argument }
  /** The value of an argument that has run as a test. */
  | { readonly kind: 'tested'; readonly argument: Argument }
  | { readonly kind: 'boolean'; readonly value: boolean }
  | { readonly kind: 'error'; readonly code: ErrorCode }
  /** What the field held before. */
  | { readonly kind: 'saved' };

/** The tests run in order, and the first that holds settles the result. */
export interface Choice<Argument = number> {
  readonly arms: readonly { readonly test: ArmTest<Argument>; readonly outcome: Outcome<Argument> }[];
  readonly otherwise: Outcome<Argument>;
}

/** The choice that a call with these arguments makes. Their number is one that the built-in accepts. */
export type Flow = <Argument>(args: readonly Argument[]) => Choice<Argument>;

type Fixed = Exclude<Outcome, { argument: number }>;

const branchOr = <Argument>(argument: Argument | undefined, fixed: Fixed): Outcome<Argument> =>
  argument === undefined ? fixed : { kind: 'branch', argument };

/** `condition, then?, else?` */
export function ifThenElse(withoutElse: Fixed): Flow {
  return <Argument>([condition, then, otherwise]: readonly Argument[]) => ({
    arms: [
      {
        test: { kind: 'truth', argument: condition as Argument, is: true },
        outcome: branchOr(then, { kind: 'boolean', value: true }),
      },
    ],
    otherwise: branchOr(otherwise, withoutElse),
  });
}

function inPairs<Argument>(
  args: readonly Argument[],
  testOf: (argument: Argument) => ArmTest<Argument>,
  code: ErrorCode,
): Choice<Argument> {
  const arms = Array.from({ length: args.length >> 1 }, (_, pair) => ({
    test: testOf(args[2 * pair] as Argument),
    outcome: { kind: 'branch', argument: args[2 * pair + 1] as Argument } as const,
  }));
  return { arms, otherwise: branchOr(args[2 * arms.length], { kind: 'error', code }) };
}

/** `condition, value, …, fallback?` */
export function firstTrue(noMatch: ErrorCode): Flow {
  return (args) => inPairs(args, (argument) => ({ kind: 'truth', argument, is: true }), noMatch);
}

/** `subject, key, value, …, fallback?` */
export function firstEqual(noMatch: ErrorCode): Flow {
  return <Argument>([subject, ...rest]: readonly Argument[]) =>
    inPairs(rest, (argument) => ({ kind: 'key', argument, subject: subject as Argument }), noMatch);
}

/** `position, value, …`, counting from 1. */
export function byPosition(noMatch: ErrorCode): Flow {
  return <Argument>([subject, ...values]: readonly Argument[]) => ({
    arms: values.map((argument, index) => ({
      test: { kind: 'position', subject: subject as Argument, position: index + 1 },
      outcome: { kind: 'branch', argument },
    })),
    otherwise: { kind: 'error', code: noMatch },
  });
}

/** `condition, …`, of which the first that has this truth gives it. */
export function untilOneIs(is: boolean): Flow {
  return (args) => ({
    arms: args.map((argument) => ({ test: { kind: 'truth', argument, is }, outcome: { kind: 'boolean', value: is } })),
    otherwise: { kind: 'boolean', value: !is },
  });
}

/** `value, fallback` */
export function onError(only?: ErrorCode): Flow {
  return <Argument>([value, fallback]: readonly Argument[]) => ({
    arms: [
      {
        test: { kind: 'fails', argument: value as Argument, only },
        outcome: { kind: 'branch', argument: fallback as Argument },
      },
    ],
    otherwise: { kind: 'tested', argument: value as Argument },
  });
}

export function outcomesOf<Argument>({ arms, otherwise }: Choice<Argument>): Outcome<Argument>[] {
  return [...arms.map(({ outcome }) => outcome), otherwise];
}

/** The arguments that are its values rather than its tests. */
export function branchesIn<Argument>(choice: Choice<Argument>): Argument[] {
  return outcomesOf(choice).flatMap((outcome) => (outcome.kind === 'branch' ? [outcome.argument] : []));
}

/** The condition and the two branches, if it is no more than `a ? b : c`. */
export function asTwoWay<Argument>(choice: Choice<Argument> | undefined): [Argument, Argument, Argument] | undefined {
  const { test, outcome } = (choice?.arms.length === 1 && choice.arms[0]) || {};
  const otherwise = choice?.otherwise;
  if (test?.kind !== 'truth' || !test.is || outcome?.kind !== 'branch' || otherwise?.kind !== 'branch')
    return undefined;
  return [test.argument, outcome.argument, otherwise.argument];
}
