import { checkbox, decimal, shop, whole } from './calculators.js';
import { MILLION, BILLION, rises, FEES, ZONES, paper, extras, order, date, many, boxes, ticked } from './parts.js';

const GRADUATED = 'IF(x <= 10, x * 5, IF(x <= 50, 50 + (x - 10) * 4.5, 230 + (x - 50) * 4))';

export const SOUND = [
  [
    'a minimum met at the edge',
    shop(
      'share := QA / QB\nIF(share > 100, 900 + (share - 100) * 7, share * 9) + 25',
      { QA: decimal(0, MILLION), QB: decimal(1, MILLION) },
      { min: 25, ...rises },
    ),
  ],
  ['tiers that meet', shop(`x := QA\n${GRADUATED}`, { QA: decimal(0, MILLION) }, { min: 0, ...rises })],
  [
    'rounded tiers',
    shop(
      `x := QA\nROUND(MAX(${GRADUATED} * IF(QB, 1.25, 1), 15) * 1.21, 2)`,
      { QA: whole(1, BILLION), QB: checkbox },
      { min: 18.15, ...rises },
    ),
  ],
  ['rounded tiers without a step', shop(`x := QA\nROUND(${GRADUATED} * 1.21, 2)`, { QA: decimal(0, MILLION) }, rises)],
  [
    'tiers of a product',
    shop(
      `x := QA * QB\nROUND(${GRADUATED}, 2)`,
      { QA: whole(1, 10_000), QB: decimal(0.5, 500) },
      { risesWith: ['QA', 'QB'] },
    ),
  ],
  [
    'tiers of an area',
    shop(`x := QA * QB\n${GRADUATED}`, { QA: decimal(0.1, 100), QB: decimal(0.1, 100) }, { risesWith: ['QA', 'QB'] }),
  ],
  [
    'rounded tiers of an area',
    shop(`x := QA * QB\nROUND(${GRADUATED}, 2)`, { QA: decimal(0.1, 100), QB: decimal(0.1, 100) }, rises),
  ],
  [
    'rounded tiers of a quotient',
    shop(`x := QA / 12\nROUND(${GRADUATED} / 0.93, 2)`, { QA: whole(0, MILLION) }, rises),
  ],
  [
    'tiers by MIN and MAX',
    shop(
      'MIN(QA, 100) * 9 + MAX(0, MIN(QA, 500) - 100) * 7 + MAX(0, QA - 500) * 5',
      { QA: decimal(0, BILLION) },
      { min: 0, ...rises },
    ),
  ],
  [
    'a discount that never undercuts',
    shop('IF(QA >= 100, MAX(QA * 8, 990), QA * 10)', { QA: whole(1, BILLION) }, rises),
  ],
  [
    'a capped discount',
    shop(
      'goods := QA * QB\ngoods - MIN(goods * 0.1, 50)',
      { QA: whole(0, MILLION), QB: decimal(0, 1000) },
      { min: 0, ...rises },
    ),
  ],
  [
    'a rounded discount',
    shop('goods := QA * 19.99\ngoods - ROUND(goods * 0.15, 2)', { QA: whole(0, MILLION) }, { min: 0, ...rises }),
  ],
  [
    'full boxes',
    shop('CEILING(QA / 12) * 30 + CEILING(QA, 50) * 0.1', { QA: whole(1, BILLION) }, { min: 35, ...rises }),
  ],
  [
    'boxes and loose items',
    shop('FLOOR(QA / 12) * 23 + MOD(QA, 12) * 2', { QA: whole(0, BILLION) }, { min: 0, ...rises }),
  ],
  ['a guarded division', shop('IF(QA = QB, 0, 100 / (QA - QB))', { QA: decimal(0, MILLION), QB: decimal(0, MILLION) })],
  [
    'a guard by AND',
    shop(
      'IF(AND(QB > 0, QA / QB > 2), 1, 2)',
      { QA: decimal(0, MILLION), QB: decimal(0, MILLION) },
      { min: 1, max: 2 },
    ),
  ],
  [
    'a divisor that misses the steps',
    shop('1 / (QA * 2 - QB * 4 - 1)', { QA: whole(0, BILLION), QB: whole(0, BILLION) }, { min: -1, max: 1 }),
  ],
  ['a caught error', shop('IFERROR(100 / (QA - 5), 0)', { QA: whole(0, BILLION) }, { max: 100 })],
  [
    'a complete IFS',
    shop('a := QA * QB\nIFS(a < 10, 1, a = 10, 2, a > 10, 3)', { QA: decimal(0, 1000), QB: decimal(0, 1000) }),
  ],
  [
    'a guarded root',
    shop(
      'IF(QA >= QB, SQRT(QA - QB), 0)',
      { QA: decimal(0, MILLION), QB: decimal(0, MILLION) },
      { min: 0, max: 1000, ...rises },
    ),
  ],
  [
    'a root at the edge',
    shop('ROUND(10 * SQRT(QA) + QA ^ 0.8 + LN(QA), 2)', { QA: decimal(1, MILLION) }, { min: 11, ...rises }),
  ],
  [
    'interest',
    shop(
      'QA * (1 + QB / 100) ^ QC',
      { QA: whole(100, MILLION), QB: decimal(0, 20), QC: whole(1, 30) },
      { min: 100, risesWith: ['QA', 'QB', 'QC'] },
    ),
  ],
  ['a peak that touches the maximum', shop('QA * (100 - QA)', { QA: decimal(0, 100) }, { min: 0, max: 2500 })],
  ['a parabola up to its peak', shop('QA * (20 - QA / 1000)', { QA: decimal(0, 10_000) }, rises)],
  ['a valley above the minimum', shop('QA + 1_000_000 / QA', { QA: decimal(1, MILLION) }, { min: 2000 })],
  ['a discount by a power', shop('ROUND(QA * 10 * QA ^ -0.1, 2)', { QA: whole(1, MILLION) }, rises)],
  ['a discount by a logarithm', shop('QA * (10 - LN(QA) / 2)', { QA: decimal(1, MILLION) }, rises)],
  [
    'a growing discount with a cap',
    shop('ROUND(QA * 10 * (1 - MIN(QA / 10_000, 0.3)), 2)', { QA: decimal(0, MILLION) }, rises),
  ],
  [
    'a price for each item',
    shop('ROUND((250 + QA * 3.2) / QA, 2)', { QA: whole(1, MILLION) }, { min: 3.2, max: 253.2 }),
  ],
  ['a share', shop('QA / (QA + QB)', { QA: whole(0, MILLION), QB: whole(1, MILLION) }, { min: 0, max: 1, ...rises })],
  [
    'a percentage off',
    shop(
      'ROUND(QA * QB * (1 - QC / 100), 2)',
      { QA: whole(1, MILLION), QB: decimal(0, 999), QC: decimal(0, 100) },
      { min: 0, ...rises },
    ),
  ],
  [
    'fees from a table',
    shop(
      'QA * QB + VLOOKUP(QA, DSA, B, true)',
      { QA: decimal(0, MILLION), QB: paper },
      { min: 5, risesWith: ['QA', 'QB'] },
      FEES,
    ),
  ],
  [
    'a long table',
    shop(
      'QA + VLOOKUP(QA, DSA, B, true)',
      { QA: whole(0, MILLION) },
      { min: 0, ...rises },
      { 'table.csv': `From,Fee\n${many(300, (row) => `${row * 37},${row}`).join('\n')}` },
    ),
  ],
  [
    'thirty checkboxes',
    shop(
      `ROUND((QA * 2 + ${ticked}) * 1.21, 2)`,
      { ...boxes, QA: whole(1, MILLION) },
      { min: 2.42, risesWith: ['QA', 'X7'] },
    ),
  ],
  [
    'an order with extras',
    shop('MAX(QA + QB, 10) + QA_qty * 0.1', { QA: order, QB: extras }, { min: 10, risesWith: ['QA', 'QB'] }),
  ],
  [
    'nights between two dates',
    shop('MAX(DAYS(QA, QB), 1) * IF(WEEKDAY(QA) = 7, 120, 90)', { QA: date, QB: date }, { min: 90, risesWith: ['QB'] }),
  ],
  [
    'FUNCTIONs and arrays',
    shop(
      'band := FUNCTION(from, to: MAX(0, MIN(QA, to) - from))\nSUM([band(INDEX(r, 0), INDEX(r, 1)) * INDEX(r, 2) for r in DSA])',
      { QA: whole(0, MILLION) },
      { min: 0, ...rises },
      ZONES,
    ),
  ],
  ['a summary', shop('`{QA} on {QB_label}: {TEXT(QA * QB, "$#,##0.00")}`', { QA: whole(1, MILLION), QB: paper })],
  [
    'any day',
    shop(
      'IF(DAYS(TODAY(), QA) < 7, 20, 10)',
      { QA: date },
      { min: 10 },
      { settings: { rules: { 'dead-branch': 'off' } } },
    ),
  ],
  ['a Ragic guard by &&', shop('ragic:IF(A1!=777&&5/(A1-777)>1,1,2)', { A1: whole(1, MILLION) })],
  [
    'Ragic arithmetic',
    shop(
      'ragic:ROUND(A1*(1+(A2>5)*0.1)+MOD(-A2,7)+LOOKUP(A1,[0,45],[A2,A2+1]),2)',
      { A1: whole(0, MILLION), A2: whole(0, 99) },
      { min: 0, risesWith: ['A1'] },
    ),
  ],
];
