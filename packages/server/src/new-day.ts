import type { Feature } from './feature.js';

/** Timers stand still while a computer sleeps, so none is set for longer. */
const LONGEST_WAIT_MS = 60_000;

/** Works every folder out again after midnight, so that an editor which is left open shows no price of yesterday. */
export const newDay: Feature = ({ workspace, onInitialized }) => {
  function watch(before: Date): void {
    const now = new Date();
    if (now.toDateString() !== before.toDateString())
      for (const folder of workspace.folders.values()) workspace.touch(folder);
    const midnight = new Date(now.getFullYear(), now.getMonth(), now.getDate() + 1);
    setTimeout(() => watch(now), Math.min(midnight.getTime() - now.getTime(), LONGEST_WAIT_MS));
  }
  onInitialized(() => watch(new Date()));
  return {};
};
