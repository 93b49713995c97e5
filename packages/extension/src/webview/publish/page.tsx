import type { Plan } from '@formulascript/server/protocol';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { PublishingRequest, PublishingState } from '../../features/publishing/messages.js';

type Ask = (request: PublishingRequest) => void;

export function Publishing({ state, ask }: { state: PublishingState; ask: Ask }): JSX.Element {
  const { stage, check, plan, failure } = state;
  const again = <button onClick={() => ask({ kind: 'again' })}>Start again</button>;
  if (stage === 'marked')
    return (
      <main>
        <p role="status">Marked as published. From now on, the preview shows what your edits change.</p>
      </main>
    );
  return (
    <main>
      {failure && (
        <p class="alert" role="alert">
          {failure} {again}
        </p>
      )}
      {stage === 'outdated' && (
        <p class="alert" role="alert">
          The files have changed, so this no longer holds. {again}
        </p>
      )}
      <div hidden={stage === 'outdated'}>
        <h2>1. The check</h2>
        <p role="status" class={`verdict ${check?.outcome ?? ''}`}>
          {check?.headline ?? 'Checking…'}
        </p>
        {check && check.problems > 0 && <button onClick={() => ask({ kind: 'problems' })}>Show problems</button>}
        {check && (
          <details>
            <summary>What was checked</summary>
            <p class="report">{check.report}</p>
          </details>
        )}
        {check && <h2>2. What changes</h2>}
        {stage === 'comparing' && <p>Comparing with the published version…</p>}
        {plan && <Changes changes={plan.changes} />}
        {plan && <Steps key={plan.fingerprint} plan={plan} hasFailed={check?.outcome === 'failed'} ask={ask} />}
      </div>
    </main>
  );
}

function Changes({ changes }: Pick<Plan, 'changes'>): JSX.Element {
  if (!changes) return <p>It has not been marked as published, so there is nothing to compare it with.</p>;
  return (
    <>
      {changes.outputs.map(({ name, lines }) => (
        <>
          <h3>{name}</h3>
          <ul>
            {lines.map((line) => (
              <li>{line}</li>
            ))}
          </ul>
        </>
      ))}
      {changes.edits.length > 0 && <h3>What was edited</h3>}
      <ul>
        {changes.edits.map(({ description, effect }) => (
          <li>
            {description} <p class="muted">{effect}</p>
          </li>
        ))}
      </ul>
      {[...changes.notes, changes.conclusion].map((note) => (
        <p class="muted">{note}</p>
      ))}
    </>
  );
}

function Steps({ plan, hasFailed, ask }: { plan: Plan; hasFailed: boolean; ask: Ask }): JSX.Element {
  const { set, paste, warnings } = plan;
  const [done, setDone] = useState<ReadonlySet<number>>(new Set());
  const [copied, setCopied] = useState<number>();
  const tick = (step: number, label: JSX.Element | string): JSX.Element => (
    <label>
      <input
        type="checkbox"
        checked={done.has(step)}
        onChange={({ currentTarget }) =>
          setDone(new Set(currentTarget.checked ? [...done, step] : [...done].filter((each) => each !== step)))
        }
      />
      <span>{label}</span>
    </label>
  );
  const settings = (afterPasting: boolean): JSX.Element[] =>
    set.flatMap((each, index) =>
      Boolean(each.afterPasting) === afterPasting ? [<li>{tick(index, each.description)}</li>] : [],
    );
  const left = set.length + paste.length - done.size;
  return (
    <>
      <h2>3. On the platform</h2>
      {hasFailed && <p class="alert">The check has failed. Mend what it found before you paste anything.</p>}
      {warnings.map((warning) => (
        <p class="alert">{warning}</p>
      ))}
      {set.length + paste.length === 0 && <p>There is nothing to paste or to set.</p>}
      <ol class="steps">
        {settings(false)}
        {paste.map(({ name, text }, index) => (
          <li>
            {tick(
              set.length + index,
              <>
                Paste the formula <strong>{name}</strong>
              </>,
            )}
            <button
              aria-label={`Copy ${name}`}
              onClick={() => {
                ask({ kind: 'copy', index });
                setCopied(index);
              }}
            >
              {copied === index ? 'Copied' : 'Copy'}
            </button>
            <pre tabIndex={0}>{text}</pre>
          </li>
        ))}
        {settings(true)}
      </ol>
      <button class="primary" disabled={left > 0} onClick={() => ask({ kind: 'mark' })}>
        Mark as Published
      </button>
      {left > 0 && <span class="muted"> Tick {left === 1 ? 'the last step' : `${left} more steps`} first.</span>}
    </>
  );
}
