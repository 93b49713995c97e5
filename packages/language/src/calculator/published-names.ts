/** The names that a calculator's parts have on its platform, where "publishAs" gives others than the files use. */
import { calculatorError } from '../diagnostics/calculator.js';
import type { SpanDiagnostic } from '../diagnostics/diagnostic.js';
import { locate, type JsonPath } from '../files/json.js';
import type { Formula } from '../formula/formula.js';
import type { Settings } from '../settings/settings.js';
import { declaredBy, nodesOf } from '../syntax/tree.js';
import { quoted } from '../values/display.js';
import type { Calculator } from './calculator.js';
import { isName } from './cross-check.js';

interface Alias {
  readonly name: string;
  /** Of its "publishAs". */
  readonly path: JsonPath;
}

const aliases = new WeakMap<Settings, ReadonlyMap<string, Alias>>();

/** By the name of an input, a column, a table or a formula. */
function aliasesIn(settings: Settings): ReadonlyMap<string, Alias> {
  const known = aliases.get(settings);
  if (known) return known;
  const { inputs, tables, outputs, subtables } = settings.data;
  const sections: [JsonPath, Readonly<Record<string, string | { publishAs?: string }>> | undefined][] = [
    [['inputs'], inputs],
    [['tables'], tables],
    ...Object.entries(subtables ?? {}).map(([name, { columns }]): (typeof sections)[number] => [
      ['subtables', name, 'columns'],
      columns,
    ]),
    [['outputs'], outputs],
  ];
  const found = new Map<string, Alias>();
  for (const [path, section] of sections) {
    for (const [own, data] of Object.entries(section ?? {})) {
      const name = typeof data === 'string' ? undefined : data.publishAs;
      if (name !== undefined && name !== own) found.set(own, { name, path: [...path, own, 'publishAs'] });
    }
  }
  aliases.set(settings, found);
  return found;
}

/** A part goes with its owner, so `paper_label` becomes `QB_label`. */
export function publishedName(calculator: Calculator, name: string): string {
  const owner = calculator.lookup(name)?.owner ?? name;
  const alias = calculator.settings && aliasesIn(calculator.settings).get(owner);
  return alias ? alias.name + name.slice(owner.length) : name;
}

/** The errors of calculator.json where a published name would be none, or would mean two things. */
export function publishedNameErrors(calculator: Calculator, settings: Settings): SpanDiagnostic[] {
  const own = aliasesIn(settings);
  if (own.size === 0) return [];
  const messages = new Map<string, string>();
  const report = (owner: string, message: string): void =>
    void (own.has(owner) && !messages.has(owner) && messages.set(owner, message));
  for (const [owner, { name }] of own)
    if (!isName(name))
      report(owner, `No formula can use ${quoted(name)}. A name has letters, digits and _, and starts with a letter.`);

  const holders = new Map<string, { name: string; owner: string }>();
  for (const declared of calculator.declared) {
    const published = publishedName(calculator, declared.name);
    const other = holders.get(published);
    if (!other) holders.set(published, declared);
    else
      report(
        own.has(declared.owner) ? declared.owner : other.owner,
        `${other.name} and ${declared.name} would both be published as ${published}.`,
      );
  }
  const formulas = [
    ...[...calculator.formulaFiles].map(([name, file]) => [calculator.formula(name) as Formula, file] as const),
    ...calculator.conditions.requires.map(({ formula }) => [formula, '"requires"'] as const),
  ];
  for (const [formula, file] of formulas) {
    for (const local of localNamesIn(formula)) {
      const holder = holders.get(local);
      if (holder && holder.name !== local)
        report(holder.owner, `${holder.name} would be published as ${local}, which means something else in ${file}.`);
    }
  }
  return [...messages].map(([owner, message]) =>
    calculatorError(locate(settings.root, own.get(owner)?.path ?? []), message),
  );
}

const localNames = new WeakMap<Formula, ReadonlySet<string>>();

/** Its intermediate results and parameters, and the built-ins and column letters that it uses. */
function localNamesIn(formula: Formula): ReadonlySet<string> {
  const { analysis, syntax } = formula;
  const names =
    localNames.get(formula) ??
    new Set([
      ...analysis.results.keys(),
      ...syntax.statements.flatMap(({ body }) => nodesOf(body).flatMap(declaredBy)).map(({ name }) => name),
      ...analysis.references.flatMap(({ node }) =>
        ['builtin', 'column'].includes(analysis.bindingOf(node).kind) ? node.name : [],
      ),
    ]);
  localNames.set(formula, names);
  return names;
}
