/** The entry that the user is at: its open boxes, or the question whether to remove it. */
import type { Draft, Entry, EntryList, FormEditor, FormOutcome } from '@formulascript/language/view';
import { useState } from 'preact/hooks';
import { useSender } from './changes.js';
import { useFocus } from './focus.js';

export interface Opened {
  readonly list: EntryList;
  /** None for a new entry. */
  readonly was?: Draft;
  /** None for a removal. */
  readonly draft?: Draft;
  readonly outcome?: FormOutcome;
}

export interface Editing {
  readonly editor: FormEditor;
  readonly opened: Opened | undefined;
  /** Whether the user is free to go elsewhere. If they have typed something, they are taken back to it. */
  mayLeave(): boolean;
  open(opened: Opened): void;
  type(draft: Draft): void;
  apply(accepted?: readonly string[]): void;
  close(): void;
  move(list: EntryList, was: Draft, by: -1 | 1): void;
  remove(list: EntryList, was: Draft): void;
}

/** The name for `useFocus` of a button of an entry, or of its list. */
export const focusName = ({ section, subtable }: EntryList, button: string, name?: string): string =>
  JSON.stringify([section, subtable, button, name]);

export function entriesOf(editor: FormEditor, { section, subtable }: EntryList): readonly Entry[] {
  if (section !== 'columns') return editor[section] ?? [];
  return editor.subtables?.find(({ draft }) => draft.texts.name === subtable)?.columns ?? [];
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** What the user typed, over the entry as it is now. */
function rebased(draft: Draft, was: Draft, now: Draft): Draft {
  const over = <T>(part: (each: Draft) => Readonly<Record<string, T>> | undefined): Record<string, T> => ({
    ...part(now),
    ...Object.fromEntries(Object.entries(part(draft) ?? {}).filter(([key, value]) => !isSame(value, part(was)?.[key]))),
  });
  // Options are known by their places, which may have shifted.
  const placed = draft.options?.map((option) => {
    const label = was.options?.[option.index ?? -1]?.label;
    return { ...option, index: now.options?.find((each) => each.label === (label ?? option.label))?.index };
  });
  return {
    texts: over(({ texts }) => texts),
    lists: over(({ lists }) => lists),
    options: isSame(draft.options, was.options) ? now.options : placed,
  };
}

export function useEditing(editor: FormEditor): Editing {
  const { send } = useSender();
  const focus = useFocus();
  // What was typed waits while the panel follows the editor to another calculator.
  const [byFolder, setByFolder] = useState<Readonly<Record<string, (Opened & { isTyped?: boolean }) | undefined>>>({});
  const set = (opened: (typeof byFolder)[string]): void => setByFolder((all) => ({ ...all, [editor.folder]: opened }));
  const opened = current(editor, byFolder[editor.folder]);

  function leave({ list, was }: Opened, name = was?.texts.name): void {
    set(undefined);
    focus(focusName(list, 'edit', name), focusName(list, 'add'), 'done');
  }
  async function submit(at: Opened, accepted?: readonly string[]): Promise<void> {
    const { list, was, draft } = at;
    const change =
      draft && was
        ? { kind: 'change' as const, was, draft }
        : draft
          ? { kind: 'add' as const, draft }
          : was && { kind: 'remove' as const, was };
    const outcome = change && (await send({ ...list, ...change, accepted }, 'form', true));
    if (!outcome) return;
    if ('done' in outcome) return leave(at, draft?.texts.name?.trim() ?? '');
    // Typing may have gone on meanwhile.
    setByFolder((all) => ({ ...all, [editor.folder]: { ...at, ...(draft && all[editor.folder]), outcome } }));
    if ('consequences' in outcome) focus('question');
    else if (outcome.key) focus(`box ${outcome.key}`);
  }
  function mayLeave(): boolean {
    // The boxes of a column are out of sight once its subtable is gone.
    if (!opened?.isTyped || !document.querySelector('.card')) return true;
    set({ ...opened, outcome: { reason: `${opened.was ? 'Apply' : 'Add'} this first, or cancel it.` } });
    focus('card');
    return false;
  }

  return {
    editor,
    opened,
    mayLeave,
    open(next) {
      if (!mayLeave()) return;
      set(next);
      focus('card');
    },
    type: (draft) => opened && set({ ...opened, draft, isTyped: true, outcome: undefined }),
    apply: (accepted) => void (opened && submit(opened, accepted)),
    close: () => opened && leave(opened),
    remove: (list, was) => void (mayLeave() && submit({ list, was })),
    move(list, was, by) {
      if (!mayLeave()) return;
      set(undefined);
      const { name } = was.texts;
      void send({ ...list, kind: 'move', was, by }, 'form').then((outcome) => {
        const moved = list.section === 'requires' ? String(Number(name) + by) : name;
        if (outcome && 'done' in outcome) focus(focusName(list, String(by), moved));
      });
    },
  };
}

/** Once a change was refused as outdated, the boxes take in what has changed. An entry that is gone can be added anew. */
function current<T extends Opened>(editor: FormEditor, opened: T | undefined): T | undefined {
  const { was, draft, outcome } = opened ?? {};
  if (!opened || !was || !draft || !outcome || !('isStale' in outcome) || editor.refusal) return opened;
  // A rule has only its place to go by, where another may stand by now.
  const entries = opened.list.section === 'requires' ? [] : entriesOf(editor, opened.list);
  const now = entries.find((entry) => entry.draft.texts.name === was.texts.name)?.draft;
  return { ...opened, was: now, draft: now ? rebased(draft, was, now) : draft };
}
