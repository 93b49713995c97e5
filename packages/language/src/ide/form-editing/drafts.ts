/** The entries of calculator.json as they stand in the boxes of "Edit form". */
import type { Node } from 'jsonc-parser';
import type { Calculator } from '../../calculator/calculator.js';
import { childAt, type JsonPath } from '../../files/json.js';
import type { InputType } from '../../form/input.js';
import { nodeAt } from '../../settings/members.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { boxText, looseText } from './boxes.js';
import type { Draft, EntryList, OptionDraft, Section } from './view.js';
import { keysOf } from './working-copy.js';

const INPUT_KEYS = ['label', 'value', 'min', 'max', 'step'];
const TEXT_KEYS: Readonly<Record<Section, readonly string[]>> = {
  inputs: [...INPUT_KEYS, 'publishAs'],
  columns: INPUT_KEYS,
  subtables: ['label', 'maxRows'],
  tables: ['file', 'encoding', 'decimal', 'dates', 'header', 'totals', 'publishAs'],
  outputs: ['label', 'format', 'min', 'max', 'when', 'type', 'publishAs'],
  requires: ['condition', 'message'],
};
const LIST_KEYS: Partial<typeof TEXT_KEYS> = { tables: ['blank', 'text'], outputs: ['risesWith', 'inProportion'] };

export function pathOfList({ section, subtable = '' }: EntryList): JsonPath {
  return section === 'columns' ? ['subtables', subtable, section] : [section];
}

/** In the order of the file. Every formula is a result, whether or not the file says anything of it. */
export function draftsIn(calculator: Calculator, list: EntryList): Draft[] {
  const { settings } = calculator;
  const text = calculator.textOf(SETTINGS_FILE) ?? '';
  const parent = nodeAt(settings?.root, pathOfList(list));
  const keys = new Set([...keysOf(parent), ...(list.section === 'outputs' ? calculator.formulaFiles.keys() : [])]);
  return [...keys].map((key) => {
    const [node, name] = [parent && childAt(parent, key), String(key)];
    const draft = draftOf(list.section, name, text, node);
    if (list.section !== 'inputs' && list.section !== 'columns') return draft;
    return withType(draft, typeOf(calculator, list, name) ?? 'number', text, node);
  });
}

/** It may follow from the sample, and not be written. */
export function typeOf({ settings }: Calculator, { subtable }: EntryList, name: string): InputType | undefined {
  const column = settings?.subtables.get(subtable ?? '')?.columns.get(name)?.input;
  return (subtable === undefined ? settings?.inputs.get(name) : column)?.type;
}

export function draftOf(section: Section, name: string, text: string, node: Node | undefined): Draft {
  const at = (key: string): Node | undefined =>
    key === 'file' && node?.type === 'string' ? node : node && childAt(node, key);
  const texts = TEXT_KEYS[section].map((key) => [key, boxText(text, at(key))]);
  if (section === 'outputs') texts.push(['previous', looseText(text, at('previous'))]);
  const lists = LIST_KEYS[section]?.map((key) => [key, itemsIn(at(key)).map((item) => boxText(text, item))]);
  return { texts: { name, ...Object.fromEntries(texts) }, ...(lists && { lists: Object.fromEntries(lists) }) };
}

const itemsIn = (node: Node | undefined): Node[] => (node?.type === 'array' ? (node.children ?? []) : []);

/** The sample of an input that has options is kept with them, so that it follows their labels. */
export function withType({ texts }: Draft, type: InputType, text: string, node: Node | undefined): Draft {
  const sample = nodeAt(node, ['value']);
  const chosen = (sample?.type === 'array' ? itemsIn(sample) : sample ? [sample] : []).map((each) =>
    boxText(text, each),
  );
  const options = itemsIn(nodeAt(node, ['options'])).map((option, index): OptionDraft => {
    const label = boxText(text, childAt(option, 'label'));
    const quantity = boxText(text, nodeAt(sample, [label]));
    return {
      index,
      label,
      value: looseText(text, childAt(option, 'value')),
      sample: type === 'order-list' ? quantity : chosen.includes(label) ? 'true' : '',
    };
  });
  return { texts: { ...texts, type, ...(options.length > 0 && { value: '' }) }, options };
}

export function isSameDraft(a: Draft, b: Draft): boolean {
  return JSON.stringify([a.texts, a.lists, a.options]) === JSON.stringify([b.texts, b.lists, b.options]);
}
