import assert from 'node:assert/strict';
import { imported, opened } from './trial.js';
import { block } from './xlsx.mjs';

const money = (formula: string, value: number) => ({
  formula,
  value,
  format: '[$£-809]#,##0.00_);[Red]\\-[$£-809]#,##0.00',
});

const QUOTE = {
  Quote: block('A1', [
    ['Copies', 120],
    ['Paper:', 'Gloss'],
    ['Discount', { value: 0.2, format: '0%' }],
    ['Needed by', { value: 46_100, format: 'dd/mm/yyyy' }],
    [],
    ['Paper cost', ['=B1*VLOOKUP(B2,Papers,2,FALSE)', 60]],
    ['Printing', ['=B1*VLOOKUP(B1,Rates!D2:E4,2)', 24]],
    ['Total', money('=ROUND((B6+B7+Setup)*(1-B3),2)', 79.2)],
    ['Each', ['=B8/B1', 0.66]],
    ['Ready on', { formula: '=B4-2', value: 46_098, format: 'dd/mm/yyyy' }],
  ]),
  Rates: block('A1', [
    ['Paper', 'Per sheet', null, 'From', 'Click', null, 'Set-up', 15],
    ['MATTE', 0.25, null, 1, 0.3],
    ['GLOSS', 0.5, null, 100, 0.2],
    [null, null, null, 500, 0.1],
  ]),
  Suppliers: block('A1', [
    ['Name', 'Phone'],
    ['Reams, Inc.', '0123'],
    ['=Inkwell', '0456'],
  ]),
};
const RULES = {
  names: { Papers: 'Rates!$A$2:$B$3', Setup: 'Rates!$H$1' },
  Quote: {
    rules: {
      B1: ['whole', 'between', 1, 5000],
      B2: ['list', 'between', '"Matte,Gloss"'],
      B3: ['decimal', 'lessThan', 1],
    },
  },
};

describe('importing a workbook', () => {
  it('proposes the form and the results, as plain data', async () => {
    const { inputs, outputs } = await opened(QUOTE, RULES);
    const brief = (all) =>
      all.map(({ cell, label, value, proposed }) => `${proposed ? '✓' : ' '} ${cell} ${label} ${value}`);
    assert.deepEqual(
      brief(inputs).filter((line) => /✓|H1/.test(line)),
      [
        '✓ Quote!B1 Copies 120',
        '✓ Quote!B2 Paper Gloss',
        '✓ Quote!B3 Discount 0.2',
        '✓ Quote!B4 Needed by 2026-03-19',
        '  Rates!H1 Set-up 15',
      ],
    );
    assert.deepEqual(brief(outputs), [
      '  Quote!B6 Paper cost 60',
      '  Quote!B7 Printing 24',
      '✓ Quote!B8 Total 79.2',
      '✓ Quote!B9 Each 0.66',
      '✓ Quote!B10 Ready on 2026-03-17',
    ]);
  });

  it('writes named results with their cells, and tables', async () => {
    const { files, errors, report } = await imported(QUOTE, {}, RULES);
    assert.deepEqual([errors, report.matched, report.different, report.skipped], [[], 5, [], []]);
    assert.deepEqual(Object.keys(files).sort(), [
      'calculator.json',
      'click_tiers.csv',
      'each.formula',
      'papers.csv',
      'ready_on.formula',
      'suppliers.csv',
      'total.formula',
    ]);
    assert.match(
      files['total.formula'],
      /\/\/ Quote!B6\npaper_cost := copies \* FINDIFS\(papers_B, papers_A, UPPER\(paper\)\)\n/,
    );
    assert.match(
      files['total.formula'],
      /\/\/ Rates!H1\nsetup := 15\n\n\/\/ Quote!B8\nROUND\(\(paper_cost \+ printing \+ setup\) \* \(1 - discount\), 2\)\n$/,
    );
    assert.equal(files['papers.csv'], 'Paper,Per sheet\nMATTE,0.25\nGLOSS,0.5\n');
    assert.equal(files['suppliers.csv'], 'Name,Phone\n"Reams, Inc.",0123\n\'=Inkwell,0456\n');
  });

  it('turns rules and formats into the form, and the saved values into a scenario', async () => {
    const { settings } = await imported(QUOTE, {}, RULES);
    assert.deepEqual(settings.inputs, {
      copies: { type: 'number', label: 'Copies', value: 120, min: 1, max: 5000, step: 1 },
      paper: { type: 'choice', label: 'Paper', value: 'Gloss', options: [{ label: 'Matte' }, { label: 'Gloss' }] },
      discount: { type: 'number', label: 'Discount', value: 0.2, max: 1 },
      needed_by: { type: 'date', label: 'Needed by', value: '2026-03-19' },
    });
    assert.deepEqual(settings.requires, [{ condition: 'discount < 1', message: 'Discount must be below 1.' }]);
    assert.deepEqual(settings.outputs.total, { label: 'Total', format: '£#,##0.00;-£#,##0.00' });
    assert.deepEqual(settings.scenarios[0].expect, { total: 79.2, each: 0.66, ready_on: '2026-03-17' });
  });

  it('writes a schedule once, however many rows it has', async () => {
    const lines = Array.from({ length: 700 }, (_, at) => [
      [`=B${at + 2}*$D$1`, 0],
      [`=B${at + 2}+A${at + 3}+1`, 101 + at],
    ]);
    const sheet = block('A1', [['Interest', 'Balance', 'Rate', 0], [null, 100], ...lines]);
    const { files, report, results } = await imported(
      { Plan: sheet },
      { inputs: ['Plan!B2', 'Plan!D1'], outputs: ['Plan!B702'] },
    );
    assert.equal(report.matched, 1400);
    assert.ok(Object.values(files).join('').length < 3000);
    assert.deepEqual(results({ 'Plan!B2': 5, 'Plan!D1': -0.5 }), { 'Plan!B702': 2 });
  });

  it('does not add a long running total up from the top in each row', async () => {
    const rows = Array.from({ length: 7000 }, (_, at) => [2, [`=SUM($A$1:A${at + 1})*$C$1`, 2 * at + 2]]);
    const { report } = await imported({ S: { ...block('A1', rows), C1: 1 } });
    assert.deepEqual([report.matched, report.different], [7000, []]);
  });

  it('reads shared formulas and table references, and leaves subtotals and hidden rows out of a subtotal', async () => {
    const shared = (formula: string, value: number) => ({
      formula,
      value,
      attributes: `t="shared" si="0"${formula ? ' ref="D2:D4"' : ''}`,
    });
    const line = (value: number) => ['=Lines[[#This Row],[Qty]]*Lines[[#This Row],[Price]]', value];
    const sheet = block('A1', [
      ['Qty', 'Price', 'Amount', 'Twice'],
      [1, 10, line(10), shared('=C2*2', 20)],
      [2, 20, line(40), shared('', 80)],
      [3, 30, line(90), shared('', 180)],
      [null, null, ['=SUBTOTAL(109,Lines[Amount])', 100], ['=SUM(D2:D4)', 280]],
      [null, null, ['=SUBTOTAL(9,C2:C5)', 140]],
    ]);
    const S = {
      hidden: [3],
      tables: [{ name: 'Lines', range: 'A1:C5', columns: ['Qty', 'Price', 'Amount'], totals: 1 }],
    };
    const { report, results } = await imported(
      { S: sheet },
      { inputs: ['S!A2', 'S!A3'], outputs: ['S!C5', 'S!C6', 'S!D5'] },
      { S },
    );
    assert.deepEqual([report.matched, report.different], [9, []]);
    assert.deepEqual(results({ 'S!A2': 2, 'S!A3': 0.5 }), { 'S!C5': 110, 'S!C6': 120, 'S!D5': 240 });
  });

  it('counts days from 1904 where the workbook does', async () => {
    const day = (formula: string | undefined, value: number) => ({ formula, value, format: 'yyyy-mm-dd' });
    const S = block('A1', [
      [day(undefined, 44_561), day('=EDATE(A1,1)', 44_592), ['=A1&" "&YEAR(A1)&TEXT(A1,"mm")', '44561 202601']],
    ]);
    const { report, results } = await imported({ S }, { inputs: ['S!A1'] }, { from1904: true });
    assert.equal(report.matched, 2);
    assert.deepEqual(results({ 'S!A1': '2026-02-01' }), { 'S!B1': '2026-03-01', 'S!C1': '44592 202602' });
  });

  it('works a name of LET out only where Excel would', async () => {
    const S = block('A1', [[4, ['=_xlfn.LET(_xlpm.each,100/A1,IF(A1=0,0,_xlpm.each+_xlpm.each))', 50]]]);
    const { files, results } = await imported({ S });
    assert.deepEqual([results(), results({ 'S!A1': 0 })], [{ 'S!B1': 50 }, { 'S!B1': 0 }]);
    assert.match(files['each.formula'], /^100 \/ \w+\n$/);
  });

  it('follows XLOOKUP, and lists that change their length', async () => {
    const formulas = [
      '=XLOOKUP(D1,A1:A4,B1:B4,"none")',
      '=XLOOKUP(D2,B1:B4,A1:A4,,-1)',
      '=XLOOKUP(D2,B1:B4,A1:A4,"over",1)',
      '=XLOOKUP(D1,A1:A4,B1:B4,0,0,-1)',
      '=SUM(FILTER(B1:B4,B1:B4>D2,0))',
      '=COUNTA(UNIQUE(A1:A4))',
      '=SUM(SEQUENCE(D2))',
    ];
    const array = (formula: string, at: number) => [
      `F${at + 1}`,
      { formula, attributes: `t="array" ref="F${at + 1}"` },
    ];
    const S = {
      ...block('A1', [
        ['a', 1, null, 'A'],
        ['b', 5, null, 6],
        ['A', 10],
        ['c', 20],
      ]),
      ...Object.fromEntries(formulas.map(array)),
    };
    const { results } = await imported({ S }, { inputs: ['S!D1', 'S!D2'] });
    assert.deepEqual(Object.values(results()), [1, 'b', 'A', 10, 30, 3, 21]);
    assert.deepEqual(Object.values(results({ 'S!D1': '*', 'S!D2': 21 })), ['none', 'c', 'over', 0, 0, 3, 231]);
  });

  it('lets XLOOKUP find an empty cell for an empty key, which VLOOKUP does not', async () => {
    const formulas = [
      ['=XLOOKUP(D1,A:A,B:B,"none")', 1],
      ['=IFERROR(VLOOKUP(D1,A:B,2,0),"none")', 1],
    ];
    const { results } = await imported(
      {
        S: block('A1', [
          ['a', 1, null, 'a', ...formulas],
          ['b', 2],
        ]),
      },
      { inputs: ['S!D1'] },
    );
    assert.deepEqual(
      ['', 'B', 'c'].map((key) => Object.values(results({ 'S!D1': key }))),
      [
        [0, 'none'],
        [2, 2],
        ['none', 'none'],
      ],
    );
  });

  it('keeps cells that a CSV file would change', async () => {
    const S = block('A1', [
      ['a ', 1, null, 'a'],
      ['007', 'POA'],
      [],
      ['Total', 1],
      ['10-49', '5'],
      [null, null, null, ['=VLOOKUP(D1,A1:B5,2,FALSE)', '#N/A']],
    ]);
    const { results, errors } = await imported({ S }, { inputs: ['S!D1'] });
    const found = ['a', 'a ', '007', '7', 'total', '10-49'].map((key) => results({ 'S!D1': key })['S!D6']);
    assert.deepEqual([errors, found], [[], ['#N/A', 1, 'POA', '#N/A', 1, '5']]);
  });
});
