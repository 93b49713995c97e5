/** The boxes of one entry. Nothing is written until Apply, so all of them make one change. */
import type { Draft, FormOutcome, Section } from '@formulascript/language/view';
import type { JSX } from 'preact';
import { typeOf, withType, type Field, type InputType } from './fields.js';
import { Options } from './options.js';

interface Props {
  readonly title: string;
  readonly section: Section;
  readonly fields: readonly Field[];
  readonly draft: Draft;
  readonly isNew: boolean;
  readonly outcome: FormOutcome | undefined;
  onChange(draft: Draft): void;
  onApply(accepted?: readonly string[]): void;
  onCancel(): void;
}

export function Card(props: Props): JSX.Element {
  const { title, fields, isNew, outcome, onApply, onCancel } = props;
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, target, isComposing } = event;
    if (isComposing) return;
    if (key === 'Escape') onCancel();
    if (key !== 'Enter' || !(target instanceof HTMLInputElement)) return;
    // Or the same stroke could press the button that gets the focus next.
    event.preventDefault();
    onApply();
  };
  return (
    <div class="card" role="group" aria-label={title} onKeyDown={onKeyDown}>
      <div class="boxes">
        {fields.map((field, index) => (
          <Box key={field.key} {...props} field={field} isFirst={index === 0} />
        ))}
      </div>
      {outcome && 'reason' in outcome && (
        <p class="failed" id="refusal" role="alert">
          {outcome.reason}
        </p>
      )}
      {outcome && 'consequences' in outcome ? (
        <Question consequences={outcome.consequences} verb={isNew ? 'Add' : 'Apply'} onYes={onApply} onNo={onCancel} />
      ) : (
        <div class="buttons">
          <button class="primary" onClick={() => onApply()}>
            {isNew ? 'Add' : 'Apply'}
          </button>
          <button class="link" onClick={onCancel}>
            Cancel
          </button>
        </div>
      )}
    </div>
  );
}

interface QuestionProps {
  readonly consequences: readonly string[];
  readonly verb: string;
  onYes(accepted: readonly string[]): void;
  onNo(): void;
}

export function Question({ consequences, verb, onYes, onNo }: QuestionProps): JSX.Element {
  return (
    <div
      class="question"
      role="alert"
      tabIndex={-1}
      data-focus="question"
      onKeyDown={({ key }) => key === 'Escape' && onNo()}
    >
      {consequences.map((each) => (
        <p>{each}</p>
      ))}
      <div class="buttons">
        <button class="primary" onClick={({ detail: clicks }) => clicks < 2 && onYes(consequences)}>
          {verb} anyway
        </button>
        <button class="link" onClick={onNo}>
          Cancel
        </button>
      </div>
    </div>
  );
}

function Box(props: Props & { field: Field; isFirst: boolean }): JSX.Element {
  const { field, section, draft, outcome, isFirst, onChange } = props;
  const { key, label, hint, kind, choices = [] } = field;
  const list = draft.lists?.[key] ?? [];
  const setList = (items: readonly string[]): void => onChange({ ...draft, lists: { ...draft.lists, [key]: items } });
  if (kind === 'options' || kind === 'ticks') {
    return (
      <fieldset>
        <legend>{label}</legend>
        {kind === 'options' ? (
          <Options
            type={typeOf(draft)}
            options={draft.options ?? []}
            onChange={(options) => onChange({ ...draft, options })}
          />
        ) : (
          <div class="choices">
            {choices.map(([name, words]) => (
              <label>
                <input
                  type="checkbox"
                  checked={list.includes(name)}
                  onChange={({ currentTarget }) =>
                    setList(currentTarget.checked ? [...list, name] : list.filter((each) => each !== name))
                  }
                />
                {words}
              </label>
            ))}
          </div>
        )}
      </fieldset>
    );
  }

  const value = kind === 'words' ? list.join(';') : (draft.texts[key] ?? '');
  const set = (text: string): void => {
    if (kind === 'words') setList(text.split(';'));
    else if (key === 'type' && section !== 'outputs') onChange(withType(draft, text as InputType));
    else onChange({ ...draft, texts: { ...draft.texts, [key]: text } });
  };
  const id = `box-${key}`;
  const isWrong = outcome !== undefined && 'reason' in outcome && outcome.key === key;
  const common = {
    id,
    value,
    'aria-invalid': isWrong,
    'aria-describedby': isWrong ? 'refusal' : hint && `${id}-hint`,
    'data-focus': isFirst ? 'card' : `box ${key}`,
  };
  return (
    <div class={field.isShort && !kind ? 'short' : undefined}>
      <label for={id}>{label}</label>
      {kind === 'select' ? (
        <select {...common} onChange={({ currentTarget }) => set(currentTarget.value)}>
          {[...choices, ...(choices.some(([each]) => each === value) ? [] : [[value, value]])].map(([each, words]) => (
            <option value={each}>{words}</option>
          ))}
        </select>
      ) : (
        <input
          {...common}
          // A picker takes the same attributes as a box for text.
          type={(kind && kind !== 'words' ? kind : 'text') as 'text'}
          class={field.isCode ? 'code' : undefined}
          spellcheck={false}
          onInput={({ currentTarget }) => set(currentTarget.value)}
        />
      )}
      {kind !== 'select' && choices.length > 0 && (
        <div class="offers" role="group" aria-label={`Examples for ${label}`}>
          {choices.map(([each, words]) => (
            <button class="link" onClick={() => set(each)}>
              {words}
            </button>
          ))}
        </div>
      )}
      {hint && (
        <p class="hint" id={`${id}-hint`}>
          {hint}
        </p>
      )}
    </div>
  );
}
