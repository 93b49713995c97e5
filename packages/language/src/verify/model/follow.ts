/** Follows the tree of a formula as the evaluator does, but for all inputs at once. */
import { calledBuiltin } from '../../analysis/analysis.js';
import type { FieldUse } from '../../evaluate/site.js';
import type { Builtin } from '../../functions/define.js';
import { mostArguments } from '../../functions/signature.js';
import { infixOf } from '../../operators/operator.js';
import { ungroup, type Binary, type Call, type Expression, type Lambda, type Name } from '../../syntax/tree.js';
import { Num } from '../../values/number.js';
import { opaque } from '../terms/basics.js';
import { quotient } from './arithmetic.js';
import { callBuiltin } from './calls.js';
import { gathered, sparseOf, unfolded } from './lists.js';
import { branch } from './logic.js';
import { binary, unary } from './operators.js';
import { TooComplex, type Attempt } from './path.js';
import { asUsed } from './reading.js';
import { identities, unmodelled, VARYING_LIST, type Scope } from './scope.js';
import { FAILED, folded, known, list, numberTerm, type Leaf, type Shape } from './shape.js';
import { joined, written } from './texts.js';

export interface Frame {
  readonly scope: Scope;
  /** What each statement so far gave. */
  readonly results: readonly Attempt[];
  /** The arguments of the functions around, innermost first. */
  readonly locals: readonly (readonly Shape[])[];
  /** How the statement uses each field, where its dialect cares. */
  readonly uses: ReadonlyMap<Name, FieldUse> | undefined;
  /** Is told of each node that is come to. */
  readonly visit: (node: Expression) => void;
}

const DEEPEST_CALL = 60;
const DAY_MINUTES = Num.of(1_440);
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
      return list(node.items.map((item) => unfolded(scope, follow(item, frame))));
    case 'comprehension':
      return path.each(follow(node.source, frame), (source) => {
        const items = sparseOf(source);
        const on = (part: Expression) => (item: Shape) => follow(part, { ...frame, locals: [[item], ...frame.locals] });
        if (items) return gathered(scope, items, on(node.item), node.condition && on(node.condition));
        if (source.kind !== 'unknown' && source.kind !== 'rows') return path.fail('#VALUE!');
        scope.host.loseFunction();
        return unmodelled(
          scope,
          undefined,
          identities([source], scope),
          source.kind === 'rows' ? VARYING_LIST : undefined,
        );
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

function named(node: Name, { scope, results, locals, uses }: Frame): Shape {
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
    case 'outside':
      return asUsed(scope, node, uses?.get(node), host.read(node.name, formula));
    case 'builtin':
      if (!binding.builtin.bare) return asValue(binding.builtin, scope);
      return unmodelled(scope, undefined, [], `only the platform knows ${node.name}`);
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
  if (builtin) {
    const { refusalOf, inMinutes } = formula.dialect.evaluation;
    if (refusalOf?.(formula.analysis, node)) return host.path.fail('#VALUE!');
    const isTime = (index: number): boolean => inMinutes?.(formula.analysis, node, builtin, index) ?? false;
    const args = lazy.map((each, index) => (isTime(index) ? (): Shape => asDayFraction(scope, each()) : each));
    return callBuiltin(scope, builtin, args);
  }
  const callee = ungroup(node.callee);
  const binding = callee.kind === 'name' ? formula.analysis.bindingOf(callee) : undefined;
  const otherwise = binding && 'otherwise' in binding ? binding.otherwise : undefined;
  return host.path.each(follow(node.callee, frame), (target) => {
    if (target.kind !== 'function' && target.kind !== 'unknown')
      return otherwise ? callBuiltin(scope, otherwise, lazy) : host.path.fail('#VALUE!');
    const args = lazy.map((each) => each());
    if (target.kind === 'function') return args.includes(FAILED) ? FAILED : target.call(args);
    host.loseFunction();
    return unmodelled(scope, undefined, identities([target, ...args], scope), 'it calls a function that is worked out');
  });
}

function asDayFraction(scope: Scope, minutes: Shape): Shape {
  return scope.host.path.each(folded(minutes), (leaf) => {
    if (leaf.kind === 'unknown') return { kind: 'unknown', term: opaque('day fraction', [leaf.term]) };
    if (leaf.kind === 'known') return leaf.value instanceof Num ? known(leaf.value.dividedBy(DAY_MINUTES)) : leaf;
    return leaf.kind === 'number' ? quotient(scope, leaf.term, numberTerm(DAY_MINUTES)) : leaf;
  });
}
