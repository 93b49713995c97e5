import type { Builtin } from '../../functions/define.js';
import type { Statement } from '../../syntax/syntax.js';
import type { Expression, Lambda } from '../../syntax/tree.js';
import type { Type } from '../../types/type.js';
import type { Analysis } from '../analysis.js';
import type { Line } from '../memory.js';

/** What is known of the values of one formula. */
export interface Types {
  /** Inside a named `FUNCTION`, this holds for any arguments. */
  typeOf(node: Expression): Type;
  /** The type of the main expression. */
  readonly result: Type;
  readonly mismatches: readonly TypeMismatch[];
}

/** An operation that is certain to be `#VALUE!` when it is reached. */
export interface TypeMismatch {
  readonly operation: Expression;
  /** The operand, argument or callee at fault. */
  readonly node: Expression;
  readonly found: Type;
  /** What it should be, as words in a sentence; none when a function gets too few arguments. */
  readonly wanted: string | undefined;
  /** The built-in that refuses it, and the name of its parameter. */
  readonly builtin?: Builtin;
  readonly parameter?: string;
  /** How many arguments a function gets, when they are too few. */
  readonly given?: number;
  /** Where `operation` stands, which may be another file. */
  readonly statement: Statement;
  readonly analysis: Analysis;
  /** When the operation is in a `FUNCTION` and fails only for some arguments: the call that gives those. */
  readonly via?: { readonly statement: Statement; readonly callee: Expression; readonly node: Expression };
}

export type MismatchCause = Omit<TypeMismatch, 'statement' | 'analysis' | 'via'>;

/** The types of the parameters of the innermost function, and of those around it. */
export interface Locals {
  readonly types: readonly Type[];
  readonly outer: Locals | undefined;
}

export interface Closure {
  readonly lambda: Lambda;
  readonly locals: Locals | undefined;
  readonly line: Line;
  readonly owner: InferredFormula;
  /** What it gives, whatever the arguments. */
  readonly result: Type;
}

export type Callable = Closure | Builtin;

export const callableOf = ({ callable }: Type): Callable | undefined => callable as Callable | undefined;

/** The formula that a `FUNCTION` was written in, as it is in its latest version. */
export interface InferredFormula {
  analysis: Analysis;
  lines: Type[];
  /** The operations that fail whatever the arguments, for which no call is to blame. */
  readonly failing: Set<Expression>;
}
