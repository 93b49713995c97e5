import type { Slider, SubtableForm } from '@formulascript/language/view';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { useRequests, type PanelState } from './store.js';
import { boxOf, Message, ValueInput, type InputProps } from './value-input.js';

export function Form(state: PanelState): JSX.Element {
  const { controls, subtables } = state.view.form;
  if (controls.length + subtables.length === 0) return <p class="muted">There is nothing to fill in.</p>;
  return (
    <>
      <div class="form">
        {controls.map((control, index) => (
          <Field key={control.key} control={control} state={state} id={`input-${index}`} />
        ))}
      </div>
      {subtables.map((subtable, index) => (
        <Subtable key={subtable.name} subtable={subtable} state={state} id={`subtable-${index}`} />
      ))}
    </>
  );
}

function Field(props: InputProps): JSX.Element {
  const { control, state, id } = props;
  const { label, note, slider, lines } = control;
  return (
    <>
      <label for={id} id={`${id}-label`}>
        {label} {note && <code>{note}</code>}
      </label>
      {lines ? (
        <div class="lines" role="group" aria-labelledby={`${id}-label`}>
          {lines.map((line, index) => (
            <Field key={line.key} control={line} state={state} id={`${id}-${index}`} />
          ))}
        </div>
      ) : (
        <div class="entry">
          {slider && <Track {...props} slider={slider} />}
          <ValueInput key="entry" {...props} />
        </div>
      )}
      <Message {...props} />
    </>
  );
}

function Track({ control: { key, label }, state, slider }: InputProps & { slider: Slider }): JSX.Element {
  const { act } = useRequests();
  const { text, held } = boxOf(state, key);
  // While its box holds no number, the slider stays where it was.
  const position = useRef(Number(held) || 0);
  if (Number.isFinite(Number(text))) position.current = Number(text);
  const share = (position.current - Number(slider.min)) / (Number(slider.max) - Number(slider.min)) || 0;
  return (
    <input
      type="range"
      aria-label={label}
      {...slider}
      value={position.current}
      style={{ '--filled': `${Math.min(Math.max(share, 0), 1) * 100}%` }}
      onInput={({ currentTarget }) => act({ kind: 'set', key, text: currentTarget.value, dragged: true })}
    />
  );
}

function Subtable({ subtable, state, id }: { subtable: SubtableForm; state: PanelState; id: string }): JSX.Element {
  const { act } = useRequests();
  const { name, label, columns, rows, hiddenRows, isFull } = subtable;
  const addButton = useRef<HTMLButtonElement>(null);
  const remove = (row: number): void => {
    if (row === rows.length - 1) addButton.current?.focus();
    act({ kind: 'remove-row', subtable: name, row });
  };
  return (
    <div class="subtable">
      <table>
        <caption>{label}</caption>
        <thead>
          <tr>
            {columns.map((column) => (
              <th scope="col" class={column.computed ? 'number' : column.type}>
                {column.label} {column.note && <code>{column.note}</code>}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {rows.map((keys, row) => (
            <tr>
              {columns.map((column, index) => {
                const control = { ...column, key: keys[index] ?? '', label: `${column.label}, row ${row + 1}` };
                const cell = { control, state, id: `${id}-${row}-${index}` };
                return column.computed ? (
                  <td class="computed">{boxOf(state, control.key).text}</td>
                ) : (
                  <td>
                    <ValueInput {...cell} />
                    <Message {...cell} />
                  </td>
                );
              })}
              <td class="remove">
                <button aria-label={`Remove row ${row + 1}`} title="Remove this row" onClick={() => remove(row)}>
                  ×
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {hiddenRows > 0 && <p class="muted">Rows that count but are not shown: {hiddenRows}</p>}
      <button
        ref={addButton}
        hidden={hiddenRows > 0}
        class="link"
        aria-disabled={isFull}
        onClick={() => isFull || act({ kind: 'add-row', subtable: name })}
      >
        Add row
      </button>
      {isFull && hiddenRows === 0 && <span class="muted"> (no more are allowed)</span>}
    </div>
  );
}
