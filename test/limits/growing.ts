export const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index + 1)).join('\n');

/** `v0` is the start, and each later result is made of the one before, which `step` calls `v`. */
export const growing = (start: string, step: string, count: number, main = 'v') =>
  [
    `v0 := ${start}`,
    lines(count, (index) => `v${index} := ${step.replace(/\bv\b/g, `v${index - 1}`)}`),
    main.replace(/\bv\b/g, `v${count}`),
  ].join('\n');

/** It would take 2^100 steps. */
export const RUNAWAY = 'f := FUNCTION(self, n: IF(n = 0, 1, self(self, n - 1) + self(self, n - 1)))\nf(f, 100)';
