/** The view as it was last sent, and the way back for what the user does. */
import { EMPTY_VIEW, updated, type Action, type View } from '@formulascript/language/view';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Transport } from './transport.js';

export interface PanelState {
  readonly view: View;
  readonly connection: 'awaited' | 'running' | 'stopped';
  /** By box, what the user has set and no update has confirmed yet. */
  readonly drafts: ReadonlyMap<string, string>;
}

/** The transport's requests, as the components make them: each waits its turn. */
export type Requests = {
  readonly [Name in 'act' | 'reveal' | 'saveScenario']: (...args: Parameters<Transport[Name]>) => void;
} & Pick<Transport, 'change'>;

interface Queued {
  readonly send: () => Promise<void>;
  readonly setting?: Extract<Action, { kind: 'set' }>;
}

export const RequestsContext = createContext<Requests | undefined>(undefined);

export function useRequests(): Requests {
  return useContext(RequestsContext) as Requests;
}

/** Connects to a transport, and calls `show` after each change. */
export function startStore(transport: Transport, show: (state: PanelState, requests: Requests) => void): void {
  /** The first is under way. */
  const queue: Queued[] = [];
  let state: Omit<PanelState, 'drafts'> = { view: EMPTY_VIEW, connection: 'awaited' };

  const requests: Requests = {
    act: (action) =>
      enqueue({ send: () => transport.act(action), setting: action.kind === 'set' ? action : undefined }),
    reveal: (location) => enqueue({ send: () => transport.reveal(location) }),
    saveScenario: (file, inputs) => enqueue({ send: () => transport.saveScenario(file, inputs) }),
    change: (file, change) =>
      new Promise((resolve, reject) => enqueue({ send: () => transport.change(file, change).then(resolve, reject) })),
  };

  function changed(): void {
    const settings = queue.flatMap(({ setting }) => setting ?? []);
    show({ ...state, drafts: new Map(settings.map(({ key, text }) => [key, text])) }, requests);
  }

  /** While the other side is busy, a newer value for a box replaces the one that waits, so a drag never falls behind. */
  function enqueue(next: Queued): void {
    const key = next.setting?.key;
    if (key !== undefined && queue.length > 1 && queue.at(-1)?.setting?.key === key) queue.pop();
    if (queue.push(next) === 1) sendFirst();
    changed();
  }

  function sendFirst(): void {
    void queue[0]?.send().finally(() => {
      queue.shift();
      sendFirst();
      changed();
    });
  }

  transport.connect({
    update(update) {
      state = { view: updated(state.view, update), connection: 'running' };
      if (update.memory) transport.keep(update.memory);
      changed();
    },
    stopped() {
      state = { ...state, connection: 'stopped' };
      changed();
    },
  });
}
