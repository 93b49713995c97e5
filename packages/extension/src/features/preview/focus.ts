/** The preview stands in for its formula while it has the focus, when there is no active text editor. */
import { EventEmitter } from 'vscode';

const changed = new EventEmitter<void>();
let file: string | undefined;

/** The file that the preview shows, if the preview has the focus. */
export const focusedPreviewFile = (): string | undefined => file;

/** It also fires when what the focused preview says of its inputs has changed. */
export const onDidChangeFocusedPreview = changed.event;

export function setFocusedPreviewFile(uri: string | undefined): void {
  file = uri;
  changed.fire();
}
