import {
  asFolderEdit,
  dropUnfitChanges,
  EditHistory,
  formEditorOf,
  snapshotOf,
  tableFileOf,
  type FormEdit,
  type StoredFiles,
} from '@formulascript/language/ide';
import type { EntryChange, FormEditor, FormOutcome, View } from '@formulascript/language/view';
import type { Server } from '../../feature.js';
import type { EditorFolder } from '../../folder.js';
import { PREVIEW_SAVE } from '../../protocol/preview.js';
import { workspaceEdit } from '../editing/workspace-edits.js';

const NOTHING_STORED: StoredFiles = { names: [], unopened: [] };

/** Makes the changes that the panel asks for, has them saved, and can take them back. */
export class FormEditing {
  private readonly histories = new Map<string, EditHistory>();
  private stored: { readonly folder: EditorFolder; readonly files: StoredFiles } | undefined;
  private shown: { readonly basis: readonly unknown[]; readonly editor: FormEditor } | undefined;
  /** By URI, the changed files that were left unsaved. */
  private readonly unsaved = new Set<string>();

  constructor(private readonly server: Server) {}

  async readFolder(folder: EditorFolder): Promise<StoredFiles> {
    const files = folder.buffer ? NOTHING_STORED : await folder.stored();
    this.stored = { folder, files };
    return files;
  }

  view(folder: EditorFolder | undefined, isEditing: boolean): Pick<View, 'editor' | 'history'> {
    const history = folder ? this.historyOf(folder).view : {};
    if (!folder || !isEditing) return { editor: null, history };
    const stored = this.stored?.folder === folder ? this.stored.files : NOTHING_STORED;
    const basis = [folder, folder.version, stored];
    if (!this.shown?.basis.every((part, index) => part === basis[index]))
      this.shown = { basis, editor: formEditorOf(folder, stored) };
    return { editor: this.shown.editor, history };
  }

  historyOf({ id }: EditorFolder): EditHistory {
    if (!this.histories.has(id)) this.histories.set(id, new EditHistory());
    return this.histories.get(id) as EditHistory;
  }

  async editFor(folder: EditorFolder, change: EntryChange): Promise<FormEdit | FormOutcome> {
    const { workspace, jobs } = this.server;
    const stored = await this.readFolder(folder);
    const file = folder.buffer ? undefined : tableFileOf(change);
    const table = file === undefined ? undefined : await workspace.files.read(folder.uri, file);
    const job = { kind: 'formEdit', file: '', change, stored, table } as const;
    const done = await jobs.forms.run(() => snapshotOf(folder), job, { signal: new AbortController().signal });
    return done?.result ?? { reason: 'The change could not be worked out.' };
  }

  async apply(folder: EditorFolder, formEdit: FormEdit): Promise<FormOutcome> {
    const { connection, workspace } = this.server;
    const files = formEdit.files.map(({ file }) => file);
    const kept = formEdit.files.flatMap(({ file, after }) => (after === undefined ? [] : file));
    // Saving these would also save edits of the user's own.
    const unsaved: string[] = [];
    for (const file of kept) if (await folder.isUnsaved(file)) unsaved.push(file);

    const change = asFolderEdit(formEdit, await this.reader(folder, files));
    const edit = 'reason' in change ? change : workspaceEdit(this.server, folder, change);
    if ('reason' in edit) return edit;
    const { applied } = await connection.workspace.applyEdit({ label: formEdit.title, edit });
    if (!applied)
      return { reason: `The editor did not change ${files.join(', ')}. It may be read-only, or was just edited.` };
    const toSave = kept.filter((file) => !unsaved.includes(file));
    const failed = await this.save(toSave.map((file) => folder.uriOf(file)));
    unsaved.push(...toSave.filter((file) => failed.includes(folder.uriOf(file))));
    for (const file of unsaved) this.unsaved.add(folder.uriOf(file));

    const done = this.historyOf(folder).record(formEdit, await this.reader(folder, files));
    workspace.touch(folder, ...files);
    await workspace.settle();
    if (dropUnfitChanges(folder)) workspace.touch(folder);
    return { done, unsaved: unsaved.length > 0 ? unsaved : undefined };
  }

  async saveTheRest(): Promise<FormOutcome> {
    const failed = await this.save([...this.unsaved]);
    for (const uri of this.unsaved) if (!failed.includes(uri)) this.unsaved.delete(uri);
    return failed.length > 0 ? { reason: 'It could not be saved.' } : { done: 'Saved.' };
  }

  /** Gives those that are not saved. An editor that does not know the request saves none. */
  private save(uris: readonly string[]): Promise<readonly string[]> {
    return this.server.connection.sendRequest<string[]>(PREVIEW_SAVE, { uris }).catch(() => uris);
  }

  /** The files as they are this moment, without waiting for the news of a change on disk. */
  private async reader(folder: EditorFolder, files: readonly string[]): Promise<(file: string) => string | undefined> {
    const saved = new Map<string, string | undefined>();
    for (const file of files) {
      const content = await this.server.workspace.files.read(folder.uri, file);
      saved.set(
        file,
        typeof content !== 'object' ? content : 'legacy' in content ? content.legacy : content.unreadable,
      );
    }
    return (file) => folder.open.get(file)?.getText() ?? saved.get(file);
  }
}
