/** What a change does to the rest of the calculator. */
import { findNodeAtOffset, getNodePath } from 'jsonc-parser';
import { Calculation, situationOf } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import { checkingOrder, diagnosticsIn } from '../../calculator/diagnostics.js';
import { valueFaults } from '../../calculator/faults.js';
import type { SpanDiagnostic } from '../../diagnostics/diagnostic.js';
import type { JsonPath } from '../../files/json.js';
import { runScenario } from '../../scenarios/run.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import type { Scenario } from '../../settings/settings.js';
import { quoted } from '../../values/display.js';
import { PREVIEW_LIMITS } from '../folder.js';
import { boxText } from './boxes.js';
import { scenarioName, someOf } from './uses.js';
import { refuse, type WorkingCopy } from './working-copy.js';

interface Problem extends SpanDiagnostic {
  readonly file: string;
  /** In calculator.json, where it stands. */
  readonly path: JsonPath;
  /** The same problem may be worded anew, or stand elsewhere, but hardly both. */
  readonly marks: readonly string[];
}

const MOST_TOLD = 4;

function problemsOf(calculator: Calculator): Problem[] {
  const calculation = new Calculation(calculator, { limits: PREVIEW_LIMITS });
  const root = calculator.settings?.root;
  return checkingOrder(calculator).flatMap((file) =>
    diagnosticsIn(calculator, file, calculation).flatMap((each) => {
      // What was just added is not used yet.
      if ((each.severity !== 'error' && each.severity !== 'warning') || each.code.startsWith('unused-')) return [];
      const node = file === SETTINGS_FILE && root ? findNodeAtOffset(root, each.start) : undefined;
      const path = node ? getNodePath(node) : [];
      const place = node ? path.join() : calculator.textOf(file)?.slice(each.start, each.end);
      return {
        ...each,
        file,
        path,
        marks: [each.message, place].map((mark) => `${file} ${each.severity} ${each.code} ${mark}`),
      };
    }),
  );
}

/** Refuses a change that leaves a new error in calculator.json, and notes any other new problem. `own` is its entry. */
export function reviewProblems(work: WorkingCopy, before: Calculator, own: JsonPath, tellsOfFormulas: boolean): void {
  const old = problemsOf(before);
  const known = new Set(old.flatMap(({ marks }) => marks));
  const fresh = problemsOf(work.calculator).filter(({ marks }) => !marks.some((mark) => known.has(mark)));
  const isOwn = ({ path }: Problem): boolean => own.every((step, index) => path[index] === step);
  const told = (problem: Problem): string => (isOwn(problem) ? '' : `${placeOf(work, problem)}: `) + problem.message;

  const wrong = fresh.find(({ file, severity }) => file === SETTINGS_FILE && severity === 'error');
  if (wrong && isOwn(wrong)) refuse(wrong.message, wrong.path[own.length]?.toString());
  if (wrong) refuse(`${placeOf(work, wrong)} would be wrong, so change that first. ${wrong.message}`);
  const messages = [...new Set(fresh.filter(({ file }) => tellsOfFormulas || file === SETTINGS_FILE).map(told))];
  work.consequences.push(...messages.slice(0, MOST_TOLD));
  if (messages.length > MOST_TOLD)
    work.consequences.push(`There would be ${messages.length - MOST_TOLD} more problems.`);
}

function placeOf(work: WorkingCopy, { file, path: [section, key = ''] }: Problem): string {
  if (section === 'scenarios') return `The scenario ${scenarioName(work, key)}`;
  if (section === 'requires') return `The rule ${quoted(boxText(work.text, work.nodeAt([section, key, 'condition'])))}`;
  if (section === 'outputs') return `What ${key} promises`;
  return section === undefined ? file : String(key);
}

export function passes(calculator: Calculator, scenario: Scenario): boolean {
  return runScenario(calculator, scenario, { limits: PREVIEW_LIMITS }).state === 'passed';
}

export function isInRange(calculator: Calculator, scenario: Scenario): boolean {
  return valueFaults(new Calculation(calculator, situationOf(scenario))).length === 0;
}

/** The scenarios of which something held before and no longer does, as the start of a sentence. */
export function spoiledScenarios(before: Calculator, after: Calculator, holds: typeof passes): string | undefined {
  const spoiled = (after.settings?.scenarios ?? []).filter((scenario, index) => {
    const old = before.settings?.scenarios[index];
    return old !== undefined && !holds(after, scenario) && holds(before, old);
  });
  const names = someOf(spoiled.map(({ name }) => quoted(name)));
  return names ? `The scenario${spoiled.length > 1 ? 's' : ''} ${names}` : undefined;
}
