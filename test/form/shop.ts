import * as ide from '@formulascript/language/ide';
import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';

export const FILE = 'calculator.json';
export const INPUTS = {
  qty: { label: 'Copies', value: 250, min: 1, max: 1000, step: 1 },
  café: { value: 2 },
  day: { type: 'date', value: '2027-03-01' },
  note: { type: 'text' },
  rush: { type: 'checkbox' },
  paper: {
    options: [
      { label: 'Matte', value: 1 },
      { label: 'Gloss', value: 2 },
    ],
  },
};

/** As some tools write it: with an escape for each character beyond ASCII. */
export const written = (settings) =>
  JSON.stringify({ inputs: INPUTS, rules: { 'unused-input': 'off' }, ...settings }, undefined, 1).replace(
    /[^\0-~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export const requiring = (...conditions: string[]) => ({
  requires: conditions.map((condition) => ({ condition, message: 'Not so.' })),
});

/** A folder, with helpers that go by the text of its calculator.json. */
export function shop(settings, files: object = { 'total.formula': 'qty * paper' }) {
  const folder = new ide.Folder({ id: 'shop', name: 'shop' });
  folder.update(Object.entries({ [FILE]: typeof settings === 'string' ? settings : written(settings), ...files }));
  const at = { folder, file: FILE };
  const document = (file = FILE) => TextDocument.create('', '', 0, folder.textOf(file));
  const edit = (edits, file = FILE) => folder.update([[file, TextDocument.applyEdits(document(file), edits)]]);
  return {
    folder,
    at,
    edit,
    textIn: (range) => document().getText(range),
    settings: () => JSON.parse(folder.textOf(FILE)),
    /** Each as its severity, its code and the text that it marks. */
    marks: () =>
      ide.diagnosticsFor(at).map(({ severity, code, range }) => `${severity} ${code} ${document().getText(range)}`),
    /** The position of the `|` in a text that stands in the file without it. */
    position(marked: string, file = FILE) {
      const start = folder.textOf(file).indexOf(marked.replace('|', ''));
      assert.notEqual(start, -1, `There is no ${marked}.`);
      return document(file).positionAt(start + marked.indexOf('|'));
    },
    apply({ files, renames }) {
      for (const { file, edits } of files) edit(edits, file);
      for (const [from, to] of renames)
        folder.update([
          [to, folder.textOf(from)],
          [from, undefined],
        ]);
    },
  };
}
