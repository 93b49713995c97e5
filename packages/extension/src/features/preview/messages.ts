/** What passes between the extension and the panel's page. */
import type { Action, FindingLine, InputTexts, Memory, Update } from '@formulascript/server/protocol/preview.js';

export type Location = FindingLine['location'];

/** The page sends one at a time, and the next once it hears `done`. */
export type Request =
  | { readonly kind: 'act'; readonly action: Action }
  | { readonly kind: 'save'; readonly uri: string; readonly inputs?: InputTexts }
  | { readonly kind: 'reveal'; readonly location: Location };

export type FromPage = Request | { readonly kind: 'ready'; readonly memory: Memory | undefined };

export type ToPage = { readonly kind: 'update'; readonly update: Update } | { readonly kind: 'done' | 'stopped' };
