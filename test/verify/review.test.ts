import assert from 'node:assert/strict';
import fc from 'fast-check';
import { toJson } from '../../packages/language/src/values/json.js';
import { reviewing } from '../../packages/language/src/verify/diff/review.js';
import { finish } from '../../packages/language/src/verify/schedule.js';
import { checkbox, counting, decimal, priced, replay, shop, whole } from './calculators.js';

function reviewed(old, present, options = {}) {
  const review = finish(reviewing(old, present, { ...counting(200_000), ...options }));
  const largest = Object.values(review.largest).flatMap((each) => MEASURES.flatMap((measure) => each[measure] ?? []));
  for (const { formula, inputs, before, after } of [...largest, ...review.edits.flatMap(({ order }) => order ?? [])]) {
    if (before) assert.deepEqual(toJson(replay(old, formula, inputs)), before);
    if (after) assert.deepEqual(toJson(replay(present, formula, inputs)), after);
  }
  return review;
}

const MEASURES = ['rise', 'fall', 'risePercent', 'fallPercent'];
const told = ({ edits }) => edits.map(({ description, effect }) => `${effect}: ${description}`);

describe('the largest changes', () => {
  const SEATS = { n: whole(1, 50_000), annual: checkbox };

  it('show the tenfold price behind a small rise', () => {
    const review = reviewed(shop('n * 7 * IF(annual, 10, 1)', SEATS), shop('n * 7.5 * IF(annual, 100, 1)', SEATS));
    const { rise, fall, risePercent, proved, summary } = review.largest.price;
    assert.deepEqual([rise.inputs, rise.difference, fall], [{ n: '50000', annual: 'true' }, '34000000', null]);
    assert.deepEqual([risePercent.percent, proved.rise, proved.fall], ['971.43', true, true]);
    assert.equal(summary.at(-1), 'It never falls.');
    assert.deepEqual(told(review), ['price: Line 1 of price: 7 became 7.5.', 'price: Line 1 of price: 10 became 100.']);
    assert.equal(
      review.edits[1].order.message,
      'With n = 1 and annual = yes, the price goes from 70 to 750: 680 more. Without this edit it would be 75.',
    );
  });

  it('are found inside a range, at one order in a million', () => {
    const inputs = { n: whole(1, 1_000_000) };
    const { rise, fall, proved } = reviewed(
      shop('n * 2', inputs),
      shop('n * 2 + 1 + IF(n = 731_407, 90, 0) - IF(n = 12_345, 40, 0)', inputs),
    ).largest.price;
    assert.deepEqual(
      [rise.inputs.n, rise.difference, fall.inputs.n, fall.difference],
      ['731407', '91', '12345', '-39'],
    );
    assert.deepEqual([proved.rise, proved.fall], [true, true]);
  });

  it('are not called proved where an input has no end, or a decimal only nears the largest', () => {
    const open = { n: { type: 'number', min: 1, step: 1 } };
    const endless = reviewed(shop('n', open), shop('n * 2', open)).largest.price;
    assert.deepEqual(Object.values(endless.proved), [false, false, false, false]);
    assert.match(endless.summary.join(' '), /there may be larger.* No fall was found, but there may be one/);
    const any = { n: decimal(0, 100) };
    const { proved, rise } = reviewed(shop('0 * n', any), shop('IF(n < 50, n, 0)', any)).largest.price;
    assert.ok(Number(rise.difference) > 49.9 && (!proved.rise || Number(rise.difference) > 50 - 1e-9));
  });

  it('come with an order that has lost its price, which no rise or fall tells of', () => {
    const inputs = { n: whole(1, 1_000_000) };
    for (const [lost, type] of [
      ['"ask us"', 'text'],
      ['NA()', 'error'],
    ]) {
      const { changes } = reviewed(shop('n * 2', inputs), shop(`IF(n = 731_407, ${lost}, n * 3)`, inputs));
      assert.deepEqual(
        changes.map((each) => [each.inputs.n, each.after.type]),
        [
          ['1', 'number'],
          ['731407', type],
        ],
      );
    }
  });

  it('are found where two edits meet, and one of them holds only in a band', () => {
    const inputs = { area: whole(300, 6_000), windows: whole(0, 4_000) };
    const version = (band, each) =>
      shop(`IF(ABS(area - 2_000) < 90, ${band}, 100) + windows * ${each} + area * 100 + 0 * RAND()`, inputs);
    assert.equal(reviewed(version(110, 6), version(120, 7), counting(1_000)).largest.price.rise.difference, '4010');
  });

  it('are told even if the time is up as soon as they are found', () => {
    const version = (last) => shop(`SUM(MAP(RANGE(1, 3_000), FUNCTION(k: k))) + ${last}`, { n: whole(1, 3) });
    const [old, present] = [version('n'), version('IF(n = 3, NA(), n * 2)')];
    let [reads, last] = [0, Infinity];
    const options = { seconds: 1, clock: () => (++reads < last ? 0 : 9_000) };
    reviewed(old, present, options);
    [reads, last] = [0, reads - 10];
    assert.equal(reviewed(old, present, options).changes.length, 2);
  });

  it('are no smaller than the change of a scenario', () => {
    const settings = { scenarios: [{ name: 'odd one', inputs: { n: 731_407 } }] };
    const version = (formula) => shop(formula, { n: whole(1, 1_000_000) }, {}, { settings });
    const { rise } = reviewed(version('n'), version('n + 1 + IF(MOD(n * n, 1_000_003) = 594787, 90, 0)')).largest.price;
    assert.equal(rise.difference, '91');
  });

  it('agree with brute force wherever they are proved by reasoning alone', () => {
    const number = fc.constantFrom('0', '1', '2', '7', '0.85', '1.19', '12', '-3', '20.5');
    const leaf = fc.oneof(number, fc.constantFrom('a', 'b', 'a', 'kind'));
    const { term } = fc.letrec((tie) => ({
      term: fc.oneof(
        { maxDepth: 3 },
        leaf,
        ...[
          (x, y) => `(${x} + ${y})`,
          (x, y) => `(${x} - ${y})`,
          (x, y) => `${x} * ${y}`,
          (x, y) => `ROUND(${x} / ${y}, 2)`,
          (x, y) => `${x} / 3 + ${y}`,
          (x, y) => `MAX(${x}, ${y})`,
          (x, y) => `IF(a > 11, ${x}, ${y})`,
          (x, y) => `IF(${x} > 5, ${y}, "ask")`,
        ].map((join) => fc.tuple(tie('term'), tie('term')).map(([x, y]) => join(x, y))),
      ),
    }));
    const inputs = { a: whole(0, 20), b: whole(-2, 3), kind: priced('choice', { Low: 1, High: 4.5 }) };
    const orders = Array.from({ length: 21 * 6 * 2 }, (_, at) => ({
      a: String(at % 21),
      b: String((Math.floor(at / 21) % 6) - 2),
      kind: at < 126 ? 'Low' : 'High',
    }));
    let proofs = 0;
    const agrees = (was, is) => {
      const [old, present] = [shop(was, inputs), shop(is, inputs)];
      const largest = reviewed(old, present, { enumerate: false }).largest.price;
      const pairs = orders
        .map((order) => [old, present].map((each) => replay(each, 'price', order)?.toNumber?.()))
        .filter((pair) => pair.every((each) => each !== undefined));
      for (const measure of MEASURES.filter((each) => largest?.proved[each])) {
        const size = ([before, after]) =>
          ((after - before) * (measure.startsWith('rise') ? 1 : -1)) /
          (measure.endsWith('Percent') ? Math.abs(before) || Infinity : 1);
        const found = largest[measure]
          ? size([largest[measure].before.value, largest[measure].after.value].map(Number))
          : 0;
        const most = Math.max(0, ...pairs.map(size));
        assert.ok(Math.abs(most - found) <= 1e-9 * (1 + most), `${measure} is ${most}, not ${found}`);
        proofs++;
      }
    };
    fc.assert(fc.property(term, term, agrees), { seed: 1, numRuns: Number(process.env.CASES ?? 60) });
    assert.ok(proofs > 100, `${proofs} proofs`);
  }).timeout(0);
});

describe('what was edited', () => {
  const QTY = { qty: whole(1, 900) };
  const formulas = (was, is) => told(reviewed(shop(was, QTY), shop(is, QTY)));

  it('is each part of a formula, whatever happened to its layout and names', () => {
    assert.deepEqual(
      formulas('each := 4\nIF(qty >= 500, qty * each, 9)', '// Rate\nunit := (4)\nIF(qty > 500,\n qty * unit, 9.5)'),
      ['price: Line 3 of price: >= became >.', 'price: Line 4 of price: 9 became 9.5.'],
    );
    assert.deepEqual(formulas('qty * 2 + 10', 'ROUND(qty * 2 + 10, -1)'), [
      'price: Line 1 of price: ROUND(…, -1) was added.',
    ]);
    assert.deepEqual(formulas('qty * 2 + 10', 'fee := 3\nqty * 2 + 10 + fee'), [
      'joint: Line 1 of price: fee := 3 was added.',
      'price: Line 2 of price: … + fee was added.',
    ]);
    assert.deepEqual(
      formulas('REDUCE([1, qty], FUNCTION(a, b: a - b), 0)', 'REDUCE([1, qty], FUNCTION(b, a: a - b), 0)'),
      ['price: Line 1 of price: FUNCTION(a, b: a - b) became FUNCTION(b, a: a - b).'],
    );
    assert.deepEqual(formulas('a := qty\na', 'b :=  qty\n(b)'), []);
  });

  it('shows two edits that cancel each other, and one that has no effect', () => {
    const review = reviewed(
      shop('qty * 2 + 10 + IF(qty > 900, 1, 0)', QTY),
      shop('qty * 3 + (10 - qty) + IF(qty > 900, 5, 0)', QTY),
    );
    assert.deepEqual(
      review.edits.map(({ effect }) => effect),
      ['price', 'price', 'none'],
    );
    assert.equal(review.edits[0].order.message, 'With qty = 1 the price is 12. Without this edit it would be 11.');
  });

  it('shows two edits that change the price only together', () => {
    const [was, is] = ['IF(qty > 900 && qty > 950, 0, 5)', 'IF(qty > 90 && qty > 95, 0, 5)'].map((each) =>
      shop(each, QTY),
    );
    const [first, second] = reviewed(is, was).edits;
    assert.deepEqual([first.effect, second.effect, first.order.without.value], ['joint', 'joint', '0']);
  });

  const table = (rows) =>
    shop('VLOOKUP(qty, DSA, 1, true)', QTY, {}, { 'table.csv': ['From,Price', ...rows, ''].join('\r\n') });

  it('is each cell and row of a table', () => {
    const review = reviewed(table(['1,9', '100,8', '200,7', '400,6']), table(['1,9', '100,80', '400,6', '800,5']));
    assert.deepEqual(told(review), [
      'price: In the table DSA, "Price" in row 3 (100) went from 8 to 80.',
      'price: In the table DSA, a row is gone: 200,7.',
      'price: In the table DSA, row 5 is new: 800,5.',
    ]);
    assert.deepEqual(
      review.edits.map(({ order }) => [order.without.value, order.after.value].join(' ')),
      ['8 80', '7 80', '6 5'],
    );
  });

  it('is a mistyped cell, also in a table that was sorted', () => {
    const codes = (rows) =>
      shop('FINDIFS(DSA_B, DSA_A, qty, 0)', QTY, {}, { 'table.csv': ['Qty,Price', ...rows].join('\n') });
    assert.deepEqual(told(reviewed(codes(['3,7', '1,9', '2,8']), codes(['1,9', '2,80', '3,7']))), [
      'none: The rows of the table DSA are in another order.',
      'price: In the table DSA, "Price" in row 3 (2) went from 8 to 80.',
    ]);
    assert.deepEqual(told(reviewed(table(['1,9', '100,8', '200,7']), table(['1,9', '200,7', '100,8']))), [
      'price: The rows of the table DSA are in another order.',
    ]);
  });

  it('is the one row that went, where first cells repeat', () => {
    const rows = ['1,1,5', '2,1,6', '1,2,7', '2,2,8', '1,3,9'];
    const grid = (lines) =>
      shop('SUMIFS(DSA_C, DSA_A, 1, DSA_B, qty)', QTY, {}, { 'table.csv': ['A,B,Price', ...lines].join('\n') });
    assert.deepEqual(told(reviewed(grid(rows), grid(rows.slice(1)))), [
      'price: In the table DSA, a row is gone: 1,1,5.',
    ]);
  });

  for (const [name, formula, inputs, row, order] of [
    [
      'a typed code',
      'FINDIFS(DSA_C, DSA_A, code, 0)',
      { code: { type: 'text' } },
      (at) => `SKU${at},x`,
      { code: 'SKU2351' },
    ],
    [
      'two numbers',
      'SUMIFS(DSA_C, DSA_A, "=" & w, DSA_B, "=" & h)',
      { w: whole(1, 9_000), h: whole(1, 9_000) },
      (at) => `${101 + Math.floor(at / 50)},${301 + (at % 50)}`,
      { w: '148', h: '302' },
    ],
  ])
    it(`has an order for a cell far down a table that is searched by ${name}`, () => {
      const version = (price) => {
        const rows = Array.from({ length: 3_000 }, (_, at) => `${row(at)},${at === 2_351 ? price : 5}`);
        return shop(formula, inputs, {}, { 'table.csv': ['A,B,Price', ...rows].join('\n') });
      };
      const { verdicts, edits, largest } = reviewed(version(5), version(50), counting(5_000));
      assert.deepEqual([verdicts.price, edits[0].order?.inputs, largest.price?.rise.inputs], ['changed', order, order]);
    });

  it('has an order where it mends an error', () => {
    assert.deepEqual(formulas('qty * rtae', 'qty * 2'), ['price: Line 1 of price: rtae became 2.']);
  });

  it('changes what can be ordered, if a requirement reads it', () => {
    const settings = { requires: [{ condition: 'COUNTIF(DSA_A, qty) > 0' }] };
    const packs = (sizes) => shop('qty * 2', QTY, {}, { settings, 'table.csv': `Pack\n${sizes}` });
    assert.deepEqual(told(reviewed(packs('1\n6\n12'), packs('1\n12'))), [
      'offer: In the table DSA, a row is gone: 6. A requirement depends on it, so it may change what can be ordered.',
    ]);
  });

  it('leads with the one cell that did not rise like the others', () => {
    const rows = (price) => Array.from({ length: 90 }, (_, at) => `${at * 10 + 1},${price(at)}`);
    const lines = told(reviewed(table(rows((at) => 100 + at)), table(rows((at) => (at === 57 ? 16.5 : 105 + at)))));
    assert.equal(lines[0], 'price: In the table DSA, "Price" in row 59 (571) went from 157 to 16.5.');
    assert.deepEqual([lines.length, lines.at(-1)], [8, 'price: In the table DSA, 83 more cells or rows have changed.']);
  });

  it('shows that a new option gives QB_OA another meaning', () => {
    const form = (formula, prices) => shop(formula, { QB: priced('choice', prices) });
    const added = (formula) => told(reviewed(form(formula, { A: 1, B: 2 }), form(formula, { N: 9, A: 1, B: 2 })));
    assert.deepEqual(added('QB_OA * 10 + QB'), [
      'offer: QB now also offers N.',
      'price: The options of QB have moved to other places.',
    ]);
    assert.deepEqual(added('QB * 10'), ['offer: QB now also offers N.']);
  });

  it("is only an offer where a subtable's column gains an option", () => {
    const sheet = (prices) => {
      const subtables = { goods: { maxRows: 3, columns: { A2: priced('choice', prices), B2: whole(1, 5) } } };
      return shop('ragic:SUM(A2) + SUM(B2)', {}, {}, { settings: { subtables } });
    };
    const review = reviewed(sheet({ A: 1, B: 2 }), sheet({ A: 1, B: 2, C: 3 }));
    assert.deepEqual([review.changes, told(review)], [[], ['offer: A2 now also offers C.']]);
  });

  it('is each option, range and requirement, with an order that only one version takes', () => {
    const form = (prices, [min, max], requires) =>
      shop(
        'qty * paper',
        { qty: whole(min, max, { value: 1 }), paper: priced('choice', prices) },
        {},
        { settings: { requires } },
      );
    const review = reviewed(
      form({ Plain: 1, Gloss: 2, Linen: 3 }, [1, 900], []),
      form({ Plain: 1, Gloss: 20, Silk: 4 }, [0, 500], [{ condition: 'qty <> 13' }]),
    );
    assert.deepEqual(
      review.edits.map(({ description, order }) => [description, order?.message]),
      [
        [
          'qty ran from 1 to 900 in steps of 1, and runs from 0 to 500 in steps of 1 now.',
          'With qty = 0 the price is 0, with the other inputs at their samples.',
        ],
        [
          'The option Gloss of paper went from 2 to 20.',
          'With qty = 1 and paper = Gloss, the price goes from 2 to 20: 18 more.',
        ],
        ['paper now also offers Silk.', 'With paper = Silk the price is 4, with the other inputs at their samples.'],
        [
          'paper no longer offers Linen.',
          'With paper = Linen the price was 3, with the other inputs at their samples.',
        ],
        ['The inputs must now meet qty <> 13.', undefined],
      ],
    );
  });
});
