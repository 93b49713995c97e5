import { Calculation } from '../../calculator/calculation.js';
import { Calculator } from '../../calculator/calculator.js';
import { checkingOrder, diagnosticsIn, linesOf } from '../../calculator/diagnostics.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { DateValue } from '../../values/date.js';
import { printable } from '../../values/display.js';
import { verifying, type Finding } from '../../verify/verify.js';
import type { FolderFile } from '../folder.js';
import { scenarioResult, type ScenarioResult } from '../scenarios/result.js';
import { summaryOf, type FileDiagnostic, type Summary } from './summary.js';

export interface CheckProgress {
  readonly message: string;
  /** From 0 to 100. */
  readonly percentage: number;
}

export interface CheckResult {
  readonly summary: Summary;
  readonly findings: readonly Finding[];
  readonly advice: readonly Finding[];
}

export interface CheckJob {
  /** The most time for the search of the inputs. */
  readonly seconds?: number;
}

/** Checks the files as they are now, in short steps, and says after each how far it is. `clock` gives milliseconds. */
export function checkingBeforePublishing(
  at: FolderFile,
  { seconds }: CheckJob,
  clock: () => number,
): Generator<CheckProgress, CheckResult, undefined> {
  return checking(copyToCheck(at), typeof seconds === 'number' && seconds > 0 ? seconds : undefined, clock);
}

function* checking(
  calculator: Calculator,
  seconds: number | undefined,
  clock: () => number,
): Generator<CheckProgress, CheckResult, undefined> {
  const samples = new Calculation(calculator);
  const diagnostics: FileDiagnostic[] = [];
  for (const file of checkingOrder(calculator)) {
    yield { message: 'Reading the formulas', percentage: 0 };
    const serious = diagnosticsIn(calculator, file, samples).filter(({ severity }) =>
      ['error', 'warning'].includes(severity),
    );
    const lines = linesOf(calculator, file);
    for (const diagnostic of serious) diagnostics.push({ ...diagnostic, file, range: lines.range(diagnostic) });
  }

  const all = calculator.settings?.scenarios ?? [];
  const lines = linesOf(calculator, SETTINGS_FILE);
  const scenarios: Omit<ScenarioResult, 'id'>[] = [];
  for (const scenario of all) {
    const percentage = 5 + (15 * scenarios.length) / all.length;
    yield { message: `Running scenario ${scenarios.length + 1} of ${all.length}`, percentage };
    scenarios.push(scenarioResult(calculator, lines, scenario, clock));
  }

  const search = verifying(calculator, { seconds, clock, now: DateValue.now() });
  for (;;) {
    const step = search.next();
    if (step.done) {
      const { findings, advice } = step.value;
      return { summary: summaryOf(calculator, diagnostics, scenarios, step.value), findings, advice };
    }
    const { done, formula } = step.value;
    yield { message: `Searching the inputs${formula ? ` of ${printable(formula)}` : ''}`, percentage: 20 + 80 * done };
  }
}

/** A lone file has nothing to do with the others that are open beside it. */
function copyToCheck({ folder: { calculator }, file }: FolderFile): Calculator {
  return calculator.settings ? calculator.copy() : new Calculator([[file, calculator.textOf(file) ?? '']]);
}
