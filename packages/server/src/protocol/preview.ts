/** The messages of the live preview. What they carry is described in the language's entry `view`. */
import type { FormChange, InputTexts, SavedPreview } from '@formulascript/language/view';
import type { WorkspaceEdit } from 'vscode-languageserver';

/** Starts the preview, or starts it over: the whole view follows as `PREVIEW_UPDATE`. Takes a `Subscription`. */
export const PREVIEW_SUBSCRIBE = 'formulascript/preview/subscribe';
/** Ends it, and drops the inputs that any preview had set, even before a restart. */
export const PREVIEW_UNSUBSCRIBE = 'formulascript/preview/unsubscribe';
/** Takes an `Action`, and answers once the new results have been sent. The tree and the curve may come later. */
export const PREVIEW_ACT = 'formulascript/preview/act';
/** A notification to the client, with an `Update`. */
export const PREVIEW_UPDATE = 'formulascript/preview/update';
/** Takes `ScenarioParams`, and gives a `ScenarioEdit`. It needs no subscription. */
export const PREVIEW_SCENARIO = 'formulascript/preview/scenario';
/** Takes `ChangeParams`, has the editor make the edit, and gives a `FormOutcome`. */
export const PREVIEW_CHANGE = 'formulascript/preview/change';
/** A request to the client, with the `uris` of files to save. It answers with those that it could not. */
export const PREVIEW_SAVE = 'formulascript/preview/save';

export interface ChangeParams {
  /** The file that the panel showed. */
  readonly uri: string;
  readonly change: FormChange;
}

export interface Subscription {
  readonly uri?: string;
  /** From an earlier view, to go on after a restart. A preview that is still running keeps its own. */
  readonly memory?: SavedPreview;
}

export interface ScenarioParams {
  readonly uri: string;
  /** They lie over the samples. Without them, the inputs now shown are saved. */
  readonly inputs?: InputTexts;
}

export type ScenarioEdit =
  | { readonly edit: WorkspaceEdit; readonly uri: string; readonly name: string }
  | { readonly reason: string; readonly isSaved?: boolean };
