import assert from 'node:assert/strict';
import { priceList } from './price-list.js';

const lines = (text) => `${text.replaceAll(' / ', '\n')}\n`;
const AB = '[["A", 5], ["B", 4]]';

describe('a table that needs no question', () => {
  const tables = [
    ['Item,Price / A,5 / B,4 / Total,9', AB],
    ['Item,Price / A,5 / B,4 / 合計,9 / ※価格は税抜です', AB],
    ['Item;Price / A;5 / B;4 /  / Итого:;9 /  / Цены без НДС;', AB],
    ['Item,Price / A,5 / B,4 / Yhteensä (€),9 / Prices in euro, without any tax or delivery', AB],
    ['Item,Price / A,5 / Subtotal,5 / B,4 / Subtotal,4 / Grand total,9', AB],
    ['Item,Price / A,5 / B,4 / All prices are valid until further notice,', AB],
    ['Item,Price / A,5 / B,4 /  / Valid until:,2026-12-31', AB],
    ['Item,Price / A,5 / Item,Price / B,4', AB],
    ['Item|Price / A|5 / B|4', AB],
    ['Item,Price / A,5元 / B,4 元', AB],
    ['Item;Price / A;1.250 / B;2,50 / Summe;1.252,50', '[["A", 1250], ["B", 2.5]]'],
    ['From,Price / 1,5 / 10,4 / Total,9 / Ask us about larger orders', '[[1, 5], [10, 4]]'],
    ['Size,Price / Small,5 / Medium,10 / Large,15', '[["Small", 5], ["Medium", 10], ["Large", 15]]'],
    ['Size,Price / S,10 / M,20 / L,30 / XL,60', '[["S", 10], ["M", 20], ["L", 30], ["XL", 60]]'],
    ['Item,Price / A,5 / B,4 / C,9', '[["A", 5], ["B", 4], ["C", 9]]'],
    ['From,Price / 0,5 / 100,4 / 250,3 / 300,12', '[[0, 5], [100, 4], [250, 3], [300, 12]]'],
    ['Brand,Price / Shell,1.8 / Esso,1.7 / Total,1.9', '[["Shell", 1.8], ["Esso", 1.7], ["Total", 1.9]]'],
    ['Item,Price / Mug,5 / Gift card,', '[["Mug", 5], ["Gift card", blank]]'],
    ['From,To,Price / ,10,5 / 10,,4', '[[blank, 10, 5], [10, blank, 4]]'],
    ['Item,Price / ,5 / A,4 / B,3', '[[blank, 5], ["A", 4], ["B", 3]]'],
    ['Stock,2025,2026 / A,5,6', '[["A", 5, 6]]'],
    ['Finish,100,250,500 / Matte,80,150,260', '[["Matte", 80, 150, 260]]'],
    ['Width,1.20,1.50 / 1.00,38,48', '[[1, 38, 48]]'],
    ['Prices,, / Finish,100,250 / Matte,3,2', '[["Matte", 3, 2]]'],
    ['Zones, / , / Land,Gebiet / NL,EU', '[["NL", "EU"]]'],
    ['Item,Pack / A,each / B,each / C,12', '[["A", "each"], ["B", "each"], ["C", "12"]]'],
    ['Zone,Days / Near,1-2 / Far,3-5', '[["Near", "1-2"], ["Far", "3-5"]]'],
    ['Band,From,Price / 1-9,1,5 / 10+,10,4', '[["1-9", 1, 5], ["10+", 10, 4]]'],
    ['Part,Price / 10-100,5 / 10-200,4', '[["10-100", 5], ["10-200", 4]]'],
    ['From,Extra / 0,yes / 50,no', '[[0, "yes"], [50, "no"]]'],
    ['Item;Price / A;1.299 / B;1.499 / C;1.999 / D;49,90', '[["A", 1299], ["B", 1499], ["C", 1999], ["D", 49.9]]'],
    ['Item;Weight / A;1,125 / B;2,375 / C;0,5', '[["A", 1.125], ["B", 2.375], ["C", 0.5]]'],
    ['Item,Price / ----,---- / A,5 / B,4 / ====,==== / Total,9', AB],
    ['Paper,Price / A4,5 / A3,10 / Poster,15', '[["A4", 5], ["A3", 10], ["Poster", 15]]'],
    ['From,Price / 0,2 / 10,5 / 20,12 / 30,19', '[[0, 2], [10, 5], [20, 12], [30, 19]]'],
    ['Valid from,Price / 46023,5', '[[2026-01-01, 5]]'],
    ['From,Rate / 45000,5 / 50000,6', '[[45000, 5], [50000, 6]]'],
    ['Item,Size / A,250 ml / B,500 ml', '[["A", "250 ml"], ["B", "500 ml"]]'],
    ['Date,Price / 2026年1月5日,5', '[[2026-01-05, 5]]'],
  ];
  for (const [csv, value] of tables) it(csv, () => assert.equal(priceList(lines(csv)).value(), value));

  it('says that it leaves a total out', () => {
    const [{ severity, message }] = priceList(lines('Item,Price / A,5 / B,4 / Total,9')).diagnostics;
    assert.deepEqual([severity, message], ['info', 'Row 4 adds up the rows above it, so it is left out.']);
  });

  it('keeps bands that are labels', () => {
    const list = priceList(lines('Age,Price / 3-4,5 / 5-6,7'), undefined, { 'total.formula': 'VLOOKUP("5-6", T, B)' });
    assert.equal(list.value(), '7');
  });
});

describe('a table with a question', () => {
  // The table, what is marked, the fixes to pick, and what it then holds.
  const tables: [string, string, string[], string][] = [
    [
      'Item;Price / A;1.250 / B;4.000',
      '1.250',
      ['Read with a decimal comma: 1.250 is 1250'],
      '[["A", 1250], ["B", 4000]]',
    ],
    [
      'Item,Price / A,"1,250" / B,"2,49"',
      '"1,250"',
      ['Read with a decimal point', 'Write 2.49'],
      '[["A", 1250], ["B", 2.49]]',
    ],
    [
      'Item;Price / A;1,250 / B;2,690 / C;2,49',
      '1,250',
      ['Read with a decimal comma'],
      '[["A", 1.25], ["B", 2.69], ["C", 2.49]]',
    ],
    [
      'Item;Price / A;1.250 / B;2.690 / C;2.49',
      '1.250',
      ['Read with a decimal comma', 'Write 2,49'],
      '[["A", 1250], ["B", 2690], ["C", 2.49]]',
    ],
    [
      'Price;Name / 1.459;a / 1.529;b / 1.619;c / 1,49;d',
      '1.459',
      ['Read with a decimal point', 'Write 1.49'],
      '[[1.459, "a"], [1.529, "b"], [1.619, "c"], [1.49, "d"]]',
    ],
    [
      'Item,Since / A,01/02/2026',
      '01/02/2026',
      ['Read with the month first: 01/02/2026 is 2026-01-02'],
      '[["A", 2026-01-02]]',
    ],
    ['From,Price / 0,12 / 50,POA / 90,poa', 'POA', ['Read "POA" as blank'], '[[0, 12], [50, blank], [90, blank]]'],
    ['Mennyi,Díj / 0,12 / 50,egyedi / 90,egyedi', 'egyedi', ['Read "egyedi"'], '[[0, 12], [50, blank], [90, blank]]'],
    [
      'Item,Price / A,5 / B,- / C,call',
      '-',
      ['Read "-" as', 'Read "call" as'],
      '[["A", 5], ["B", blank], ["C", blank]]',
    ],
    [
      'Item,Fit / A,38 / B,loose / C,loose',
      'loose',
      ['Read column B as text'],
      '[["A", "38"], ["B", "loose"], ["C", "loose"]]',
    ],
    ['Item,Price / A,5 each / B,4 each', '5 each', ['Write 5', 'Write 4'], AB],
    ['Item,, / A,5,x / B,4,y', 'Item,,', ['Row 1 is the header'], '[["A", 5, "x"], ["B", 4, "y"]]'],
    ['Item,, / A,x,y / B,z,w', 'Item,,', ['Row 1 is the header'], '[["A", "x", "y"], ["B", "z", "w"]]'],
    ['Item,,Price / A,x,POA / B,y,4', 'Item,,Price', ['Row 1 is', 'Read "POA"'], '[["A", "x", blank], ["B", "y", 4]]'],
    ['Item,Price,Price / ,2025,2026 / A,5,6', ',2025,2026', ['Row 2 is the header'], '[["A", 5, 6]]'],
    ['Item,Price, / Qty,100,500 / A,5,6', 'Qty,100,500', ['Row 2 is the header'], '[["A", 5, 6]]'],
    ['From,Price, / ,2025,2026 / 1,5,6', ',2025,2026', ['Row 2 is the header'], '[[1, 5, 6]]'],
    ['Item,Price / ,EUR / A,5 / B,4', ',EUR', ['Row 2 is the header'], AB],
    ['Supplier,Acme / Discount,5 /  / Item,Price / A,5 / B,4', 'Item,Price', ['Row 4 is the header'], AB],
    ['A,5 / B,4', 'A,5', ['There is no header'], AB],
    ['Our prices /  / A,5 / B,4', 'A,5', ['There is no header'], AB],
    ['NL,EU / DE,EU', 'NL,EU', ['There is no header'], '[["NL", "EU"], ["DE", "EU"]]'],
    ['Item,Price / A,5 / B,4 / ,9', ',9', ['Leave out totals'], AB],
    ['Item,Price / A,5 / B,4 / ,9 / Prices exclude VAT', ',9', ['Keep every row'], '[["A", 5], ["B", 4], [blank, 9]]'],
    ['Item,Price / A,5 / B,4 / Cyfanswm,9', 'Cyfanswm,9', ['Leave out totals'], AB],
    [
      'Item,Price / Mug,12.50 / Cap,7.35 / Iomlán,19.85',
      'Iomlán,19.85',
      ['Leave out'],
      '[["Mug", 12.5], ["Cap", 7.35]]',
    ],
    ['Item,Price / A,5 / B,4 / Total,10', 'Total,10', ['Leave out totals'], AB],
    ['Item,Price / A,5 / B,4 / ,9 / C,1 / D,2 / ,3', ',9', ['Leave out'], '[["A", 5], ["B", 4], ["C", 1], ["D", 2]]'],
    ['Qty,Price / 1-9,5 / 10–49,4 / 50+,3', '1-9', ['Write the lower bounds: 1, 10, 50'], '[[1, 5], [10, 4], [50, 3]]'],
    ['Qty,Price / up to 9,5 / 10 to 49,4 / over 49,3', 'up to 9', ['Write the lower'], '[[0, 5], [10, 4], [50, 3]]'],
    ['Kg;Price / 0-2,5 kg;5 / 2,5-5 kg;4', '0-2,5 kg', ['Write the lower'], '[[0, 5], [2.5, 4]]'],
    ['數量,價格 / 1~99,5 / 100以上,4', '1~99', ['Write the lower'], '[[1, 5], [100, 4]]'],
    ['Qty,Price / 1,5 / 2,4 / 3+,3', '3+', ['Write the lower'], '[[1, 5], [2, 4], [3, 3]]'],
    ['Age,Price / 3-4,5 / 5-6,4', '3-4', ['Read column A as text'], '[["3-4", 5], ["5-6", 4]]'],
    ['Item,Price / A,5 / Tools / B,4', 'Tools', ['Remove row 3'], AB],
    ['Weight,Price / 1 kg,5 / 2 kg,4', '1 kg', ['Write the numbers alone: 1, 2'], '[[1, 5], [2, 4]]'],
    ['Item,Retail / A,$5/m / B,$4/m', '$5/m', ['Write $5', 'Write $4'], AB],
    ['Code,Retail / A,ring us / B,4', 'ring us', ['Read "ring us"'], '[["A", blank], ["B", 4]]'],
    ['From,Near,Far / kg,-,€ / 1,5,6', 'kg,-,€', ['Row 2 is the header'], '[[1, 5, 6]]'],
    ['Date,Price / 15.03.26,5', '15.03.26', ['Read column A as text'], '[["15.03.26", 5]]'],
    ['Item,Price / Total,9 / A,5 / B,4', 'Total,9', ['Leave out'], AB],
    ['Item,Price / A,5 / B,4 / Subtotal,9 / VAT 20%,1.80 / Total,10.80', 'VAT 20%,1.80', ['Leave out'], AB],
    ['Item,Qty,Price / Mug,2,5 / Cup,3,4 / Iomlán,5,9', 'Iomlán,5,9', ['Leave out'], '[["Mug", 2, 5], ["Cup", 3, 4]]'],
    [
      'Item,Price / Mug,5 / Cup,4 / Isgyfanswm,9 / Cap,3 / Hat,8 / Isgyfanswm,11 / Cyfanswm,20',
      'Isgyfanswm,9',
      ['Leave out'],
      '[["Mug", 5], ["Cup", 4], ["Cap", 3], ["Hat", 8]]',
    ],
    [
      'Item,Price / Mug,5 / Cup,4 / Mugs,9 / Cap,3 / Hat,8 / Caps,11 / All,20',
      'Mugs,9',
      ['Leave out'],
      '[["Mug", 5], ["Cup", 4], ["Cap", 3], ["Hat", 8]]',
    ],
  ];
  for (const [csv, marked, picks, value] of tables) {
    it(csv, () => {
      const list = priceList(lines(csv));
      assert.deepEqual([list.marked()[0], list.total.code], [marked, '#ERROR!']);
      assert.equal(picks.reduce((each, title) => each.pick(title), list).value(), value);
    });
  }

  it('offers no number for a cell among dates', () => {
    assert.deepEqual(priceList(lines('Item,Since / A,2026-01-01 / B,2026-02-01 / C,12')).titles, [
      'Read column B as text: "2026-01-01"',
    ]);
  });

  it('blames one stray cell alone', () => {
    assert.deepEqual(priceList(lines('Item;Price / A;1.5 / B;2.25 / C;3.75 / D;1,250 / E;2,49')).marked(), ['2,49']);
  });

  it('reads one spelling in one way', () => {
    assert.deepEqual(priceList(lines('Net;Gross / 1.250;1.250 / 2.5;2,5')).marked(), ['1.250', '1.250']);
  });

  it('asks about a total that a formula looks for', () => {
    const more = { 'total.formula': 'VLOOKUP("Total", T, B)' };
    const list = priceList(lines('Plan,Price / Basic,5 / Plus,10 / Total,15'), undefined, more);
    assert.equal(list.pick('Keep every row').value(), '15');
  });

  it('offers no lower bounds that would move a price', () => {
    const { titles } = priceList(lines('Weight,Price / up to 2,5 / up to 5,7'));
    assert.deepEqual(titles, ['Read column A as text: "up to 2"']);
  });

  it('gives no price through IFERROR, here or in another formula', () => {
    const formulas = { 'net.formula': 'IFERROR(SUM(T_B), 0)', 'total.formula': 'IFERROR(net, 1)' };
    assert.match(
      priceList('A,5\nB,4\n', undefined, formulas).total.message,
      /^The table T cannot be read. In t.csv: Row 1/,
    );
    assert.equal(
      priceList('A,5\nB,4\n', undefined, { 'total.formula': 'IFERROR(TABLE("T"), 0)' }).total.code,
      '#ERROR!',
    );
  });

  const others = {
    workbook: 'PK\x03\x04\x14\0\0\0\x08\0\0\0\0\0\xff\0\0\0',
    PDF: '%PDF-1.7\n',
    JSON: '[{"a": 1}]',
    'web page': '<html><table>',
  };
  for (const [kind, text] of Object.entries(others))
    it(`names a ${kind}`, () =>
      assert.match(priceList(Buffer.from(text, 'latin1')).questions[0].message, new RegExp(kind)));
});

describe("a table's declaration", () => {
  const GRID = 'Drop x Width,600,900\n1000,38,48\n1500,45,57\n';

  it('lets a grid be searched both ways, and one file be read in two', () => {
    const tables = { T: { file: 't.csv', header: false }, U: 't.csv' };
    const more = {
      'calculator.json': JSON.stringify({ tables }),
      'total.formula': '[HLOOKUP(900, T, 2), VLOOKUP(1500, T, B), SUM(U_B)]',
    };
    assert.equal(priceList(GRID, undefined, more).value(), '[57, 45, 83]');
  });

  it('asks about bands atop a grid, and about a missing price in the first row', () => {
    const grid = priceList('Paper,1-9,10+\nA4,3,2\n', { header: false });
    assert.equal(grid.pick('Write the lower').value(), '[["Paper", 1, 10], ["A4", 3, 2]]');
    assert.deepEqual(priceList('A,POA\nB,4\n', { header: false }).marked(), ['POA']);
    assert.deepEqual(priceList('A,5\nB,POA\n', { header: false }).marked(), ['POA']);
  });

  it('holds dates with points to the order that it states', () => {
    assert.equal(priceList('Day\n01.02.2026\n', { dates: 'month-first' }).value(), '[[2026-01-02]]');
  });

  it('keeps its comments and layout under a fix', () => {
    const settings = (more) => `{\n  "tables": {\n    "T": {\n      "file": "t.csv"${more}\n    }\n  }\n}`;
    const list = priceList('A,5\nB,4\n', undefined, { 'calculator.json': settings(' // Acme') });
    assert.equal(list.pick('There is no').files['calculator.json'], settings(', // Acme\n      "header": false'));
  });

  const wrong = [
    { encoding: 'bgi5' },
    { decimal: ';' },
    { dates: 'dmy' },
    { header: 0 },
    { header: 9 },
    { headr: false },
    { blank: 'POA' },
    { blank: [1] },
    { text: ['Price'] },
  ];
  for (const keys of wrong) {
    it(`gives no values with ${JSON.stringify(keys)}`, () => {
      const { questions, total } = priceList(GRID, keys);
      assert.deepEqual([questions.length, total.code], [1, '#ERROR!']);
    });
  }
});
