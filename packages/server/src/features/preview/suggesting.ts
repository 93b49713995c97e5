import { snapshotOf, standingSuggestions, type Folder, type Suggestions } from '@formulascript/language/ide';
import type { SuggestionsView } from '@formulascript/language/view';
import type { Server } from '../../feature.js';

interface Search {
  readonly folder: Folder;
  readonly control: AbortController;
  /** Of the folder, when `view` was made. */
  version: number;
  view: SuggestionsView;
  found?: Suggestions;
}

/** The search for scenarios that the panel asked for last. What it found goes as soon as an edit outdates it. */
export class Suggesting {
  private search: Search | undefined;

  constructor(
    private readonly server: Server,
    private readonly changed: () => void,
  ) {}

  foundIn(folder: Folder): Suggestions | undefined {
    return this.search?.folder === folder ? this.search.found : undefined;
  }

  start(folder: Folder): void {
    this.stop();
    const control = new AbortController();
    const search: Search = { folder, control, version: folder.version, view: { state: 'searching', percentage: 0 } };
    this.search = search;
    const show = (view: SuggestionsView | undefined): void => {
      if (control.signal.aborted) return;
      search.view = view ?? { state: 'outdated' };
      this.changed();
    };
    const report = ({ done }: { done: number }): void =>
      show({ state: 'searching', percentage: Math.floor(done * 100) });
    this.server.jobs.suggestions
      .run(() => snapshotOf(folder), { kind: 'suggestions', file: '' }, { signal: control.signal, report })
      .then(
        (done) => {
          if (!done) return;
          if ('reason' in done.result) return show({ state: 'refused', reason: done.result.reason });
          search.found = done.result;
          show(standingSuggestions(folder, done.result));
        },
        ({ message }: Error) => show({ state: 'refused', reason: `The search failed. ${message}` }),
      );
  }

  stop(): void {
    this.search?.control.abort();
    this.search = undefined;
  }

  viewOf(folder: Folder | undefined): SuggestionsView | null {
    const { search } = this;
    if (!search || search.folder !== folder) return null;
    if (search.version !== folder.version) {
      search.control.abort();
      search.version = folder.version;
      search.view = (search.found && standingSuggestions(folder, search.found)) ?? { state: 'outdated' };
    }
    return search.view;
  }
}
