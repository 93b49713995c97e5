import type { ErrorValue } from '../values/error.js';
import type { Num } from '../values/number.js';
import type { FormulaScript, Ragic } from './generated/ast.js';

/** Offsets in UTF-16 units. Those of a node count from the start of its statement. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type Keyword = FormulaScript.KeywordNames | Ragic.KeywordNames;
/** An operator goes by its sign. What it does stands in its dialect's table of operators. */
export type BinaryOperator = Keyword;
/** The last three follow their operand: `a%`, `A1.RAW` and `A1.length`. */
export type UnaryOperator = Keyword | 'percent' | 'raw' | 'length';

export interface Literal extends Span {
  readonly kind: 'literal';
  readonly value: Num | string | boolean;
}

export interface Name extends Span {
  readonly kind: 'name';
  /** `QA{label}` has the name `QA_label`. */
  readonly name: string;
}

/** Brackets, kept because several warnings are about their absence. */
export interface Group extends Span {
  readonly kind: 'group';
  readonly inner: Expression;
}

export interface Unary extends Span {
  readonly kind: 'unary';
  readonly operator: UnaryOperator;
  readonly sign: Span;
  readonly operand: Expression;
}

export interface Binary extends Span {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly sign: Span;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Conditional extends Span {
  readonly kind: 'conditional';
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

export interface Call extends Span {
  readonly kind: 'call';
  readonly callee: Expression;
  readonly open: Span;
  readonly args: readonly Expression[];
  /** The one after each argument, a trailing one included. */
  readonly separators: readonly Span[];
}

export interface Lambda extends Span {
  readonly kind: 'function';
  readonly parameters: readonly Name[];
  readonly body: Expression;
}

export interface List extends Span {
  readonly kind: 'array';
  readonly items: readonly Expression[];
  readonly separators: readonly Span[];
}

export interface Comprehension extends Span {
  readonly kind: 'comprehension';
  readonly item: Expression;
  readonly variable: Name;
  readonly source: Expression;
  readonly condition: Expression | undefined;
}

export interface Template extends Span {
  readonly kind: 'template';
  readonly parts: readonly (string | Expression)[];
}

/** Where an operand is missing, or a number is too large to hold. */
export interface Invalid extends Span {
  readonly kind: 'invalid';
  readonly error: ErrorValue;
}

export type Expression =
  Literal | Name | Group | Unary | Binary | Conditional | Call | Lambda | List | Comprehension | Template | Invalid;

export type NodeOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** In the order of the text. Names that declare a parameter are not expressions, and are left out. */
export function children(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'group':
      return [node.inner];
    case 'unary':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'conditional':
      return [node.condition, node.whenTrue, node.whenFalse];
    case 'call':
      return [node.callee, ...node.args];
    case 'function':
      return [node.body];
    case 'array':
      return node.items;
    case 'comprehension':
      return node.condition ? [node.item, node.source, node.condition] : [node.item, node.source];
    case 'template':
      return node.parts.filter((part) => typeof part !== 'string');
    default:
      return [];
  }
}

/** Visits every node, parents first and in the order of the text. It uses no stack, as a chain is a deep tree. */
export function walk(root: Expression, visit: (node: Expression, parent: Expression | undefined) => void): void {
  const nodes = [root];
  const parents: (Expression | undefined)[] = [undefined];
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    visit(node, parents.pop());
    const inner = children(node);
    for (let index = inner.length - 1; index >= 0; index--) {
      nodes.push(inner[index] as Expression);
      parents.push(node);
    }
  }
}

export function ungroup(node: Expression): Expression {
  while (node.kind === 'group') node = node.inner;
  return node;
}

/** The nodes around an offset, outermost first. Between two nodes, the one that starts there wins. */
export function pathTo(root: Expression, offset: number): Expression[] {
  const path: Expression[] = [];
  let node = touches(root, offset) ? root : undefined;
  while (node) {
    path.push(node);
    node = children(node).findLast((child) => touches(child, offset));
  }
  return path;
}

export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

/** The parameters that a node brings into scope. */
export function declaredBy(node: Expression): readonly Name[] {
  if (node.kind === 'function') return node.parameters;
  return node.kind === 'comprehension' ? [node.variable] : [];
}

/** Parents first. */
export function nodesOf(root: Expression): Expression[] {
  const nodes: Expression[] = [];
  walk(root, (node) => nodes.push(node));
  return nodes;
}
