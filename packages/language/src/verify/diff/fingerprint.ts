/** Tells formulas that differ only in layout, comments, brackets and the names of their own parts. */
import { possibleBuiltin } from '../../analysis/analysis.js';
import type { Calculator } from '../../calculator/calculator.js';
import type { Formula } from '../../formula/formula.js';
import { children, walk, type Expression, type Name } from '../../syntax/tree.js';
import { Num } from '../../values/number.js';
import type { Work } from '../schedule.js';

/** Gives the same short text for the same data, in both versions. */
export type Printer = (...data: unknown[]) => string;

export function printer(): Printer {
  const prints = new Map<string, string>();
  // Numbers are written with every digit, and apart from text that spells them.
  function exactly(this: Record<string, unknown>, key: string, value: unknown): unknown {
    const own = this[key];
    if (own instanceof Num) return { number: own.allDigits() };
    return typeof own === 'object' && typeof value === 'string'
      ? { date: value }
      : own instanceof Map
        ? [...own]
        : value;
  }
  return (...data) => {
    const key = JSON.stringify(data, exactly);
    return prints.get(key) ?? (prints.set(key, `p${prints.size}`).get(key) as string);
  };
}

/** Among the prints of the formulas, that of all the requirements. No formula can have this name. */
export const REQUIREMENTS = '/requires';

/** For each formula, a print that another has only if the two always give the same result. */
export function* fingerprints(
  calculator: Calculator,
  print: Printer,
  rename: (input: string) => string,
  prints: Map<string, string>,
): Work {
  const { settings, graph } = calculator;
  const once = new Map<string, string>();
  const remembered = (key: string, make: () => string): string =>
    once.get(key) ?? (once.set(key, make()).get(key) as string);
  const declared = (name: string): string =>
    remembered(`name ${name}`, () => {
      const subtable = calculator.subtableOf(name);
      const input = (calculator.fields.get(name) ?? subtable?.columns.get(name))?.input;
      if (!input)
        return calculator.lookup(name)?.contents ? print(calculator.lookup(name)?.contents) : print('free', name);
      return print(rename(input.name), calculator.lookup(name)?.part, input.type, input.options, subtable?.name);
    });
  const tables = (): string => print([...(settings?.tables.keys() ?? [])].map((name) => [name, declared(name)]));
  /** For a formula that may read anything. */
  const everything = (): string =>
    remembered('all', () => {
      const formulas = [...calculator.formulaFiles.keys()].map((name) => [name, printOf(name, true)]);
      return print(
        formulas,
        tables(),
        [...calculator.fields.keys()].map((name) => [name, declared(name)]),
      );
    });

  function printOf(name: string, byName: boolean, formula = calculator.formula(name) as Formula): string {
    const { syntax, analysis, dialect, text } = formula;
    const ofName = (node: Name): unknown => {
      const binding = analysis.bindingOf(node);
      const builtin = possibleBuiltin(binding);
      const isSpecial = builtin?.dependsOn !== undefined && builtin.dependsOn !== 'saved-value';
      const surroundings = isSpecial && remembered('world', () => print(settings?.today, settings?.samples, tables()));
      const own = [
        binding.kind,
        builtin?.name,
        surroundings,
        builtin?.dependsOn === 'any-name' && !byName && everything(),
      ];
      if (binding.kind === 'parameter') return [own, binding.hops, binding.index];
      if (binding.kind === 'result') return [own, binding.statement.index];
      if (binding.kind === 'builtin') return [own, binding.unlessGiven && node.name];
      if (binding.kind !== 'outside' || byName) return [own, node.name];
      return [own, binding.declared?.role === 'formula' ? prints.get(node.name) : declared(node.name)];
    };
    const statements = syntax.statements.map((statement) => {
      const [nodes, printed] = [[] as Expression[], new Map<Expression, string>()];
      walk(statement.body, (node) => nodes.push(node));
      for (const node of nodes.reverse()) {
        const parts = children(node).map((child) => printed.get(child) as string);
        printed.set(
          node,
          node.kind === 'group' ? (parts[0] as string) : print(node.kind, detailOf(node, ofName), parts),
        );
      }
      const isRepeated = statement.name && analysis.results.get(statement.name.name) !== statement;
      return [printed.get(statement.body), statement === syntax.main, isRepeated ?? false];
    });
    const { type, previous } = settings?.outputs.get(name) ?? {};
    const counterexample = settings?.refusal ?? calculator.whyUnreadable(calculator.formulaFiles.get(name) ?? '');
    return print(
      dialect.id,
      statements,
      syntax.prose,
      syntax.broken && text,
      type,
      previous,
      counterexample,
      calculator.subtableOf(name)?.name,
    );
  }

  for (const name of graph.order) {
    prints.set(name, graph.cycles.has(name) ? print(name, everything()) : printOf(name, false));
    yield;
  }
  prints.set(REQUIREMENTS, print(calculator.conditions.requires.map(({ formula }) => printOf('', false, formula))));
}

export function detailOf(node: Expression, ofName: (node: Name) => unknown): unknown {
  switch (node.kind) {
    case 'name':
      return ofName(node);
    case 'literal':
      return [node.value];
    case 'unary':
    case 'binary':
      return node.operator;
    case 'function':
      return node.parameters.length;
    case 'template':
      return node.parts.map((part) => (typeof part === 'string' ? part : 0));
    default:
      return node.kind === 'invalid' && node.error.code;
  }
}
