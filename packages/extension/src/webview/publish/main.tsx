/** The page of "Publish…" in a web view of VS Code. */
import { render } from 'preact';
import type { PublishingRequest, PublishingState } from '../../features/publishing/messages.js';
import '../styles/publish.css';
import { Publishing } from './page.js';

declare function acquireVsCodeApi(): { postMessage(request: PublishingRequest): void };

const editor = acquireVsCodeApi();
const root = document.body.appendChild(document.createElement('div'));
const ask = (request: PublishingRequest): void => editor.postMessage(request);
addEventListener('message', ({ data }: MessageEvent<PublishingState>) =>
  render(<Publishing state={data} ask={ask} />, root),
);
ask({ kind: 'ready' });
