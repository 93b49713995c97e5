import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { EXCEL_FUNCTIONS } from '../../packages/language/src/import/functions/index.js';
import { convertFormula } from '../../packages/language/src/import/index.js';
import { compile, toJson } from '../../packages/language/src/index.js';

it('the manual lists the functions that are translated', () => {
  const table = readFileSync(new URL('../../docs/import.md', import.meta.url), 'utf8')
    .split('| Group | Translated |')[1]
    .split('\n\n')[0];
  const known = [...EXCEL_FUNCTIONS.keys()].filter((name) => /^\w/.test(name));
  assert.deepEqual(table.match(/\b[A-Z][A-Z\d.]*\b/g).sort(), known.sort());
});

describe('converting a pasted formula', () => {
  const WRITTEN = {
    '=ROUND($B$3*b3*1.21,2)': 'ROUND(B3 * B3 * 1.21, 2)',
    '=ROUND(A1*1,5;2)': 'ROUND(A1 * 1.5, 2)',
    '=IF(B7="yes",INT(Qty),0)': 'IF(UPPER(B7) = "YES", FLOOR(Qty), 0)',
    "=SUM('Price list'!A1:A9)*(B1>5)": 'SUM(Price_list_A1_A9) * IF(B1 > 5, 1, 0)',
    '=IFERROR(A1/B1,"")': 'IF(ISERROR(A1 / B1), "", A1 / B1)',
    '=IF(A1=“x”,1,2)': 'IF(UPPER(A1) = "X", 1, 2)',
    '=DAYS(B2,B1)': 'FLOOR(B2) - FLOOR(B1)',
  };
  for (const [source, formula] of Object.entries(WRITTEN))
    it(source, () => assert.equal(convertFormula(source).formula, `${formula}\n`));

  const inputs = {
    Rates: [
      [1, 'a', 5],
      [10, 'B', 4],
    ],
    A1_C2: [
      [1, 'a', 5],
      [10, 'B', 4],
    ],
    A_A: ['x', 'Y'],
    B_B: [2, 3],
    Qty: 12,
    Key: 'y',
  };
  const VALUES = {
    '=VLOOKUP(Qty,Rates,3)': '4',
    '=VLOOKUP(Qty-2,A1:C2,2,FALSE)': 'B',
    '=INDEX(B:B,MATCH(Key,A:A,0))': '3',
    '=INDEX(Rates,2,3)': '4',
    '=SUMIF(A:A,Key,B:B)': '3',
    '=SUMIF(A:A,"x",B:B)': '2',
    '=SUMPRODUCT((A:A="y")*B:B)': '3',
    '=LET(x,Qty*2,x+x)': '48',
    '=SUM(LARGE(B:B,{1,2}))': '5',
    '=VLOOKUP(0,Rates,3)': '#N/A',
  };
  for (const [source, value] of Object.entries(VALUES)) {
    it(source, () => {
      const result = toJson(compile(convertFormula(source).formula).evaluate(inputs));
      assert.equal(result.value ?? result.code, value);
    });
  }

  it('keeps the lines that the items of a list need', () => {
    const { value } = toJson(compile(convertFormula('=LARGE(B:B,{1,2})').formula).evaluate(inputs));
    assert.deepEqual(
      value.map((item) => item.value),
      ['3', '2'],
    );
  });

  it('names what it reads, and what it takes for granted', () => {
    const { names, notes } = convertFormula('=Sheet2!$A$1+SUM(B1:B4)');
    assert.deepEqual(names, { 'Sheet2!A1': 'Sheet2_A1', 'B1:B4': 'B1_B4' });
    assert.match(notes.join(), /taken to be filled/);
  });

  it('says why it cannot', () => {
    assert.match(convertFormula('=INDIRECT(A1)').reason, /INDIRECT picks its cells/);
    assert.match(convertFormula('=LOOKUP(A1,Tiers)').reason, /third argument/);
    assert.match(convertFormula('=1+').reason, /cannot be read/);
    assert.match(convertFormula('1+1').reason, /starts with =/);
    assert.match(convertFormula(`=${'('.repeat(4000)}1${')'.repeat(3999)}`).reason, /cannot be read/);
  });
});
