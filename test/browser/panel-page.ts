/** The panel over a transport that stays in the page: no server, and no editor. */
import { changesOnly, Folder, Preview, standingSuggestions, suggestionEdit } from '@formulascript/language/ide';
import { doJob } from '@formulascript/language/jobs';
import { mountPanel } from '../../packages/extension/src/webview/mount.js';
import { editorOf } from '../ide/form-host.js';
import './panel-page.css';

/** Gives the list to which it adds each location that the panel asks to see. A test finds the `folder` on `window`. */
export function showCalculator(files: Record<string, string>, file: string) {
  const folder = new Folder({ name: 'shop' });
  folder.update(Object.entries(files));
  const preview = new Preview();
  preview.follow({ folder, file });
  const revealed = [];
  const editor = editorOf(folder);
  let send, found;
  Object.assign(window, { folder, refresh });

  function refresh() {
    send({
      ...preview.refresh(),
      editor: preview.isEditing ? editor.view() : null,
      history: editor.history.view,
      suggestions: found ? (standingSuggestions(folder, found) ?? { state: 'outdated' }) : null,
    });
    send({ drawing: preview.curve ? doJob(preview.folder, preview.curve) : null });
  }

  mountPanel(document.body.appendChild(document.createElement('div')), {
    connect(listener) {
      send = changesOnly(listener.update);
      refresh();
    },
    async act(action) {
      if (action.kind === 'suggest') found = action.on && doJob(folder, { kind: 'suggestions', file });
      preview.act(action);
      refresh();
    },
    async change(_file, change) {
      const outcome =
        change.kind === 'confirm' ? editor.apply(suggestionEdit(folder, found, change.name)) : editor.send(change);
      refresh();
      return outcome;
    },
    reveal: async (location) => void revealed.push(location),
    saveScenario: async () => undefined,
    keep: () => undefined,
  });
  return revealed;
}
