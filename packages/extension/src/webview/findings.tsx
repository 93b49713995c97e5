import type { FindingView } from '@formulascript/language/view';
import type { JSX } from 'preact';
import { useRequests } from './store.js';

export function Findings({ findings, uri }: { findings: readonly FindingView[]; uri: string }): JSX.Element | null {
  const { act, reveal, saveScenario } = useRequests();
  if (findings.length === 0) return null;
  return (
    <section aria-labelledby="findings">
      <div class="heading">
        <h2 id="findings">Before you publish</h2>
      </div>
      <ul class="findings">
        {findings.map(({ message, severity, location, inputs, result }, index) => (
          <li class={severity}>
            <p id={`finding-${index}`}>{message}</p>
            <div role="group" aria-labelledby={`finding-${index}`}>
              {inputs && (
                <>
                  <button class="link" onClick={() => act({ kind: 'inputs', uri, inputs, result })}>
                    Preview these inputs
                  </button>
                  <button
                    class="link"
                    onClick={({ detail: clicks }) => clicks < 2 && saveScenario(location.uri, inputs)}
                  >
                    Save them as a scenario
                  </button>
                </>
              )}
              <button class="link" onClick={() => reveal(location)}>
                Show where
              </button>
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}
