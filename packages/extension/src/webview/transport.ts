import type {
  Action,
  FileId,
  FormChange,
  FormOutcome,
  InputTexts,
  SavedPreview,
  Update,
  ViewLocation,
} from '@formulascript/language/view';

/**
 * All that the panel needs of the page that it is in. The panel makes one request at a time, and the next once the
 * promise of the last has settled.
 */
export interface Transport {
  /** Starts the updates, of which the first is `fresh`. After `stopped`, the next update shows that all is well again. */
  connect(listener: { update(update: Update): void; stopped(): void }): void;
  /** Settles once the update with the new results has been sent. */
  act(action: Action): Promise<void>;
  /** Shows a part of a formula. */
  reveal(location: ViewLocation): Promise<void>;
  /** `inputs` lie over the samples. Without them, the inputs now shown are saved. */
  saveScenario(file: FileId, inputs?: InputTexts): Promise<void>;
  /** Changes the files of the calculator that `file` is in. It settles after the update that shows the change. */
  change(file: FileId, change: FormChange): Promise<FormOutcome>;
  /** Keeps what lets the preview go on after the page is loaded again. */
  keep(saved: SavedPreview): void;
}
