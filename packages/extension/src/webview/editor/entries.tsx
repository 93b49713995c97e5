import type { Entry, EntryList, Section } from '@formulascript/language/view';
import type { JSX } from 'preact';
import { Card, Question } from './card.js';
import { fieldsFor } from './fields.js';
import { IconButton } from './focus.js';
import { entriesOf, focusName, type Editing } from './opened.js';

/** Results are not added here: each formula file is one. */
const ONE: Partial<Record<Section, string>> = {
  inputs: 'an input',
  subtables: 'a subtable',
  columns: 'a column',
  tables: 'a table',
  requires: 'a rule',
};

interface Props {
  readonly editing: Editing;
  readonly list: EntryList;
}

const isList = (a: EntryList, b: EntryList): boolean => a.section === b.section && a.subtable === b.subtable;

export function Entries({ editing, list }: Props): JSX.Element {
  const { editor, opened, open } = editing;
  const entries = entriesOf(editor, list);
  const here = opened && isList(opened.list, list) ? opened : undefined;
  const at = here?.was && entries.find(({ draft }) => draft.texts.name === here.was?.texts.name);
  const written = entries.filter(({ isUnwritten }) => !isUnwritten);
  const one = ONE[list.section];
  const missing = editor.missing.filter((each) => isList(each, list));
  const hasType = list.section === 'inputs' || list.section === 'columns';
  return (
    <>
      <ul class="entries">
        {entries.map((entry, index) => (
          <li key={entry.draft.texts.name}>
            <Row
              editing={editing}
              list={list}
              entry={entry}
              isOpen={entry === at && here?.draft !== undefined}
              isFirst={index === 0}
              isLast={index >= written.length - 1}
            />
            {entry === at && <Opened editing={editing} list={list} entry={entry} />}
            {entry.columns && (
              <div class="columns-of" role="group" aria-label={`Columns of ${entry.title}`}>
                <Entries editing={editing} list={{ section: 'columns', subtable: entry.draft.texts.name }} />
              </div>
            )}
          </li>
        ))}
      </ul>
      {here && !at && <Opened editing={editing} list={list} />}
      {one && (
        <button
          class="link add"
          data-focus={focusName(list, 'add')}
          onClick={() => open({ list, draft: { texts: hasType ? { type: 'number' } : {} } })}
        >
          Add {one}
        </button>
      )}
      {missing.length > 0 && (
        <p class="missing">
          The formulas also use:{' '}
          {missing.map(({ draft }) => (
            <button class="link" aria-label={`Add ${draft.texts.name}`} onClick={() => open({ list, draft })}>
              <code>{draft.texts.name}</code>
            </button>
          ))}
        </p>
      )}
    </>
  );
}

function Row(props: Props & { entry: Entry; isOpen: boolean; isFirst: boolean; isLast: boolean }): JSX.Element {
  const { editing, list, entry, isOpen, isFirst, isLast } = props;
  const { draft, title, note, summary } = entry;
  const id = (button: string): string => focusName(list, button, draft.texts.name);
  return (
    <div class="row">
      <button
        class="summary"
        aria-expanded={isOpen}
        data-focus={id('edit')}
        onClick={() => (isOpen ? editing.mayLeave() && editing.close() : editing.open({ list, was: draft, draft }))}
      >
        <span>
          <strong>{title}</strong> {note && <code>{note}</code>}
        </span>{' '}
        <span class="muted">{summary}</span>
      </button>
      {!entry.isUnwritten && (
        <span class="tools">
          <IconButton
            icon="up"
            label={`Move ${title} up`}
            id={id('-1')}
            isOff={isFirst}
            onClick={() => editing.move(list, draft, -1)}
          />
          <IconButton
            icon="down"
            label={`Move ${title} down`}
            id={id('1')}
            isOff={isLast}
            onClick={() => editing.move(list, draft, 1)}
          />
          <IconButton
            icon="remove"
            label={list.section === 'outputs' ? `Remove the label, format and promises of ${title}` : `Remove ${title}`}
            id={id('remove')}
            onClick={() => editing.remove(list, draft)}
          />
        </span>
      )}
    </div>
  );
}

function Opened({ editing, list, entry }: Props & { entry?: Entry }): JSX.Element | null {
  const { editor, opened: { was, draft, outcome } = {}, type, apply, close } = editing;
  if (draft) {
    return (
      <Card
        title={entry?.title ?? `Add ${ONE[list.section] ?? ''}`}
        section={list.section}
        fields={fieldsFor(editor, list.section, draft, entry)}
        draft={draft}
        isNew={!was}
        outcome={outcome}
        onChange={type}
        onApply={apply}
        onCancel={close}
      />
    );
  }
  if (!outcome || 'done' in outcome) return null;
  if ('consequences' in outcome)
    return <Question consequences={outcome.consequences} verb="Remove" onYes={apply} onNo={close} />;
  return (
    <p class="failed" role="alert">
      {outcome.reason}
    </p>
  );
}
