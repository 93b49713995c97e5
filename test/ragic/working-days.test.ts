import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compile, toJson } from '../../packages/language/src/index.js';

/** Each weekend code with its days off, from 0 for Sunday. */
const WEEKENDS = {
  ...{ 1: [6, 0], 2: [0, 1], 3: [1, 2], 4: [2, 3], 5: [3, 4], 6: [4, 5], 7: [5, 6] },
  ...{ 11: [0], 12: [1], 13: [2], 14: [3], 15: [4], 16: [5], 17: [6] },
};

const dateAt = (day: number) => new Date(Date.UTC(2024, 0, 1 + day));
const iso = (day: number) => dateAt(day).toISOString().slice(0, 10);
const slashed = (day: number) => iso(day).replaceAll('-', '/');

const day = fc.integer({ min: 0, max: 70 });
const days = fc.array(day, { maxLength: 8 });
const situations = fc.record({ start: day, end: day, count: fc.integer({ min: -30, max: 30 }), off: days, on: days });

function agreesWithCounting(weekend: number[], suffix: string, code: string) {
  const counting = compile(`NETWORKDAYS${suffix}(A1,A2,${code}B1,B2)`, { dialect: 'ragic' });
  const stepping = compile(`WORKDAY${suffix}(A1,A3,${code}B1,B2)`, { dialect: 'ragic' });
  const agrees = fc.property(situations, ({ start, end, count, off, on }) => {
    const isWorked = (at: number) => on.includes(at) || !(off.includes(at) || weekend.includes(dateAt(at).getUTCDay()));
    let worked = 0;
    for (let at = Math.min(start, end); at <= Math.max(start, end); at++) if (isWorked(at)) worked++;
    let reached = start;
    for (let left = Math.abs(count); left > 0;) if (isWorked((reached += Math.sign(count)))) left--;

    const inputs = { A1: dateAt(start), A2: slashed(end), A3: count, B1: off.map(slashed), B2: on.map(dateAt) };
    assert.deepEqual(toJson(counting.evaluate(inputs)), { type: 'number', value: `${end < start ? -worked : worked}` });
    assert.deepEqual(toJson(stepping.evaluate(inputs)), { type: 'date', value: iso(reached) });
  });
  fc.assert(agrees, { seed: 6, numRuns: 60 });
}

describe("Ragic's working days agree with a count day by day", () => {
  it('with the usual weekend', () => agreesWithCounting([6, 0], '', ''));
  it('with a weekend written as text', () => agreesWithCounting([3, 0], '.INTL', '"0010001",'));
  for (const [code, weekend] of Object.entries(WEEKENDS)) {
    it(`with weekend code ${code}`, () => agreesWithCounting(weekend, '.INTL', `${code},`));
  }
});
