/** Adds, changes, moves and removes the entries of every section. */
import { isName } from '../../calculator/cross-check.js';
import { linesOf } from '../../calculator/diagnostics.js';
import { locate, type JsonPath } from '../../files/json.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { quoted } from '../../values/display.js';
import { mentionsIn } from '../names/mentions.js';
import { renameMention } from '../names/renaming.js';
import { spanOfRange } from '../ranges.js';
import { boxText, listJson, looseJson, numberJson, objectJson, textJson } from './boxes.js';
import { pathOfList } from './drafts.js';
import { dropPromises, dropValues, someOf, usersOf, valuesOfInput } from './uses.js';
import type { Draft, EntryList } from './view.js';
import { refuse, type WorkingCopy } from './working-copy.js';
import { addInput, changeInput } from './write-input.js';

const isInput = ({ section }: EntryList): boolean => section === 'inputs' || section === 'columns';
const keyOf = ({ section }: EntryList, { texts: { name = '' } }: Draft): string | number =>
  section === 'requires' ? Number(name) : name;

function jsonOf(key: string, typed: string): string | undefined {
  if (key === 'condition') return textJson(typed) ?? refuse('Write what must be true, such as width <= length.', key);
  if (key === 'file') return textJson(typed) ?? refuse('Give the name of its CSV file, such as prices.csv.', key);
  if (key === 'previous') return looseJson(typed, key);
  if (key === 'header' && /^(true|false)$/.test(typed)) return typed;
  // A format may end with a space that is meant.
  if (key === 'format' && typed.trim() !== '') return JSON.stringify(typed);
  return ['min', 'max', 'maxRows', 'header'].includes(key) ? numberJson(typed, key) : textJson(typed);
}

const itemsOf = (items: readonly string[] = []): string[] => items.flatMap((item) => textJson(item) ?? []);

function newName(work: WorkingCopy, list: EntryList, { texts: { name: typed = '' } }: Draft): string {
  const name = typed.trim().normalize();
  if (name === '') refuse('Give it a name for formulas to use, such as quantity.', 'name');
  if (!isName(name))
    refuse(
      `${quoted(name)} cannot be a name. A name has letters, digits and _, and does not start with a digit.`,
      'name',
    );
  const { calculator } = work;
  const isOwnFormula = list.section === 'columns' && calculator.lookup(name)?.role === 'formula';
  const isTaken = list.section !== 'subtables' && !isOwnFormula && calculator.lookup(name);
  if (isTaken || work.nodeAt([...pathOfList(list), name])) refuse(`The name ${name} is taken. Choose another.`, 'name');
  return name;
}

export function addEntry(work: WorkingCopy, list: EntryList, draft: Draft): void {
  const name = list.section === 'requires' ? undefined : newName(work, list, draft);
  if (name !== undefined && isInput(list)) return addInput(work, list, name, draft);
  const needed = list.section === 'requires' ? { condition: '' } : list.section === 'tables' ? { file: '' } : {};
  const members = [
    ...Object.entries({ ...needed, ...draft.texts, name: '' }).map(
      ([key, typed]) => [key, jsonOf(key, typed)] as const,
    ),
    ...Object.entries(draft.lists ?? {}).flatMap(([key, items]) =>
      itemsOf(items).length > 0 ? [[key, listJson(itemsOf(items))] as const] : [],
    ),
  ].filter(([, json]) => json !== undefined);
  const onlyFile = list.section === 'tables' && members.length === 1 ? members[0]?.[1] : undefined;
  work.add(pathOfList(list), onlyFile ?? objectJson(members), name);
}

/** All but its name. */
export function changeEntry(work: WorkingCopy, list: EntryList, was: Draft, draft: Draft): void {
  if (isInput(list)) return changeInput(work, list, was, draft);
  const path = [...pathOfList(list), keyOf(list, was)];
  const changed = Object.entries(draft.texts).filter(
    ([key, typed]) => key !== 'name' && typed !== (was.texts[key] ?? ''),
  );
  const lists = Object.entries(draft.lists ?? {}).filter(
    ([key, items]) => itemsOf(items).join() !== itemsOf(was.lists?.[key]).join(),
  );
  const members = changed.map(([key, typed]) => [key, jsonOf(key, typed)] as const);
  const node = work.nodeAt(path);
  if (members.length + lists.length === 0) return;
  if (!node) {
    const listed = lists.map(([key, items]) => [key, listJson(itemsOf(items))] as const);
    return work.set(path, objectJson([...members, ...listed]));
  }
  if (list.section === 'tables' && node.type === 'string') {
    if (members.length + lists.length === 1 && members[0]?.[0] === 'file') return work.set(path, members[0][1]);
    work.set(path, objectJson([['file', JSON.stringify(node.value)]]));
  }
  // What is added goes first, so that a one-line entry is never left empty and then spread over lines.
  for (const [key, json] of members) if (json !== undefined) work.set([...path, key], json);
  for (const [key, items] of lists) changeList(work, [...path, key], itemsOf(items));
  for (const [key, json] of members) if (json === undefined) work.remove([[...path, key]]);
}

function changeList(work: WorkingCopy, path: JsonPath, items: readonly string[]): void {
  if (items.length === 0 || work.nodeAt(path)?.type !== 'array')
    return work.set(path, items.length > 0 ? listJson(items) : undefined);
  const had = work.keysAt(path).map((index) => JSON.stringify(boxText(work.text, work.nodeAt([...path, index]))));
  for (const item of items) if (!had.includes(item)) work.add(path, item);
  work.remove(had.flatMap((item, index) => (items.includes(item) ? [] : [[...path, index]])));
}

export function renameEntry(work: WorkingCopy, list: EntryList, was: Draft, draft: Draft): void {
  const [{ name = '' }, wanted = ''] = [was.texts, draft.texts.name?.trim()];
  if (wanted === name.trim() || list.section === 'requires') return;
  const { folder, calculator } = work;
  if (list.section === 'subtables') {
    const text = JSON.stringify(newName(work, list, draft));
    const paths = [['subtables', name], ...work.matching('scenarios', undefined, 'rows', name)];
    return work.edit(paths.map((path) => ({ ...locate(work.nodeAt([]), path, 'key'), text })));
  }
  if (wanted === '') refuse('Give it a name for formulas to use, such as quantity.', 'name');
  const { start } = locate(work.nodeAt([]), [...pathOfList(list), name], 'key');
  const mention = mentionsIn(calculator, SETTINGS_FILE).find((each) => each.declares && each.start === start + 1);
  if (!mention || calculator.lookup(name)?.role === 'formula')
    refuse(`${name} goes by the name of its formula's file. Rename that file, and the form follows.`, 'name');
  const renaming = renameMention({ folder, file: SETTINGS_FILE, mention }, wanted);
  if ('reason' in renaming) refuse(renaming.reason, 'name');
  for (const { file, edits } of renaming.edit.files) {
    const lines = linesOf(calculator, file);
    work.edit(
      edits.map(({ range, newText }) => ({ ...spanOfRange(lines, range), text: newText })),
      file,
    );
  }
  if (renaming.warning) work.consequences.push(renaming.warning);
}

export function moveEntry(work: WorkingCopy, list: EntryList, was: Draft, by: number): void {
  const keys = work.keysAt(pathOfList(list));
  const from = keys.indexOf(keyOf(list, was));
  if (from < 0 || keys[from + by] === undefined) return;
  const order = keys.map((_, place) => (place === from ? from + by : place === from + by ? from : place));
  work.reorder(pathOfList(list), order);
}

export function removeEntry(work: WorkingCopy, list: EntryList, was: Draft): void {
  const { section } = list;
  const { name = '' } = was.texts;
  const path = [...pathOfList(list), keyOf(list, was)];
  const own = isInput(list) || section === 'tables' ? [name] : [];
  const names = section === 'subtables' ? work.keysAt([...path, 'columns']).map(String) : own;
  const users = usersOf(work, names);
  const shown = was.texts.label || name;
  if (users.length > 0)
    work.consequences.push(`${shown} is used in ${someOf(users)}, which may no longer work without it.`);

  if (isInput(list)) dropValues(work, valuesOfInput(work, list, name), `The value of ${shown}`);
  if (section === 'subtables')
    dropValues(work, work.matching('scenarios', undefined, 'rows', name), `The rows of ${shown}`);
  if (section !== 'tables') for (const each of names) dropPromises(work, each);
  work.remove([path]);
}
