import type { Calculator } from '../../calculator/calculator.js';
import { Space } from '../inputs/space.js';
import { Model } from '../model/model.js';
import { doubtOf, errorInSettings, type Doubt } from '../question.js';
import { Schedule, STAGES, type Resumable, type SearchOptions, type Task, type Work } from '../schedule.js';
import { combinationsOf, FEW } from '../sweep.js';
import { scenarioChanges, scenariosOf, type Change, type Versions } from './changes.js';
import { FormulaComparison, shownBy } from './comparison.js';
import type { Edited } from './edits/edit.js';
import { editsInTables } from './edits/list.js';
import { fingerprints, printer } from './fingerprint.js';
import { sharedForm } from './forms.js';
import { textsIn } from './leads.js';

export type { Change };
export type ChangeVerdict = 'same' | 'changed' | 'unknown';

export interface Comparison {
  readonly changes: readonly Change[];
  readonly verdicts: Readonly<Record<string, ChangeVerdict>>;
  /** For each formula whose verdict is `unknown`: why, and how much was tried. */
  readonly unknown: Readonly<Record<string, Doubt>>;
  /** What is different in the form itself: inputs, ranges and options. */
  readonly notes: readonly string[];
}

/** The search of two versions, as a review goes on with it. */
export interface VersionSearch {
  readonly versions: Versions;
  readonly space: Space;
  readonly comparisons: ReadonlyMap<string, FormulaComparison>;
  readonly names: readonly string[];
  /** The formulas that came or went, and the scenarios that change. */
  readonly changes: readonly Change[];
  readonly inTables: readonly Edited[];
  /** Whether a formula differs only in layout and names. */
  readonly isAlike: (name: string) => boolean;
}

/** Looks for inputs at which two versions of a calculator differ. Neither must change before this is done. */
export function* comparing(old: Calculator, present: Calculator, options: SearchOptions): Resumable<Comparison> {
  return conclusionOf(yield* searchingVersions(old, present, options, 1), options);
}

/** Once something has changed, it takes no more than this `share` of the time. */
export function* searchingVersions(
  old: Calculator,
  present: Calculator,
  options: SearchOptions,
  share: number,
): Resumable<VersionSearch> {
  const schedule = new Schedule(options);
  const form = sharedForm(old, present);
  const versions: Versions = { old, present, form, now: options.now, schedule };
  const inTables = editsInTables(old, present);
  const rows = inTables.flatMap(({ keys }) => (keys ? [keys] : []));
  const space = new Space([old, present], form.inputs, form.aliases, rows.flatMap(textsIn));
  const names = [...new Set([...present.graph.order, ...old.graph.order])];
  const [print, before, after] = [printer(), new Map<string, string>(), new Map<string, string>()];
  const isAlike = (name: string): boolean => before.has(name) && before.get(name) === after.get(name);
  const [comparisons, changes, tasks] = [new Map<string, FormulaComparison>(), [] as Change[], [] as Task[]];

  function* setUp(): Work {
    yield* fingerprints(old, print, (input) => form.aliases.get(input) ?? input, before);
    yield* fingerprints(present, print, (input) => input, after);
    for (const name of names) {
      const comparison = new FormulaComparison(versions, space, name, isAlike(name));
      comparison.isTried = options.enumerate === false;
      if (old.formula(name) && present.formula(name)) comparisons.set(name, comparison);
      else changes.push(comparison.changeAt(space.samples));
      yield;
    }
    const edited = [...comparisons].filter(([name]) => !isAlike(name));
    const formulas = new Map(edited.map(([name, { reach }]) => [name, reach.dimensions]));
    for (const scenario of scenariosOf(versions))
      yield void changes.push(...scenarioChanges(versions, scenario, formulas));
  }
  function* ask(): Work {
    const open = [...comparisons.values()].filter(({ witness, isSettled }) => !witness && !isSettled);
    const models = [old, present].map((each) => new Model(each, space, schedule, options.now)) as [Model, Model];
    const wanted = new Set(open.flatMap(({ reach }) => [...reach.formulas]));
    yield* models[0].prepare(wanted);
    yield* models[1].prepare(wanted, open.length > 0 ? present.conditions.requires : []);
    for (const comparison of open) tasks.push(...comparison.asking(models));
  }
  function* passOn(): Work {
    for (const comparison of comparisons.values()) yield* comparison.follow(shownBy(comparisons.values()));
  }
  function* tidy(): Work {
    for (const comparison of comparisons.values()) yield* comparison.tidy();
  }

  yield* schedule.run(setUp());
  const all = options.enumerate === false ? [] : [...comparisons.values()];
  const tries = all.map((comparison) => ({ comparison, ...comparison.trying(all.length) }));
  const edited = tries.filter(({ comparison }) => !isAlike(comparison.name));
  yield* schedule.share(
    [...new Set([...edited, ...tries])].map(({ quick }) => quick),
    STAGES.quickTries,
  );
  const likely = edited.map(({ comparison }) => comparison.likely(rows, comparisons));
  yield* schedule.share(likely, STAGES.fewInputs);
  const few = edited.filter(
    ({ comparison }) => comparison.isTried && combinationsOf(comparison.reach.variables) <= FEW,
  );
  yield* schedule.share(
    few.map(({ thorough }) => thorough),
    STAGES.fewInputs,
  );
  yield* schedule.run(ask());
  yield* schedule.share(tasks, STAGES.reasoning);
  if (schedule.triesInputs) yield* schedule.run(passOn());
  const rest = [...likely, ...tasks, ...edited.flatMap(({ patient, thorough }) => [patient, thorough])];
  yield* schedule.share(rest, share);
  if (changes.length === 0 && ![...comparisons.values()].some(({ witness }) => witness)) yield* schedule.share(rest);
  if (schedule.triesInputs) yield* schedule.run(passOn());
  yield* schedule.runLast(tidy());
  return { versions, space, comparisons, names, changes, inTables, isAlike };
}

/** What a search has come to so far. */
export function conclusionOf(search: VersionSearch, options: SearchOptions): Comparison {
  const { versions, comparisons, names, isAlike } = search;
  const { old, present, form, schedule } = versions;
  const changes = [...search.changes];
  for (const { name, change, isContradicted } of comparisons.values()) {
    const isTold = (other: Change): boolean =>
      other.formula === name && JSON.stringify(other.inputs) === JSON.stringify(change?.inputs);
    if (change && !changes.some(isTold)) changes.push(change);
    if (isContradicted) options.onContradiction?.(name);
  }
  const misdeclared = errorInSettings(old) ?? errorInSettings(present);
  const unknown: [string, Doubt][] = [];
  const verdicts = names.toSorted().map((name): [string, ChangeVerdict] => {
    const comparison = comparisons.get(name);
    const reason = misdeclared ?? (isAlike(name) ? undefined : comparison?.whyUnsettled);
    if (changes.some(({ formula }) => formula === name)) return [name, 'changed'];
    if (!reason && (isAlike(name) || (comparison?.isSettled && comparison.isTried))) return [name, 'same'];
    const open = comparison?.questions.filter(({ answer }) => answer !== 'none') ?? [];
    unknown.push([
      name,
      doubtOf(reason ?? comparison?.reach.unsteady, open, comparison?.effort ?? { points: 0, regions: 0 }, schedule),
    ]);
    return [name, 'unknown'];
  });
  return { changes, verdicts: Object.fromEntries(verdicts), unknown: Object.fromEntries(unknown), notes: form.notes };
}
