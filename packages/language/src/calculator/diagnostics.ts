import { calculatorError } from '../diagnostics/calculator.js';
import { toDiagnostic, type Diagnostic, type SpanDiagnostic } from '../diagnostics/diagnostic.js';
import type { Formula } from '../formula/formula.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import { Lines } from '../syntax/lines.js';
import { withBorrowedErrors } from './borrowed-errors.js';
import type { Calculation } from './calculation.js';
import type { Calculator } from './calculator.js';
import { conditionErrors } from './condition-errors.js';
import { crossCheck } from './cross-check.js';
import { cycleError } from './cycle.js';
import { tableDiagnostics } from './lookups/report.js';
import { publishedNameErrors } from './published-names.js';
import { garbleWarnings, readingDiagnostics } from './tables.js';
import { unmetRequirements } from './unmet-requirements.js';
import { unusedNames } from './unused.js';

const FILE_START = { start: 0, end: 0 };

/** The problems of one file. With a calculation, they include the errors that begin there, and unmet requirements. */
export function diagnosticsIn(
  calculator: Calculator,
  file: string,
  calculation?: Calculation,
): readonly SpanDiagnostic[] {
  const { settings } = calculator;
  const formula = calculator.formulaIn(file);
  const error = formula || file === SETTINGS_FILE ? calculator.whyUnreadable(file) : undefined;
  if (error) return [calculatorError(FILE_START, error)];
  if (file === SETTINGS_FILE && settings) {
    // Checking names against a file that is half read would only repeat its one mistake.
    if (settings.broken || settings.refusal) return settings.diagnostics;
    const own = [...settings.diagnostics, ...crossCheck(calculator, settings), ...conditionErrors(calculator)];
    return [
      ...garbleWarnings(calculator, file),
      ...own,
      // An error here, such as a misspelled name, is the likelier reason why something is not used.
      ...(own.some(({ severity }) => severity === 'error') ? [] : diagnosticsFromOtherFiles(calculator, file)),
      ...(calculation ? unmetRequirements(calculator, settings, calculation.situation) : []),
    ];
  }
  if (!formula) return inOrder(readingDiagnostics(calculator, file), diagnosticsFromOtherFiles(calculator, file));
  if (settings?.refusal) return [];
  const evaluation = calculation && withBorrowedErrors(calculation, formula);
  const found = formula.diagnostics(evaluation, [
    ...garbleWarnings(calculator, file),
    ...placementErrors(calculator, file, formula),
  ]);
  if (settings?.broken) return found.filter(({ code }) => code !== 'unknown-name' && code !== 'evaluation');
  return inOrder(found, diagnosticsFromOtherFiles(calculator, file));
}

function inOrder(own: readonly SpanDiagnostic[], others: readonly SpanDiagnostic[]): readonly SpanDiagnostic[] {
  return others.length > 0 ? [...own, ...others].sort((a, b) => a.start - b.start) : own;
}

/** Those of a file that an edit elsewhere can change, even when the file does not use what was edited. */
export function diagnosticsFromOtherFiles(calculator: Calculator, file: string): readonly SpanDiagnostic[] {
  const { settings } = calculator;
  if (settings?.broken || settings?.refusal) return [];
  const ofTables = tableDiagnostics(calculator, file);
  return file === SETTINGS_FILE && settings
    ? [...publishedNameErrors(calculator, settings), ...unusedNames(calculator, settings), ...ofTables]
    : ofTables;
}

function placementErrors(calculator: Calculator, file: string, formula: Formula): SpanDiagnostic[] {
  const name = formula.name ?? '';
  const [owner, declared] = [calculator.formulaFiles.get(name), calculator.lookup(name)];
  if (!declared) return [];
  if (owner !== file)
    return [calculatorError(FILE_START, `${owner} already defines ${name}. Rename one of the two files.`)];
  if (declared.role !== 'formula') {
    const what = declared.role === 'table' || declared.role === 'column' ? 'table' : 'input';
    return [calculatorError(FILE_START, `${name} already belongs to the ${what} ${declared.owner}. Rename this file.`)];
  }
  return calculator.graph.cycles.has(name) ? [cycleError(calculator.graph, name, formula)] : [];
}

/** Every file, with each formula after those that it uses: the order in which checking them needs no deep recursion. */
export function checkingOrder(calculator: Calculator): string[] {
  const formulas = calculator.graph.order.map((name) => calculator.formulaFiles.get(name) as string);
  return [...new Set([...formulas, ...calculator.files])];
}

export function linesOf(calculator: Calculator, file: string): Lines {
  return calculator.formulaIn(file)?.lines ?? new Lines(calculator.textOf(file) ?? '');
}

/** The diagnostics of the whole folder, file by file. */
export function diagnosticsOf(calculator: Calculator, calculation?: Calculation): Diagnostic[] {
  const found = new Map(checkingOrder(calculator).map((file) => [file, diagnosticsIn(calculator, file, calculation)]));
  return calculator.files.flatMap((file) => {
    const diagnostics = found.get(file) ?? [];
    const lines = diagnostics.length > 0 ? linesOf(calculator, file) : undefined;
    return lines ? diagnostics.map((diagnostic) => toDiagnostic(diagnostic, lines, file)) : [];
  });
}
