/** Compares two branches by what they do not have in common, as for `IF(r = 0, loan / n, loan / worth)`. */
import type { Box } from './box.js';
import type { TermNode } from './graph.js';
import { holdsZero, inverse, product, type Span } from './span.js';

type Factor = readonly [node: TermNode, power: 1 | -1];

/** What is left must differ by this share, which no rounding of the evaluator's can undo. */
const CLEARLY = 1 + 1e-12;

/** What a term is in a box, but for the last digits. */
function plain(box: Box, node: TermNode): TermNode {
  const { term, test, args } = node;
  const { before, after } = test && term.op === 'choice' ? box.truthOf(test) : { before: undefined, after: undefined };
  if (before !== undefined && before === after) return plain(box, args[before ? 0 : 1] as TermNode);
  return term.op === 'seen' ? plain(box, args[0] as TermNode) : node;
}

function factorsOf(node: TermNode, power: 1 | -1): Factor[] {
  const [first, second] = node.args as [TermNode, TermNode];
  if (node.term.op !== 'multiply' && node.term.op !== 'divide') return [[node, power]];
  return [...factorsOf(first, power), ...factorsOf(second, (node.term.op === 'divide') === power > 0 ? -1 : 1)];
}

/** Whether the second after the step is never below the first before it. */
export function isNoLower(box: Box, first: TermNode, second: TermNode): boolean {
  const [from, to] = [plain(box, first), plain(box, second)];
  const [a, b] = [from.term, to.term];
  const isSameScale =
    a.op === 'affine' &&
    b.op === 'affine' &&
    a.factor.sign() > 0 &&
    a.factor.equals(b.factor) &&
    a.offset.equals(b.offset);
  if (isSameScale || (a.op === 'floor' && b.op === 'floor'))
    return isNoLower(box, from.args[0] as TermNode, to.args[0] as TermNode);
  if (!(a.share < 1e-15 && b.share < 1e-15)) return false;
  const [before, after] = [factorsOf(from, 1), factorsOf(to, 1)];
  const isPositive = ([node, power]: Factor): boolean => {
    const spans = [box.read(node).before, box.read(node).after];
    return node.term.share < 1e-15 && spans.every((span) => span.low >= 0 && (power > 0 || !holdsZero(span)));
  };
  if (![...before, ...after].every(isPositive)) return false;
  const own = before.filter(([node, power]) => {
    const index = after.findIndex((other) => other[0] === node && other[1] === power);
    return index < 0 || box.read(node)[power > 0 ? 'mayFall' : 'mayRise'] || after.splice(index, 1).length === 0;
  });
  const productOf = (factors: readonly Factor[], when: 'before' | 'after'): Span =>
    factors
      .map(([node, power]) => (power > 0 ? box.read(node)[when] : inverse(box.read(node)[when], 0)))
      .reduce(product, { low: 1, high: 1 });
  return productOf(after, 'after').low > productOf(own, 'before').high * CLEARLY;
}
