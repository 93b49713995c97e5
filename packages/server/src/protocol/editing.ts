/** The messages beyond the standard protocol that editing needs. It imports only types, so that any client can use it. */
import type { PublishingText } from '@formulascript/language/ide';
import type { Range } from 'vscode-languageserver';

/** Gives the outermost branches that the current inputs do not take, for dimming. */
export const UNTAKEN_BRANCHES = 'formulascript/untakenBranches';

export interface UntakenBranchesParams {
  readonly uri: string;
}

export type UntakenBranches = readonly Range[];

/** Gives a formula as it should be pasted into its platform. */
export const PUBLISH_TEXT = 'formulascript/publishText';

export interface PublishTextParams {
  readonly uri: string;
  readonly oneLine: boolean;
}

/** It is null for a file that holds no formula. */
export type PublishText = PublishingText | null;

/**
 * Commands that finish a code action. An editor gets only those that it lists as `commands` in its initialization options.
 * This one takes a URI and a position, and starts renaming what stands there.
 */
export const START_RENAME = 'formulascript.startRename';

/** Takes URIs and saves those documents: files that a code action has made or changed, or a buffer with no file yet. */
export const SAVE_FILES = 'formulascript.saveFiles';

/** Takes a sentence and shows it: why an action that was asked for cannot be done. */
export const SHOW_REFUSAL = 'formulascript.showRefusal';

/** Takes nothing, and opens signature help at the cursor. It finishes the completion of a function. */
export const SHOW_SIGNATURE = 'editor.action.triggerParameterHints';
