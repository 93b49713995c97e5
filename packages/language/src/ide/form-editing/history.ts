/** The changes that the preview has made to a folder, so that it can take them back without the files being open. */
import type { Refusal } from '../../settings/edit.js';
import { Lines } from '../../syntax/lines.js';
import { differences } from '../differences.js';
import { textEdits, type FolderEdit } from '../edits.js';
import type { FormHistory } from './view.js';

/** A text is missing where the file is. */
export interface FileChange {
  readonly file: string;
  readonly before: string | undefined;
  readonly after: string | undefined;
}

export interface FormEdit {
  /** Such as `Removed Copies`. */
  readonly title: string;
  readonly notes: readonly string[];
  readonly files: readonly FileChange[];
  /** It comes from the history. */
  readonly step?: keyof FormHistory;
}

/** A file as it is now: in its editor if it is open, and else on disk. */
export type TextOf = (file: string) => string | undefined;

const MOST_STEPS = 100;

/** An editor drops the mark at the start of a file that it opens, and may change the line ends. */
const plain = (text: string | undefined): string | undefined => text?.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');

/** The edit as one step for an editor, unless a file is no longer as the edit found it. */
export function asFolderEdit({ files, step }: FormEdit, textOf: TextOf): FolderEdit | Refusal {
  const changed = files.find(({ file, before }) => plain(textOf(file)) !== plain(before));
  if (changed) {
    const advice = step ? `so this cannot be ${step}ne here without losing that.` : 'so nothing was done. Try again.';
    return { reason: `${changed.file} was changed in the meantime, ${advice}` };
  }
  const edited = files.flatMap(({ file, before, after }) => {
    if (after === undefined) return [];
    const [from = '', to = ''] = [textOf(file), after].map((text) => text?.replace(/^\ufeff/, ''));
    return { file, isNew: before === undefined, edits: textEdits(new Lines(from), differences(from, to)) };
  });
  return { files: edited, renames: [], deletes: files.flatMap(({ file, after }) => (after === undefined ? file : [])) };
}

export class EditHistory {
  private readonly steps = { undo: [] as FormEdit[], redo: [] as FormEdit[] };

  get view(): FormHistory {
    return { undo: this.steps.undo.at(-1)?.title, redo: this.steps.redo.at(-1)?.title };
  }

  next(step: keyof FormHistory): FormEdit | Refusal {
    return this.steps[step].at(-1) ?? { reason: `There is nothing to ${step}.` };
  }

  /** Notes an edit that was made, and gives it in words. The files are read again, as saving may have tidied them. */
  record({ title, notes, files, step }: FormEdit, textOf: TextOf): string {
    if (step) this.steps[step].pop();
    else this.steps.redo.length = 0;
    const back = step === 'undo' ? 'redo' : 'undo';
    const reversed = files.map(({ file, before, after }) => ({
      file,
      before: after === undefined ? undefined : (textOf(file) ?? after),
      after: before,
    }));
    this.steps[back].push({ title, notes: [], files: reversed, step: back });
    this.steps[back].splice(0, this.steps[back].length - MOST_STEPS);
    return [`${step === 'undo' ? 'Undone: ' : ''}${title}.`, ...notes].join(' ');
  }
}
