import { Allowance, changesOnly, Preview } from '@formulascript/language/ide';
import type { Action, SavedPreview, View } from '@formulascript/language/view';
import type { Server } from '../../feature.js';
import type { EditorFolder } from '../../folder.js';
import { clock } from '../../jobs/answers.js';
import { PREVIEW_UPDATE } from '../../protocol/preview.js';
import { Curve } from './curve.js';

/** One subscription to the preview: it finds the files that actions name, and sends what changed. */
export class Session {
  private readonly preview: Preview;
  private readonly curve: Curve;
  private send: (parts: Partial<View>) => void = () => undefined;

  constructor(
    private readonly server: Server,
    saved: SavedPreview | undefined,
  ) {
    this.preview = new Preview(saved);
    this.curve = new Curve(server, (parts) => this.send(parts));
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
  }

  async act(action: Action): Promise<void> {
    if (action.kind === 'moved') this.preview.moved(action.from, action.to);
    if ('uri' in action && !(await this.follow(action.uri)) && action.kind === 'inputs') return;
    await this.find();
    const { folder } = this.preview;
    if (!folder || !this.preview.act(action)) return this.refresh();
    this.touch(folder.id);
    await this.server.workspace.settle();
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
  }

  refresh(): void {
    const { preview } = this;
    const folder = preview.folder as EditorFolder | undefined;
    const allowance = new Allowance(clock);
    const parts = preview.refresh(folder && ((job) => this.server.jobs.values.now(folder, job, { allowance }).result));
    this.send({ ...parts, ...this.curve.follow(folder, preview.curve) });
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
