import fc from 'fast-check';
import assert from 'node:assert/strict';
import { addWorkingDays, countWorkingDays } from '../../packages/language/src/functions/dates/working-calendar.js';

const context = { spend() {} };
const days = fc.integer({ min: 46_000, max: 46_060 });
const calendars = fc.record({
  weekend: fc.uniqueArray(fc.nat(6), { maxLength: 6 }),
  holidays: fc.array(days, { maxLength: 30, size: 'max' }),
  makeUpDays: fc.array(days),
});

function isWorked(day, { weekend, holidays, makeUpDays }) {
  const weekday = new Date(Date.UTC(1899, 11, 30 + day)).getUTCDay();
  return makeUpDays.includes(day) || !(weekend.includes(weekday) || holidays.includes(day));
}

describe('a working calendar', () => {
  it('counts what a count day by day does', () => {
    fc.assert(
      fc.property(days, days, calendars, (start, end, calendar) => {
        let count = 0;
        for (let day = Math.min(start, end); day <= Math.max(start, end); day++) {
          if (isWorked(day, calendar)) count += start <= end ? 1 : -1;
        }
        assert.equal(countWorkingDays(start, end, calendar, context), count);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('ends where a walk day by day does', () => {
    fc.assert(
      fc.property(days, fc.integer({ min: -40, max: 40 }), calendars, (start, count, calendar) => {
        let day = start;
        for (let left = Math.abs(count); left > 0; left -= Number(isWorked(day, calendar))) day += Math.sign(count);
        assert.equal(addWorkingDays(start, count, calendar, context), day);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('runs out of dates when every day is a weekend day', () => {
    const calendar = { weekend: [0, 1, 2, 3, 4, 5, 6], makeUpDays: [46_010] };
    assert.equal(addWorkingDays(46_000, 1, calendar, context), 46_010);
    assert.ok(addWorkingDays(46_000, 2, calendar, context) > 2_958_465);
    assert.ok(addWorkingDays(46_000, -1, calendar, context) < 61);
  });
});
