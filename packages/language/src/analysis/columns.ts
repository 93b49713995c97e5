import { ungroup, type Call, type Expression } from '../syntax/tree.js';
import { MOST_ALIASES, type Analysis } from './analysis.js';

/** What is known of a table before the formula runs. */
export interface TableShape {
  readonly width: number;
  readonly headers?: readonly string[];
}

type Names = Pick<Analysis, 'bindingOf' | 'surroundings'>;

/** The shape of the table that a call's column positions refer to. */
export function tableOfCall(analysis: Names, call: Call): TableShape | undefined {
  const callee = call.callee.kind === 'name' ? analysis.bindingOf(call.callee) : undefined;
  if (callee?.kind !== 'builtin') return undefined;
  const index = callee.builtin.parameters.findIndex(
    (parameter) => 'type' in parameter && (parameter.type === 'table' || parameter.role === 'table-name'),
  );
  const table = call.args[Math.max(index, 0)];
  return table && shapeOf(analysis, table);
}

/** A table that is written out is measured once, however many lookups use it. */
const widths = new WeakMap<Expression, number>();

/** The table of which a call gives some rows. */
export function passedTable(analysis: Names, node: Expression): Expression | undefined {
  if (node.kind !== 'call' || node.callee.kind !== 'name' || !node.args[0]) return undefined;
  const callee = analysis.bindingOf(node.callee);
  return callee.kind === 'builtin' && callee.builtin.keepsColumns ? ungroup(node.args[0]) : undefined;
}

function shapeOf(analysis: Names, expression: Expression): TableShape | undefined {
  let node = ungroup(expression);
  for (let hops = 0; hops < MOST_ALIASES; hops++) {
    const binding = node.kind === 'name' ? analysis.bindingOf(node) : undefined;
    const inner = binding?.kind === 'result' ? ungroup(binding.statement.body) : passedTable(analysis, node);
    if (!inner) break;
    node = inner;
  }
  const binding = node.kind === 'name' ? analysis.bindingOf(node) : undefined;
  const named =
    node.kind === 'literal' && typeof node.value === 'string' ? analysis.surroundings.lookup(node.value) : undefined;
  const headers = (binding?.kind === 'outside' ? binding.declared : named)?.headers;
  if (headers) return { width: headers.length, headers };

  const rows = itemsOf(analysis, node);
  if (!rows) return undefined;
  const width =
    widths.get(node) ??
    rows.reduce((widest, row) => Math.max(widest, itemsOf(analysis, ungroup(row))?.length ?? NaN), 0);
  widths.set(node, width);
  return width ? { width } : undefined;
}

/** The items of an array that is written out, with brackets or with `ARRAY`. */
function itemsOf(analysis: Names, node: Expression): readonly Expression[] | undefined {
  if (node.kind === 'array') return node.items;
  const callee = node.kind === 'call' && node.callee.kind === 'name' ? analysis.bindingOf(node.callee) : undefined;
  return node.kind === 'call' && callee?.kind === 'builtin' && callee.builtin.computes === 'array'
    ? node.args
    : undefined;
}
