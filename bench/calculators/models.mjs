// Whole calculators, each as our files and as a spreadsheet, with the orders to price and the exact results.
import Decimal from 'decimal.js';
import { series } from '../tools/series.mjs';

const Exact = Decimal.clone({ precision: 60, rounding: Decimal.ROUND_HALF_UP });
const inCents = (amount) => amount.toDecimalPlaces(2);

const next = series(2);
const orders = (order) => Array.from({ length: 11_000 }, (_, index) => order(index));
const number = { type: 'number', value: 1 };

const PRODUCTS = Array.from({ length: 10_000 }, (_, row) => [
  `SKU-${String((row * 7919) % 100_000).padStart(5, '0')}`,
  (1 + next(9999)) / 100,
]);
const PRICES = new Map(PRODUCTS);
const BANDS = Array.from({ length: 200 }, (_, row) => [row * 5, (450 - 2 * row + next(2)) / 100]);

/**
 * The spreadsheet has the inputs in its first row, from A1, and `cells` in its second, in the order of `formulas`. Its
 * sheet T is the table. `exact` is the judge, decimal.js at 60 digits, which gives every result in that order too.
 * A peer may miss it by `floatsOff`: a half cent that floats round the other way, and what later formulas make of that.
 */
export const MODELS = [
  {
    name: 'A code in 10,000 rows',
    target: { HyperFormula: 10 },
    floatsOff: 0,
    inputs: { code: { type: 'text', value: PRODUCTS[0][0] }, quantity: number },
    table: { name: 'products', header: 'Code,Price', rows: PRODUCTS },
    formulas: { total: 'VLOOKUP(code, products, 1) * quantity' },
    cells: ['VLOOKUP(A1, T!A1:B10000, 2, FALSE()) * B1'],
    orders: orders(() => ({ code: PRODUCTS[next(PRODUCTS.length)][0], quantity: 1 + next(300) })),
    exact: ({ code, quantity }) => [new Exact(PRICES.get(code)).times(quantity)],
  },
  {
    name: 'Freight',
    target: { HyperFormula: 6 },
    floatsOff: 0.04,
    inputs: { weight: number, volume: number, fuel: number },
    table: { name: 'bands', header: 'From,Rate', rows: BANDS },
    formulas: {
      billed: 'CEILING(MAX(weight, volume * 167), 0.5)',
      rate: 'VLOOKUP(billed, bands, 1, true)',
      carriage: 'ROUND(billed * rate, 2)',
      surcharge: 'ROUND(carriage * fuel / 100, 2)',
      total: 'ROUND((carriage + surcharge) * 1.19, 2)',
    },
    cells: [
      'CEILING(MAX(A1, B1 * 167), 0.5)',
      'VLOOKUP(A2, T!A1:B200, 2, TRUE())',
      'ROUND(A2 * B2, 2)',
      'ROUND(C2 * C1 / 100, 2)',
      'ROUND((C2 + D2) * 1.19, 2)',
    ],
    orders: orders(() => ({ weight: (1 + next(9900)) / 10, volume: (1 + next(400)) / 100, fuel: next(250) / 10 })),
    exact({ weight, volume, fuel }) {
      const billed = Exact.max(weight, new Exact(volume).times(167)).times(2).ceil().div(2);
      const rate = new Exact(BANDS.findLast(([from]) => billed.gte(from))[1]);
      const carriage = inCents(billed.times(rate));
      const surcharge = inCents(carriage.times(fuel).div(100));
      return [billed, rate, carriage, surcharge, inCents(carriage.plus(surcharge).times('1.19'))];
    },
  },
  {
    name: 'A loan',
    target: { HyperFormula: 1.5 },
    floatsOff: 0.84,
    inputs: { amount: number, rate: number },
    formulas: {
      payment: 'ROUND(PMT(rate / 1200, 360, -amount), 2)',
      balance: 'ROUND(FV(rate / 1200, 60, payment, -amount), 2)',
    },
    cells: ['ROUND(PMT(B1 / 1200, 360, -A1), 2)', 'ROUND(FV(B1 / 1200, 60, A2, -A1), 2)'],
    // Every rate from 1.00% to 11.99% comes before any comes again.
    orders: orders((index) => ({ amount: 50_000 + 500 * next(1900), rate: (100 + ((index * 387) % 1100)) / 100 })),
    exact({ amount, rate }) {
      const monthly = new Exact(rate).div(1200);
      const [atEnd, afterFive] = [360, 60].map((months) => monthly.plus(1).pow(months));
      const payment = inCents(monthly.times(amount).times(atEnd).div(atEnd.minus(1)));
      return [payment, inCents(afterFive.times(amount).minus(afterFive.minus(1).div(monthly).times(payment)))];
    },
  },
  {
    name: 'Two inexact divisions',
    target: { 'expr-eval': 1.5 },
    floatsOff: 0.01,
    inputs: { QA: number, QB: number },
    formulas: { total: 'ROUND(QA * QB / 7 * 1.19 / 0.97, 2)' },
    cells: ['ROUND(A1 * B1 / 7 * 1.19 / 0.97, 2)'],
    exprEval: 'roundTo(QA * QB / 7 * 1.19 / 0.97, 2)',
    orders: orders(() => ({ QA: 1 + next(300), QB: (1 + next(9999)) / 100 })),
    exact: ({ QA, QB }) => [inCents(new Exact(QA).times(QB).times('1.19').div('6.79'))],
  },
];

export function filesOf({ inputs, table, formulas }) {
  const tables = table && { [table.name]: 'table.csv' };
  return {
    'calculator.json': JSON.stringify({ inputs, tables }),
    ...(table && { 'table.csv': [table.header, ...table.rows].join('\n') }),
    ...Object.fromEntries(Object.entries(formulas).map(([name, text]) => [`${name}.formula`, text])),
  };
}
