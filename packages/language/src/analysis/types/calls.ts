import type { Builtin } from '../../functions/define.js';
import { outcomesOf, type Outcome } from '../../functions/flow.js';
import { acceptsCount, mostArguments, parameterAt } from '../../functions/signature.js';
import { ungroup, type Call, type Expression, type Lambda } from '../../syntax/tree.js';
import { ANYTHING, either, mayBe, NOTHING, ofKind, ofTruth, Sort, type Type } from '../../types/type.js';
import { calledBuiltin } from '../analysis.js';
import { inside, noted, reached, report, type InferContext } from './context.js';
import { refusal } from './parameters.js';
import { reachOfArguments } from './reach.js';
import { callableOf, type Closure, type InferredFormula, type TypeMismatch } from './typing.js';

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

export function callType(call: Call, context: InferContext): Type {
  const { analysis } = context.owner;
  const { infer } = context.inference;
  const builtin = calledBuiltin(analysis, call);
  if (builtin) return builtinCallType(call, builtin, context);

  const callee = ungroup(call.callee);
  const binding = callee.kind === 'name' ? analysis.bindingOf(callee) : undefined;
  const target = callee.kind === 'function' ? ANYTHING : infer(call.callee, context);
  const otherwise = binding && 'otherwise' in binding ? binding.otherwise : undefined;
  if (otherwise && !mayBe(target, 'function')) return builtinCallType(call, otherwise, context);

  // A function that is not known may be one that expects an error, or a mistyped IF.
  const unknown = binding?.kind === 'unknown' || (otherwise && !target.callable);
  const given = call.args.map((argument) => infer(argument, unknown ? reached(context, 'never') : context));
  const application = { operation: call, callee: call.callee, given, written: call.args };
  if (callee.kind === 'function') return inPlace(callee, application, context);
  if (target.sorts === 0 || mayBe(target, 'function')) return apply(target, application, context);
  return report({ operation: call, node: call.callee, found: target, wanted: A_FUNCTION }, context);
}

function builtinCallType(call: Call, builtin: Builtin, context: InferContext): Type {
  const { infer } = context.inference;
  const fits = acceptsCount(builtin, call.args.length);
  const reachOf = fits ? reachOfArguments(builtin, call.args.length) : undefined;
  /** A `FUNCTION` written as an argument waits until the types that it will get are known. */
  const waiting = new Set<Lambda>();
  const args: Type[] = [];
  for (const argument of call.args) {
    const parameter = parameterAt(builtin, args.length, call.args.length);
    const reach = reachOf?.(args, parameter) ?? 'never';
    const waits = argument.kind === 'function' && (parameter?.type === 'function' || parameter?.role === 'test');
    if (waits) waiting.add(argument);
    args.push(waits ? ofKind('function') : infer(argument, reached(context, reach)));
  }
  const application = { operation: call, callee: call.callee, given: args, written: call.args };
  const type = fits ? builtinType(builtin, application, context, waiting) : ANYTHING;
  for (const lambda of waiting) infer(lambda, context);
  return type;
}

function builtinType(builtin: Builtin, application: Application, context: InferContext, waiting?: Set<Lambda>): Type {
  const { operation, callee, given: args, written } = application;
  const refuse = (index: number, wanted: string): Type => {
    const parameter = parameterAt(builtin, index, args.length)?.name;
    const found = args[index] as Type;
    return report({ operation, node: written[index] ?? callee, found, wanted, builtin, parameter }, context);
  };
  for (let index = 0; index < args.length; index++) {
    const parameter = parameterAt(builtin, index, args.length);
    const wanted = parameter && !parameter.lazy ? refusal(parameter, args[index] as Type) : undefined;
    if (wanted) return refuse(index, wanted);
  }
  const outcomes = builtin.flow ? outcomesOf(builtin.flow(args)).map(outcomeType) : [];
  if (!builtin.gives) return builtin.flow ? outcomes.reduce(either, NOTHING) : ofKind(builtin.returns);
  return builtin.gives({
    args,
    outcomes,
    refuse,
    apply(index, given, surely) {
      const node = written[index];
      if (!node) return ANYTHING;
      const each = { operation, callee: node, given, written: [] };
      return node.kind === 'function' && waiting?.delete(node)
        ? inPlace(node, each, reached(context, surely ? 'surely' : 'maybe'))
        : apply(args[index] as Type, each, reached(context, surely ? 'surely' : 'never'));
    },
  });
}

function outcomeType(outcome: Outcome<Type>): Type {
  if ('argument' in outcome) return outcome.argument;
  return outcome.kind === 'boolean' ? ofTruth(outcome.value) : outcome.kind === 'error' ? NOTHING : ANYTHING;
}

/** A `FUNCTION` that is used where it is written gets no other arguments, so its body is looked at once, with these. */
function inPlace(lambda: Lambda, application: Application, context: InferContext): Type {
  const { locals, statement, inference } = context;
  const result = inference.infer(lambda.body, inside(context, application.given));
  const type = noted(
    lambda,
    { sorts: Sort.function, callable: { lambda, locals, root: statement.body, result } },
    context,
  );
  return application.given.length < lambda.parameters.length ? tooFew(type, application, context) : result;
}

function tooFew(found: Type, { operation, callee, given }: Application, context: InferContext): Type {
  return report({ operation, node: callee, found, wanted: undefined, given: given.length }, context);
}

function apply(target: Type, application: Application, context: InferContext): Type {
  const callable = callableOf(target);
  if (!callable) return ANYTHING;
  if ('lambda' in callable) {
    if (application.given.length < callable.lambda.parameters.length) return tooFew(target, application, context);
    return tryCall(callable, application, context);
  }
  const given = application.given.slice(0, mostArguments(callable));
  if (!acceptsCount(callable, given.length)) return tooFew(target, application, context);
  return builtinType(callable, { ...application, given }, context);
}

/** Looks at the body of a named `FUNCTION` again, with the arguments of one call. */
function tryCall(closure: Closure, application: Application, context: InferContext): Type {
  const { lambda, locals, root, result } = closure;
  const { inference, quiet } = context;
  const written = whereWritten(root, inference.formula);
  if (!written) return result;
  const trial = context.trial ?? { budget: NODES_PER_CALL, blame: blaming(lambda, application, context) };
  const type = inference.infer(lambda.body, inside({ inference, ...written, locals, quiet, trial }, application.given));
  return type === ANYTHING ? result : type;
}

/** The statement with this tree, in a formula or in one of those behind it. */
function whereWritten(
  root: Expression,
  formula: InferredFormula,
): Pick<InferContext, 'owner' | 'statement'> | undefined {
  const formulas = new Set([formula]);
  for (const owner of formulas) {
    const statement = owner.analysis.statementOf(root);
    if (statement) return { owner, statement };
    for (const used of owner.uses) formulas.add(used);
  }
  return undefined;
}

/** Reports the first mismatch that a call leads to: at the argument that is refused, if it is plain which. */
function blaming(
  lambda: Lambda,
  { operation, callee, written }: Application,
  context: InferContext,
): (found: TypeMismatch) => void {
  return (mismatch) => {
    if (context.owner.failing.has(operation)) return;
    context.owner.failing.add(operation);
    const refused = ungroup(mismatch.node);
    const binding = refused.kind === 'name' ? mismatch.analysis.bindingOf(refused) : undefined;
    const argument = binding?.kind === 'parameter' && binding.owner === lambda ? written[binding.index] : undefined;
    context.inference.mismatches.push({
      ...mismatch,
      via: { statement: context.statement, callee, node: argument ?? callee },
    });
  };
}
