import { itEvaluates } from './formula-cases.js';

describe('logic functions', () => {
  describe('calculate only what they need', () =>
    itEvaluates(`
      IF(true, 1, 1 / 0)                      → 1
      IFS(false, 1 / 0, true, 2, 1 / 0, 3, 1 / 0) → 2
      SWITCH(2, 1, 1 / 0, 2, "two", 1 / 0, 3) → "two"
      CHOOSE(2.9, 1 / 0, "b", 1 / 0)          → "b"
      OR(1, 1 / 0)                            → true
      AND(1, 1 / 0)                           → #DIV/0!
      IFERROR(1, 1 / 0)                       → 1
    `));

  describe('read conditions and keys', () =>
    itEvaluates(`
      AND("a", -1, [true, [1]])               → true
      OR([false, [0, ""]])                    → false
      XOR([true, true], true)                 → true
      SWITCH("1", 1, "number", "other")       → "other"
      SWITCH(DATE(2026, 1, 15), 46037, "day") → "day"
      SWITCH([1], 1, 2)                       → #VALUE! SWITCH:
      CHOOSE(3, 1, 2)                         → #VALUE! CHOOSE: position must be from 1 to 2, but it is 3.
      ISEVEN(10 ^ 30)                         → true
      ISODD("x")                              → #VALUE! ISODD: number must be a number, but it is the text "x".
    `));

  describe('recover from errors, but not from a limit', () =>
    itEvaluates(`
      [ISNUMBER(1 / 0), ISBLANK(NA()), ISTEXT(NULL())] → [false, false, false]
      ISNUMBER(DATE(2026, 1, 15))             → false
      ISERROR([1, 1 / 0])                     → true
      IFERROR(RANGE(1, 1_000_000_000), 0)     → #LIMIT!
      ISARRAY(RANGE(1, 1_000_000_000))        → #LIMIT!
      IFERROR(QA, 0)                          → 0
    `));
});
