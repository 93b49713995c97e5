import { Calculation } from '@formulascript/language/calculator/calculation.js';
import { Calculator } from '@formulascript/language/calculator/calculator.js';
import { checkingOrder, diagnosticsIn, linesOf } from '@formulascript/language/calculator/diagnostics.js';
import { SETTINGS_FILE } from '@formulascript/language/settings/schema.js';
import { DateValue } from '@formulascript/language/values/date.js';
import { printable } from '@formulascript/language/values/display.js';
import { verifying } from '@formulascript/language/verify/verify.js';
import type { CancellationToken, WorkDoneProgressReporter } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import { CHECK_BEFORE_PUBLISHING, type CheckParams, type CheckSummary } from '../../protocol/publishing.js';
import type { Located } from '../../workspace.js';
import { asProblems } from './findings.js';
import { resultOf } from './scenario-result.js';
import { breather } from './slices.js';
import { overtaken, summaryOf, type Checked } from './summary.js';

interface Stage {
  readonly message: string;
  /** From 0 to 100. */
  readonly percentage: number;
}

const REPORT_EVERY_MS = 100;

/** Works in short steps, and says after each how far it is. */
function* checking(calculator: Calculator, seconds: number | undefined): Generator<Stage, Checked, undefined> {
  const samples = new Calculation(calculator);
  const problems: Checked['problems'][number][] = [];
  for (const file of checkingOrder(calculator)) {
    yield { message: 'Reading the formulas', percentage: 0 };
    const serious = diagnosticsIn(calculator, file, samples).filter(({ severity }) =>
      ['error', 'warning'].includes(severity),
    );
    const lines = linesOf(calculator, file);
    for (const problem of serious) problems.push({ ...problem, file, range: lines.range(problem) });
  }

  const all = calculator.settings?.scenarios ?? [];
  const lines = linesOf(calculator, SETTINGS_FILE);
  const scenarios: Checked['scenarios'][number][] = [];
  for (const scenario of all) {
    const percentage = 5 + (15 * scenarios.length) / all.length;
    yield { message: `Running scenario ${scenarios.length + 1} of ${all.length}`, percentage };
    scenarios.push(resultOf(calculator, lines, scenario));
  }

  const search = verifying(calculator, { seconds, clock: () => performance.now(), now: DateValue.now() });
  for (;;) {
    const step = search.next();
    if (step.done) return { problems, scenarios, verification: step.value };
    const { done, formula } = step.value;
    yield { message: `Searching the inputs${formula ? ` of ${printable(formula)}` : ''}`, percentage: 20 + 80 * done };
  }
}

/** A lone file has nothing to do with the others that are open beside it. */
function snapshotOf({ folder: { calculator }, file }: Located): Calculator {
  return calculator.settings ? calculator.copy() : new Calculator([[file, calculator.textOf(file) ?? '']]);
}

export const checkBeforePublishing: Feature = ({ connection, workspace }) => {
  async function check(
    { uri, seconds }: CheckParams,
    token: CancellationToken,
    progress: WorkDoneProgressReporter,
  ): Promise<CheckSummary | null> {
    const located = await workspace.locate(uri);
    if (!located) return null;
    const { folder } = located;
    const { version } = folder;
    const calculator = snapshotOf(located);
    const work = checking(calculator, typeof seconds === 'number' && seconds > 0 ? seconds : undefined);
    const breathe = breather();
    let reported = -Infinity;
    for (;;) {
      const step = work.next();
      await (step.done ? workspace.settle() : breathe());
      if (token.isCancellationRequested) return null;
      if (folder.version !== version) return overtaken(folder.uri);
      if (step.done) return conclude(located, calculator, step.value);
      if (performance.now() - reported < REPORT_EVERY_MS) continue;
      reported = performance.now();
      progress.report(Math.floor(step.value.percentage), step.value.message);
    }
  }

  async function conclude({ folder }: Located, calculator: Calculator, checked: Checked): Promise<CheckSummary> {
    folder.findings = asProblems(calculator, checked.verification.findings);
    workspace.touch(folder);
    await workspace.settle();
    return summaryOf(folder.uri, checked);
  }

  connection.onRequest(CHECK_BEFORE_PUBLISHING, (params: CheckParams, token) => {
    const progress = connection.window.attachWorkDoneProgress(params.workDoneToken);
    progress.begin('Check Before Publishing', 0);
    return check(params, token, progress).finally(() => progress.done());
  });
  return {};
};
