import type { Calculator } from '../calculator/calculator.js';
import { toDiagnostic, type Diagnostic } from '../formula/diagnostic.js';
import type { Formula } from '../formula/formula.js';
import { VERIFY_CODES } from '../rules/verify.js';
import { DateValue } from '../values/date.js';
import { branchQuestions, deadBranches, isDead } from './dead-branches.js';
import { Inquiry, type Grounds } from './inquiry.js';
import { Model } from './model/model.js';
import { placeKey } from './places.js';
import { doubtOf, faultInSettings, type Doubt } from './question.js';
import { Schedule, type Resumable, type SearchOptions, type Task, type Work } from './schedule.js';
import { simplify } from './simplify.js';
import { Space } from './space.js';
import { combinationsOf, FEW } from './sweep.js';
import { Trial, type Code, type Ledger, type Told } from './trial.js';

export interface Finding extends Diagnostic {
  readonly code: Code;
  /** The file in which it begins, which may be one that the formula uses. */
  readonly file: string;
  /** The formula whose result shows it. */
  readonly formula: string;
  /** Each input that the formula depends on, as text that `--set` takes. A dead branch has none. */
  readonly inputs?: Readonly<Record<string, string>>;
  /** For a price drop, the inputs that cost less. */
  readonly higher?: Readonly<Record<string, string>>;
}

export type Verdict = 'proved' | 'refuted' | 'unknown';

export interface Verification {
  readonly findings: readonly Finding[];
  readonly verdicts: Readonly<Record<string, Verdict>>;
  /** For each formula whose verdict is `unknown`: why, and how much was tried. */
  readonly unknown: Readonly<Record<string, Doubt>>;
}

/** Searches all the inputs that a calculator allows. The calculator must not change before this is done. */
export function* verifying(calculator: Calculator, options: SearchOptions): Resumable<Verification> {
  const schedule = new Schedule(options);
  const space = new Space([calculator], [...(calculator.settings?.inputs.values() ?? [])]);
  const now = calculator.settings?.today ?? DateValue.now();
  const ledger: Ledger = { calculator, space, now, faults: new Map(), untaken: new Set() };
  const grounds: Grounds = { calculator, space, schedule, model: new Model(calculator, space), impossible: new Set() };
  const [trials, inquiries, tasks] = [[] as Trial[], [] as Inquiry[], [] as Task[]];

  function* setUp(): Work {
    for (const name of calculator.graph.order) yield void trials.push(new Trial(ledger, name));
    for (const trial of trials) {
      const branches = branchQuestions(trial, trials);
      for (const { target } of branches) ledger.untaken.add(target);
      yield void inquiries.push(new Inquiry(grounds, trial, branches));
    }
  }
  function* ask(): Work {
    if (trials.some(({ isExhausted }) => !isExhausted)) yield* grounds.model.prepare(new Set(calculator.graph.order));
    for (const inquiry of inquiries) yield* inquiry.ask(tasks);
  }
  function* tidy(): Work {
    for (const fault of ledger.faults.values()) yield* simplify(fault);
  }

  yield* schedule.run(setUp());
  const tried = options.enumerate === false ? [] : inquiries;
  const isSmall = ({ trial }: Inquiry): boolean => combinationsOf(trial.reach.variables) <= FEW;
  const small = tried.filter(isSmall).map((inquiry) => ({ ...inquiry.trying(true), turn: Infinity }));
  // Reasoning gets its chance, however slow the formulas are to evaluate.
  yield* schedule.share(small, 0.4);
  yield* schedule.run(ask());
  yield* schedule.share([...tasks, ...[false, true].flatMap((all) => tried.map((inquiry) => inquiry.trying(all)))]);
  yield* schedule.run(tidy(), true);
  return conclude(grounds, ledger, inquiries);
}

function conclude({ calculator, schedule }: Grounds, { faults }: Ledger, inquiries: readonly Inquiry[]): Verification {
  const dead = deadBranches(inquiries.flatMap(({ branches }) => branches));
  const told = [
    ...[...faults.values()].map(({ code, formula, tell, point }) => ({ ...tell(point), code, formula })),
    ...dead.map(({ owner, ...rest }) => ({ ...rest, code: 'dead-branch' as const, formula: owner.name })),
  ];
  const position = new Map(calculator.graph.order.map((name, index) => [name, index]));
  const rank = (name: string): number => position.get(name) ?? 0;
  told.sort(
    (a, b) =>
      rank(a.place.formula) - rank(b.place.formula) ||
      a.place.start - b.place.start ||
      rank(a.formula) - rank(b.formula),
  );
  const keys = told.map(({ code, place, inputs, higher }) => {
    const raised = Object.keys(higher ?? {}).find((name) => higher?.[name] !== inputs?.[name]);
    return raised && `${code} ${placeKey(place)} ${raised}`;
  });
  // A drop that several outputs inherit is one fault.
  const findings = told
    .filter((_, index) => !keys[index] || keys.indexOf(keys[index]) === index)
    .map((each) => findingOf(calculator, each));

  const misdeclared = faultInSettings(calculator);
  const byName = new Map(inquiries.map((inquiry) => [inquiry.trial.name, inquiry]));
  const unknown: [string, Doubt][] = [];
  const verdicts = [...calculator.formulaFiles.keys()].map((name): [string, Verdict] => {
    const inquiry = byName.get(name);
    if (inquiry?.trial.isRefuted || dead.some(({ owner }) => owner.name === name)) return [name, 'refuted'];
    const { reach, effort = { points: 0, regions: 0 }, isExhausted } = inquiry?.trial ?? {};
    const open = inquiry?.open ?? [];
    const reason = misdeclared ?? reach?.unbounded;
    const undecided = inquiry?.branches.find((each) => each.answer === 'none' && !isDead(each));
    if ((inquiry?.isAsked || isExhausted) && open.length === 0 && !reason && !undecided) return [name, 'proved'];
    const outside = undecided?.users.map((user) => user.reach.unbounded).find(Boolean);
    unknown.push([name, doubtOf(reason ?? outside ?? reach?.unsteady, open, effort, schedule)]);
    return [name, 'unknown'];
  });
  return { findings, verdicts: Object.fromEntries(verdicts), unknown: Object.fromEntries(unknown) };
}

function findingOf(
  calculator: Calculator,
  { place, message, code, ...rest }: Told & { code: Code; formula: string },
): Finding {
  const file = calculator.formulaFiles.get(place.formula) as string;
  const chosen = calculator.settings?.severities.get(code);
  const usual = VERIFY_CODES.find((each) => each.code === code)?.severity ?? 'error';
  const severity = chosen === undefined || chosen === 'off' ? usual : chosen;
  const { lines } = calculator.formula(place.formula) as Formula;
  return { ...toDiagnostic({ ...place, code, severity, message, fixes: [] }, lines), code, file, ...rest };
}
