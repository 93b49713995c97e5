/** A comparison of two versions that leads with what matters: the largest changes, and what each edit does. */
import type { Calculator } from '../../calculator/calculator.js';
import { errorInSettings } from '../question.js';
import type { Resumable, SearchOptions } from '../schedule.js';
import { conclusionOf, searchingVersions, type Comparison as Verdicts } from './diff.js';
import type { ReviewedEdit } from './edits/effect.js';
import { largestOf, type Largest } from './largest.js';
import { outputsOf } from './outputs.js';
import { settling } from './settle.js';

export interface Review extends Verdicts {
  /** The formulas that no other uses, and those that calculator.json describes. The likeliest price comes first. */
  readonly outputs: readonly string[];
  /** The formulas that have changed, and that some other changed formula uses. */
  readonly passedOn: readonly string[];
  /** For each output that has changed and is a number. */
  readonly largest: Readonly<Record<string, Largest>>;
  readonly edits: readonly ReviewedEdit[];
}

/** The share of the time for the verdicts. */
const VERDICTS_SHARE = 0.6;

/** Neither version must change before this is done. */
export function* reviewing(old: Calculator, present: Calculator, options: SearchOptions): Resumable<Review> {
  const search = yield* searchingVersions(old, present, options, VERDICTS_SHARE);
  const outputs = outputsOf(present);
  const { extremes, trials, together } = yield* settling(search, outputs);
  const comparison = conclusionOf(search, options);

  // A mistake in calculator.json may hide a range, so nothing is proved while one stands.
  const isSound = !errorInSettings(old) && !errorInSettings(present);
  const changed = present.graph.order.filter((name) => comparison.verdicts[name] === 'changed');
  const usedByChanged = new Set(changed.flatMap((name) => [...(present.graph.uses.get(name) ?? [])]));
  const joint = together?.changesNothing === false ? together.report() : undefined;
  const edits = trials.map((trial): ReviewedEdit => {
    const edit = trial.report();
    if (edit.effect !== 'none') return edit;
    return joint?.order
      ? { ...edit, effect: 'joint', order: joint.order }
      : joint || !isSound
        ? { ...edit, effect: 'unknown' }
        : edit;
  });
  const isLossTold = (name: string): boolean =>
    comparison.changes.some(
      ({ formula, scenario, before, after }) =>
        formula === name && scenario === undefined && before?.type === 'number' && after?.type !== 'number',
    );
  const losses = extremes.flatMap((each) => (isLossTold(each.comparison.name) ? [] : (each.loss ?? [])));
  return {
    ...comparison,
    changes: [...comparison.changes, ...losses],
    outputs,
    passedOn: changed.filter((name) => usedByChanged.has(name)),
    largest: Object.fromEntries(
      extremes.filter(({ hasNumbers }) => hasNumbers).map((each) => [each.comparison.name, largestOf(each, isSound)]),
    ),
    edits,
  };
}
