import assert from 'node:assert/strict';
import { LONGEST_TYPED, mayBeEmpty, whyNotEnterable } from '../../packages/language/src/form/enterable.js';
import { loadCalculator } from '../../packages/language/src/index.js';
import { readSettings } from '../../packages/language/src/settings/settings.js';

const options = [
  { label: 'Mug', value: 8.5 },
  { label: 'Tee', value: 14 },
];
const load = (settings, files = {}) => loadCalculator({ 'calculator.json': JSON.stringify(settings), ...files });
const blamed = (faults) => faults.map(({ input }) => input);

describe('what a visitor can enter', () => {
  const [longest, tooLong] = ['x'.repeat(LONGEST_TYPED), 'x'.repeat(LONGEST_TYPED + 1)];
  // A declaration, what it takes, and what it refuses.
  const cases: [object, unknown[], unknown[]][] = [
    [{ type: 'number' }, [-1e20, 0.001, null, ''], ['many', NaN, [1], true]],
    [{ type: 'number', min: 5, max: 50, step: 5 }, [5, 50, '10'], [0, 55, 7, null, '']],
    [{ type: 'number', min: 0.05, step: 0.1 }, [0.35], [0.3]],
    [{ type: 'number', max: 10, step: 3 }, [-3, 9, null], [10, 12]],
    [{ type: 'number', min: -9e307, step: 1 }, [-9e307], [9e307]],
    [{ type: 'date' }, ['2026-01-15', '2026-01-15T00:00', 46023, null], ['2026-01-15T09:30', 46023.5]],
    [{ type: 'date', min: '2026-01-05', step: 7 }, ['2026-01-12'], ['2026-01-13', '2026-01-12T01:00', null]],
    [{ type: 'date', step: 7 }, ['2026-01-03'], ['2026-01-05']],
    [{ type: 'date', min: '2026-01-05T12:00' }, ['2026-01-06T12:00'], ['2026-01-06', '2026-01-05']],
    [{ type: 'date', step: 0.5 }, ['2026-01-06T12:00'], ['2026-01-06T13:00']],
    [{ type: 'date', step: 1e307 }, [null], ['2026-01-06']],
    [{ type: 'datetime', max: '2026-01-15T09:30' }, ['2026-01-15T09:29:59.999', null], ['2026-01-15T09:30:01']],
    [{ type: 'datetime', min: '2026-01-15T09:20', step: 0.0416666667 }, ['2027-01-15T17:20'], ['2026-01-15T10:00']],
    [{ type: 'time' }, ['00:00', '24:00', '09:30:01', null], ['24:00:01', '09:30:01.5']],
    [{ type: 'time', min: '08:10', max: '17:00', step: 20 }, ['08:10', '16:50'], ['08:20', '17:10', '08:10:20', null]],
    [{ type: 'choice', options }, ['Mug'], ['mug', null, '', ['Mug', 'Tee']]],
    [{ type: 'multi-choice', options }, [[], null, ['Tee', 'Mug']], [['Cap']]],
    [{ type: 'checkbox' }, [true, false, null], ['perhaps']],
    [{ type: 'boolean' }, [true, null], [2]],
    [{ type: 'text' }, ['', null, '25:00', longest], [tooLong, {}]],
    [{ type: 'text-field' }, ['', null, longest], [tooLong]],
    [{ type: 'order-list', options }, [{}, null, { Mug: 0, Tee: 2.5 }], [{ Mug: -24 }, { Cap: 1 }, 3]],
    [{ type: 'order-list', options, max: 12, step: 6 }, [{}, { Tee: 12 }], [{ Tee: 18 }, { Mug: 6, Tee: 5 }]],
    [{ type: 'order-list', options, min: 6 }, [{ Tee: 6 }], [{}, null, undefined, { Tee: 5 }, { Mug: 0 }]],
    [{ type: 'order-list', options, min: -4, step: 2 }, [{}, { Mug: -4 }], [{ Mug: -6 }]],
    [{ type: 'order-list', options, min: -3, step: 2 }, [{ Mug: 1 }], [{}, { Mug: 0 }]],
  ];
  for (const [QA, taken, refused] of cases) {
    it(JSON.stringify({ ...QA, options: undefined }), () => {
      const { checkInputs, diagnostics } = load({ inputs: { QA } });
      assert.deepEqual(diagnostics, []);
      for (const given of taken) assert.deepEqual(checkInputs({ QA: given }), [], String(given));
      for (const given of refused) assert.deepEqual(blamed(checkInputs({ QA: given })), ['QA'], JSON.stringify(given));
      const input = readSettings(JSON.stringify({ inputs: { QA } })).inputs.get('QA');
      assert.equal(mayBeEmpty(input), whyNotEnterable(input, null) === undefined);
    });
  }

  it('says what is wrong', () => {
    const { checkInputs } = load({
      inputs: {
        day: { type: 'date' },
        at: { type: 'time', step: 15 },
        order: { type: 'order-list', options },
        boxes: { type: 'order-list', options, min: 1 },
      },
    });
    assert.deepEqual(
      checkInputs({ day: '2026-01-15T09:30', at: '09:10', order: { Mug: -24 }, QZ: 1 }).map(({ message }) => message),
      [
        'There is no input "QZ".',
        'day must be a date without a time of day, but it is 2026-01-15T09:30:00.',
        'at goes in steps of 15 minutes from 00:00, but it is 09:10.',
        'The quantity of "Mug" in order must be at least 0, but it is -24.',
        'boxes needs at least one item.',
      ],
    );
  });

  it('holds a sample to the same, with a warning and where it stands in', () => {
    for (const QA of [
      { min: 1, value: null },
      { max: 5, value: 6 },
      { type: 'date', value: '2026-01-15T09:30' },
      { type: 'order-list', options, value: { Mug: -1 } },
    ]) {
      const { checkInputs, diagnostics } = load({ inputs: { QA } });
      assert.deepEqual(blamed(checkInputs({})), ['QA']);
      assert.match(diagnostics.map(({ severity, message }) => `${severity} ${message}`).join(), /^warning No visitor/);
    }
  });
});

describe('checkInputs', () => {
  const { checkInputs } = load({ inputs: { QA: { value: 1 } } });

  it('gives a fault for what is no object of inputs', () => {
    for (const given of [null, undefined, 5, 'QA', true, [], new Map([['QA', -1]]), new Date(), () => 1])
      assert.match(checkInputs(given)[0].message, /^The inputs must be an object/, String(given));
    assert.deepEqual(checkInputs(Object.create(null)), []);
  });

  it('gives a fault for what throws when it is read', () => {
    const throwing = (thrown) => ({
      get QA() {
        throw thrown;
      },
    });
    assert.deepEqual(checkInputs(throwing(new Error('gone'))), [{ input: 'QA', message: 'QA cannot be read: gone' }]);
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    for (const given of [throwing(null), throwing(proxy), proxy, { QA: proxy }, { QA: throwing(1) }])
      assert.match(checkInputs(given)[0].message, /cannot be read/);
    for (const wrong of [{ now: 'today' }, { now: new Date(NaN) }, { rows: null }, { rows: { a: 1 } }, proxy])
      assert.match(checkInputs({}, wrong)[0].message, /cannot be read/);
    assert.deepEqual(checkInputs({}, null), []);
  });

  it('does not pass inputs while calculator.json is half read', () => {
    const half = loadCalculator({ 'calculator.json': '{ "inputs": { "QA": {} } "requires": ' });
    assert.match(half.checkInputs({ QA: 1 })[0].message, /has a mistake/);
  });
});

describe('the rows that a visitor can enter', () => {
  const columns = { B9: { min: 1 }, C9: { min: 0, value: 2 }, D9: { min: 100 }, E9: { type: 'text' } };
  const order = (items = {}, more = {}) =>
    load({ subtables: { items: { columns, maxRows: 3, ...items } }, ...more }, { 'D9.ragic': 'B9*C9' });
  const { checkInputs } = order();
  const inRows = (...items) => checkInputs({}, { rows: { items } });

  it('run from none to maxRows', () => {
    const row = { B9: 1 };
    assert.deepEqual([inRows(), inRows(row, row, row)], [[], []]);
    const fault = { input: 'items', message: 'items can have at most 3 rows, but it has 4.' };
    assert.deepEqual([inRows(row, row, row, row), checkInputs({ B9: [1, 1, 1, 1] })], [[fault], [fault]]);
  });

  it('count a missing cell as the sample of its column, or else as empty', () => {
    assert.deepEqual(inRows({ B9: 1 }, { C9: 1 }), [{ input: 'B9', message: 'Row 2: B9 cannot be empty.' }]);
    assert.deepEqual(blamed(inRows({ B9: 1, C9: null })), ['C9']);
    assert.deepEqual(checkInputs({ B9: [1, 2], C9: [1] }), [{ input: 'C9', message: 'Row 2: C9 cannot be empty.' }]);
  });

  it('leave out a column that has a formula', () => {
    assert.deepEqual(inRows({ B9: 1, D9: 2 }), []);
  });

  it('have known columns, in a known subtable', () => {
    assert.deepEqual(blamed(inRows({ B9: 'x', Z9: 1 })), ['B9', 'Z9']);
    assert.deepEqual(blamed(checkInputs({}, { rows: { item: [] } })), ['item']);
  });

  it('need a whole maxRows from 1 to 100,000, and else have the usual', () => {
    for (const maxRows of [0, -1, 2.5, 100_001, '3']) {
      const { diagnostics, checkInputs } = order({ maxRows });
      assert.match(diagnostics.map(({ severity, message }) => severity + message).join(), /^error"maxRows" must be/);
      assert.deepEqual(checkInputs({ B9: Array(100).fill(1) }), []);
      assert.deepEqual(blamed(checkInputs({ B9: Array(101).fill(1) })), ['items']);
    }
    assert.deepEqual(order({ maxRows: 100_000 }).diagnostics, []);
  });

  it('are what samples and scenarios are warned about', () => {
    const rows = Array(4).fill({ B9: 1 });
    const said = ({ diagnostics }) => diagnostics.map(({ severity, message }) => `${severity}: ${message}`).join();
    assert.match(said(order({ rows })), /^warning: No visitor can enter these rows: items can have at most 3/);
    assert.match(said(order({}, { scenarios: [{ rows: { items: rows } }] })), /^warning: .* at most 3/);
    assert.equal(
      said(order({ rows: [{ D9: 1 }, {}] })),
      'warning: No visitor can enter this sample: B9 cannot be empty.',
    );
  });
});

describe('requirements in checkInputs', () => {
  const inputs = {
    rooms: { min: 1 },
    arrive: { type: 'date', value: '2027-03-01' },
    leave: { type: 'date', value: '2027-03-05' },
    paper: { options },
  };
  const stay = (condition, files = {}) =>
    load({ inputs, requires: [{ condition, message: 'No.' }] }, files).checkInputs;

  it("give the owner's message, with the first input that is read", () => {
    assert.deepEqual(stay('DAYS(arrive, leave) > 0')({}), []);
    assert.deepEqual(stay('DAYS(arrive, leave) > 0')({ leave: '2027-03-01' }), [{ input: 'arrive', message: 'No.' }]);
    assert.deepEqual(blamed(stay('paper_label = "Tee" || rooms > 5')({})), ['paper']);
    assert.deepEqual(blamed(stay('nights > rooms * 9', { 'nights.formula': 'leave - arrive' })({})), ['leave']);
    assert.deepEqual(blamed(stay('1 > 2')({})), ['']);
  });

  it('do not hold when they fail', () => {
    for (const condition of ['1 / (rooms - 1) > 0', 'rooms >', 'roms > 0', ''])
      assert.equal(stay(condition)({}).length, 1, condition);
  });

  it('wait for the inputs that they read, and for no others', () => {
    const check = stay('nights > 0', { 'nights.formula': 'leave - arrive' });
    assert.deepEqual(blamed(check({ leave: '2027-02-01T09:00' })), ['leave']);
    assert.deepEqual(blamed(check({ leave: '2027-02-01', rooms: 0 })), ['rooms', 'leave']);
    assert.deepEqual(blamed(stay('REFERENCE("ro" & "oms") > 0')({ rooms: 0 })), ['rooms']);
  });

  it('read the clock that is given, and keep to the limits', () => {
    const check = stay('arrive >= TODAY()');
    assert.deepEqual(check({}, { now: new Date('2027-03-01') }), []);
    assert.equal(check({}, { now: new Date('2027-03-02') }).length, 1);
    assert.equal(stay('SUM(RANGE(1, 5000)) > 0')({}, { limits: { steps: 100 } }).length, 1);
  });

  it('see the rows that are given, in Ragic', () => {
    const { checkInputs } = load(
      {
        subtables: { items: { columns: { B9: { min: 0 }, D9: {} }, maxRows: 2 } },
        requires: [{ condition: 'SUM(D9)>=10' }],
      },
      { 'D9.ragic': 'B9*2' },
    );
    const inRows = (...items) => checkInputs({}, { rows: { items } });
    assert.deepEqual(inRows({ B9: 2 }, { B9: 3 }), []);
    assert.deepEqual(inRows({ B9: 2 }), [{ input: 'B9', message: 'The inputs must meet SUM(D9)>=10.' }]);
    assert.deepEqual(blamed(inRows({ B9: 0 }, { B9: 0 }, { B9: 0 })), ['items']);
  });

  it('follow a chain of thousands of formulas', () => {
    const chain = Array.from({ length: 3000 }, (_, at) => [`f${at}.formula`, at ? `f${at - 1} + 1` : 'rooms']);
    assert.deepEqual(blamed(stay('f2999 < 5', Object.fromEntries(chain))({})), ['rooms']);
  });
});
