/** Follows the tree of a formula as the evaluator does, but for all inputs at once. */
import { calledBuiltin } from '../../analysis/analysis.js';
import type { Builtin } from '../../functions/define.js';
import { mostArguments } from '../../functions/signature.js';
import { infixOf } from '../../operators/operator.js';
import { ungroup, type Binary, type Call, type Expression, type Lambda, type Name } from '../../syntax/tree.js';
import { Num } from '../../values/number.js';
import { callBuiltin } from './calls.js';
import { gathered } from './lists.js';
import { branch } from './logic.js';
import { binary, joined, unary, written } from './operators.js';
import { TooComplex, type Attempt } from './path.js';
import { identities, unmodelled, type Scope } from './scope.js';
import { everyTip, FAILED, itemsOf, known, list, type Leaf, type Shape } from './shape.js';

export interface Frame {
  readonly scope: Scope;
  /** What each statement so far gave. */
  readonly results: readonly Attempt[];
  /** The arguments of the functions around, innermost first. */
  readonly locals: readonly (readonly Shape[])[];
  /** Is told of each node that is come to. */
  readonly visit: (node: Expression) => void;
}

const DEEPEST_CALL = 60;
const depths = new WeakMap<object, number>();

export function follow(node: Expression, frame: Frame): Shape {
  const { path } = frame.scope.host;
  const outer = path.origin;
  path.spend();
  path.origin = node;
  frame.visit(node);
  try {
    return shapeOf(node, frame);
  } finally {
    path.origin = outer;
  }
}

function shapeOf(node: Expression, frame: Frame): Shape {
  const { scope } = frame;
  const { path } = scope.host;
  const lazily = (part: Expression) => (): Shape => follow(part, frame);
  switch (node.kind) {
    case 'literal':
      return known(node.value);
    case 'name':
      return named(node, frame);
    case 'group':
      return follow(node.inner, frame);
    case 'unary':
      return unary(scope, node.operator, follow(node.operand, frame));
    case 'binary':
      return operation(node, frame);
    case 'conditional':
      return branch(scope, follow(node.condition, frame), lazily(node.whenTrue), lazily(node.whenFalse));
    case 'call':
      return call(node, frame);
    case 'function':
      return closure(node, frame);
    case 'array':
      return list(node.items.map((item) => follow(item, frame)));
    case 'comprehension':
      return path.each(follow(node.source, frame), (source) => {
        const items = itemsOf(source);
        if (source.kind === 'unknown') scope.host.loseFunction();
        if (source.kind === 'unknown') return unmodelled(scope, scope.host.freshName(), [source.term], VARYING_LIST);
        const on = (part: Expression) => (item: Shape) => follow(part, { ...frame, locals: [[item], ...frame.locals] });
        return items
          ? gathered(scope, items, on(node.item), node.condition && on(node.condition))
          : path.fail('#VALUE!');
      });
    case 'template':
      return node.parts.reduce<Shape>(
        (text, part) =>
          joined(scope, text, typeof part === 'string' ? known(part) : written(scope, follow(part, frame))),
        known(''),
      );
    case 'invalid':
      return path.fail(node.error.code);
  }
}

const VARYING_LIST = 'it goes through an array that depends on the inputs';

function operation(node: Binary, frame: Frame): Shape {
  const { scope } = frame;
  const { operator } = node;
  const left = follow(node.left, frame);
  if (left === FAILED) return FAILED;
  const { computes, stopsAt } = infixOf(scope.formula.dialect.operators, node);
  if (computes !== 'and' && computes !== 'or') return binary(scope, operator, left, follow(node.right, frame));
  const eager = stopsAt === undefined ? follow(node.right, frame) : undefined;
  if (eager === FAILED) return FAILED;
  const right = (): Shape => eager ?? follow(node.right, frame);
  // Going through the tips again drops those that the test has ruled out.
  const own = (): Shape => scope.host.path.each(left, (leaf) => leaf);
  return computes === 'and' ? branch(scope, left, right, own) : branch(scope, left, own, right);
}

function named(node: Name, { scope, results, locals }: Frame): Shape {
  const { host, formula } = scope;
  const binding = formula.analysis.bindingOf(node);
  switch (binding.kind) {
    case 'parameter':
      return locals[binding.hops]?.[binding.index] ?? FAILED;
    case 'result': {
      const { shape, failures } = results[binding.statement.index] as Attempt;
      host.path.repeat(failures);
      return shape;
    }
    case 'outside': {
      const shape = host.read(node.name, formula);
      const isSelection = binding.wanted?.role === 'selection' && !binding.declared?.subtable;
      if (!formula.dialect.evaluation.reading || isSelection || everyTip(shape, (leaf) => !itemsOf(leaf))) return shape;
      return unmodelled(scope, host.freshName(), identities([shape], scope), `${node.name} holds several values`);
    }
    case 'builtin':
      if (!binding.builtin.bare) return asValue(binding.builtin, scope);
      return unmodelled(scope, host.freshName(), [], `only the platform knows ${node.name}`);
    case 'column':
      return known(Num.of(binding.position));
    default:
      return host.path.fail('#NAME?');
  }
}

function asValue(builtin: Builtin, scope: Scope): Leaf {
  const most = mostArguments(builtin);
  const call = (args: readonly Shape[]): Shape =>
    callBuiltin(
      scope,
      builtin,
      args.slice(0, most).map((shape) => () => shape),
    );
  return { kind: 'function', call };
}

function closure(node: Lambda, frame: Frame): Leaf {
  const { host } = frame.scope;
  const call = (args: readonly Shape[]): Shape => {
    if (args.length < node.parameters.length) return host.path.fail('#VALUE!');
    const depth = depths.get(host) ?? 0;
    if (depth > DEEPEST_CALL) throw new TooComplex();
    depths.set(host, depth + 1);
    try {
      return follow(node.body, { ...frame, locals: [args, ...frame.locals] });
    } finally {
      depths.set(host, depth);
    }
  };
  return { kind: 'function', call };
}

function call(node: Call, frame: Frame): Shape {
  const { scope } = frame;
  const { host, formula } = scope;
  const lazy = node.args.map((argument) => (): Shape => follow(argument, frame));
  const builtin = calledBuiltin(formula.analysis, node);
  if (builtin) return callBuiltin(scope, builtin, lazy, node);
  const callee = ungroup(node.callee);
  const binding = callee.kind === 'name' ? formula.analysis.bindingOf(callee) : undefined;
  const otherwise = binding && 'otherwise' in binding ? binding.otherwise : undefined;
  return host.path.each(follow(node.callee, frame), (target) => {
    if (target.kind !== 'function' && target.kind !== 'unknown')
      return otherwise ? callBuiltin(scope, otherwise, lazy) : host.path.fail('#VALUE!');
    const args = lazy.map((each) => each());
    if (target.kind === 'function') return args.includes(FAILED) ? FAILED : target.call(args);
    host.loseFunction();
    return unmodelled(
      scope,
      host.freshName(),
      identities([target, ...args], scope),
      'it calls a function that is worked out',
    );
  });
}
