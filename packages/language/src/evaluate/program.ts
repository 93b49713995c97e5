import type { Analysis } from '../analysis/analysis.js';
import { joinTexts } from '../operators/operands.js';
import { DOES_NOT_PARSE } from '../syntax/lower.js';
import type { Statement, Syntax } from '../syntax/syntax.js';
import type { Expression } from '../syntax/tree.js';
import { CHARACTERS_PER_STEP } from '../values/context.js';
import { ErrorValue } from '../values/error.js';
import { limitMessage, LIMITS, type Limits } from '../values/limits.js';
import type { Result, Value } from '../values/value.js';
import {
  compileIn,
  compileStatements,
  type Compiled,
  type CompiledStatement,
  type CompileSettings,
  type ProgramCache,
} from './compile.js';
import { overRows } from './rows.js';
import type { Frame, Run } from './run.js';
import { located } from './site.js';

export interface Evaluation {
  /** The value of the main expression, unless any line is an error: then the first such error. */
  readonly result: Result;
  /** The value of each statement, whatever became of the others. */
  readonly values: readonly Result[];
  /** For a column that fails in only some of its rows, the result of each. */
  readonly rows?: readonly Result[];
}

/** A formula compiled to closures. */
export interface Program {
  /** What the next version can take over. */
  readonly cache: ProgramCache;
  evaluate(run: Run): Evaluation;
  /** Evaluates a part of a statement on its own, such as a branch not taken. It must use no parameter from around it. */
  evaluatePart(node: Expression, statement: Statement, evaluation: Evaluation, run: Run): Result;
}

const NO_LOCALS: readonly never[] = [];

/** With `wanted`, only those first statements run, and the result means nothing. */
export function compileProgram(
  analysis: Analysis,
  settings: CompileSettings,
  earlier?: ProgramCache,
  wanted = analysis.syntax.statements,
): Program {
  const { syntax, statementOf } = analysis;
  const cache = compileStatements(analysis, wanted, settings, earlier);
  const { slots } = cache;
  const slotCount = slots.size;
  const statements = cache.statements.results;
  const refusal = refusalOf(syntax, settings.formula);

  const evaluateOnce = (run: Run, named: Frame['named'], refused: ErrorValue | undefined): Evaluation => {
    const values = new Array<Result>(statements.length);
    const frame: Frame = { context: run, named, statementOf, locals: NO_LOCALS, parent: undefined };
    let error = refused;
    for (let index = 0; index < statements.length; index++) {
      const statement = statements[index] as CompiledStatement;
      const value = (values[index] = attempt(statement, frame));
      if (statement.slot !== undefined) named[statement.slot] = value;
      if (value instanceof ErrorValue) error ??= value;
    }
    if (error) return { result: error, values };
    return {
      result: syntax.prose ? filledIn(syntax.prose, statements, values, frame) : (values[values.length - 1] ?? null),
      values,
    };
  };

  const evaluateRows = (rows: number, run: Run, named: Frame['named']): Evaluation =>
    overRows(rows, statements.length, run, () => evaluateOnce(run, named, undefined));

  return {
    cache,
    evaluate(run) {
      const named = new Array<Result | undefined>(slotCount);
      const refused = refusal ?? (run.limits === LIMITS ? undefined : pastLoweredLimit(syntax, run.limits));
      const { environment } = run;
      const { subtable } = environment;
      environment.prefill?.(slots, named);
      return !subtable || refused ? evaluateOnce(run, named, refused) : evaluateRows(subtable.rows, run, named);
    },

    evaluatePart(node, statement, { values }, run) {
      const part = compileIn(analysis, settings, slots, statement, (site) => site.compile(node));
      const named: Frame['named'] = [];
      statements.forEach(({ slot }, index) => slot !== undefined && (named[slot] = values[index]));
      // A part of a column's formula is shown for the first row.
      if (run.environment.subtable) run.row = 0;
      return attempt(part, { context: run, named, statementOf, locals: NO_LOCALS, parent: undefined });
    },
  };
}

function attempt({ site, step }: Compiled, frame: Frame): Result {
  try {
    frame.context.spend(site.nodes);
    const value = step(frame);
    // Joined texts share their parts only until they are shown, so each line pays for the whole of its own.
    if (typeof value === 'string') frame.context.spend(value.length / CHARACTERS_PER_STEP);
    return value;
  } catch (thrown) {
    return located(thrown, site, site.root, frame);
  }
}

/** Text with the value of each statement between its parts. */
function filledIn(
  [first = '', ...rest]: readonly string[],
  statements: readonly Compiled[],
  values: readonly Result[],
  frame: Frame,
): Result {
  const { context } = frame;
  let text = first;
  for (const [index, { site }] of statements.entries()) {
    try {
      const written = site.operators.write(values[index] as Value, context);
      text = joinTexts(joinTexts(text, written, context), rest[index] ?? '', context);
    } catch (thrown) {
      return located(thrown, site, site.root, frame);
    }
  }
  return text;
}

/** The result of a formula that cannot be run as a whole. */
function refusalOf(
  { broken, main, statements, parseErrors, prose }: Syntax,
  formula: string | undefined,
): ErrorValue | undefined {
  const last = statements.at(-1);
  if (!broken) {
    return last && !main && !prose
      ? new ErrorValue('#ERROR!', 'The formula has no main expression.', {
          formula,
          start: last.offset,
          end: last.offset + (last.name?.end ?? 0),
        })
      : undefined;
  }
  const statement = statements.find((each) => each.broken);
  const parseError = statement?.parseErrors[0] ?? parseErrors.at(-1);
  const offset = statement?.offset ?? 0;
  const origin = { formula, start: offset + (parseError?.start ?? 0), end: offset + (parseError?.end ?? 0) };
  return new ErrorValue(
    parseError?.code === 'limit' ? '#LIMIT!' : '#ERROR!',
    parseError?.message ?? DOES_NOT_PARSE.message,
    origin,
  );
}

function pastLoweredLimit({ text, statements }: Syntax, limits: Limits): ErrorValue | undefined {
  const shape = (['nesting', 'terms'] as const).find(
    (name) => limits[name] < LIMITS[name] && statements.some((statement) => statement[name] > limits[name]),
  );
  const name = text.length > limits.source ? 'source' : shape;
  return name && new ErrorValue('#LIMIT!', limitMessage(name, limits));
}
