import type { PreviewStatus } from '@formulascript/language/view';
import type { JSX } from 'preact';
import { useRequests } from './store.js';

/** Where a slider can break a requirement, room is kept for its message, or the form would move under the drag. */
export function RuledOut({ status: { ruledOut, hasRequirements } }: { status: PreviewStatus }): JSX.Element | null {
  if (!ruledOut && !hasRequirements) return null;
  return (
    <div class="reasons">
      {ruledOut && (
        <p role="alert">
          <strong>No visitor can enter this.</strong> {ruledOut.join(' ')}
        </p>
      )}
    </div>
  );
}

export function Starts({ status, scenarios }: { status: PreviewStatus; scenarios: readonly string[] }): JSX.Element {
  const { act } = useRequests();
  return (
    <>
      {scenarios.length > 0 && (
        <select
          class="quiet"
          aria-label="Scenario"
          value={scenarios.findIndex((name) => name === status.scenario)}
          onChange={({ currentTarget }) => act({ kind: 'scenario', name: scenarios[Number(currentTarget.value)] })}
        >
          <option value={-1}>Sample inputs</option>
          {scenarios.map((name, index) => (
            <option value={index}>{name}</option>
          ))}
        </select>
      )}
      <button class="link" aria-disabled={!status.changed} onClick={() => act({ kind: 'reset' })}>
        Reset
      </button>
    </>
  );
}
