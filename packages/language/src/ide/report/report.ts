/** Gathers all that the page for a client shows. */
import { Calculation, situationOf } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import { linesOf } from '../../calculator/diagnostics.js';
import { enteredIn, type Input } from '../../form/input.js';
import type { Formula } from '../../formula/formula.js';
import type { Refusal } from '../../settings/edit.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import type { Scenario } from '../../settings/settings.js';
import { DateValue } from '../../values/date.js';
import { printable } from '../../values/display.js';
import { isError } from '../../values/value.js';
import { outputsOf } from '../../verify/diff/outputs.js';
import { reviewing } from '../../verify/diff/review.js';
import { isTyped } from '../../verify/inputs/dimension.js';
import { textsFor } from '../../verify/inputs/texts.js';
import { finish } from '../../verify/schedule.js';
import { inputsInWords, type EnteredInput } from '../../verify/wording.js';
import { Folder } from '../folder.js';
import { wordsFor } from '../preview/results.js';
import { changesInWords } from '../publishing/changes.js';
import { checkingBeforePublishing, type CheckJob } from '../publishing/check.js';
import { VERDICTS } from '../publishing/summary.js';
import { scenarioResult, type ScenarioResult } from '../scenarios/result.js';
import { figuresOf } from './figures.js';
import type { Report } from './view.js';

export interface ReportJob extends CheckJob {
  /** Without a form, the page holds no formula, no table, and none of the texts that they look for. */
  readonly form: boolean;
  readonly title: string;
}

const MOST_SCENARIOS = 200;
/** Shorter texts may be ordinary words, so they are hidden only between quotes. */
const SHORTEST_SECRET = 3;
const HIDDEN = '•••';

/** `old` is the version to show the changes from. */
export function reportOf(
  present: Folder,
  old: Folder | undefined,
  job: ReportJob,
  clock: () => number,
): Report | Refusal {
  const { calculator } = present;
  const [result] = outputsOf(calculator);
  if (!calculator.settings || result === undefined)
    return { reason: 'A page needs a calculator: a folder with a calculator.json and at least one formula.' };
  // The page starts from the samples, whatever the editor shows.
  const folder = new Folder();
  folder.update(calculator.given);
  const formula = folder.calculator.formula(result) as Formula;

  const checking = checkingBeforePublishing({ folder, file: '' }, job, clock);
  let step = checking.next();
  while (!step.done) step = checking.next();
  const { outcome, sections } = step.value.summary;
  const now = DateValue.now();
  const changes = old && changesInWords(finish(reviewing(old.calculator, calculator, { ...job, clock, now })));
  const shown = {
    figures: figuresOf(folder, formula),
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
  return { ...head, ...hiding(told, secretsOf([calculator, ...(old ? [old.calculator] : [])])) };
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
  const value = new Calculation(calculator, situationOf(scenario)).resultOf(result) ?? null;
  return {
    name: printable(scenario.name),
    inputs: inputsInWords(entries) || (scenario.rows.size > 0 ? 'Rows of its own' : 'The samples'),
    result: wordsFor(folder, result, value),
    state: STATES[scenarioResult(calculator, linesOf(calculator, SETTINGS_FILE), scenario, () => 0).state],
  };
}

const STATES: Readonly<Record<ScenarioResult['state'], string>> = {
  passed: 'As expected',
  failed: 'Not as expected',
  errored: 'Could not be run',
  unchecked: 'Expects nothing',
};

/** The texts that do something when a visitor types them, such as coupon codes. */
function secretsOf(calculators: readonly Calculator[]): string[] {
  const inputs = calculators.flatMap(({ settings }) => [...(settings?.inputs.values() ?? [])]);
  const offered = new Set(inputs.flatMap(({ options }) => options.map(({ label }) => label.toLowerCase())));
  const scenarios = calculators.flatMap(({ settings }) => settings?.scenarios ?? []);
  // The search's texts miss a code that is put together, or far down a table, and a scenario may well type it.
  const typed = ({ name }: Input): string[] =>
    scenarios.map((each) => each.inputs.get(name)).filter((value) => typeof value === 'string');
  return inputs
    .filter(isTyped)
    .flatMap((input) => [...textsFor(calculators, input), ...typed(input)])
    .map((text) => text.trim())
    .filter((text) => text !== '' && !offered.has(text.toLowerCase()));
}

function hiding<T>(data: T, secrets: readonly string[]): T {
  if (secrets.length === 0) return data;
  const spelled = secrets
    .toSorted((a, b) => b.length - a.length)
    .map((text) => {
      const escaped = text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
      return text.length < SHORTEST_SECRET ? `(?<=")${escaped}(?=")` : escaped;
    });
  const pattern = new RegExp(`(?<![\\p{L}\\d])(?:${spelled.join('|')})(?![\\p{L}\\d])`, 'giu');
  const isOurs = (key: string): boolean => ['outcome', 'verdict', 'heading', 'state'].includes(key);
  return JSON.parse(JSON.stringify(data), (key, value) =>
    typeof value === 'string' && !isOurs(key) ? value.replace(pattern, HIDDEN) : value,
  );
}
