import { DateValue } from '../values/date.js';
import { reviewing, type Review } from '../verify/diff/review.js';
import { finish, type SearchOptions } from '../verify/schedule.js';
import { verifying, type Verification } from '../verify/verify.js';
import { calculatorOf, type CalculatorFiles } from './load-calculator.js';

export interface VerifyOptions {
  /** The most time to take. It is 10 if left out. */
  readonly seconds?: number;
}

const timed = ({ seconds }: VerifyOptions): SearchOptions => ({
  seconds,
  clock: () => performance.now(),
  now: DateValue.now(),
});

/** Searches all that a visitor can enter for errors, dead branches and broken promises. */
export function verify(files: CalculatorFiles, options: VerifyOptions = {}): Verification {
  return finish(verifying(calculatorOf(files), timed(options)));
}

/** Finds inputs for which two versions of a calculator give different results, or proves that there are none. */
export function diff(before: CalculatorFiles, after: CalculatorFiles, options: VerifyOptions = {}): Review {
  return finish(reviewing(calculatorOf(before), calculatorOf(after), timed(options)));
}
