import { Allowance, changesOnly, Preview, suggestionEdit, type FormEdit } from '@formulascript/language/ide';
import type { Action, FormChange, FormOutcome, SavedPreview, View } from '@formulascript/language/view';
import type { Server } from '../../feature.js';
import type { EditorFolder } from '../../folder.js';
import { clock } from '../../jobs/answers.js';
import { PREVIEW_UPDATE, type ChangeParams } from '../../protocol/preview.js';
import { Curve } from './curve.js';
import { FormEditing } from './form-editing.js';
import { Suggesting } from './suggesting.js';

/** One subscription to the preview: it finds the files that actions name, and sends what changed. */
export class Session {
  private readonly preview: Preview;
  private readonly curve: Curve;
  private readonly editing: FormEditing;
  private readonly suggesting: Suggesting;
  private send: (parts: Partial<View>) => void = () => undefined;

  constructor(
    private readonly server: Server,
    saved: SavedPreview | undefined,
  ) {
    this.preview = new Preview(saved);
    this.curve = new Curve(server, (parts) => this.send(parts));
    this.editing = new FormEditing(server);
    this.suggesting = new Suggesting(server, () =>
      this.send({ suggestions: this.suggesting.viewOf(this.preview.folder) }),
    );
  }

  async start(uri: string | undefined): Promise<void> {
    this.send = () => undefined;
    if (uri !== undefined && uri !== this.preview.followed) await this.follow(uri);
    await this.find();
    this.send = changesOnly((update) => void this.server.connection.sendNotification(PREVIEW_UPDATE, update));
    this.curve.stop();
    this.refresh();
  }

  end(): void {
    this.curve.stop();
    this.suggesting.stop();
  }

  async act(action: Action): Promise<void> {
    if (action.kind === 'moved') this.preview.moved(action.from, action.to);
    if ('uri' in action && !(await this.follow(action.uri)) && action.kind === 'inputs') return;
    await this.find();
    const { folder } = this.preview;
    if (action.kind === 'suggest' && action.on && folder) this.suggesting.start(folder);
    else if (action.kind === 'suggest') this.suggesting.stop();
    if (action.kind === 'edit-form' && folder) await this.editing.readFolder(folder as EditorFolder);
    if (!folder || !this.preview.act(action)) return this.refresh();
    this.touch(folder.id);
    await this.server.workspace.settle();
  }

  async change({ uri, change }: ChangeParams): Promise<FormOutcome> {
    const { workspace } = this.server;
    const folder = (await workspace.locate(uri))?.folder;
    if (!folder) return { reason: 'The formula is no longer there.' };
    // The news of a change on disk may come later than this.
    workspace.touch(folder, undefined);
    await workspace.settle();
    const edit = await this.editFor(folder, change);
    const outcome = 'files' in edit ? await this.editing.apply(folder, edit) : edit;
    await this.find();
    this.refresh();
    return outcome;
  }

  private async editFor(folder: EditorFolder, change: FormChange): Promise<FormEdit | FormOutcome> {
    if ('section' in change) return this.editing.editFor(folder, change);
    if (change.kind === 'confirm') return suggestionEdit(folder, this.suggesting.foundIn(folder), change.name);
    return change.kind === 'save' ? this.editing.saveTheRest() : this.editing.historyOf(folder).next(change.kind);
  }

  /** Gives whether the file that is shown may have come or gone, so that `find` is due. */
  changed(folder: EditorFolder): boolean {
    const { preview } = this;
    if (folder === preview.folder) this.refresh();
    const mayHaveMoved = folder !== preview.folder && (preview.followed?.startsWith(folder.id) ?? false);
    return mayHaveMoved || (!preview.hasFormula && preview.followed !== undefined);
  }

  /** Looks for the file that is shown, which after a restart may reach the server later than the subscription. */
  async find(): Promise<void> {
    const { preview } = this;
    const { workspace } = this.server;
    const at = preview.followed === undefined ? undefined : await workspace.locate(preview.followed);
    // A calculator stays in view when the file that led to it is deleted or renamed.
    const stays = preview.folder && workspace.folders.get(preview.folder.id) === preview.folder;
    if (!at && !stays) preview.showNothing();
    if (at) preview.show(at);
    if (at && preview.isEditing) await this.editing.readFolder(at.folder);
  }

  refresh(): void {
    const { preview } = this;
    const folder = preview.folder as EditorFolder | undefined;
    const allowance = new Allowance(clock);
    const parts = preview.refresh(folder && ((job) => this.server.jobs.values.now(folder, job, { allowance }).result));
    this.send({
      ...parts,
      ...this.curve.follow(folder, preview.curve),
      ...this.editing.view(folder, preview.isEditing),
      suggestions: this.suggesting.viewOf(folder),
    });
  }

  /** Gives whether the file is one to show. */
  private async follow(uri: string): Promise<boolean> {
    const at = await this.server.workspace.locate(uri);
    if (at) this.preview.follow(at, uri);
    return at !== undefined;
  }

  private touch(uri: string): void {
    const { workspace } = this.server;
    const folder = workspace.folders.get(uri);
    if (folder) workspace.touch(folder);
  }
}
