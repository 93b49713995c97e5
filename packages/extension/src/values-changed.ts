import { VALUES_CHANGED } from '@formulascript/server/protocol';
import { Disposable, EventEmitter, window } from 'vscode';
import { State, type BaseLanguageClient } from 'vscode-languageclient';
import { onDidChangeFocusedPreview } from './features/preview/focus.js';

/** The client takes one handler for a notification, and several features listen. */
const emitters = new WeakMap<BaseLanguageClient, EventEmitter<void>>();

/** Values change at every keystroke and every move of a slider, which is more often than anyone can read. */
const PAUSE_MS = 80;

/** Calls `update` whenever the editors in view, or their values, may have changed. A failed update waits for the next. */
export function followValues(client: BaseLanguageClient, update: () => Promise<void>): Disposable {
  let emitter = emitters.get(client);
  if (!emitter) {
    const created = (emitter = new EventEmitter<void>());
    emitters.set(client, created);
    client.onNotification(VALUES_CHANGED, () => created.fire());
  }
  let timer: ReturnType<typeof setTimeout> | undefined;
  const soon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => void (client.state === State.Running && update().catch(() => undefined)), PAUSE_MS);
  };
  return Disposable.from(
    emitter.event(soon),
    client.onDidChangeState(soon),
    window.onDidChangeActiveTextEditor(soon),
    onDidChangeFocusedPreview(soon),
    window.onDidChangeVisibleTextEditors(soon),
    new Disposable(() => clearTimeout(timer)),
  );
}
