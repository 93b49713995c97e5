/** Which parts of an expression are worth a line of their own. */
import { calledBuiltin, type Analysis } from '../analysis/analysis.js';
import { parameterAt } from '../functions/signature.js';
import { infixOf } from '../operators/operator.js';
import { children, ungroup, type Binary, type Expression } from '../syntax/tree.js';

export interface Part {
  readonly node: Expression;
  /** Its part in a choice. */
  readonly role?: string;
}

/** Its text already says its value. */
export function isPlain(written: Expression, analysis: Analysis): boolean {
  const node = ungroup(written);
  if (node.kind === 'unary') return node.operator !== '!' && ungroup(node.operand).kind === 'literal';
  if (node.kind === 'array') return node.items.every((item) => isPlain(item, analysis));
  const binding = node.kind === 'name' ? analysis.bindingOf(node) : undefined;
  if (binding) return binding.kind === 'column' || (binding.kind === 'builtin' && !binding.builtin.bare);
  return node.kind === 'literal' || node.kind === 'function';
}

/** Every part of a choice is listed, however plain, to show which was taken. */
export function partsOf(node: Expression, analysis: Analysis): Part[] {
  if (node.kind === 'conditional') {
    return [
      { node: node.condition, role: 'condition' },
      { node: node.whenTrue, role: 'then' },
      { node: node.whenFalse, role: 'else' },
    ];
  }
  if (node.kind === 'function') return [];
  if (node.kind === 'comprehension') return [{ node: node.source }];
  const builtin = node.kind === 'call' ? calledBuiltin(analysis, node) : undefined;
  if (node.kind === 'call' && builtin) {
    const parameters = node.args.map((_, index) => parameterAt(builtin, index, node.args.length));
    // In AND and OR all have the same role, which says nothing.
    const differ = parameters.some((parameter) => parameter?.name !== parameters[0]?.name);
    if (parameters.some((parameter) => parameter?.lazy))
      return node.args.map((argument, index) => ({
        node: argument,
        role: differ ? parameters[index]?.name : undefined,
      }));
  }
  return (node.kind === 'call' ? node.args : children(node))
    .filter((part) => !isPlain(part, analysis))
    .map((part) => ({ node: part }));
}

/** Whether it runs a function for items or arguments, or has parts to show. */
export function unfolds(node: Expression, analysis: Analysis): boolean {
  if (node.kind === 'call' && (!calledBuiltin(analysis, node) || passesFunction(node, analysis))) return true;
  return partsOf(node, analysis).length > 0;
}

export function passesFunction(node: Expression, analysis: Analysis): boolean {
  const isFunction = (part: Expression): boolean =>
    part.kind === 'function' || (part.kind === 'name' && analysis.bindingOf(part).kind === 'builtin');
  return node.kind === 'call' && node.args.map(ungroup).some(isFunction);
}

/** `a + b + c` reads as one sum of three terms, and not as a sum inside a sum. */
export function continuesChain(node: Expression, { operators }: Analysis): node is Binary & { readonly left: Binary } {
  if (node.kind !== 'binary' || node.left.kind !== 'binary') return false;
  const { list } = infixOf(operators, node);
  return list !== undefined && list === infixOf(operators, node.left).list;
}
