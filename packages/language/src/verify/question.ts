import type { Calculator } from '../calculator/calculator.js';
import { diagnosticsIn } from '../calculator/diagnostics.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import { groupDigits } from '../values/display.js';
import { TURNS, type Schedule, type Task, type Work } from './schedule.js';
import { search, type Answer, type Query } from './solver/search.js';
import { Ratio } from './terms/ratio.js';
import { partsOf, type Point, type Test } from './terms/term.js';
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
}

const REGIONS_FOR_ROUND_VALUES = 40;
/** Once a formula has a finding, the search for more of them ends when this share of the time has passed since. */
export const AFTERWARDS = 0.08;

/** The task that answers a question. Its quest is made when its first turn comes, so that it can use earlier answers. */
export function asking(
  question: Question,
  formula: string,
  effort: Effort,
  impossible: Set<string>,
  isWanted: () => boolean,
  make: () => Query,
): Task {
  function* counted(work: Work<Answer>, most: number): Work<Answer> {
    for (let count = 0; count < most; count++) {
      const step = work.next();
      effort.regions++;
      if (step.done) return step.value;
      yield;
    }
    return 'open';
  }
  function* work(): Work {
    const query = attempted(make);
    if (!query) return void (question.answer = 'open');
    question.test = query.test;
    let last: Point = [];
    const watched = { ...query, accepts: (point: Point) => query.accepts((last = point)) };
    question.answer = query.test === NEVER ? 'none' : yield* counted(search(watched, impossible), Infinity);
    const isLong = query.variables.some(({ index, step }) => !step && (last[index]?.places() ?? 0) > 2);
    // Several inputs may have to move together for all of them to be round.
    for (let places = 0; question.answer === 'found' && isLong && places <= 4; places++) {
      const rounder = search(query, impossible, Ratio.tenTo(-places));
      if ((yield* counted(rounder, REGIONS_FOR_ROUND_VALUES)) === 'found') return;
    }
  }
  return { formula, work: work(), turn: TURNS.reasoning, isWanted: () => question.answer === 'found' || isWanted() };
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

/** A mistake there may hide a range or a promise, so nothing is proved while it stands. */
export function errorInSettings(calculator: Calculator): string | undefined {
  const hasError =
    calculator.settings && diagnosticsIn(calculator, SETTINGS_FILE).some(({ severity }) => severity === 'error');
  return hasError ? `${SETTINGS_FILE} has an error` : undefined;
}

export function doubtOf(
  given: string | undefined,
  open: readonly Question[],
  effort: Effort,
  schedule: Schedule,
): Doubt {
  const parts = open.flatMap(({ test }) => (test ? [...partsOf(test)] : []));
  const unmodelled = parts.findLast((part) => part.op === 'opaque' && part.reason !== undefined);
  const reason =
    given ??
    (unmodelled?.op === 'opaque' ? unmodelled.reason : undefined) ??
    (schedule.used >= 1
      ? `the time of ${schedule.seconds} second${schedule.seconds === 1 ? '' : 's'} ran out`
      : 'it comes so near to a limit that only the last digits of a number could decide');
  const count = (number: number, one: string, many: string): string =>
    `${groupDigits(String(number))} ${number === 1 ? one : many}`;
  const tried = `${count(effort.points, 'set', 'sets')} of inputs and ${count(effort.regions, 'range', 'ranges')}`;
  return { ...effort, reason, message: `Not settled: ${reason}. Nothing was found in ${tried}.` };
}
