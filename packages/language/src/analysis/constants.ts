/** Works out the small parts of a formula that no input changes, such as `15%` or `DATE(2026, 12, 24)`. */
import { callBuiltin } from '../functions/call.js';
import { affixOf, infixOf } from '../operators/operator.js';
import type { Expression } from '../syntax/tree.js';
import type { Context } from '../values/context.js';
import { DateValue } from '../values/date.js';
import { ErrorValue, fail } from '../values/error.js';
import { LIMITS } from '../values/limits.js';
import type { Value } from '../values/value.js';
import { calledBuiltin } from './analysis.js';
import { isArithmetic, operandsOf } from './operations.js';
import { meaningOf, type Source } from './source.js';

const LONGEST = 100;
const MOST_STEPS = 2_000;
const SOME_DAY = new DateValue(0);

/** Runs something outside of an evaluation. Undefined if it fails, or is much work. */
export function tried<T>(run: (context: Context) => T): T | undefined {
  let steps = 0;
  const spend = (more: number): void => void ((steps += more) > MOST_STEPS && fail('#LIMIT!', 'It is too much work.'));
  try {
    return run({
      environment: { read: () => undefined },
      limits: LIMITS,
      spend,
      reserveItems: spend,
      reserveText: spend,
      now: () => SOME_DAY,
      random: () => 0,
    });
  } catch (thrown) {
    if (!(thrown instanceof ErrorValue)) throw thrown;
    return undefined;
  }
}

/** The value of a literal, or of arithmetic and dates that are made of literals. */
export function fixedValue(start: Source, expression: Expression): Value | undefined {
  const { node, source } = meaningOf(start, expression);
  if (node.kind === 'literal') return node.value;
  if (node.end - node.start > LONGEST) return undefined;
  const { analysis } = source;
  const builtin = node.kind === 'call' ? calledBuiltin(analysis, node) : undefined;
  const isDate = !builtin?.dependsOn && (builtin?.returns === 'date' || builtin?.computes === 'day-number');
  if (!isDate && node.kind !== 'unary' && !isArithmetic(analysis, node)) return undefined;
  const values: Value[] = [];
  for (const operand of operandsOf(node)) {
    const value = fixedValue(source, operand);
    if (value === undefined) return undefined;
    values.push(value);
  }
  const [first = null, second = null] = values;
  return tried((context) => {
    if (node.kind === 'binary') return infixOf(analysis.operators, node).run(first, second, context);
    if (node.kind === 'unary') return affixOf(analysis.operators, node).run(first, context);
    return builtin && callBuiltin(builtin, values, context);
  });
}
