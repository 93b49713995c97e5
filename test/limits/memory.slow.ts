import assert from 'node:assert/strict';
import { join } from 'node:path';
import { runCapped, TIME_CAP_MS } from './capped.js';

/** Each array is within the limit of items, and a function keeps it out of sight of that limit. */
const kept = (item: string, items = 100_000) =>
  `LEN(MAP(RANGE(1, 900), FUNCTION(i: (FUNCTION(a: FUNCTION(x: a)))(MAP(RANGE(0, ${items}), FUNCTION(j: ${item}))))))`;
const several = (item: string) => Array(8).fill(item).join(', ');

const HOARDS = {
  functions: kept('FUNCTION(k: j)'),
  'arrays of functions': kept(`[${several('FUNCTION(k: j)')}]`),
  'functions as arguments': kept(`(FUNCTION(a: FUNCTION(k: j)))(${several('FUNCTION(k: j)')})`),
  'a chain of functions':
    'r := RANGE(1, 100000)\nMAP(RANGE(1, 900), FUNCTION(i: REDUCE(r, FUNCTION(a, j: FUNCTION(k: a)), 0)))',
  comprehensions: '[(FUNCTION(a: FUNCTION(x: a)))([FUNCTION(k: j) for j in RANGE(0, 100000)]) for i in RANGE(1, 900)]',
  numbers: kept(`[${several('-j')}]`, 10_000),
  'long numbers': kept('j / 7'),
  'empty arrays': kept(`[${several('[]')}]`, 10_000),
  letters: `t := REPT("😀", 100000)\nMAP(RANGE(1, 900), FUNCTION(i: (FUNCTION(a: FUNCTION(x: a)))(SPLIT(t, ""))))`,
  'texts that were read': `t := REPT("€", 1000000)\nMAP(RANGE(1, 900), FUNCTION(i: (FUNCTION(a: IF(LAST(a) = "x", 0, FUNCTION(x: a))))(t & i)))`,
  records: kept(`[${several('OBJECT()')}]`, 10_000),
};

describe('the limit of steps, in a heap of 400 MB', function () {
  this.timeout(TIME_CAP_MS);
  for (const [name, source] of Object.entries(HOARDS)) {
    it(`ends a formula that hoards ${name}`, () => {
      const { stdout } = runCapped(join(import.meta.dirname, 'in-library.mjs'), [], { 'a.formula': source }, 400);
      assert.match(JSON.parse(stdout).results.a.message, /past the limit of 20,000,000 steps/);
    });
  }
});
