import assert from 'node:assert/strict';
import { compile } from '../../packages/language/src/index.js';
import { applyEdits } from '../../packages/language/src/syntax/lines.js';
import { diagnosticsIn } from '../../packages/language/src/calculator/diagnostics.js';
import { calculatorOf, catches, marks, spares, tableProblems } from './table-checks.js';

const TIERS = 'From,Price|1,9|10,8|50,7|100,6';
const SWAP = ['10,8|50,7', '50,7|10,8', 'table-order 10'];
const SIZES = 'Size,Price|Small,4|Medium,5|Large,7';
const COUPONS = 'Code,Off|SUMMER5,5|VIP,20|STAFF,30';
const CARDS = 'Paper,From,Price|Matte,1,9|Matte,10,8|Matte,50,7|Gloss,1,11|Gloss,10,10|Gloss,50,8';

describe('table-order', () => {
  for (const formula of [
    'VLOOKUP(qty, t, 1, true)',
    'VLOOKUP(qty, t, B, 1, true)',
    'VLOOKUP(qty, TABLE("t"), 1, true)',
    'HLOOKUP(qty, TRANSPOSE(t), 1, true)',
    'LOOKUP(qty, t_A, t_B)',
    'LOOKUP(qty, t)',
    'FINDIFS(t_B, t_A, ">=" & qty)',
    'FINDIFS(t_B, COLUMN(t, 0), CONCATENATE(">=", qty))',
    'INDEX(FINDFIRST(t, 0, ">=" & qty), 1)',
    'INDEX(TABLEFINDFIRST("t", 0, ">=" & qty), 1)',
    'INDEX(LAST(FINDMANY(t, 0, "<=" & qty)), 1)',
    'INDEX(TABLEFILTER(t, 0, FUNCTION(n: n >= qty)), 0, 1)',
    'INDEX(t_B, FINDINDEX(t_A, FUNCTION(n: qty <= n)))',
    'INDEX(t_B, FINDINDEX(MAP(t, FUNCTION(r: FIRST(r))), FUNCTION(n: qty <= n)))',
    'INDEX(FIND(t, FUNCTION(r: INDEX(r, 0) >= qty)), 1)',
    'LAST([INDEX(r, 1) for r in t where INDEX(r, 0) <= qty])',
    'INDEX(t_B, COUNTIF(t_A, "<=" & qty) - 1)',
    'rows := t\ntiered := true\nVLOOKUP(qty, rows, 1, tiered)',
    'tier := FUNCTION(rows, n: VLOOKUP(n, rows, 1, true))\ntier(t, qty)',
    'VLOOKUP(qty, IF(kg > 1, t, [[1, 2]]), 1, true)',
    'VLOOKUP(qty, SLICE(t, 1), 1, true)',
  ])
    catches(formula, TIERS, SWAP);

  catches(
    'VLOOKUP(qty, t, 1, true)',
    TIERS,
    ['10,8', '1000,8', 'table-order 1000'],
    ['1,9|10,8|50,7|100,6', '100,6|50,7|10,8|1,9', 'table-order 100'],
  );
  catches('FINDIFS(t_B, t_A, "<=" & qty)', 'From,Price|100,6|50,7|10,8|1,9', [
    '50,7|10,8',
    '10,8|50,7',
    'table-order 50',
  ]);
  catches('VLOOKUP(day, t, 1, true)', 'From,Price|2027-01-01,80|2027-06-01,120|2027-09-01,90', [
    '2027-09',
    '2026-09',
    'table-order 2026-09-01',
  ]);
  catches('VLOOKUP(qty, SLICE(t, 0), 1, true)', TIERS, ['100,6', '5,6', 'table-order 5']);
  catches('INDEX(LAST(TABLEFILTER(t, 0, paper, 1, "<=" & qty)), 2)', CARDS, [
    'Gloss,10,10|Gloss,50,8',
    'Gloss,50,8|Gloss,10,10',
    'table-order 10',
  ]);
  catches('FINDIFS(t_C, t_A, ">=" & kg, t_B, ">=" & cm)', 'Kg,Cm,Price|2,35,4|1,120,6|5,60,7|30,120,15', [
    '2,35,4|1,120,6|5,60,7',
    '5,60,7|2,35,4|1,120,6',
    'table-order 2',
  ]);

  const SHUFFLED = 'From,Price|50,7|1,9|100,6|10,8';
  spares('VLOOKUP(qty, t, 1)', SHUFFLED);
  spares('VLOOKUP(qty, TABLESORT(t), 1, true)', SHUFFLED);
  spares('XLOOKUP(qty, t_A, t_B, 0, -1)', SHUFFLED);
  spares('INDEX(FINDFIRST(t, 0, "<=" & qty, 0, 1), 1)', SHUFFLED);
  spares('SUMIF(t_A, "<=" & qty, t_B)', SHUFFLED);
  spares('FINDIFS(t_B, t_A, ">20")', SHUFFLED);
  spares('VLOOKUP(qty, t, 1, kg > 1)', SHUFFLED);
  spares('FINDINDEX(t_A, FUNCTION(sun: sun >= qty))', 'Sun|2|3|5|7|9|8|6|4|3');
  spares('INDEX(FIND(t, FUNCTION(r: AND(INDEX(r, 1) >= qty, LEN(INDEX(r, 0)) > cm))), 2)', CARDS);
});

describe('duplicate-key', () => {
  for (const formula of [
    'VLOOKUP(size, t, 1)',
    'XLOOKUP(size, t_A, t_B)',
    'FINDIFS(t_B, t_A, size_label, 0)',
    'INDEX(FINDFIRST(t, A, "=" & size), 1)',
    'INDEX(FIRST(FINDMANY(t, 0, size)), 1)',
    'INDEX(t_B, FINDINDEX(t_A, FUNCTION(s: s = size)))',
    'SUMIF(t_A, size, t_B)',
    'SUMIFS(t_B, t_A, size)',
    'VLOOKUP("Small", t, 1)',
  ])
    catches(formula, SIZES, ['Large,7', 'Large,7|Small,4.5', 'duplicate-key Small']);

  catches('XLOOKUP(code_text, t_A, t_B, 0)', COUPONS, ['STAFF', 'vip', 'duplicate-key vip']);
  catches('VLOOKUP(code_text, t, 1)', COUPONS, ['STAFF', 'vip'], ['STAFF,30', 'VIP,20', 'duplicate-key VIP']);
  catches('VLOOKUP(qty, t, 1, true)', TIERS, ['50,7', '10.0,7', 'duplicate-key 10.0']);
  catches('FINDIFS(t_C, t_A, paper, t_B, qty)', CARDS, ['Gloss,50', 'Gloss,10', 'duplicate-key 10']);
  catches('VLOOKUP(qty, FINDMANY(t, 0, paper), 2)', 'Paper,Price,Extra|Matte,1,2|Gloss,3,4');

  spares('SUMIF(t_A, paper, t_C)', CARDS);
  spares('SUMIF(t_A, size, t_C)', 'Size,Fee,Price|Small,Box,1|Medium,Box,2|Large,Box,3|Large,Courier,4');
  spares('COUNTIF(t_A, day) > 0', 'Day,Name|2027-01-01,A|2027-03-01,B|2027-05-01,C|2027-05-01,D');
  spares('INDEX(FINDMANY(t, 0, paper), 0, 2)', CARDS);
  spares('VLOOKUP(paper, TABLESORT(t, 2), 2)', CARDS);
  spares('VLOOKUP(paper, t, 2)', 'Paper,Name,Tax|Matte,A,5%|Matte,B,5%|Gloss,C,7%');
  spares(
    'FINDIFS(t_B, t_A, size, t_C, "yes")',
    'Size,Price,Current|Small,3,no|Small,3.5,no|Small,4,yes|Medium,5,yes|Large,6,yes',
  );
});

describe('unreachable-row', () => {
  const UPPER = 'typed := UPPER(TRIM(code_text))\n';
  for (const lookup of [
    'VLOOKUP(typed, t, 1)',
    'FINDIFS(t_B, t_A, "=" & typed, 0)',
    'COUNTIF(t_A, "=" & typed)',
    'FILTER(t_A, FUNCTION(c: c = typed))',
  ])
    catches(UPPER + lookup, COUPONS, ['SUMMER5', 'Summer5', 'unreachable-row Summer5']);
  catches(`${UPPER}XLOOKUP(typed, t_A, t_B, 0)`, COUPONS, ['SUMMER5', 'Summer5']);
  catches('VLOOKUP(SUBSTITUTE(code_text, " ", ""), t, 1)', COUPONS, [
    'SUMMER5',
    'SUMMER 5',
    'unreachable-row SUMMER 5',
  ]);
  catches('VLOOKUP(LEFT(code_text, 2), t, 1)', 'Area,Fee|SW,4|NW,5', ['SW', 'SW1', 'unreachable-row SW1']);
  catches('VLOOKUP(code_text, t, 1)', COUPONS, ['VIP', 'VIP\u200b', 'unreachable-row VIP\u200b']);
  catches(
    'VLOOKUP(size_label, t, 1)',
    SIZES,
    ['Medium', 'medium', 'unreachable-row medium'],
    ['Medium', 'Med ium', 'unreachable-row Med ium'],
    ['Medium', 'Meduim', 'unreachable-row Meduim'],
    ['Medium', 'Regular', 'unreachable-row Regular'],
    ['Large,7', 'Large,7|Larger,8|Huge,9'],
    ['Large,7', 'Other,7'],
  );
  catches(
    'FINDIFS(t_C, t_A, paper, t_B, qty)',
    CARDS,
    ['Gloss,10', 'gloss,10', 'unreachable-row gloss'],
    ['Gloss,10', 'Glos,10', 'unreachable-row Glos'],
  );
  catches('VLOOKUP(run, t, 1)', 'Cards,Price|100,20|250,35|500,50', ['250', '200', 'unreachable-row 200']);
  catches('VLOOKUP(paper & "-" & run, t, 1)', 'Key,Price|Matte-100,20|Gloss-100,25', [
    'Gloss-',
    'Gloss - ',
    'unreachable-row Gloss - 100',
  ]);
  catches('VLOOKUP("Setup", t, 1)', 'Fee,Price|Setup,20|Rush,25', ['Setup', 'Set-up', 'unreachable-row Set-up']);
  catches('VLOOKUP(qty, t, 1, true)', TIERS, ['50,7', ',7', 'unreachable-row ']);
  catches('VLOOKUP(code_text, t, 1)', "Zip,Fee|'1011,4|'1012,5", [
    "'1011,4|'1012",
    '1011,4|1012',
    'unreachable-row 1011',
  ]);
  catches('VLOOKUP(size, t, 1, true)', `${SIZES}|Extra large,9`, [
    'Large,7|Extra large,9',
    'Extra large,9|Large,7',
    'unreachable-row Large',
  ]);

  catches('VLOOKUP(IF(code, UPPER(code_text), "VIP"), t, 1)', COUPONS, ['STAFF', 'Staff', 'unreachable-row Staff']);
  catches(
    'VLOOKUP(size, t, 1)',
    `${SIZES}|Tiny,1|Huge,9|Giant,9|Mini,2`,
    ['Medium', 'Mediun', 'unreachable-row Mediun'],
    ['Medium', 'The Medium', 'unreachable-row The Medium'],
  );
  catches('VLOOKUP(VLOOKUP(code_text, [["NL", "Europe"], ["US", "World"]], 1), t, 1)', 'Zone,Fee|Europe,9|World,16', [
    'World',
    'world',
    'unreachable-row world',
  ]);
  catches(
    'FINDIFS([9, 16], ["Europe", "World"], VLOOKUP(code_text, t, 1))',
    'Country,Zone|NL,Europe|BE,Europe|US,World',
    ['BE,Europe', 'BE,europe', 'unreachable-row europe'],
  );
  catches('VLOOKUP(cm, t, 1, true)', TIERS, ['100,6', '1000,6', 'unreachable-row 1000'], ['100,6', '400,6']);

  spares('VLOOKUP(cm, t, 1, true) + VLOOKUP(qty, t, 1, true)', TIERS.replace('100', '1000'));
  spares('FINDIFS(t_B, t_A, "=" & code_text, 0)', 'Zip,Fee|1011,4|1012,5');
  spares('IF(size = "Large", 9, VLOOKUP(size, t, 1))', 'Size,Price|Small,4|Medium,5|Tiny,3');
  spares('FINDIFS(t_B, t_A, "=" & UPPER(code_text), VLOOKUP("Default", t, 1))', `${COUPONS}|Default,0`);
  spares('VLOOKUP(UPPER(SUBSTITUTE(code_text, "V", "")), t, 1)', COUPONS);
});

describe('a fault in a table', () => {
  const broken = TIERS.replace(SWAP[0], SWAP[1]);

  it('names the lookup at the cell, and the cell at each lookup, in whichever files they are', () => {
    const calculator = calculatorOf('\nLOOKUP(qty, limits, t_B)', broken, {
      'limits.formula': 't_A',
      'each.formula': 'VLOOKUP(qty, t, 1, true)',
    });
    const cause =
      '10 comes after 50, but the lookup needs its keys from low to high. As it is, some values get the wrong row.';
    const messages = (file) => tableProblems(calculator, file).map(({ message }) => message);
    assert.deepEqual(messages('t.csv'), [`${cause} It is used in each.formula, line 1.`]);
    assert.deepEqual(messages('each.formula'), [`In t.csv, row 4: ${cause}`]);
    assert.deepEqual(
      [marks(calculator, 'total.formula'), marks(calculator, 'limits.formula')],
      [['table-order LOOKUP'], []],
    );
  });

  it('comes and goes as the formula is edited', () => {
    const calculator = calculatorOf('1', broken);
    for (const [formula, expected] of [
      ['VLOOKUP(qty, t, 1, true)', 1],
      ['VLOOKUP(qty, t, 1)', 0],
      ['VLOOKUP(qty, t, 1, 1)', 1],
      ['2', 0],
    ]) {
      calculator.update([['total.formula', formula]]);
      assert.equal(marks(calculator, 't.csv').length, expected, formula);
    }
  });

  it('is found along either edge of a grid without a header, once for each cell', () => {
    const formula = 'VLOOKUP(kg, t, qty, true) + HLOOKUP(qty, t, cm, true) + XLOOKUP(kg, t_A, t_B, 0, 1)';
    const grid = 'Drop,600,900,1200|1000,31,42,53|1500,37,51,64|2000,44,58,75|2500,49,68,86';
    const marksOf = (table) =>
      marks(calculatorOf(formula, table, {}, { tables: { t: { file: 't.csv', header: false } } }), 't.csv');
    assert.deepEqual(marksOf(grid), []);
    assert.deepEqual(marksOf(grid.replace('900,1200', '1200,900')), ['table-order 900']);
    assert.deepEqual(marksOf(grid.replace('2000', '200')), ['table-order 200']);
  });

  it('is found from a condition', () => {
    const requires = [{ condition: 'COUNTIF(t_A, "=" & UPPER(code_text)) > 0' }];
    const calculator = calculatorOf('1', 'Code|VIP|Staff', {}, { requires });
    assert.deepEqual(
      [marks(calculator, 't.csv'), marks(calculator, 'calculator.json')],
      [['unreachable-row Staff'], ['unreachable-row COUNTIF']],
    );
  });

  it('is silenced in both places by a comment at the lookup, or by a rule', () => {
    const lookup = 'VLOOKUP(qty, t, 1, true)';
    for (const calculator of [
      calculatorOf(`${lookup} // formulascript-ignore table-order`, broken),
      calculatorOf(lookup, broken, {}, { rules: { 'table-order': 'off' } }),
    ])
      assert.deepEqual([marks(calculator, 't.csv'), marks(calculator, 'total.formula')], [[], []]);
  });

  it('has a fix that writes the key that was meant', () => {
    const calculator = calculatorOf('VLOOKUP(UPPER(code_text), t, 1)', 'Code;Off|"Summer5";5|VIP;20');
    const [{ fixes }] = tableProblems(calculator, 't.csv');
    assert.equal(applyEdits(calculator.textOf('t.csv'), fixes[0].edits), 'Code;Off\nSUMMER5;5\nVIP;20');
  });
});

describe('an array that is written out', () => {
  for (const [formula, ...expected] of [
    ['VLOOKUP(qty, [[1, 9], [50, 7], [10, 8]], 1, true)', 'table-order 10'],
    ['HLOOKUP(size, [["Small", "Large", "Small"], [4, 7, 5]], 1)', 'duplicate-key "Small"'],
    [
      'keys := ARRAY("Small", "Medium ", "Large")\nXLOOKUP(size, keys, [4, 5, 7])',
      'unreachable-row "Medium "',
      'unreachable-row XLOOKUP',
    ],
    ['LOOKUP(qty, [1, 100, 500], [30%, 2.2%, 16%])', 'table-outlier 2.2%'],
    ['VLOOKUP(qty, [[1, 9], [cm, 7], [10, 8]], 1, true)'],
    ['SUM([120, 130, 14, 150, 160])'],
  ])
    it(formula, () => assert.deepEqual(marks(calculatorOf(formula, TIERS), 'total.formula'), expected));

  it('is marked in the file that holds it', () => {
    const calculator = calculatorOf('VLOOKUP(qty, rates, 1, true)', TIERS, {
      'rates.formula': '[[1, 9], [50, 7], [10, 8]]',
    });
    assert.deepEqual(
      [marks(calculator, 'rates.formula'), marks(calculator, 'total.formula')],
      [['table-order 10'], ['table-order VLOOKUP']],
    );
  });

  it('is checked by the library too, in both dialects', () => {
    const codes = (formula, dialect) => compile(formula, { dialect }).diagnostics.map(({ code }) => code);
    assert.deepEqual(codes('VLOOKUP("S", [["S", 4], ["S", 5]], 1)'), ['duplicate-key']);
    assert.ok(codes('LOOKUP(A1,[0,45,45],[1,2,3])', 'ragic').includes('duplicate-key'));
  });
});

describe('a criterion that nearly matches a cell', () => {
  const TABLE = 'Service,Price|Standard,5|Express,9';
  const codesIn = (formula, file) => diagnosticsIn(calculatorOf(formula, TABLE), file).map(({ code }) => code);

  it('gets one warning in the formula, and one at the cell', () => {
    const formula = 'FINDIFS(t_B, t_A, "Standrd", 0)';
    assert.deepEqual(codesIn(formula, 'total.formula'), ['constant-comparison']);
    assert.deepEqual(codesIn(formula, 't.csv'), ['unreachable-row']);
  });

  it('is reported at the lookup when it has a name', () => {
    assert.deepEqual(codesIn('kind := "Standrd"\nFINDIFS(t_B, t_A, kind, 0)', 'total.formula'), ['unreachable-row']);
  });
});
