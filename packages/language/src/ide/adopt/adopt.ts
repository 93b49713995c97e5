/** Declares all that the formulas of a folder use, and says what was made up for it. */
import { Calculation } from '../../calculator/calculation.js';
import type { Refusal } from '../../settings/edit.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { applyEdits } from '../../syntax/lines.js';
import { printable, shorten } from '../../values/display.js';
import { editsFor, MADE_UP } from '../actions/declare.js';
import { lookalikes, missingIn } from '../actions/missing.js';
import type { Declaration } from '../actions/samples.js';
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

const ORDER_OF_OPTIONS = 'A choice has only the options that the formulas name or count, and their order is a guess.';

/** `stored` are the names of all files in the folder. With `only`, it declares just what those files use. */
export function adopt(folder: Folder, stored: readonly string[], only?: readonly string[]): Adoption | Refusal {
  const { calculator } = folder;
  const refusal = settingsRefusal(folder);
  if (refusal) return refusal;
  const missing = missingIn(calculator);
  const users = only && !only.includes(SETTINGS_FILE) && new Set(only.map((file) => calculator.formulaIn(file)?.name));
  const isWanted = (name: string): boolean => {
    const uses = missing.clues.get(name)?.uses ?? [];
    return !users || uses.length === 0 || uses.some(({ formula }) => users.has(formula.name));
  };
  const declarations = missing.declarations.filter(({ names }) => names.some(isWanted));
  const edits = editsFor(calculator, declarations, stored);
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
  return {
    files,
    count: declarations.length,
    declared: declarations.length === 0 ? [] : hasOptions ? [...lines, ORDER_OF_OPTIONS] : lines,
    doubts: [
      ...[...missing.doubts].flatMap(([name, why]) => (isWanted(name) ? `${name} was not declared. ${why}` : [])),
      ...lookalikes(declarations).map(([a, b]) => `${a} and ${b} were both declared. If they are one, mend its name.`),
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
