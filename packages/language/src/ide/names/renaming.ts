import { Calculator } from '../../calculator/calculator.js';
import { isName } from '../../calculator/cross-check.js';
import { linesOf } from '../../calculator/diagnostics.js';
import { Formula } from '../../formula/formula.js';
import type { Refusal } from '../../settings/edit.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { isHeaderCell } from '../../syntax/fields.js';
import { applyEdits, type Edit, type Position, type Range } from '../../syntax/lines.js';
import type { Span } from '../../syntax/tree.js';
import { nameOfPart } from '../../types/parts.js';
import { quoted } from '../../values/display.js';
import { folderEdit, type FolderEdit } from '../edits.js';
import type { FolderFile } from '../folder.js';
import { formulasIn } from '../formula-at.js';
import { capture, clash, shadowing } from './conflicts.js';
import { definingFile } from './definitions.js';
import { mentionsIn, type Mention, type Target } from './mentions.js';
import { filesSeeing, mentionAt, mentionsOf, ownedAs, ownerOf, renamedWith, type FileMention } from './search.js';

/** What a rename at the cursor is about: at `QA_label`, that is `QA`. */
interface Renameable {
  readonly target: Target;
  readonly name: string;
  /** Where it stands at the cursor. */
  readonly span: Span;
}

interface Renaming {
  readonly edits: ReadonlyMap<string, readonly Edit[]>;
  readonly renames: readonly (readonly [from: string, to: string])[];
}

/** The name that a rename at a position would change. Nothing where no name stands. */
export function prepareRename(
  at: FolderFile,
  position: Position,
): { range: Range; name: string } | Refusal | undefined {
  const here = mentionAt(at, position);
  const renameable = here && renameableAt(here);
  if (!renameable || 'reason' in renameable) return renameable;
  return { range: linesOf(at.folder.calculator, at.file).range(renameable.span), name: renameable.name };
}

export function renameAt(
  at: FolderFile,
  position: Position,
  newName: string,
): { edit: FolderEdit; warning: string | undefined } | Refusal | undefined {
  const here = mentionAt(at, position);
  return here && renameMention(here, newName);
}

export function renameMention(
  here: FileMention,
  newName: string,
): { edit: FolderEdit; warning: string | undefined } | Refusal {
  const renaming = rename(here, newName);
  if ('reason' in renaming) return renaming;
  return { edit: folderEdit(here.folder, renaming.edits, renaming.renames), warning: warningOfComputedNames(here) };
}

function renameableAt(here: FileMention): Renameable | Refusal {
  const { folder, file, mention } = here;
  const { calculator } = folder;
  const { target, binding } = mention;
  const written = calculator.textOf(file)?.slice(mention.start, mention.end);
  if (binding?.kind === 'builtin') return { reason: `${written} is a built-in function, and keeps its name.` };
  if (binding?.kind === 'column') return { reason: `${written} is the position of a column, and not a name.` };
  if (!target) return { reason: `There is no function ${written} to rename.` };
  const { settings } = calculator;
  if (settings?.broken && (typeof target === 'string' || file === SETTINGS_FILE))
    return { reason: `Mend the mistake in how ${SETTINGS_FILE} is written first.` };
  if (typeof target !== 'string') return { target, name: target.name, span: mention };

  if (settings?.refusal) return { reason: settings.refusal };
  if (settings && !calculator.lookup(target))
    return { reason: `Nothing in the calculator is named ${quoted(target)}.` };
  const name = ownerOf(here, target);
  return { target: name, name, span: partOf(here, mention, name) ?? mention };
}

/** Where the owner's name stands in a name that comes with it. */
function partOf({ folder, file }: FolderFile, { target, start }: Mention, owner: string): Span | undefined {
  const starts = target !== owner && folder.calculator.textOf(file)?.startsWith(owner, start);
  return typeof target === 'string' && starts ? { start, end: start + owner.length } : undefined;
}

function rename(here: FileMention, given: string): Renaming | Refusal {
  const renameable = renameableAt(here);
  if ('reason' in renameable) return renameable;
  const { folder } = here;
  const { target, name } = renameable;
  const suffixOf = (mention: Mention): string =>
    typeof mention.target === 'string' ? nameOfPart('', ownedAs(here, mention.target).part) : '';
  // An editor that does not ask what is being renamed offers the whole of `QA_label`.
  const [typed, suffix] = [given.trim().normalize(), suffixOf(here.mention)];
  const newName = suffix && typed.endsWith(suffix) ? typed.slice(0, -suffix.length) : typed;
  if (newName === name) return { edits: new Map(), renames: [] };

  const edits = new Map<string, Edit[]>();
  for (const file of filesSeeing(here, target)) {
    const inFile = mentionsOf({ folder, file }, target)
      .filter(({ binding }) => binding?.kind !== 'column')
      .map((mention): Edit => {
        const part = partOf({ folder, file }, mention, name);
        return part ? { ...part, text: newName } : { ...mention, text: newName + suffixOf(mention) };
      });
    if (inFile.length > 0) edits.set(file, inFile);
  }
  const from = typeof target === 'string' ? definingFile(folder, target)?.file : undefined;
  const renames = from === undefined ? [] : [[from, newName + from.slice(from.lastIndexOf('.'))] as const];
  const renaming = { edits, renames };
  const reason =
    unfit(here, renameable, newName, renaming) ??
    clash(here, renameable, newName) ??
    changedMeaning(here, renameable, newName, renaming) ??
    shadowing(here, renameable, newName);
  return reason ? { reason } : renaming;
}

function unfit(
  here: FileMention,
  { target, name }: Renameable,
  newName: string,
  { edits, renames }: Renaming,
): string | undefined {
  const { calculator } = here.folder;
  if (/^(true|false|function)$/i.test(newName)) return `${newName} is a word of the language. Choose another name.`;
  if (!isName(newName))
    return `${quoted(newName)} cannot be a name. A name has letters, digits and _, and does not start with a digit.`;
  const files = [...edits.keys(), ...renames.map(([from]) => from)];
  const namesCells = files.some((file) =>
    formulasIn(calculator, file).some(
      ({ dialect, analysis }) => dialect.fields.columns && (file !== SETTINGS_FILE || analysis.outsideNames.has(name)),
    ),
  );
  if (namesCells && isHeaderCell(name) && !isHeaderCell(newName))
    return `A field goes by its header cell, such as ${name}. To call it ${newName}, give it that "label" in ${SETTINGS_FILE}.`;
  // A formula that cannot be read may use the name too.
  const formulas = filesSeeing(here, target).filter((file) => calculator.formulaIn(file));
  return formulas.map((file) => calculator.whyUnreadable(file)).find((reason) => reason !== undefined);
}

/** Makes the change on a copy, and looks whether any name has come to mean something else. */
function changedMeaning(
  here: FileMention,
  { target, name }: Renameable,
  newName: string,
  renaming: Renaming,
): string | undefined {
  const { calculator } = here.folder;
  const textOf = (file: string): string => applyEdits(calculator.textOf(file) ?? '', renaming.edits.get(file) ?? []);
  const isShared = typeof target === 'string';
  const renamed = (each: string): string => (isShared ? renamedWith(here, each, name, newName) : each);
  const moved = new Map(renaming.renames);
  const copy =
    (isShared || here.file === SETTINGS_FILE) &&
    calculator.settings &&
    new Calculator(
      calculator.files.flatMap((file) =>
        calculator.whyUnreadable(file) ? [] : [[moved.get(file) ?? file, textOf(file)] as const],
      ),
    );
  for (const file of filesSeeing(here, target)) {
    if (mentionsIn(calculator, file).length === 0) continue;
    const afterwards = copy && formulasIn(copy, moved.get(file) ?? file);
    for (const [index, { analysis, dialect, syntax, surroundings }] of formulasIn(calculator, file).entries()) {
      const after = afterwards
        ? (afterwards[index] as Formula)
        : new Formula(dialect.parse(textOf(file), syntax), dialect, surroundings);
      const captured = capture(analysis, after.analysis, renamed);
      if (captured === undefined) continue;
      // A condition stands on one line.
      const offset = file === SETTINGS_FILE ? calculator.conditions.all[index]?.source.inside.start : captured;
      const { line } = linesOf(calculator, file).position(offset ?? 0);
      const where = `line ${line + 1}${file === here.file ? '' : ` of ${file}`}`;
      return `${newName} already means something else on ${where}, so the result could change. Choose another name.`;
    }
  }
  return undefined;
}

/** No rename can follow `REFERENCE("Q" & letter)`. */
function warningOfComputedNames(here: FileMention): string | undefined {
  const { target } = here.mention;
  if (typeof target !== 'string') return undefined;
  const file = filesSeeing(here, target).find((each) =>
    formulasIn(here.folder.calculator, each).some(({ analysis }) => analysis.readsAnyName),
  );
  return file && `${file} puts a name together from text. Check that it does not ask for the old name.`;
}
