import type { Statement } from '../../syntax/syntax.js';
import type { Expression } from '../../syntax/tree.js';
import { ANYTHING, type Type } from '../../types/type.js';
import type { NodeMap } from '../cache.js';
import type { Declared } from '../surroundings.js';
import type { Reach } from './reach.js';
import type { InferredFormula, Locals, MismatchCause, Taken, TypeMismatch } from './typing.js';

/** What the inference of types carries along, and how it notes what it finds. */

/** The inference of one formula. */
export interface Inference {
  readonly formula: InferredFormula;
  readonly types: NodeMap<Type>;
  readonly mismatches: TypeMismatch[];
  /** For the statement being looked at. */
  readonly taken: Taken[];
  readonly outside: (declared: Declared) => Type;
  /** The type of a part. Calls come back to their arguments through this. */
  readonly infer: (node: Expression, context: InferContext) => Type;
  /** How many more nodes may be looked at again, for the arguments of a call. */
  budget: number;
  depth: number;
}

/** Where an expression stands. */
export interface InferContext {
  readonly inference: Inference;
  /** The formula and the statement that it is written in, which for a `FUNCTION` may be another file. */
  readonly owner: InferredFormula;
  readonly statement: Statement;
  readonly locals: Locals | undefined;
  /** Nothing that fails here is reported. */
  readonly quiet: boolean;
  /** Set while the body of a `FUNCTION` is looked at again, for one call of it. */
  readonly trial?: { budget: number; readonly blame: (mismatch: TypeMismatch) => void };
}

export function noted(node: Expression, type: Type, context: InferContext): Type {
  if (!context.trial && type !== ANYTHING) context.inference.types.set(node, type);
  return type;
}

/** A call is blamed only for what it is sure to reach: a test in the function may be there to keep its argument out. */
export function reached(context: InferContext, reach: Reach): InferContext {
  return context.quiet || reach === 'surely' || (reach === 'maybe' && !context.trial)
    ? context
    : { ...context, quiet: true };
}

/** Notes a mismatch. Nothing is known of what follows from it, so that it is reported once. */
export function report(cause: MismatchCause, context: InferContext): Type {
  const { inference, owner, statement, trial } = context;
  const mismatch = { ...cause, statement, analysis: owner.analysis };
  if (context.quiet) return ANYTHING;
  if (!trial) {
    owner.failing.add(cause.operation);
    inference.mismatches.push(mismatch);
  } else if (!owner.failing.has(cause.operation)) {
    trial.blame(mismatch);
  }
  return ANYTHING;
}

export function inside(context: InferContext, types: readonly Type[]): InferContext {
  return { ...context, locals: { types, outer: context.locals } };
}
