/** The view as the server last sent it, and the way back for what the user does. */
import { EMPTY_VIEW, updated, type Action, type SavedPreview, type View } from '@formulascript/language/view';
import type { FromPage, Request, ToPage } from '../features/preview/messages.js';

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): SavedPreview | undefined;
  setState(memory: SavedPreview): void;
};

export interface State {
  readonly view: View;
  readonly server: 'awaited' | 'running' | 'stopped';
  /** By box, what the user has set and the server has yet to confirm. */
  readonly drafts: ReadonlyMap<string, string>;
}

const editor = acquireVsCodeApi();
/** The first is under way. */
const queue: Request[] = [];
let state: Omit<State, 'drafts'> = { view: EMPTY_VIEW, server: 'awaited' };
let show: (state: State) => void = () => undefined;

function settingOf(request: Request | undefined): Extract<Action, { kind: 'set' }> | undefined {
  return request?.kind === 'act' && request.action.kind === 'set' ? request.action : undefined;
}

function changed(): void {
  const settings = queue.flatMap((request) => settingOf(request) ?? []);
  show({ ...state, drafts: new Map(settings.map(({ key, text }) => [key, text])) });
}

export function start(listener: (state: State) => void): void {
  show = listener;
  addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
    if (data.kind === 'update') {
      state = { view: updated(state.view, data.update), server: 'running' };
      if (data.update.memory) editor.setState(data.update.memory);
    } else if (data.kind === 'stopped') {
      state = { ...state, server: 'stopped' };
    } else if (data.kind === 'done') {
      queue.shift();
      if (queue[0]) editor.postMessage(queue[0]);
    }
    changed();
  });
  editor.postMessage({ kind: 'ready', memory: editor.getState() });
}

/** While the server is busy, a newer value for a box replaces the one that waits, so a drag never falls behind. */
export function request(next: Request): void {
  const key = settingOf(next)?.key;
  if (key !== undefined && queue.length > 1 && settingOf(queue.at(-1))?.key === key) queue.pop();
  if (queue.push(next) === 1) editor.postMessage(next);
  changed();
}

export function act(action: Action): void {
  request({ kind: 'act', action });
}
