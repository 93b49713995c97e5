import type { Builtin } from '../../functions/define.js';
import type { Statement } from '../../syntax/syntax.js';
import type { Expression, Lambda, Name } from '../../syntax/tree.js';
import type { Type } from '../../types/type.js';
import type { Analysis, ResolvedStatement } from '../analysis.js';
import type { NodeMap, StatementCache } from '../cache.js';

/** What is known of the values of one formula. */
export interface Types {
  /** Inside a named `FUNCTION`, this holds for any arguments. */
  typeOf(node: Expression): Type;
  /** The type of the main expression. */
  readonly result: Type;
  readonly mismatches: readonly TypeMismatch[];
  /** One for each statement. It is the same object as in an earlier version if no type in the statement has changed. */
  readonly typed: readonly TypedStatement[];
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
  /** The tree of the statement that it is written in. */
  readonly root: Expression;
  /** What it gives, whatever the arguments. */
  readonly result: Type;
}

export type Callable = Closure | Builtin;

export const callableOf = ({ callable }: Type): Callable | undefined => callable as Callable | undefined;

/** The type that a statement took from an intermediate result. */
export interface Taken {
  readonly node: Name;
  /** The id of that name. */
  readonly id: number;
  readonly type: Type;
  /** Any other number would do as well, so a new price or rate leaves the types of the statement as they are. */
  anyNumber: boolean;
}

/** The type of a statement, and all that it was worked out from. */
export interface TypedStatement {
  readonly type: Type;
  readonly resolved: ResolvedStatement;
  readonly taken: readonly Taken[];
  /** The budget for calls as the statement found it, and how much of it the statement took. */
  readonly budget: number;
  readonly spent: number;
  /** Its mismatches are not kept, so they have to be found again. */
  readonly hasMismatch: boolean;
}

export interface TypeCache {
  readonly statements: StatementCache<TypedStatement>;
  readonly nodes: NodeMap<Type>;
}

/** One version of a formula, as the `FUNCTION`s that are written in it see it. */
export interface InferredFormula {
  readonly analysis: Analysis;
  /** Its statements so far. */
  typed: readonly TypedStatement[];
  /** The formulas whose result it has taken. */
  readonly uses: Set<InferredFormula>;
  /** The operations that fail whatever the arguments, for which no call is to blame. */
  readonly failing: Set<Expression>;
}
