import { InlayHintRequest, type BaseLanguageClient, type Middleware } from 'vscode-languageclient';

/**
 * The editor does not listen for "hints have changed" while it waits for hints. An answer that a change in another
 * file overtook would thus stay on the screen as a wrong price, so it is asked for again.
 */
export function freshHints(client: () => BaseLanguageClient): Middleware['provideInlayHints'] {
  return async (document, range, token, next) => {
    const changes = client().getFeature(InlayHintRequest.method).getProvider(document)?.onDidChangeInlayHints;
    for (;;) {
      let overtaken = false;
      const listener = changes?.event(() => (overtaken = true));
      try {
        const hints = await next(document, range, token);
        if (!overtaken || token.isCancellationRequested) return hints;
      } finally {
        listener?.dispose();
      }
    }
  };
}
