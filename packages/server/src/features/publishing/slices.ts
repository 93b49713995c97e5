/** The server has one thread, so long work stops this often to let typing be answered. */
const SLICE_MS = 15;
/** An edit takes several turns of the event loop to be answered, so a longer slice earns a longer pause. */
const PAUSE_SHARE = 0.1;
const LONGEST_PAUSE_MS = 100;

export const clock = (): number => performance.now();

/** Gives a function to await between the steps of long work. It pauses once a slice has been used up. */
export function breather(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    const worked = performance.now() - since;
    if (worked < SLICE_MS) return;
    await new Promise((resolve) => setTimeout(resolve, Math.min(worked * PAUSE_SHARE, LONGEST_PAUSE_MS)));
    since = performance.now();
  };
}
