import { changesOnly, Preview } from '@formulascript/language/ide';
import type { Action, SavedPreview, View } from '@formulascript/language/view';
import type { Server } from '../../feature.js';
import type { EditorFolder } from '../../folder.js';
import { PREVIEW_UPDATE } from '../../protocol/preview.js';
import { Pacer } from './pacer.js';

/** The time that one curve may take, in all its slices. */
const CURVE_MS = 1_500;

/** One subscription to the preview: it finds the files that actions name, paces the slow parts, and sends what changed. */
export class Session {
  private readonly preview: Preview;
  private readonly pacer: Pacer;
  private send: (parts: Partial<View>) => void = () => undefined;

  constructor(
    private readonly server: Server,
    saved: SavedPreview | undefined,
  ) {
    this.preview = new Preview(saved);
    this.pacer = new Pacer((error) => server.connection.console.error(String(error)));
  }

  async start(uri: string | undefined): Promise<void> {
    this.send = () => undefined;
    if (uri !== undefined && uri !== this.preview.followed) await this.follow(uri);
    await this.find();
    this.send = changesOnly((update) => void this.server.connection.sendNotification(PREVIEW_UPDATE, update));
    this.preview.forgetDrawing();
    this.refresh();
  }

  end(): void {
    this.pacer.stop();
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
    const parts = this.preview.refresh();
    this.send(parts);
    if (!parts.status) return this.pacer.stop();
    this.pacer.start(
      (spent) => this.finish(spent),
      () => this.send({ redrawing: this.preview.isRedrawing }),
    );
  }

  private *finish(spent: () => number): Generator<void> {
    const work = this.preview.finishing(() => spent() > CURVE_MS);
    for (;;) {
      const { done, value } = work.next();
      if (value) this.send(value);
      if (done) return;
      yield;
    }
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
