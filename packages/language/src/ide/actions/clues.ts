/** What the uses of a name that is not declared say about it. */
import { calledBuiltin } from '../../analysis/analysis.js';
import { choiceOf } from '../../analysis/operations.js';
import { typesOf } from '../../analysis/types.js';
import type { Formula } from '../../formula/formula.js';
import type { Builtin } from '../../functions/define.js';
import type { Parameter } from '../../functions/parameters.js';
import { parameterAt } from '../../functions/signature.js';
import { infixOf } from '../../operators/operator.js';
import { fieldIn } from '../../syntax/fields.js';
import type { Statement } from '../../syntax/syntax.js';
import { ungroup, walk, type Binary, type Call, type Expression, type Name } from '../../syntax/tree.js';
import { partSpelledBy, positionOf } from '../../types/parts.js';
import { isOnly } from '../../types/type.js';
import { Num } from '../../values/number.js';
import { isArray, type Value } from '../../values/value.js';

/** `joined` is written into text, as a number can be too. A `position` says which row or column to take. */
export type Usage =
  ('table' | 'column' | 'selection' | 'position') | ('date' | 'time' | 'number' | 'text' | 'boolean' | 'joined');

/** What a formula looks for in a column of a table: a name that is not declared, a fixed value, or just some kind. */
export interface Sought {
  readonly column: number;
  readonly name: string | undefined;
  readonly kind: Usage | undefined;
  readonly value: string | undefined;
}

export interface Use {
  readonly formula: Formula;
  readonly statement: Statement;
  readonly node: Name;
}

export interface Clues {
  readonly name: string;
  readonly uses: Use[];
  readonly usages: Set<Usage>;
  /** The texts and the numbers that it is compared with, or looked up among. */
  readonly texts: Set<string>;
  readonly numbers: Set<number>;
  /** For a table, the highest position of a column that is asked for. */
  lastColumn: number;
  readonly sought: Sought[];
}

const BY_TYPE: Readonly<Partial<Record<Parameter['type'], Usage>>> = {
  number: 'number',
  numbers: 'number',
  text: 'text',
  condition: 'boolean',
  date: 'date',
  array: 'table',
  table: 'table',
};

/** A position that is worked out is taken to go this far. */
const FURTHEST = 9;
/** A column with more keys than this is typed in, and not picked from. */
const MOST_OPTIONS = 300;

export function noClues(name: string): Clues {
  return { name, uses: [], usages: new Set(), texts: new Set(), numbers: new Set(), lastColumn: 0, sought: [] };
}

/** By name, in the order of first use. Formulas are among them, as their uses tell which are columns of a subtable. */
export function cluesIn(formulas: Iterable<Formula>): Map<string, Clues> {
  const all = new Map<string, Clues>();
  for (const formula of formulas) gather(formula, all);
  return all;
}

function usageOf(builtin: Builtin, parameter: Parameter, isAlone: boolean, clues: Clues): Usage | undefined {
  const { role, rows, type } = parameter;
  if (role === 'selection') return role;
  if (role === 'time-of-day') return 'time';
  if (builtin.computes === 'length') return 'text';
  if (builtin.computes === 'day-number') return 'date';
  // Nobody adds up, or takes the largest of, one number.
  if (rows === 'all' || (rows && isAlone)) return 'column';
  return isAlone && type === 'numbers' && partSpelledBy(clues.name, 'column') ? 'table' : BY_TYPE[type];
}

function gather(formula: Formula, all: Map<string, Clues>): void {
  const { analysis } = formula;
  const types = typesOf(analysis);
  /** What the results stand for, so that a use of `copies := QA` counts for QA. */
  const aliases = new Map<Statement, Clues | undefined>();
  /** The table whose rows a parameter goes through. */
  const rowsOf = new Map<Name | undefined, Clues | undefined>();

  function named(name: string): Clues {
    const clues = all.get(name) ?? noClues(name);
    all.set(name, clues);
    return clues;
  }

  function cluesOf(expression: Expression | undefined): Clues | undefined {
    const inner = expression && ungroup(expression);
    if (inner?.kind === 'call') {
      const builtin = calledBuiltin(analysis, inner);
      const [first] = inner.args;
      const table = first && builtin?.keepsColumns ? textOf(first) : undefined;
      if (table !== undefined) return analysis.surroundings.lookup(table) ? undefined : named(table);
      return builtin?.keepsColumns ? cluesOf(first) : undefined;
    }
    const node = inner && fieldIn(inner);
    const binding = node && analysis.bindingOf(node);
    if (binding?.kind === 'result') return aliases.get(binding.statement);
    const isOpen =
      binding?.kind === 'outside'
        ? (binding.declared?.role ?? 'formula') === 'formula'
        : binding?.kind === 'unknown' && !binding.called;
    return node && isOpen ? named(node.name) : undefined;
  }

  const kindOf = (node: Expression): Usage | undefined =>
    (['text', 'boolean', 'date', 'number'] as const).find((each) => isOnly(types.typeOf(node), each));

  function compared(operand: Expression | undefined, other: Expression): void {
    const [clues, kind, literal] = [cluesOf(operand), kindOf(other), ungroup(other)];
    if (kind) clues?.usages.add(kind);
    if (literal.kind !== 'literal') return;
    if (typeof literal.value === 'string' && literal.value) clues?.texts.add(literal.value);
    else if (literal.value instanceof Num) clues?.numbers.add(literal.value.toNumber());
  }

  function operand(node: Binary, own: Expression, other: Expression): void {
    const { family, computes } = infixOf(analysis.operators, node);
    if (family === 'equality') return compared(own, other);
    const beside = types.typeOf(other);
    let usage: Usage = 'number';
    if (family === 'logic') usage = 'boolean';
    else if (family === 'join' || (computes === 'add' && isOnly(beside, 'text'))) usage = 'joined';
    // What is compared with a date, or taken from one, is most often a date too.
    else if (isOnly(beside, 'date') && computes !== 'add') usage = 'date';
    cluesOf(own)?.usages.add(usage);
  }

  function positionIn(node: Expression): number {
    const binding = node.kind === 'name' ? analysis.bindingOf(node) : undefined;
    if (binding?.kind === 'column') return binding.position;
    if (node.kind === 'literal') return Math.floor(Number(node.value.toString())) || 0;
    if (node.kind === 'binary') for (const side of [node.left, node.right]) cluesOf(side)?.usages.add('position');
    cluesOf(node)?.usages.add('position');
    return FURTHEST;
  }

  /** The rows of a table that is declared, or the cells of its column. */
  function contentsOf(node: Expression | undefined): readonly Value[] | undefined {
    const binding = node?.kind === 'name' ? analysis.bindingOf(node) : undefined;
    return binding?.kind === 'outside' ? binding.declared?.contents : undefined;
  }

  /** Without a `position`, `among` is itself a column, such as DSA_B. */
  function seek(among: Expression | undefined, key: Expression | undefined, position?: number): void {
    const name = among && textOf(among);
    const [cells, contents = []] = [name === undefined ? cluesOf(among) : all.get(name), contentsOf(among)];
    const keys = [...new Set(contents.map((row) => (isArray(row) ? row[position ?? 0] : row) ?? ''))].filter(Boolean);
    const sought = keys.length > 0 ? cluesOf(key) : undefined;
    if (keys.every((each) => each instanceof Num)) sought?.usages.add('number');
    if (keys.every((each) => typeof each === 'string')) {
      sought?.usages.add('text');
      if (keys.length <= MOST_OPTIONS) for (const each of keys) sought?.texts.add(each);
    }
    if (!cells || !key) return;
    const column = position ?? positionOf(partSpelledBy(cells.name, 'column')?.part) ?? 0;
    const text = textOf(key);
    // A text such as ">=10" is a test, and no value.
    const value = text !== undefined && /^[\p{L}\d]/u.test(text) ? text : undefined;
    const isTest = key.kind === 'binary' ? /^[<>]/.test(textOf(key.left) ?? '') : text !== value;
    if (!isTest) cells.sought.push({ column, name: cluesOf(key)?.name, kind: kindOf(key), value });
  }

  function passed(call: Call): void {
    const builtin = calledBuiltin(analysis, call);
    if (!builtin) return;
    const { args } = call;
    const keys = new Set(
      choiceOf(analysis, call)?.arms.flatMap(({ test }) => (test.kind === 'key' ? test.argument : [])),
    );
    const roleAt = (index: number): Parameter['role'] => parameterAt(builtin, index, args.length)?.role;
    const first = args[0]?.kind === 'name' ? analysis.bindingOf(args[0]) : undefined;
    const tableOfRow = first?.kind === 'parameter' ? rowsOf.get(first.declaration) : undefined;
    let table: Clues | undefined;
    let searched: Expression | undefined;
    args.forEach((argument, index) => {
      const parameter = parameterAt(builtin, index, args.length);
      if (!parameter) return;
      const { role } = parameter;
      const before = args[index - 1];
      const name = role === 'table-name' || role === 'reference' ? textOf(argument) : undefined;
      const clues = name === undefined || analysis.surroundings.lookup(name) ? cluesOf(argument) : named(name);
      let usage = clues && usageOf(builtin, parameter, args.length === 1, clues);
      if (name !== undefined) usage = role === 'table-name' ? 'table' : undefined;
      if (usage) clues?.usages.add(usage);
      if (usage === 'column' && parameter.type === 'numbers') clues?.usages.add('number');
      if (usage === 'table') table ??= clues;
      if (usage === 'table' || contentsOf(argument)) searched ??= argument;
      if (argument.kind === 'function') rowsOf.set(argument.parameters[0], table);

      const indexed = role === 'column' ? table : role === 'row' ? tableOfRow : undefined;
      if (indexed) indexed.lastColumn = Math.max(indexed.lastColumn, positionIn(argument));
      else if (role === 'row') positionIn(argument);
      if (role === 'keys-in-first-column') seek(argument, args[0], 0);
      else if (role === 'keys') seek(argument, args[0]);
      else if (role === 'criterion' && before && roleAt(index - 1) === 'column')
        seek(searched, argument, positionIn(before));
      else if (role === 'criterion' && (contentsOf(before) || cluesOf(before)?.usages.has('table')))
        seek(before, argument);
      else if (role === 'criterion' && /^\p{L}/u.test(textOf(argument) ?? '')) compared(before, argument);
      else if (role === 'option' || role === 'piece' || keys.has(argument)) compared(args[0], argument);
      // A unit that is sure to convert to another is that one.
      else if (role === 'unit') for (const other of args) if (textOf(other)) compared(argument, other);
    });
  }

  // The tree of a statement that does not parse is a guess, in which any stray word would pass for an input.
  for (const statement of analysis.syntax.statements.filter(({ isGuess }) => !isGuess)) {
    walk(statement.body, (node) => {
      const clues = node.kind === 'name' ? cluesOf(node) : undefined;
      if (node.kind === 'name' && clues?.name === node.name) clues.uses.push({ formula, statement, node });
    });
    walk(statement.body, (node) => {
      if (node.kind === 'call') passed(node);
      else if (node.kind === 'conditional') cluesOf(node.condition)?.usages.add('boolean');
      else if (node.kind === 'comprehension') {
        cluesOf(node.source)?.usages.add('table');
        rowsOf.set(node.variable, cluesOf(node.source));
      } else if (node.kind === 'unary' && node.operator !== 'raw')
        cluesOf(node.operand)?.usages.add(
          node.operator === '!' ? 'boolean' : node.operator === 'length' ? 'text' : 'number',
        );
      else if (node.kind === 'binary') {
        operand(node, node.left, node.right);
        operand(node, node.right, node.left);
      }
    });
    aliases.set(statement, cluesOf(statement.body));
  }
}

function textOf(node: Expression): string | undefined {
  return node.kind === 'literal' && typeof node.value === 'string' ? node.value : undefined;
}
