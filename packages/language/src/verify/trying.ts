/** The tasks that try inputs one by one. */
import type { Reach } from './inputs/reach.js';
import type { Space } from './inputs/space.js';
import { STAGES, TURNS, type Task, type Work } from './schedule.js';
import { combinationsOf, firstPoints, likelyValue, randomSeries, sweep } from './sweep.js';
import type { Point } from './terms/term.js';
import { MOST_SKIPPED } from './rises.js';
import type { Trial } from './trial.js';

/** No formula gets less of the time than this for its first tries, however many there are. */
const LEAST_SHARE = 0.02;

/** What points are tried on. */
export interface Tried {
  readonly name: string;
  readonly reach: Reach;
  /** The samples, the ends of the ranges and the seeded points have been tried. */
  isTried: boolean;
}

/**
 * Two tasks for the first points. The quick one ends when its share of the time does, and the patient one goes on from
 * there later, so that a slow formula holds up no other.
 */
export function firstTries(
  tried: Tried,
  space: Space,
  formulas: number,
  examine: (point: Point) => void,
): { quick: Task; patient: Task } {
  let [points, next] = [undefined as Point[] | undefined, 0];
  function* work(): Work {
    points ??= firstPoints(tried.reach.variables, space.samples);
    for (let point = points[next]; point; point = points[++next]) yield void examine(point);
    tried.isTried = true;
  }
  const task = { formula: tried.name, turn: 10, isWanted: () => !tried.isTried };
  const most = Math.max(LEAST_SHARE, STAGES.quickTries / formulas);
  return { quick: { ...task, work: work(), most }, patient: { ...task, work: work() } };
}

/** Goes through every combination of the inputs if they are few enough, and else through likely ones. */
export function thoroughTries(trial: Trial, isWanted: () => boolean): Task {
  const { variables, isRepeatable } = trial.reach;
  const random = randomSeries();
  const isSampling = combinationsOf(variables) === Infinity;
  const examine = (point: Point): void =>
    trial.examine(point, ({ variable }) => (isSampling ? [likelyValue(variable, random)] : []));
  // Stepping over values without a price has a limit, which a longer range may pass.
  const isShort = trial.rises.every(({ variable }) => combinationsOf([variable]) <= MOST_SKIPPED);
  function* work(): Work {
    const probe = { examine, courseAt: (point: Point) => trial.courseAt(point) };
    const isComplete = yield* sweep(variables, trial.shared.space.samples, probe);
    trial.isExhausted = isComplete && isRepeatable && (isShort || trial.isAlwaysPriced);
  }
  return { formula: trial.name, work: work(), turn: TURNS.trying, isWanted };
}
