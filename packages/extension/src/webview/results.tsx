import type { ResultView } from '@formulascript/language/view';
import type { JSX } from 'preact';
import { useRequests } from './store.js';

/** A longer result is a sentence rather than a price, and is set smaller. */
const LONGEST_PRICE = 16;

export function Headline({ result }: { result: ResultView }): JSX.Element {
  const { reveal } = useRequests();
  const { label, text, detail, failed, origin } = result;
  return (
    <div class="headline">
      <h1>
        <span id="result">{label}</span>
        {origin && (
          <button class="link" onClick={() => reveal(origin)}>
            Show where it fails
          </button>
        )}
      </h1>
      <output
        aria-labelledby="result"
        class={failed ? 'failed' : text.length > LONGEST_PRICE ? 'long' : ''}
        title={detail}
      >
        {text}
      </output>
      {failed && (
        <p class="message wrong" title={detail}>
          {detail}
        </p>
      )}
    </div>
  );
}

export function OtherResults({ results }: { results: readonly ResultView[] }): JSX.Element | null {
  const { act } = useRequests();
  if (results.length < 2) return null;
  return (
    <div class="results" role="group" aria-label="Results">
      {results.map(({ name, label, text, detail, failed, picked }) => (
        <button
          key={name}
          aria-pressed={picked}
          class={text.length > LONGEST_PRICE ? 'wide' : undefined}
          title={`${label}: ${detail ?? text}`}
          onClick={() => act({ kind: 'result', name })}
        >
          <span class="muted">{label}</span> <span class={failed ? 'value failed' : 'value'}>{text}</span>
        </button>
      ))}
    </div>
  );
}
