/** The panel over a transport that stays in the page: no server, and no editor. */
import { answerTo, changesOnly, Folder, Preview } from '@formulascript/language/ide';
import { mountPanel } from '../../packages/extension/src/webview/mount.js';
import './panel-page.css';

/** Gives the list to which it adds each location that the panel asks to see. */
export function showCalculator(files: Record<string, string>, file: string) {
  const folder = new Folder({ name: 'shop' });
  folder.update(Object.entries(files));
  const preview = new Preview();
  preview.follow({ folder, file });
  const revealed = [];
  let send;

  function refresh() {
    send(preview.refresh());
    send({ drawing: preview.curve ? answerTo(preview.folder, preview.curve) : null });
  }

  mountPanel(document.body.appendChild(document.createElement('div')), {
    connect(listener) {
      send = changesOnly(listener.update);
      refresh();
    },
    async act(action) {
      preview.act(action);
      refresh();
    },
    reveal: async (location) => void revealed.push(location),
    saveScenario: async () => undefined,
    keep: () => undefined,
  });
  return revealed;
}
