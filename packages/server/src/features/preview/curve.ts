import { snapshotOf, type Folder, type Job } from '@formulascript/language/ide';
import type { View } from '@formulascript/language/view';
import type { Server } from '../../feature.js';

/** Keeps the panel's drawing up with the preview's latest job for it. */
export class Curve {
  private current: { readonly job: Job<'curve'>; readonly control: AbortController } | undefined;

  constructor(
    private readonly server: Server,
    private readonly send: (parts: Partial<View>) => void,
  ) {}

  /** Gives what the panel is to be told now. The drawing is sent when it is done. */
  follow(folder: Folder | undefined, job: Job<'curve'> | undefined): Partial<View> {
    if (job && job === this.current?.job) return {};
    this.stop();
    if (!folder || !job) return { drawing: null, redrawing: false };
    const { control } = (this.current = { job, control: new AbortController() });
    this.server.jobs.curves
      .run(() => snapshotOf(folder), job, { signal: control.signal })
      .then(
        (done) => done && this.send({ drawing: done.result, redrawing: false }),
        ({ message }: Error) => {
          this.send({ drawing: null, redrawing: false });
          this.server.connection.console.error(`The curve could not be drawn. ${message}`);
        },
      );
    return { redrawing: true };
  }

  stop(): void {
    this.current?.control.abort();
    this.current = undefined;
  }
}
