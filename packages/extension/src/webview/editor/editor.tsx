/** "Edit form": all that calculator.json says of the form and the results, without its JSON. */
import type { FormEditor, FormHistory, ResultView, Section } from '@formulascript/language/view';
import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { useRequests } from '../store.js';
import { LastChange, Step, useSender } from './changes.js';
import { Entries } from './entries.js';
import { useFocus } from './focus.js';
import { useEditing } from './opened.js';

interface Props {
  readonly editor: FormEditor;
  readonly history: FormHistory;
  readonly result: ResultView;
  readonly isStopped: boolean;
}

export function Editor({ editor, history, result, isStopped }: Props): JSX.Element {
  const { act } = useRequests();
  const { send } = useSender();
  const editing = useEditing(editor);
  const focus = useFocus();
  useLayoutEffect(() => {
    scrollTo(0, 0);
    focus('title');
  }, []);

  // In a box, these keys undo the typing.
  const onKeyDown = (event: KeyboardEvent): void => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.target instanceof HTMLInputElement) return;
    if (key !== 'z' && key !== 'y') return;
    event.preventDefault();
    event.stopPropagation();
    void send({ kind: key === 'y' || event.shiftKey ? 'redo' : 'undo' }, 'form');
  };
  const part = (section: Section, heading: string): JSX.Element => (
    <section aria-labelledby={`edit-${section}`}>
      <div class="heading">
        <h2 id={`edit-${section}`}>{heading}</h2>
      </div>
      <Entries editing={editing} list={{ section }} />
    </section>
  );
  const notice = isStopped ? 'FormulaScript is not running. What you typed is kept until it is.' : editor.refusal;
  return (
    <main class="editor" onKeyDown={onKeyDown}>
      <header>
        <div class="bar">
          <h1 tabIndex={-1} data-focus="title">
            Edit form
          </h1>
          <Step step="undo" history={history} of="form" />
          <Step step="redo" history={history} of="form" />
          <button
            class="primary"
            data-focus="done"
            onClick={() => editing.mayLeave() && act({ kind: 'edit-form', on: false })}
          >
            Done
          </button>
        </div>
        <p class="muted result">
          {result.label}: <strong class={result.failed ? 'failed' : undefined}>{result.text}</strong>
        </p>
        <LastChange history={history} of="form" />
      </header>
      {notice && (
        <p class="notice" role="alert">
          {notice}
        </p>
      )}
      {editor.isNew && !notice && (
        <p class="intro muted">
          These are guessed from the formula, with made-up samples. Your first change saves them in a calculator.json
          beside it.
        </p>
      )}
      <div class="columns">
        <div>
          {part('inputs', 'Inputs')}
          {editor.subtables && part('subtables', 'Subtables')}
          {part('requires', 'Rules for visitors')}
        </div>
        <div>
          {part('outputs', 'Results and promises')}
          {part('tables', 'Tables')}
        </div>
      </div>
    </main>
  );
}
