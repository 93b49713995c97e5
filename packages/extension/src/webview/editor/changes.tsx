/** Sends changes, and tells what came of the last. */
import type { FormChange, FormHistory, FormOutcome, PreviewStatus } from '@formulascript/language/view';
import { createContext, type JSX } from 'preact';
import { useContext, useRef, useState } from 'preact/hooks';
import { useRequests } from '../store.js';

/** The part of the panel that a change was made in, where its outcome is told. */
type Part = 'form' | 'scenarios';

interface Changes {
  readonly last: { readonly of: Part; readonly outcome: FormOutcome } | undefined;
  /** Gives nothing while another change is under way. A refusal is told too, unless the caller `tells` it in place. */
  send(change: FormChange, of: Part, tells?: boolean): Promise<FormOutcome | undefined>;
}

export const ChangesContext = createContext<Changes | undefined>(undefined);

export const useSender = (): Changes => useContext(ChangesContext) as Changes;

export function useChanges(status: PreviewStatus | null): Changes {
  const requests = useRequests();
  const [last, setLast] = useState<Changes['last'] & { folder: string }>();
  const isBusy = useRef(false);
  const folder = status?.uri.replace(/[^/]*$/, '') ?? '';
  return {
    last: last?.folder === folder ? last : undefined,
    async send(change, of, tells) {
      // A second click on Add must not add twice, but each press of Move or Undo counts.
      const isRepeatable = change.kind === 'move' || change.kind === 'undo' || change.kind === 'redo';
      if (!status || (isBusy.current && !isRepeatable)) return undefined;
      isBusy.current = true;
      const outcome = await requests.change(status.uri, change).finally(() => (isBusy.current = false));
      if ('done' in outcome || !tells) setLast({ of, outcome, folder });
      return outcome;
    },
  };
}

export function LastChange({ history, of }: { history: FormHistory; of: Part }): JSX.Element {
  const { last, send } = useSender();
  const outcome = last?.of === of ? last.outcome : undefined;
  const unsaved = outcome && 'done' in outcome ? outcome.unsaved : undefined;
  return (
    <div class="last-change" role="log">
      {outcome && 'reason' in outcome && <p class="failed">{outcome.reason}</p>}
      {outcome && 'done' in outcome && (
        <p>
          {outcome.done} {of === 'scenarios' && history.undo && <Step step="undo" history={history} of={of} />}
        </p>
      )}
      {unsaved && (
        <p class="message">
          Not saved yet, as there are other unsaved edits in {unsaved.join(', ')}.{' '}
          <button class="link" onClick={() => void send({ kind: 'save' }, of)}>
            Save now
          </button>
        </p>
      )}
    </div>
  );
}

export function Step({ step, history, of }: { step: keyof FormHistory; history: FormHistory; of: Part }): JSX.Element {
  const { send } = useSender();
  const title = history[step];
  return (
    <button class="link" aria-disabled={!title} title={title} onClick={() => title && void send({ kind: step }, of)}>
      {step === 'undo' ? 'Undo' : 'Redo'}
    </button>
  );
}
