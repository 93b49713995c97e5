/** The sound text that damage starts from: the examples, the formula cases, every built-in, and generated formulas. */
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CATALOGUES } from '../functions/catalogues.js';
import { untidyFormulas } from '../support/formulas.js';
import { damaged, kindOf, NAMES, oddData, reshaped } from './damage.js';
import type { Dice } from './dice.js';

export type Files = Record<string, string>;

export const ENDINGS = { formulascript: '.formula', ragic: '.ragic', 'ragic-text': '.ragictext' };
export type DialectId = keyof typeof ENDINGS;

const ROOT = join(import.meta.dirname, '..', '..');

function filesIn(folder: string): Files {
  const entries = readdirSync(join(ROOT, folder), { withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(entries.map(({ name }) => [name, readFileSync(join(ROOT, folder, name), 'utf8')]));
}

const CALCULATORS = ['invoice', 'loan', 'shipping', 'subscription']
  .map((name) => filesIn(`examples/${name}`))
  .concat(filesIn('test/api/version-1/shop'), filesIn('test/api/version-1/sheet'));

function writtenIn(dialect: DialectId): string[] {
  const examples = [filesIn('examples'), ...CALCULATORS].flatMap(Object.entries);
  const cases = Object.entries(filesIn('test/cases'))
    .filter(([file]) => file.endsWith('.cases') && file.startsWith('ragic') === (dialect !== 'formulascript'))
    .flatMap(([, text]) => text.match(/(^>.*\n)+|^.+(?=→)/gm) ?? []);
  return [
    ...examples.filter(([file]) => file.endsWith(ENDINGS[dialect])).map(([, text]) => text),
    ...cases.map((text) => text.replace(/^> ?/gm, '')),
  ];
}

const WRITTEN = Object.fromEntries(Object.keys(ENDINGS).map((dialect) => [dialect, writtenIn(dialect as DialectId)]));

const ARGUMENTS = [
  '0',
  '-1',
  '0.5',
  '1/3',
  '10^308',
  '-10^308',
  '10^-300',
  '2^53',
  '""',
  '"a"',
  '"😀"',
  '"1"',
  '"*"',
  'true',
];
const OWN_ARGUMENTS = {
  formulascript: ['[]', '[[]]', '[[1, 2], ["a"]]', 'INDEX([], 0)', 'FUNCTION(x: x)', 'SUM', 'OBJECT("a", 1)', 'QA'],
  ragic: ['A1', 'B1', 'C1.RAW', '[]', '[1, "a"]', 'A8', 'B8'],
};
const DATES = ['TODAY()', 'DATE(9999, 12, 31)', 'DATE(1, 1, 1)'];

/** A built-in's own example, some of whose arguments are swapped for awkward ones. */
function call(dice: Dice, dialect: 'formulascript' | 'ragic'): string {
  const { examples, name } = dice.pick(CATALOGUES.find((each) => each.dialect === dialect).catalogue.all);
  const awkward = () => dice.pick(dice.pick([ARGUMENTS, ARGUMENTS, OWN_ARGUMENTS[dialect], DATES]));
  if (examples.length === 0 || dice.oneIn(4)) return `${name}(${dice.some(5, awkward).join(', ')})`;
  return dice.pick(examples)[0].replace(/"[^"]*"|\b[\d.]+\b/g, (literal) => (dice.oneIn(3) ? awkward() : literal));
}

export function soundFormula(dice: Dice, dialect: DialectId): string {
  if (dialect === 'ragic-text') {
    const part = () => `Dear [formula]${soundFormula(dice, 'ragic')}[/formula],\n`;
    return dice.pick([dice.pick(WRITTEN[dialect]), part() + dice.some(2, part).join('')]);
  }
  return dice.pick([
    () => dice.pick(WRITTEN[dialect]),
    () => call(dice, dialect),
    () => fc.sample(untidyFormulas(dialect), { seed: dice.below(2 ** 31), numRuns: 1 })[0],
  ])();
}

export function loneFile(dice: Dice): Files {
  const dialect = dice.pick(['formulascript', ...Object.keys(ENDINGS)] as DialectId[]);
  return { [`lone${ENDINGS[dialect]}`]: damaged(dice, soundFormula(dice, dialect), 'formula') };
}

/** Its own formulas serve as conditions, so that their names mean something. */
function withRequirements(dice: Dice, files: Files): string {
  const sources = Object.keys(files).flatMap((file) => (kindOf(file) === 'formula' ? files[file] : []));
  const requires = [dice.pick(sources), damaged(dice, dice.pick(sources), 'formula')].map((condition) => ({
    condition,
  }));
  return files['calculator.json'].replace('{', () => `{ "requires": ${JSON.stringify(requires)},`);
}

const TABLE_KEYS = {
  encoding: ['big5', 'shift_jis', 'windows-1251', 'utf-8', 'utf-16le', 'replacement'],
  decimal: [',', '.'],
  dates: ['day-first', 'month-first'],
  header: [false, true, 1, 2, 3, 0, 1e9],
  blank: [['POA', '-'], [], ['', '0', 'Price'], 'POA'],
};

/** A table's declaration with some of its keys, of which one in ten is nonsense. */
export function tableDeclaration(dice: Dice, file: string): string {
  const keys = Object.entries(TABLE_KEYS).filter(() => dice.oneIn(3));
  const values = keys.map(([key, choices]) => [key, dice.oneIn(10) ? oddData(dice) : dice.pick<unknown>(choices)]);
  return JSON.stringify({ file, ...Object.fromEntries(values) });
}

/** A calculator beside its published copy. The two differ in some files, and either may be damaged. */
export function publishedCalculator(dice: Dice): Files {
  const sound = dice.pick(CALCULATORS);
  const repriced = Object.entries(sound).map(([file, text]) => [
    file,
    text.replace(/\b\d+\b/g, (digits) => (dice.oneIn(25) ? String(dice.below(1_000)) : digits)),
  ]);
  const version = (): Files =>
    dice.pick([() => sound, () => Object.fromEntries(repriced), () => damagedCalculator(dice, sound)])();
  const copy = Object.entries(version()).map(([file, text]) => [`.published/${file}`, text]);
  return { ...version(), ...Object.fromEntries(copy) };
}

/** A calculator with damage in some of its files, and sometimes a file too few or too many. */
export function damagedCalculator(dice: Dice, sound = dice.pick(CALCULATORS)): Files {
  const files = { ...sound };
  if (dice.oneIn(3))
    files['calculator.json'] = files['calculator.json'].replace(/"([\w/]+\.csv)"/g, (_, file) =>
      tableDeclaration(dice, file),
    );
  if (dice.oneIn(3)) files['calculator.json'] = withRequirements(dice, files);
  if (dice.oneIn(2)) files['calculator.json'] = reshaped(dice, files['calculator.json']);
  for (const file of Object.keys(files)) {
    const kind = kindOf(file);
    if (dice.oneIn(kind === 'csv' ? 2 : 4)) files[file] = damaged(dice, files[file], kind);
  }
  if (dice.oneIn(2)) {
    const dialect = dice.pick(Object.keys(ENDINGS) as DialectId[]);
    const name = dice.pick([...NAMES, 'a b', '100%', '#1']);
    files[name + ENDINGS[dialect]] = damaged(dice, soundFormula(dice, dialect), 'formula');
  }
  const lost = dice.oneIn(6) ? dice.pick(Object.keys(files)) : undefined;
  return Object.fromEntries(Object.entries(files).filter(([file]) => file !== lost));
}
