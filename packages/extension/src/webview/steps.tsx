import type { StepView, View } from '@formulascript/language/view';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { useRequests } from './store.js';

/** Deeper steps are indented no further, or nothing of them would be left to see. */
const MOST_INDENTS = 14;

/** "Why this price". It is one stop for the Tab key, and the arrow keys work as in the editor's own trees. */
export function Steps({ outline, steps }: Pick<View, 'outline' | 'steps'>): JSX.Element {
  const { act, reveal } = useRequests();
  const tree = useRef<HTMLUListElement>(null);
  const [chosen, setChosen] = useState<string>();
  const shown = outline.map((id) => steps[id] as StepView);
  const focused = Math.max(0, outline.indexOf(chosen ?? ''));

  const fold = (at: number, open: boolean): void => act({ kind: 'fold', id: outline[at] ?? '', open });
  const activate = (at: number): void => {
    const { location, open } = shown[at] as StepView;
    if (location) reveal(location);
    else if (open !== undefined) fold(at, !open);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { open, depth } = shown[focused] as StepView;
    const go = (at: number): void => (tree.current?.children[at] as HTMLElement | undefined)?.focus();
    const parent = shown.findLastIndex((step, at) => at < focused && step.depth < depth);
    const move = {
      ArrowDown: () => go(focused + 1),
      ArrowUp: () => go(focused - 1),
      ArrowRight: () => (open ? go(focused + 1) : open === false && fold(focused, true)),
      ArrowLeft: () => (open ? fold(focused, false) : go(parent)),
      Home: () => go(0),
      End: () => go(shown.length - 1),
      Enter: () => activate(focused),
      ' ': () => open !== undefined && fold(focused, !open),
    }[event.key];
    if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    move();
  };

  return (
    <section aria-labelledby="why">
      <div class="heading">
        <h2 id="why">Why this price</h2>
      </div>
      <ul ref={tree} class="steps" role="tree" aria-labelledby="why" onKeyDown={onKeyDown}>
        {shown.map((step, at) => (
          <li
            key={outline[at]}
            role="treeitem"
            class={`${step.kind} ${step.state ?? ''}`}
            style={{ '--depth': Math.min(step.depth, MOST_INDENTS) }}
            tabIndex={at === focused ? 0 : -1}
            aria-level={step.depth + 1}
            aria-posinset={step.position}
            aria-setsize={step.siblings}
            aria-expanded={step.open}
            aria-selected={outline[at] === chosen}
            onFocus={() => setChosen(outline[at])}
            onClick={() => activate(at)}
          >
            <span
              class="twisty"
              onClick={(event) => {
                if (step.open === undefined) return;
                event.stopPropagation();
                fold(at, !step.open);
              }}
            />
            <Words {...step} />
          </li>
        ))}
      </ul>
    </section>
  );
}

function Words({ role, name, label, source, outcome, detail, message, platform }: StepView): JSX.Element {
  return (
    <>
      <span class="subject" title={[name, label, source].filter(Boolean).join('\n')}>
        {role && <span class="role">{role} </span>}
        {name && <span class="name">{name} </span>}
        {label && <span class="muted">{label} </span>}
        {source && <code>{source}</code>}
      </span>{' '}
      <span class="outcome" title={detail}>
        {outcome}
      </span>
      {message && <p class="message wrong">{message}</p>}
      {platform && <p class="message platform">{platform}</p>}
    </>
  );
}
