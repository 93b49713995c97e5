import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Curve } from './curve.js';
import { ChangesContext, LastChange, useChanges } from './editor/changes.js';
import { Editor } from './editor/editor.js';
import { Findings } from './findings.js';
import { Form } from './form.js';
import { Headline, OtherResults } from './results.js';
import { RuledOut, Starts } from './status.js';
import { Steps } from './steps.js';
import { useRequests, type PanelState } from './store.js';
import { Suggestions } from './suggestions.js';

export function Preview(state: PanelState): JSX.Element {
  return (
    <ChangesContext.Provider value={useChanges(state.view.status)}>
      <Page {...state} />
    </ChangesContext.Provider>
  );
}

function Page(state: PanelState): JSX.Element | null {
  const { act, saveScenario } = useRequests();
  const { view, connection } = state;
  const { status, results } = view;
  const picked = results.find((result) => result.picked);
  const editButton = useRef<HTMLButtonElement>(null);
  const isEditing = view.editor !== null;
  const wasEditing = useRef(isEditing);
  useLayoutEffect(() => {
    if (wasEditing.current && document.hasFocus()) editButton.current?.focus();
    wasEditing.current = isEditing;
  }, [isEditing]);
  if (connection === 'awaited') return null;
  if (!status || !picked)
    return <p class="empty">Open a formula to see its form, its curve and how it is worked out.</p>;

  const notice =
    connection === 'stopped' ? 'FormulaScript is not running. Your inputs are kept until it is.' : status.notice;
  if (view.editor)
    return <Editor editor={view.editor} history={view.history} result={picked} isStopped={connection === 'stopped'} />;
  return (
    <main class={connection === 'stopped' || status.wrong ? 'outdated' : undefined}>
      <header class={status.ruledOut && 'ruled-out'}>
        <Headline result={picked} />
        <button
          class="primary"
          disabled={status.wrong || connection === 'stopped'}
          title="Add these inputs and their results to calculator.json, as a test"
          onClick={({ detail: clicks }) => clicks < 2 && saveScenario(status.uri)}
        >
          Save as scenario
        </button>
        <RuledOut status={status} />
      </header>
      {notice && (
        <p class="notice" role="alert">
          {notice}
        </p>
      )}
      <div class="columns" inert={connection === 'stopped'}>
        <div>
          <OtherResults results={results} />
          <Findings findings={view.findings} uri={status.uri} />
          <section aria-labelledby="inputs">
            <div class="heading">
              <h2 id="inputs">Inputs</h2>
              <Starts status={status} scenarios={view.form.scenarios} />
              <button ref={editButton} class="link" onClick={() => act({ kind: 'edit-form', on: true })}>
                Edit form
              </button>
            </div>
            <Form {...state} />
          </section>
        </div>
        <div>
          <Curve view={view} result={picked} />
          <Steps outline={view.outline} steps={view.steps} />
          {status.hasSettings && (
            <Suggestions suggestions={view.suggestions} uri={status.uri}>
              <LastChange history={view.history} of="scenarios" />
            </Suggestions>
          )}
        </div>
      </div>
    </main>
  );
}
