import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { Calculation } from '../../packages/language/src/calculator/calculation.js';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { diagnosticsOf } from '../../packages/language/src/calculator/diagnostics.js';
import { verify } from '../../packages/language/src/index.js';
import { ragicFunctions } from '../../packages/language/src/functions/ragic.js';
import { compile, loadCalculator } from '../../packages/language/src/index.js';
import { runScenario } from '../../packages/language/src/scenarios/run.js';
import { formatted } from '../../packages/language/src/settings/output-format.js';
import { display } from '../../packages/language/src/values/display.js';

const ITEMS = {
  columns: { A9: { type: 'text' }, B9: { type: 'number' }, C9: { type: 'number' }, D9: {}, E9: {} },
  rows: [
    { A9: 'apple', B9: 2, C9: 3 },
    { A9: 'pear', B9: 5, D9: 40 },
    { A9: 'apple', B9: 1, C9: 4 },
  ],
};
const PAYMENTS = { columns: { A20: { type: 'number' } }, rows: [{ A20: 10 }, { A20: 20 }, { A20: 70 }] };

function filesOf(formulas: Record<string, string>, settings = {}) {
  const files = Object.entries(formulas).map(([name, text]) => [name.includes('.') ? name : `${name}.ragic`, text]);
  const json = JSON.stringify({
    subtables: { items: ITEMS, payments: PAYMENTS },
    rules: { 'unused-input': 'off', 'unused-formula': 'off' },
    ...settings,
  });
  return { ...Object.fromEntries(files), 'calculator.json': json };
}

function sheet(formulas: Record<string, string>, settings = {}) {
  const calculator = new Calculator(Object.entries(filesOf(formulas, settings)));
  const calculation = new Calculation(calculator);
  return {
    calculator,
    calculation,
    value: (name: string) => display(calculation.resultOf(name)),
    shown: (name: string) => formatted(calculation.resultOf(name), calculator.settings.outputs.get(name)),
    problems: () => diagnosticsOf(calculator, calculation).map((d) => `${d.severity} ${d.code}: ${d.message}`),
  };
}

describe('the formula of a subtable column', () => {
  for (const [formula, rows] of [
    ['B9*C9', '[6, 0, 4]'],
    ['SUM(B9,C9)', '[5, 5, 5]'],
    ['[MIN(B9,C9),COUNTA(C9)]', '[[2, 1], [5, 0], [1, 1]]'],
    ["A9+':'+A9.length", '["apple:5", "pear:4", "apple:5"]'],
    ['C9', '[3, blank, 4]'],
    ['7', '[7, 7, 7]'],
    ['PREVIOUSROW(C9)', '[3, 3, 7]'],
    ['RUNNINGBALANCE(B9)-B9', '[0, 2, 7]'],
    ['SUMIF(A9,A9,B9)', '[3, 5, 3]'],
    ["COUNTIF(B9,'>'+B9)+1", '[2, 1, 3]'],
    ['FIRST(B9)+LAST(B9)+SUBTABLEROW(B9,B9)', '[8, 3, 5]'],
    ['LARGE(B9,1)-B9', '[3, 0, 4]'],
    ['VLOOKUP(A9,A9,B9)', '[2, 5, 2]'],
    ['B9*A20+MAX(A20)', '[270, 570, 170]'],
    ['UPDATEIF(C9>0,B9*C9)', '[6, 40, 4]'],
  ]) {
    it(`${formula} gives ${rows}`, () => {
      const { value, problems } = sheet({ D9: formula });
      assert.deepEqual([value('D9'), problems()], [rows, []]);
    });
  }

  it('is a column to other formulas', () => {
    const { value } = sheet({ D9: 'B9*C9', E9: 'D9+1', A1: 'D9', A2: 'MAX(E9)', 'all.formula': 'D9' });
    assert.deepEqual(['E9', 'A1', 'A2', 'all'].map(value), ['[7, 1, 5]', '10', '7', '[6, 0, 4]']);
  });

  it('says once in which row it fails, and what the platform would show', () => {
    const { value, problems } = sheet({ D9: 'B9/C9', E9: 'D9*2', A1: 'E9' });
    assert.equal(value('A1'), '#DIV/0!');
    assert.equal(problems().length, 1);
    assert.match(problems()[0], /^error evaluation: Row 2: (?!Row).*Ragic would show an empty field/);
  });

  it('keeps the other rows of a column that fails in one, also in the columns that use it', () => {
    const rowsOf = (formulas, name, settings = {}) =>
      sheet(formulas, settings)
        .calculation.rowResultsOf(name)
        ?.map((row) => display(row));
    const D9 = '12/C9';
    assert.deepEqual(rowsOf({ D9 }, 'D9'), ['4', '#DIV/0!', '3']);
    assert.deepEqual(rowsOf({ D9, E9: 'D9/(B9-1)' }, 'E9'), ['4', '#DIV/0!', '#DIV/0!']);
    assert.equal(sheet({ D9, E9: 'IF(C9>0,D9,0)' }).value('E9'), '[4, 0, 3]');
    const items = { ...ITEMS, rows: [{ B9: 'many' }, { B9: 2 }] };
    assert.deepEqual(rowsOf({ D9: 'B9*2' }, 'D9', { subtables: { items } }), ['#VALUE!', '4']);
  });

  it('gives no value to what needs the row that fails', () => {
    const { value, calculation } = sheet({ D9: '12/C9', E9: 'LARGE(D9,1)', A1: 'SUM(D9)', A2: 'D9' });
    for (const name of ['E9', 'A1', 'A2'])
      assert.deepEqual([value(name), calculation.rowResultsOf(name)], ['#DIV/0!', undefined]);
  });

  it('cannot use itself', () => assert.equal(sheet({ D9: 'PREVIOUSROW(D9)+B9' }).value('D9'), '#REF!'));

  it('takes steps in proportion to the rows', () => {
    const count = 3_000;
    const formulas = {
      D9: "PREVIOUSROW(B9)+SUMIF(A9,A9,B9)+COUNTIF(B9,B9)+LARGE(B9,B9)+VLOOKUP(B9,B9,B9)+B9/SUMIF(B9,'>0')+A20+MAX(A20)",
    };
    const numbers = Array.from({ length: count }, (_, row) => row + 1);
    const inputs = { A9: numbers.map((row) => `kind ${row % 3}`), B9: numbers, A20: numbers };
    const { D9 } = loadCalculator(filesOf(formulas)).evaluate(inputs, { limits: { steps: 600 * count } });
    assert.equal(D9.length, count, D9.message);
  });

  it('shares one limit of steps between its rows', () => {
    const rows = { items: Array.from({ length: 1_000 }, () => ({})) };
    const { D9 } = loadCalculator(filesOf({ D9: 'B9*C9' })).evaluate({}, { rows, limits: { steps: 1_000 } });
    assert.equal(D9.code, '#LIMIT!');
  });
});

describe('a Ragic calculator', () => {
  it('refuses columns of two subtables, even of one length', () => {
    const { value, problems } = sheet({ D9: 'B9', A1: "SUMIF(D9,'>0',A20)", A2: 'SUM(B9,A20)' });
    assert.deepEqual([value('A1'), value('A2')], ['#VALUE!', '108']);
    assert.deepEqual(problems(), [
      'error mixed-subtables: A20 is in the subtable payments, but D9 is in items. Use columns of one subtable.',
    ]);
  });

  it('warns of arithmetic on a field that holds TODAY(), only within a condition', () => {
    const codes = (A2: string) =>
      sheet({ A1: 'TODAY()', A2 })
        .problems()
        .map((problem) => problem.split(':')[0]);
    assert.deepEqual(codes('IF(A1-7>B9,1,0)'), ['warning today-in-if']);
    assert.deepEqual(codes('IF(A1>B9,A1-7,0)'), []);
  });

  it('wants .RAW on a text column or formula: a warning in the condition of IF, and info elsewhere', () => {
    const outputs = { A1: { type: 'text' } };
    const { problems } = sheet({ A1: "'x'", A2: "IF(A1=='x',1,0)", D9: "A9=='pear'?1:0" }, { outputs });
    assert.deepEqual(
      problems().map((problem) => problem.split(':')[0]),
      ['warning missing-raw', 'info missing-raw'],
    );
  });

  it('holds a result as the type of its field', () => {
    const inputs = { B1: { type: 'time', value: '09:00' }, B2: { type: 'time', value: '17:30' } };
    const outputs = {
      A1: { type: 'time' },
      A2: { type: 'time' },
      A3: { type: 'time', format: 'h:mm AM/PM' },
      A4: { type: 'date' },
      A5: { type: 'date', previous: '2026-01-15' },
      D9: { format: '$0.00' },
    };
    const formulas = {
      A1: 'B2-B1',
      A2: 'B1-B2*2',
      A3: 'B2',
      A4: 'NOW()',
      A5: 'UPDATEIF(false,1)',
      A6: 'A5+1',
      D9: 'C9',
    };
    const { value, shown } = sheet(formulas, { inputs, outputs, today: '2026-03-09T10:00' });
    assert.deepEqual(['A1', 'A4', 'A6'].map(value), ['510', '2026-03-09', '2026-01-16']);
    assert.deepEqual(['A1', 'A2', 'A3', 'D9'].map(shown), ['08:30', '-26:00', '5:30 PM', '[$3.00; blank; $4.00]']);
  });

  it('takes a formula that gives "" for an empty field, unless it gives only text', () => {
    const formulas = { A1: 'LOOKUP(-1,[0],[5])', A2: "IF(false,'x','')", A3: '[A1+5+3,A1==0,A2+A2]' };
    assert.equal(sheet(formulas).value('A3'), '[8, true, ""]');
  });

  it('reads one input as each dialect does', () => {
    const inputs = { B1: { type: 'time', value: '12:00' }, B2: { type: 'number' } };
    const { value } = sheet({ A1: '[B1,B2]', 'other.formula': '[B1, B2]' }, { inputs });
    assert.deepEqual([value('A1'), value('other')], ['[720, blank]', '[0.5, 0]']);
  });

  it('takes the samples of what only the servers know', () => {
    const samples = { SPELLNUMBER: 'ten', 'APPROVAL.SUBMITTER': 'Ada' };
    const { value, problems } = sheet({ A1: "SPELLNUMBER(10)+' '+APPROVAL.SUBMITTER()" }, { samples });
    assert.deepEqual([value('A1'), problems()], ['"ten Ada"', []]);
  });

  it('reads the step of an approval without brackets, and constants from files', () => {
    const files = { A1: 'LOOKUP(APPROVAL.CURRENTSTEPINDEX,c_steps,[5,8])*c_rate', c_steps: '[0,2]', c_rate: '0.5' };
    const { value, problems } = sheet(files, { samples: { 'APPROVAL.CURRENTSTEPINDEX': 2 } });
    assert.deepEqual([value('A1'), problems()], ['4', []]);
  });

  it('reads a multiple-select column row by row', () => {
    const columns = { A7: { type: 'multi-choice', options: [{ label: 'Gift' }, { label: 'Rush' }] }, B7: {} };
    const subtables = { lines: { columns, rows: [{ A7: ['Gift', 'Rush'] }, { A7: ['Rush'] }, {}] } };
    const { value, problems } = sheet({ B7: "ITEMS_COUNT(A7)+IF(INCLUDES_ANY(A7,'Gift'),10,0)" }, { subtables });
    assert.deepEqual([value('B7'), problems()], ['[12, 1, 0]', []]);
  });

  it('has every selection of a multiple-select field searched', () => {
    const inputs = { A1: { type: 'multi-choice', options: ['Gift', 'Rush', 'Insure'].map((label) => ({ label })) } };
    const found = (text) =>
      verify({ 'calculator.json': JSON.stringify({ inputs }), 'B1.ragic': text }).findings.map(({ code }) => code);
    assert.deepEqual(found("6/(ITEMS_COUNT(A1)-IF(INCLUDES_ALL(A1,'Gift','Rush'),3,5))"), ['can-fail']);
    assert.deepEqual(found('6/(ITEMS_COUNT(A1)+1)'), []);
  });

  it('gives each formula of a description its value, whatever becomes of the others', () => {
    const text = '[formula]1+[/formula] [formula]B9[/formula] [formula]1/0[/formula]';
    const { calculator, calculation, problems } = sheet({ 'A1.ragictext': text });
    const { values } = calculation.evaluationOf(calculator.formula('A1'));
    assert.deepEqual(
      values.map((value) => display(value)),
      ['#ERROR!', '8', '#DIV/0!'],
    );
    assert.deepEqual(
      problems().map((problem) => problem.split(':')[0]),
      ['error syntax', 'error evaluation'],
    );
  });

  it('fills in a description however its file was saved', () => {
    const { value } = sheet({ 'A1.ragictext': '\ufeffDue:\r\n[formula]B9[/formula]\r\n' });
    assert.equal(value('A1'), '"Due:\\n8"');
  });

  it('reports what is wrong with its subtables, and fails the scenarios that have such rows', () => {
    const subtables = {
      items: { columns: { B9: { type: 'number' }, B1: {} }, rows: [{ B9: 1 }, { B9: 'two' }] },
      other: { columns: { B9: {} } },
    };
    const scenarios = [{ rows: { item: [] } }, { rows: { items: [{ Z9: 1 }] } }];
    const { calculator, value, problems } = sheet({ A1: 'B9' }, { inputs: { B1: {} }, subtables, scenarios });
    assert.equal(value('A1'), '#VALUE!');
    assert.deepEqual(
      problems().filter((problem) => problem.startsWith('error calculator')),
      [
        'B9 must be a number, but it is the text "two".',
        'B1 is already the name of an input or a table.',
        'B9 is already the name of a column of items.',
        'There is no subtable "item". Did you mean "items"?',
        'The subtable items has no column "Z9".',
      ].map((message) => `error calculator: ${message}`),
    );
    assert.deepEqual(
      calculator.settings.scenarios.map((scenario) => runScenario(calculator, scenario).state === 'passed'),
      [false, false],
    );
  });
});

describe('Ragic in the library', () => {
  const loaded = loadCalculator(filesOf({ D9: 'UPDATEIF(B9>1,B9*C9)', A1: 'D9' }));

  it('takes rows, columns and saved values', () => {
    const rows = { items: [{ B9: 2, C9: '1.5' }, { B9: 1 }] };
    assert.equal(display(loaded.evaluate({}, { rows, previous: { D9: [7, 8] } }).D9), '[3, 8]');
    assert.equal(display(loaded.evaluate({ B9: [10, 20], C9: [1, 2] }).A1), '50');
  });

  it('refuses rows that do not fit, and does not price the samples instead', () => {
    assert.equal(loaded.evaluate({}, { rows: { item: [] } }).A1.code, '#NAME?');
    assert.match(loaded.evaluate({ B9: [1, 'x'] }).A1.message, /^Row 2: B9 must be a number/);
    assert.equal(loaded.checkInputs({ B9: [1, 'x'], C9: [1, 2] }).length, 1);
  });

  it('reads an array for a declared field as a column of that type', () => {
    const formula = compile('(B9-A9)/60', { dialect: 'ragic', inputs: { A9: { type: 'time' }, B9: { type: 'time' } } });
    assert.equal(display(formula.evaluate({ A9: ['09:00', '13:00', null], B9: ['12:00', '17:30', null] })), '7.5');
  });

  it('holds to the limits', () => {
    const code = (source: string, dialect = 'ragic') => compile(source, { dialect }).evaluate().code;
    assert.equal(code(`${'('.repeat(500)}1${')'.repeat(500)}`), '#LIMIT!');
    assert.equal(code(`1${'+1'.repeat(2_000)}`), '#LIMIT!');
    assert.equal(code(`'a'${'.length'.repeat(5_000)}`), '#LIMIT!');
    assert.equal(code("REPT('ab',9000000)"), '#LIMIT!');
    assert.equal(code("[formula]REPT('a',6000000)[/formula]".repeat(2), 'ragic-text'), '#LIMIT!');
    assert.equal(code(`1${'+1'.repeat(1_999)}`), undefined);
  });

  it("has the guide's 78 functions and 16 later ones", () => {
    const listed = ragicFunctions.all.filter(({ name }) => !name.startsWith('APPROVAL.'));
    const counts = ['documented', 'believed'].map((wanted) => listed.filter(({ status }) => status === wanted).length);
    assert.deepEqual(counts, [78, 16]);
  });
});

describe('the invoice example', () => {
  const folder = new URL('../../examples/invoice/', import.meta.url);
  const calculator = new Calculator(
    readdirSync(folder).map((file) => [file, readFileSync(new URL(file, folder), 'utf8')]),
  );

  it('has no diagnostics', () => assert.deepEqual(diagnosticsOf(calculator, new Calculation(calculator)), []));

  for (const scenario of calculator.settings.scenarios) {
    it(scenario.name, () => {
      const { errors, expectations } = runScenario(calculator, scenario);
      assert.deepEqual([...errors, ...expectations.filter(({ met }) => !met)], []);
    });
  }
});
