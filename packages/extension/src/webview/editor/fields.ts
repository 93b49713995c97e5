/** The boxes of each kind of entry, in the owner's words. */
import {
  TYPE_WORDS,
  WITH_OPTIONS,
  WITH_RANGE,
  type Draft,
  type Entry,
  type FormEditor,
  type Section,
} from '@formulascript/language/view';

export type InputType = keyof typeof TYPE_WORDS;
type Choices = readonly (readonly [value: string, words: string])[];

export interface Field {
  /** Of a text or a list in the draft. */
  readonly key: string;
  readonly label: string;
  readonly hint?: string;
  /** Without it, a box for text. `words` is a list in one box, and `ticks` a list to tick. */
  readonly kind?: 'select' | 'ticks' | 'words' | 'options' | 'date' | 'datetime-local' | 'time';
  /** For a box, they are offered under it. */
  readonly choices?: Choices;
  readonly isShort?: boolean;
  readonly isCode?: boolean;
}

export const typeOf = ({ texts }: Draft): InputType => (texts.type ?? 'number') as InputType;

const PICKERS: Partial<Record<InputType, Field['kind']>> = { date: 'date', datetime: 'datetime-local', time: 'time' };
const STEP_UNITS: Partial<Record<InputType, string>> = { date: ' (days)', datetime: ' (days)', time: ' (minutes)' };
const TICKED: readonly InputType[] = ['checkbox', 'boolean'];
const NAME: Field = { key: 'name', label: 'Name in formulas', isCode: true };
const LABEL: Field = { key: 'label', label: 'Label' };
const PUBLISHED: Field = {
  key: 'publishAs',
  label: 'Called on the platform',
  hint: 'Only if that differs, such as QA',
  isCode: true,
};
const FORMATS: Choices = [
  ['$#,##0.00', '$1,234.50'],
  ['#,##0.00 €', '1,234.50 €'],
  ['#,##0', '1,235'],
  ['0.0%', '12.5%'],
  ['yyyy-mm-dd', '2026-01-15'],
];

function inputFields(draft: Draft, entry: Entry | undefined, name: Field): Field[] {
  const type = typeOf(draft);
  const kind: Field = { key: 'type', label: 'Kind', kind: 'select', choices: Object.entries(TYPE_WORDS) };
  if (entry?.isComputed) return [LABEL, kind];
  const box = { kind: PICKERS[type], isShort: true };
  const each = type === 'order-list' ? ' of each' : '';
  const range: Field[] = [
    { ...box, key: 'min', label: `Least${each}` },
    { ...box, key: 'max', label: `Most${each}` },
    { key: 'step', label: `In steps of${STEP_UNITS[type] ?? ''}`, isShort: true },
  ];
  const yesOrNo: Choices = [
    ['', 'Not set'],
    ['true', 'Ticked'],
    ['false', 'Not ticked'],
  ];
  const sample: Field = TICKED.includes(type)
    ? { key: 'value', label: 'Sample', kind: 'select', choices: yesOrNo }
    : { ...box, key: 'value', label: 'Sample', isShort: WITH_RANGE.includes(type) };
  return [
    LABEL,
    name,
    kind,
    ...(WITH_RANGE.includes(type) ? range : []),
    WITH_OPTIONS.includes(type) ? { key: 'options', label: 'Options', kind: 'options' } : sample,
  ];
}

function outputFields({ inputs }: FormEditor, draft: Draft, entry: Entry | undefined): Field[] {
  const ticks = (key: string, label: string, fits: (type: InputType) => boolean): Field[] => {
    const named = draft.lists?.[key] ?? [];
    const titles = new Map(inputs.map((input) => [input.draft.texts.name ?? '', input.title]));
    const fitting = inputs.flatMap((input) => (fits(typeOf(input.draft)) ? (input.draft.texts.name ?? '') : []));
    const names = [...new Set([...fitting, ...(entry?.draft.lists?.[key] ?? []), ...named])];
    const choices = names.map((name) => [name, titles.get(name) ?? name] as const);
    return choices.length > 0 ? [{ key, label, kind: 'ticks', choices }] : [];
  };
  const stored: Field[] = [
    { key: 'type', label: 'Kind of field', kind: 'select', choices: [['', 'Not set'], ...Object.entries(TYPE_WORDS)] },
    { key: 'previous', label: 'Value saved before' },
  ];
  const isPicked = (type: InputType): boolean => type === 'choice' || type === 'multi-choice' || TICKED.includes(type);
  return [
    LABEL,
    { key: 'format', label: 'Shown as', choices: FORMATS, isCode: true },
    ...(entry?.isStored || draft.texts.type || draft.texts.previous ? stored : []),
    { key: 'min', label: 'Never below', isShort: true },
    { key: 'max', label: 'Never above', isShort: true },
    ...ticks('risesWith', 'Never cheaper for more…', (type) => type !== 'text' && type !== 'text-field'),
    ...ticks('inProportion', 'Never over ten times as much for another…', isPicked),
    {
      key: 'when',
      label: 'Promised only when',
      hint: 'A formula such as quantity <= 2400. Check Before Publishing tests the promises.',
      isCode: true,
    },
  ];
}

function tableFields({ csvFiles }: FormEditor, entry: Entry | undefined): Field[] {
  const select = (key: string, label: string, ...choices: Choices): Field => ({
    key,
    label,
    kind: 'select',
    choices: [['', 'Work it out'], ...choices],
  });
  const file: Field = { key: 'file', label: 'CSV file', choices: csvFiles.map((each) => [each, each]) };
  if (!entry) return [NAME, file];
  return [
    NAME,
    file,
    select('decimal', 'Decimals', ['.', 'After a point: 1.5'], [',', 'After a comma: 1,5']),
    select('dates', 'Dates', ['day-first', 'Day first'], ['month-first', 'Month first']),
    select(
      'header',
      'Header',
      ['false', 'There is none'],
      ...['1', '2', '3', '4', '5'].map((row) => [row, `Row ${row}`] as const),
    ),
    select('totals', 'Rows of totals', ['skip', 'Leave them out'], ['keep', 'Keep them']),
    { key: 'blank', label: 'Words for an empty cell', kind: 'words', hint: 'Such as POA; n/a' },
    { key: 'text', label: 'Columns that hold text', kind: 'words', hint: 'Such as A; C' },
    { key: 'encoding', label: 'Encoding', hint: 'Only for a file that is not Unicode, such as big5' },
  ];
}

export function fieldsFor(editor: FormEditor, section: Section, draft: Draft, entry: Entry | undefined): Field[] {
  const own = fieldsOfSection(editor, section, draft, entry);
  // Ragic's fields go by their cells.
  const isRenamed = entry && !editor.subtables && ['inputs', 'outputs', 'tables'].includes(section);
  return isRenamed ? [...own, PUBLISHED] : own;
}

function fieldsOfSection(editor: FormEditor, section: Section, draft: Draft, entry: Entry | undefined): Field[] {
  switch (section) {
    case 'inputs':
      return inputFields(
        draft,
        entry,
        editor.subtables ? { ...NAME, hint: 'In Ragic, its header cell, such as B3' } : NAME,
      );
    case 'columns':
      return inputFields(draft, entry, { ...NAME, hint: 'Its header cell, such as B12' });
    case 'subtables':
      return [LABEL, { ...NAME, label: 'Name' }, { key: 'maxRows', label: 'Most rows', isShort: true }];
    case 'tables':
      return tableFields(editor, entry);
    case 'outputs':
      return outputFields(editor, draft, entry);
    case 'requires':
      return [
        { key: 'condition', label: 'This must be true', hint: 'A formula such as width <= length', isCode: true },
        { key: 'message', label: 'Otherwise tell the visitor' },
      ];
  }
}

/** What was typed for one kind of input would be a mistake in another. */
export function withType(draft: Draft, type: InputType): Draft {
  const old = typeOf(draft);
  const isAlike = (...types: InputType[]): boolean => types.includes(old) && types.includes(type);
  const keepsSample = isAlike('text', 'text-field') || isAlike(...TICKED);
  const cleared: Draft['texts'] = isAlike('number', 'order-list') ? {} : { min: '', max: '', step: '' };
  const options = draft.options?.length ? draft.options : [NEW_OPTION, NEW_OPTION];
  const keepsChosen = old === 'choice' && type === 'multi-choice';
  return {
    texts: { ...draft.texts, ...cleared, type, value: keepsSample ? (draft.texts.value ?? '') : '' },
    options: options.map((option) => (keepsChosen ? option : { ...option, sample: '' })),
  };
}

export const NEW_OPTION = { label: '', value: '', sample: '' };
