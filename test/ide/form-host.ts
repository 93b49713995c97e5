/** Drives "Edit form" as a host does, on files in memory. */
import { asFolderEdit, EditHistory, type Folder, formEditorOf, tableFileOf } from '@formulascript/language/ide';
import { doJob } from '@formulascript/language/jobs';
import { applyEdits, Lines } from '../../packages/language/src/syntax/lines.js';

/** Makes the changes of the panel in a folder. `others` are files beside it that the folder was not given. */
export function editorOf(folder: Folder, others: Record<string, string> = {}) {
  const history = new EditHistory();
  const textOf = (file) => folder.textOf(file) ?? others[file];
  const stored = () => ({
    names: [...folder.files, ...Object.keys(others)],
    unopened: Object.entries(others).filter(([file]) => file.endsWith('.formula') && !folder.files.includes(file)),
  });

  function apply(formEdit) {
    if (!('files' in formEdit)) return formEdit;
    const edit = asFolderEdit(formEdit, textOf);
    if ('reason' in edit) return edit;
    for (const { file, edits } of edit.files) {
      const text = textOf(file) ?? '';
      const lines = new Lines(text);
      const spans = edits.map(({ range, newText }) => ({
        start: lines.offset(range.start),
        end: lines.offset(range.end),
        text: newText,
      }));
      folder.update([[file, applyEdits(text, spans)]]);
    }
    folder.update(edit.deletes.map((file) => [file, undefined]));
    folder.update(folder.tableFiles.map((file) => [file, textOf(file)]));
    return { done: history.record(formEdit, textOf) };
  }
  function send(change) {
    if (change.kind === 'undo' || change.kind === 'redo') return apply(history.next(change.kind));
    const table = others[tableFileOf(change)];
    return apply(doJob(folder, { kind: 'formEdit', file: '', change, stored: stored(), table }));
  }
  return { apply, send, history, view: () => formEditorOf(folder, stored()) };
}
