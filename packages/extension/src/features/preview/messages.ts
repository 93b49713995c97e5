/** What passes between the extension and the panel's page. */

import type {
  Action,
  FormChange,
  FormOutcome,
  InputTexts,
  SavedPreview,
  Update,
  ViewLocation,
} from '@formulascript/language/view';

/** The page sends one at a time, and the next once it hears `done`. */
export type PanelRequest =
  | { readonly kind: 'act'; readonly action: Action }
  | { readonly kind: 'save'; readonly uri: string; readonly inputs?: InputTexts }
  | { readonly kind: 'change'; readonly uri: string; readonly change: FormChange }
  | { readonly kind: 'reveal'; readonly location: ViewLocation };

export type FromPage = PanelRequest | { readonly kind: 'ready'; readonly memory: SavedPreview | undefined };

export type ToPage =
  | { readonly kind: 'update'; readonly update: Update }
  | { readonly kind: 'done'; readonly outcome?: FormOutcome }
  | { readonly kind: 'stopped' };
