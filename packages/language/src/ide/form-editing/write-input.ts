/** Writes an input, or a column of a subtable. */
import type { JsonPath } from '../../files/json.js';
import { whyNotAccepted } from '../../form/enterable.js';
import { WITH_OPTIONS, WITH_RANGE } from '../../form/input-types.js';
import { INPUT_TYPES, type InputType } from '../../form/input.js';
import { quoted } from '../../values/display.js';
import { listJson, looseJson, numberJson, objectJson, textJson, typedJson } from './boxes.js';
import { pathOfList, typeOf } from './drafts.js';
import { followOptions } from './options-in-formulas.js';
import { dropPromises, dropUnfitValues, followLabels, givenAt, inputIn, someOf, usersOf } from './uses.js';
import type { Draft, EntryList, OptionDraft } from './view.js';
import { refuse, type WorkingCopy } from './working-copy.js';

const typeIn = ({ texts }: Draft): InputType =>
  INPUT_TYPES.find((type) => type === texts.type) ?? refuse('Pick what kind of input it is.', 'type');

/** A label that stays as it was keeps even its spaces. */
function optionsOf(draft: Draft, was?: Draft): OptionDraft[] {
  if (!WITH_OPTIONS.includes(typeIn(draft))) return [];
  const options = (draft.options ?? []).flatMap((option) => {
    const old = was?.options?.[option.index ?? -1];
    if (!old && (option.label + option.value).trim() === '') return [];
    return { ...option, index: old?.index, label: old?.label === option.label ? old.label : option.label.trim() };
  });
  if (options.length === 0) refuse('Add at least one option.', 'options');
  if (options.some(({ label, index }) => label === '' && was?.options?.[index ?? -1]?.label !== ''))
    refuse('Each option needs a label.', 'options');
  const twice = options.find(({ label }, index) => options.findIndex((each) => each.label === label) < index);
  return twice ? refuse(`There is already an option ${quoted(twice.label)}.`, 'options') : options;
}

function optionJson({ label, value }: OptionDraft): string {
  return objectJson([
    ['label', JSON.stringify(label)],
    ['value', looseJson(value, 'options')],
  ]);
}

function sampleJson(draft: Draft, options: readonly OptionDraft[]): string | undefined {
  const type = typeIn(draft);
  if (!WITH_OPTIONS.includes(type)) return typedJson(type, draft.texts.value ?? '', 'value');
  const chosen = options.filter(({ sample }) => sample.trim() !== '');
  if (chosen.length === 0) return undefined;
  if (type === 'order-list')
    return objectJson(chosen.map(({ label, sample }) => [label, numberJson(sample, 'options')]));
  const labels = chosen.map(({ label }) => JSON.stringify(label));
  return type === 'choice' ? labels[0] : listJson(labels);
}

function limitJson(draft: Draft, key: string): string | undefined {
  const [type, typed = ''] = [typeIn(draft), draft.texts[key]];
  if (!WITH_RANGE.includes(type)) return undefined;
  return key === 'step' ? numberJson(typed, key) : typedJson(type, typed, key);
}

const LIMITS = ['min', 'max', 'step'];

export function addInput(work: WorkingCopy, list: EntryList, name: string, draft: Draft): void {
  const options = optionsOf(draft);
  const json = objectJson([
    ['type', JSON.stringify(typeIn(draft))],
    ['label', textJson(draft.texts.label ?? '')],
    ['value', sampleJson(draft, options)],
    ...LIMITS.map((key) => [key, limitJson(draft, key)] as const),
    ['options', options.length > 0 ? listJson(options.map(optionJson)) : undefined],
  ]);
  work.add(pathOfList(list), json, name);
  const reason = whyUnfitSample(work, list, name);
  if (reason) refuse(reason, 'value');
}

/** Only what was changed is written. */
export function changeInput(work: WorkingCopy, list: EntryList, was: Draft, draft: Draft): void {
  const { name = '' } = was.texts;
  const path = [...pathOfList(list), name];
  const [type, options, before] = [typeIn(draft), optionsOf(draft, was), inputIn(work, list, name)];
  const isNewType = type !== was.texts.type;
  const differs = (key: string): boolean => (draft.texts[key] ?? '') !== (was.texts[key] ?? '');
  const chosen = (all: readonly OptionDraft[] = [], by: 'label' | 'index'): string =>
    JSON.stringify(all.flatMap((each) => (each.sample ? [[each[by], each.sample]] : [])).sort());
  const isNewSample = differs('value') || chosen(options, 'index') !== chosen(was.options, 'index');

  if (isNewType) tellOfNewType(work, was, type);
  if (options.length > 0) followOptions(work, list, was, options);
  if (isNewType) work.set([...path, 'type'], JSON.stringify(type));
  for (const key of ['label', 'publishAs'])
    if (differs(key)) work.set([...path, key], textJson(draft.texts[key] ?? ''));
  if (isNewType || isNewSample || chosen(options, 'label') !== chosen(was.options, 'label'))
    work.set([...path, 'value'], sampleJson(draft, options));
  for (const key of LIMITS) if (isNewType || differs(key)) work.set([...path, key], limitJson(draft, key));
  // Without a sample, the first option stands in, also in each scenario that does not set the choice.
  const first = options.find(({ index }) => index === 0);
  const standsIn = type === 'choice' && list.section === 'inputs' && !isNewSample && !work.nodeAt([...path, 'value']);
  if (standsIn && first && first !== options[0]) work.set([...path, 'value'], JSON.stringify(first.label));
  changeOptions(work, [...path, 'options'], was.options ?? [], options);
  if (typeOf(work.calculator, list, name) !== type) work.set([...path, 'type'], JSON.stringify(type));

  if (options.length > 0) followLabels(work, list, name, was.options ?? [], options);
  if (isNewType) dropPromises(work, name, type);
  dropUnfitValues(work, list, name, before);
  const reason = (isNewType || isNewSample || LIMITS.some(differs)) && whyUnfitSample(work, list, name);
  if (reason && isNewSample) refuse(reason, 'value');
  if (!reason) return;
  work.remove([[...path, 'value']]);
  work.notes.push('Its sample no longer fitted, and was taken out.');
}

/** Kinds that give formulas the same sort of value. A number that becomes a choice gets the values typed beside it. */
const ALIKE = ['number choice', 'text choice', 'text text-field', 'boolean checkbox'];

/** A formula may go on working with another sort of value, and give another price. No error would tell of that. */
function tellOfNewType(work: WorkingCopy, { texts, options = [] }: Draft, type: InputType): void {
  const { name = '', label } = texts;
  const users = ALIKE.includes(`${texts.type} ${type}`) ? [] : usersOf(work, [name]);
  if (users.length > 0 && !work.calculator.formulaFiles.has(name))
    work.consequences.push(`${label || name} is used in ${someOf(users)}, which will get another kind of value.`);
  if (options.length > 0 && !WITH_OPTIONS.includes(type))
    work.consequences.push(
      `It will lose ${someOf(options.map((each) => quoted(each.label)))}, as this kind has no options.`,
    );
}

function whyUnfitSample(work: WorkingCopy, list: EntryList, name: string): string | undefined {
  const [input, given] = [inputIn(work, list, name), givenAt(work, [...pathOfList(list), name, 'value'])];
  const reason = input && given !== undefined && whyNotAccepted({ ...input, name: input.label ?? name }, given);
  return reason ? `No visitor can enter this sample: ${reason}` : undefined;
}

function changeOptions(
  work: WorkingCopy,
  path: JsonPath,
  was: readonly OptionDraft[],
  options: readonly OptionDraft[],
): void {
  if (options.length === 0 || was.length === 0)
    return work.set(path, options.length > 0 ? listJson(options.map(optionJson)) : undefined);
  const added = options.filter(({ index }) => index === undefined);
  for (const option of added) work.add(path, optionJson(option));
  for (const { index = -1, label, value } of options) {
    const old = was[index];
    if (old && old.label !== label) work.set([...path, index, 'label'], JSON.stringify(label));
    if (old && old.value !== value) work.set([...path, index, 'value'], looseJson(value, 'options'));
  }
  const places = options.map((option) => option.index ?? was.length + added.indexOf(option));
  work.remove(was.flatMap((_, index) => (places.includes(index) ? [] : [[...path, index]])));
  const left = places.toSorted((a, b) => a - b);
  work.reorder(
    path,
    places.map((place) => left.indexOf(place)),
  );
}
