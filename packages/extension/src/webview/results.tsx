import type { ResultView } from '@formulascript/language/view';
import type { JSX } from 'preact';
import { useRequests } from './store.js';

/** A longer result is a sentence rather than a price, and is set smaller. */
const LONGEST_PRICE = 16;
/** A number with its separators and the signs that touch it. It is in brackets, so that `split` keeps it. */
const NUMBER = /([-+(\p{Sc}]*\d(?:[.,'\s]?\d)*(?:e[-+]?\d+)?[%)\p{Sc}…]*)/u;

export function Headline({ result }: { result: ResultView }): JSX.Element {
  const { reveal } = useRequests();
  const { label, text, detail, failed, origin, platform, was } = result;
  // Every other part is a number, which stays on one line. The type gets smaller until the longest fits.
  const parts = text.split(NUMBER);
  const isLong = text.length > LONGEST_PRICE;
  const unbroken = isLong ? Math.max(1, ...parts.map((part, index) => (index % 2) * part.length)) : text.length;
  return (
    <div class="headline">
      <h1>
        <span id="result">{label}</span>
        {was !== undefined && (
          <span class="was" title="When it was last published">
            was {was}
          </span>
        )}
        {platform && <span class="platform">{platform}</span>}
        {origin && (
          <button class="link" onClick={() => reveal(origin)}>
            Show where it fails
          </button>
        )}
      </h1>
      <output
        aria-labelledby="result"
        class={failed ? 'failed' : isLong ? 'long' : ''}
        style={{ '--characters': unbroken }}
        title={detail}
      >
        {parts.map((part, index) => (index % 2 ? <span class="digits">{part}</span> : part))}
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
      {results.map(({ name, label, text, detail, failed, picked, was }) => (
        <button
          key={name}
          aria-pressed={picked}
          class={text.length > LONGEST_PRICE ? 'wide' : undefined}
          title={`${label}: ${detail ?? text}${was === undefined ? '' : `, was ${was}`}`}
          onClick={() => act({ kind: 'result', name })}
        >
          <span class="muted">{label}</span>{' '}
          <span class={failed ? 'value failed' : 'value'} style={{ '--characters': text.length }}>
            {text}
          </span>
        </button>
      ))}
    </div>
  );
}
