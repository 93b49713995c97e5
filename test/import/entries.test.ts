import assert from 'node:assert/strict';
import { imported } from './trial.js';
import { block } from './xlsx.mjs';

/** As LibreOffice saves a time. */
const time = (hours: number, format = 'hh:mm') => ({ value: Number((hours / 24).toPrecision(15)), format });

/** Imports some formulas over the sheet `S`. `run` takes a value for each input, and gives each formula's result. */
async function over(S: object, inputs: string[], formulas: string[], options?: object) {
  const cells = formulas.map((formula, at) => [`Z${2 * at + 1}`, [formula]]);
  const choice = { inputs: inputs.map((cell) => `S!${cell}`), outputs: cells.map(([cell]) => `S!${cell}`) };
  const made = await imported({ S: { ...S, ...Object.fromEntries(cells) } }, choice, options);
  assert.deepEqual([made.report.skipped, made.errors], [[], []]);
  const run = (...values: unknown[]) =>
    Object.values(made.results(Object.fromEntries(values.map((value, at) => [choice.inputs[at], value]))));
  return { ...made, run, types: choice.inputs.map((cell) => made.settings.inputs[made.report.names[cell]].type) };
}

describe('a time that is entered meets the same time in the workbook', () => {
  const S = {
    A1: time(9),
    A2: time(10),
    A3: time(34, '[h]:mm'),
    A4: time(46_000 * 24 + 10, 'yyyy-mm-dd hh:mm'),
    ...block('C1', [['From', 'Rate'], ...[0, 7, 10, 19].map((hours) => [time(hours), hours])]),
    ...block('F1', [['From', 'Rate'], ...[0, 10, 34].map((hours) => [time(hours, '[h]:mm'), hours])]),
  };

  it('in a cell and in a table', async () => {
    const { run, files } = await over(
      S,
      ['A1'],
      ['A1>=A2', 'A1+1>=A3', '46000+A1=A4', 'VLOOKUP(A1,C2:D5,2)', 'MATCH(A1,C2:C5,0)', 'VLOOKUP(A1+1,F2:G4,2)'],
    );
    assert.deepEqual(run('10:00'), [true, true, true, 10, 3, 34]);
    assert.deepEqual(run('09:59'), [false, false, false, 7, '#N/A', 10]);
    assert.match(Object.values(files).join(), /^07:00,7$/m);
  });

  it('in a list to pick from', async () => {
    for (const list of ['$C$2:$C$5', '"7:00,10:00"']) {
      const { run } = await over(S, ['A1'], ['A1=A2'], { S: { rules: { A1: ['list', 'between', list] } } });
      assert.deepEqual([run('10:00'), run('07:00')], [[true], [false]]);
    }
  });
});

describe('a cell that was saved with text', () => {
  const S = {
    A1: '2A',
    B1: ['=A1'],
    ...block('C1', [
      [1, 5],
      [2, 6],
      ['2A', 7],
    ]),
    ...block('F1', [
      ['x', 1],
      ['y', 2],
    ]),
  };
  const NUMBERS = {
    'VLOOKUP(A1,C1:D3,2,FALSE)': 6,
    'MATCH(B1,C1:C3,0)': 2,
    'IF(ISNUMBER(A1),A1*2,0)': 4,
    'A1>100': false,
    'A1=C2': true,
    'SWITCH(A1,2,"two","other")': 'two',
    'SUM(A1:A2)': 2,
  };
  for (const [formula, result] of Object.entries(NUMBERS))
    it(`takes a number in ${formula}`, async () =>
      assert.deepEqual((await over(S, ['A1'], [formula])).run('2'), [result]));

  it('stays plain text where no number is looked for', async () => {
    const { files, run } = await over(S, ['A1'], ['IFERROR(VLOOKUP(A1,F1:G2,2,FALSE),0)', 'IF(A1="x",1,2)', 'B1&"!"']);
    assert.deepEqual(run('007'), [0, 2, '007!']);
    assert.doesNotMatch(Object.values(files).join(), /as_entered/);
  });
});

describe('a cell that was saved filled can be emptied', () => {
  it('if a formula then takes another value', async () => {
    const { run, types } = await over({ A1: 0.07, A2: 3, A3: 0.05 }, ['A1', 'A2'], ['IF(A2="","",A2*IF(A1="",A3,A1))']);
    assert.deepEqual([run(), run(''), run(0), types], [[0.21], [0.15], [0], ['text', 'number']]);
  });

  it('if another row of its list is empty', async () => {
    const S = block(
      'A1',
      [1, 2, 3].map((row) => [...(row < 3 ? ['Tea', row] : [null, null]), [`=IF(A${row}="","",B${row})`]]),
    );
    const rules = { 'A1:A3': ['list', 'between', '"Tea,Mug"'] };
    const inputs = ['A1', 'B1', 'A2', 'B2', 'A3', 'B3'];
    const { run } = await over(S, inputs, ['COUNT(C1:C3)', 'MIN(B1:B3)'], { S: { rules } });
    assert.deepEqual(
      [run(), run('(none)', '')],
      [
        [2, 1],
        [1, 2],
      ],
    );
  });

  for (const from1904 of [false, true]) {
    it(`if it is a date that is tested, counted from ${from1904 ? 1904 : 1900}`, async () => {
      const S = { A1: { value: 44_000, format: 'yyyy-mm-dd' } };
      const { run } = await over(S, ['A1'], ['IF(A1="","none",YEAR(A1))'], { from1904 });
      assert.deepEqual([run(null), run('2026-01-01')], [['none'], [2026]]);
    });
  }
});

describe('a range that a formula chooses', () => {
  const S = {
    A1: 1,
    ...block('C1', [
      [1, 10, 1, 50],
      [2, 20, 2, 60],
      [3, 30],
    ]),
  };
  const names = { Prices: 'IF(S!$A$1=1,S!$C$1:$D$3,S!$E$1:$F$2)' };
  const CHOSEN = {
    'SUM(IF(A1=2,D1:D3,0))': [0, 60],
    'SUM(IF(A1=2,D1:D3))': [0, 60],
    'SUM(IF(A1=2,INDEX(C1:D3,0,2),5))': [5, 60],
    'SUMPRODUCT(IF(A1=2,D1:D3,5))': [5, 60],
    'SUMPRODUCT(IF(C1:C3=A1,D1:D3,0))': [10, 20],
    'VLOOKUP(2,CHOOSE(MATCH(A1,C1:C3,0),C1:D3,E1:F2),2)': [20, 60],
    'VLOOKUP(2,IFS(A1=1,C1:D3,A1=2,E1:F2),2)': [20, 60],
    'VLOOKUP(2,SWITCH(A1,1,C1:D3,E1:F2),2)': [20, 60],
    'VLOOKUP(2,Prices,2)': [20, 60],
    'SUM($D$1:INDEX($D:$D,COUNTA(D:D)-A1))': [30, 10],
  };
  for (const [formula, results] of Object.entries(CHOSEN)) {
    it(formula, async () => {
      const { run } = await over(S, ['A1'], [formula], { names });
      assert.deepEqual([...run(1), ...run(2)], results);
    });
  }
});

describe('a lookup in tiers', () => {
  const S = {
    A1: 50,
    ...block('C1', [
      ['From', 'Price'],
      [0, 3],
      [10, 2],
      [100, 1],
    ]),
  };
  const rules = { A1: ['whole', 'between', '1', '500'] };
  const textOf = async (formula: string, options?: object) =>
    Object.values((await over(S, ['A1'], [formula], options)).files).join();

  it('has no guard where no entry is below the first', async () => {
    for (const formula of ['VLOOKUP(ROUNDUP(A1/4,0)+1,C2:D4,2)', 'INDEX(D2:D4,MATCH(A1*2,C2:C4))'])
      assert.doesNotMatch(await textOf(formula, { S: { rules } }), /not_found/);
    assert.doesNotMatch(await textOf('VLOOKUP(MAX(0,A1),C2:D4,2)'), /not_found/);
    assert.doesNotMatch(await textOf('IFERROR(VLOOKUP(A1,C2:D4,2),9)'), /not_found/);
  });

  it('still finds nothing below the first', async () => {
    const keys = ['A1-2', '-A1', 'MIN(A1,-1)', 'IF(A1>1,A1,-1)', 'A1*-1', 'ROUND(A1-5,0)'];
    const formulas = [...keys.map((key) => `ISNA(VLOOKUP(${key},C2:D4,2))`), 'IFERROR(VLOOKUP(A1-2,C2:D4,2),TRUE)'];
    assert.deepEqual(
      (await over(S, ['A1'], formulas, { S: { rules } })).run(1),
      formulas.map(() => true),
    );
  });
});

describe('newer functions', () => {
  const day = (value: number) => ({ value, format: 'yyyy-mm-dd' });
  const S = {
    A1: 1,
    ...block('C1', [
      [1, 10, 'POA', day(46_023)],
      [2, 20, null, day(46_113)],
      [3, 30, 7, day(46_204)],
    ]),
  };
  // For an A1 of 1, of 2 and of 9.
  const RESULTS = {
    'XLOOKUP(DATE(2026,A1,1),F1:F3,D1:D3,"none",1)': [10, 20, 'none'],
    'SUM(XLOOKUP(A1,C1:C3,D1:E3,5))': [10, 20, 5],
    'MIN(XLOOKUP(A1,C1:C3,E1:E3,3),5)': [5, 5, 3],
    'MIN(IF(A1=1,E1,IF(A1=2,E2,3)),5)': [5, 5, 3],
    'ROWS(FILTER(D1:D3,C1:C3<=A1))': [1, 2, 3],
    'SUM(FILTER(D:D,C:C=A1,0))': [10, 20, 0],
  };
  for (const [formula, results] of Object.entries(RESULTS)) {
    it(formula, async () => {
      const { run } = await over(S, ['A1'], [formula]);
      assert.deepEqual(
        [1, 2, 9].flatMap((value) => run(value)),
        results,
      );
    });
  }
});

it('a running count goes on over a column that fails in every row', async () => {
  const rows = [1, 2, 3].map((row) => [[`=1/$A$1+ROW()`], [`=COUNT(C$1:C${row})`]]);
  const { run } = await over({ A1: 1, ...block('C1', rows) }, ['A1'], ['SUM(D1:D3)']);
  assert.deepEqual([run(1), run(0)], [[6], [0]]);
});

it('a word among the values of a column is not its heading', async () => {
  const S = block('A1', [
    ['Item', 'Qty', 'Amount'],
    ['Tea', 1, 2],
    ['Mug', 1, 3],
    ['Water', 1, 'free'],
    ['Staff', 2, ['=B5*9']],
  ]);
  assert.equal((await over(S, ['B5'], ['C5'])).report.names['S!C5'], 'staff_amount');
});

describe('the scenario of an import', () => {
  it('keeps the saved inputs, so that a new sample does not fail it', async () => {
    const sheet = { A1: 'Copies', B1: 4, A2: 'Total', B2: { formula: 'B1*2.5', value: 10 } };
    const { settings } = await imported({ S: sheet });
    assert.deepEqual(settings.scenarios, [
      { name: 'as saved in the workbook', inputs: { copies: 4 }, expect: { total: 10 } },
    ]);
  });
});
