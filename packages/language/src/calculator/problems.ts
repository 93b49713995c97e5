import { toDiagnostic, type Diagnostic } from '../formula/diagnostic.js';
import type { Formula } from '../formula/formula.js';
import type { Explained, Problem } from '../rules/rule.js';
import { Lines } from '../syntax/lines.js';
import { withBorrowedErrors } from './borrowed-errors.js';
import type { Calculation } from './calculation.js';
import type { Calculator } from './calculator.js';
import { crossCheck } from './cross-check.js';
import { cycleProblem } from './cycle.js';
import { SETTINGS_FILE } from './schema.js';
import { calculatorProblem } from './settings.js';

export const calculatorFault: Explained = {
  code: 'calculator',
  severity: 'error',
  explanation: 'Something is wrong in `calculator.json`, in a table, or with the name of a formula file.',
};

const FILE_START = { start: 0, end: 0 };

/** The problems of one file. With a calculation, they include the errors that begin there. */
export function problemsOf(calculator: Calculator, file: string, calculation?: Calculation): readonly Problem[] {
  const { settings } = calculator;
  const formula = calculator.formulaIn(file);
  const fault = formula || file === SETTINGS_FILE ? calculator.faultOf(file) : undefined;
  if (fault) return [calculatorProblem(FILE_START, fault)];
  if (file === SETTINGS_FILE && settings) {
    // Checking names against a file that is half read would only repeat its one mistake.
    return settings.broken || settings.refusal
      ? settings.problems
      : [...settings.problems, ...crossCheck(calculator, settings)];
  }
  if (!formula) return calculator.tableIn(file)?.problems ?? [];
  if (settings?.refusal) return [];
  const evaluation = calculation && withBorrowedErrors(calculation, formula);
  const found = formula.problems(evaluation, placementProblems(calculator, file, formula));
  return settings?.broken ? found.filter(({ code }) => code !== 'unknown-name' && code !== 'evaluation') : found;
}

function placementProblems(calculator: Calculator, file: string, formula: Formula): Problem[] {
  const name = formula.name ?? '';
  const [owner, declared] = [calculator.formulaFiles.get(name), calculator.lookup(name)];
  if (!declared) return [];
  if (owner !== file)
    return [calculatorProblem(FILE_START, `${owner} already defines ${name}. Rename one of the two files.`)];
  if (declared.role !== 'formula') {
    const what = declared.role === 'table' || declared.role === 'column' ? 'table' : 'input';
    return [
      calculatorProblem(FILE_START, `${name} already belongs to the ${what} ${declared.owner}. Rename this file.`),
    ];
  }
  return calculator.graph.cycles.has(name) ? [cycleProblem(calculator.graph, name, formula)] : [];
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
  const found = new Map(checkingOrder(calculator).map((file) => [file, problemsOf(calculator, file, calculation)]));
  return calculator.files.flatMap((file) => {
    const problems = found.get(file) ?? [];
    const lines = problems.length > 0 ? linesOf(calculator, file) : undefined;
    return lines ? problems.map((problem) => toDiagnostic(problem, lines, file)) : [];
  });
}
