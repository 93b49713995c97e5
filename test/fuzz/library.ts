/** Damaged formulas, calculators and tables, through the library. */
import assert from 'node:assert/strict';
import { Calculator } from '../../packages/language/src/calculator/calculator.js';
import { dialectNamed } from '../../packages/language/src/dialects/index.js';
import { fixAll } from '../../packages/language/src/formula/fix-all.js';
import { Formula } from '../../packages/language/src/formula/formula.js';
import { compile, diff, format, loadCalculator, toJson, verify } from '../../packages/language/src/index.js';
import { runScenario } from '../../packages/language/src/scenarios/run.js';
import { lowerLimits } from '../../packages/language/src/values/limits.js';
import { damagedCalculator, ENDINGS, soundFormula, tableDeclaration, type DialectId, type Files } from './corpus.js';
import { damaged, kindOf, NAMES, oddData } from './damage.js';
import type { Dice } from './dice.js';
import { assertInside, assertNoFault, assertSoundDiagnostic, edited, sampled } from './soundness.js';

const OPTIONS = { now: new Date('2026-01-31T09:30:00Z'), seed: 1, limits: lowerLimits({ steps: 200_000 }) };
const INPUTS = {
  QA: 12.5,
  QB: 'two',
  QC: [1, 2],
  A1: 3,
  B1: '',
  C1: new Date(0),
  A8: [1, null, 3],
  B8: ['a', 'b', 'c'],
};

/** An error's message may quote the source, so only its code is compared. */
function outcome(source: string, dialect: DialectId) {
  const json = toJson(compile(source, { dialect }).evaluate(INPUTS, OPTIONS));
  assertNoFault(json);
  return json.type === 'error' ? json.code : json;
}

/** Less what cannot be seen, and in any order, as a comment may move past an operator. */
const inkOf = (text: string) =>
  text
    .replace(/[\s\p{Cf}]/gu, '')
    .split('')
    .sort()
    .join('');

export function assertSoundFormula(source: string, dialect: DialectId): void {
  const { diagnostics } = compile(source, { dialect });
  for (const diagnostic of sampled(diagnostics)) assertSoundDiagnostic(diagnostic, source);
  const result = outcome(source, dialect);

  const formatted = format(source, { dialect, width: 40 });
  assert.equal(inkOf(formatted), inkOf(source), 'formatting changes more than white space');
  assert.deepEqual(outcome(formatted, dialect), result, 'formatting changes the result');
  assert.equal(format(formatted, { dialect, width: 40 }), formatted, 'formatting again changes the layout');

  for (const { edits } of diagnostics.flatMap(({ fixes }) => fixes).slice(0, source.length < 10_000 ? 4 : 0)) {
    const fixed = edited(source, edits, 'a fix');
    for (const diagnostic of sampled(compile(fixed, { dialect }).diagnostics)) assertSoundDiagnostic(diagnostic, fixed);
    outcome(fixed, dialect);
  }
  const mended = outcome(fixAll(Formula.of(source, dialectNamed(dialect))), dialect);
  if (typeof result !== 'string') assert.deepEqual(mended, result, 'the safe fixes change the result');
}

export function fuzzFormula(dice: Dice, note: (what: unknown) => void): void {
  const dialect = dice.pick<DialectId>(['formulascript', ...Object.keys(ENDINGS)]);
  const source = damaged(dice, soundFormula(dice, dialect), 'formula');
  note({ dialect, source });
  assertSoundFormula(source, dialect);
}

export function assertSoundCalculator(files: Files, inputs = {}): void {
  const calculator = loadCalculator(files);
  for (const diagnostic of sampled(calculator.diagnostics))
    assertSoundDiagnostic(diagnostic, files[diagnostic.file] ?? '', files);
  for (const given of [{}, inputs]) assertNoFault(Object.values(calculator.evaluate(given, OPTIONS)).map(toJson));
  assertNoFault(calculator.checkInputs(inputs));

  const inside = new Calculator(Object.entries(files));
  for (const scenario of inside.settings?.scenarios ?? []) {
    const { errors, expectations } = runScenario(inside, scenario, OPTIONS);
    assertNoFault([errors, expectations.map(({ actual }) => toJson(actual))]);
  }
}

/** The keys of calculator.json, among which are the names of its inputs. */
export function namesIn(files: Files): string[] {
  return [...NAMES, ...(files['calculator.json']?.match(/(?<=")\w+(?=": *\{)/g) ?? [])];
}

export function fuzzCalculator(dice: Dice, note: (what: unknown) => void): void {
  const files = damagedCalculator(dice);
  const inputs = Object.fromEntries(dice.some(4, () => [dice.pick(namesIn(files)), oddData(dice)]));
  note({ files, inputs });
  assertSoundCalculator(files, inputs);
}

export function fuzzSearch(dice: Dice, note: (what: unknown) => void): void {
  const files = damagedCalculator(dice);
  const file = dice.pick(Object.keys(files));
  const other = { ...files, [file]: damaged(dice, files[file], kindOf(file)) };
  note({ files, changed: { [file]: other[file] } });
  const verification = verify(files, { seconds: 0.05 });
  for (const { range, file, code } of verification.findings) assertInside(range, files[file], code);
  assertNoFault([verification, diff(files, other, { seconds: 0.05 })]);
}

const TABLES = [
  'From,Price,Code\n0,4.95,02134\n10,"1,250.00",A-1\n',
  'sep=;\nPrices 2026\n\nVan;Prijs;Datum\n1;€ 1.250,50;31-01-2026\n2;(3,5);01-02-2026 09:30\nTotal;1.247;\n',
  '\ufeffName\tShare\tOpen\tAt\r\n"a ""b""\nc"\t12%\tTRUE\t9:30 PM\r\n=1+1\t-0.5%\tno\t23:00',
];

export function fuzzTable(dice: Dice, note: (what: unknown) => void): void {
  const table = damaged(dice, dice.pick(TABLES), 'csv');
  const settings = `{ "tables": { "T": ${dice.oneIn(2) ? '"t.csv"' : tableDeclaration(dice, 't.csv')} } }`;
  const files = { 'calculator.json': settings, 't.csv': table, 'all.formula': '[T, T_A, T_B]' };
  note({ settings, table });
  assertSoundCalculator(files);

  const bytes = Buffer.from(table, dice.pick(['utf8', 'utf16le', 'latin1']));
  bytes[dice.below(bytes.length)] = dice.below(256);
  note({ settings, bytes: bytes.toString('hex') });
  const calculator = loadCalculator({ ...files, 't.csv': bytes.subarray(dice.below(2)) });
  assertNoFault([calculator.diagnostics, toJson(calculator.evaluate().all)]);
}
