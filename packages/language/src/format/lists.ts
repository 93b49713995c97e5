import { hasWrongCount, suspectCommas, tightCommas } from '../analysis/commas.js';
import type { Formula } from '../formula/formula.js';
import type { Catalogue } from '../functions/catalogue.js';
import type { Builtin } from '../functions/define.js';
import { repeatedArguments, repeats } from '../functions/signature.js';
import type { Statement } from '../syntax/syntax.js';
import type { Call, Expression, List } from '../syntax/tree.js';

/** How the items of a call or an array share lines. */
export interface ListShape {
  readonly items: readonly Expression[];
  /** Plain numbers, as many to a line as fit. */
  readonly filled: boolean;
  /** Rows, each on its own line however short they are. */
  readonly table: boolean;
  /** Whether an item is the first of a pair, such as a condition of IFS. */
  startsPair(index: number): boolean;
  /** The items whose comma may be part of a number, and so must not get a space. */
  readonly glued: ReadonlySet<number>;
}

export function shapeOf(node: Call | List, statement: Statement, formula: Formula): ListShape {
  const { catalogue } = formula.dialect;
  const items = node.kind === 'call' ? node.args : node.items;
  const builtin = builtinOf(node, catalogue);
  const first = builtin?.parameters.findIndex(repeats) ?? -1;
  const repeating = builtin?.parameters[first];
  const groupSize = repeating && repeats(repeating) ? repeating.group.length : 0;
  const paired = builtin && groupSize === 2 ? repeatedArguments(builtin, items.length) : 0;
  const isRow = (item: Expression): boolean => (arrayItems(item, catalogue)?.length ?? 0) > 1;
  return {
    items,
    filled: (node.kind === 'array' || (groupSize === 1 && first === 0)) && items.every(isNumber),
    table: (arrayItems(node, catalogue)?.length ?? 0) > 1 && items.every(isRow),
    startsPair: (index) => index >= first && index < first + paired && (index - first) % 2 === 0,
    glued: doubtfulCommas(node, statement, formula),
  };
}

function builtinOf(node: Expression, catalogue: Catalogue): Builtin | undefined {
  return node.kind === 'call' && node.callee.kind === 'name' ? catalogue.find(node.callee.name) : undefined;
}

function arrayItems(node: Expression, catalogue: Catalogue): readonly Expression[] | undefined {
  if (node.kind === 'array') return node.items;
  return node.kind === 'call' && builtinOf(node, catalogue)?.computes === 'array' ? node.args : undefined;
}

function isNumber(node: Expression): boolean {
  while (node.kind === 'unary') node = node.operand;
  return node.kind === 'literal' && typeof node.value === 'object';
}

/** A space after the comma of `MIN(price, 1,000)` would make a likely mistake look intended, and silence its warning. */
function doubtfulCommas(node: Call | List, statement: Statement, formula: Formula): Set<number> {
  let commas = tightCommas(statement, node);
  if (commas.length > 0 && !hasWrongCount(formula.analysis, node))
    commas = suspectCommas(formula.analysis, statement, node);
  return new Set(commas.map(({ index }) => index));
}
