import { calledBuiltin } from '../../analysis/analysis.js';
import { tableOfCall } from '../../analysis/columns.js';
import { parentOf } from '../../analysis/uses.js';
import type { Calculator } from '../../calculator/calculator.js';
import { gridNamed } from '../../calculator/lookups/report.js';
import { follow, partOf, positionIn, type Term } from '../../calculator/lookups/terms.js';
import { builtinCallOf, viewsOf, viewsTakenBy, type Trail, type View } from '../../calculator/lookups/views.js';
import { parameterAt } from '../../functions/signature.js';
import type { Span } from '../../syntax/tree.js';

const MOST_STEPS = 30;

/** The header beside each position of a column: in a table, or in one of its rows. */
export function headerLabels(calculator: Calculator, term: Term): [Span, string | undefined][] {
  const { node, analysis } = term;
  const builtin = node.kind === 'call' ? calledBuiltin(analysis, node) : undefined;
  if (node.kind !== 'call' || !builtin) return [];
  const { args } = node;
  return args.flatMap((argument, index): [Span, string | undefined][] => {
    const isColumn = parameterAt(builtin, index, args.length)?.role === 'column';
    const isCell = builtin.computes === 'index' && args.length === 2 && index === 1;
    const position = isColumn || isCell ? positionIn(partOf(term, argument)) : undefined;
    if (position === undefined) return [];

    const trail: Trail = { tableNamed: (name) => gridNamed(calculator, name), arrays: new Map(), steps: MOST_STEPS };
    const table = args.find((_, at) => parameterAt(builtin, at, args.length)?.type === 'table');
    const views = !table ? [] : (isCell ? tablesOfRow : viewsOf)(partOf(term, table), trail);
    const headers = new Set(
      views.map(({ grid, column }) => (column === undefined ? grid.headers?.[position] : undefined)),
    );
    if (views.length === 0 && isColumn) return [[argument, tableOfCall(analysis, node)?.headers?.[position]]];
    return [[argument, headers.has(undefined) ? undefined : [...headers].join(' or ')]];
  });
}

/** The tables of which a term is one row. */
function tablesOfRow(row: Term, trail: Trail): View[] {
  const term = follow(row);
  const { node, analysis, statement } = term;
  const binding = node.kind === 'name' ? analysis.bindingOf(node) : undefined;
  if (binding?.kind === 'parameter') {
    const { owner, index } = binding;
    if (owner.kind === 'comprehension') return viewsOf(partOf(term, owner.source), trail);
    const parent = parentOf(statement, owner);
    const call = parent && builtinCallOf(partOf(term, parent));
    const givesItems = ['map', 'filter', 'reduce', 'find', 'find-index'].includes(call?.builtin.computes ?? '');
    return call && givesItems && index === 0 ? viewsTakenBy(call, trail) : [];
  }
  const call = builtinCallOf(term);
  if (!call) return [];
  const { picks, computes, searches, returns, keepsColumns } = call.builtin;
  const picksRow = picks === 'first' || picks === 'last' || (picks === 'row' && call.args.length === 2);
  const findsRow = computes === 'find' || (searches !== undefined && returns === 'array' && !keepsColumns);
  return picksRow || findsRow ? viewsTakenBy(call, trail) : [];
}
