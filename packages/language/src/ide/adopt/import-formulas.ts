/** Makes a calculator of pasted `NAME = formula` lines. */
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
import { adopt, errorLines } from './adopt.js';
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
function withNames(entries: readonly Entry[], note: Note): { named: Entry[]; renamed: Map<string, string> } {
  // A new name must not be one that any formula has or reads.
  const words = entries.flatMap(({ name, text }) => `${name} ${text}`.toLowerCase().match(/[\p{L}\p{M}\d_]+/gu) ?? []);
  const [inUse, files, firsts] = [new Set(words), new Map<string, string>(), new Map<string, Entry>()];
  const renamed = new Map<string, string>();
  const named = entries.flatMap((entry) => {
    const { line, text } = entry;
    const written = entry.name.normalize();
    const [first, twin, stem] = [firsts.get(written), files.get(written.toLowerCase()), stemOf(written)];
    if (first?.text === text) {
      const same = `${written} is the same as on line ${first.line}, so it was imported once.`;
      note(line, [same, ...entry.comments].join(' '));
      return [];
    }
    let name = stem;
    const isKept = stem === written && !twin;
    // `Unit price` is what another formula means by Unit_price, unless a pasted formula has that name itself.
    const isTaken = (): boolean =>
      files.has(name.toLowerCase()) ||
      (name === stem
        ? entries.some((other) => other.name.toLowerCase() === stem.toLowerCase())
        : inUse.has(name.toLowerCase()));
    for (let number = 2; !isKept && isTaken(); number++) name = `${stem}_${number}`;
    files.set(name.toLowerCase(), name);
    if (!first) firsts.set(written, entry);
    if (!first && !isKept) renamed.set(written, name);
    if (first)
      note(line, `${written} is also on line ${first.line}, and other formulas use that one. This is ${name}.`);
    else if (twin) note(line, `Many disks take ${written} and ${twin} for one file, so ${written} is now ${name}.`);
    else if (!isKept) note(line, `${quoted(written)} cannot be the name of a formula's file, so it is now ${name}.`);
    return [{ ...entry, name }];
  });
  return { named, renamed };
}

/** A formula that parses stays letter for letter as it is on the platform, but for the names that had to change. */
function sourceOf(entry: Entry, renamed: ReadonlyMap<string, string>, note: Note): string {
  const { name, line, text, dialect, comments, joined } = entry;
  let formula = Formula.of(text, dialect);
  if (formula.syntax.broken) formula = formula.edited(fixAll(formula.edited(text.replace(/[;,]$/, ''))));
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
function mainOf({ calculator }: Folder): string {
  const { graph, formulaFiles } = calculator;
  const total = formulaFiles.get('total');
  if (total) return total;
  const sizes = graph.order.map((name) => ({ name, size: reachable([name], (each) => graph.uses.get(each)).size }));
  return formulaFiles.get(sizes.sort((a, b) => a.size - b.size).at(-1)?.name ?? '') ?? SETTINGS_FILE;
}

export function importFormulas(text: string, dialect?: string): NewCalculator | DialectQuestion | Refusal {
  if (text.length > MOST_CHARACTERS) return { reason: 'The text is past the limit of 1,000,000 characters.' };
  const { formulas, strays } = cutIntoFormulas(text);
  if (formulas.length > MOST_FORMULAS) return { reason: 'The text is past the limit of 500 formulas.' };
  const filled = formulas.filter((each) => each.text !== '');
  if (filled.length === 0)
    return { reason: 'There is no formula in the text. Start each on a new line, like this: total = QA * 2' };
  const dialects = dialectsOf(filled, dialectNamed(dialect ?? ''));
  if (!dialects) return { question: 'dialect' };

  const notes: { line: number; text: string }[] = [];
  const note: Note = (line, text) => void notes.push({ line, text });
  const entries = filled.map((each, index) => ({ ...each, dialect: dialects[index] as Dialect }));
  const { named, renamed } = withNames(entries, note);
  const sources = named.map((each) => [each.name + each.dialect.extension, sourceOf(each, renamed, note)] as const);
  const folder = new Folder();
  folder.update(sources);
  const adoption = adopt(folder, []);
  if ('reason' in adoption) return adoption;
  folder.update(Object.entries(adoption.files));

  const byLine = (list: readonly (typeof notes)[number][]): string[] =>
    list.toSorted((a, b) => a.line - b.line).map(({ line, text }) => printable(`Line ${line}: ${text}`));
  const empty = formulas.flatMap(({ name, line, text, comments }) =>
    text ? [] : [{ line, text: [`${name} has no formula.`, ...comments].join(' ') }],
  );
  const [left, errors] = [byLine([...strays, ...empty]), errorLines(folder)];
  const summary = [
    `Imported ${counted(sources.length, 'formula')}${errors.length > 0 ? `, with ${counted(errors.length, 'error')}` : ''}.`,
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
  return {
    files: { ...Object.fromEntries(sources), ...adoption.files, [REPORT_FILE]: report.join('\n') },
    main: mainOf(folder),
    report: REPORT_FILE,
    summary,
    needsAttention: remarks.length > 0,
  };
}
