import { ungroup, type Call, type Expression } from '../syntax/tree.js';
import { MOST_ALIASES, type Analysis } from './analysis.js';

/** What is known of a table before the formula runs. */
export interface TableShape {
  readonly width: number;
  readonly headers?: readonly string[];
}

/** `A` is 0 and `AA` is 26. */
export function columnPosition(letters: string): number | undefined {
  if (!/^[A-Z]{1,3}$/.test(letters)) return undefined;
  return [...letters].reduce((position, letter) => position * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

export function columnLetters(position: number): string {
  return (
    (position >= 26 ? columnLetters(Math.floor(position / 26) - 1) : '') + String.fromCharCode(65 + (position % 26))
  );
}

type Names = Pick<Analysis, 'bindingOf' | 'surroundings'>;

/** These give some of the rows of the table that they take, so its columns stay. */
const KEEPS_COLUMNS = new Set([
  'TABLE',
  'TABLEFILTER',
  'TABLESORT',
  'TABLEFINDMANY',
  'FINDMANY',
  'FILTER',
  'UNIQUE',
  'SLICE',
]);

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
  return callee.kind === 'builtin' && KEEPS_COLUMNS.has(callee.builtin.name) ? ungroup(node.args[0]) : undefined;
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
  return node.kind === 'call' && callee?.kind === 'builtin' && callee.builtin.name === 'ARRAY' ? node.args : undefined;
}
