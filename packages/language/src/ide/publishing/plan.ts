import { DateValue } from '../../values/date.js';
import { reviewing } from '../../verify/diff/review.js';
import { finish } from '../../verify/schedule.js';
import type { FolderFile } from '../folder.js';
import { changesInWords, notCompared, type ChangesInWords } from './changes.js';
import type { CheckJob } from './check.js';
import { pasteList, type PasteList } from './paste.js';

export interface PublishingPlan extends PasteList {
  /** None if it was never published. */
  readonly changes?: ChangesInWords;
}

/** What has changed since the calculator was last published, and what there is to do on the platform. */
export function publishingPlan({ folder }: FolderFile, { seconds }: CheckJob, clock: () => number): PublishingPlan {
  const { published, calculator } = folder;
  const review =
    published && finish(reviewing(published.calculator, calculator, { seconds, clock, now: DateValue.now() }));
  return { ...pasteList(folder), changes: review ? changesInWords(review, folder) : notCompared(folder) };
}
