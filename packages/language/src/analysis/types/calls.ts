import type { Builtin } from '../../functions/define.js';
import { acceptsCount, mostArguments, parameterAt } from '../../functions/signature.js';
import { ungroup, type Call, type Expression, type Lambda } from '../../syntax/tree.js';
import { calledBuiltin } from '../analysis.js';
import { infer, inside, noted, reached, report, type Spot } from './infer.js';
import { refusal } from './parameters.js';
import { reachOfArguments } from './reach.js';
import { ANYTHING, mayBe, ofKind, Sort, type Type } from './type.js';
import type { Closure, Mismatch } from './typing.js';

export const A_FUNCTION = 'a function';

/** The nodes that may be looked at for one call as it is written, those of the calls that it makes included. */
const NODES_PER_CALL = 2_000;

/** A function applied to arguments. When a built-in such as `MAP` does so, no argument is written out. */
interface Application {
  readonly operation: Call;
  readonly callee: Expression;
  readonly given: readonly Type[];
  readonly written: readonly Expression[];
}

export function callType(call: Call, spot: Spot): Type {
  const { analysis } = spot.home;
  const builtin = calledBuiltin(analysis, call);
  if (builtin) return builtinCallType(call, builtin, spot);

  const callee = ungroup(call.callee);
  const binding = callee.kind === 'name' ? analysis.bindingOf(callee) : undefined;
  const target = callee.kind === 'function' ? ANYTHING : infer(call.callee, spot);
  const otherwise = binding && 'otherwise' in binding ? binding.otherwise : undefined;
  if (otherwise && !mayBe(target, 'function')) return builtinCallType(call, otherwise, spot);

  // A function that is not known may be one that expects an error, or a mistyped IF.
  const unknown = binding?.kind === 'unknown' || (otherwise && !target.callable);
  const given = call.args.map((argument) => infer(argument, unknown ? reached(spot, 'never') : spot));
  const application = { operation: call, callee: call.callee, given, written: call.args };
  if (callee.kind === 'function') return inPlace(callee, application, spot);
  if (target.sorts === 0 || mayBe(target, 'function')) return apply(target, application, spot);
  return report({ operation: call, node: call.callee, found: target, wanted: A_FUNCTION }, spot);
}

function builtinCallType(call: Call, builtin: Builtin, spot: Spot): Type {
  const fits = acceptsCount(builtin, call.args.length);
  const reachOf = reachOfArguments(builtin);
  /** A `FUNCTION` written as an argument waits until the types that it will get are known. */
  const waiting = new Set<Lambda>();
  const args: Type[] = [];
  for (const argument of call.args) {
    const parameter = parameterAt(builtin, args.length, call.args.length);
    const reach = fits ? reachOf(args, parameter?.lazy === true) : 'never';
    const waits = argument.kind === 'function' && (parameter?.type === 'function' || parameter?.role === 'test');
    if (waits) waiting.add(argument);
    args.push(waits ? ofKind('function') : infer(argument, reached(spot, reach)));
  }
  const application = { operation: call, callee: call.callee, given: args, written: call.args };
  const type = fits ? builtinType(builtin, application, spot, waiting) : ANYTHING;
  for (const lambda of waiting) infer(lambda, spot);
  return type;
}

function builtinType(builtin: Builtin, application: Application, spot: Spot, waiting?: Set<Lambda>): Type {
  const { operation, callee, given: args, written } = application;
  const refuse = (index: number, wanted: string): Type => {
    const parameter = parameterAt(builtin, index, args.length)?.name;
    const found = args[index] as Type;
    return report({ operation, node: written[index] ?? callee, found, wanted, builtin, parameter }, spot);
  };
  for (let index = 0; index < args.length; index++) {
    const parameter = parameterAt(builtin, index, args.length);
    const wanted = parameter && !parameter.lazy ? refusal(parameter, args[index] as Type) : undefined;
    if (wanted) return refuse(index, wanted);
  }
  const result = spot.inference.typing.results.get(builtin.name);
  if (!result) return ofKind(builtin.returns);
  return result({
    args,
    refuse,
    apply(index, given, surely) {
      const node = written[index];
      if (!node) return ANYTHING;
      const each = { operation, callee: node, given, written: [] };
      return node.kind === 'function' && waiting?.delete(node)
        ? inPlace(node, each, reached(spot, surely ? 'surely' : 'maybe'))
        : apply(args[index] as Type, each, reached(spot, surely ? 'surely' : 'never'));
    },
  });
}

/** A `FUNCTION` that is used where it is written gets no other arguments, so its body is looked at once, with these. */
function inPlace(lambda: Lambda, application: Application, spot: Spot): Type {
  const { locals, line, home } = spot;
  const result = infer(lambda.body, inside(spot, application.given));
  const type = noted(lambda, { sorts: Sort.function, callable: { lambda, locals, line, home, result } }, spot);
  return application.given.length < lambda.parameters.length ? tooFew(type, application, spot) : result;
}

function tooFew(found: Type, { operation, callee, given }: Application, spot: Spot): Type {
  return report({ operation, node: callee, found, wanted: undefined, given: given.length }, spot);
}

function apply(target: Type, application: Application, spot: Spot): Type {
  const { callable } = target;
  if (!callable) return ANYTHING;
  if ('lambda' in callable) {
    if (application.given.length < callable.lambda.parameters.length) return tooFew(target, application, spot);
    return tryCall(callable, application, spot);
  }
  const given = application.given.slice(0, mostArguments(callable));
  if (!acceptsCount(callable, given.length)) return tooFew(target, application, spot);
  return builtinType(callable, { ...application, given }, spot);
}

/** Looks at the body of a named `FUNCTION` again, with the arguments of one call. */
function tryCall(closure: Closure, application: Application, spot: Spot): Type {
  const { lambda, locals, line, home, result } = closure;
  const { inference, quiet } = spot;
  const trial = spot.trial ?? { budget: NODES_PER_CALL, blame: blaming(lambda, application, spot) };
  const type = infer(lambda.body, inside({ inference, home, line, locals, quiet, trial }, application.given));
  return type === ANYTHING ? result : type;
}

/** Reports the first fault that a call leads to: at the argument that is refused, if it is plain which. */
function blaming(lambda: Lambda, { operation, callee, written }: Application, spot: Spot): (found: Mismatch) => void {
  return (mismatch) => {
    if (spot.home.failing.has(operation)) return;
    spot.home.failing.add(operation);
    const refused = ungroup(mismatch.node);
    const binding = refused.kind === 'name' ? mismatch.analysis.bindingOf(refused) : undefined;
    const argument = binding?.kind === 'parameter' && binding.owner === lambda ? written[binding.index] : undefined;
    spot.inference.mismatches.push({
      ...mismatch,
      via: { statement: spot.line.statement, callee, node: argument ?? callee },
    });
  };
}
