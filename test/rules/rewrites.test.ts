import assert from 'node:assert/strict';
import { formulaScriptFunctions } from '../../packages/language/src/functions/formulascript.js';
import { applyEdits } from '../../packages/language/src/syntax/lines.js';
import { codesOf, problemsOf, valueOf } from './helpers.js';

const ANY = ['-3.5', '0', '4', '7', '"6"', '"a"', 'true', '[1]', '1 - 4'];
const ANGLES = ['-1', '-0.3', '0', '0.5', '1'];
const LISTS = ['[2, 9, 4, 4]', '[1.5, 3]'];

/** For each function, lists of arguments. */
const ARGUMENTS = {
  ...Object.fromEntries(
    'ISTEXT ISLOGICAL ISEVEN ISODD SIGN ODD RADIANS NORMSDIST'.split(' ').map((name) => [name, ANY]),
  ),
  ...Object.fromEntries('COS TAN ASIN ACOS SINH COSH TANH'.split(' ').map((name) => [name, ANGLES])),
  ...Object.fromEntries('VAR VARP STDEV STDEVP GEOMEAN'.split(' ').map((name) => [name, LISTS])),
  IFERROR: ['1 / 0, 2', '3, 1 / 0', 'SQRT(-1), 1 / 0'],
  XOR: ['1 > 0, 0', '"a", 1', 'true', 'true, 1, "x"', 'true, 0, 1'],
  QUOTIENT: ['7, 2', '-7, 2', '1, 0', '5 + 5, 1 + 2', '"a", 1'],
  FACT: ['0', '1', '5.9', '20'],
  PRODUCT: [...LISTS, '2 + 1, 4', '5'],
  SUMSQ: [...LISTS, '-3, 1 + 3'],
  SUMPRODUCT: ['[1, 2], [3, 4.5]', '[1], [1, 2]'],
  LARGE: ['[2, 9, 4], 1', '[2, 9, 4], 1 + 2'],
  SMALL: ['[2, 9, 4], 1', '[2, 9, 4], 2'],
  RANK: ['4, [2, 9, 4, 4]', '9, [2, 9]'],
  AVERAGEIF: ['[1, 5, 8], ">2"', '["a", "b"], "b", [3, 4]', '[1], 2'],
  AVERAGEIFS: ['[3, 4, 8], [1, 2, 2], 2, [1, 1, 1], "<2"'],
  MINIFS: ['[3, 4, 8], [1, 2, 2], 2'],
  MAXIFS: ['[3, 4, 8], ["a", "a", "b"], "a"'],
  PPMT: ['0.01, 3, 24, 5000', '0.01, 3, 24, 5000, 100, 1'],
  CUMPRINC: ['0.01, 24, 5000, 2, 7, 0', '0.01, 24, 5000, 1, 7, 1'],
  SLN: ['900, 50 + 50, 4', '1, 1, 0'],
  SYD: ['900, 100, 4, 2'],
  NOMINAL: ['0.05, 12.5'],
  RRI: ['8, 100, 180'],
  PDURATION: ['0.03, 100, 180'],
  FVSCHEDULE: ['100, [0.1, 0.2]'],
  CONCAT: ['"a", 1, [true]'],
  EXACT: ['"a", "A"', '"a", "a"'],
  MID: ['"pricing", 2, 3', '"pricing", 2.9, 30', '"ab", 9, 1'],
  REPLACE: ['"pricing", 2, 3, "-"', '"ab", 5, 1, "c"'],
  REPT: ['"ab", 3', '"ab", 0', '12, 2.5'],
  TEXTJOIN: ['"-", true, ["a", "", "b"]', '"-", false, ["a", ""]', '"-", true, "a", "", "b"', '"-", false, "a", ""'],
  FIXED: ['1234.567', '-0.5'],
  DOLLAR: ['1234.567', '-0.5'],
  TIME: ['14, 30, 5', '25.5, 90, 0'],
  EOMONTH: ['DATE(2024, 1, 31), 1', '"2026-03-09", -3.5', 'NOW(), 12'],
  XLOOKUP: ['2, [1, 2], ["a", "b"]', '"c", ["a"], [1], 0', '3, [1], [1]'],
};

const REWRITTEN = formulaScriptFunctions.all.filter(({ rewrites }) => rewrites).map(({ name }) => name);

describe('rewrites of unconfirmed functions', () => {
  it('are all tried here', () => assert.deepEqual(Object.keys(ARGUMENTS).sort(), REWRITTEN.toSorted()));

  for (const [name, lists] of Object.entries(ARGUMENTS)) {
    it(`${name} keeps its value`, () => {
      for (const text of lists.map((list) => `${name}(${list})`)) {
        const [fix] = problemsOf(text).find(({ code }) => code === 'unconfirmed-function').fixes;
        const after = applyEdits(text, fix.edits);
        assert.ok(!codesOf(after).includes('unconfirmed-function'), after);
        const [was, is] = [valueOf(text), valueOf(after)];
        const near = !fix.safe && valueOf(`ABS((${text}) - (${after})) < 10 ^ -12`) === 'true';
        assert.ok(was === is || near, `${text} is ${was}, but ${after} is ${is}`);
      }
    });
  }
});
