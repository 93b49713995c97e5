import { calculatingIn, usesFloats } from '../values/arithmetic.js';
import type { Context } from '../values/context.js';
import { ErrorValue } from '../values/error.js';
import { nearestFloats } from '../values/nearest-floats.js';
import { Num } from '../values/number.js';
import { checkSize } from '../values/size.js';
import { FunctionValue, isArray, type Value } from '../values/value.js';
import type { Builtin } from './define.js';
import type { Parameter, Read, Repeating } from './parameters.js';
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
  const run = runOf(builtin);
  const passed = argumentsFor(builtin, args);
  const { length } = passed;
  const { steps } = builtin;
  const [a, b, c, d, e] = passed as [Passed<Frame>, Passed<Frame>, Passed<Frame>, Passed<Frame>, Passed<Frame>];
  return (frame) => {
    const { context } = frame;
    try {
      if (steps !== undefined) context.spend(steps);
      let value: Value;
      // Short calls are spelled out, as spreading an array would double their cost.
      if (length === 1) value = run(take(a, frame), context);
      else if (length === 2) value = run(take(a, frame), take(b, frame), context);
      else if (length === 3) value = run(take(a, frame), take(b, frame), take(c, frame), context);
      else if (length === 5)
        value = run(take(a, frame), take(b, frame), take(c, frame), take(d, frame), take(e, frame), context);
      else value = run(...takeAll(passed, frame), context);
      if (!(value instanceof Num)) context.spend(CALL_STEPS + checkSize(value, context.limits));
      return value;
    } catch (thrown) {
      throw locate(failureOf(builtin, thrown, context), frame);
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

/** How `run` gets one of its arguments. It is data and no closure, as most need only one call, or none. */
interface Passed<Frame> {
  /** Undefined once `known` is all that there is to it. */
  step: ((frame: Frame) => unknown) | undefined;
  known: unknown;
  /** Whether it is the same in every call, once it has been read without failing. */
  readonly isFixed: boolean;
  readonly read: Read<unknown> | undefined;
  readonly keeps: Read<unknown>['keeps'];
}

function take<Frame extends Caller>(passed: Passed<Frame>, frame: Frame): unknown {
  const { step, read, keeps } = passed;
  if (step === undefined) return passed.known;
  const value = step(frame) as Value;
  if (read === undefined) return value;
  const isKept =
    keeps !== undefined && (keeps === 'arrays' ? isArray(value) : value instanceof Num && value.steps() === 1);
  const received = isKept ? value : read(value, frame.context);
  if (passed.isFixed) {
    passed.known = received;
    passed.step = undefined;
  }
  return received;
}

function takeAll<Frame extends Caller>(passed: readonly Passed<Frame>[], frame: Frame): unknown[] {
  const received = new Array<unknown>(passed.length);
  for (let index = 0; index < received.length; index++) received[index] = take(passed[index] as Passed<Frame>, frame);
  return received;
}

function passing<Frame>(step: Passed<Frame>['step'], read?: Read<unknown>, isFixed = false): Passed<Frame> {
  return { step, known: undefined, isFixed, read: read?.keeps === 'anything' ? undefined : read, keeps: read?.keeps };
}

function argumentsFor<Frame extends Caller>(builtin: Builtin, args: readonly Step<Frame, Value>[]): Passed<Frame>[] {
  let next = 0;
  const repeated = ({ group, collect }: Repeating): Passed<Frame> => {
    const members = Array.from({ length: repeatedArguments(builtin, args.length) }, (_, index) =>
      argumentFor(group[index % group.length] as Parameter, args[next++]),
    );
    const [a, b, c] = members;
    if (a && b && !c) return passing((frame) => collect([take(a, frame), take(b, frame)]));
    return passing((frame) => collect(takeAll(members, frame)));
  };
  return builtin.parameters.map((each) => (repeats(each) ? repeated(each) : argumentFor(each, args[next++])));
}

function argumentFor<Frame extends Caller>(parameter: Parameter, argument?: Step<Frame, Value>): Passed<Frame> {
  const { read, fallback } = parameter;
  if (!argument) {
    const left = passing<Frame>(undefined);
    left.known = fallback;
    return left;
  }
  if (parameter.lazy) return passing((frame) => () => read(argument(frame), frame.context));
  const isNumeric = parameter.type === 'number' || read.keeps === 'small numbers';
  return passing(argument, read, argument.constant !== undefined && isNumeric);
}
