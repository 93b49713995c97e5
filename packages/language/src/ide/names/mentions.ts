/** Where names stand in the files of a calculator. Navigation, renaming and colouring all read these lists. */
import type { Node } from 'jsonc-parser';
import { calledBuiltin, type Analysis, type Binding } from '../../analysis/analysis.js';
import { tableOfCall } from '../../analysis/columns.js';
import type { Calculator } from '../../calculator/calculator.js';
import type { Conditions } from '../../calculator/conditions.js';
import { parameterAt } from '../../functions/signature.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { inFile, type Statement } from '../../syntax/syntax.js';
import { declaredBy, walk, type Call, type Name, type Span } from '../../syntax/tree.js';
import { nameOfPart } from '../../types/parts.js';
import { meaningOf } from './meaning.js';

/** A name of the calculator, or else the node that declares an intermediate result or a parameter. */
export type Target = string | Name;

/** Its offsets are in the file, and leave out any quotes. */
export interface Mention extends Span {
  /** None for a built-in, an unknown function, or a letter whose table is not known. */
  readonly target: Target | undefined;
  readonly declares?: boolean;
  /** None for a name in quotes. */
  readonly binding?: Binding;
}

const found = new WeakMap<Analysis | Conditions, Mention[]>();

/** In the order of the text. */
export function mentionsIn(calculator: Calculator, file: string): readonly Mention[] {
  const source = file === SETTINGS_FILE ? calculator.conditions : calculator.formulaIn(file)?.analysis;
  if (!source) return [];
  let mentions = found.get(source);
  if (!mentions) {
    mentions = 'syntax' in source ? mentionsInFormula(calculator, source) : inSettings(calculator);
    found.set(source, (mentions = mentions.filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start)));
  }
  return mentions;
}

const named = new WeakMap<readonly Mention[], Set<string>>();

/** The names of the calculator that a file mentions. */
export function namesIn(calculator: Calculator, file: string): ReadonlySet<string> {
  const mentions = mentionsIn(calculator, file);
  const names =
    named.get(mentions) ?? new Set(mentions.flatMap(({ target }) => (typeof target === 'string' ? target : [])));
  named.set(mentions, names);
  return names;
}

export function mentionsInFormula(calculator: Calculator, analysis: Analysis): Mention[] {
  const mentions: Mention[] = [];
  for (const statement of analysis.syntax.statements) {
    const declare = (name: Name, binding: Binding): void =>
      void mentions.push({ ...inFile(statement, name), target: name, declares: true, binding });
    if (statement.name) declare(statement.name, { kind: 'result', statement, index: statement.index });
    walk(statement.body, (node, parent) => {
      if (node.kind === 'function' || node.kind === 'comprehension') {
        declaredBy(node).forEach((declaration, index) =>
          declare(declaration, { kind: 'parameter', declaration, owner: node, index, hops: 0 }),
        );
      }
      if (node.kind === 'call') mentions.push(...quotedNames(analysis, statement, node));
      if (node.kind !== 'name') return;
      const binding = meaningOf(analysis, node);
      const isLetter = binding.kind === 'column' && parent?.kind === 'call';
      const target = isLetter ? columnOf(calculator, analysis, parent, binding.position) : targetOf(node, binding);
      mentions.push({ ...inFile(statement, node), target, binding });
    });
  }
  return mentions;
}

function targetOf({ name }: Name, binding: Binding): Target | undefined {
  if (binding.kind === 'parameter') return binding.declaration;
  if (binding.kind === 'result' || binding.kind === 'later') return binding.statement.name;
  return binding.kind === 'outside' || (binding.kind === 'unknown' && !binding.called) ? name : undefined;
}

/** `DSA_B`, for the `B` in `VLOOKUP(QA, DSA, B)`. */
function columnOf(calculator: Calculator, analysis: Analysis, call: Call, position: number): string | undefined {
  const headers = tableOfCall(analysis, call)?.headers;
  const tables = headers ? [...(calculator.settings?.tables.keys() ?? [])] : [];
  const table = tables.find((name) => calculator.lookup(name)?.headers === headers);
  return table && nameOfPart(table, { kind: 'column', position });
}

/** The names in `REFERENCE("QA")`, `TABLE("DSA")` and the like. */
function quotedNames(analysis: Analysis, statement: Statement, call: Call): Mention[] {
  const builtin = calledBuiltin(analysis, call);
  return call.args.flatMap((argument, index) => {
    if (!builtin || argument.kind !== 'literal' || typeof argument.value !== 'string') return [];
    const role = parameterAt(builtin, index, call.args.length)?.role;
    if (role !== 'reference' && role !== 'table-name') return [];
    const start = statement.offset + argument.start + 1;
    return [{ start, end: start + argument.value.length, target: argument.value }];
  });
}

/** The paths in calculator.json that lead to names. `*` is any key or item, and the last step is the name itself. */
const DECLARING = ['inputs.*', 'tables.*', 'subtables.*.columns.*'];
const USING = [
  'outputs.*',
  'outputs.*.risesWith.*',
  'outputs.*.inProportion.*',
  'scenarios.*.inputs.*',
  'scenarios.*.expect.*',
  'scenarios.*.previous.*',
  'scenarios.*.rows.*.*.*',
  'subtables.*.rows.*.*',
];
/** Here the name is the value of the last step. */
const USING_AS_VALUE = ['intended.*.formula', 'intended.*.input'];

function inSettings(calculator: Calculator): Mention[] {
  const root = calculator.settings?.root;
  const at = (paths: readonly string[], part: 'label' | 'value', declares: boolean): Mention[] =>
    (root ? paths.flatMap((path) => follow(root, path)) : []).flatMap(({ [part]: node }) =>
      node?.type === 'string'
        ? [{ start: node.offset + 1, end: node.offset + node.length - 1, target: node.value as string, declares }]
        : [],
    );
  return [
    ...at(DECLARING, 'label', true),
    ...at(USING, 'label', false),
    ...at(USING_AS_VALUE, 'value', false),
    ...calculator.conditions.all.flatMap(({ formula, source }) =>
      mentionsInFormula(calculator, formula.analysis).map(source.inFile),
    ),
  ];
}

/** The members that a path leads to. An item of a list is its own label. */
function follow(root: Node, path: string): { label: Node; value: Node | undefined }[] {
  let members: ReturnType<typeof follow> = [{ label: root, value: root }];
  for (const step of path.split('.')) {
    members = members
      .flatMap(({ value }) => value?.children ?? [])
      .map((child) => {
        const [label = child, value] = child.type === 'property' ? (child.children ?? []) : [child, child];
        return { label, value };
      })
      .filter(({ label }) => step === '*' || label.value === step);
  }
  return members;
}
