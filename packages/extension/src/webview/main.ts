/** The panel in a web view of VS Code, whose transport is messages to and from the extension. */
import type { FormOutcome, SavedPreview } from '@formulascript/language/view';
import type { FromPage, PanelRequest, ToPage } from '../features/preview/messages.js';
import { mountPanel } from './mount.js';

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): SavedPreview | undefined;
  setState(saved: SavedPreview): void;
};

const editor = acquireVsCodeApi();
/** Settles the request that is under way. */
let done: ((outcome: unknown) => void) | undefined;

function ask<Answer = void>(request: PanelRequest): Promise<Answer> {
  return new Promise((resolve) => {
    done = (outcome) => resolve(outcome as Answer);
    editor.postMessage(request);
  });
}

mountPanel(document.body.appendChild(document.createElement('div')), {
  connect(listener) {
    addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
      if (data.kind === 'update') listener.update(data.update);
      else if (data.kind === 'stopped') listener.stopped();
      else if (data.kind === 'done') done?.(data.outcome);
    });
    editor.postMessage({ kind: 'ready', memory: editor.getState() });
  },
  act: (action) => ask({ kind: 'act', action }),
  reveal: (location) => ask({ kind: 'reveal', location }),
  saveScenario: (uri, inputs) => ask({ kind: 'save', uri, inputs }),
  change: (uri, change) => ask<FormOutcome>({ kind: 'change', uri, change }),
  keep: (saved) => editor.setState(saved),
});
