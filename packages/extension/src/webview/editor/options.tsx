import type { OptionDraft } from '@formulascript/language/view';
import type { JSX } from 'preact';
import { NEW_OPTION, type InputType } from './fields.js';
import { IconButton, useFocus } from './focus.js';

interface Props {
  readonly type: InputType;
  readonly options: readonly OptionDraft[];
  onChange(options: readonly OptionDraft[]): void;
}

export function Options({ type, options, onChange }: Props): JSX.Element {
  const focus = useFocus();
  const set = (row: number, change: Partial<OptionDraft>): void => {
    const others = type === 'choice' && change.sample ? { sample: '' } : {};
    onChange(options.map((option, index) => ({ ...option, ...(index === row ? change : others) })));
  };
  const move = (row: number, by: number): void => {
    const [option, other] = [options[row], options[row + by]];
    if (!option || !other) return;
    onChange(options.with(row, other).with(row + by, option));
    focus(`option ${row + by} ${by}`);
  };
  const remove = (row: number): void => {
    onChange(options.toSpliced(row, 1));
    focus(`option ${row} remove`, 'option add');
  };
  const add = (): void => {
    onChange([...options, NEW_OPTION]);
    focus(`option ${options.length}`);
  };
  const worth = type === 'order-list' ? 'Price' : 'Value';
  return (
    <>
      <div class="option muted" aria-hidden="true">
        <span>Label</span>
        <span>{worth}</span>
        <span>Sample</span>
      </div>
      {options.map(({ label, value, sample }, row) => {
        const option = `option ${row + 1}`;
        return (
          <div class="option">
            <input
              type="text"
              aria-label={`Label of ${option}`}
              data-focus={`option ${row}`}
              value={label}
              onInput={({ currentTarget }) => set(row, { label: currentTarget.value })}
            />
            <input
              type="text"
              aria-label={`${worth} of ${option}`}
              value={value}
              onInput={({ currentTarget }) => set(row, { value: currentTarget.value })}
            />
            {type === 'order-list' ? (
              <input
                type="text"
                aria-label={`Sample quantity of ${option}`}
                value={sample}
                onInput={({ currentTarget }) => set(row, { sample: currentTarget.value })}
              />
            ) : (
              <input
                type="checkbox"
                aria-label={`The sample has ${option}`}
                checked={sample !== ''}
                onChange={({ currentTarget }) => set(row, { sample: currentTarget.checked ? 'true' : '' })}
              />
            )}
            <span class="tools">
              <IconButton
                icon="up"
                label={`Move ${option} up`}
                id={`option ${row} -1`}
                isOff={row === 0}
                onClick={() => move(row, -1)}
              />
              <IconButton
                icon="down"
                label={`Move ${option} down`}
                id={`option ${row} 1`}
                isOff={row === options.length - 1}
                onClick={() => move(row, 1)}
              />
              <IconButton
                icon="remove"
                label={`Remove ${option}`}
                id={`option ${row} remove`}
                onClick={() => remove(row)}
              />
            </span>
          </div>
        );
      })}
      <button class="link" data-focus="option add" onClick={add}>
        Add an option
      </button>
      {type === 'choice' && <p class="hint">Formulas get the value. Without one, they get the label.</p>}
    </>
  );
}
