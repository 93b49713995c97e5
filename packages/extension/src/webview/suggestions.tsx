/** Scenarios for the branches that none takes, for the user to confirm one by one. */
import type { BranchView, ShownValue, SuggestionsView } from '@formulascript/language/view';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { useSender } from './editor/changes.js';
import { useFocus } from './editor/focus.js';
import { useRequests } from './store.js';

interface Props {
  readonly suggestions: SuggestionsView | null;
  readonly uri: string;
  readonly children: ComponentChildren;
}

const MOST_BRANCHES = 50;

export function Suggestions({ suggestions, uri, children }: Props): JSX.Element {
  const { act } = useRequests();
  const isOn = suggestions?.state === 'searching' || suggestions?.state === 'found';
  return (
    <section class="suggestions" aria-labelledby="suggestions">
      <div class="heading">
        <h2 id="suggestions">Scenarios</h2>
        <button class="link" data-focus="suggest" onClick={() => act({ kind: 'suggest', on: !isOn })}>
          {suggestions?.state === 'searching' ? 'Stop' : isOn ? 'Close' : 'Suggest scenarios'}
        </button>
      </div>
      {children}
      {!suggestions && <p class="muted">Find inputs for the branches that no scenario takes.</p>}
      {suggestions?.state === 'searching' && (
        <progress aria-label="Searching" max={100} value={suggestions.percentage} />
      )}
      <div aria-live="polite">
        {suggestions?.state === 'refused' && <p class="failed">{suggestions.reason}</p>}
        {suggestions?.state === 'outdated' && <p class="muted">The calculator has changed since the last search.</p>}
        {suggestions?.state === 'found' && <Found found={suggestions} uri={uri} />}
      </div>
    </section>
  );
}

function Found({ found, uri }: { found: Extract<SuggestionsView, { state: 'found' }>; uri: string }): JSX.Element {
  const { act } = useRequests();
  const { send } = useSender();
  const focus = useFocus();
  const [skipped, setSkipped] = useState<readonly string[]>([]);
  const { scenarios, unreached, branches, ranOutOfTime } = found;
  const waiting = scenarios.filter(({ name }) => !skipped.includes(name));
  const [next] = waiting;
  useLayoutEffect(() => document.querySelector('.suggestion')?.scrollIntoView({ block: 'nearest' }), []);
  // The focus leaves the button, so that a key held down confirms nothing that was not read.
  const goOn = (): void => focus('suggestion', 'suggest');
  const skip = (name: string): void => {
    setSkipped([...skipped, name]);
    goOn();
  };
  return (
    <>
      {next && (
        <div
          key={next.name}
          class="card suggestion"
          role="group"
          aria-label="Suggested scenario"
          tabIndex={-1}
          data-focus="suggestion"
        >
          <p>
            <strong>{next.name}</strong>{' '}
            {waiting.length > 1 && <span class="muted">({waiting.length - 1} more after this)</span>}
          </p>
          <Branches label="Branches that it is the first to take" branches={next.takes} />
          <Values label="With" values={next.entered} />
          <Values label="The formulas now give" values={next.results} />
          <p>
            {next.results.some(({ failed }) => failed)
              ? 'A result is an error. Add this only if that is meant.'
              : 'Are these results right?'}
          </p>
          <div class="buttons">
            <button
              class="primary"
              onClick={({ detail: clicks }) =>
                clicks < 2 && void send({ kind: 'confirm', name: next.name }, 'scenarios').then(goOn)
              }
            >
              Add this scenario
            </button>
            <button class="link" onClick={() => skip(next.name)}>
              Skip
            </button>
            <button class="link" onClick={() => act({ kind: 'inputs', uri, inputs: next.inputs })}>
              Preview these inputs
            </button>
          </div>
        </div>
      )}
      {!next && scenarios.length > 0 && (
        <p>
          You skipped {scenarios.length}.{' '}
          <button class="link" onClick={() => (setSkipped([]), goOn())}>
            Look again
          </button>
        </p>
      )}
      {scenarios.length + unreached.length === 0 && (
        <p>{branches === 0 ? 'The formulas have no branches.' : 'Every branch is taken by a scenario.'}</p>
      )}
      {unreached.length > 0 && (
        <Branches
          label={`No inputs were found${ranOutOfTime ? ' in time' : ''} for these branches`}
          branches={unreached}
        />
      )}
    </>
  );
}

function Branches({ label, branches }: { label: string; branches: readonly BranchView[] }): JSX.Element {
  const { reveal } = useRequests();
  return (
    <div class="branches">
      <p class="muted">{label}</p>
      <ul aria-label={label}>
        {branches.slice(0, MOST_BRANCHES).map(({ file, source, location }) => (
          <li>
            <button class="link" onClick={() => reveal(location)}>
              {file}, line {location.range.start.line + 1}
            </button>
            : <code>{source}</code>
          </li>
        ))}
        {branches.length > MOST_BRANCHES && <li>and {branches.length - MOST_BRANCHES} more</li>}
      </ul>
    </div>
  );
}

function Values({ label, values }: { label: string; values: readonly ShownValue[] }): JSX.Element | null {
  if (values.length === 0) return null;
  return (
    <table>
      <caption class="muted">{label}</caption>
      <tbody>
        {values.map(({ label, text, failed }) => (
          <tr>
            <th scope="row">{label}</th>
            <td class={failed ? 'failed' : undefined}>{text}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
