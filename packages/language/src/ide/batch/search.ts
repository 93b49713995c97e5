import { DateValue } from '../../values/date.js';
import { reviewing, type Review } from '../../verify/diff/review.js';
import type { Resumable, SearchOptions } from '../../verify/schedule.js';
import { verifying, type Verification } from '../../verify/verify.js';
import type { Folder } from '../folder.js';

/** The time that a search may take, and the host's stopwatch. */
export type SearchTime = Pick<SearchOptions, 'seconds' | 'clock'>;

export function verifyingFolder({ calculator }: Folder, time: SearchTime): Resumable<Verification> {
  return verifying(calculator, { ...time, now: DateValue.now() });
}

export function comparingFolders(before: Folder, after: Folder, time: SearchTime): Resumable<Review> {
  return reviewing(before.calculator, after.calculator, { ...time, now: DateValue.now() });
}
