/** The parts of the preview that show values. Each is a job, as any of them can be long. */
import { explained, faultsOf } from '../../calculator/faults.js';
import type { Formula } from '../../formula/formula.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { printable, shorten } from '../../values/display.js';
import type { Folder, FolderFile } from '../folder.js';
import { axesOf, chartOf, draw } from './chart.js';
import { findingsOf } from './findings.js';
import { formOf } from './form.js';
import { resultsOf, stepsOf } from './results.js';
import { asLabel } from './slots.js';
import { PreviewState } from './state.js';
import type { Box, Drawing, PreviewStatus, SavedState, View } from './view.js';

const MOST_FAULTS = 10;
const FAULT_LENGTH = 400;
/** After this long, a curve is left rough. */
const CURVE_MS = 1_500;

export interface PreviewJob {
  /** Its `result` is the formula that is shown. */
  readonly saved: SavedState;
  readonly rejected?: Readonly<Record<string, Box>>;
}

function restored(folder: Folder, { saved, rejected = {} }: PreviewJob): [PreviewState, Formula] {
  const state = new PreviewState(folder, saved);
  for (const [key, box] of Object.entries(rejected)) state.rejected.set(key, box);
  return [state, state.formula as Formula];
}

export function previewResults(
  { folder }: FolderFile,
  job: PreviewJob,
): Pick<View, 'status' | 'form' | 'boxes' | 'results' | 'chart' | 'findings'> {
  const [state, formula] = restored(folder, job);
  const { slots } = state;
  const { axes, axis } = axesOf(state, slots, formula);
  const chart = chartOf(folder, formula, axes, axis);
  const { form, boxes } = formOf(state, slots);
  const wrong = Object.values(boxes).some((box) => box.wrong);
  const status = statusOf(state, formula, wrong);
  return {
    status,
    form,
    boxes,
    results: resultsOf(folder, formula),
    chart,
    findings: findingsOf(folder, formula, axis?.slot),
  };
}

export function previewSteps({ folder }: FolderFile, job: PreviewJob): Pick<View, 'outline' | 'steps'> {
  return stepsOf(...restored(folder, job));
}

export function previewCurve({ folder }: FolderFile, job: PreviewJob, clock: () => number): Drawing | null {
  const [state, formula] = restored(folder, job);
  const { axis } = axesOf(state, state.slots, formula);
  if (!axis) return null;
  const marks = findingsOf(folder, formula, axis.slot).flatMap(({ x }) => x ?? []);
  const deadline = clock() + CURVE_MS;
  return draw(folder, formula, axis, marks, () => clock() > deadline);
}

function statusOf({ folder, rejected }: PreviewState, formula: Formula, wrong: boolean): PreviewStatus {
  const { calculator, choice } = folder;
  const { settings } = calculator;
  const file = calculator.formulaFiles.get(formula.name ?? '') ?? '';
  const broken = `${SETTINGS_FILE} has a mistake in how it is written, so part of the form may be missing.`;
  const ruledOut = folder.fastPath.unlessHeavy(() => whyRuledOut(folder));
  const progress = folder.fastPath.placeholder.isLost ? 'could not be' : 'is still being';
  const unchecked = ruledOut ? undefined : `Whether a visitor can enter these inputs ${progress} worked out.`;
  return {
    uri: folder.idOf(file),
    title: asLabel(settings || folder.buffer ? folder.name : file),
    scenario: folder.scenario?.name,
    changed: choice.changes !== undefined || rejected.size > 0,
    wrong,
    notice: settings?.refusal ?? (settings?.broken ? broken : (unchecked ?? folder.publishedDamage)),
    hasSettings: settings !== undefined,
    hasRequirements: calculator.conditions.requires.length > 0,
    ruledOut: ruledOut?.length ? ruledOut : undefined,
  };
}

/** The owner's own messages go first, as each of the others also stands beside its box. */
function whyRuledOut({ calculation }: Folder): string[] {
  const faults = faultsOf(calculation, ({ name, label }) => asLabel(label ?? name));
  return faults
    .toSorted((a, b) => Number(!a.requirement) - Number(!b.requirement))
    .slice(0, MOST_FAULTS)
    .map((fault) => printable(shorten(explained(calculation, fault), FAULT_LENGTH)));
}
