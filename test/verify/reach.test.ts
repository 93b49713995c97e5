import assert from 'node:assert/strict';
import {
  assertShown,
  checkbox,
  compared,
  counting,
  decimal,
  priced,
  replay,
  shop,
  verified,
  whole,
} from './calculators.js';
import { date, MILLION, rises } from './parts.js';

const QA = whole(1, 5_000);
const typed = { type: 'text-field' };
const loan = { QA: whole(1_000, 900_000, { step: 500 }), QB: decimal(0, 15, { step: 0.05 }), QC: whole(1, 30) };
const CODES = { 'table.csv': 'Code,Off\nSPRING,0.1\nSTAFF,0.4\n' };
const ordered = { requires: [{ condition: 'DAYS(QA, QB) > 0' }] };

function sheet(formula, promises, files = {}, more = {}) {
  const columns = {
    A5: whole(0, 200),
    B5: decimal(0, 900, { step: 0.01 }),
    C5: { type: 'number' },
    D5: { type: 'number' },
  };
  const settings = { subtables: { lines: { columns, ...more } } };
  return shop(`ragic:${formula}`, { A1: whole(0, 25) }, promises, {
    'C5.ragic': 'A5*B5',
    'D5.ragic': 'ROUND(C5*0.2,2)',
    ...files,
    settings,
  });
}

const PROVED = {
  'a coupon': shop('QA * IF(UPPER(TRIM(QB_text)) = "SAVE", 0.9, 1)', { QA, QB: typed }, { min: 0.9, ...rises }),
  'two coupons that exclude each other': shop(
    'IF(QB_text = "A", 6, 0) + IF(QB_text = "B", 7, 0)',
    { QB: typed },
    { max: 7 },
  ),
  'a typed key that was first counted': shop(
    'IF(COUNTIF(DSA_A, "=" & QB_text) > 0, QA * (1 - VLOOKUP(QB_text, DSA, B)), QA)',
    { QA, QB: typed },
    { min: 0.6 },
    CODES,
  ),
  'a pattern': shop('IF(REGEXMATCH(QB_text, "^[A-Z]{2}\\d{3,4}$"), 0, QA)', { QA, QB: typed }, { min: 0 }),
  'the length of a text': shop('MAX(LEN(QB_text) - 20, 0) * 0.5', { QB: typed }, { min: 0, max: 4_990 }),
  'a payment': shop('ROUND(-PMT(QB / 1200, QC * 12, QA), 2)', loan, { min: 0, risesWith: ['QA', 'QB'] }),
  'the most that fees make of a rate': shop(
    'owed := QA * (1 - QD / 100)\npaid := ROUND(-PMT(QB / 1200, QC, owed), 2)\nMAX(ROUND(RATE(QC, -paid, owed - QE) * 1200, 3), 0)',
    {
      QA: whole(50_000, 2_000_000, { step: 1_000 }),
      QB: decimal(0, 12, { step: 0.125 }),
      QC: priced('choice', { long: 360, short: 120 }),
      QD: whole(0, 60),
      QE: whole(0, 10_000, { step: 50 }),
    },
    { max: 40 },
  ),
  'a payment that is written out': shop(
    'r := (QB + 0.05) / 1200\nROUND(QA * r / (1 - (1 + r) ^ -(QC * 12)), 2)',
    loan,
    { min: 0, risesWith: ['QA', 'QB'] },
  ),
  'a payment with a branch for no interest': shop(
    'r := QB / 1200\nn := QC * 12\nIF(r = 0, ROUND(QA / n, 2), ROUND(QA * r / (1 - (1 + r) ^ -n), 2))',
    loan,
    { risesWith: ['QA', 'QB'] },
  ),
  savings: shop('ROUND(FV(QB / 100, QC, -100, -QA))', loan, { min: 1_000, risesWith: ['QA', 'QB', 'QC'] }),
  'a present value': shop('PV(QB / 100, QC, -QA) + NPV(0.04, [QA, QA])', loan, { min: 0, risesWith: ['QA', 'QC'] }),
  'a balance that grows year by year': shop('REDUCE(RANGE(1, QC), FUNCTION(y, b: b * (1 + QB / 100) + 50), QA)', loan, {
    risesWith: ['QA', 'QB', 'QC'],
  }),
  units: shop('ROUND(CONVERT(QA, "lb", "kg") * 3, 2)', { QA: decimal(1, MILLION) }, { min: 1, ...rises }),
  'what is left of the weeks': shop('MOD(QB - QA, 7)', { QA: date, QB: date }, { min: -6, max: 6 }),
  'a month of any date': shop('MONTH(TODAY()) * QA', { QA }, { min: 1, max: 60_000 }),
  'working days': shop(
    'NETWORKDAYS(QA, QB) * 90',
    { QA: date, QB: date },
    { min: 0, risesWith: ['QB'] },
    { settings: ordered },
  ),
  'a sum up to a varying end': shop(
    'SUM(MAP(RANGE(1, QA), FUNCTION(i: 30 / i + QB)))',
    { QA: whole(1, 90), QB: QA },
    { min: 31, ...rises },
  ),
  'a sum that is too long to follow item by item': shop(
    'SUM([IF(i > 100, 1, 2) for i in RANGE(1, QA)])',
    { QA },
    { min: 1, ...rises },
  ),
  'a discount that is rounded': shop(
    'g := ROUND(QA * QB, 2)\ng - ROUND(g * 0.3, 2)',
    { QA, QB: decimal(0.01, 9, { step: 0.01 }) },
    rises,
  ),
  'dates in the required order': shop('80 / DAYS(QA, QB)', { QA: date, QB: date }, { max: 80 }, { settings: ordered }),
  'a promise for some orders': shop(
    'IF(QA <= 2400, QA * 3, "Call us")',
    { QA },
    { min: 3, ...rises, when: 'QA <= 2400' },
  ),
  'options in proportion': shop('QA * QB', { QA, QB: priced('choice', { S: 1, L: 10 }) }, { inProportion: ['QB'] }),
  'any rows': sheet('ROUND(SUM(C5)*(1+A1/100),2)', { min: 0, risesWith: ['A1'] }),
  'a total less a smaller one': sheet('SUM(C5)-SUM(D5)', { min: 0 }),
  'a guarded share of the rows': sheet("IF(SUM(A5)>0,SUMIF(A5,'>10',C5)/SUM(A5),0)", { min: 0 }),
};

const REFUTED = {
  'a coupon that goes too far': [
    shop('QA * 4 - IF(UPPER(QB_text) = "TEN", 10, 0)', { QA, QB: typed }, { min: 0 }),
    { QB: 'TEN' },
  ],
  'a text that looks like a pattern': [shop('1 / IF(QB_text = "[1, 2]", 0, 1)', { QB: typed }), { QB: '[1, 2]' }],
  'a branch for no interest that charges more': [
    shop('IF(QB = 0, ROUND(QA / (QC * 12 - 1), 2), ROUND(-PMT(QB / 1200, QC * 12, QA), 2))', loan, {
      risesWith: ['QB'],
    }),
    { QB: '0' },
  ],
  'a postcode': [shop('1 / IF(REGEXMATCH(QB_text, "^[A-Z]{2}\\d{3}$"), 0, 1)', { QB: typed }), { QB: 'AA111' }],
  'keys that depend on an input': [
    shop('QA * LOOKUP(QA, [0, IF(QB, 50, 100)], [10, 8])', { QA, QB: checkbox }, rises),
    {},
  ],
  'a drop across orders that are ruled out': [
    shop('IF(QA < 3000, QA, QA - 900)', { QA }, rises, {
      settings: { requires: [{ condition: 'OR(QA < 2900, QA > 3100)' }] },
    }),
    {},
  ],
  'an option out of proportion': [
    shop('QA + QB', { QA, QB: priced('choice', { S: 0, L: 10 }) }, { inProportion: ['QB'] }),
    { QA: '1' },
  ],
  'no rows': [sheet('SUM(C5)/COUNT(A5)', {}), { A5: '[]' }],
  'as many rows as are allowed': [sheet('COUNT(A5)', { max: 6 }, {}, { maxRows: 7 }), {}],
};

describe('verify, on what real calculators are made of', () => {
  for (const [name, calculator] of Object.entries(PROVED))
    it(`proves ${name}`, () => {
      const { findings, unknown } = verified(calculator, counting(20_000));
      assert.deepEqual([findings, unknown], [[], {}]);
    });

  for (const [name, [calculator, expected]] of Object.entries(REFUTED))
    it(`finds, by reasoning alone, ${name}`, () => {
      const [finding] = verified(calculator, { enumerate: false }).findings;
      assert.deepEqual(finding.inputs, { ...finding.inputs, ...expected });
      if (finding.code !== 'out-of-proportion' && !calculator.settings.subtables.size) assertShown(calculator, finding);
    });

  it('keeps to the most rows that are allowed', () => {
    assert.equal(verified(sheet('COUNT(A5)', { max: 7 }, {}, { maxRows: 7 })).verdicts.A9, 'proved');
  });

  const UNJUDGED = [
    [shop('// To do', { QA }), /its file holds no formula/],
    [shop('IF(QA < 4000, QA * 2)', { QA }, { min: 0 }), /gives false, and its promises are about numbers/],
    [shop('IF(QA = 3333, "free", QA)', { QA }, rises), /with QA = 3,333 it gives the text "free"/],
    [shop('QA', { QA }, {}, { settings: { requires: [{ condition: 'QA > 9000' }] } }), /no inputs .* meet "requires"/],
    [shop('QA', { QA }, { min: 5, when: 'QA < 0' }), /no inputs .* meet its "when"/],
    [shop('LEN(QA_text)', { QA: typed }, rises), /a text cannot be raised/],
  ];
  for (const [calculator, reason] of UNJUDGED)
    it(`proves nothing where ${reason.source}`, () => {
      assert.match(verified(calculator, counting(3_000)).unknown.price.reason, reason);
    });

  it('says in words what it has proved, and what it has not looked at', () => {
    const inputs = { QA: whole(1, 9, { label: 'Rooms' }), QB: { ...checkbox, label: 'Pets' } };
    const promises = { format: '$0', min: 99, risesWith: ['QA', 'QB'], when: 'QA > 1' };
    const { proved, unchecked } = verified(
      shop('QA * 50 + QB', inputs, promises, { settings: { rules: { 'dead-branch': 'off' } } }),
    );
    assert.equal(
      proved.price,
      'never fails, never below $99, never cheaper for more rooms, nor with pets (where QA > 1)',
    );
    assert.deepEqual(unchecked.slice(1), [
      'the promises of price unless QA > 1',
      'dead-branch, which "rules" turns off',
    ]);
  });

  it('lists only the inputs that matter, and puts the others at their samples', () => {
    const calculator = shop('QB + QC / (QA - 77)', {
      QA,
      QB: whole(0, 9, { value: 4 }),
      QC: whole(1, 9, { value: 2 }),
    });
    const [{ message, matters, inputs }] = verified(calculator).findings;
    assert.match(message, /^With QA = 77 the price fails/);
    assert.deepEqual([matters, inputs], [['QA'], { QA: '77', QB: '4', QC: '2' }]);
  });

  it('settles nothing while a table cannot be read', () => {
    const version = (price) => shop('SUM(DSA_B)', {}, {}, { 'table.csv': `Item,Price\nA,${price}\nB,POA\nC,3\n` });
    assert.match(compared(version(1), version(2)).unknown.price.reason, /the table DSA cannot be read/);
  });

  it('compares only what the new version allows', () => {
    const version = (formula) => shop(formula, { QA: date, QB: date }, {}, { settings: ordered });
    assert.deepEqual(compared(version('DAYS(QA, QB)'), version('ABS(DAYS(QA, QB))')).verdicts, { price: 'same' });
    const [{ inputs }] = compared(version('DAYS(QA, QB)'), version('MAX(DAYS(QA, QB), 2)')).changes;
    assert.equal(replay(version('DAYS(QA, QB)'), 'price', inputs).toString(), '1');
  });
});

describe('one row or item that stands for all', () => {
  const inputs = { QA: whole(1, 900), QB: whole(1, 1_000_000) };
  const verdictOf = (calculator) => verified(calculator, { ...counting(1_500), enumerate: false }).verdicts.price;
  const pairs = (item) => shop(`xs := RANGE(1, QA)\nSUM([SUM([${item} for j in xs]) for i in xs])`, inputs);

  it('is not taken for both items of a pair', () => {
    assert.notEqual(verdictOf(pairs('1 / (i - j + 7)')), 'proved');
    assert.equal(verdictOf(pairs('IF(i > j, 1, 2)')), 'unknown');
  });

  it('hides no drop that takes two items', () => {
    const sums = 'a := SUM([IF(i < 3, QB, 0) for i in xs])\nb := SUM([IF(i < 3, 0, QB) for i in xs])';
    const formula = `xs := RANGE(1, QA)\n${sums}\n10 * QB - IF(a > 7770, 6, 0) - IF(b > 7770, 6, 0)`;
    assert.notEqual(verdictOf(shop(formula, inputs, { risesWith: ['QB'] })), 'proved');
  });

  it('hides no drop that takes the tests of two items', () => {
    const off = (test) => `IF(OR([IF(${test}, QB > 7770, false) for i in xs]), 6, 0)`;
    const formula = `xs := RANGE(1, QA)\n10 * QB - ${off('i < 3')} - ${off('i >= 3')}`;
    assert.notEqual(verdictOf(shop(formula, inputs, { risesWith: ['QB'] })), 'proved');
  });

  it('hides no drop that takes two rows', () => {
    const columns = { A5: whole(1, 9), C5: { type: 'number' }, D5: { type: 'number' } };
    const calculator = shop(
      'ragic:10*A1-IF(SUM(C5)>17,6,0)-IF(SUM(D5)>17,6,0)',
      { A1: whole(1, 25) },
      { risesWith: ['A1'] },
      { 'C5.ragic': 'IF(A5<3,A1,0)', 'D5.ragic': 'IF(A5<3,0,A1)', settings: { subtables: { lines: { columns } } } },
    );
    assert.equal(verified(calculator, { ...counting(6_000), enumerate: false }).verdicts.A9, 'refuted');
  });

  it('is named as the cause where the items are needed', () => {
    const calculator = shop('MAX([i * QB for i in RANGE(1, QA)])', inputs, { min: 0 });
    assert.match(verified(calculator, { ...counting(1_500), enumerate: false }).unknown.price.reason, /too long/);
  });

  it('counts the steps of them all', () => {
    const formula = 'IF(QB = 7777, SUM([i + SUM(RANGE(1, 5000)) for i in RANGE(1, QA)]), 0)';
    assert.notEqual(verdictOf(shop(formula, { ...inputs, QA: whole(1, 19_000) })), 'proved');
  });
});

describe('the time of a search', () => {
  const HEAVY = 'SUM(MAP(RANGE(1, 2000), FUNCTION(i: SUM(MAP(RANGE(1, 900), FUNCTION(j: QA + i * j))))))';

  it('is shared, so that one heavy formula holds up no other', () => {
    const calculator = shop('QA * 2', { QA }, { min: 2 }, { 'a.formula': HEAVY, 'z.formula': '1 / (QA - 4321)' });
    assert.deepEqual(verified(calculator, counting(900)).verdicts, { a: 'unknown', price: 'proved', z: 'refuted' });
  });

  it('ends in the middle of an evaluation, which is then no finding', () => {
    const options = counting(200);
    const { findings, unknown } = verified(shop(HEAVY, { QA }), options);
    assert.deepEqual(findings, []);
    assert.match(unknown.price.reason, /time/);
    assert.ok(options.clock() < 250);
  });
});
