import type { Analysis } from '../analysis/analysis.js';
import type { Builtin } from '../functions/define.js';
import type { Operators } from '../operators/operator.js';
import { inFile, type Statement } from '../syntax/syntax.js';
import type { Call, Expression, Name, Span } from '../syntax/tree.js';
import { asErrorValue, ErrorValue, type ErrorCode } from '../values/error.js';
import type { Step } from './run.js';

/** Where the evaluation of a dialect departs from the plain way. */
export interface EvaluationHooks {
  /** What an outside name gives where it stands, from the step that reads it as it is held. */
  readonly reading?: (node: Name, held: Step, site: Site) => Step;
  /** The step that calls a built-in, from the steps of its arguments. */
  readonly calling?: (node: Call, builtin: Builtin, args: readonly Step[], site: Site) => Step;
  /** A sentence for every error that a calculation runs into. */
  readonly errorNote?: string;
}

/** What compiling the nodes of one statement needs to know. An edit elsewhere renews `analysis` and `statement`. */
export interface Site {
  analysis: Analysis;
  readonly operators: Operators;
  readonly hooks: EvaluationHooks;
  readonly formula: string | undefined;
  statement: Statement;
  /** The place in a frame of each outside name. */
  readonly slots: Map<string, number>;
  /** The nodes compiled so far. Steps are counted in one go for a statement or a function, not node by node. */
  nodes: number;
  compile(node: Expression): Step;
}

/** The errors of a formula that the platform would not get to calculate, or that only our own limits stop. */
const UNCALCULATED: ReadonlySet<ErrorCode> = new Set(['#ERROR!', '#NAME?', '#LIMIT!']);

/** What was thrown, as an error value that knows where it began. */
export function located(thrown: unknown, site: Site, span: Span): ErrorValue {
  const error = asErrorValue(thrown);
  if (error.origin) return error;
  const origin = { formula: site.formula, ...inFile(site.statement, span) };
  const note = UNCALCULATED.has(error.code) ? undefined : site.hooks.errorNote;
  return new ErrorValue(error.code, note ? `${error.message} ${note}` : error.message, origin, error.missingInput);
}

/** A step whose own errors begin at a span. */
export function locating(site: Site, span: Span, step: Step): Step {
  return (frame) => {
    try {
      return step(frame);
    } catch (thrown) {
      throw located(thrown, site, span);
    }
  };
}

export function failing(site: Site, span: Span, error: ErrorValue): Step {
  return () => {
    throw located(error, site, span);
  };
}
