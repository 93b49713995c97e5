import Decimal from 'decimal.js';
import { series } from '../tools/series.mjs';

const Exact = Decimal.clone({ precision: 60, rounding: Decimal.ROUND_HALF_UP });
const cents = (amount) => Math.round(amount * 100) / 100;

const next = series(1);
const price = () => (1 + next(9999)) / 100;
const TAX_RATES = [0, 5.5, 7, 8.25, 9, 19, 20, 21];

export const ITEMS = Array.from({ length: 100 }, price);

/** A quantity, a price and a tax rate, as a program would pass them. */
export const ORDERS = Array.from({ length: 20_000 }, () => ({
  QA: 1 + next(300),
  QB: price(),
  QC: TAX_RATES[next(TAX_RATES.length)],
  ITEMS,
}));

/** The peers' own spellings of a formula that rounds to cents. `?:` is their way to calculate only one branch. */
const rounded = (formula, infix) => ({
  formula,
  spreadsheet: [formula],
  exprEval: [`roundTo(${infix}, 2)`],
  mathjs: [`round(${infix}, 2)`],
});

/** `exact` is the judge: decimal.js at 60 digits, which shares no arithmetic with any contender. */
export const WORKLOADS = [
  {
    name: 'Simple',
    target: 4,
    ...rounded(
      'ROUND(IF(QA * QB > 1000, QA * QB * 0.9, QA * QB) * 1.21 + 4.95, 2)',
      '(QA * QB > 1000 ? QA * QB * 0.9 : QA * QB) * 1.21 + 4.95',
    ),
    float: ({ QA, QB }) => cents((QA * QB > 1000 ? QA * QB * 0.9 : QA * QB) * 1.21 + 4.95),
    exact({ QA, QB }) {
      const net = new Exact(QA).times(QB);
      return (net.gt(1000) ? net.times('0.9') : net).times('1.21').plus('4.95').toDecimalPlaces(2);
    },
  },
  {
    name: 'Tiers',
    target: 4,
    ...rounded(
      'ROUND(IF(QA <= 10, QA * QB, IF(QA <= 50, 10 * QB + (QA - 10) * QB * 0.95, IF(QA <= 200, 48 * QB + (QA - 50) * QB * 0.9, 183 * QB + (QA - 200) * QB * 0.8))) * (1 + QC / 100), 2)',
      '(QA <= 10 ? QA * QB : (QA <= 50 ? 10 * QB + (QA - 10) * QB * 0.95 : (QA <= 200 ? 48 * QB + (QA - 50) * QB * 0.9 : 183 * QB + (QA - 200) * QB * 0.8))) * (1 + QC / 100)',
    ),
    float({ QA, QB, QC }) {
      const [units, from, rate] = tierOf(QA);
      return cents((units * QB + (QA - from) * QB * rate) * (1 + QC / 100));
    },
    exact({ QA, QB, QC }) {
      const [units, from, rate] = tierOf(QA);
      const net = new Exact(QA - from).times(rate).plus(units).times(QB);
      return net.times(new Exact(QC).div(100).plus(1)).toDecimalPlaces(2);
    },
  },
  {
    name: 'List of 100',
    target: 3,
    formula: 'SUM(MAP(FILTER(ITEMS, FUNCTION(x: x > QB)), FUNCTION(x: x * QA * 1.21)))',
    spreadsheet: ['SUMPRODUCT((ITEMS > QB) * ITEMS * QA * 1.21)', 'SUM(IF(ITEMS > QB, ITEMS * QA * 1.21, 0))'],
    exprEval: [
      'above(x) = x > QB; gross(x) = x * QA * 1.21; add(a, b) = a + b; fold(add, 0, map(gross, filter(above, ITEMS)))',
    ],
    mathjs: [
      'sum(map(filter(ITEMS, above(x) = x > QB), gross(x) = x * QA * 1.21))',
      'sum(map(filter(ITEMS, x > QB), x * QA * 1.21))',
    ],
    float: ({ QA, QB, ITEMS }) =>
      ITEMS.filter((x) => x > QB)
        .map((x) => x * QA * 1.21)
        .reduce((sum, x) => sum + x, 0),
    exact: ({ QA, QB, ITEMS }) =>
      Exact.sum(0, ...ITEMS.filter((x) => x > QB))
        .times(QA)
        .times('1.21'),
  },
  {
    name: 'Inexact division',
    target: 1,
    ...rounded('ROUND(QA * QB / 12 * (1 + QC / 100) / 0.93, 2)', 'QA * QB / 12 * (1 + QC / 100) / 0.93'),
    float: ({ QA, QB, QC }) => cents((((QA * QB) / 12) * (1 + QC / 100)) / 0.93),
    // One division, at the end, so that an exact half stays one.
    exact: ({ QA, QB, QC }) => new Exact(QA).times(QB).times(new Exact(QC).plus(100)).div(1116).toDecimalPlaces(2),
  },
];

const TIERS = [
  [0, 0, 1],
  [10, 10, 0.95],
  [48, 50, 0.9],
  [183, 200, 0.8],
];

/** The units charged for the tiers below, where this one starts, and its rate. */
function tierOf(quantity) {
  return TIERS[quantity <= 10 ? 0 : quantity <= 50 ? 1 : quantity <= 200 ? 2 : 3];
}

/** An answer of any contender in whole cents, by the digits that it prints. */
export const inCents = (answer) => new Exact(String(answer)).times(100).round().toNumber();
