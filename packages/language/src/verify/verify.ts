import type { Calculator } from '../calculator/calculator.js';
import { toDiagnostic, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Formula } from '../formula/formula.js';
import { VERIFY_CODES } from './codes.js';
import { branchQuestions, deadBranches, isDead } from './dead-branches.js';
import { Inquiry, type SearchContext } from './inquiry.js';
import { Model } from './model/model.js';
import { doubtOf, errorInSettings, type Doubt } from './question.js';
import { Schedule, type Resumable, type SearchOptions, type Task, type Work } from './schedule.js';
import { simplify } from './simplify.js';
import { Space } from './space.js';
import { combinationsOf, FEW } from './sweep.js';
import { spanKey } from './tracers.js';
import { Trial, type Code, type Description, type Evidence } from './trial.js';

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
  const now = calculator.settings?.today ?? options.now;
  const evidence: Evidence = { calculator, space, now, counterexamples: new Map(), untaken: new Set() };
  const context: SearchContext = {
    calculator,
    space,
    schedule,
    model: new Model(calculator, space, now),
    impossible: new Set(),
  };
  const [trials, inquiries, tasks] = [[] as Trial[], [] as Inquiry[], [] as Task[]];

  function* setUp(): Work {
    for (const name of calculator.graph.order) yield void trials.push(new Trial(evidence, name));
    for (const trial of trials) {
      const branches = branchQuestions(trial, trials);
      for (const { target } of branches) evidence.untaken.add(target);
      yield void inquiries.push(new Inquiry(context, trial, branches));
    }
  }
  function* ask(): Work {
    if (trials.some(({ isExhausted }) => !isExhausted)) yield* context.model.prepare(new Set(calculator.graph.order));
    for (const inquiry of inquiries) yield* inquiry.ask(tasks);
  }
  function* tidy(): Work {
    for (const counterexample of evidence.counterexamples.values()) yield* simplify(counterexample);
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
  return conclude(context, evidence, inquiries);
}

function conclude(
  { calculator, schedule }: SearchContext,
  { counterexamples }: Evidence,
  inquiries: readonly Inquiry[],
): Verification {
  const dead = deadBranches(inquiries.flatMap(({ branches }) => branches));
  const described = [
    ...[...counterexamples.values()].map(({ code, formula, describe, point }) => ({
      ...describe(point),
      code,
      formula,
    })),
    ...dead.map(({ owner, ...rest }) => ({ ...rest, code: 'dead-branch' as const, formula: owner.name })),
  ];
  const position = new Map(calculator.graph.order.map((name, index) => [name, index]));
  const rank = (name: string): number => position.get(name) ?? 0;
  described.sort(
    (a, b) =>
      rank(a.span.formula) - rank(b.span.formula) || a.span.start - b.span.start || rank(a.formula) - rank(b.formula),
  );
  const keys = described.map(({ code, span, inputs, higher }) => {
    const raised = Object.keys(higher ?? {}).find((name) => higher?.[name] !== inputs?.[name]);
    return raised && `${code} ${spanKey(span)} ${raised}`;
  });
  // A drop that several outputs inherit is one fault.
  const findings = described
    .filter((_, index) => !keys[index] || keys.indexOf(keys[index]) === index)
    .map((each) => findingOf(calculator, each));

  const misdeclared = errorInSettings(calculator);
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
  { span, message, code, ...rest }: Description & { code: Code; formula: string },
): Finding {
  const file = calculator.formulaFiles.get(span.formula) as string;
  const chosen = calculator.settings?.severities.get(code);
  const usual = VERIFY_CODES.find((each) => each.code === code)?.severity ?? 'error';
  const severity = chosen === undefined || chosen === 'off' ? usual : chosen;
  const { lines } = calculator.formula(span.formula) as Formula;
  return { ...toDiagnostic({ ...span, code, severity, message, fixes: [] }, lines), code, file, ...rest };
}
