import { Calculator } from '@formulascript/language/calculator/calculator.js';
import { isName } from '@formulascript/language/calculator/cross-check.js';
import { Formula } from '@formulascript/language/formula/formula.js';
import type { Refusal } from '@formulascript/language/settings/edit.js';
import { SETTINGS_FILE } from '@formulascript/language/settings/schema.js';
import { isHeaderCell } from '@formulascript/language/syntax/fields.js';
import { applyEdits, type Edit } from '@formulascript/language/syntax/lines.js';
import type { Span } from '@formulascript/language/syntax/tree.js';
import { quoted } from '@formulascript/language/values/display.js';
import { capture, clash } from './conflicts.js';
import { formulaFile } from './definitions.js';
import { mentionsIn, type Mention, type Target } from './mentions.js';
import { filesSeeing, mentionsOf, ownerOf, type Cursor } from './search.js';

/** What a rename at the cursor is about: at `QA_label`, that is `QA`. */
export interface Subject {
  readonly target: Target;
  readonly name: string;
  /** Where it stands at the cursor. */
  readonly span: Span;
}

export interface Renaming {
  readonly edits: ReadonlyMap<string, readonly Edit[]>;
  readonly renames: readonly (readonly [from: string, to: string])[];
}

export function subjectAt(cursor: Cursor): Subject | Refusal {
  const { folder, file, mention } = cursor;
  const { calculator } = folder;
  const { target, binding } = mention;
  const written = calculator.textOf(file)?.slice(mention.start, mention.end);
  if (binding?.kind === 'builtin') return { reason: `${written} is a built-in function, and keeps its name.` };
  if (binding?.kind === 'column') return { reason: `${written} is the position of a column, and not a name.` };
  if (!target) return { reason: `There is no function ${written} to rename.` };
  if (typeof target !== 'string') return { target, name: target.name, span: mention };

  const { settings } = calculator;
  if (settings?.broken) return { reason: `Mend the mistake in how ${SETTINGS_FILE} is written first.` };
  if (settings?.refusal) return { reason: settings.refusal };
  if (settings && !calculator.lookup(target))
    return { reason: `Nothing in the calculator is named ${quoted(target)}.` };
  const name = ownerOf(cursor, target);
  return { target: name, name, span: partOf(cursor, mention, name) ?? mention };
}

/** Where the owner's name stands in a name that comes with it. */
function partOf(
  { folder, file }: Omit<Cursor, 'mention'>,
  { target, start }: Mention,
  owner: string,
): Span | undefined {
  const starts = target !== owner && folder.calculator.textOf(file)?.startsWith(owner, start);
  return typeof target === 'string' && starts ? { start, end: start + owner.length } : undefined;
}

export function rename(cursor: Cursor, given: string): Renaming | Refusal {
  const subject = subjectAt(cursor);
  if ('reason' in subject) return subject;
  const { folder } = cursor;
  const { target, name } = subject;
  const suffixOf = (mention: Mention): string =>
    typeof mention.target === 'string' ? mention.target.slice(name.length) : '';
  // An editor that does not ask what is being renamed offers the whole of `QA_label`.
  const [typed, suffix] = [given.trim().normalize(), suffixOf(cursor.mention)];
  const newName = suffix && typed.endsWith(suffix) ? typed.slice(0, -suffix.length) : typed;
  if (newName === name) return { edits: new Map(), renames: [] };

  const edits = new Map<string, Edit[]>();
  for (const file of filesSeeing(cursor, target)) {
    const inFile = mentionsOf({ folder, file }, target)
      .filter(({ binding }) => binding?.kind !== 'column')
      .map((mention): Edit => {
        const part = partOf({ folder, file }, mention, name);
        return part ? { ...part, text: newName } : { ...mention, text: newName + suffixOf(mention) };
      });
    if (inFile.length > 0) edits.set(file, inFile);
  }
  const from = typeof target === 'string' ? formulaFile(folder, target)?.file : undefined;
  const renames = from === undefined ? [] : [[from, newName + from.slice(from.lastIndexOf('.'))] as const];
  const renaming = { edits, renames };
  const reason =
    unfit(cursor, subject, newName, renaming) ??
    clash(cursor, subject, newName) ??
    changedMeaning(cursor, subject, newName, renaming);
  return reason ? { reason } : renaming;
}

function unfit(
  cursor: Cursor,
  { target, name }: Subject,
  newName: string,
  { edits, renames }: Renaming,
): string | undefined {
  const { calculator } = cursor.folder;
  if (/^(true|false|function)$/i.test(newName)) return `${newName} is a word of the language. Choose another name.`;
  if (!isName(newName))
    return `${quoted(newName)} cannot be a name. A name has letters, digits and _, and does not start with a digit.`;
  const files = [...edits.keys(), ...renames.map(([from]) => from)];
  const namesCells = files.some((file) => calculator.formulaIn(file)?.dialect.fields.columns);
  if (namesCells && isHeaderCell(name) && !isHeaderCell(newName))
    return `A field goes by its header cell, such as ${name}. To call it ${newName}, give it that "label" in ${SETTINGS_FILE}.`;
  // A formula that cannot be read may use the name too.
  const formulas = filesSeeing(cursor, target).filter((file) => calculator.formulaIn(file));
  return formulas.map((file) => calculator.whyUnreadable(file)).find((fault) => fault !== undefined);
}

/** Makes the change on a copy, and looks whether any name has come to mean something else. */
function changedMeaning(
  cursor: Cursor,
  { target, name }: Subject,
  newName: string,
  renaming: Renaming,
): string | undefined {
  const { calculator } = cursor.folder;
  const textOf = (file: string): string => applyEdits(calculator.textOf(file) ?? '', renaming.edits.get(file) ?? []);
  const isShared = typeof target === 'string';
  const renamed = (each: string): string =>
    isShared && ownerOf(cursor, each) === name ? newName + each.slice(name.length) : each;
  const moved = new Map(renaming.renames);
  const copy =
    isShared &&
    calculator.settings &&
    new Calculator(
      calculator.files.flatMap((file) =>
        calculator.whyUnreadable(file) ? [] : [[moved.get(file) ?? file, textOf(file)] as const],
      ),
    );
  for (const file of filesSeeing(cursor, target)) {
    const before = calculator.formulaIn(file);
    if (!before || mentionsIn(calculator, file).length === 0) continue;
    const { dialect, syntax, surroundings } = before;
    const after = copy
      ? (copy.formulaIn(moved.get(file) ?? file) as Formula)
      : new Formula(dialect.parse(textOf(file), syntax), dialect, surroundings);
    const offset = capture(before.analysis, after.analysis, renamed);
    if (offset === undefined) continue;
    const where = `line ${before.lines.position(offset).line + 1}${file === cursor.file ? '' : ` of ${file}`}`;
    return `${newName} already means something else on ${where}, so the result could change. Choose another name.`;
  }
  return undefined;
}
