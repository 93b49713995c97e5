/** Which cells an expression stands for, and what has been asked of their rows on the way. */
import { calledBuiltin } from '../../analysis/analysis.js';
import { oncePer } from '../../analysis/once.js';
import { computationOf, operandsOf } from '../../analysis/operations.js';
import type { Builtin } from '../../functions/define.js';
import type { Parameter, ParameterRole } from '../../functions/parameters.js';
import { acceptsCount, parameterAt } from '../../functions/signature.js';
import { ungroup, type Comprehension, type Expression, type Name, type Span } from '../../syntax/tree.js';
import { positionOf } from '../../types/parts.js';
import { columnsOf, gridOf, stretchOf, transposed, type Grid, type Source } from './grid.js';
import { branchesOf, constantIn, follow, partOf, positionIn, writtenValue, type Term } from './terms.js';
import { columnRead, conditionTests, criterionTest, isItem, UNKNOWN, type ColumnAt, type Test } from './tests.js';

export interface View {
  readonly grid: Grid;
  /** It is this one column, and not an array of rows. */
  readonly column?: number;
  readonly tests: readonly Test[];
  /** The column by which its rows were sorted; -1 if that is not known. */
  readonly sortedBy?: number;
}

/** What the following of one formula's lookups is given, and what it keeps. */
export interface Trail {
  tableNamed(name: string): Grid | undefined;
  /** Where each array that was met is written. */
  readonly arrays: Map<Source, Term>;
  /** Choices between names multiply the ways to go, so only so many steps are taken. */
  steps: number;
}

export interface Argument extends Term {
  readonly parameter: Parameter;
}

export interface BuiltinCall {
  readonly builtin: Builtin;
  readonly args: readonly Argument[];
}

const MOST_ROWS_COPIED = 200;

export function builtinCallOf(term: Term): BuiltinCall | undefined {
  const { node, statement, analysis, given, onFollow } = term;
  const builtin = node.kind === 'call' ? calledBuiltin(analysis, node) : undefined;
  if (node.kind !== 'call' || !builtin || !acceptsCount(builtin, node.args.length)) return undefined;
  const args = node.args.map((argument, index) => ({
    node: argument,
    statement,
    analysis,
    given,
    onFollow,
    parameter: parameterAt(builtin, index, node.args.length) as Parameter,
  }));
  return { builtin, args };
}

export function argumentFor({ args }: BuiltinCall, ...roles: ParameterRole[]): Argument | undefined {
  return args.find(({ parameter: { role } }) => role !== undefined && roles.includes(role));
}

export function columnAtIn({ grid, column }: View): ColumnAt {
  return (position) =>
    (column === undefined) === (position === undefined) ? undefined : columnsOf(grid)[column ?? position ?? 0];
}

/** Several, if it chooses between tables. */
export function viewsOf(start: Term | undefined, trail: Trail): View[] {
  if (!start || trail.steps-- <= 0) return [];
  const term = follow(start);
  const { node, analysis } = term;
  if (node.kind === 'name') {
    const binding = analysis.bindingOf(node);
    const declared = binding.kind === 'outside' ? binding.declared : undefined;
    const grid = declared && trail.tableNamed(declared.owner);
    return grid ? [{ grid, column: positionOf(declared.part), tests: [] }] : [];
  }
  if (itemsOf(term, node)) return writtenOut(term, trail);
  if (node.kind === 'comprehension')
    return filteredBy(term, node, trail).flatMap((view) => mapped(view, partOf(term, node.item), node.variable));
  const branches = branchesOf(term);
  if (branches.length > 0) return branches.slice(0, trail.steps).flatMap((branch) => viewsOf(branch, trail));
  const call = builtinCallOf(term);
  if (!call || !(call.builtin.picks || call.builtin.keepsColumns || call.builtin.computes === 'map')) return [];
  return viewsTakenBy(call, trail).flatMap((view) => viewGivenBy(call, view) ?? []);
}

/** Those of a call's first argument, which may be the name of a table. */
export function viewsTakenBy({ args: [first] }: BuiltinCall, trail: Trail): View[] {
  if (first?.parameter.role !== 'table-name') return viewsOf(first, trail);
  const name = constantIn(first);
  const grid = typeof name === 'string' ? trail.tableNamed(name) : undefined;
  return grid ? [{ grid, tests: [] }] : [];
}

export function filteredBy(term: Term, { source, condition, variable }: Comprehension, trail: Trail): View[] {
  return viewsOf(partOf(term, source), trail).map((view) =>
    condition ? tested(view, conditionTests(partOf(term, condition), variable, columnAtIn(view))) : view,
  );
}

function tested(view: View, tests: readonly Test[]): View {
  return { ...view, tests: [...view.tests, ...tests] };
}

function mapped(view: View, body: Term, item: Name | undefined): View[] {
  if (item && isItem(body, item)) return [view];
  const column = item && columnRead(body, item, columnAtIn(view));
  return column ? [{ ...view, column: column.position }] : [];
}

function viewGivenBy(call: BuiltinCall, view: View): View | undefined {
  const { builtin, args } = call;
  const [, second, third] = args;
  const isTable = view.column === undefined;
  const isWhole = view.tests.length === 0 && view.sortedBy === undefined;
  switch (builtin.picks) {
    case 'transposed':
      return isTable && isWhole ? { ...view, grid: transposed(view.grid) } : undefined;
    case 'column': {
      const column = positionIn(second);
      return isTable && column !== undefined ? { ...view, column } : undefined;
    }
    case 'first':
    case 'last':
    case 'row': {
      const column = second ? positionIn(second) : builtin.picks === 'first' ? 0 : view.grid.rows.length - 1;
      return isTable && isWhole && !third && column !== undefined
        ? { grid: transposed(view.grid), column, tests: [] }
        : undefined;
    }
    case 'stretch': {
      const [first, last] = [positionIn(second), third ? positionIn(third) : Infinity];
      return isWhole && first !== undefined && last !== undefined && isWorthCopying(view.grid, first, last)
        ? { ...view, grid: stretchOf(view.grid, first, last) }
        : undefined;
    }
    case 'sorted':
      return { ...view, sortedBy: second ? (positionIn(second) ?? -1) : 0 };
  }
  if (builtin.computes === 'map') {
    const mapping = second && follow(second);
    if (mapping?.node.kind !== 'function') return undefined;
    return mapped(view, partOf(mapping, mapping.node.body), mapping.node.parameters[0])[0];
  }
  if (args.length === 1 && args[0]?.parameter.role === 'table-name') return view;
  return builtin.searches?.(args.map(constantIn)) ? searchedBy(call, view) : tested(view, [UNKNOWN]);
}

/** Of a long table, only the rows below a heading are, as a formula may name thousands of stretches. */
function isWorthCopying({ rows }: Grid, first: number, last: number): boolean {
  return rows.length <= MOST_ROWS_COPIED || (first <= 2 && last === Infinity);
}

/** For a call that takes an array and then tests: alone, or each after the position of its column. */
export function searchedBy({ args }: BuiltinCall, view: View): View {
  const columnAt = columnAtIn(view);
  let { sortedBy } = view;
  const tests = args.flatMap((argument, index): Test[] => {
    const [before, after] = [args[index - 1], args[index + 1]];
    if (argument.parameter.role === 'column' && !isTest(after)) sortedBy = positionIn(argument) ?? -1;
    if (!isTest(argument)) return [];
    const hasColumn = before?.parameter.role === 'column';
    const column = hasColumn ? columnAt(positionIn(before) ?? -1) : columnAt();
    const test = follow(argument);
    const [item] = test.node.kind === 'function' ? test.node.parameters : [];
    if (test.node.kind === 'function' && item) {
      const cellAt: ColumnAt = (position) => (position === undefined ? column : undefined);
      return conditionTests(partOf(test, test.node.body), item, hasColumn ? cellAt : columnAt);
    }
    if (!column) return [UNKNOWN];
    const isOneValue = argument.parameter.role === 'criterion' || (hasColumn && !itemsOf(test, test.node));
    return [isOneValue ? criterionTest(column, argument) : { column }];
  });
  return { ...tested(view, tests), sortedBy };
}

function isTest(argument: Argument | undefined): boolean {
  const { role, type } = argument?.parameter ?? {};
  return role === 'criterion' || role === 'test' || type === 'function';
}

function itemsOf({ analysis }: Term, node: Expression): readonly Expression[] | undefined {
  if (node.kind === 'array') return node.items;
  return node.kind === 'call' && computationOf(analysis, node) === 'array' ? operandsOf(node) : undefined;
}

const written = oncePer<Expression, { view?: View }>(() => ({}));

function writtenOut(term: Term, trail: Trail): View[] {
  const view = (written(term.node).view ??= readArray(term));
  trail.arrays.set(view.grid.source, term);
  return [view];
}

function readArray(term: Term): View {
  const { node, analysis, statement } = term;
  const items = itemsOf(term, node) ?? [];
  const rows = items.map((item) => itemsOf(term, ungroup(item)));
  const isTable = rows.some((row) => row !== undefined);
  const nodes = isTable ? rows.map((row) => row ?? []) : items.map((item) => [item]);
  const cells = nodes.map((row) => row.map((cell) => writtenValue(analysis, cell)));
  const source = sourceOf(statement.text, node, items, nodes);
  return { grid: gridOf(source, cells), column: isTable ? undefined : 0, tests: [] };
}

/** It outlives edits. Made inside `readArray`, its closures would keep that version of the formula in memory. */
function sourceOf(text: string, array: Span, items: readonly Span[], cells: readonly (readonly Span[])[]): Source {
  return {
    text,
    spanOf: (row, column) => cells[row]?.[column] ?? items[row] ?? array,
    nameOf: (row, column, across) => `item ${(across ? column : row) + 1}`,
  };
}
