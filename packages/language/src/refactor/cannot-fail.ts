import { calledBuiltin, type Analysis } from '../analysis/analysis.js';
import { choiceOf, computationOf, isArithmetic, isSum } from '../analysis/operations.js';
import { asTwoWay } from '../functions/flow.js';
import { divides, type Computation } from '../functions/traits.js';
import { affixOf, infixOf, type Infix } from '../operators/operator.js';
import { children, nodesOf, type Expression } from '../syntax/tree.js';
import { Num } from '../values/number.js';
import type { Certainties } from './certainties.js';

/** What a part that cannot fail is known to give. An `amount` is anything that * takes: also a date, or digits in a text. */
type Known = 'number' | 'amount' | 'text' | 'value';
/** These give a number for any numbers. */
const NEVER_FAIL: ReadonlySet<Computation | undefined> = new Set([
  'negate',
  'as-number',
  'percent',
  'minimum',
  'maximum',
  'sum',
] as const);
const isAmount = (known: Known | undefined): boolean => known === 'number' || known === 'amount';

/**
 * Whether a part gives a value whenever the formula as a whole does. So `QA * 0.9` cannot fail in a formula that always
 * calculates `QA > 100`. Only a number past the largest that there is, 1e308, is not reckoned with.
 */
export function cannotFail(part: Expression, certain: Certainties, analysis: Analysis): boolean {
  if (certain.isCalculated(part)) return true;
  const found = new Map<Expression, Known | undefined>();
  const known = (node: Expression): Known | undefined => found.get(node);
  const judge = (node: Expression): void => {
    let result = fromItsParts(node, known, analysis);
    if (!result && certain.isCalculated(node)) result = alwaysGivesNumber(node, analysis) ? 'number' : 'value';
    if (result === 'value' && certain.isAmount(node)) result = isDeclaredNumber(node, analysis) ? 'number' : 'amount';
    found.set(node, result);
  };
  for (const statement of analysis.syntax.statements) {
    if (statement.name) nodesOf(statement.body).reverse().forEach(judge);
  }
  nodesOf(part).reverse().forEach(judge);
  return known(part) !== undefined;
}

function fromItsParts(
  node: Expression,
  known: (node: Expression) => Known | undefined,
  analysis: Analysis,
): Known | undefined {
  switch (node.kind) {
    case 'literal':
      return node.value instanceof Num ? 'number' : typeof node.value === 'string' ? 'text' : 'value';
    case 'name': {
      // If an intermediate result fails, the formula fails with it anyway.
      const binding = analysis.bindingOf(node);
      return binding.kind === 'result' ? (known(binding.statement.body) ?? 'value') : undefined;
    }
    case 'group':
      return known(node.inner);
    case 'function':
      return 'value';
    case 'unary':
      if (computationOf(analysis, node) === 'not') return known(node.operand) && 'value';
      return NEVER_FAIL.has(computationOf(analysis, node)) && isAmount(known(node.operand)) ? 'number' : undefined;
    case 'binary':
      return fromOperands(infixOf(analysis.operators, node), node.right, known(node.left), known(node.right));
    case 'array':
      return node.items.every(known) ? 'value' : undefined;
    case 'conditional':
      return children(node).every(known) ? 'value' : undefined;
    case 'call': {
      const computes = computationOf(analysis, node);
      if (computes === 'array' || asTwoWay(choiceOf(analysis, node)))
        return node.args.every(known) ? 'value' : undefined;
      const onNumbers = node.args.length > 0 && node.args.every((argument) => known(argument) === 'number');
      return onNumbers && NEVER_FAIL.has(computes) ? 'number' : undefined;
    }
    default:
      return undefined;
  }
}

function fromOperands(
  operator: Infix,
  second: Expression,
  left: Known | undefined,
  right: Known | undefined,
): Known | undefined {
  if (!left || !right) return undefined;
  const { family, computes } = operator;
  // Nothing is known of an operator that does not say what it computes.
  if (!computes) return undefined;
  if (family === 'logic') return 'value';
  if (family === 'equality') return left !== 'value' && right !== 'value' ? 'value' : undefined;
  if (family === 'join') return left !== 'value' && right !== 'value' ? 'text' : undefined;
  if (!isAmount(left) || !isAmount(right)) return undefined;
  // Two texts cannot be ordered, and a date can leave the calendar.
  if (family === 'order') return left === 'number' || right === 'number' ? 'value' : undefined;
  if (computes === 'add' || computes === 'subtract')
    return left === 'number' && right === 'number' ? 'number' : undefined;
  const divisor = second.kind === 'literal' && second.value instanceof Num && second.value.compare(Num.ZERO) !== 0;
  return computes === 'multiply' || (divides(operator) && divisor) ? 'number' : undefined;
}

function alwaysGivesNumber(node: Expression, analysis: Analysis): boolean {
  if (node.kind === 'call') return calledBuiltin(analysis, node)?.returns === 'number';
  if (node.kind === 'unary') return affixOf(analysis.operators, node).family === 'arithmetic';
  return isArithmetic(analysis, node) && !isSum(analysis, node);
}

function isDeclaredNumber(node: Expression, analysis: Analysis): boolean {
  const binding = node.kind === 'name' ? analysis.bindingOf(node) : undefined;
  return binding?.kind === 'outside' && binding.declared?.kind === 'number';
}
