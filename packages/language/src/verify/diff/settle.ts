/** Shares the time that the verdicts have left between the largest changes and the edits. */
import { Model } from '../model/model.js';
import type { Resumable, Task, Work } from '../schedule.js';
import type { VersionSearch } from './diff.js';
import { baselineOf, EditTrial, type Baseline } from './edits/effect.js';
import { editsBetween } from './edits/list.js';
import { Extremes, MEASURES } from './extremes.js';

/** The share of the time that this takes, however quick the verdicts were. */
const REST_SHARE = 0.4;
/** An edit without an order is searched beyond that, up to this share. */
const LAST_CHANCE = 0.92;

interface Settled {
  readonly extremes: readonly Extremes[];
  readonly trials: readonly EditTrial[];
  /** Two edits may each leave the result alone, and change it together. */
  readonly together: EditTrial | undefined;
}

export function* settling(search: VersionSearch, outputs: readonly string[]): Resumable<Settled> {
  const { versions, space, comparisons } = search;
  const { old, present, schedule, now } = versions;
  const start = schedule.used;
  const by = (share: number): number => Math.min(1, start + REST_SHARE * share);
  const trials = editsBetween(search).map((edited) => new EditTrial(search, edited));
  const extremes = new Map<string, Extremes>();
  const [before, after] = [old, present].map((each) => new Model(each, space, schedule, now)) as [Model, Model];
  const tasks = new Map<EditTrial | Extremes, Task[]>();
  const tasksOf = (owners: Iterable<EditTrial | Extremes>): Task[] =>
    [...owners].flatMap((each) => tasks.get(each) ?? []);
  let baseline: Baseline | undefined;

  function addExtremes(): void {
    for (const name of outputs) {
      const own = comparisons.get(name);
      if (!own || extremes.has(name) || !(own.witness ?? search.changes.some(({ formula }) => formula === name)))
        continue;
      const fresh = new Extremes(search, own);
      extremes.set(name, fresh);
      tasks.set(fresh, [fresh.trying]);
    }
  }
  function* setUp(some: readonly EditTrial[]): Work {
    for (const trial of some) yield* trial.setUp((baseline ??= yield* baselineOf(search)));
  }
  function* tryEdits(some: readonly EditTrial[], end: number): Resumable<void> {
    yield* schedule.run(setUp(some));
    const tries = some.map((trial) => ({ trial, ...trial.tries() }));
    for (const { trial, first, later } of tries) tasks.set(trial, [...first, ...later]);
    // However long it took to take the edits back, their first tries get some time.
    yield* schedule.share(
      tries.flatMap(({ first }) => first),
      Math.min(1, Math.max(end, schedule.used + REST_SHARE / 4)),
    );
  }
  function* ask(some: readonly EditTrial[], largest: readonly Extremes[]): Work {
    if (some.length + largest.length === 0) return;
    yield* after.prepare(new Set(present.graph.order), present.conditions.requires);
    for (const trial of some) tasks.get(trial)?.unshift(...(yield* trial.ask(after)));
    yield* before.prepare(new Set(largest.flatMap(({ comparison: { reach } }) => [...reach.formulas])));
    for (const each of largest) {
      const proofs = MEASURES.map((measure) => each.proving([before, after], measure));
      tasks.get(each)?.push(each.wandering, ...proofs, ...each.askingForLoss([before, after]));
    }
  }
  /** What an edit's order shows must not be missing from the verdicts or from the largest changes. */
  function* passOn(): Work {
    const shown = trials.flatMap((trial) => trial.shown);
    for (const each of [...comparisons.values()].filter(({ witness }) => !witness)) {
      yield* each.follow(shown);
      yield* each.tidy();
    }
    addExtremes();
    for (const each of extremes.values()) yield* each.follow(shown);
  }
  function* tidy(searches: readonly (EditTrial | Extremes)[]): Work {
    for (const each of searches) yield* each.tidy();
  }

  addExtremes();
  yield* schedule.share(tasksOf(extremes.values()), by(0.25));
  yield* tryEdits(trials, by(0.5));
  yield* schedule.run(passOn());
  yield* schedule.run(ask(trials, [...extremes.values()]));
  yield* schedule.share(tasksOf([...trials, ...extremes.values()]), by(0.9));
  const open = trials.filter(({ isOpen }) => isOpen);
  const whileOpen = (trial: EditTrial): Task[] =>
    tasksOf([trial]).map((task) => ({ ...task, isWanted: () => trial.isOpen && task.isWanted() }));
  yield* schedule.share(open.flatMap(whileOpen), LAST_CHANCE);

  const [idle, ...others] = trials.filter(({ changesNothing }) => changesNothing).map(({ edited }) => edited);
  const together = idle && others.length > 0 ? [new EditTrial(search, idle, others)] : [];
  yield* tryEdits(together, 0);
  yield* schedule.run(ask(together, []));
  yield* schedule.share(tasksOf(together), Math.min(1, schedule.used + REST_SHARE / 4));
  yield* schedule.run(passOn());
  yield* schedule.runLast(tidy([...trials, ...together, ...extremes.values()]));
  return { extremes: [...extremes.values()], trials, together: together[0] };
}
