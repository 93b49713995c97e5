/** Gathers all that the page for a client shows. */
import { Calculation } from '../../calculator/calculation.js';
import { enteredIn } from '../../form/input.js';
import type { Formula } from '../../formula/formula.js';
import { runScenario, type ScenarioState } from '../../scenarios/run.js';
import type { Refusal } from '../../settings/edit.js';
import type { Scenario } from '../../settings/settings.js';
import { DateValue } from '../../values/date.js';
import { printable } from '../../values/display.js';
import { isError } from '../../values/value.js';
import { outputsOf } from '../../verify/diff/outputs.js';
import { reviewing } from '../../verify/diff/review.js';
import { isTyped } from '../../verify/inputs/dimension.js';
import { finish } from '../../verify/schedule.js';
import { inputsInWords, type EnteredInput } from '../../verify/wording.js';
import type { Folder } from '../folder.js';
import { wordsFor } from '../preview/results.js';
import { changesInWords, notCompared } from '../publishing/changes.js';
import { checkingBeforePublishing, type CheckJob } from '../publishing/check.js';
import { VERDICTS } from '../publishing/summary.js';
import { figuresOf } from './figures.js';
import { HIDDEN, withoutSecrets } from './secrets.js';
import type { Report } from './view.js';

export interface ReportJob extends CheckJob {
  /** Without a form, the page holds no formula, no table, and none of the texts that they look for. */
  readonly form: boolean;
  readonly title: string;
}

const MOST_SCENARIOS = 200;

/** The changes are those from the folder's published version. */
export function reportOf(folder: Folder, job: ReportJob, clock: () => number): Report | Refusal {
  const { calculator, published } = folder;
  const [result] = outputsOf(calculator);
  if (!calculator.settings || result === undefined)
    return { reason: 'A page needs a calculator: a folder with a calculator.json and at least one formula.' };
  const { outcome, sections } = finish(checkingBeforePublishing({ folder, file: '' }, job, clock)).summary;
  const now = DateValue.now();
  const review = published && finish(reviewing(published.calculator, calculator, { ...job, clock, now }));
  const changes = review ? changesInWords(review, folder) : notCompared(folder);
  const shown = {
    // The page starts from the samples, whatever the editor shows.
    figures: figuresOf(folder, new Calculation(calculator), calculator.formula(result) as Formula),
    scenarios: calculator.settings.scenarios
      .slice(0, MOST_SCENARIOS)
      .map((each) => scenarioLine(folder, each, result, job)),
    check: { outcome, sections, verdict: VERDICTS[outcome] },
    changes,
  };
  const head = { title: printable(job.title), date: now.toString().slice(0, 10), result };
  if (job.form) return { ...head, ...shown, files: [...calculator.given] };
  // An edit quotes the formula or the cell, and so may an error.
  const told = {
    ...shown,
    changes: changes && { ...changes, edits: [] },
    check: { ...shown.check, sections: sections.map(withoutQuotes) },
  };
  return { ...head, ...withoutSecrets(told, [calculator, ...(published ? [published.calculator] : [])]) };
}

function withoutQuotes(section: Report['check']['sections'][number]): typeof section {
  return section.mayQuote
    ? { ...section, items: [`${section.items.length}, which only a page with the form lists.`] }
    : section;
}

function scenarioLine(
  folder: Folder,
  scenario: Scenario,
  result: string,
  { form }: ReportJob,
): Report['scenarios'][number] {
  const { calculator } = folder;
  const entries = [...scenario.inputs].flatMap(([name, value]): EnteredInput[] => {
    const input = calculator.settings?.inputs.get(name);
    const entered = input && enteredIn(input, value);
    if (!input || entered === undefined || isError(entered)) return [];
    return [[input, !form && isTyped(input) && entered ? HIDDEN : entered]];
  });
  const { calculation, state } = runScenario(calculator, scenario);
  return {
    name: printable(scenario.name),
    inputs: inputsInWords(entries) || (scenario.rows.size > 0 ? 'Rows of its own' : 'The samples'),
    result: wordsFor(folder, result, calculation.resultOf(result) ?? null),
    state: STATES[state],
  };
}

const STATES: Readonly<Record<ScenarioState, string>> = {
  passed: 'As expected',
  failed: 'Not as expected',
  errored: 'Could not be run',
  unchecked: 'Expects nothing',
};
