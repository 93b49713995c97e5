import assert from 'node:assert/strict';
import { compile } from '../../packages/language/src/index.js';
import { itEvaluates } from './formula-cases.js';

describe('array and record functions', () => {
  describe('build arrays', () =>
    itEvaluates(`
      RANGE(0, 1, 1 / 3)                      → [0, 1 / 3, 2 / 3, 1]
      RANGE(1, 6, 2)                          → [1, 3, 5]
      RANGE(2, 2, -1)                         → [2]
      RANGE(1, 5, -1)                         → #VALUE! RANGE: step must be above 0 to go from 1 to 5
      RANGE(0, 10 ^ 300, 10 ^ -300)           → #LIMIT!
      ZIP([], [])                             → []
      JOIN([], ", ")                          → ""
      JOIN(["a", 1], "")                      → #VALUE! JOIN: every item of array must be text, but it is the number 1.
    `));

  describe('map, filter and reduce', () =>
    itEvaluates(`
      MAP([1, 2], FUNCTION(item, position: item)) → #VALUE!
      MAP(5, ABS)                             → #VALUE! MAP: array must be an array, but it is the number 5.
      FLATMAP([[], [[-1]], -2], ABS)          → [[], [[1]], 2]
      FILTER([1, "1", [1], true], 1)          → [1]
      FILTER([1, "1", 1.0, [1]], [1, [1]])    → [1, 1]
      FILTER([1, INDEX([], 0), 0], INDEX([], 0), false) → [1, 0]
      FILTER([1, "a"], ISNUMBER)              → [1]
      FILTER([1], OBJECT())                   → #VALUE! FILTER: test must be
      REDUCE([], FUNCTION(item, total: 1 / 0), 7) → 7
    `));

  describe('edit by position', () =>
    itEvaluates(`
      SLICE([1, 2, 3], 1, 99)                 → [2, 3]
      SLICE([1, 2, 3], 0, -2)                 → []
      SLICE([1, 2, 3], -1)                    → #VALUE! SLICE: start must be from 0 to 2, but it is -1.
      PUSH([1], [2])                          → [1, [2]]
      EXTEND([1], [[2]])                      → [1, [2]]
      INSERT([1], [2], 1)                     → [1, [2]]
      INSERT([1], 2, 2)                       → #VALUE! INSERT: position must be from 0 to 1
      REMOVE([], 0)                           → #VALUE! REMOVE: array is empty
      POP([])                                 → []
      LAST("a😀")                             → "😀"
    `));

  describe('read records', () =>
    itEvaluates(`
      GET(OBJECT("a", 1, "A", 2), "A")        → 2
      GET(OBJECT("2.5 mm", 7), "2.5 MM")      → 7
      GET(OBJECT("a", OBJECT("b.c", 7)), 'a["b.c"]') → 7
      GET([OBJECT("a", 7)], "[0].a")          → 7
      ISBLANK(GET(OBJECT("a", [1]), "a.length")) → true
      ISBLANK(GET(GET(OBJECT(), "a"), "b"))   → true
      KEYS(OBJECT("b", 1, 2, 2, "__proto__", 3, "b", 4)) → ["b", "2", "__proto__"]
      GET(5, "a")                             → #VALUE! GET: record must be a record
    `));

  it('read an input once, however often REFERENCE asks for it', () => {
    let reads = 0;
    const inputs = {
      get QA() {
        return ++reads;
      },
    };
    assert.equal(String(compile('MAP([1, 2, 3], FUNCTION(n: REFERENCE("QA")))').evaluate(inputs)), '1,1,1');
  });

  describe('stop at the limits', () =>
    itEvaluates(
      `
        REDUCE(RANGE(1, 40), FUNCTION(n, a: EXTEND(a, a)), [1]) → #LIMIT!
        REDUCE(RANGE(1, 40), FUNCTION(n, a: ARRAY(a, a)), [1])  → #LIMIT!
        REDUCE(RANGE(1, 40), FUNCTION(n, t: JOIN([t, t], "")), "a") → #LIMIT!
        REDUCE(RANGE(1, 600), FUNCTION(n, r: OBJECT("a", r)), 1) → #LIMIT!
      `,
      {},
      { limits: { items: 1_000, text: 1_000 } },
    ));
});
