/** What the uses of a name that is not declared say about it. */
import { calledBuiltin, type Analysis } from '../../analysis/analysis.js';
import { choiceOf } from '../../analysis/operations.js';
import { typesOf } from '../../analysis/types.js';
import type { Formula } from '../../formula/formula.js';
import type { Parameter } from '../../functions/parameters.js';
import { parameterAt } from '../../functions/signature.js';
import { infixOf } from '../../operators/operator.js';
import { fieldIn } from '../../syntax/fields.js';
import type { Statement } from '../../syntax/syntax.js';
import { ungroup, walk, type Binary, type Call, type Expression } from '../../syntax/tree.js';
import { isOnly } from '../../types/type.js';

/** `joined` is written into text, as a number can be too. */
export type Usage = 'table' | 'column' | 'date' | 'time' | 'number' | 'text' | 'boolean' | 'joined';

export interface Clues {
  readonly usages: Set<Usage>;
  /** The texts that it is compared with. */
  readonly texts: Set<string>;
  /** For a table, the highest position of a column that is asked for. */
  lastColumn: number;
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

/** By name, in the order of first use. */
export function cluesIn(formulas: Iterable<Formula>): Map<string, Clues> {
  const all = new Map<string, Clues>();
  for (const formula of formulas) gather(formula, all);
  return all;
}

function gather({ analysis, dialect }: Formula, all: Map<string, Clues>): void {
  const types = typesOf(analysis);
  /** The results that only give an input another name, as `copies := QA` does. */
  const aliases = new Map<Statement, Clues | undefined>();

  function named(name: string): Clues {
    const clues = all.get(name) ?? { usages: new Set(), texts: new Set(), lastColumn: 0 };
    all.set(name, clues);
    return clues;
  }

  function cluesOf(expression: Expression | undefined): Clues | undefined {
    const node = expression && fieldIn(expression);
    const binding = node && analysis.bindingOf(node);
    if (binding?.kind === 'result') return aliases.get(binding.statement);
    const free = binding?.kind === 'outside' ? !binding.declared : binding?.kind === 'unknown' && !binding.called;
    return node && free ? named(node.name) : undefined;
  }

  function compared(operand: Expression | undefined, other: Expression): void {
    const clues = cluesOf(operand);
    const kind = (['text', 'boolean', 'date', 'number'] as const).find((each) => isOnly(types.typeOf(other), each));
    if (kind) clues?.usages.add(kind);
    const literal = ungroup(other);
    if (literal.kind === 'literal' && typeof literal.value === 'string' && literal.value)
      clues?.texts.add(literal.value);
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

  function passed(call: Call): void {
    const builtin = calledBuiltin(analysis, call);
    if (!builtin) return;
    const { args } = call;
    const keys = new Set(
      choiceOf(analysis, call)?.arms.flatMap(({ test }) => (test.kind === 'key' ? test.argument : [])),
    );
    let table: Clues | undefined;
    args.forEach((argument, index) => {
      const parameter = parameterAt(builtin, index, args.length);
      if (!parameter) return;
      const name = parameter.role === 'table-name' || parameter.role === 'reference' ? textOf(argument) : undefined;
      const clues = name === undefined || analysis.surroundings.lookup(name) ? cluesOf(argument) : named(name);
      let usage = name === undefined ? BY_TYPE[parameter.type] : parameter.role === 'table-name' ? 'table' : undefined;
      if (builtin.computes === 'length') usage = 'text';
      if (parameter.role === 'time-of-day') usage = 'time';
      if (usage === 'table' && dialect.fields.columns) usage = 'column';
      if (usage) clues?.usages.add(usage);
      if (usage === 'table') table ??= clues;
      if (table && parameter.role === 'column')
        table.lastColumn = Math.max(table.lastColumn, positionOf(analysis, argument));
      // A criterion follows its column.
      if (/^\p{L}/u.test(textOf(argument) ?? '') && cluesOf(args[index - 1])?.usages.has('column'))
        compared(args[index - 1], argument);
      if (keys.has(argument)) compared(args[0], argument);
    });
  }

  for (const statement of analysis.syntax.statements) {
    walk(statement.body, (node) => {
      if (node.kind === 'name') cluesOf(node);
      else if (node.kind === 'call') passed(node);
      else if (node.kind === 'conditional') cluesOf(node.condition)?.usages.add('boolean');
      else if (node.kind === 'comprehension') cluesOf(node.source)?.usages.add('table');
      else if (node.kind === 'unary' && node.operator !== 'raw')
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

function positionOf(analysis: Analysis, node: Expression): number {
  const binding = node.kind === 'name' ? analysis.bindingOf(node) : undefined;
  if (binding?.kind === 'column') return binding.position;
  return (node.kind === 'literal' && Number(node.value.toString())) || 0;
}
