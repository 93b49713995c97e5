/** What "Edit form" shows and asks for. It holds only types, and the entry `view` passes them on. */

/** As in calculator.json. The columns of a subtable are a list of their own. */
export type Section = 'inputs' | 'subtables' | 'columns' | 'tables' | 'outputs' | 'requires';

export interface EntryList {
  readonly section: Section;
  /** For columns. */
  readonly subtable?: string;
}

export interface OptionDraft {
  /** Its place in the file. A new option has none. */
  readonly index?: number;
  readonly label: string;
  readonly value: string;
  /** Empty unless the sample has it: then `true`, or in an order list its quantity. */
  readonly sample: string;
}

/** An entry as it stands in the boxes. Texts and lists go by their keys in calculator.json, and what is empty is unset. */
export interface Draft {
  /** Its key, or its place in a list, is the `name`. */
  readonly texts: Readonly<Record<string, string>>;
  readonly lists?: Readonly<Record<string, readonly string[]>>;
  readonly options?: readonly OptionDraft[];
}

export interface Entry {
  readonly draft: Draft;
  readonly title: string;
  /** Its name in formulas, if that is not the title. */
  readonly note?: string;
  readonly summary: string;
  /** A result of which calculator.json says nothing yet. */
  readonly isUnwritten?: boolean;
  /** A formula gives its value and its name. */
  readonly isComputed?: boolean;
  /** A result that is kept in a field, which has a type and an earlier value. */
  readonly isStored?: boolean;
  readonly columns?: readonly Entry[];
}

export interface FormEditor {
  /** The `Folder.id`. */
  readonly folder: string;
  /** Why nothing can be changed now. */
  readonly refusal?: string;
  /** There is no calculator.json yet. The entries are those that the first change will write. */
  readonly isNew: boolean;
  readonly inputs: readonly Entry[];
  /** None where the formulas cannot use subtables. */
  readonly subtables?: readonly Entry[];
  readonly tables: readonly Entry[];
  readonly outputs: readonly Entry[];
  readonly requires: readonly Entry[];
  /** What the formulas use and the form lacks, as it could be added. */
  readonly missing: readonly (EntryList & { readonly draft: Draft })[];
  readonly csvFiles: readonly string[];
}

/** `was` is the entry as the user saw it. A change is refused if the entry is no longer so. */
export type EntryChange = EntryList &
  (
    | { readonly kind: 'add'; readonly draft: Draft }
    | { readonly kind: 'change'; readonly was: Draft; readonly draft: Draft }
    | { readonly kind: 'move'; readonly was: Draft; readonly by: -1 | 1 }
    | { readonly kind: 'remove'; readonly was: Draft }
  ) & {
    /** The consequences that the user has been told of, and agreed to. */
    readonly accepted?: readonly string[];
  };

export type FormChange =
  | EntryChange
  | { readonly kind: 'undo' | 'redo' }
  | { readonly kind: 'save' }
  /** Adds the suggested scenario of this name. */
  | { readonly kind: 'confirm'; readonly name: string };

export type FormOutcome =
  /** Nothing was changed. `key` names the box that is at fault. */
  | { readonly reason: string; readonly key?: string; readonly isStale?: boolean }
  /** Nothing was changed yet. The same change goes through with these as `accepted`. */
  | { readonly consequences: readonly string[] }
  /** `unsaved` are the changed files that hold other unsaved edits too. The change `save` saves them. */
  | { readonly done: string; readonly unsaved?: readonly string[] };

/** What Undo and Redo would take back, in words. */
export interface FormHistory {
  readonly undo?: string;
  readonly redo?: string;
}
