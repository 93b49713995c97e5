/** Declares all that the formulas of a folder use, and says what was made up for it. */
import { Calculation } from '../../calculator/calculation.js';
import type { Calculator, Content } from '../../calculator/calculator.js';
import type { Refusal } from '../../settings/edit.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { applyEdits } from '../../syntax/lines.js';
import { printable, shorten } from '../../values/display.js';
import { editsFor, MADE_UP } from '../actions/declare.js';
import { missingIn } from '../actions/missing.js';
import type { Declaration } from '../actions/samples.js';
import { lookalikes } from '../actions/slips.js';
import { diagnose } from '../batch/diagnose.js';
import { settingsRefusal } from '../edits.js';
import { PREVIEW_LIMITS, type Folder } from '../folder.js';

export interface Adoption {
  /** The whole text of calculator.json, and of each new table. */
  readonly files: Readonly<Record<string, string>>;
  /** How many inputs, tables and subtables it adds. */
  readonly count: number;
  /** What to tell the user of them, a line each. */
  readonly declared: readonly string[];
  /** A line for each name that may be a mistake. */
  readonly doubts: readonly string[];
}

const ORDER_OF_OPTIONS =
  'A choice has only the options that the formulas name, count or look up, and their order is a guess.';

/** All the files in a folder, also those that the `Folder` was not given. */
export interface Stored {
  readonly names: readonly string[];
  read(file: string): Content | undefined;
}

/** The same declarations, made again with the user's own CSV files in sight, so that a choice gets their keys. */
function withOwnTables(calculator: Calculator, declarations: Declaration[], stored: Stored): Declaration[] {
  const names = new Set(stored.names.map((file) => file.toLowerCase()));
  const own = declarations.filter(({ sample }) => sample && names.has(sample.file.toLowerCase()));
  const edits = own.length > 0 ? editsFor(calculator, own, stored.names) : undefined;
  if (!edits || 'reason' in edits) return declarations;
  const copy = calculator.copy();
  copy.update([[SETTINGS_FILE, applyEdits(calculator.textOf(SETTINGS_FILE) ?? '', edits.get(SETTINGS_FILE) ?? [])]]);
  copy.update(copy.tableFiles.flatMap((file) => (copy.given.has(file) ? [] : [[file, stored.read(file)] as const])));
  const again = new Map(missingIn(copy).declarations.map((each) => [each.key, each]));
  return declarations.map((each) => again.get(each.key) ?? each);
}

/** With `only`, it declares just what those files use. */
export function adopt(folder: Folder, stored: Stored, only?: readonly string[]): Adoption | Refusal {
  const { calculator } = folder;
  const refusal = settingsRefusal(folder);
  if (refusal) return refusal;
  const missing = missingIn(calculator);
  const users = only && !only.includes(SETTINGS_FILE) && new Set(only.map((file) => calculator.formulaIn(file)?.name));
  const isWanted = (name: string): boolean => {
    const uses = missing.clues.get(name)?.uses ?? [];
    return !users || uses.length === 0 || uses.some(({ formula }) => users.has(formula.name));
  };
  const declarations = withOwnTables(
    calculator,
    missing.declarations.filter(({ names }) => names.some(isWanted)),
    stored,
  );
  const edits = editsFor(calculator, declarations, stored.names);
  if ('reason' in edits) return edits;
  const files = Object.fromEntries(
    Array.from(edits, ([file, each]) => [file, applyEdits(calculator.textOf(file) ?? '', each)]),
  );

  const width = declarations.reduce((most, { key }) => Math.min(30, Math.max(most, key.length)), 0);
  const line = ({ key, description, sample }: Declaration): string => {
    const isNew = sample && Object.hasOwn(files, sample.file);
    const rows = !sample ? '' : isNew ? `, with made-up rows in ${sample.file}` : ', from your CSV file of that name';
    return printable(`  ${key.padEnd(width)}  ${shorten(description, 200)}${rows}`);
  };
  const hasOptions = declarations.some(({ json }) => json.includes('"options"'));
  const lines = [`Declared in ${SETTINGS_FILE}:`, ...declarations.map(line), MADE_UP];
  const keysOf = (kind: Declaration['what']): string[] =>
    declarations.flatMap(({ what, key }) => (what === kind ? key : []));
  const alike = [
    ...lookalikes(keysOf('input'), [...calculator.formulaFiles.keys(), ...(calculator.settings?.inputs.keys() ?? [])]),
    ...lookalikes(keysOf('table'), [...(calculator.settings?.tables.keys() ?? [])]),
  ];
  return {
    files,
    count: declarations.length,
    declared: declarations.length === 0 ? [] : hasOptions ? [...lines, ORDER_OF_OPTIONS] : lines,
    doubts: [
      ...[...missing.doubts].flatMap(([name, why]) => (isWanted(name) ? `${name} was not declared. ${why}` : [])),
      ...alike.map(([a, b]) => `${b} was declared, but is much like ${a}. If they are one, mend its name.`),
    ].map(printable),
  };
}

/**
 * With a calculator.json, formulas that stood alone see each other. This gives an error that would come of it, other
 * than for a name that is left undeclared.
 */
export function errorBy({ calculator }: Folder, { files }: Adoption): string | undefined {
  if (calculator.settings) return undefined;
  const after = calculator.copy();
  after.update(Object.entries(files));
  const had = new Set(diagnose(calculator, calculator.files).map(({ file, diagnostic }) => file + diagnostic.message));
  const found = diagnose(after, calculator.files).find(
    ({ file, diagnostic: { severity, code, message } }) =>
      severity === 'error' && code !== 'unknown-name' && !had.has(file + message),
  );
  return found && printable(`${found.file} would get an error: ${found.diagnostic.message}`);
}

/** A line for each error of a calculator, with its samples. */
export function errorLines({ calculator }: Folder): string[] {
  return diagnose(calculator, calculator.files, new Calculation(calculator, { limits: PREVIEW_LIMITS }))
    .filter(({ diagnostic }) => diagnostic.severity === 'error')
    .map(({ file, diagnostic }) =>
      printable(`${file}, line ${diagnostic.range.start.line + 1}: ${diagnostic.message}`),
    );
}
