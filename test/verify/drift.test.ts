import assert from 'node:assert/strict';
import { checkbox, decimal, markedText, priced, shop, verified, whole, withFix } from './calculators.js';

const QA = whole(1, 1_000);
const CENTS = { type: 'number', min: 0.01, max: 200, step: 0.01 };
const MILLION = whole(1, 1_000_000);

const driftsOf = (calculator) =>
  verified(calculator, { seconds: 600 }).advice.filter(({ code }) => code === 'float-drift');
const inputsOf = (...args) => driftsOf(shop(...args)).map(({ inputs }) => inputs);

describe('float drift', () => {
  it('marks the step, and gives the simplest order, a fix and no other verdict', () => {
    const calculator = shop('CEILING(QA * 1.1) * 24', { QA: { ...QA, label: 'Area' } }, { format: '$#,##0' });
    const { advice, verdicts } = verified(calculator);
    assert.deepEqual(verdicts, { price: 'proved' });
    assert.deepEqual(
      advice.map((each) => [each.severity, each.message, markedText(calculator, each), each.inputs]),
      [
        [
          'warning',
          'With Area = 50 the price may be $1,344 on the platform, where this shows $1,320. In binary floats, QA * 1.1 is 55.00000000000001. No larger difference was found.',
          'CEILING(QA * 1.1)',
          { QA: '50' },
        ],
      ],
    );
    assert.deepEqual(structuredClone(advice), advice);
  });

  it('gives the largest difference too', () => {
    const [drift] = driftsOf(shop('CEILING(QA * 1.1) * QB', { QA, QB: whole(1, 500) }));
    assert.deepEqual(
      [drift.inputs, drift.largest],
      [
        { QA: '50', QB: '1' },
        { QA: '50', QB: '500' },
      ],
    );
    assert.match(drift.message, /largest difference found is with QA = 50 and QB = 500: it may be 28,000 /);
  });

  describe('finds one order in a million', () => {
    const cases = {
      'at a threshold': ['IF(QA * 0.7 >= 458752.7, 0, 5)', { QA: MILLION }, {}, { QA: '655361' }],
      'at a rounding': ['FLOOR(QA * 0.000001 + 0.2 + 0.1)', { QA: MILLION }, {}, { QA: '700000' }],
      'on a curve': ['IF(QA * QA * 0.7 >= 300648628224.7, 0, 5)', { QA: MILLION }, {}, { QA: '655361' }],
      'where a distance dips': ['IF(ABS(QA * 0.7 - 100) <= 37, 0, 5)', { QA: MILLION }, {}, { QA: '90' }],
      'at the end of a RANGE': [
        'LEN(RANGE(0, MAX(QA * 0.7 - 458751.7, 0)))',
        { QA: whole(1, 655_362) },
        {},
        { QA: '655361' },
      ],
      'of two inputs': ['IF(QA * QB * 0.7 >= 695806.3, 0, 5)', { QA, QB: QA }, {}, { QA: '997', QB: '997' }],
      'of three inputs': [
        'IF(QA * QB * QC * 0.7 >= 400250.9, 0, 5)',
        { QA: whole(1, 100), QB: whole(1, 100), QC: whole(1, 100) },
        {},
        { QA: '83', QB: '83', QC: '83' },
      ],
      'behind another condition': [
        'boxes := IF(QA * 0.7 >= 63, 1, 2)\nIF(QB = 777, boxes, 0)',
        { QA, QB: QA },
        {},
        { QA: '90', QB: '777' },
      ],
      'inside two conditions': [
        'IF(AND(QB = 77, QC = 13), IF(QA * 0.7 >= 63, 1, 2), 0)',
        { QA: whole(1, 100), QB: whole(1, 100), QC: whole(1, 100) },
        {},
        { QA: '90', QB: '77', QC: '13' },
      ],
      'in a table, through another file': [
        'VLOOKUP(weight, DSA, B, true)',
        { QA: MILLION },
        { 'weight.formula': 'QA * 0.7', 'table.csv': 'from,fee\n0,1\n1000.01,2\n458752.7,3' },
        { QA: '655361' },
      ],
      'in a function of another file': [
        'reaches(QA)',
        { QA: MILLION },
        { 'reaches.formula': 'FUNCTION(x: IF(x * 0.7 >= 458752.7, 0, 5))' },
        { QA: '655361' },
      ],
      'in a search of an array': [
        'FINDINDEX([999999, 458752.7, 0], FUNCTION(x: QA * 0.7 >= x))',
        { QA: MILLION },
        {},
        { QA: '655361' },
      ],
      'in a criterion': ['COUNTIF([0, 458752.7], "<=" & QA * 0.7)', { QA: MILLION }, {}, { QA: '655361' }],
      'in a SWITCH': ['SWITCH(QA * 0.7, 458752.7, 1, 2)', { QA: MILLION }, {}, { QA: '655361' }],
      'for one option': [
        'IF(QA * QB >= 458752.7, 0, 5)',
        { QA: MILLION, QB: priced('choice', { a: 1, b: 0.5, c: 0.7 }) },
        {},
        { QA: '655361', QB: 'c' },
      ],
      'without a step': ['IF(QA + 0.1 + 0.2 > 4096.44, 0, 5)', { QA: decimal(0, 10_000) }, {}, { QA: '4096.14' }],
    };
    for (const [name, [formula, inputs, files, wanted]] of Object.entries(cases))
      it(name, () => assert.deepEqual(inputsOf(formula, inputs, {}, files), [wanted]));
  });

  it('blames the step that turns on what is left of large amounts', () => {
    const calculator = shop('CEILING(QA * 1.1 * 1000000 - QA * 1100000 + 5) * 2', { QA: whole(4_000, 5_000) });
    assert.deepEqual(
      driftsOf(calculator).map((each) => markedText(calculator, each)),
      ['CEILING(QA * 1.1 * 1000000 - QA * 1100000 + 5)'],
    );
  });

  it('gives an order of one article where there is one, and a result that is not negative', () => {
    const inputs = { QA: whole(0, 500), QB: whole(0, 500), QC: whole(0, 500), QD: whole(0, 500) };
    assert.deepEqual(inputsOf('IF(QA * 1.99 + QB * 4.35 + QC * 0.7 + QD * 2.1 >= 119, 0, 5)', inputs), [
      { QA: '0', QB: '0', QC: '170', QD: '0' },
    ]);
    const [hours] = driftsOf(shop('CEILING((QB - QA) * 24)', { QA: { type: 'time' }, QB: { type: 'time' } }));
    assert.match(hours.message, /where this shows \d/);
  });

  it('finds a drift whose noise is as rare as itself', () => {
    const inputs = { QA: { ...whole(5, 140), step: 5 }, QB: { ...decimal(0.3, 7.8), step: 0.3 }, QC: whole(1, 3) };
    assert.equal(inputsOf('ROUNDUP(QA * QB * 0.5, 2) + QC', inputs).length, 1);
  });

  it('finds a cent that only a few stays lead to, through a table and other roundings', () => {
    const stay = { type: 'date', min: '2027-01-01', max: '2027-12-31' };
    const inputs = {
      QA: { ...stay, value: '2027-06-28' },
      QB: { ...stay, value: '2027-07-03' },
      QC: whole(1, 8),
      QD: checkbox,
    };
    const files = {
      'table.csv':
        'From,Night\n2027-01-01,70\n2027-03-01,130\n2027-05-01,90\n2027-07-01,160\n2027-09-01,120\n2027-11-01,80',
      'nights.formula': 'MAX(DATEVALUE(QB) - DATEVALUE(QA), 0)',
      'rooms.formula':
        'night := FUNCTION(d: VLOOKUP(PARSEDATE(d), DSA, B, true) * IF(WEEKDAY(d) >= 6, 1.2, 1))\n' +
        'IF(AND(nights >= 2, nights <= 28), SUM([night(DATEVALUE(QA) + i) for i in RANGE(0, nights - 1)]), 0)',
      'total.formula':
        'off := ROUND(rooms * IFS(nights >= 14, 0.1, nights >= 7, 0.05, true, 0), 2)\n' +
        'early := IF(DATEVALUE(QA) > 46500, ROUND(rooms * 0.05, 2), 0)\n' +
        'IF(rooms > 0, ROUND((rooms - off - early) * IF(QD, 1.1, 1) + QC * nights * 14, 2), 0)',
    };
    const [drift] = driftsOf(shop('ROUND(total * 0.3, 2)', inputs, {}, files));
    assert.deepEqual([drift?.severity, drift?.file], ['info', 'price.formula']);
  });

  it('says that it has not tried every order, unless it has or no step could part', () => {
    const isPartial = (...args) => verified(shop(...args)).unchecked.some((each) => each.includes('floats'));
    const extras = priced('multi-choice', { a: 0.25, b: 0.5 });
    assert.ok(isPartial('CEILING(QA / 4)', { QA: MILLION }));
    assert.ok(isPartial('IF(QA * 2 > 9, 1, 2)', { QA: MILLION }));
    assert.ok(isPartial('IF(QB > 0.5, QA, 2)', { QA: MILLION, QB: extras }));
    assert.ok(!isPartial('CEILING(QA / 4)', { QA }));
    assert.ok(!isPartial('least := 10\nIF(QA >= least, QA * 0.9, QA)', { QA: MILLION }));
    const settings = { intended: [{ code: 'float-drift', formula: 'price' }] };
    assert.ok(!isPartial('CEILING(QA / 4)', { QA: MILLION }, {}, { settings }));
  });

  it('tells once of all that begins as a cent, and names the other results', () => {
    const files = { 'tax.formula': 'ROUND(QA * 0.21, 2) * QB', 'fee.formula': 'ROUND(QA * 0.35, 2)' };
    const inputs = { QA: CENTS, QB: whole(1, 9) };
    const drifts = driftsOf(shop('ROUND(QA * 0.15, 2) * QB', inputs, {}, files));
    assert.deepEqual(
      drifts.map(({ formula, severity }) => [formula, severity]),
      [['price', 'warning']],
    );
    assert.match(drifts[0].message, /A rounding to cents may also change fee and tax\.$/);
    const settings = { intended: [{ code: 'float-drift', formula: 'price' }] };
    const [next] = driftsOf(shop('ROUND(QA * 0.15, 2) * QB', inputs, {}, { ...files, settings }));
    assert.match(next.message, /the tax may be .* may also change fee\.$/);
  });

  it('tells of the price before a figure that is worked out from it', () => {
    const files = { 'share.formula': 'price / 2' };
    const [drift] = driftsOf(shop('CEILING(QA * 1.1)', { QA }, { format: '$0' }, files));
    assert.equal(drift.formula, 'price');
  });

  it('takes no time that a proof needs', () => {
    // Nothing but trying all its inputs settles the second formula.
    const files = { 'code.formula': '1 / (GCD(QB, 360) - 7)' };
    const inputs = { QA: MILLION, QB: whole(1, 9_000) };
    const isProved = (seconds, rules) =>
      verified(shop('CEILING(QA * 1.1)', inputs, {}, { ...files, settings: { rules } }), { seconds }).proved.code;
    const times = Array.from({ length: 30 }, (_, turn) => 10 * 1.1 ** turn);
    const enough = times.find((seconds) => isProved(seconds, { 'float-drift': 'off' }));
    assert.ok(enough > times[0]);
    assert.ok(isProved(enough, {}));
  });

  it('keeps to the range, the step and the requirements', () => {
    const formula = 'IF(QA * 0.7 >= 63, 0, 4.95)';
    const requiring = (condition) => ({ settings: { requires: [{ condition }] } });
    assert.deepEqual(inputsOf(formula, { QA: whole(91, 100_000) }), []);
    assert.deepEqual(inputsOf(formula, { QA: { ...whole(1, 100_001), step: 2 } }), []);
    assert.deepEqual(inputsOf(formula, { QA: MILLION }, {}, requiring('QA <> 90')), []);
    assert.deepEqual(
      inputsOf(formula, { QA: MILLION, QB: QA }, {}, requiring('QB > 10 * QA + 50')).map((each) => each.QA),
      ['90'],
    );
  });

  it('says nothing of noise, or of a step that parts to no effect', () => {
    for (const formula of [
      'QA * 1.1 - QA * 0.1 - QA',
      'IF(QA * 0.7 >= 63, QA * 0.7, 63)',
      '`{QA * 1.1} m`',
      'QA * 1.1 * 1000000 - QA * 1100000',
      'ROUND(QA / 3 * 1.1, 8) * 1000',
    ])
      assert.deepEqual(inputsOf(formula, { QA: whole(1, 5_000) }), [], formula);
  });

  it('tells of a lookup that fails only in floats, and of a sum over rows', () => {
    const [lookup] = driftsOf(shop('XLOOKUP(QA * 0.1, [0.1, 0.2, 0.3], [1, 2, 3])', { QA: whole(1, 3) }));
    assert.match(lookup.message, /QA = 3 the price may be #N\/A on the platform, where this shows 3/);
    const subtables = { lines: { columns: { A1: { ...CENTS, max: 1 } }, maxRows: 5 } };
    const [sum] = driftsOf(shop('ragic:IF(SUM(A1)>0.3,1,2)', {}, {}, { settings: { subtables } }));
    assert.match(sum.message, /SUM\(A1\) is 0\.3000000000000000\d/);
  });

  it('gives a cent as info, once, and a cent that is multiplied as a warning', () => {
    const severities = (...args) => driftsOf(shop(...args)).map(({ severity }) => severity);
    assert.deepEqual(
      severities(
        'ROUND(QA * 0.15, 2)',
        { QA: CENTS },
        {},
        { 'tax.formula': 'ROUND(QA * 0.21, 2)', 'note.formula': '`Pay {price}`' },
      ),
      ['info'],
    );
    assert.deepEqual(severities('ROUND(QA * 0.15, 2) * QB', { QA: CENTS, QB: whole(1, 9) }), ['warning']);
    assert.deepEqual(severities('ROUND(QA * 0.35)', { QA }), ['warning']);
  });

  describe('offers a fix after which nothing drifts', () => {
    const cases = [
      ['CEILING(QA * 1.1) * 24', QA, 'CEILING(ROUND(QA * 1.1, 8)) * 24'],
      ['IF(QA * 0.7 >= 63, 0, 4.95)', MILLION, 'IF(ROUND(QA * 0.7, 8) >= 63, 0, 4.95)'],
      [
        'CEILING(QA * 1.1) + CEILING(QA * 1.1) / 2',
        QA,
        'CEILING(ROUND(QA * 1.1, 8)) + CEILING(ROUND(QA * 1.1, 8)) / 2',
      ],
      ['ROUND(QA * 0.15, 2)', CENTS, 'ROUND(ROUND(QA * 0.15 * 100, 8)) / 100'],
      ['100 / ROUNDUP(QA + 1, 2)', CENTS, '100 / (ROUNDUP(ROUND((QA + 1) * 100, 8)) / 100)'],
      ['MOD(QA, 0.1)', CENTS, 'MOD(ROUND(QA * 100000000), 10000000) / 100000000'],
      ['ragic:FLOOR(QA*0.7)', QA, 'FLOOR(ROUND(QA*0.7,8))'],
    ];
    for (const [formula, input, wanted] of cases)
      it(formula, () => {
        const name = formula.startsWith('ragic:') ? 'A1' : 'QA';
        const calculator = shop(formula.replaceAll('QA', name), { [name]: input });
        const [drift] = driftsOf(calculator);
        const fixed = withFix(calculator, drift);
        assert.equal(fixed.textOf(drift.file), wanted.replaceAll('QA', name));
        assert.deepEqual(driftsOf(fixed), []);
      });
  });

  it('offers no fix that changes a decimal result, or loses a comment', () => {
    const fixes = (...args) => driftsOf(shop(...args)).map((each) => each.fixes);
    assert.deepEqual(fixes('CEILING(QA * 1.1 + IF(QA = 10, 0.0000000001, 0))', { QA }), [[]]);
    assert.deepEqual(fixes('ROUND(QA * 0.15, // tax\n  2)', { QA: CENTS }), [[]]);
  });

  it('is silent once intended or turned off', () => {
    const formula = 'CEILING(QA * 1.1)';
    for (const settings of [
      { intended: [{ code: 'float-drift', formula: 'price' }] },
      { rules: { 'float-drift': 'off' } },
    ])
      assert.deepEqual(inputsOf(formula, { QA }, {}, { settings }), []);
  });

  it('says so when the time runs out, and then offers no unchecked fix', () => {
    const calculator = shop('CEILING(QA * 1.1)', { QA });
    const isCut = ({ unchecked }) => unchecked.some((each) => each.includes('floats'));
    const runs = [0.01, 0.5, 2, 4, 60].map((seconds) => verified(calculator, { seconds }));
    assert.ok(runs.some((run) => isCut(run) && run.advice.length === 0));
    assert.ok(runs.some((run) => isCut(run) && run.advice.length === 1));
    for (const run of runs) assert.equal(isCut(run), !run.advice[0]?.fixes.length);
  });
});
