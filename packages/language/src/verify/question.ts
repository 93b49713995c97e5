import type { Calculator } from '../calculator/calculator.js';
import { diagnosticsIn } from '../calculator/diagnostics.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import { groupDigits, printable } from '../values/display.js';
import { provingNever, type Proof } from './boxes/prove.js';
import { IN_TEXT } from './model/texts.js';
import { TURNS, type Schedule, type Task, type Work } from './schedule.js';
import { search, type Answer, type Query } from './solver/search.js';
import { ANY_NUMBER } from './terms/basics.js';
import { Ratio } from './terms/ratio.js';
import { partsOf, type Point, type Term, type Test } from './terms/term.js';
import { NEVER } from './terms/tests.js';

/** How much was tried for one formula. */
export interface Effort {
  /** The sets of inputs that the real evaluator was given. */
  points: number;
  /** The ranges of inputs that were reasoned about. */
  regions: number;
}

/** Why a formula has no verdict. */
export interface Doubt extends Readonly<Effort> {
  readonly reason: string;
  /** The reason and the effort, as a sentence. */
  readonly message: string;
}

/** Whether any inputs do something, such as reach a branch. */
export interface Question {
  answer?: Answer;
  test?: Test;
  /** Whether the evaluator has shown such inputs. */
  readonly isShown?: () => boolean;
}

const REGIONS_FOR_ROUND_VALUES = 40;
/** In terms worked out: what boxes get at first, in one step, and after the exact search has given up. */
const [FIRST_BOX_WORK, BOX_WORK_A_STEP, LAST_BOX_WORK] = [200_000, 10_000, 2_000_000];
/** Once a formula has a finding, the search for more of them ends when this share of the time has passed since. */
export const AFTERWARDS = 0.08;

/** A query, with quicker ways to its answer. */
export interface Quest extends Query {
  /** That no point is sought. Without one, boxes are tried on the test. */
  readonly proof?: Proof;
  /** Looks for a point without reasoning, and gives whether it found one. */
  readonly guess?: () => Work<boolean>;
}

/** Who asks, and what all the questions of one search share. */
export interface Asker {
  readonly formula: string;
  readonly effort: Effort;
  /** The tests that are proved never to hold. */
  readonly impossible: ReadonlySet<string>;
  readonly checkTime: () => void;
  readonly clock: () => number;
}

/** The task that answers a question. Its query is made when its first turn comes, so that it can use earlier answers. */
export function asking(question: Question, asker: Asker, isWanted: () => boolean, make: () => Quest): Task {
  const { formula, effort, clock } = asker;
  function* counted(work: Work<Answer>, most: number): Work<Answer> {
    for (let count = 0; count < most; count++) {
      const step = work.next();
      effort.regions++;
      if (step.done) return step.value;
      yield;
    }
    return 'open';
  }
  /** Boxes and the exact search take turns of about equal length, as each settles what the other cannot. */
  function* settled(query: Quest): Work<Answer> {
    const exact = search(query, asker);
    let proof: Proof | undefined = query.proof ?? provingNever(query.test);
    let [done, lead, isGuessed] = [0, 0, false];
    for (; ; yield) {
      const started = clock();
      effort.regions++;
      if (proof && (done < FIRST_BOX_WORK || lead < 0)) {
        const step = advanced(proof, done + BOX_WORK_A_STEP);
        if (step === true) return 'none';
        if (step === false) proof = undefined;
        else done = step;
        lead += clock() - started;
      } else if (query.guess && !isGuessed) {
        if (yield* query.guess()) return 'found';
        isGuessed = true;
      } else {
        const step = exact.next();
        if (step.done && step.value !== 'open') return step.value;
        if (step.done) return (yield* finished(proof, done + LAST_BOX_WORK)) ? 'none' : 'open';
        lead = Math.min(lead, 0) - (clock() - started);
      }
    }
  }
  function* work(): Work {
    const query = attempted(make);
    if (!query) return void (question.answer = 'open');
    question.test = query.test;
    let last: Point = [];
    const watched = { ...query, accepts: (point: Point) => query.accepts?.((last = point)) ?? false };
    question.answer = query.test === NEVER ? 'none' : yield* settled(watched);
    const isLong = query.variables.some(({ index, step }) => !step && (last[index]?.places() ?? 0) > 2);
    // Several inputs may have to move together for all of them to be round.
    for (let places = 0; question.answer === 'found' && isLong && places <= 4; places++) {
      const rounder = search(query, { ...asker, grid: Ratio.tenTo(-places) });
      if ((yield* counted(rounder, REGIONS_FOR_ROUND_VALUES)) === 'found') return;
    }
  }
  return { formula, work: work(), turn: TURNS.reasoning, isWanted: () => question.answer === 'found' || isWanted() };
}

/** Goes on with a proof until it ends, or has done some work in all. */
function advanced(proof: Proof, until: number): boolean | number {
  for (;;) {
    const step = attempted(() => proof.next());
    if (!step || step.done || step.value >= until) return step?.value ?? false;
  }
}

function* finished(proof: Proof | undefined, most: number): Work<boolean> {
  for (let step: boolean | number = 0; proof && step < most; yield) {
    step = advanced(proof, step + BOX_WORK_A_STEP);
    if (typeof step === 'boolean') return step;
  }
  return false;
}

/** A formula may be nested deeper than the stack allows. */
function attempted<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (thrown) {
    if (thrown instanceof RangeError) return undefined;
    throw thrown;
  }
}

/** A mistake there or in a table may hide a range or a promise, so nothing is proved while it stands. */
export function errorInSettings(calculator: Calculator): string | undefined {
  const hasError =
    calculator.settings && diagnosticsIn(calculator, SETTINGS_FILE).some(({ severity }) => severity === 'error');
  const [table] = calculator.unreadTables.keys();
  if (table !== undefined) return `the table ${printable(table)} cannot be read as it is`;
  return hasError ? `${SETTINGS_FILE} has an error` : undefined;
}

/** Something of which nothing is known is the cause wherever it stands. One with bounds is only if the search gave up. */
function causeOf(open: readonly Question[], { seconds }: Schedule): string {
  const reasons = (questions: readonly Question[], isCause: (part: Term) => boolean): string | undefined =>
    questions
      .flatMap(({ test }) => (test ? [...partsOf(test)] : []))
      .flatMap((part) => (part.op === 'opaque' && isCause(part) ? (part.reason ?? []) : []))
      .at(-1);
  const givenUp = open.filter(({ answer }) => answer === 'open');
  const isUnknown = ({ range }: Term): boolean => range.high.equals(ANY_NUMBER.high);
  return (
    reasons(givenUp, isUnknown) ??
    reasons(givenUp, () => true) ??
    reasons(open, (part) => isUnknown(part) && part.op === 'opaque' && part.reason !== IN_TEXT) ??
    (givenUp.some(({ test }) => !test) ? 'it is nested too deeply to follow' : undefined) ??
    (givenUp.length === 0
      ? `the time of ${seconds} second${seconds === 1 ? '' : 's'} ran out`
      : 'it comes so near to a limit that only the last digits of a number could decide')
  );
}

export function doubtOf(
  given: string | undefined,
  open: readonly Question[],
  effort: Effort,
  schedule: Schedule,
): Doubt {
  const reason = given ?? causeOf(open, schedule);
  const count = (number: number, one: string, many: string): string =>
    `${groupDigits(String(number))} ${number === 1 ? one : many}`;
  const tried = `${count(effort.points, 'set', 'sets')} of inputs and ${count(effort.regions, 'range', 'ranges')}`;
  return { ...effort, reason, message: `Not settled: ${reason}. Nothing was found in ${tried}.` };
}
