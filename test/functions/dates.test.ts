import assert from 'node:assert/strict';
import { dates } from '../../packages/language/src/functions/dates/index.js';
import { DateValue } from '../../packages/language/src/values/date.js';
import { itEvaluates } from './formula-cases.js';

/** Minutes behind UTC in January and in July. Lord Howe Island moves its clocks by half an hour. */
const ZONES = { 'America/New_York': [300, 240], 'Australia/Lord_Howe': [-660, -630] };

/** In 2026 New York changes its clocks on 8 March and 1 November, and Lord Howe Island on 5 April and 4 October. */
const CASES = `
  DAYS("2026-03-07", "2026-04-06") → 30
  DAYS("2026-10-03T23:59", "2026-11-02T00:01") → 30
  HOUR("2026-03-08T02:30") → 2
  MINUTE(DATE(2026, 10, 4) + TIME(2, 15, 0)) → 15
  TEXT("2026-03-08T02:30", "yyyy-mm-dd hh:mm") → "2026-03-08 02:30"
  TEXT(DATE(2026, 10, 4) + TIME(2, 15, 0), "ddd d hh:mm") → "Sun 4 02:15"
  (DATE(2026, 11, 2) - DATE(2026, 11, 1)) * 24 → 24
  PARSEDATE(46089.125) & "" → "2026-03-08T03:00:00"
  EDATE("2026-02-08T12:00", 2) → DATE(2026, 4, 8)
  WORKDAY("2026-03-06", 1) → DATE(2026, 3, 9)
  NETWORKDAYS("2026-10-01", "2026-11-02") → 23
  [YEAR("2026-01-01"), MONTH("2026-01-01"), DAY("2026-01-01"), WEEKDAY("2026-01-01")] → [2026, 1, 1, 5]
  TODAY() → DATE(2026, 3, 8)
  NOW() & "" → "2026-03-08T02:30:00"
  DATE(26, 1, 1) → DATE(1926, 1, 1)
  DATE(2026, -1, 400) → DATE(2026, 12, 5)
  DATE(1900, 2, 28) → #NUM!
  DATE(9999, 12, 32) → #NUM!
  DATE(2026, 10^308, -(10^308)) → #NUM!
  EDATE("2026-01-01", 10^308) → #NUM!
  EOMONTH("2024-03-31", -1) → DATE(2024, 2, 29)
  WORKDAY("2026-01-01", 10^308) → #NUM!
  WORKDAY("1900-03-01", -1) → #NUM!
  WORKDAY("9999-12-30", 1) → DATE(9999, 12, 31)
  WORKDAY("2026-03-07", 0) → DATE(2026, 3, 7)
  WORKDAY("2026-03-06", 1, [["2026-03-09", ""], [46091, DATE(2026, 3, 9)]]) → DATE(2026, 3, 11)
  WORKDAY("2026-03-06", 1, ["soon"]) → #VALUE! WORKDAY: every item of holidays must be a date
  YEAR(5) → #NUM! YEAR: date must be a date from 1900-03-01
  YEAR("2026-02-29") → #VALUE! YEAR: date must be a date
  YEAR("2026-02-01T10:00+99:00") → #VALUE!
  MAP(["2026/3/9", "3/9/26", "9-Mar-2026", "March 9, 2026", "3/9/2026 11:30 pm"], DATEVALUE) → [46090, 46090, 46090, 46090, 46090]
  DATEVALUE(NOW()) → 46089
  DATEVALUE("13/9/2026") → #VALUE! DATEVALUE: date
  DATEVALUE("9 Marchy 2026") → #VALUE!
  DATEVALUE("14:30") → #VALUE!
  TIMEVALUE("6 pm") → 0.75
  TIMEVALUE("30:00") → 0.25
  TIMEVALUE("2026-03-08 6:00") → 0.25
  TIMEVALUE("13:00 PM") → #VALUE! TIMEVALUE: time
  HOUR(1/3) → 8
  HOUR(-0.5) → #NUM! HOUR: time
  HOUR("noon") → #VALUE! HOUR: time
  [PARSETIME(0), PARSETIME(0.5), PARSETIME(0.999999999), PARSETIME(1/24, true)] → ["12:00 AM", "12:00 PM", "12:00 AM", "01:00"]
  WEEKDAY("2026-03-08", 16) → 2
  WEEKDAY("2026-03-08", 4) → #NUM! WEEKDAY: numbering
  WEEKNUM("2000-12-31") → 54
  ISOWEEKNUM("2024-12-30") → 1
  DATEDIF("2024-02-29", "2025-02-28", "Y") → 0
  DATEDIF("2025-11-20", "2026-01-05", "MD") → 16
  DATEDIF("2024-11-20", "2026-01-05", "YD") → 46
  DATEDIF("2026-01-01", "2026-01-05", "W") → #VALUE! DATEDIF: unit
  DAYS360("2026-02-28", "2026-03-31") → 30
  DAYS360("2026-02-28", "2026-03-31", true) → 32
  YEARFRAC("2026-02-28", "2026-03-31") * 360 → 31
  YEARFRAC("2023-06-01", "2024-06-01", 1) → 1
`;

for (const [zone, offsets] of Object.entries(ZONES)) {
  describe(`date functions on a machine in ${zone}`, () => {
    const original = process.env.TZ;
    before(() => void (process.env.TZ = zone));
    after(() => {
      if (original === undefined) delete process.env.TZ;
      else process.env.TZ = original;
    });

    it('really run in that zone', () => {
      const seen = ['2026-01-15', '2026-07-15'].map((day) => new Date(day).getTimezoneOffset());
      assert.deepEqual(seen, offsets);
    });

    it("take the present from that zone's clock", () => {
      const onTheWall = () => new Date().toLocaleString('sv', { timeZone: zone }).replace(' ', 'T').slice(0, 16);
      const [earliest, now, latest] = [onTheWall(), new Date(DateValue.now().ms).toISOString(), onTheWall()];
      assert.ok([earliest, latest].includes(now.slice(0, 16)), now);
    });

    const examples = dates.flatMap((builtin) => builtin.examples.map((example) => example.join(' → ')));
    itEvaluates(CASES + examples.join('\n'), {}, { now: new Date('2026-03-08T02:30:00Z') });
  });
}
