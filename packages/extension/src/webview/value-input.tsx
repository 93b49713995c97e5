/** The element in which one value is entered. */
import type { Box, Control } from '@formulascript/language/view';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { useRequests, type PanelState } from './store.js';

export interface InputProps {
  readonly control: Control;
  readonly state: PanelState;
  /** Its message, if it has one, has this id followed by `-message`. */
  readonly id: string;
}

const PICKERS: Readonly<Record<string, string>> = { date: 'date', datetime: 'datetime-local', time: 'time' };

/** What the user has just set goes before what was last sent. */
export function boxOf({ view, drafts }: PanelState, key: string): Box {
  const [box = { text: '' }, draft] = [view.boxes[key], drafts.get(key)];
  return draft === undefined ? box : { ...box, text: draft };
}

export function Message({ control, state, id }: InputProps): JSX.Element | null {
  const { message, wrong } = boxOf(state, control.key);
  if (!message) return null;
  return (
    <p id={`${id}-message`} class={wrong ? 'message wrong' : 'message'} role="alert">
      {message}
    </p>
  );
}

export function ValueInput(props: InputProps): JSX.Element {
  const { act } = useRequests();
  const { control, state, id } = props;
  const { key, type, label, options = [] } = control;
  const box = boxOf(state, key);
  const set = (text: string): void => act({ kind: 'set', key, text });
  const shared = {
    id,
    'aria-label': label,
    'aria-invalid': box.wrong,
    'aria-describedby': box.message && `${id}-message`,
  };

  if (type === 'boolean' || type === 'checkbox') {
    return (
      <input
        {...shared}
        type="checkbox"
        checked={box.text === 'true'}
        onChange={({ currentTarget }) => set(String(currentTarget.checked))}
      />
    );
  }
  if (type === 'choice') {
    return (
      <select
        {...shared}
        value={options.indexOf(box.text)}
        onChange={({ currentTarget }) => set(options[Number(currentTarget.value)] ?? '')}
      >
        {options.map((option, index) => (
          <option value={index}>{option}</option>
        ))}
        <option value={-1}>(none)</option>
      </select>
    );
  }
  if (type !== 'multi-choice') return <TextInput {...props} attributes={shared} />;

  const chosen: readonly string[] = state.drafts.has(key) ? JSON.parse(box.text) : (box.chosen ?? []);
  const toggle = (option: string): void =>
    set(JSON.stringify(chosen.includes(option) ? chosen.filter((each) => each !== option) : [...chosen, option]));
  return (
    <div {...shared} class="choices" role="group">
      {options.map((option) => (
        <label>
          <input type="checkbox" checked={chosen.includes(option)} onChange={() => toggle(option)} /> {option}
        </label>
      ))}
    </div>
  );
}

/** The preview writes `1.50` back as `1.5`, so what is being typed stays until the box is left or is set from elsewhere. */
function TextInput({
  control: { key, type, slider },
  state,
  attributes,
}: InputProps & { attributes: object }): JSX.Element {
  const { act } = useRequests();
  const [, redraw] = useState({});
  const typing = useRef<{ text: string; echo?: string } | undefined>(undefined);
  const { text } = boxOf(state, key);
  if (typing.current && !state.drafts.has(key) && (typing.current.echo ??= text) !== text) typing.current = undefined;
  const common = {
    ...attributes,
    class: type,
    value: typing.current?.text ?? text,
    onInput({ currentTarget }: { currentTarget: HTMLInputElement }): void {
      typing.current = { text: currentTarget.value };
      act({ kind: 'set', key, text: currentTarget.value });
    },
    onBlur(): void {
      typing.current = undefined;
      redraw({});
    },
  };
  if (type in PICKERS) return <input {...common} type={PICKERS[type] as 'date'} />;
  const placeholder = type === 'any' ? 'value' : undefined;
  // Room for the slider's longest value keeps the box from growing under a drag.
  const ends = slider
    ? [slider.min, slider.max].map((end) => end.replace(/\..*/, '') + slider.step.replace(/^\d*/, ''))
    : [];
  const characters = Math.max(...[common.value, ...ends].map(({ length }) => length));
  return (
    <input
      {...common}
      style={{ '--characters': characters }}
      type="text"
      inputMode={type === 'number' ? 'decimal' : 'text'}
      placeholder={placeholder}
      spellcheck={false}
      autocomplete="off"
    />
  );
}
