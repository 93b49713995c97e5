import { Folder } from '@formulascript/language/ide';
import assert from 'node:assert/strict';
import { editorOf } from './form-host.js';

export function editing(files: Record<string, string | object>, others?: Record<string, string>) {
  const folder = new Folder();
  folder.update(
    Object.entries(files).map(([file, each]) => [
      file,
      typeof each === 'string' ? each : JSON.stringify(each, undefined, 2),
    ]),
  );
  const { send, view, apply } = editorOf(folder, others);
  /** A list is a section, or `subtable.columns`. */
  const listOf = (list) =>
    list.endsWith('.columns') ? { section: 'columns', subtable: list.split('.')[0] } : { section: list };
  const entries = (list) => {
    const { section, subtable } = listOf(list);
    return subtable ? view().subtables.find(({ draft }) => draft.texts.name === subtable).columns : view()[section];
  };
  const draft = (list, name) => entries(list).find((entry) => entry.draft.texts.name === String(name)).draft;
  let last;
  const ask = (list, change) => send((last = { ...listOf(list), ...change }));
  return {
    folder,
    view,
    send,
    apply,
    entries,
    draft,
    text: (file = 'calculator.json') => folder.textOf(file),
    data: () => JSON.parse(folder.textOf('calculator.json')),
    add: (list, texts, more = {}) => ask(list, { kind: 'add', draft: { texts, ...more } }),
    change(list, name, texts, more: (was) => object = () => ({})) {
      const was = draft(list, name);
      return ask(list, { kind: 'change', was, draft: { ...was, texts: { ...was.texts, ...texts }, ...more(was) } });
    },
    move: (list, name, by) => ask(list, { kind: 'move', was: draft(list, name), by }),
    remove: (list, name) => ask(list, { kind: 'remove', was: draft(list, name) }),
    /** Agrees to what the last change asked. */
    agree: ({ consequences }) => done(send({ ...last, accepted: consequences })),
  };
}

export function done(outcome) {
  assert.ok('done' in outcome, JSON.stringify(outcome));
  return outcome.done;
}

export const option = (label, value = '', sample = '') => ({ label, value, sample });

export const shop = (more = {}, files = {}) =>
  editing({
    'calculator.json': {
      inputs: {
        copies: { label: 'Copies', value: 250, min: 1, max: 1000 },
        paper: {
          label: 'Paper',
          value: 'Gloss',
          options: [
            { label: 'Matte', value: 1 },
            { label: 'Gloss', value: 2 },
            { label: 'Silk', value: 3 },
          ],
        },
      },
      ...more,
    },
    'total.formula': 'copies * paper',
    ...files,
  });
export const relabel = (form, labels, list = 'inputs', name = 'paper') =>
  form.change(list, name, {}, ({ options }) => ({
    options: options.map((each) => ({ ...each, label: labels[each.label] ?? each.label })),
  }));

export function refused(form, attempt, reason, key?) {
  const before = form.folder.files.map(form.text);
  const outcome = attempt();
  assert.match(outcome.reason ?? JSON.stringify(outcome), reason);
  if (key) assert.equal(outcome.key, key);
  assert.deepEqual(form.folder.files.map(form.text), before);
}
