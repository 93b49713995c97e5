/** From what the user asks for in "Edit form" to the new texts of the files. */
import type { Content } from '../../calculator/calculator.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { printable, quoted, shorten } from '../../values/display.js';
import type { StoredFiles } from '../actions/declare.js';
import type { Folder } from '../folder.js';
import { draftsIn, isSameDraft, pathOfList } from './drafts.js';
import type { FormEdit } from './history.js';
import { isInRange, passes, reviewProblems, spoiledScenarios } from './review.js';
import { startingPoint } from './starting-point.js';
import { tableFileOf } from './table-file.js';
import { someOf } from './uses.js';
import type { Draft, EntryChange, FormOutcome } from './view.js';
import { refuse, Refused, WorkingCopy } from './working-copy.js';
import { addEntry, changeEntry, moveEntry, removeEntry, renameEntry } from './write-entry.js';

export interface FormJob {
  readonly change: EntryChange;
  readonly stored: StoredFiles;
  /** What the file that `tableFileOf` names holds, if there is such a file. */
  readonly table?: Content;
}

const VERBS = { add: 'Added', change: 'Changed', move: 'Moved', remove: 'Removed' } as const;
const NEW_TABLE = 'From,Price\n1,10\n';
const TITLE_LENGTH = 60;

/** It changes nothing itself. Other formulas and scenarios are worked out for it, so it may take long. */
export function formEdit(folder: Folder, job: FormJob): FormEdit | FormOutcome {
  try {
    return attempt(folder, job);
  } catch (thrown) {
    if (thrown instanceof Refused) return { reason: printable(thrown.reason), key: thrown.key };
    throw thrown;
  }
}

function attempt(folder: Folder, { change, stored, table }: FormJob): FormEdit | FormOutcome {
  const start = startingPoint(folder, stored);
  if ('reason' in start) return start;
  const { calculator: before, made } = start;
  const work = new WorkingCopy(before);
  const was = 'was' in change ? findEntry(draftsIn(before, change), change) : change.draft;
  if (!was || (change.subtable !== undefined && !before.settings?.subtables.has(change.subtable))) {
    const reason = `This was changed in ${SETTINGS_FILE} in the meantime, so nothing was done. Check it, and try again.`;
    return { reason, isStale: true };
  }

  const own = pathOfList(change);
  const key = change.section !== 'requires' ? (was.texts.name ?? '') : Number(was.texts.name);
  const added = change.section === 'requires' ? work.keysAt(own).length : String(key).trim().normalize();
  if (change.kind === 'add') addEntry(work, change, change.draft);
  else if (change.kind === 'change') changeEntry(work, change, was, change.draft);
  else if (change.kind === 'move') moveEntry(work, change, was, change.by);
  else removeEntry(work, change, was);
  supplyTable(work, tableFileOf(change), table);

  if (change.kind !== 'move') {
    // A removal has named the formulas that use what goes.
    const isTold = change.kind === 'remove' && work.consequences.length > 0;
    reviewProblems(
      work,
      before,
      [...own, change.kind === 'add' ? added : change.kind === 'remove' ? '' : key],
      !isTold,
    );
    const ruledOut = spoiledScenarios(before, work.calculator, isInRange);
    if (ruledOut) work.notes.push(`${ruledOut} can no longer be entered by a visitor.`);
    const failing = spoiledScenarios(before, work.calculator, passes);
    // A new price is meant to change the results. A new label is not.
    if (failing && (work.consequences.length > 0 || renamesOption(change)))
      work.consequences.push(`${failing} would no longer pass.`);
    else if (failing) work.notes.push(`${failing} passed before, and will not now.`);
  }
  if (change.kind === 'change') renameEntry(work, change, was, change.draft);
  const consequences = [...new Set(work.consequences.map(printable))];
  if (consequences.some((each) => !change.accepted?.includes(each))) return { consequences };

  const files = [...new Map([...made, ...work.written])]
    .map(([file, after]) => ({ file, before: folder.textOf(file) ?? unopenedText(stored, file), after }))
    .filter((each) => each.before !== each.after);
  if (files.length === 0) return { done: 'Nothing was changed.' };
  const { label, name, message, condition } = ('draft' in change ? change.draft : was).texts;
  const subject = change.section === 'requires' ? `the rule ${quoted(message || condition || '')}` : label || name;
  const title = printable(`${VERBS[change.kind]} ${shorten(subject?.trim() ?? '', TITLE_LENGTH)}`);
  const others = files.filter(({ file, before }) => file !== SETTINGS_FILE && before !== undefined);
  const fresh = files.filter(({ before }) => before === undefined);
  const notes = [
    ...(others.length > 0 ? [`${someOf(others.map(({ file }) => file))} changed with it.`] : []),
    ...(fresh.length > 0 ? [`Made ${someOf(fresh.map(({ file }) => file))}.`] : []),
    ...work.notes,
  ];
  return { title, notes: notes.map(printable), files };
}

/** A rule has no name, so it is known by what it says, wherever it stands by now. */
function findEntry(drafts: readonly Draft[], { section, was }: EntryChange & { was: Draft }): Draft | undefined {
  const moved = (each: Draft): Draft => ({ ...each, texts: { ...each.texts, name: was.texts.name ?? '' } });
  return (
    drafts.find((each) => isSameDraft(each, was)) ??
    (section === 'requires' ? drafts.find((each) => isSameDraft(moved(each), was)) : undefined)
  );
}

function renamesOption(change: EntryChange): boolean {
  if (change.kind !== 'change') return false;
  const { was, draft } = change;
  return (draft.options ?? []).some(({ index = -1, label }) => label !== (was.options?.[index]?.label ?? label));
}

function supplyTable(work: WorkingCopy, file: string | undefined, content: Content | undefined): void {
  if (file === undefined || work.calculator.given.has(file)) return;
  if (content !== undefined) return work.folder.update([[file, content]]);
  if (!/\.csv$/i.test(file)) refuse(`There is no file ${quoted(file)} in the calculator's folder.`, 'file');
  work.consequences.push(
    `There is no file ${quoted(file)} in the calculator's folder. It will be made, with a row to start from.`,
  );
  work.written.set(file, NEW_TABLE);
}

function unopenedText({ unopened }: StoredFiles, file: string): string | undefined {
  const content = unopened.find(([name]) => name === file)?.[1];
  return typeof content === 'object' ? ('legacy' in content ? content.legacy : undefined) : content;
}
