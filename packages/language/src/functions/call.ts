import { calculatingIn, usesFloats } from '../values/arithmetic.js';
import type { Context } from '../values/context.js';
import { ErrorValue } from '../values/error.js';
import { nearestFloats } from '../values/nearest-floats.js';
import { Num } from '../values/number.js';
import { checkSize } from '../values/size.js';
import { FunctionValue, type Value } from '../values/value.js';
import type { Builtin } from './define.js';
import type { Parameter } from './parameters.js';
import { acceptsCount, mostArguments, repeatedArguments, repeats, wrongCountMessage } from './signature.js';

interface Caller {
  readonly context: Context;
}

/** What a call that makes more than a number costs beyond its own work, and what one that fails does. */
const CALL_STEPS = 2;
const FAILURE_STEPS = 100;

interface Step<Frame, T> {
  (frame: Frame): T;
  /** The number that it always gives. */
  readonly constant?: Num | undefined;
}

/** Matches arguments to parameters once, and gives the step that makes the call. `locate` sees whatever it throws. */
export function prepareCall<Frame extends Caller>(
  builtin: Builtin,
  args: readonly Step<Frame, Value>[],
  locate: (thrown: unknown, frame: Frame) => unknown = (thrown) => thrown,
): Step<Frame, Value> {
  if (!acceptsCount(builtin, args.length)) {
    return (frame) => {
      throw locate(new ErrorValue('#VALUE!', wrongCountMessage(builtin, args.length)), frame);
    };
  }
  const call = apply(runOf(builtin), readers(builtin, args));
  return (frame) => {
    try {
      const value = call(frame);
      if (!(value instanceof Num)) frame.context.spend(CALL_STEPS + checkSize(value, frame.context.limits));
      return value;
    } catch (thrown) {
      throw locate(failureOf(builtin, thrown, frame.context), frame);
    }
  };
}

/** Among floats, one that they do not cover works in decimal, and gives the float nearest to its result. */
function runOf(builtin: Builtin): (...args: unknown[]) => Value {
  const run = builtin.run as (...args: unknown[]) => Value;
  if (!builtin.decimalOnly) return run;
  return (...args) => (usesFloats ? nearestFloats(calculatingIn('decimal', () => run(...args))) : run(...args));
}

function failureOf(builtin: Builtin, thrown: unknown, context: Context): unknown {
  // An error with an origin began in an argument, and already says so.
  if (!(thrown instanceof ErrorValue) || thrown.origin) return thrown;
  try {
    if (thrown.code !== '#LIMIT!') context.spend(FAILURE_STEPS);
  } catch (pastLimit) {
    return pastLimit;
  }
  return new ErrorValue(thrown.code, `${builtin.name}: ${thrown.message}`, undefined, thrown.missingInput);
}

export function callBuiltin(builtin: Builtin, args: readonly Value[], context: Context): Value {
  const steps = args.map((value) => (): Value => value);
  return prepareCall(builtin, steps)({ context });
}

/** A built-in as a value, as in `MAP(names, UPPER)`. Like any function value, it ignores extra arguments. */
export function builtinValue(builtin: Builtin): FunctionValue {
  const most = mostArguments(builtin);
  return new FunctionValue(builtin.name, (args, context) => {
    context.spend(10);
    return callBuiltin(builtin, args.slice(0, most), context);
  });
}

function readers<Frame extends Caller>(builtin: Builtin, args: readonly Step<Frame, Value>[]): Step<Frame, unknown>[] {
  let next = 0;
  return builtin.parameters.map((parameter) => {
    if (!repeats(parameter)) return reader(parameter, args[next++]);
    const { group, collect } = parameter;
    const members = Array.from({ length: repeatedArguments(builtin, args.length) }, (_, index) =>
      reader(group[index % group.length] as Parameter, args[next++]),
    );
    return (frame) => collect(members.map((member) => member(frame)));
  });
}

function reader<Frame extends Caller>(parameter: Parameter, argument?: Step<Frame, Value>): Step<Frame, unknown> {
  const { read, fallback } = parameter;
  if (!argument) return () => fallback;
  if (parameter.lazy) return (frame) => () => read(argument(frame), frame.context);
  const { constant } = argument;
  if (constant && parameter.type === 'number') {
    let known: unknown;
    return (frame) => (known ??= read(constant, frame.context));
  }
  return (frame) => read(argument(frame), frame.context);
}

/** Short calls are spelled out, as spreading an array would double their cost. */
function apply<Frame extends Caller>(
  run: (...args: unknown[]) => Value,
  steps: Step<Frame, unknown>[],
): Step<Frame, Value> {
  const [a, b, c, d] = steps;
  if (a && !b) return (frame) => run(a(frame), frame.context);
  if (a && b && !c) return (frame) => run(a(frame), b(frame), frame.context);
  if (a && b && c && !d) return (frame) => run(a(frame), b(frame), c(frame), frame.context);
  return (frame) => run(...steps.map((step) => step(frame)), frame.context);
}
