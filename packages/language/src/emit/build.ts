/** Makes trees that stand in no text yet. Parts of a parsed tree can be among their children. */

import {
  declaredBy,
  type Binary,
  type BinaryOperator,
  type Call,
  type Expression,
  type Lambda,
  type Literal,
  type Name,
  type Span,
  type Unary,
  type UnaryOperator,
} from '../syntax/tree.js';

const NOWHERE: Span = { start: -1, end: -1 };

export const isBuilt = ({ start }: Expression): boolean => start < 0;

export const nameNode = (name: string): Name => ({ kind: 'name', ...NOWHERE, name });

/** A number must not be negative, and a text cannot hold both kinds of quote. */
export const literalNode = (value: Literal['value']): Literal => ({ kind: 'literal', ...NOWHERE, value });

export function callNode(name: string, ...args: Expression[]): Call {
  return { kind: 'call', ...NOWHERE, callee: nameNode(name), open: NOWHERE, args, separators: [] };
}

export function unaryNode(operator: UnaryOperator, operand: Expression): Unary {
  return { kind: 'unary', ...NOWHERE, operator, sign: NOWHERE, operand };
}

export function binaryNode(left: Expression, operator: BinaryOperator, right: Expression): Binary {
  return { kind: 'binary', ...NOWHERE, operator, sign: NOWHERE, left, right };
}

export function lambdaNode(parameters: readonly Name[], body: Expression): Lambda {
  return { kind: 'function', ...NOWHERE, parameters, body };
}

/** A copy of a tree, in which `replace` gives what stands for each name, and `rename` what each parameter is called. */
export function substituted(
  root: Expression,
  replace: (name: string) => Expression | undefined,
  rename: (parameter: string) => string,
): Expression {
  const renamed = ({ name }: Name): Name => nameNode(rename(name));
  const copy = (node: Expression, bound: readonly Name[]): Expression => {
    const of = (part: Expression): Expression => copy(part, bound);
    const inside = (part: Expression): Expression => copy(part, [...bound, ...declaredBy(node)]);
    switch (node.kind) {
      case 'name':
        return bound.some(({ name }) => name === node.name)
          ? renamed(node)
          : (replace(node.name) ?? nameNode(node.name));
      case 'group':
        return { ...node, ...NOWHERE, inner: of(node.inner) };
      case 'unary':
        return unaryNode(node.operator, of(node.operand));
      case 'binary':
        return binaryNode(of(node.left), node.operator, of(node.right));
      case 'conditional':
        return {
          ...node,
          ...NOWHERE,
          condition: of(node.condition),
          whenTrue: of(node.whenTrue),
          whenFalse: of(node.whenFalse),
        };
      case 'call':
        return { ...node, ...NOWHERE, callee: of(node.callee), args: node.args.map(of) };
      case 'function':
        return lambdaNode(node.parameters.map(renamed), inside(node.body));
      case 'array':
        return { ...node, ...NOWHERE, items: node.items.map(of) };
      case 'comprehension': {
        const [item, condition] = [inside(node.item), node.condition && inside(node.condition)];
        return { ...node, ...NOWHERE, item, variable: renamed(node.variable), source: of(node.source), condition };
      }
      case 'template':
        return { ...node, ...NOWHERE, parts: node.parts.map((part) => (typeof part === 'string' ? part : of(part))) };
      default:
        return { ...node, ...NOWHERE };
    }
  };
  return copy(root, []);
}
