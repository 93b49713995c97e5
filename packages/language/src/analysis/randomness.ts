import { isOfFamily } from '../operators/operator.js';
import type { Statement } from '../syntax/syntax.js';
import { nodesOf, ungroup, type Expression } from '../syntax/tree.js';
import { calledBuiltin, possibleBuiltin, type Analysis } from './analysis.js';
import { oncePer } from './once.js';

/**
 * Whether moving a part would change what random values the formula draws. They come from one series, so their order
 * counts too. `once` says that the part is calculated exactly once, both where it is and where it goes.
 */
export function disturbsRandomness(part: Expression, analysis: Analysis, once: boolean): boolean {
  if (ungroup(part).kind === 'function') return false;
  const drawing = drawingNames(analysis, new Map());
  const inside = nodesOf(part).filter((node) => drawing.has(node)).length;
  return inside > 0 && !(once && inside === drawing.size);
}

/** Whether a formula may draw a random value, itself or through a function of another file. */
export const drawsRandom = oncePer((analysis: Analysis) => drawingNames(analysis, new Map()).size > 0);

/** The names of random built-ins, and of the results and other formulas that may hold a function with one in it. */
function drawingNames(analysis: Analysis, others: Map<Analysis, boolean>): Set<Expression> {
  const names = new Set<Expression>();
  const drawing = new Set<Statement>();
  const formulaDraws = (other: Analysis | undefined): boolean => {
    if (!other?.syntax.main || !mayHoldFunction(other.syntax.main.body, other)) return false;
    if (!others.has(other)) others.set(other, true).set(other, drawingNames(other, others).size > 0);
    return others.get(other) as boolean;
  };
  for (const { node, statement } of analysis.references) {
    const binding = analysis.bindingOf(node);
    const draws =
      possibleBuiltin(binding)?.dependsOn === 'chance' ||
      (binding.kind === 'result' &&
        drawing.has(binding.statement) &&
        mayHoldFunction(binding.statement.body, analysis)) ||
      (binding.kind === 'outside' && formulaDraws(binding.declared?.analysis?.()));
    if (!draws) continue;
    names.add(node);
    drawing.add(statement);
  }
  return names;
}

function mayHoldFunction(body: Expression, analysis: Analysis): boolean {
  const node = ungroup(body);
  if (node.kind === 'call')
    return !['number', 'text', 'boolean', 'date'].includes(calledBuiltin(analysis, node)?.returns ?? 'any');
  if (node.kind === 'binary') return isOfFamily(analysis.operators, node, 'logic');
  return node.kind !== 'literal' && node.kind !== 'unary' && node.kind !== 'template';
}
