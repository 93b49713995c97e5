/** Workbooks of random formulas, some of them damaged, and pasted formulas. */
import assert from 'node:assert/strict';
import { EXCEL_FUNCTIONS } from '../../packages/language/src/import/functions/index.js';
import { convertFormula, readWorkbook } from '../../packages/language/src/import/index.js';
import { compile, format, loadCalculator, toJson } from '../../packages/language/src/index.js';
import { partsOf, zipped } from '../import/xlsx.mjs';
import { damaged } from './damage.js';
import type { Dice } from './dice.js';
import { assertNoFault } from './soundness.js';

const FUNCTIONS = [...EXCEL_FUNCTIONS];
const CONSTANTS = [
  0,
  1,
  2,
  -3,
  0.5,
  46_000,
  1e21,
  '',
  'a',
  'B*',
  '12',
  ' x',
  'it\'s "so"\n',
  '=1',
  true,
  '#N/A',
  'Total',
  'row',
  '單價',
];
const WRITTEN = [
  '0',
  '1',
  '2',
  '-1',
  '2.5',
  '""',
  '"a"',
  '">1"',
  '"*"',
  '"0.0"',
  'TRUE',
  '#N/A',
  '{1,2}',
  '{1;"a"}',
  'Rate',
  '',
];
const FORMATS = [undefined, undefined, undefined, '0%', 'yyyy-mm-dd', 'h:mm', '[Red]"€"#,##0.00_)', '@'];
const RULES = [
  ['list', 'between', '"a,B,1"'],
  ['list', 'between', '$A$1:$A$4'],
  ['whole', 'between', 1, 9],
  ['decimal', 'greaterThan', 0],
  ['custom', 'between', 'A1>0'],
];

/** `@` stands for the formula's own row, and `~` for the one above. */
function formulaOf(dice: Dice, depth: number, columns: string): string {
  const column = () => dice.pick([...columns]);
  const cell = () => column() + dice.pick(['@', '@', '~', '$2', '$5']);
  const range = () =>
    dice
      .pick(['#$1:#$6', '#$2:#$7', '#:#', '#$1:#@', 'A@:#@', '$A$1:$#$6', 'Data!A:B', 'Data!$A$1:$A$6'])
      .replaceAll('#', column());
  if (depth === 0) return dice.oneIn(3) ? dice.pick(WRITTEN.slice(0, -1)) : cell();
  const inner = () => formulaOf(dice, dice.below(depth), columns);
  if (dice.oneIn(3)) return `(${inner()}${dice.pick([...'+-*/^&=<', '<>'])}${dice.oneIn(8) ? range() : inner()})`;
  const [name, { parameters, least }] = dice.oneIn(3)
    ? dice.pick(FUNCTIONS.filter(([each]) => /IF|LOOKUP|INDEX|MATCH|^SUM/.test(each)))
    : dice.pick(FUNCTIONS);
  const args = parameters.slice(0, least + dice.below(3)).map((parameter) => {
    if (dice.oneIn(12)) return dice.pick([...WRITTEN, range()]);
    return /all|range|place/.test(parameter) && !dice.oneIn(5) ? range() : inner();
  });
  return `${name}(${args.join()})`;
}

function sheetOf(dice: Dice, columns: string, withFormulas: string): Record<string, unknown> {
  const cells: Record<string, unknown> = {};
  for (const [index, column] of [...columns].entries()) {
    const readable = dice.oneIn(4) ? columns : columns.slice(0, Math.max(1, index));
    let formula = '';
    for (let row = 2; row <= 7; row++) {
      if (!formula || dice.oneIn(6)) formula = formulaOf(dice, 3, readable);
      const own = withFormulas.includes(column)
        ? formula.replaceAll('@', `${row}`).replaceAll('~', `${row - 1}`)
        : undefined;
      const attributes = own && dice.oneIn(15) ? `t="array" ref="${column}${row}"` : '';
      if (!dice.oneIn(10))
        cells[column + row] = { value: dice.pick(CONSTANTS), formula: own, format: dice.pick(FORMATS), attributes };
    }
    cells[`${column}1`] = dice.pick(CONSTANTS);
  }
  return cells;
}

function fuzzPasted(dice: Dice, note: (what: unknown) => void): void {
  const whole = `=${formulaOf(dice, 3, 'ABC').replace(/[@~]/g, '3')}`;
  const source = dice.oneIn(4) ? damaged(dice, whole, 'formula') : whole;
  note(source);
  const converted = convertFormula(source);
  assertNoFault(converted);
  if ('reason' in converted) return;
  const known = new Set(Object.values(converted.names));
  const { diagnostics } = compile(converted.formula, {
    inputs: Object.fromEntries([...known].map((name) => [name, {}])),
  });
  assert.deepEqual(
    diagnostics.filter(({ code }) => /^(syntax|unknown-|duplicate-name)/.test(code)),
    [],
  );
}

export async function fuzzWorkbook(dice: Dice, note: (what: unknown) => void): Promise<void> {
  fuzzPasted(dice, note);
  const sheets = { Main: sheetOf(dice, 'ABCDE', 'CDE'), Data: sheetOf(dice, 'AB', '') };
  const rules = Object.fromEntries(dice.some(2, () => [dice.pick(['A2', 'B5', 'B2:B7']), dice.pick(RULES)]));
  const parts = partsOf(sheets, {
    names: { Rate: dice.pick(['Main!$A$2', '0.2', 'Rate']) },
    from1904: dice.oneIn(8),
    Main: { rules },
  });
  const part = dice.pick(Object.keys(parts));
  if (dice.oneIn(8)) parts[part] = damaged(dice, parts[part], 'formula');
  const bytes = await zipped(parts);
  if (dice.oneIn(15)) bytes[dice.below(bytes.length)] = dice.below(256);
  const choice = dice.pick([{}, { inputs: ['Main!A2', 'Main!B5', 'Main!C3'] }, { outputs: ['Main!E7'] }]);
  note({
    choice,
    cells: Object.entries(sheets.Main).flatMap(([cell, { formula }]) => (formula ? `${cell}=${formula}` : [])),
  });

  const workbook = await readWorkbook(bytes);
  if ('reason' in workbook) return;
  assertNoFault([workbook.inputs, workbook.outputs]);
  const imported = workbook.convert(choice);
  assertNoFault(imported);
  if ('reason' in imported) return;
  const { files, report } = imported;
  const calculator = loadCalculator(files);
  const results = calculator.evaluate();
  // A random formula may be one that can only fail, such as the largest number among words.
  const fails = (file) => /"error"|"#ERROR"/.test(JSON.stringify(toJson(results[file.replace(/\.formula$/, '')])));
  const isRight = ({ code, file }) => code === 'type-mismatch' && fails(file);
  const errors = calculator.diagnostics.filter(
    (each) => each.severity === 'error' && !each.message.includes('not_imported') && !isRight(each),
  );
  assert.deepEqual(
    errors.map(({ file, message }) => `${file}: ${message}`),
    [],
  );
  assertNoFault(Object.values(results).map(toJson));
  for (const cell of report.outputs) assert.ok(Object.hasOwn(results, report.names[cell]), `${cell} has no file`);
  for (const [file, text] of Object.entries(files)) if (file.endsWith('.formula')) assert.equal(format(text), text);
}
