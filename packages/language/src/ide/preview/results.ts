/** The results, and the steps that lead to the picked one. */
import { explainWithFloats, platformResult } from '../../explain/floats.js';
import { outcomeOf, outline, type OutlineItem } from '../../explain/outline.js';
import { saysTheSame, type ExplanationStep } from '../../explain/step.js';
import type { Formula } from '../../formula/formula.js';
import { formatted } from '../../settings/output-format.js';
import type { FileSpan } from '../../syntax/lines.js';
import { display, onOneLine, printable, shorten } from '../../values/display.js';
import { isError, type Result } from '../../values/value.js';
import type { Folder } from '../folder.js';
import { formerValue } from '../publishing/was.js';
import { rangeFinder } from '../ranges.js';
import { platformWords } from '../reading/platform-values.js';
import { asLabel } from './slots.js';
import type { PreviewState } from './state.js';
import type { FileId, ResultView, StepView, View, ViewLocation } from './view.js';

const MOST_RESULTS = 60;
const MOST_STEPS = 600;
const DETAIL_LENGTH = 1_000;
/** The levels of the tree that are unfolded at first. */
const OPEN_DEPTH = 5;

export function locator(folder: Folder): (span: FileSpan) => ViewLocation {
  const rangeOf = rangeFinder(folder.calculator);
  const ids = new Map<string, FileId>();
  return (span) => {
    const uri = ids.get(span.file) ?? folder.idOf(span.file);
    ids.set(span.file, uri);
    return { uri, range: rangeOf(span).range };
  };
}

const hasFailed = (value: Result | undefined): boolean => isError(value) && value.missingInput === undefined;

function detailOf(value: Result | undefined, shown: string): string | undefined {
  if (value === undefined) return undefined;
  const whole = isError(value) ? printable(value.message) : display(value, DETAIL_LENGTH);
  return whole === shown ? undefined : whole;
}

/** A result as the panel words it. Text needs no quotes where it stands alone. */
export function wordsFor({ calculator }: Folder, name: string, value: Result): string {
  if (typeof value === 'string' && value !== '') return printable(shorten(onOneLine(value), 300));
  return outcomeOf({ value, formatted: formatted(value, calculator.settings?.outputs.get(name)) });
}

/** With every digit, where the format would hide the difference. */
function formerWords(folder: Folder, name: string, before: Result, now: string): string {
  const words = wordsFor(folder, name, before);
  return words === now ? display(before, 60) : shorten(words, 60);
}

/** Those that calculator.json describes come first. A subtable's columns show in its rows instead. */
export function resultsOf(folder: Folder, picked: Formula): ResultView[] {
  const { calculator, calculation, fastPath } = folder;
  const outputs = calculator.settings?.outputs;
  const all = outputs ? new Set([...outputs.keys(), ...calculator.graph.order]) : [];
  const names = new Set([
    ...[...all].filter((name) => calculator.formula(name) && !calculator.subtableOf(name)).slice(0, MOST_RESULTS),
    picked.name ?? '',
  ]);
  const locate = locator(folder);
  return [...names].map((name): ResultView => {
    const head = { name, label: asLabel(outputs?.get(name)?.label ?? name), picked: name === picked.name };
    const value = fastPath.unlessHeavy(() => calculation.resultOf(name) ?? null);
    if (value === undefined) return { ...head, text: fastPath.placeholder.mark, detail: fastPath.placeholder.note };
    const text = wordsFor(folder, name, value);
    const origin = isError(value) && hasFailed(value) ? value.origin : undefined;
    const file = calculator.formulaFiles.get(origin?.formula ?? '');
    const formula = calculator.formula(name);
    const float = formula && fastPath.unlessHeavy(() => platformResult(calculation, formula));
    const before = formerValue(folder, name, value);
    return {
      ...head,
      text,
      was: before === undefined ? undefined : formerWords(folder, name, before, text),
      platform: float === undefined ? undefined : platformWords(value, float, outputs?.get(name)),
      detail: typeof value === 'string' ? undefined : detailOf(value, text),
      failed: hasFailed(value) || undefined,
      origin: origin && file !== undefined ? locate({ ...origin, file }) : undefined,
    };
  });
}

export function stepsOf(state: PreviewState, formula: Formula): Pick<View, 'outline' | 'steps'> {
  const label = state.folder.fastPath.placeholder.note;
  const waiting: StepView = { kind: 'expression', label, outcome: '', depth: 0, position: 1, siblings: 1 };
  return (
    state.folder.fastPath.unlessHeavy(() => unfolded(state, formula)) ?? {
      outline: ['/wait'],
      steps: { '/wait': waiting },
    }
  );
}

function platformNote({ value, platform, isParting }: ExplanationStep): string | undefined {
  if (!isParting || value === undefined || platform === undefined) return undefined;
  return `The difference begins here: the ${platformWords(value, platform)}.`;
}

function unfolded({ folder, folds }: PreviewState, formula: Formula): Pick<View, 'outline' | 'steps'> {
  const isOpen = ({ id, step, depth, repeated }: Omit<OutlineItem, 'open'>): boolean => {
    const leadsOn = (step.kind === 'definition' || step.kind === 'expression') && step.role !== 'condition';
    // The way to where a limit was passed is long, and says little.
    const leadsToError = isError(step.value) && hasFailed(step.value) && step.value.code !== '#LIMIT!';
    const leadsToParting = step.platform !== undefined && step.kind !== 'input';
    return folds.get(id) ?? (!repeated && (leadsToError || leadsToParting || (leadsOn && depth < OPEN_DEPTH)));
  };
  const locate = locator(folder);
  const steps = new Map<string, StepView>();
  for (const { step, id, depth, position, siblings, open } of outline(
    explainWithFloats(folder.calculation, formula),
    isOpen,
  )) {
    if (steps.size === MOST_STEPS) {
      const name = 'Fold some steps to see the rest.';
      steps.set('/rest', { kind: 'range', name, outcome: '', depth: 0, position: 2, siblings: 2 });
      break;
    }
    const { kind, name, label, role, source, value, place } = step;
    const outcome = outcomeOf(step);
    steps.set(id, {
      ...{ kind, role, source, outcome, depth, position, siblings },
      name: name && asLabel(name),
      label: label && !saysTheSame(name ?? '', label) ? asLabel(label) : undefined,
      detail: detailOf(value, outcome),
      state: step.skipped ? 'skipped' : hasFailed(value) ? 'failed' : undefined,
      message: isError(value) && hasFailed(value) && step.isOrigin ? printable(value.message) : undefined,
      platform: platformNote(step),
      location: place && locate(place),
      open: step.children && open,
    });
  }
  return { outline: [...steps.keys()], steps: Object.fromEntries(steps) };
}
