import type { Analysis } from '../../analysis/analysis.js';
import { argumentsOf, calculatedColumn, countsMinutes, strayColumn } from '../../analysis/fields.js';
import { readingSteps } from '../../functions/arrays/work.js';
import { prepareCall } from '../../functions/call.js';
import type { Builtin } from '../../functions/define.js';
import { parameterAt } from '../../functions/signature.js';
import { fieldIn } from '../../syntax/fields.js';
import type { Call, Expression } from '../../syntax/tree.js';
import { ErrorValue } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { isArray, kindOf, type Value } from '../../values/value.js';
import type { Run, Step } from '../run.js';
import { failing, type Site } from '../site.js';

const DAY_MINUTES = Num.of(1_440);
/** Keeping a result costs memory, which the limit of steps also bounds. */
const REMEMBERING_STEPS = 10;

export function refusalOf(analysis: Analysis, node: Call): { node: Expression; message: string } | undefined {
  return strayColumn(analysis, node) ?? calculatedColumn(analysis, node);
}

/** Whether an argument counts minutes where its function wants a fraction of a day. */
export function inMinutes(analysis: Analysis, node: Call, builtin: Builtin, index: number): boolean {
  const wantsTime =
    parameterAt(builtin, index, node.args.length)?.role === 'time-of-day' ||
    (index === 0 && writesTime(builtin, node.args[1]));
  return wantsTime && countsMinutes(analysis, node.args[index] as Expression);
}

export function calling(node: Call, builtin: Builtin, steps: readonly Step[], site: Site): Step | undefined {
  const { analysis } = site;
  const stray = refusalOf(analysis, node);
  if (stray) return failing(site, stray.node, new ErrorValue('#VALUE!', stray.message));
  const given = argumentsOf(analysis, node);
  const args = steps.map((step, index) => (inMinutes(analysis, node, builtin, index) ? asDayFraction(step) : step));
  const takesColumn = given.some(({ argument, parameter }) => parameter.rows && fieldIn(argument));
  if (takesColumn && !builtin.dependsOn) return onceForAllRows(builtin, args);
  return args.some((step, index) => step !== steps[index]) ? prepareCall(builtin, args) : undefined;
}

function writesTime(builtin: Builtin, pattern: Expression | undefined): boolean {
  return builtin.computes === 'format' && pattern?.kind === 'literal' && /h\]?:m|m:s/i.test(pattern.value.toString());
}

function asDayFraction(minutes: Step): Step {
  return (frame) => {
    const value = minutes(frame);
    return value instanceof Num ? value.dividedBy(DAY_MINUTES) : value;
  };
}

/**
 * In the formula of a column, a call that goes through whole columns is worked out once for each set of its other
 * arguments. Otherwise a share of the total, or a subtotal by product, would take the square of the rows.
 */
function onceForAllRows(builtin: Builtin, args: readonly Step[]): Step {
  const direct = prepareCall(builtin, args);
  const withValues = prepareCall<{ context: Run; values: Value[] }>(
    builtin,
    args.map((_, index) => (call) => call.values[index] ?? null),
  );
  const byRun = new WeakMap<Run, { columns: Value[]; results: Map<string, Value> }>();
  return (frame) => {
    const { context } = frame;
    if (context.row === undefined) return direct(frame);
    const values = args.map((argument) => argument(frame));
    const columns = values.map((value) => (isArray(value) && value.length > 1 ? value : null));
    if (!columns.some(isArray)) return withValues({ context, values });

    let known = byRun.get(context);
    if (!known?.columns.every((column, index) => column === columns[index])) {
      byRun.set(context, (known = { columns, results: new Map() }));
    }
    const key = JSON.stringify(values.map((value, index) => (columns[index] ? 0 : keyOf(value))));
    context.spend(REMEMBERING_STEPS + readingSteps(key));
    if (!known.results.has(key)) known.results.set(key, withValues({ context, values }));
    return known.results.get(key) ?? null;
  };
}

function keyOf(value: Value): unknown {
  if (isArray(value)) return value.map(keyOf);
  return value instanceof Num ? value.toCarriedString() : `${kindOf(value)} ${String(value)}`;
}
