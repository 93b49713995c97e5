import { A_SINGLE_VALUE, affixOf, infixOf, type Infix, type Refuse } from '../../operators/operator.js';
import type { Binary, Comprehension, Expression, Lambda, Name, Template } from '../../syntax/tree.js';
import {
  ANYTHING,
  arrayOf,
  COMPOUND,
  either,
  itemsOf,
  joinedType,
  mayBe,
  ofKind,
  ofTruth,
  ofValues,
  rowOf,
  Sort,
  truthOf,
  within,
  type Type,
} from '../../types/type.js';
import { Num } from '../../values/number.js';
import { callType } from './calls.js';
import { inside, noted, reached, report, type InferContext } from './context.js';
import { when } from './reach.js';
import type { Taken, TypedStatement } from './typing.js';

/** Deeper than this nothing is known, so that the stack holds. Brackets cannot nest so deep; only chains can. */
const MOST_DEPTH = 400;

export function infer(node: Expression, context: InferContext): Type {
  const { inference, trial } = context;
  if (inference.depth >= MOST_DEPTH) return ANYTHING;
  if (trial && (--trial.budget < 0 || --inference.budget < 0)) return ANYTHING;
  inference.depth++;
  const type = inferNode(node, context);
  inference.depth--;
  return node.kind === 'literal' ? type : noted(node, type, context);
}

export function literalType({ value }: Extract<Expression, { kind: 'literal' }>): Type {
  return typeof value === 'boolean' ? ofTruth(value) : ofValues([value]);
}

function inferNode(node: Expression, context: InferContext): Type {
  switch (node.kind) {
    case 'literal':
      return literalType(node);
    case 'name':
      return nameType(node, context);
    case 'group':
      return infer(node.inner, context);
    case 'unary': {
      const found = infer(node.operand, context);
      const refuse = (wanted: string): Type => report({ operation: node, node: node.operand, found, wanted }, context);
      return affixOf(context.owner.analysis.operators, node).gives(found, refuse);
    }
    case 'binary':
      return chainType(node, context);
    case 'conditional': {
      const truth = truthOf(infer(node.condition, context));
      const whenTrue = infer(node.whenTrue, reached(context, when(truth, true)));
      return either(whenTrue, infer(node.whenFalse, reached(context, when(truth, false))));
    }
    case 'call':
      return callType(node, context);
    case 'function':
      return lambdaType(node, context);
    case 'array':
      return rowOf(node.items.map((item) => infer(item, context)));
    case 'comprehension':
      return comprehensionType(node, context);
    case 'template':
      return templateType(node, context);
    case 'invalid':
      return ANYTHING;
  }
}

function nameType(node: Name, { owner, locals, inference, trial }: InferContext): Type {
  const binding = owner.analysis.bindingOf(node);
  switch (binding.kind) {
    case 'parameter':
      for (let hop = 0; hop < binding.hops; hop++) locals = locals?.outer;
      return locals?.types[binding.index] ?? ANYTHING;
    case 'result': {
      const { type, resolved } = owner.typed[binding.index] as TypedStatement;
      if (!trial) inference.taken.push({ node, id: resolved.id as number, type, anyNumber: false });
      return type;
    }
    case 'outside':
      return binding.declared ? inference.outside(binding.declared) : ANYTHING;
    case 'builtin':
      if (binding.builtin.bare) return ofKind(binding.builtin.returns);
      return { sorts: binding.unlessGiven ? ANYTHING.sorts : Sort.function, callable: binding.builtin };
    case 'column':
      return binding.unlessGiven ? ANYTHING : ofValues([Num.of(binding.position)]);
    default:
      return ANYTHING;
  }
}

/** A chain leans to the left and is as deep as it is long, so it is followed in a loop. */
function chainType(last: Binary, context: InferContext): Type {
  const links = [last];
  for (let { left } = last; left.kind === 'binary'; { left } = left) links.push(left);
  if (context.trial && (context.inference.budget -= links.length) < 0) return ANYTHING;
  const { taken } = context.inference;
  let left = infer((links.at(-1) as Binary).left, context);
  for (const link of links.reverse()) {
    const first = taken.at(-1);
    const right = infer(link.right, context);
    const operator = infixOf(context.owner.analysis.operators, link);
    if (!context.trial && ignoresValues(operator, left, right)) {
      asAnyNumber(first, link.left, context);
      asAnyNumber(taken.at(-1), link.right, context);
    }
    const refuse: Refuse = (side, wanted) => {
      const node = side === 'both' ? link : link[side];
      return report({ operation: link, node, found: side === 'right' ? right : left, wanted }, context);
    };
    left = noted(link, operator.gives(left, right, refuse), context);
  }
  return left;
}

/** Whether the type of an operation is the same whichever numbers it gets. Only days added to a date matter. */
function ignoresValues({ family }: Infix, left: Type, right: Type): boolean {
  return family === 'arithmetic' && !mayBe(left, 'date') && !mayBe(right, 'date');
}

function asAnyNumber(taken: Taken | undefined, operand: Expression, context: InferContext): void {
  if (taken?.node !== operand || taken.type.sorts !== Sort.number) return;
  taken.anyNumber = true;
  noted(operand, ofKind('number'), context);
}

function lambdaType(lambda: Lambda, context: InferContext): Type {
  const { locals, statement, trial } = context;
  const result = trial ? ANYTHING : infer(lambda.body, inside(context, []));
  return { sorts: Sort.function, callable: { lambda, locals, root: statement.body, result } };
}

function comprehensionType(node: Comprehension, context: InferContext): Type {
  const source = infer(node.source, context);
  if (source.sorts !== 0 && !mayBe(source, 'array'))
    report({ operation: node, node: node.source, found: source, wanted: 'an array' }, context);
  const body = inside(reached(context, source.filled ? 'surely' : 'maybe'), [itemsOf(source)]);
  const kept = node.condition ? when(truthOf(infer(node.condition, body)), true) : 'surely';
  return arrayOf(infer(node.item, reached(body, kept)), source.filled && kept === 'surely');
}

function templateType(node: Template, context: InferContext): Type {
  const parts = node.parts.map((part) => {
    if (typeof part === 'string') return ofValues([part]);
    const type = infer(part, context);
    return within(type, COMPOUND)
      ? report({ operation: node, node: part, found: type, wanted: A_SINGLE_VALUE }, context)
      : type;
  });
  return joinedType(parts);
}
