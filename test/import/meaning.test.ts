import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { imported } from './trial.js';
import { block } from './xlsx.mjs';

const NAMES = ['n', 'm', 't', 'ch', 'd', 'b', 'e'];
const INPUTS = [
  [7, 2, 'abc', 'Red', '2026-03-31', true, ''],
  [-7.5, 3, 'RED', 'Green', '2026-12-25', false, 5],
  [0, 0, '', 'Blue', '2026-01-01', true, 0],
  [10, 1, 'r*', 'Pink', '2027-01-31', false, ''],
  [123.45, -2, ' a  b ', 'Red', '2026-05-01', true, 10],
];

const dayOf = (date: string) => (Date.parse(date) - Date.UTC(1899, 11, 30)) / 86_400_000;
const date = (text: string) => ({ value: dayOf(text), format: 'yyyy-mm-dd' });
const rows = (first: number, last: number, make: (row: number) => unknown[]) =>
  Array.from({ length: last - first + 1 }, (_, at) => make(first + at));

const SHEETS = {
  I: block('B1', [[7], [2], ['abc'], ['Red'], [date('2026-03-31')], [true]]),
  T: {
    ...block('A1', [
      ['Name', 'Price', 'Qty', 'Note'],
      ['red', 10, 1, 'x'],
      ['Green', 20.5, 2],
      ['BLUE', 30, 3, 5],
      ['Red', 40, 2, 'y'],
      ['abc', 5, 0],
      ['grey', -3, 3, 7],
      ['green', 8, 4, 'z'],
      ['a b', 1, 1],
    ]),
    ...block(
      'F2',
      ['2026-01-01', '2026-04-03', '2026-05-04', '2026-12-25', '2026-12-28'].map((day) => [date(day)]),
    ),
    ...block('H1', [
      ['From', 'Rate'],
      [0, 1],
      [5, 0.9],
      [10, 0.8],
      [50, 0.7],
      [100, 0.5],
    ]),
    ...block('K2', [
      ['abc', 1],
      ['blue', 2],
      ['green', 3],
      ['red', 4],
    ]),
  },
  C: {
    ...block('A1', ['No Base Shown Ratio Run Bal Safe Fib Open Share Back Diff'.split(' ')]),
    ...block(
      'A2',
      rows(2, 7, (r) => [
        r - 1,
        ...[
          `A${r}*n`,
          `IF(A${r}>m,"",B${r})`,
          `B${r}/(A${r}-m)`,
          `SUM($B$2:B${r})`,
          r === 2 ? 'n' : `F${r - 1}*1.1-IFERROR(D${r},0)`,
          `IFERROR(C${r}*2,-1)`,
          r < 4 ? 'm' : `H${r - 1}+H${r - 2}`,
          `MAX(0,n-SUM(I$1:I${r - 1}))/2`,
          `IFERROR(B${r}/SUM($B$2:$B$7),0)`,
          `N(K${r - 1})+A${r}*m`,
          `B${r}-N(B${r + 1})`,
        ].map((formula) => [formula]),
      ]),
    ),
    ...Object.fromEntries(
      [...'BCDEFG'].flatMap((c, at) => [
        [`${c}11`, at + 2],
        [`${c}12`, [`${c}11*n`]],
        [`${c}13`, [`${'ABCDEF'[at]}13+${c}12`]],
        [`${c}14`, [`SUM($B12:${c}12)+SUM(${c}12:${c}13)`]],
      ]),
    ),
  },
};
const OPTIONS = {
  names: Object.fromEntries(NAMES.map((name, at) => [name, `I!$B$${at + 1}`])),
  I: { rules: { B4: ['list', 'between', '"Red,Green,Blue,Pink"'] } },
};

const CASES = readFileSync(new URL('meaning.txt', import.meta.url), 'utf8')
  .split(/\r?\n/)
  .filter((line) => line && !line.startsWith('#'))
  .map((line, at) => ({
    formula: line.split('  →  ')[0],
    expected: JSON.parse(line.split('  →  ')[1]),
    cell: `A${2 * at + 1}`,
  }));

describe('an imported formula gives what the spreadsheet gives, for other inputs too', () => {
  let made;
  let results;
  before(async () => {
    const cells = CASES.map(({ formula, cell }) => [
      cell,
      { formula: formula.replace(/^\{/, ''), attributes: formula.startsWith('{') ? `t="array" ref="${cell}"` : '' },
    ]);
    const inputs = NAMES.map((_, at) => `I!B${at + 1}`);
    made = await imported(
      { ...SHEETS, O: Object.fromEntries(cells) },
      { inputs, outputs: CASES.map(({ cell }) => `O!${cell}`) },
      OPTIONS,
    );
    results = INPUTS.map((values) => made.results(Object.fromEntries(inputs.map((cell, at) => [cell, values[at]]))));
  });

  it('translates them all, with no error for check to find', () =>
    assert.deepEqual([made.report.skipped, made.errors], [[], []]));

  it("keeps to the platform's functions where they can say it", () => {
    const warnings = made.calculator.diagnostics.filter(({ code }) =>
      /unconfirmed-function|shadowed-builtin/.test(code),
    );
    const named = new Set(warnings.map(({ message }) => /have (\w+)/.exec(message)?.[1] ?? message));
    assert.deepEqual([...named].sort(), ['FIXED', 'IFNA', 'ISNA', 'PROPER', 'REPT', 'SEARCH', 'STDEV', 'YEARFRAC']);
  });

  for (const { formula, expected, cell } of CASES) {
    it(formula, () => {
      const actual = results.map((all) => all[`O!${cell}`]).map((value) => (/^#[A-Z]/.test(value) ? null : value));
      assert.deepEqual(actual, expected);
    });
  }
});
