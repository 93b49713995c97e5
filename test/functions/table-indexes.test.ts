import fc from 'fast-check';
import assert from 'node:assert/strict';
import { lasting, WORTH_REMEMBERING } from '../../packages/language/src/functions/arrays/remember.js';
import { formulaScriptFunctions } from '../../packages/language/src/functions/formulascript.js';
import { tableNames } from '../../packages/language/src/tables/names.js';
import { isSame } from '../../packages/language/src/values/compare.js';
import { DateValue } from '../../packages/language/src/values/date.js';
import { fromHost } from '../../packages/language/src/values/host.js';
import { toJson } from '../../packages/language/src/values/json.js';
import { LIMITS } from '../../packages/language/src/values/limits.js';
import { Num } from '../../packages/language/src/values/number.js';
import { callDirectly } from './direct-call.js';

const call = (name, args) => callDirectly(formulaScriptFunctions.find(name), args);
const [ZERO, ONE, TWO] = [0, 1, 2].map(Num.of);
const RUNS = { numRuns: 100, seed: 1 };

// Few different values, so that keys repeat, and several spellings of one number.
const cell = fc.oneof(
  { weight: 4, arbitrary: fc.integer({ min: -12, max: 12 }).map((halves) => Num.of(halves / 2)) },
  fc.constantFrom(...['1.00', '0.9999999999999999999999999999999999', '1.0000000000000000001', '46037'].map(Num.parse)),
  fc.constantFrom('', 'a', 'A', 'ab', 'b', '1', '2.5', '2026-01-15', true, false, null, DateValue.parse('2026-01-15')),
);
const criterion = fc.oneof(
  cell,
  fc
    .tuple(
      fc.constantFrom('=', '<>', '<', '<=', '>', '>='),
      fc.constantFrom('', '-6', '1', '2.5', '6', 'a', '2026-01-15'),
    )
    .map((parts) => parts.join('')),
);
const longList = (item) => fc.array(item, { minLength: WORTH_REMEMBERING, maxLength: WORTH_REMEMBERING + 8 });
const ascending = longList(fc.integer({ min: -4, max: 4 })).map((keys) => keys.sort((a, b) => a - b).map(Num.of));
const keyColumn = fc.oneof(longList(cell), longList(fc.oneof(cell, fc.constant([ONE]))), ascending);

/** Each row holds its key, another key and its position. */
function tableOf(keys) {
  const [others, positions] = [keys.toReversed(), keys.map((_, row) => Num.of(row))];
  return { keys: [...keys], others, positions, rows: keys.map((key, row) => [key, others[row], positions[row]]) };
}

const mode = (...modes) => fc.constantFrom(...modes.map(Num.of));
const SEARCHES = {
  VLOOKUP: [[cell, fc.boolean(), fc.boolean()], ({ rows }, key, ...flags) => [key, rows, TWO, ...flags]],
  HLOOKUP: [[cell, fc.boolean()], ({ keys, positions }, key, range) => [key, [keys, positions], ONE, range]],
  XLOOKUP: [
    [cell, mode(-1, 0, 1), mode(1, -1)],
    ({ keys, positions }, key, ...modes) => [key, keys, positions, null, ...modes],
  ],
  LOOKUP: [[cell], ({ rows }, key) => [key, rows]],
  FINDIFS: [[criterion, criterion], ({ keys, others, positions }, a, b) => [positions, keys, a, others, b]],
  FINDMANY: [[criterion], ({ rows }, wanted) => [rows, ZERO, wanted]],
  COUNTIF: [[criterion], ({ keys }, wanted) => [keys, wanted]],
};

describe('the indexes of a table', () => {
  for (const [name, [parts, toArguments]] of Object.entries(SEARCHES)) {
    it(`give ${name} the result of a plain scan`, () => {
      const searches = fc.array(fc.tuple(...parts), { minLength: 12, maxLength: 12 });
      const shortColumn = fc.array(cell, { minLength: 1, maxLength: 12 });
      const property = fc.property(fc.oneof(keyColumn, shortColumn), searches, (keys, queries) => {
        const reused = tableOf(keys);
        // A short one is indexed only if it is a calculator's own.
        Object.values(reused).forEach(lasting);
        for (const query of queries) {
          // A table that is seen for the first time is scanned.
          const scanned = call(name, toArguments(tableOf(keys), ...query));
          call(name, toArguments(reused, ...query));
          assert.deepEqual(toJson(call(name, toArguments(reused, ...query)).result), toJson(scanned.result));
        }
      });
      fc.assert(property, RUNS);
    });
  }

  it('spare a calculator the reading of a short one at every evaluation', () => {
    const rows = tableNames('T', { headers: ['From'], rows: fromHost([[1], [2], [3], [4], [5], [6]], LIMITS) })[0]
      .contents;
    const steps = (table) => [1, 2, 3].map(() => call('VLOOKUP', [ONE, table, ZERO, true]).steps)[2];
    assert.ok(steps(rows) < steps([...rows]) - 6, `${steps(rows)} against ${steps([...rows])}`);
  });

  it('let FILTER and UNIQUE tell values apart as = does', () => {
    const property = fc.property(keyColumn, keyColumn, (items, members) => {
      const inMembers = items.filter((item) => members.some((member) => isSame(item, member)));
      assert.deepEqual(call('FILTER', [items, members]).result, inMembers);
      const { rows } = tableOf(items);
      const firsts = rows.filter(([key], row) => !items.slice(0, row).some((earlier) => isSame(key, earlier)));
      assert.deepEqual(call('UNIQUE', [rows, ZERO]).result, firsts);
    });
    fc.assert(property, RUNS);
  });

  describe('make the work of a lookup all but independent of its length', () => {
    const count = 5_000;
    const bands = Array.from({ length: count }, (_, row) => [row * 10, row * 10 + 10, `SKU-${row}`]);
    const rows = fromHost(bands, LIMITS);
    const [from, to, codes] = [ZERO, ONE, TWO].map((position) => call('COLUMN', [rows, position]).result);
    const amount = Num.of(25_005);

    for (const [title, name, args, expected] of [
      ['an exact key', 'VLOOKUP', [Num.of(25_000), rows, TWO], 'SKU-2500'],
      ['a tier', 'VLOOKUP', [amount, rows, TWO, true], 'SKU-2500'],
      ['the tier above', 'VLOOKUP', [amount, rows, TWO, true, true], 'SKU-2501'],
      ['part of a text', 'HLOOKUP', ['ku-2500', [codes], ZERO, true], 'SKU-2500'],
      ['a key in any case', 'XLOOKUP', ['sku-2500', codes, codes], 'SKU-2500'],
      ['the nearest key', 'LOOKUP', [amount, from, codes], 'SKU-2500'],
      ['a band', 'FINDIFS', [codes, from, '<=25005', to, '>25005'], 'SKU-2500'],
      ['a row', 'FINDFIRST', [rows, TWO, 'SKU-2500'], rows[2500]],
    ]) {
      it(`${name} of ${title}`, () => {
        const calls = [1, 2, 3].map(() => call(name, args));
        for (const { result } of calls) assert.equal(result, expected);
        assert.ok(calls[2].steps < 100, `${calls[2].steps} steps`);
      });
    }
  });
});
