import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** Gives a function that moves the focus, once the page is drawn, to the first there is of some `data-focus` names. */
export function useFocus(): (...names: string[]) => void {
  const [wanted, setWanted] = useState<readonly string[]>([]);
  useLayoutEffect(() => {
    // Someone who has gone on to type in the editor must not be pulled back.
    if (!document.hasFocus()) return;
    const all = [...document.querySelectorAll<HTMLElement>('[data-focus]')];
    wanted.flatMap((name) => all.filter(({ dataset }) => dataset.focus === name))[0]?.focus();
  }, [wanted]);
  return (...names) => setWanted(names);
}

const ICONS = { up: 'M8 13V3M4 7l4-4 4 4', down: 'M8 3v10M4 9l4 4 4-4', remove: 'M4 4l8 8M12 4l-8 8' };

interface Props {
  readonly icon: keyof typeof ICONS;
  readonly label: string;
  /** Its name for `useFocus`. */
  readonly id: string;
  readonly isOff?: boolean;
  onClick(): void;
}

/** One that is off keeps the focus, as it does when its entry has reached the top. */
export function IconButton({ icon, label, id, isOff, onClick }: Props): JSX.Element {
  return (
    <button
      class="icon"
      aria-label={label}
      title={label}
      aria-disabled={isOff}
      data-focus={id}
      onClick={({ detail: clicks }) => isOff || (icon === 'remove' && clicks > 1) || onClick()}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}
