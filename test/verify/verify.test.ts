import assert from 'node:assert/strict';
import { verify } from '../../packages/language/src/index.js';
import { calculatorOf } from '../../packages/language/src/library/load-calculator.js';
import { DateValue } from '../../packages/language/src/values/date.js';
import { verifying } from '../../packages/language/src/verify/verify.js';
import {
  assertShown,
  checkbox,
  compared,
  counting,
  decimal,
  markedText,
  priced,
  shop,
  verified,
  whole,
} from './calculators.js';
import { MILLION, paper, rises, TIERS } from './parts.js';

const QA = whole(1, MILLION);
const briefly = (calculator, ticks = 3_000) => verified(calculator, counting(ticks));

describe('a finding', () => {
  it('tells of a drop in the words of the form, at the lookup that causes it', () => {
    const calculator = shop(
      'ROUND(printing * 1.21, 2)',
      { QA: whole(101, 1999, { label: 'Copies' }), QB: { ...paper, label: 'Paper' } },
      { ...rises, format: '$0.00' },
      { ...TIERS, 'printing.formula': 'each := VLOOKUP(QA, DSA, B, true)\nQA * (each + QB)' },
    );
    const { advice, ...rest } = verified(calculator);
    assert.deepEqual(
      advice.map(({ code, severity }) => [code, severity]),
      [['float-drift', 'info']],
    );
    assert.deepEqual(rest, {
      findings: [
        {
          code: 'price-drop',
          severity: 'warning',
          message: 'With Copies = 500 the price is $124.03, less than $156.99 for 499. It comes from printing.',
          range: { start: { line: 0, character: 8 }, end: { line: 0, character: 33 } },
          fixes: [],
          file: 'printing.formula',
          formula: 'price',
          inputs: { QA: '499', QB: 'Matte' },
          higher: { QA: '500', QB: 'Matte' },
          matters: ['QA'],
          input: 'QA',
        },
      ],
      verdicts: { price: 'refuted', printing: 'proved' },
      proved: { printing: 'never fails' },
      unknown: {},
      unchecked: [
        'whether the amounts are the ones that you mean',
        "every order in the platform's floats, as only likely ones were tried",
      ],
    });
  });

  it('is given once, for the formula in which it begins', () => {
    const calculator = shop('each * 2 + each', { QA }, {}, { 'each.formula': '7 + 100 / (QA - 4321)' });
    const { findings, verdicts } = verified(calculator);
    assert.deepEqual(
      findings.map((each) => [each.formula, markedText(calculator, each)]),
      [['each', '100 / (QA - 4321)']],
    );
    assert.deepEqual(verdicts, { each: 'refuted', price: 'refuted' });
  });

  it('puts the error that a blank causes at the lookup that missed', () => {
    const files = { ...TIERS, 'each.formula': 'VLOOKUP(QA, DSA, B, true, true)' };
    const calculator = shop('QA * each', { QA }, {}, files);
    assert.deepEqual(
      verified(calculator).findings.map((each) => markedText(calculator, each)),
      [files['each.formula']],
    );
  });

  it('is given for each of several faults', () => {
    const calculator = shop('1 / (QA - 5) + 1 / (QA - 70_001) + IF(QA < 0, 1, 0)', { QA }, { max: 0.9 });
    const { findings } = verified(calculator);
    assert.deepEqual(findings.map(({ code, inputs }) => [code, inputs?.QA]).sort(), [
      ['can-fail', '5'],
      ['can-fail', '70001'],
      ['dead-branch', undefined],
      ['out-of-bounds', '6'],
    ]);
  });

  it('names only the outermost of nested dead branches', () => {
    const calculator = shop('IF(QA > 0, 1, IF(QA > 5, 2, 3))', { QA });
    assert.deepEqual(
      verified(calculator).findings.map((each) => markedText(calculator, each)),
      ['IF(QA > 5, 2, 3)'],
    );
  });

  it('takes its severity from the rules, or is left out', () => {
    const under = (rules) => verified(shop('IF(QA < 0, 1, 1 / (QA - 9))', { QA }, {}, { settings: { rules } }));
    assert.deepEqual(
      under({ 'can-fail': 'info', 'dead-branch': 'off' }).findings.map(({ severity }) => severity),
      ['info'],
    );
    assert.deepEqual(under({ 'can-fail': 'off', 'dead-branch': 'off' }).verdicts, { price: 'proved' });
  });

  it('is found behind a function that is not modelled, where a sign or a condition turns', () => {
    for (const [formula, promises, expected] of [
      ['1 / (SLN(QA, 0, 0.001) - 731_250)', {}, '731.25'],
      ['QA - IF(SLN(QA, 0, 0.001) > 731_250, 0.5, 0)', rises, '731.2'],
    ]) {
      const calculator = shop(formula, { QA: decimal(0, 1000) }, promises);
      const [finding] = briefly(calculator, 8_000).findings;
      assertShown(calculator, finding);
      assert.equal(finding.inputs.QA, expected);
    }
  });

  it('may rest on an empty text field, which a visitor can leave so', () => {
    assert.deepEqual(verified(shop('IF(QA, 1, 1 / 0)', { QA: { type: 'text-field' } })).findings[0].inputs, { QA: '' });
  });

  it('allows for an item that is left out of an order', () => {
    const order = priced('order-list', { Mug: 2, Cap: 3 }, { min: 10, max: 9999, step: 1 });
    assert.equal(verified(shop('100 / QA_IB', { QA: order })).findings[0].inputs.QA, '{ "Mug": 10 }');
    assert.deepEqual(verified(shop('100 / QA', { QA: order })).verdicts, { price: 'proved' });
  });
});

describe('a verdict', () => {
  const UNKNOWN = [
    ['an input without a maximum', shop('IF(QA > 10_000_000_000_000, 1, 2)', { QA: whole(0) }), /QA has no "max"/],
    ['a function that is not modelled', shop('SLN(QA, 1, 12)', { QA: decimal(1, MILLION) }), /SLN can only be tried/],
    ['the clock', shop('IF(YEAR(TODAY()) > 2500, 1, QB)', { QB: checkbox }), /TODAY changes with the clock/],
    ['chance', shop('IF(RAND() > 0.999999, 1, 2)', {}), /RAND gives random values/],
    ['a server', shop('COUPON(QB)', { QB: checkbox }, {}, { settings: { samples: { COUPON: 9 } } }), /COUPON/],
    ['a misspelt promise', shop('QA', { QA }, { risesWith: ['QQ'] }), /calculator.json has an error/],
    ['a lone formula', calculatorOf({ 'price.formula': 'QA * 2' }), /QA has no "min" and no "max"/],
    ['too little time', shop('1 / (QA ^ 3 + QB ^ 3 - QC ^ 3)', { QA, QB: QA, QC: QA }), /time of 0.6 seconds ran out/],
  ];
  for (const [name, calculator, reason] of UNKNOWN) {
    it(`is unknown with ${name}, and says so`, () => {
      const { findings, verdicts, unknown } = briefly(calculator, 600);
      assert.deepEqual([findings, verdicts], [[], { price: 'unknown' }]);
      assert.match(unknown.price.message, reason);
      assert.ok(unknown.price.points > 0);
    });
  }

  it('is never proved where the last digits of the evaluator break a promise that exact arithmetic keeps', () => {
    for (const [formula, promises] of [
      ['FLOOR((QA / 3 - FLOOR(QA / 3)) * 3) - MOD(QA, 3)', { min: 0 }],
      [`QA + 1${'0'.repeat(40)} - 1${'0'.repeat(40)}`, { min: 1 }],
      ['EXP(QA / 2000)', {}],
    ]) {
      const calculator = shop(formula, { QA: whole(1, 100 * MILLION) }, promises);
      assert.notEqual(verified(calculator, { ...counting(300), enumerate: false }).verdicts.price, 'proved', formula);
      assert.equal(briefly(calculator).verdicts.price, 'refuted', formula);
    }
  });

  it('counts a fixed clock as a constant', () => {
    const calculator = shop('QA / (YEAR(TODAY()) - 2025)', { QA }, {}, { settings: { today: '2026-01-15' } });
    assert.deepEqual(verified(calculator).verdicts, { price: 'proved' });
  });

  it('is refuted for a formula that does not parse, or goes round in a circle', () => {
    const { findings, verdicts } = verify({ 'calculator.json': '{}', 'a.formula': '1 +', 'b.formula': 'b' });
    assert.deepEqual(verdicts, { a: 'refuted', b: 'refuted' });
    assert.deepEqual(
      findings.map(({ file }) => file),
      ['a.formula', 'b.formula'],
    );
  });
});

describe('a search', () => {
  it('takes the date that it is given, and never reads the clock itself', () => {
    const { now } = DateValue;
    DateValue.now = () => assert.fail('the clock was read');
    try {
      const [calculator, other] = ['2026', '2027'].map((year) => shop(`QA / (YEAR(TODAY()) - ${year})`, { QA }));
      assert.equal(briefly(calculator).verdicts.price, 'refuted');
      assert.equal(compared(calculator, other).changes[0].before.code, '#DIV/0!');
    } finally {
      DateValue.now = now;
    }
  });
  it('pauses every few milliseconds, with its progress', () => {
    let now = 0;
    const calculator = shop('1 / (QA ^ 3 + QB ^ 3 - QC ^ 3)', { QA, QB: QA, QC: QA });
    const steps = Array.from(verifying(calculator, { ...counting(300), clock: () => now++ }), ({ done }) => [
      now,
      done,
    ]);
    assert.ok(steps.length > 30 && steps.at(-1)[1] > 0.9);
    steps.slice(1).forEach(([at, done], index) => assert.ok(at - steps[index][0] < 20 && done >= steps[index][1]));
  });
});
