/** A comparison of two versions that leads with what matters: the largest changes, and what each edit does. */
import type { Calculator } from '../../calculator/calculator.js';
import { Model } from '../model/model.js';
import { errorInSettings } from '../question.js';
import type { Resumable, SearchOptions, Task, Work } from '../schedule.js';
import { searchingVersions, type Comparison as Verdicts, type VersionSearch } from './diff.js';
import { EditTrial, type ReviewedEdit } from './edits/effect.js';
import { editsBetween } from './edits/list.js';
import { Extremes, MEASURES } from './extremes.js';
import { largestOf, type Largest } from './largest.js';
import { outputsOf } from './outputs.js';

export interface Review extends Verdicts {
  /** The formulas that no other uses, and those that calculator.json describes. The likeliest price comes first. */
  readonly outputs: readonly string[];
  /** The formulas that have changed, and that some other changed formula uses. */
  readonly passedOn: readonly string[];
  /** For each output that has changed and is a number. */
  readonly largest: Readonly<Record<string, Largest>>;
  readonly edits: readonly ReviewedEdit[];
}

/** The share of the time for the verdicts, and the most that the rest takes however quick those were. */
const [VERDICTS_SHARE, REST_SHARE] = [0.6, 0.4];

/** Neither version must change before this is done. */
export function* reviewing(old: Calculator, present: Calculator, options: SearchOptions): Resumable<Review> {
  const { comparison, search } = yield* searchingVersions(old, present, options, VERDICTS_SHARE);
  const { versions, comparisons } = search;
  const { schedule } = versions;
  const outputs = outputsOf(present);
  const extremes = outputs.flatMap((name) => {
    const own = comparisons.get(name);
    return own && comparison.verdicts[name] === 'changed' ? [new Extremes(search, own)] : [];
  });
  const trials = editsBetween(search).map((edited) => new EditTrial(search, edited));
  const start = schedule.used;
  const by = (share: number): number => Math.min(1, start + REST_SHARE * share);
  yield* settling(search, trials, extremes, [by(0.4), by(0.9)]);
  // Two edits may each leave the result alone, and change it together.
  const [idle, ...others] = trials.filter(({ changesNothing }) => changesNothing).map(({ edited }) => edited);
  const together = idle && others.length > 0 ? new EditTrial(search, idle, others) : undefined;
  if (together) yield* settling(search, [together], [], [by(0.95), by(1)]);
  yield* schedule.runLast(tidy([...trials, ...(together ? [together] : []), ...extremes]));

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
  return {
    ...comparison,
    outputs,
    passedOn: changed.filter((name) => usedByChanged.has(name)),
    largest: Object.fromEntries(
      extremes.filter(({ hasNumbers }) => hasNumbers).map((each) => [each.comparison.name, largestOf(each, isSound)]),
    ),
    edits,
  };
}

/** The first tries end at one share of the time, and all else at another. */
function* settling(
  { versions: { old, present, schedule, now }, space }: VersionSearch,
  trials: readonly EditTrial[],
  extremes: readonly Extremes[],
  [triesEnd, end]: readonly [number, number],
): Resumable<void> {
  const tasks: Task[] = [];
  function* setUp(): Work {
    for (const trial of trials) yield* trial.setUp();
  }
  function* ask(): Work {
    const models = [old, present].map((each) => new Model(each, space, schedule, now)) as [Model, Model];
    yield* models[1].prepare(new Set(present.graph.order), present.conditions.requires);
    for (const trial of trials) yield* trial.ask(models[1], tasks);
    yield* models[0].prepare(new Set(extremes.flatMap(({ comparison: { reach } }) => [...reach.formulas])));
    tasks.push(...extremes.flatMap((each) => MEASURES.map((measure) => each.proving(models, measure))));
  }

  yield* schedule.run(setUp());
  const tries = trials.map((trial) => trial.tries());
  const first = [...tries.flatMap((each) => each.first), ...extremes.map((each) => each.trying)];
  yield* schedule.share(first, triesEnd);
  if (trials.length + extremes.length > 0) yield* schedule.run(ask());
  yield* schedule.share([...tasks, ...first, ...tries.flatMap(({ later }) => later)], end);
}

function* tidy(searches: readonly (EditTrial | Extremes)[]): Work {
  for (const each of searches) yield* each.tidy();
}
