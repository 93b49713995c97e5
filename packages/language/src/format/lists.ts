import { calledBuiltin, calledLambda } from '../analysis/analysis.js';
import type { Formula } from '../formula/formula.js';
import type { Catalogue } from '../functions/catalogue.js';
import type { Builtin } from '../functions/define.js';
import { acceptsCount, repeatedArguments, repeats } from '../functions/signature.js';
import type { Call, Expression, List, Span } from '../syntax/tree.js';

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

export function shapeOf(node: Call | List, text: string, formula: Formula): ListShape {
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
    glued: doubtfulCommas(node.separators, text, () => node.kind === 'call' && hasWrongCount(node, formula)),
  };
}

function builtinOf(node: Expression, catalogue: Catalogue): Builtin | undefined {
  return node.kind === 'call' && node.callee.kind === 'name' ? catalogue.find(node.callee.name) : undefined;
}

function hasWrongCount(call: Call, { analysis }: Formula): boolean {
  const [builtin, lambda] = [calledBuiltin(analysis, call), calledLambda(analysis, call)];
  if (builtin) return !acceptsCount(builtin, call.args.length);
  return lambda !== undefined && lambda.parameters.length !== call.args.length;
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
function doubtfulCommas(separators: readonly Span[], text: string, isMiscounted: () => boolean): Set<number> {
  const tight = separators.map(({ start }) => /^\d,\d$/.test(text.slice(start - 1, start + 2)));
  const doubtful = new Set<number>();
  if (!tight.includes(true)) return doubtful;
  const wrongCount = isMiscounted();
  const others = separators.filter((_, index) => !tight[index]);
  const commasAreDecimal =
    others.length > 0 && others.every(({ start, end }) => /^;\s/.test(text.slice(start, end + 1)));

  let run: number[] = [];
  let suspect = false;
  separators.forEach(({ end }, index) => {
    if (!tight[index]) return;
    run.push(index);
    suspect ||= wrongCount || commasAreDecimal || /^0\d\d/.test(text.slice(end, end + 3));
    const next = separators[index + 1];
    if (next && tight[index + 1] && /^[\d_.]+$/.test(text.slice(end, next.start))) return;
    if (suspect) for (const comma of run) doubtful.add(comma);
    [run, suspect] = [[], false];
  });
  return doubtful;
}
