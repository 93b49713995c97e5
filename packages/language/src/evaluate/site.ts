import type { Analysis } from '../analysis/analysis.js';
import type { NameIds } from '../analysis/cache.js';
import type { Builtin } from '../functions/define.js';
import type { Operators } from '../operators/operator.js';
import { inFile, type Statement } from '../syntax/syntax.js';
import type { Call, Expression, Name, Span } from '../syntax/tree.js';
import type { Context } from '../values/context.js';
import { asErrorValue, ErrorValue, type ErrorCode } from '../values/error.js';
import type { Value } from '../values/value.js';
import type { Frame, Step } from './run.js';

/** Besides a parameter's `rows`: before `.length`, for its options, and joined to a text field. Else one value is wanted. */
export type FieldUse = 'all' | 'visible' | 'measured' | 'selection' | 'joined';

/** Where the evaluation of a dialect departs from the plain way. */
export interface EvaluationHooks {
  /** What an outside name gives where it stands, from the step that reads it as it is held. */
  readonly reading?: (node: Name, held: Step, site: Site) => Step;
  /** The step that calls a built-in, from the steps of its arguments; undefined where the plain way will do. */
  readonly calling?: (node: Call, builtin: Builtin, args: readonly Step[], site: Site) => Step | undefined;
  /** The facts that those two go by, for whatever follows a formula without running it. */
  readonly useOf?: (analysis: Analysis, root: Expression) => ReadonlyMap<Name, FieldUse>;
  readonly emptyValue?: (analysis: Analysis, node: Name, use: FieldUse | undefined) => '' | null | undefined;
  readonly sumOf?: (column: readonly Value[], context: Context) => Value;
  readonly refusalOf?: (analysis: Analysis, node: Call) => { node: Expression; message: string } | undefined;
  readonly inMinutes?: (analysis: Analysis, node: Call, builtin: Builtin, index: number) => boolean;
  /** A sentence for every error that a calculation runs into. */
  readonly errorNote?: string;
}

/** What compiling the nodes of one statement needs to know. Its steps keep it, to say where an error began. */
export interface Site {
  /** Only while compiling: steps that held on to it would keep their version in memory. */
  readonly analysis: Analysis;
  readonly operators: Operators;
  readonly hooks: EvaluationHooks;
  readonly formula: string | undefined;
  readonly floats: boolean;
  /** The tree of the statement. */
  readonly root: Expression;
  /** The place in a frame of each outside name, and of each intermediate result under its `resultKey`. */
  readonly slots: NameIds;
  /** The nodes compiled so far. Steps are counted in one go for a statement or a function, not node by node. */
  nodes: number;
  /** Set by a step that was chosen by a type, which another file can change. */
  dependsOnTypes: boolean;
  compile(node: Expression): Step;
}

/** An intermediate result can have the name of an input. */
export const resultKey = (name: string): string => `${name} :=`;

/** The errors of a formula that the platform would not get to calculate, or that only our own limits stop. */
const UNCALCULATED: ReadonlySet<ErrorCode> = new Set(['#ERROR!', '#NAME?', '#LIMIT!']);

/** What was thrown, as an error value that knows where it began. */
export function located(thrown: unknown, site: Site, span: Span, frame: Frame): ErrorValue {
  const error = asErrorValue(thrown);
  if (error.origin) return error;
  const origin = { formula: site.formula, ...inFile(frame.statementOf(site.root) as Statement, span) };
  const note = UNCALCULATED.has(error.code) ? undefined : site.hooks.errorNote;
  return new ErrorValue(error.code, note ? `${error.message} ${note}` : error.message, origin, error.missingInput);
}

/** A step whose own errors begin at a span. */
export function locating(site: Site, span: Span, step: Step): Step {
  return (frame) => {
    try {
      return step(frame);
    } catch (thrown) {
      throw located(thrown, site, span, frame);
    }
  };
}

export function failing(site: Site, span: Span, error: ErrorValue): Step {
  return (frame) => {
    throw located(error, site, span, frame);
  };
}
