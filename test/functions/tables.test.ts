import assert from 'node:assert/strict';
import { formulaScriptFunctions } from '../../packages/language/src/functions/formulascript.js';
import { display } from '../../packages/language/src/values/display.js';
import { Num } from '../../packages/language/src/values/number.js';
import { callDirectly } from './direct-call.js';
import { itEvaluates } from './formula-cases.js';

const inputs = {
  tiers: [
    [10, 'Small box', 4.5],
    [50, 'Medium box', 4],
    [100, 'Large crate', 3.25],
  ],
  mixed: [5, '5', '05', 0, '', null, true, 'a*', 'ab', 'Ab', '12E400'],
  days: [new Date('2026-01-15'), '2026-02-01', new Date('2026-03-01')],
};

describe('table functions', () => {
  describe('look up keys', () =>
    itEvaluates(
      `
        VLOOKUP(99.99, tiers, 2, true)              → 4
        VLOOKUP(100, tiers, 2, true)                → 3.25
        VLOOKUP(50, tiers, 2, true, true)           → 4
        ISBLANK(VLOOKUP(101, tiers, 2, true, true)) → true
        ISBLANK(VLOOKUP("50", tiers, 2))            → true
        ISBLANK(VLOOKUP(50, tiers, 3))              → true
        ISBLANK(VLOOKUP(1, [], 0, true))            → true
        VLOOKUP(1, INSERT(tiers, ["From"], 0), 2, true) → 4.5
        VLOOKUP(7, [[5, "a"], [9, "b"], [1, "c"]], 1, true) → "c"
        VLOOKUP("BOX", [["Crate", 1], ["Small box", 2]], 1, true) → 2
        VLOOKUP(DATE(2026, 2, 1), [[DATE(2026, 1, 1), 5], [DATE(2026, 3, 1), 6]], 1, true) → 5
        VLOOKUP(1, [1, 2], 0)                       → #VALUE! VLOOKUP: table must be an array of rows
        VLOOKUP(1, [[1], 2], 0)                     → #VALUE! VLOOKUP: every row of the table must be an array
        VLOOKUP([10], tiers, 0)                     → #VALUE! VLOOKUP: key must be a single value
        HLOOKUP(5, TRANSPOSE(tiers), 2, true)       → 4.5
        FINDIFS(tiers, COLUMN(tiers, 2), "<4", 1 / 0) → [100, "Large crate", 3.25]
        FINDIFS([1, 2], [1], 1)                     → #VALUE! FINDIFS: column must have as many items as results
      `,
      inputs,
    ));

  describe('look up as spreadsheets do', () =>
    itEvaluates(
      `
        XLOOKUP(6, [9, 1, 7, 5], ["a", "b", "c", "d"], "", 1)  → "c"
        XLOOKUP(6, [9, 5, 1, "x"], ["a", "b", "c", "d"], "", -1) → "b"
        XLOOKUP(1, [1, 1], ["a", "b"], "", 0, -1)   → "b"
        XLOOKUP("?edium*", COLUMN(tiers, 1), tiers, "", 2) → [50, "Medium box", 4]
        XLOOKUP("box", COLUMN(tiers, 1), tiers, "none", 2) → "none"
        XLOOKUP("a~*", ["ab", "a*"], [1, 2], 0, 2)  → 2
        XLOOKUP("b", [["a", "b"]], [[1, 2]])        → 2
        XLOOKUP(1, [2], [3])                        → #N/A
        XLOOKUP(1, [1], [3], 0, 3)                  → #VALUE! XLOOKUP: matchMode
        LOOKUP(60, tiers)                           → 4
        LOOKUP("C", [["a", "b", "d"], [1, 2, 3]])   → 2
      `,
      inputs,
    ));

  describe('read criteria', () =>
    itEvaluates(
      `
        COUNTIF(mixed, 5)                           → 1
        COUNTIF(mixed, "5")                         → 2
        COUNTIF(mixed, "!=5")                       → 9
        COUNTIF(mixed, ">= 0")                      → 2
        COUNTIF(mixed, "")                          → 2
        COUNTIF(mixed, "<>")                        → 9
        COUNTIF(mixed, "=true")                     → 1
        COUNTIF(mixed, "a*")                        → 1
        COUNTIF(mixed, "12E400")                    → 1
        COUNTIF(mixed, ">a")                        → 2
        COUNTIF(mixed, ">1+1")                      → 5
        COUNTIF(days, ">" & DATE(2026, 1, 15))      → 2
        COUNTIF(tiers, ">4")                        → 4
        COUNTIF(mixed, [5])                         → #VALUE! COUNTIF: criterion must be a single value
        SUMIF([1, 1, 1], 1, [0.1, "free", 0.2])     → 0.3
        SUMIF([1, 1], 1, [5])                       → #VALUE! SUMIF: range must have as many items as sums
        COUNTIFS([1], 1, [1, 2], 1)                 → #VALUE! COUNTIFS: every range
        MAXIFS([-5, -3], [1, 1], 1)                 → -3
        MINIFS([5], [1], 2)                         → 0
      `,
      inputs,
    ));

  describe('pick, sort and reshape', () =>
    itEvaluates(
      `
        INDEX(tiers, 0)                             → [10, "Small box", 4.5]
        [ISBLANK(INDEX(tiers, -1)), ISBLANK(INDEX(tiers, 0, 3))] → [true, true]
        COLUMN([], 4)                               → []
        MAP(LAST(TRANSPOSE([[1, 2], [3]])), ISBLANK) → [false, true]
        FINDFIRST(tiers, 0, ">10", 2)               → [100, "Large crate", 3.25]
        FINDFIRST(tiers, 0, ">0", 1, 1)             → [10, "Small box", 4.5]
        TABLESORT([["b"], [10], ["A"], [], [9], ["C"]]) → [[9], [10], ["A"], ["b"], ["C"], []]
        TABLESORT([[], [1, "a"], [2], [1, "b"]], 0, -1) → [[2], [1, "a"], [1, "b"], []]
        TABLESORT(tiers, 0, 0)                      → #VALUE! TABLESORT: order must be 1
        TABLEFILTER([[0], [2]], 0, FUNCTION(n: 1 / n > 0), 0, ">0") → [[2]]
        FIRST(SPLIT(MARKDOWNTABLE([["a|b" & CHAR(10) & "c"], [1, true]]), CHAR(10))) → "| a\\|b c |  |"
      `,
      inputs,
    ));

  describe('read the calculator', () => {
    const sizes = ['S', 'M'].map((size, row) => [size, Num.of(4 + row)]);
    const environment = {
      table: (name) => (name === 'DSA' ? sizes : undefined),
      sample: (name) => (name === 'COUPON' ? Num.of(90) : undefined),
      read: (name) => (name === 'QA' ? null : undefined),
    };
    const call = (name, ...args) => callDirectly(formulaScriptFunctions.find(name), args, environment).result;

    it('for its tables', () => {
      assert.equal(call('TABLE', 'DSA'), sizes);
      assert.equal(display(call('TABLEFINDFIRST', 'DSA', Num.ZERO, 'M')), '["M", 5]');
      assert.equal(display(call('TABLEFINDMANY', 'DSA', Num.ONE, '>0', Num.ONE, Num.ONE)), '[["M", 5], ["S", 4]]');
      assert.match(call('TABLE', 'DSB').message, /no table named "DSB"/);
    });

    it('for a sample, and say how to add one', () => {
      assert.equal(display(call('COUPON', Num.of(100))), '90');
      assert.match(call('GOOGLESHEET', 'a', 'b').message, /"samples": \{ "GOOGLESHEET": .* to calculator\.json/);
    });

    it('for a value by its name, blank too', () => assert.equal(call('REFERENCE', 'QA'), null));
  });
});
