/**
 * Promises that the evaluator was seen to break, if only just. A wrong value in a model makes one of them look kept.
 * Each is `{ text, output, points }`: a formula, its promises, and where they break.
 */
import { Num } from '../../../packages/language/src/values/number.js';
import { isError } from '../../../packages/language/src/values/value.js';
import { times } from './chance.js';
import { calculationAt, having, nudged, numbersIn, pinned, withInput } from './oracle.js';

const ORDERED = ['number', 'date', 'datetime', 'checkbox'];

/** Just inside the least or the most of all the results, or of those at one point. */
export function bound(draft, name, runs, side, isPinned) {
  const direction = side === 'min' ? 1 : -1;
  const all = runs.flatMap((run) => numbersIn(run.calculation.resultOf(name)).map((value) => ({ run, value })));
  if (all.length === 0) return undefined;
  const { run, value } = isPinned
    ? draft.random.pick(all)
    : all.reduce((best, each) => (each.value.compare(best.value) === -direction ? each : best));
  const output = { [side]: nudged(value, direction), ...(isPinned && { when: pinned(draft, run) }) };
  return Math.abs(output[side]) < 1e200 ? { text: name, output, points: [run.point] } : undefined;
}

/** A result that is no number keeps no promise. */
function noNumber(draft, name, runs) {
  const run = runs.find(({ calculation }) => {
    const result = calculation.resultOf(name);
    return result !== null && result !== '' && !isError(result) && !Array.isArray(result) && !(result instanceof Num);
  });
  return run && { text: name, output: { min: -1e30 }, points: [run.point] };
}

/** Two neighbouring values of an input of one of these types, at which the results are different numbers. */
function step(draft, calculator, name, runs, types) {
  const { pick, below } = draft.random;
  const inputs = [...draft.inputs].filter(([, { declared }]) => types.includes(declared.type));
  for (let tries = 0; inputs.length > 0 && tries < 6; tries++) {
    const [[input, { values }], run] = [pick(inputs), pick(runs)];
    const at = below(values.length - 1);
    const points = [values[at], values[at + 1]].map((value) => withInput(run.point, input, value));
    const [before, after] = points.map((point) => calculationAt(calculator, point)?.resultOf(name));
    if (before instanceof Num && after instanceof Num && before.compare(after) !== 0)
      return { input, run, points, before, after, ends: values.slice(at, at + 2) };
  }
  return undefined;
}

function rise(draft, calculator, name, runs) {
  const found = step(draft, calculator, name, runs, ORDERED);
  if (!found) return undefined;
  const { input, run, points, before, after, ends } = found;
  const between = ends[0] instanceof Num ? `${input} >= ${ends[0]}, ${input} <= ${ends[1]}` : 'true';
  const when = draft.random.oneIn(2) ? { when: `AND(${pinned(draft, run, input)}, ${between})` } : {};
  return { text: after.compare(before) < 0 ? name : `-${name}`, output: { risesWith: [input], ...when }, points };
}

/** Shifted so that the box multiplies it by eleven. */
function proportion(draft, calculator, name, runs) {
  const found = step(draft, calculator, name, runs, ['checkbox']);
  if (!found) return undefined;
  const { input, run, points, before, after } = found;
  const shift = draft.literal(before.minus(after.minus(before).dividedBy(Num.of(10))));
  return { text: `${name} - ${shift}`, output: { inProportion: [input], when: pinned(draft, run, input) }, points };
}

/** A branch that only one result takes. This holds texts, dates and arrays to their values too. */
export function rareBranch(draft, name, run, yes = '1', no = '0') {
  const pin = draft.random.oneIn(3) ? 'true' : pinned(draft, run);
  return `IF(AND(${pin}, ${having(draft, name, run.calculation.resultOf(name))}), ${yes}, ${no})`;
}

function branch(draft, name, runs) {
  const run = draft.random.pick(runs);
  const result = run.calculation.resultOf(name);
  const length = typeof result === 'string' && `IF(LEN(${name}) = ${[...result].length}, 1, 0)`;
  return { text: (draft.random.oneIn(3) && length) || rareBranch(draft, name, run), points: [run.point] };
}

export function brokenPromises(draft, calculator, name, runs) {
  const { oneIn } = draft.random;
  const numeric = [
    bound(draft, name, runs, oneIn(2) ? 'min' : 'max', oneIn(2)),
    oneIn(2) && ((oneIn(3) && proportion(draft, calculator, name, runs)) || rise(draft, calculator, name, runs)),
  ].filter(Boolean);
  const branches = times(numeric.length > 0 ? 1 : 2, () => branch(draft, name, runs));
  return [...branches, ...numeric, oneIn(3) && noNumber(draft, name, runs)].filter(Boolean);
}

/** Whether the evaluator agrees that the promises of a formula are not kept at these points. */
export function isBroken(calculator, name, points) {
  const when = calculator.conditions.when.get(name);
  const calculations = points.map((point) => calculationAt(calculator, point));
  if (!calculations.every((calculation) => calculation && (!when || calculation.holds(when)))) return false;
  const [first, second] = calculations.map((calculation) => calculation.resultOf(name));
  const { min, max, risesWith, inProportion } = calculator.settings.outputs.get(name) ?? {};
  if (first instanceof Num && second instanceof Num) {
    if (risesWith?.length) return second.compare(first) < 0;
    return inProportion?.length > 0 && !first.isZero() && second.abs().compare(first.abs().times(Num.of(10))) > 0;
  }
  if (second !== undefined || !(min ?? max) || isError(first) || first === null || first === '') return false;
  if (!Array.isArray(first) && !(first instanceof Num)) return true;
  return numbersIn(first).some((value) => (min && value.compare(min) < 0) || (max && value.compare(max) > 0));
}
