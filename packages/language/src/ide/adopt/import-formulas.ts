/** Makes a calculator of pasted `NAME = formula` lines, or the files that add them to one. */
import { Calculator } from '../../calculator/calculator.js';
import { isName } from '../../calculator/cross-check.js';
import { reachable } from '../../calculator/graph.js';
import { dialectNamed } from '../../dialects/index.js';
import type { Dialect } from '../../formula/dialect.js';
import { fixAll } from '../../formula/fix-all.js';
import { Formula } from '../../formula/formula.js';
import type { Refusal } from '../../settings/edit.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { applyEdits } from '../../syntax/lines.js';
import { inFile } from '../../syntax/syntax.js';
import { counted, printable, quoted } from '../../values/display.js';
import { Folder } from '../folder.js';
import { someOf } from '../form-editing/uses.js';
import { adopt, errorLines, type Stored } from './adopt.js';
import { REPORT_FILE, section, type NewCalculator } from './new-calculator.js';
import { dialectsOf } from './pasted-dialects.js';
import { cutIntoFormulas, type PastedFormula } from './pasted-lines.js';

/** The text does not show which platform it is from. Ask, and import again with the answer. */
export interface DialectQuestion {
  readonly question: 'dialect';
}

interface Entry extends PastedFormula {
  readonly dialect: Dialect;
}

/** The calculator that the formulas go into, and what else its folder holds. */
interface Destination {
  readonly calculator: Calculator;
  readonly stored: Stored;
}

type Note = (line: number, text: string) => void;

const MOST_CHARACTERS = 1_000_000;
const MOST_FORMULAS = 500;
/** A file's name may have 255 bytes, and a letter up to four. */
const LONGEST_NAME = 56;
/** Windows has no files of these names. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

function stemOf(name: string): string {
  const joined = isName(name) ? name : name.replace(/[^\p{L}\p{M}\p{Nd}_]+/gu, '_').replace(/^_|_$/g, '');
  const words = [...joined].slice(0, LONGEST_NAME).join('');
  return isName(words) && !DEVICE.test(words) ? words : `formula_${words}`.replace(/_$/, '');
}

/** Gives each formula a name that its file can have on any disk. `renamed` holds those that other formulas may use. */
function withNames(
  entries: readonly Entry[],
  { calculator }: Destination,
  note: Note,
): { named: Entry[]; renamed: Map<string, string> } {
  // A new name must not be one that any formula has or reads.
  const texts = [
    ...entries.map(({ name, text }) => `${name} ${text}`),
    ...[...calculator.formulaFiles.values()].map((file) => calculator.textOf(file) ?? ''),
  ];
  const words = texts.flatMap((text) => text.toLowerCase().match(/[\p{L}\p{M}\d_]+/gu) ?? []);
  const [inUse, files, firsts] = [new Set(words), new Map<string, string>(), new Map<string, Entry>()];
  for (const name of calculator.formulaFiles.keys()) files.set(name.toLowerCase(), name);
  const renamed = new Map<string, string>();
  const named = entries.flatMap((entry) => {
    const { line, text } = entry;
    const written = entry.name.normalize();
    const [first, twin, stem] = [firsts.get(written), files.get(written.toLowerCase()), stemOf(written)];
    if (first?.text === text) {
      const once = `${written} is the same as on line ${first.line}, so it was imported once.`;
      note(line, [once, ...entry.comments].join(' '));
      return [];
    }
    const isPresent = (each: string): boolean =>
      calculator.formulaFiles.has(each) || calculator.lookup(each) !== undefined;
    const same = [...calculator.formulaFiles.keys()].find(
      (each) =>
        [each, each.replace(/_\d+$/, '')].includes(stem) && codeOf(calculator.formula(each)) === codeOf(mended(entry)),
    );
    if (same) {
      note(
        line,
        [`${written} is already in the calculator${same === written ? '' : `, as ${same}`}.`, ...entry.comments].join(
          ' ',
        ),
      );
      if (!first) firsts.set(written, entry);
      if (!first && !isPresent(written)) renamed.set(written, same);
      return [];
    }
    let name = stem;
    const isKept = stem === written && !twin && !isPresent(written);
    // `Unit price` is what another formula means by Unit_price, unless a pasted formula has that name itself.
    const isTaken = (): boolean =>
      files.has(name.toLowerCase()) ||
      isPresent(name) ||
      (name === stem
        ? entries.some((other) => other.name.toLowerCase() === stem.toLowerCase())
        : inUse.has(name.toLowerCase()));
    for (let number = 2; !isKept && isTaken(); number++) name = `${stem}_${number}`;
    files.set(name.toLowerCase(), name);
    if (!first) firsts.set(written, entry);
    if (!first && !isKept && !isPresent(written)) renamed.set(written, name);
    if (isPresent(written))
      note(line, `The calculator has another ${written}. That one stays, and all formulas use it. This is ${name}.`);
    else if (first)
      note(line, `${written} is also on line ${first.line}, and other formulas use that one. This is ${name}.`);
    else if (twin) note(line, `Many disks take ${written} and ${twin} for one file, so ${written} is now ${name}.`);
    else if (!isKept) note(line, `${quoted(written)} cannot be the name of a formula's file, so it is now ${name}.`);
    return [{ ...entry, name }];
  });
  return { named, renamed };
}

/** A formula that parses stays letter for letter as it is on the platform. */
function mended({ text, dialect }: Entry): Formula {
  const formula = Formula.of(text, dialect);
  return formula.syntax.broken ? formula.edited(fixAll(formula.edited(text.replace(/[;,]$/, '')))) : formula;
}

/** The same for two formulas that differ only in comments and spacing. */
function codeOf(formula: Formula | undefined): string | undefined {
  if (!formula) return undefined;
  const pieces = formula.text.match(/\/\/.*|"[^"]*"|'[^']*'|`[^`]*`|[\p{L}\p{M}\d_.]+|\S/gu) ?? [];
  const code = formula.syntax.prose ? [formula.text.trim()] : pieces.filter((each) => !each.startsWith('//'));
  return JSON.stringify([formula.dialect.extension, code]);
}

/** With the names that had to change. */
function sourceOf(entry: Entry, renamed: ReadonlyMap<string, string>, note: Note): string {
  const { name, line, text, comments, joined } = entry;
  const formula = mended(entry);
  if (formula.text !== text)
    note(line, `In ${name}, signs that the language lacks, such as curly quotes or ==, were mended.`);
  for (const each of joined)
    if (!each.isEnclosed || formula.syntax.broken)
      note(each.line, `This line was taken as part of ${name}, and not as a formula of its own.`);
  const { analysis } = formula;
  const edits = analysis.freeReferences.flatMap(({ node, statement }) => {
    const to = analysis.bindingOf(node).kind === 'outside' ? renamed.get(node.name) : undefined;
    return to === undefined ? [] : [{ ...inFile(statement, node), text: to }];
  });
  // In a description, a comment would be part of the text.
  const isProse = formula.syntax.prose !== undefined;
  if (isProse) for (const comment of comments) note(line, `A description cannot have the comment ${comment}`);
  return `${[...(isProse ? [] : comments), applyEdits(formula.text, edits)].join('\n')}\n`;
}

/** The price is most often the total, or else the formula that rests on most others. */
function mainOf({ calculator }: Folder, added: readonly string[]): string {
  const { graph, formulaFiles } = calculator;
  const names = graph.order.filter((name) => added.includes(name));
  if (names.includes('total')) return formulaFiles.get('total') as string;
  const sizes = names.map((name) => ({ name, size: reachable([name], (each) => graph.uses.get(each)).size }));
  return formulaFiles.get(sizes.sort((a, b) => a.size - b.size).at(-1)?.name ?? '') ?? SETTINGS_FILE;
}

/** The language of all of a calculator's formulas, if they have one. */
function dialectIn(calculator: Calculator): Dialect | undefined {
  const formulas = [...calculator.formulaFiles.keys()].flatMap((name) => calculator.formula(name) ?? []);
  const dialects = new Set(formulas.flatMap(({ dialect, syntax }) => (syntax.prose ? [] : dialect)));
  return dialects.size === 1 ? [...dialects][0] : undefined;
}

/** The report of an earlier import is kept. */
function reportFileBeside({ names }: Stored): string {
  const taken = new Set(names.map((name) => name.toLowerCase()));
  let file = REPORT_FILE;
  for (let number = 2; taken.has(file); number++) file = REPORT_FILE.replace('.', `-${number}.`);
  return file;
}

/** Its `files` are those that are new, and calculator.json. */
export function importFormulas(
  text: string,
  dialect?: string,
  into: Destination = { calculator: new Calculator(), stored: { names: [], read: () => undefined } },
): NewCalculator | DialectQuestion | Refusal {
  const { calculator, stored } = into;
  if (text.length > MOST_CHARACTERS) return { reason: 'The text is past the limit of 1,000,000 characters.' };
  const { formulas, strays } = cutIntoFormulas(text);
  if (formulas.length > MOST_FORMULAS) return { reason: 'The text is past the limit of 500 formulas.' };
  const filled = formulas.filter((each) => each.text !== '');
  if (filled.length === 0)
    return { reason: 'There is no formula in the text. Start each on a new line, like this: total = QA * 2' };
  const dialects = dialectsOf(
    filled,
    dialectNamed(dialect ?? '') ?? dialectIn(calculator),
    calculator.formulaFiles.keys(),
  );
  if (!dialects) return { question: 'dialect' };

  const notes: { line: number; text: string }[] = [];
  const note: Note = (line, text) => void notes.push({ line, text });
  const entries = filled.map((each, index) => ({ ...each, dialect: dialects[index] as Dialect }));
  const { named, renamed } = withNames(entries, into, note);
  if (named.length === 0) return { reason: 'The calculator already has all of these formulas.' };
  const sources = named.map((each) => [each.name + each.dialect.extension, sourceOf(each, renamed, note)] as const);
  const folder = new Folder();
  folder.update(calculator.given);
  const oldErrors = new Set(errorLines(folder));
  folder.update(sources);
  const adoption = adopt(
    folder,
    stored,
    sources.map(([file]) => file),
  );
  if ('reason' in adoption) return adoption;
  folder.update(Object.entries(adoption.files));
  for (const file of folder.tableFiles)
    if (!folder.calculator.given.has(file)) folder.update([[file, stored.read(file)]]);

  const byLine = (list: readonly (typeof notes)[number][]): string[] =>
    list.toSorted((a, b) => a.line - b.line).map(({ line, text }) => printable(`Line ${line}: ${text}`));
  const empty = formulas.flatMap(({ name, line, text, comments }) =>
    text ? [] : [{ line, text: [`${name} has no formula.`, ...comments].join(' ') }],
  );
  const [left, errors] = [byLine([...strays, ...empty]), errorLines(folder).filter((each) => !oldErrors.has(each))];
  const clashes = named.flatMap(({ line }) => {
    const name = filled.find((each) => each.line === line)?.name ?? '';
    return calculator.lookup(name) ? name : [];
  });
  const summary = [
    `Imported ${counted(sources.length, 'formula')}${errors.length > 0 ? `, with ${counted(errors.length, 'error')}` : ''}.`,
    ...(clashes.length > 0 ? [`Nothing was replaced: ${someOf(clashes)} came in under another name.`] : []),
    ...(left.length > 0 ? [`Left out ${counted(left.length, 'line')}.`] : []),
    ...(adoption.count > 0
      ? ['The samples, option values and table rows are made up, so the prices are not yours yet.']
      : []),
  ].join(' ');
  const remarks = [
    ...section('Not imported', left),
    ...section('Changed', byLine(notes)),
    ...section('Names to look at', adoption.doubts),
    ...section('Errors, with the made-up samples', errors),
  ];
  const files = section(
    'Formulas',
    sources.map(([file]) => file),
  );
  const report = [summary, ...remarks, ...(adoption.count > 0 ? ['', ...adoption.declared] : []), ...files, ''];
  const reportFile = reportFileBeside(stored);
  return {
    files: { ...Object.fromEntries(sources), ...adoption.files, [reportFile]: report.join('\n') },
    main: mainOf(
      folder,
      named.map(({ name }) => name),
    ),
    report: reportFile,
    summary,
    needsAttention: remarks.length > 0,
  };
}
