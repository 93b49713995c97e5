import type { Binary, Comprehension, Expression, Lambda, Name, Template } from '../../syntax/tree.js';
import { Num } from '../../values/number.js';
import type { Line } from '../memory.js';
import type { Declared } from '../surroundings.js';
import { callType } from './calls.js';
import { A_SINGLE_VALUE, COMPOUND, ignoresValues, joined } from './operators.js';
import { when, type Reach } from './reach.js';
import {
  ANYTHING,
  arrayOf,
  either,
  itemsOf,
  mayBe,
  ofKind,
  ofTruth,
  ofValues,
  rowOf,
  Sort,
  truthOf,
  within,
  type Type,
} from './type.js';
import type { Fault, Home, Locals, Mismatch, Refuse, Typing } from './typing.js';

/** The type that a line took from an intermediate result. */
export interface Taken {
  readonly node: Name;
  readonly from: { readonly index: number };
  readonly type: Type;
  /** Any other number would do as well, so a new price or rate leaves the types of the line as they are. */
  anyNumber: boolean;
}

/** The inference of one formula. */
export interface Inference {
  readonly typing: Typing;
  readonly types: Map<Expression, Type>;
  readonly mismatches: Mismatch[];
  /** For the line being looked at. */
  readonly taken: Taken[];
  readonly outside: (declared: Declared) => Type;
  /** How many more nodes may be looked at again, for the arguments of a call. */
  budget: number;
  depth: number;
}

/** Where an expression stands. */
export interface Spot {
  readonly inference: Inference;
  readonly home: Home;
  readonly line: Line;
  readonly locals: Locals | undefined;
  /** Nothing that fails here is reported. */
  readonly quiet: boolean;
  /** Set while the body of a `FUNCTION` is looked at again, for one call of it. */
  readonly trial?: { budget: number; readonly blame: (mismatch: Mismatch) => void };
}

/** Deeper than this nothing is known, so that the stack holds. Brackets cannot nest so deep; only chains can. */
const MOST_DEPTH = 400;

export function infer(node: Expression, spot: Spot): Type {
  const { inference, trial } = spot;
  if (inference.depth >= MOST_DEPTH) return ANYTHING;
  if (trial && (--trial.budget < 0 || --inference.budget < 0)) return ANYTHING;
  inference.depth++;
  const type = inferNode(node, spot);
  inference.depth--;
  return node.kind === 'literal' ? type : noted(node, type, spot);
}

export function noted(node: Expression, type: Type, spot: Spot): Type {
  if (!spot.trial && type !== ANYTHING) spot.inference.types.set(node, type);
  return type;
}

/** A call is blamed only for what it is sure to reach: a test in the function may be there to keep its argument out. */
export function reached(spot: Spot, reach: Reach): Spot {
  return spot.quiet || reach === 'surely' || (reach === 'maybe' && !spot.trial) ? spot : { ...spot, quiet: true };
}

/** Notes a fault. Nothing is known of what follows from it, so that it is reported once. */
export function report(fault: Fault, spot: Spot): Type {
  const { inference, home, line, trial } = spot;
  const mismatch = { ...fault, statement: line.statement, analysis: home.analysis };
  if (spot.quiet) return ANYTHING;
  if (!trial) {
    home.failing.add(fault.operation);
    inference.mismatches.push(mismatch);
  } else if (!home.failing.has(fault.operation)) {
    trial.blame(mismatch);
  }
  return ANYTHING;
}

export function literalType({ value }: Extract<Expression, { kind: 'literal' }>): Type {
  return typeof value === 'boolean' ? ofTruth(value) : ofValues([value]);
}

function refusing(operation: Expression, spot: Spot): Refuse {
  return (node, found, wanted) => report({ operation, node, found, wanted }, spot);
}

function inferNode(node: Expression, spot: Spot): Type {
  switch (node.kind) {
    case 'literal':
      return literalType(node);
    case 'name':
      return nameType(node, spot);
    case 'group':
      return infer(node.inner, spot);
    case 'unary':
      return spot.inference.typing.unary(node, infer(node.operand, spot), refusing(node, spot));
    case 'binary':
      return chainType(node, spot);
    case 'conditional': {
      const truth = truthOf(infer(node.condition, spot));
      const whenTrue = infer(node.whenTrue, reached(spot, when(truth, true)));
      return either(whenTrue, infer(node.whenFalse, reached(spot, when(truth, false))));
    }
    case 'call':
      return callType(node, spot);
    case 'function':
      return lambdaType(node, spot);
    case 'array':
      return rowOf(node.items.map((item) => infer(item, spot)));
    case 'comprehension':
      return comprehensionType(node, spot);
    case 'template':
      return templateType(node, spot);
    case 'invalid':
      return ANYTHING;
  }
}

function nameType(node: Name, { home, locals, inference, trial }: Spot): Type {
  const binding = home.analysis.bindingOf(node);
  switch (binding.kind) {
    case 'parameter':
      for (let hop = 0; hop < binding.hops; hop++) locals = locals?.outer;
      return locals?.types[binding.index] ?? ANYTHING;
    case 'result': {
      const type = home.lines[binding.index] ?? ANYTHING;
      if (!trial) inference.taken.push({ node, from: binding, type, anyNumber: false });
      return type;
    }
    case 'outside':
      return binding.declared ? inference.outside(binding.declared) : ANYTHING;
    case 'builtin':
      return { sorts: binding.unlessGiven ? ANYTHING.sorts : Sort.function, callable: binding.builtin };
    case 'column':
      return binding.unlessGiven ? ANYTHING : ofValues([Num.of(binding.position)]);
    default:
      return ANYTHING;
  }
}

/** A chain leans to the left and is as deep as it is long, so it is followed in a loop. */
function chainType(last: Binary, spot: Spot): Type {
  const links = [last];
  for (let { left } = last; left.kind === 'binary'; { left } = left) links.push(left);
  if (spot.trial && (spot.inference.budget -= links.length) < 0) return ANYTHING;
  const { taken, typing } = spot.inference;
  let left = infer((links.at(-1) as Binary).left, spot);
  for (const link of links.reverse()) {
    const first = taken.at(-1);
    const right = infer(link.right, spot);
    if (!spot.trial && ignoresValues(link, left, right)) {
      asAnyNumber(first, link.left, spot);
      asAnyNumber(taken.at(-1), link.right, spot);
    }
    left = noted(link, typing.binary(link, left, right, refusing(link, spot)), spot);
  }
  return left;
}

function asAnyNumber(taken: Taken | undefined, operand: Expression, spot: Spot): void {
  if (taken?.node !== operand || taken.type.sorts !== Sort.number) return;
  taken.anyNumber = true;
  noted(operand, ofKind('number'), spot);
}

export function inside(spot: Spot, types: readonly Type[]): Spot {
  return { ...spot, locals: { types, outer: spot.locals } };
}

function lambdaType(lambda: Lambda, spot: Spot): Type {
  const { locals, line, home, trial } = spot;
  const result = trial ? ANYTHING : infer(lambda.body, inside(spot, []));
  return { sorts: Sort.function, callable: { lambda, locals, line, home, result } };
}

function comprehensionType(node: Comprehension, spot: Spot): Type {
  const source = infer(node.source, spot);
  if (source.sorts !== 0 && !mayBe(source, 'array')) refusing(node, spot)(node.source, source, 'an array');
  const body = inside(reached(spot, source.filled ? 'surely' : 'maybe'), [itemsOf(source)]);
  const kept = node.condition ? when(truthOf(infer(node.condition, body)), true) : 'surely';
  return arrayOf(infer(node.item, reached(body, kept)), source.filled && kept === 'surely');
}

function templateType(node: Template, spot: Spot): Type {
  const parts = node.parts.map((part) => {
    if (typeof part === 'string') return ofValues([part]);
    const type = infer(part, spot);
    return within(type, COMPOUND) ? refusing(node, spot)(part, type, A_SINGLE_VALUE) : type;
  });
  return joined(parts);
}
