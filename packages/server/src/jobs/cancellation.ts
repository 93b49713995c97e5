import type { CancellationToken } from 'vscode-languageserver';

/** Calls a job off when its request is cancelled. */
export function controlFor(token: CancellationToken): AbortController {
  const control = new AbortController();
  if (token.isCancellationRequested) control.abort();
  else token.onCancellationRequested(() => control.abort());
  return control;
}
