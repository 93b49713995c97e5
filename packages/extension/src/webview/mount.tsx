import { render } from 'preact';
import { Preview } from './preview.js';
import { RequestsContext, startStore } from './store.js';
import type { Transport } from './transport.js';
import './styles/index.css';

/** Shows the panel in any page. Its styles take their colours and fonts from the page's `--vscode-` variables. */
export function mountPanel(root: HTMLElement, transport: Transport): void {
  startStore(transport, (state, requests) =>
    render(
      <RequestsContext.Provider value={requests}>
        <Preview {...state} />
      </RequestsContext.Provider>,
      root,
    ),
  );
}
