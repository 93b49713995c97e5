/** All that "Edit form" lists, in words. */
import type { Calculator } from '../../calculator/calculator.js';
import { readJson } from '../../files/json.js';
import { INPUT_TYPES } from '../../form/input.js';
import { nodeAt } from '../../settings/members.js';
import { USUAL_MAX_ROWS } from '../../settings/schema.js';
import { listed } from '../../verify/wording.js';
import type { StoredFiles } from '../actions/declare.js';
import { missingIn } from '../actions/missing.js';
import type { Folder } from '../folder.js';
import { asLabel } from '../preview/slots.js';
import { draftOf, draftsIn, withType } from './drafts.js';
import { startingPoint } from './starting-point.js';
import { TYPE_WORDS } from '../../form/input-types.js';
import type { Draft, Entry, EntryList, FormEditor } from './view.js';

const OPTIONS_NAMED = 6;

export function formEditorOf(folder: Folder, stored: StoredFiles): FormEditor {
  const start = startingPoint(folder, stored);
  const { calculator } = 'reason' in start ? folder : start;
  const entries = (list: EntryList, more: (draft: Draft) => Partial<Entry> & Pick<Entry, 'summary'>): Entry[] =>
    draftsIn(calculator, list).map((draft) => ({ draft, ...namesOf(draft), ...more(draft) }));
  const isStored = (name: string): boolean => Boolean(calculator.formula(name)?.dialect.fields.columns);
  const subtables = entries({ section: 'subtables' }, ({ texts }) => ({
    summary: `Up to ${texts.maxRows || USUAL_MAX_ROWS} rows`,
    columns: entries({ section: 'columns', subtable: texts.name }, (draft) =>
      calculator.formulaFiles.has(draft.texts.name ?? '')
        ? { summary: 'Worked out by its formula', isComputed: true }
        : { summary: inputInWords(draft) },
    ),
  }));
  return {
    folder: folder.id,
    refusal: 'reason' in start ? start.reason : undefined,
    isNew: !folder.hasSettings,
    inputs: entries({ section: 'inputs' }, (draft) => ({ summary: inputInWords(draft) })),
    subtables: subtables.length > 0 || [...calculator.formulaFiles.keys()].some(isStored) ? subtables : undefined,
    tables: entries({ section: 'tables' }, ({ texts }) => ({ summary: asLabel(texts.file ?? '') })),
    outputs: entries({ section: 'outputs' }, (draft) => {
      const { name = '' } = draft.texts;
      return {
        summary: calculator.formulaFiles.has(name) ? outputInWords(calculator, draft) : 'There is no such formula.',
        isComputed: true,
        isStored: isStored(name),
        isUnwritten: !nodeAt(calculator.settings?.root, ['outputs', name]),
      };
    }),
    requires: entries({ section: 'requires' }, ({ texts: { condition = '', message = '' } }) => ({
      title: asLabel(message || condition),
      summary: message && asLabel(condition),
    })),
    missing: 'reason' in start ? [] : draftsOfMissing(calculator),
    csvFiles: stored.names.filter((name) => /\.csv$/i.test(name)),
  };
}

function namesOf({ texts: { name = '', label } }: Draft): Pick<Entry, 'title' | 'note'> {
  return label && label !== name ? { title: asLabel(label), note: asLabel(name) } : { title: asLabel(name) };
}

function inputInWords({ texts: { type, min, max, step }, options = [] }: Draft): string {
  const labels = options.slice(0, OPTIONS_NAMED).map(({ label }) => label);
  if (options.length > labels.length) labels.push(`${options.length - labels.length} more`);
  const range = min && max ? `from ${min} to ${max}` : min ? `at least ${min}` : max && `at most ${max}`;
  const kind = TYPE_WORDS[INPUT_TYPES.find((each) => each === type) ?? 'number'];
  const head = labels.length > 0 ? `${kind}: ${labels.join(', ')}` : kind;
  return asLabel([head, range, step && `in steps of ${step}`].filter(Boolean).join(', '));
}

function outputInWords({ settings }: Calculator, { texts: { format, min, max, when }, lists }: Draft): string {
  const labels = (names: readonly string[] = []): string =>
    listed(
      names.map((name) => settings?.inputs.get(name)?.label ?? name),
      'or',
    );
  const [rising, picked] = [labels(lists?.risesWith), labels(lists?.inProportion)];
  const sentences = [
    format && `Shown as ${format}`,
    min && `Never below ${min}`,
    max && `Never above ${max}`,
    rising && `Never cheaper for more ${rising}`,
    picked && `Never over ten times as much for another ${picked}`,
    when && `Promised only when ${when}`,
  ];
  return sentences.flatMap((each) => (each ? asLabel(each) : [])).join(' · ') || 'No format and no promises';
}

function draftsOfMissing(calculator: Calculator): FormEditor['missing'] {
  return missingIn(calculator).declarations.flatMap(({ what, key, path, json }): FormEditor['missing'] => {
    const { root } = readJson(json);
    if (what === 'subtable') return [];
    if (what === 'table') return [{ section: 'tables', draft: draftOf('tables', key, json, root) }];
    const type = INPUT_TYPES.find((each) => each === nodeAt(root, ['type'])?.value) ?? 'number';
    const draft = withType(draftOf('inputs', key, json, root), type, json, root);
    return [what === 'column' ? { section: 'columns', subtable: path[1], draft } : { section: 'inputs', draft }];
  });
}
