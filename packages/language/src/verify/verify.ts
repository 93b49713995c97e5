import type { Calculator } from '../calculator/calculator.js';
import { toDiagnostic, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Formula } from '../formula/formula.js';
import { Adviser, lastNumbers } from './advice/adviser.js';
import { VERIFY_CODES } from './codes.js';
import { provedInWords, unchecked } from './coverage.js';
import { branchQuestions, deadBranches, isDead } from './dead-branches.js';
import { DriftAdviser } from './drift/drift.js';
import { Evidence, type Report } from './evidence.js';
import type { Code } from './faults.js';
import { Space } from './inputs/space.js';
import { Inquiry } from './inquiry.js';
import { Model } from './model/model.js';
import { doubtOf, errorInSettings, type Doubt } from './question.js';
import { Schedule, STAGES, type Resumable, type SearchOptions, type Task, type Work } from './schedule.js';
import { combinationsOf, FEW } from './sweep.js';
import { spanKey } from './tracers.js';
import { Trial, type SearchContext } from './trial.js';
import { firstTries, thoroughTries } from './trying.js';

export interface Finding extends Diagnostic {
  readonly code: Code;
  /** The file in which it begins, which may be one that the formula uses. */
  readonly file: string;
  /** The formula whose result shows it. */
  readonly formula: string;
  /** Each input that the formula depends on, as text that `--set` takes. A dead branch has none. */
  readonly inputs?: Readonly<Record<string, string>>;
  /** The names of those that it rests on. The others are at their samples. */
  readonly matters?: readonly string[];
  /** For a price drop, the inputs that cost less; for an option out of proportion, those that cost so much more. */
  readonly higher?: Readonly<Record<string, string>>;
  /** The input in which `higher` differs. */
  readonly input?: string;
  /** For a float drift, the inputs with the largest difference that was found. `inputs` are the simplest. */
  readonly largest?: Readonly<Record<string, string>>;
}

export type Verdict = 'proved' | 'refuted' | 'unknown';

export interface Verification {
  readonly findings: readonly Finding[];
  /** Warnings about what nobody promised, and at most one `info`. They change no verdict. */
  readonly advice: readonly Finding[];
  readonly verdicts: Readonly<Record<string, Verdict>>;
  /** For each formula whose verdict is `proved`: what is, such as "never fails, never below $99". */
  readonly proved: Readonly<Record<string, string>>;
  /** For each formula whose verdict is `unknown`: why, and how much was tried. */
  readonly unknown: Readonly<Record<string, Doubt>>;
  /** What was not looked at, each as the end of a sentence that starts with "Not checked:". */
  readonly unchecked: readonly string[];
}

/** A formula is slow if its share of the time for first tries was not enough for so many evaluations. */
const SLOW_POINTS = 20;

/** Searches all the inputs that a calculator allows. The calculator must not change before this is done. */
export function* verifying(calculator: Calculator, options: SearchOptions): Resumable<Verification> {
  const schedule = new Schedule(options);
  const space = new Space([calculator], [...(calculator.settings?.inputs.values() ?? [])]);
  const now = calculator.settings?.today ?? options.now;
  const [trials, findings, advice] = [new Map<string, Trial>(), new Evidence(), new Evidence()];
  const context: SearchContext = { calculator, space, schedule, now, findings, trials, untaken: new Set() };
  const [model, impossible] = [new Model(calculator, space, schedule, now), new Set<string>()];
  const [inquiries, questions] = [[] as Inquiry[], new Map<Trial, Task[]>()];
  const { order } = calculator.graph;
  function* setUp(): Work {
    for (const name of order) yield void trials.set(name, new Trial(context, name));
    const all = [...trials.values()];
    for (const trial of all) {
      const branches = branchQuestions(trial, all);
      for (const { target } of branches) context.untaken.add(target);
      trial.isTried = options.enumerate === false;
      yield void inquiries.push(new Inquiry(model, impossible, trial, branches));
    }
  }
  function* ask(): Work {
    yield* model.prepare(new Set(order), calculator.conditions.requires);
    for (const inquiry of inquiries) yield void questions.set(inquiry.trial, inquiry.ask());
  }
  function* tidy(): Work {
    yield* findings.tidy(space.samples);
    yield* advice.tidy(space.samples, false);
  }

  yield* schedule.run(setUp());
  const tries = (options.enumerate === false ? [] : inquiries).map((inquiry) => {
    const { trial } = inquiry;
    const first = firstTries(trial, space, order.length, (point) =>
      trial.examine(point, ({ variable }) => [variable.range.high]),
    );
    const isFew = combinationsOf(trial.reach.variables) <= FEW;
    return { trial, ...first, isFew, thorough: thoroughTries(trial, () => inquiry.needsMore()) };
  });
  yield* schedule.share(
    tries.map(({ quick }) => quick),
    STAGES.quickTries,
  );
  // What is slow to evaluate waits until the rest have had their turn.
  const slow = new Set([...trials.values()].filter(({ isTried, effort }) => !isTried && effort.points < SLOW_POINTS));
  const isQuick = ({ trial }: { trial: Trial }): boolean => !slow.has(trial);
  const few = tries.filter((each) => each.isFew && isQuick(each));
  yield* schedule.share(
    few.map(({ thorough }) => thorough),
    STAGES.fewInputs,
  );
  yield* schedule.run(ask());
  const last = lastNumbers(calculator, (name) => trials.get(name)?.isEverNumber ?? false).flatMap(
    (name) => trials.get(name) ?? [],
  );
  const advisers = (options.enumerate === false ? [] : last).map((trial) => new Adviser(trial, model, advice));
  const asked = (isWanted: (trial: Trial) => boolean): Task[] =>
    [...questions].flatMap(([trial, tasks]) => (isWanted(trial) ? tasks : []));
  const lastNames = last.map(({ name }) => name);
  const drift = options.enumerate === false ? undefined : new DriftAdviser(context, lastNames);
  const quick = [...tries.filter(isQuick).map(({ patient }) => patient), ...asked((trial) => !slow.has(trial))];
  yield* schedule.share(quick, STAGES.quickProofs);
  const proving = [...asked(() => true), ...tries.map(({ patient }) => patient)];
  const sweeps = tries.map(({ thorough }) => thorough);
  yield* schedule.share([...proving, ...sweeps], STAGES.proofs);
  // A proof that is still open may never end, and must not leave the whole calculator without advice.
  yield* schedule.share(advisers.filter(isQuick).map(({ task }) => task));
  const canEnd = ({ trial }: { trial: Trial }): boolean =>
    trial.effort.points / schedule.used >= combinationsOf(trial.reach.variables);
  yield* schedule.share([...proving, ...tries.filter(canEnd).map(({ thorough }) => thorough)]);
  const drifting = drift ? [drift.task] : [];
  yield* schedule.share([...advisers.map(({ task }) => task), ...drifting, ...sweeps]);
  yield* schedule.runLast(tidy(), drifting);

  for (const inquiry of inquiries) if (inquiry.isContradicted) options.onContradiction?.(inquiry.trial.name);
  const hurried = advisers.flatMap(({ trial, isDone }) => (isDone ? [] : trial));
  return {
    ...conclude(context, inquiries),
    advice: findingsOf(calculator, [...advice.reports, ...(drift?.reports ?? [])], true),
    unchecked: unchecked(calculator, [...trials.values()], last, hurried, drift?.extent ?? 'complete'),
  };
}

/** Why a formula without a finding is not proved, if that is plain without looking at its questions. */
function whyUnproved({ trial, branches }: Inquiry): string | undefined {
  const undecided = branches.find((each) => each.answer === 'none' && !isDead(each));
  const { statements, prose } = (trial.calculator.formula(trial.name) as Formula).syntax;
  return (
    (statements.length === 0 && !prose ? 'its file holds no formula' : undefined) ??
    trial.whyUnjudged ??
    trial.reach.unbounded ??
    undecided?.users.map((user) => user.reach.unbounded).find(Boolean) ??
    (trial.isTried && !trial.isEntered ? 'no inputs were found that meet "requires"' : undefined) ??
    (trial.isTried && !trial.isEverPromised ? 'no inputs were found that meet its "when"' : undefined)
  );
}

function conclude(
  { calculator, schedule, findings }: SearchContext,
  inquiries: readonly Inquiry[],
): Pick<Verification, 'findings' | 'verdicts' | 'proved' | 'unknown'> {
  const dead = deadBranches(inquiries.flatMap(({ branches }) => branches));
  const misdeclared = errorInSettings(calculator);
  const byName = new Map(inquiries.map((inquiry) => [inquiry.trial.name, inquiry]));
  const [proved, unknown] = [[] as [string, string][], [] as [string, Doubt][]];
  const verdicts = [...calculator.formulaFiles.keys()].map((name): [string, Verdict] => {
    const inquiry = byName.get(name);
    if (inquiry?.trial.isRefuted || dead.some(({ owner }) => owner.name === name)) return [name, 'refuted'];
    const { trial, open = [], branches = [] } = inquiry ?? {};
    const reason = misdeclared ?? (inquiry && whyUnproved(inquiry));
    const isDecided = branches.every(
      (each) => each.answer !== 'none' || !trial?.shared.untaken.has(each.target) || isDead(each),
    );
    if (trial?.isTried && (inquiry?.isAsked || trial.isExhausted) && open.length === 0 && isDecided && !reason) {
      proved.push([name, provedInWords(trial)]);
      return [name, 'proved'];
    }
    const effort = trial?.effort ?? { points: 0, regions: 0 };
    unknown.push([
      name,
      doubtOf(reason ?? (open.length > 0 ? trial?.reach.unsteady : undefined), open, effort, schedule),
    ]);
    return [name, 'unknown'];
  });
  const reports = dead.map(({ owner, ...rest }): Report => ({ ...rest, code: 'dead-branch', formula: owner.name }));
  return {
    findings: findingsOf(calculator, [...findings.reports, ...reports]),
    verdicts: Object.fromEntries(verdicts),
    proved: Object.fromEntries(proved),
    unknown: Object.fromEntries(unknown),
  };
}

/** In the order of the formulas. A drop that several outputs inherit is one fault, and in advice so is any at one place. */
function findingsOf(calculator: Calculator, reports: readonly Report[], isAdvice = false): Finding[] {
  const position = new Map(calculator.graph.order.map((name, index) => [name, index]));
  const rank = (name: string): number => position.get(name) ?? 0;
  const sorted = reports.toSorted(
    (a, b) =>
      rank(a.span.formula) - rank(b.span.formula) || a.span.start - b.span.start || rank(a.formula) - rank(b.formula),
  );
  const keys = sorted.map(
    ({ code, span, input }) => input && `${code} ${spanKey(span)} ${isAdvice && code === 'price-drop' ? '' : input}`,
  );
  return sorted
    .filter((_, index) => !keys[index] || keys.indexOf(keys[index]) === index)
    .map(({ span, message, code, severity: own, fixes = [], ...rest }) => {
      const file = calculator.formulaFiles.get(span.formula) as string;
      const chosen = calculator.settings?.severities.get(code);
      const usual = VERIFY_CODES.find((each) => each.code === code)?.severity ?? 'error';
      const severity = isAdvice ? (own ?? 'warning') : chosen === undefined || chosen === 'off' ? usual : chosen;
      const { lines } = calculator.formula(span.formula) as Formula;
      return { ...toDiagnostic({ ...span, code, severity, message, fixes }, lines), code, file, ...rest };
    });
}
