/** Writes a result for each row as one `MAP`. */

import { callNode, lambdaNode, nameNode, substituted } from '../../emit/build.js';
import { children, walk, type Expression } from '../../syntax/tree.js';
import { checked, namesIn } from './coerce.js';
import { AS_A_WHOLE, derived, NEVER, NUMBER, type Term } from './term.js';
import { called, numberIn, plus, write } from './write.js';

/** From which argument on a function may leave one out, or catch its error. */
const SKIPS_FROM: Readonly<Record<string, number>> = {
  IF: 1,
  IFS: 1,
  AND: 1,
  OR: 1,
  CHOOSE: 1,
  SWITCH: 2,
  FINDIFS: 3,
  ISERROR: 0,
  ISNA: 0,
  IFNA: 0,
};

/** The names whose error is always the expression's. */
export function certainNames(root: Expression): Set<string> {
  const names = new Set<string>();
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'name') names.add(node.name);
    else if (node.kind === 'call' && node.callee.kind === 'name') {
      const [list, each] = node.args;
      pending.push(...node.args.slice(0, SKIPS_FROM[node.callee.name]));
      const isOverRange = list?.kind === 'call' && list.callee.kind === 'name' && list.callee.name === 'RANGE';
      if (isOverRange && each?.kind === 'function') pending.push(each.body);
    } else if (node.kind !== 'function' && node.kind !== 'comprehension')
      for (const child of children(node)) pending.push(child);
  }
  return names;
}

export const variable = (name: string): Term => ({
  expression: nameNode(name),
  kinds: NUMBER,
  fails: NEVER,
  free: [name],
});

let loops = 0;
/** No formula can spell its name, so it hides nothing until `mapped` names it. */
export const freshVariable = (): Term => variable(`#${loops++}`);

/** Lists that have as many items as a loop has rounds, by the node that reads the round's item. */
const wholeLists = new WeakMap<Expression, Term>();

/** An item of a list, from 0. `isWhole` says that a loop over `index` reads just the items of the list. */
export function itemOf(list: Term, index: Term, isWhole = false): Term {
  const position = numberIn(index.expression);
  const known = list.isFixed && position !== undefined ? list.values?.slice(position, position + 1) : list.values;
  const expression = called('INDEX', [list, index]);
  if (isWhole && list.expression.kind === 'name' && index.expression.kind === 'name') wholeLists.set(expression, list);
  const isNonZero = known?.every((value) => typeof value === 'number' && value !== 0);
  const { isUnknown } = list;
  return checked({ ...derived(expression, list.kinds, [list, index]), values: known, isNonZero, isUnknown });
}

function unusedName(body: Expression, stem: string): string {
  const taken = namesIn(body);
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}${count}`;
  return name;
}

function replaced(node: Expression, targets: ReadonlySet<Expression>, by: Expression): Expression {
  if (targets.has(node)) return by;
  const of = (part: Expression): Expression => replaced(part, targets, by);
  if (node.kind === 'call') return { ...node, args: node.args.map(of) };
  if (node.kind === 'binary') return { ...node, left: of(node.left), right: of(node.right) };
  if (node.kind === 'unary') return { ...node, operand: of(node.operand) };
  if (node.kind === 'group') return { ...node, inner: of(node.inner) };
  if (node.kind === 'array') return { ...node, items: node.items.map(of) };
  if (node.kind === 'comprehension')
    return { ...node, item: of(node.item), source: of(node.source), condition: node.condition && of(node.condition) };
  return node.kind === 'function' ? { ...node, body: of(node.body) } : node;
}

/** The list of `item` for each value of `index`, from 0 up to below `count`. */
export function mapped(index: Term, count: Term, item: Term): Term {
  const [own = ''] = index.free;
  const body = item.expression;
  const reads = new Set<Expression>();
  walk(body, (node, parent) => {
    if (node.kind === 'name' && node.name === own) reads.add(parent ?? node);
  });
  const lists = [...reads].map((node) => wholeLists.get(node));
  const [first] = lists;
  const nameOf = (list: Term | undefined): string => (list?.expression.kind === 'name' ? list.expression.name : '');
  const isOverOneList =
    first &&
    lists.every((list) => nameOf(list) === nameOf(first)) &&
    (!first.fails || certainNames(body).has(nameOf(first)));

  let expression: Expression;
  if (isOverOneList) {
    if (reads.has(body)) return first;
    const name = nameNode(unusedName(body, 'item'));
    const each = replaced(body, reads, name);
    expression = callNode('MAP', first.expression, lambdaNode([name], each));
  } else {
    const name = own.startsWith('#') ? unusedName(body, 'item') : own;
    const each =
      name === own
        ? body
        : substituted(
            body,
            (used) => (used === own ? nameNode(name) : undefined),
            (same) => same,
          );
    // A row that is added to a table later then counts too.
    const whole = lists.includes(undefined) ? undefined : lists.find((list) => !list?.fails);
    const last = plus(whole ? write('LEN(a)', NUMBER, whole) : count, -1);
    expression = callNode('MAP', write('RANGE(0, a)', NUMBER, last).expression, lambdaNode([nameNode(name)], each));
  }
  const term = derived(expression, item.kinds, [item, count]);
  const free = term.free.filter((name) => name !== own);
  return { ...term, free, fails: free.length > 0 ? term.fails : Math.min(term.fails, AS_A_WHOLE), values: item.values };
}
