/** Does long work in slices, so that typing is answered in between. New work drops the old. */

const SLICE_MS = 12;
/** Work that cannot be cut into short slices waits for a pause in typing: this many times its longest slice. */
const PATIENCE = 3;
const LONGEST_WAIT_MS = 600;

export class Pacer {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private longestSlice = 0;

  constructor(private readonly logFailure: (error: unknown) => void) {}

  /** The work is told how many milliseconds it has had. `onSlow` is called once if it will not be done at once. */
  start(work: (spent: () => number) => Iterator<unknown>, onSlow: () => void): void {
    this.stop();
    let [spent, sliceStart, longest] = [0, 0, 0];
    const steps = work(() => spent + performance.now() - sliceStart);
    const wait = Math.min(Math.max(0, this.longestSlice - 2 * SLICE_MS) * PATIENCE, LONGEST_WAIT_MS);
    const slice = (): void => {
      const isFirst = spent === 0;
      sliceStart = performance.now();
      let done: boolean;
      try {
        do done = steps.next().done === true;
        while (!done && performance.now() - sliceStart < SLICE_MS);
      } catch (error) {
        return this.logFailure(error);
      }
      const took = performance.now() - sliceStart;
      spent += took;
      this.longestSlice = longest = Math.max(longest, took);
      if (done) return;
      if (isFirst && wait === 0) onSlow();
      this.timer = setTimeout(slice);
    };
    if (wait > 0) onSlow();
    this.timer = setTimeout(slice, wait);
  }

  stop(): void {
    clearTimeout(this.timer);
  }
}
