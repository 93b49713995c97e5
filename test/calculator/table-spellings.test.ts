import assert from 'node:assert/strict';
import { priceList } from './price-list.js';

const listOf = (text, more?) => priceList(`${text.replaceAll(' / ', '\n')}\n`, undefined, more);

describe('amounts as suppliers write them', () => {
  const amounts = {
    '990,--': '990',
    '1.250,-': '1250',
    '1,250.-': '1250',
    '12,—': '12',
    '12.50-': '-12.5',
    '$   (3.50)': '-3.5',
    '$    12.00': '12',
    '(3,50) €': '-3.5',
    '(8)%': '-0.08',
    '▲500': '-500',
    '%18': '0.18',
    '\\1200': '1200',
    'Rs. 120': '120',
    'RM12.50': '12.5',
    'USD12.50': '12.5',
    '12,50 Euro': '12.5',
    '120:-': '120',
    '120/-': '120',
    '120 р.': '120',
    '1´250.50': '1250.5',
    '١٬٢٠٠٫٥': '1200.5',
    '๑๒๐': '120',
    '\u202a1.5\u202c': '1.5',
    EUR100: '"EUR100"',
    'R0.50': '"R0.50"',
  };
  for (const [cell, value] of Object.entries(amounts))
    it(cell, () => assert.equal(listOf(`Item;Shop / A;${cell}`).value(), `[["A", ${value}]]`));

  it('asks about a point that may group thousands, even between commas', () => {
    const comma = (csv) => listOf(csv).pick('Read with a decimal comma').value();
    assert.equal(comma('Item,Net / A,1.250 / B,980'), '[["A", 1250], ["B", 980]]');
    assert.equal(comma('Item,Net / A,12.500₫'), '[["A", 12500]]');
    assert.equal(listOf('Item,Net / A,1.250 / B,2.400').value(), '[["A", 1.25], ["B", 2.4]]');
  });

  it('blames the one cell whose unit differs', () => {
    const list = listOf('Name;Value / VAT;21% / Markup;1,4 / Setup;15');
    assert.deepEqual(list.marked(), ['21%']);
    assert.equal(list.pick('Write 0,21').value(), '[["VAT", 0.21], ["Markup", 1.4], ["Setup", 15]]');
    assert.deepEqual(listOf('Item,Net / A,$1 / B,€5 / C,€7').marked(), ['$1']);
  });

  it('asks about prices per something, and the dash of accounts', () => {
    assert.equal(listOf('Item,Shop / A,12.50/m').pick('Write 12.50').value(), '[["A", 12.5]]');
    for (const cell of ['R 12.50', '120元/個']) assert.deepEqual(listOf(`Item,Shop / A,${cell}`).marked(), [cell]);
    assert.deepEqual(listOf('Item,Retail / A,12€50').marked(), ['12€50']);
    assert.deepEqual(listOf('Item,Retail / A,$ 5 / B,$ - / C,$  -').marked(), ['$ -', '$  -']);
  });

  for (const cell of ['50p', '50¢', '1.2k', '3萬', '−5 each'])
    it(`does not offer the bare number of ${cell}`, () =>
      assert.deepEqual(listOf(`Item,Price / A,1.20 / B,${cell}`).titles, ['Read column B as text: "1.20"']));

  it('offers to keep a key before it offers to blank it', () =>
    assert.match(listOf('Zone,Price / 1,5 / 2,6 / World,9').titles[0], /as text/));
});

describe('bands as suppliers write them', () => {
  const table = (bands, header = 'Qty') => listOf([`${header},Price`, ...bands.map((band) => `${band},5`)].join(' / '));
  const mended: [string[], number[]][] = [
    [
      ['1‐9', '10−49', '50ー'],
      [1, 10, 50],
    ],
    [
      ['od 1 do 9', 'od 10 do 49', 'od 50'],
      [1, 10, 50],
    ],
    [
      ['0 to <10', '10 to <50', '50+'],
      [0, 10, 50],
    ],
    [
      ['1-999', '1.000-4.999', '5.000+'],
      [1, 1000, 5000],
    ],
    [
      ['0-0.250', '0.251-1.000', '1.001+'],
      [0, 0.251, 1.001],
    ],
    [
      ['0-5%', '5-10%', '10%+'],
      [0, 0.05, 0.1],
    ],
  ];
  for (const [bands, bounds] of mended) {
    it(`mends ${bands.join(', ')}`, () =>
      assert.equal(
        table(bands).pick('Write the lower').value(),
        `[${bounds.map((each) => `[${each}, 5]`).join(', ')}]`,
      ));
  }

  const unmendable = [
    ['0-500g', '501g-1kg', '1-2kg', '2-5kg'],
    ['500g', '1kg', '2kg'],
    ['1k-5k', '5k-10k', '10k+'],
    ['01-Sep', 'Oct-49', '50+'],
    ['100-199', '250-499'],
  ];
  for (const bands of unmendable) {
    it(`asks about ${bands.join(', ')}, and writes no numbers`, () =>
      assert.deepEqual(table(bands).titles, [`Read column A as text: "${bands[0]}"`]));
  }

  it('spares keys that a formula names', () =>
    assert.equal(listOf('Weight,Price / 500g,5 / 1kg,9', { 'total.formula': 'VLOOKUP("1kg", T, B)' }).value(), '9'));

  it('finds them under a longer name for a quantity', () =>
    assert.deepEqual(listOf('Item,Min Qty,Price / A,1+,5 / A,10+,4').marked(), ['1+']));
});

describe('dates as suppliers write them', () => {
  it('reads points with the month first where the column shows it', () =>
    assert.equal(listOf('From / 01.02.2026 / 02.15.2026').value(), '[[2026-01-02], [2026-02-15]]'));

  it('reads a closing point', () => assert.equal(listOf('Date / 2026. 1. 31.').value(), '[[2026-01-31]]'));

  for (const cell of ['1. März 2026', '1st Jan 2026', '115/01/31', '31/01/2569'])
    it(`asks about ${cell}`, () => assert.deepEqual(listOf(`Date,Rate / ${cell},5`).marked(), [cell]));
});

describe('rows that close a list', () => {
  const ITEMS = 'Item,Price / A,1.5 / B,2.25 / C,10';
  const endings = [
    'Net,13.75 / VAT 20%,2.75 / Gross,16.50',
    'Total,13.75 / VAT 20%,2.75 / To pay,16.50',
    'Total incl. VAT,16.50',
    'Average,4.58',
    ' / Exchange rate:,1.08 / Tel:,5551234',
  ];
  for (const ending of endings) {
    it(ending, () =>
      assert.equal(listOf(`${ITEMS} / ${ending}`).pick('Leave out').value(), '[["A", 1.5], ["B", 2.25], ["C", 10]]'),
    );
  }

  it('spares rows that only look so', () => {
    const sum = (csv, formula = 'SUM(T_B)') => listOf(csv, { 'total.formula': formula }).value();
    assert.equal(sum('Name,Value / A,5 / B,10 / C,15 / Discount,3'), '33');
    assert.equal(sum('Condition,Price / Poor,5 / Good,20 / Average,10'), '35');
    assert.equal(sum(`${ITEMS} /  / Setup:,15`, 'VLOOKUP("Setup:", T, B)'), '15');
  });
});

describe('headers with numbers', () => {
  it('asks about a second row of quantities', () => {
    const list = listOf('Item,Tier 1,Tier 2,Tier 3 / Min qty,1,10,100 / Bolt,5,4,3');
    assert.equal(list.pick('Row 2 is the header').value(), '[["Bolt", 5, 4, 3]]');
  });

  it('takes sizes for a header if the calculator names every other row', () => {
    const grid = 'Fabric,60,90 / Cotton,55,75 / Linen,70,95';
    const more = { 'total.formula': 'VLOOKUP("Cotton", T, B) + VLOOKUP("Linen", T, C)' };
    assert.equal(listOf(grid, more).value(), '150');
    assert.deepEqual(listOf(grid).marked(), ['Fabric,60,90']);
  });
});

describe('a table with one word in another encoding', () => {
  const words = { 'Shift-JIS': '\x91\xe5', 'Windows-1250': 'Klju\xe8', 'ISO-2022-JP': '\x1b$B$M$8\x1b(B' };
  for (const [encoding, word] of Object.entries(words)) {
    it(encoding, () => {
      const { questions } = priceList(Buffer.from(`Item,Price\n${word},5\n`, 'latin1'));
      assert.match(questions[0].message, /garbled|ISO-2022-JP/);
    });
  }
});
