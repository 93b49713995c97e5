/** What the extension and the page of "Publish…" say to each other. */
import type { CheckSummary, Plan } from '@formulascript/server/protocol';

export interface PublishingState {
  /** `outdated`: the files have changed since the check and the plan were made. */
  readonly stage: 'checking' | 'comparing' | 'listed' | 'outdated' | 'marked';
  readonly check?: CheckSummary;
  readonly plan?: Plan;
  readonly failure?: string;
}

export type PublishingRequest =
  { readonly kind: 'ready' | 'again' | 'mark' | 'problems' } | { readonly kind: 'copy'; readonly index: number };
