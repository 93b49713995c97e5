import type { Analysis } from '../analysis/analysis.js';
import { lineNote, type Memory } from '../analysis/memory.js';
import { oncePer } from '../analysis/once.js';
import { joinTexts } from '../operators/operands.js';
import { DOES_NOT_PARSE } from '../syntax/lower.js';
import type { Statement, Syntax } from '../syntax/syntax.js';
import type { Expression } from '../syntax/tree.js';
import { CHARACTERS_PER_STEP } from '../values/context.js';
import { ErrorValue } from '../values/error.js';
import { limitMessage, LIMITS, type Limits } from '../values/limits.js';
import type { Result, Value } from '../values/value.js';
import { compileExpression } from './expressions.js';
import { overRows } from './rows.js';
import type { Frame, Run, Step } from './run.js';
import { failing, located, type EvaluationHooks, type Site } from './site.js';

export interface Evaluation {
  /** The value of the main expression, unless any line is an error: then the first such error. */
  readonly result: Result;
  /** The value of each statement, whatever became of the others. */
  readonly values: readonly Result[];
}

/** A formula compiled to closures. */
export interface Program {
  evaluate(run: Run): Evaluation;
  /** Evaluates a part of a statement on its own, such as a branch not taken. It must use no parameter from around it. */
  evaluatePart(node: Expression, statement: Statement, evaluation: Evaluation, run: Run): Result;
}

interface CompiledStatement {
  readonly site: Site;
  readonly step: Step;
}

/** A line keeps its closures through an edit: they find its place in the file, and those of its names, as they run. */
const COMPILED = { plain: lineNote<CompiledStatement>(), traced: lineNote<CompiledStatement>() };
const slotsOf = oncePer<Memory, Map<string, number>>(() => new Map());

const NO_LOCALS: readonly never[] = [];

/** A `traced` program reports every node to the run's tracer; the other kind pays nothing for that. */
export function compileProgram(
  analysis: Analysis,
  hooks: EvaluationHooks,
  formula: string | undefined,
  traced: boolean,
): Program {
  const { syntax } = analysis;
  const slots = slotsOf(analysis.memory);
  const siteOf = (statement: Statement): Site => ({
    analysis,
    operators: analysis.operators,
    hooks,
    formula,
    statement,
    slots,
    nodes: 0,
    compile: traced ? compileTraced : compilePlain,
  });
  const compiled = traced ? COMPILED.traced : COMPILED.plain;
  const lines = analysis.lines.map((line): CompiledStatement => {
    let known = compiled.get(line);
    if (!known) {
      const site = siteOf(line.statement);
      compiled.set(line, (known = { site, step: compileStatement(site, line.defines !== undefined) }));
    }
    known.site.analysis = analysis;
    known.site.statement = line.statement;
    // The other program's site too, which would otherwise keep an old version in memory.
    const other = (traced ? COMPILED.plain : COMPILED.traced).get(line)?.site;
    if (other) Object.assign(other, { analysis, statement: line.statement });
    return known;
  });
  const refusal = refusalOf(syntax, formula);

  const evaluateOnce = (run: Run, outside: Frame['outside'], refused: ErrorValue | undefined): Evaluation => {
    const values = new Array<Result>(lines.length);
    const frame: Frame = { context: run, results: values, outside, locals: NO_LOCALS, parent: undefined };
    let error = refused;
    for (let index = 0; index < lines.length; index++) {
      const value = (values[index] = attempt(lines[index] as CompiledStatement, frame));
      if (value instanceof ErrorValue) error ??= value;
    }
    if (error) return { result: error, values };
    return {
      result: syntax.prose ? filledIn(syntax.prose, lines, frame) : (values[values.length - 1] ?? null),
      values,
    };
  };

  return {
    evaluate(run) {
      const outside = new Array<Result | undefined>(slots.size);
      const refused = refusal ?? (run.limits === LIMITS ? undefined : pastLoweredLimit(syntax, run.limits));
      const { subtable } = run.environment;
      if (!subtable || refused) return evaluateOnce(run, outside, refused);
      return overRows(subtable.rows, lines.length, run, () => evaluateOnce(run, outside, undefined));
    },

    evaluatePart(node, statement, { values }, run) {
      const site = siteOf(statement);
      // A part of a column's formula is shown for the first row.
      if (run.environment.subtable) run.row = 0;
      return attempt(
        { site, step: site.compile(node) },
        { context: run, results: [...values], outside: [], locals: NO_LOCALS, parent: undefined },
      );
    },
  };
}

function attempt({ site, step }: CompiledStatement, frame: Frame): Result {
  try {
    frame.context.spend(site.nodes);
    const value = step(frame);
    // Joined texts share their parts only until they are shown, so each line pays for the whole of its own.
    if (typeof value === 'string') frame.context.spend(value.length / CHARACTERS_PER_STEP);
    return value;
  } catch (thrown) {
    return located(thrown, site, site.statement.body);
  }
}

/** Text with the value of each statement between its parts. */
function filledIn([first = '', ...rest]: readonly string[], lines: readonly CompiledStatement[], frame: Frame): Result {
  const { context, results } = frame;
  let text = first;
  for (const [index, { site }] of lines.entries()) {
    try {
      const written = site.operators.write(results[index] as Value, context);
      text = joinTexts(joinTexts(text, written, context), rest[index] ?? '', context);
    } catch (thrown) {
      return located(thrown, site, site.statement.body);
    }
  }
  return text;
}

function compileStatement(site: Site, defines: boolean): Step {
  const { name, body, broken, parseErrors } = site.statement;
  if (broken) return failing(site, parseErrors[0] ?? body, body.kind === 'invalid' ? body.error : DOES_NOT_PARSE);
  if (name && !defines) {
    return failing(site, name, new ErrorValue('#NAME?', `${name.name} is defined twice.`));
  }
  try {
    return site.compile(body);
  } catch (thrown) {
    return failing(site, body, located(thrown, site, body));
  }
}

function compilePlain(this: Site, node: Expression): Step {
  return compileExpression(node, this);
}

function compileTraced(this: Site, node: Expression): Step {
  const step = compileExpression(node, this);
  return (frame) => {
    const { statement, formula } = this;
    const { tracer } = frame.context;
    tracer?.enter?.(node, statement, formula, frame.locals);
    let result: Result;
    try {
      result = step(frame);
    } catch (thrown) {
      result = located(thrown, this, node);
    }
    tracer?.leave(node, result, statement, formula);
    if (result instanceof ErrorValue) throw result;
    return result;
  };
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
