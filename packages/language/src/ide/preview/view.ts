/** What the preview shows, and what a user can do in it. It loads no engine, so that a page's bundle stays small. */
import type { InputType } from '../../form/input.js';
import type { Range } from '../../syntax/lines.js';
import type { JsonValue } from '../../values/json.js';
import type { FormEditor, FormHistory } from '../form-editing/view.js';

export { TYPE_WORDS, WITH_OPTIONS, WITH_RANGE } from '../../form/input-types.js';
export type * from '../form-editing/view.js';

export type { Figures, PriceList, PricePart, Report } from '../report/view.js';

/** The host's own name for a file, from `Folder.idOf`. It is only handed back. Its key is `uri`, as editors know it. */
export type FileId = string;

export interface ViewLocation {
  readonly uri: FileId;
  readonly range: Range;
}

/** By name, as the text that `--set` takes. */
export type InputTexts = Readonly<Record<string, string>>;

export type Action =
  /** Shows another file, unless it is neither a formula nor part of a calculator. */
  | { readonly kind: 'follow'; readonly uri: FileId }
  /** Shows a file, or another `result` of its folder, with these inputs over the samples. */
  | { readonly kind: 'inputs'; readonly uri: FileId; readonly inputs: InputTexts; readonly result?: string }
  /** A file or a folder has another name or place. */
  | { readonly kind: 'moved'; readonly from: FileId; readonly to: FileId }
  /** A value that is `dragged` leaves a guessed range as it is. */
  | { readonly kind: 'set'; readonly key: string; readonly text: string; readonly dragged?: boolean }
  | { readonly kind: 'add-row'; readonly subtable: string }
  | { readonly kind: 'remove-row'; readonly subtable: string; readonly row: number }
  | { readonly kind: 'scenario'; readonly name?: string }
  | { readonly kind: 'reset' }
  /** Opens or closes "Edit form"; starts or drops the search for scenarios. */
  | { readonly kind: 'edit-form' | 'suggest'; readonly on: boolean }
  | { readonly kind: 'result'; readonly name: string }
  | { readonly kind: 'axis'; readonly key: string }
  | { readonly kind: 'fold'; readonly id: string; readonly open: boolean };

/** How the user looks at one folder. The inputs are not here, as they are the folder's own. */
export interface SavedState {
  /** By box, the number last typed, around which a range is guessed. */
  readonly typed: InputTexts;
  readonly result?: string;
  readonly axis?: string;
  readonly folds: Readonly<Record<string, boolean>>;
}

/** What lets a preview go on after a restart. */
export interface SavedPreview {
  readonly uri?: FileId;
  readonly isEditing?: boolean;
  /** By `Folder.id`. */
  readonly folders: Readonly<Record<string, SavedState>>;
}

/** Exact decimals, as text. */
export interface Slider {
  readonly min: string;
  readonly max: string;
  readonly step: string;
}

export interface Control {
  /** Names its box. */
  readonly key: string;
  /** The free name of a lone file takes `any` value. */
  readonly type: InputType | 'any';
  readonly label: string;
  /** The name in formulas, or the price of an order list's line. */
  readonly note?: string;
  readonly options?: readonly string[];
  readonly slider?: Slider;
  /** The lines of an order list. */
  readonly lines?: readonly Control[];
}

export interface SubtableForm {
  readonly name: string;
  readonly label: string;
  /** A column that has a formula is `computed`. */
  readonly columns: readonly (Omit<Control, 'key'> & { readonly computed: boolean })[];
  /** The key of each cell's box. */
  readonly rows: readonly (readonly string[])[];
  readonly hiddenRows: number;
  /** It has as many rows as it may. */
  readonly isFull: boolean;
}

export interface Form {
  readonly controls: readonly Control[];
  readonly subtables: readonly SubtableForm[];
  readonly scenarios: readonly string[];
}

export interface Box {
  readonly text: string;
  /** For a multi-choice. */
  readonly chosen?: readonly string[];
  readonly message?: string;
  /** The text is not used. Otherwise a message is only a warning. */
  readonly wrong?: boolean;
  /** What is used in place of a wrong text. */
  readonly held?: string;
}

export interface PreviewStatus {
  /** The file that is shown. */
  readonly uri: FileId;
  readonly title: string;
  readonly scenario?: string;
  readonly changed: boolean;
  /** Some box holds what cannot be used, so the results are for what it held before. */
  readonly wrong: boolean;
  readonly notice?: string;
  readonly hasRequirements: boolean;
  /** There is a calculator.json, which can hold scenarios. */
  readonly hasSettings: boolean;
  /** Why no visitor can enter the inputs now shown, if none can. */
  readonly ruledOut?: readonly string[];
}

export interface ResultView {
  readonly name: string;
  readonly label: string;
  readonly text: string;
  /** What the published version gives for these inputs, if that is something else. */
  readonly was?: string;
  /** Every digit, or what the error means. */
  readonly detail?: string;
  readonly failed?: boolean;
  /** Such as `platform may give 56`. */
  readonly platform?: string;
  /** Where its error began. */
  readonly origin?: ViewLocation;
  readonly picked: boolean;
}

export interface StepView {
  readonly kind: 'definition' | 'input' | 'expression' | 'item' | 'range';
  readonly name?: string;
  readonly label?: string;
  readonly role?: string;
  readonly source?: string;
  readonly outcome: string;
  readonly detail?: string;
  readonly state?: 'skipped' | 'failed';
  /** Of an error that began here. */
  readonly message?: string;
  /** On the step at which the platform's floats may part from our decimals. */
  readonly platform?: string;
  readonly location?: ViewLocation;
  readonly depth: number;
  readonly position: number;
  readonly siblings: number;
  /** Absent when there is nothing to unfold. */
  readonly open?: boolean;
}

export interface CurvePoint {
  readonly x: number;
  readonly y: number | null;
  /** The exact input, as a `set` action takes it, and as it is shown. */
  readonly input: string;
  readonly shown: string;
  readonly result: string;
  /** The result jumps here from that of the point before. */
  readonly jumps?: boolean;
}

export interface Drawing {
  /** The result and the box that it was drawn for. */
  readonly result: string;
  readonly axis: string;
  readonly points: readonly CurvePoint[];
  /** The curve of the published version, if it is another. It is broken where `y` is null. */
  readonly published?: readonly Pick<CurvePoint, 'x' | 'y'>[];
  readonly gaps: readonly {
    readonly from: number;
    readonly to: number;
    readonly fails: boolean;
    readonly text: string;
  }[];
  /** Absent when nothing can be drawn. */
  readonly extent?: readonly [number, number];
  /** A date's height is its day number, and true is 1. */
  readonly scale: 'number' | 'date' | 'boolean';
  /** Such as a currency sign. */
  readonly prefix: string;
  /** There was no time to settle its shape, so a slope may hide a jump. */
  readonly rough: boolean;
  readonly note?: string;
}

export interface Chart {
  readonly axes: readonly { readonly key: string; readonly label: string }[];
  readonly axis?: string;
  readonly current?: CurvePoint;
}

export interface FindingView {
  readonly message: string;
  readonly severity: string;
  readonly location: ViewLocation;
  readonly inputs?: InputTexts;
  /** The result that shows it. */
  readonly result?: string;
  /** Where it lies on the curve now shown. */
  readonly x?: number;
  /** It is a failure of a formula behind the curve's, so it lies there only if the curve fails there too. */
  readonly ifFails?: boolean;
}

export interface BranchView {
  readonly file: string;
  readonly formula: string;
  readonly source: string;
  readonly location: ViewLocation;
}

export interface ShownValue {
  readonly label: string;
  readonly text: string;
  readonly failed?: boolean;
}

/** A scenario for the user to confirm. */
export interface Suggestion {
  readonly name: string;
  /** The branches that it takes, and neither a saved scenario nor an earlier suggestion does. */
  readonly takes: readonly BranchView[];
  readonly inputs: InputTexts;
  readonly entered: readonly ShownValue[];
  /** Each also by its formula's name, and as a program takes it. */
  readonly results: readonly (ShownValue & { readonly name: string; readonly value: JsonValue })[];
}

export type SuggestionsView =
  | { readonly state: 'searching'; readonly percentage: number }
  | { readonly state: 'refused'; readonly reason: string }
  | { readonly state: 'outdated' }
  | {
      readonly state: 'found';
      /** How many the formulas have. */
      readonly branches: number;
      readonly scenarios: readonly Suggestion[];
      /** No scenario takes them, and no inputs were found that do. */
      readonly unreached: readonly BranchView[];
      readonly ranOutOfTime: boolean;
    };

export interface View {
  /** Null while there is no formula to show. */
  readonly status: PreviewStatus | null;
  readonly form: Form;
  readonly boxes: Readonly<Record<string, Box>>;
  readonly results: readonly ResultView[];
  readonly chart: Chart;
  readonly drawing: Drawing | null;
  /** The drawing is out of date, and a new one is under way. */
  readonly redrawing: boolean;
  /** The ids of the visible steps, top to bottom. */
  readonly outline: readonly string[];
  readonly steps: Readonly<Record<string, StepView>>;
  readonly findings: readonly FindingView[];
  /** Null unless "Edit form" is open. */
  readonly editor: FormEditor | null;
  readonly history: FormHistory;
  readonly suggestions: SuggestionsView | null;
  readonly memory: SavedPreview;
}

/** The parts that have changed. Of `boxes` and `steps` it holds only the changed entries, with null for one that is gone. */
export type Update = Partial<Omit<View, 'boxes' | 'steps'>> & {
  /** It is the first of a subscription, and changes the empty view. */
  readonly fresh?: boolean;
  readonly boxes?: Readonly<Record<string, Box | null>>;
  readonly steps?: Readonly<Record<string, StepView | null>>;
};

export const EMPTY_VIEW: View = {
  status: null,
  form: { controls: [], subtables: [], scenarios: [] },
  boxes: {},
  results: [],
  chart: { axes: [] },
  drawing: null,
  redrawing: false,
  outline: [],
  steps: {},
  findings: [],
  editor: null,
  history: {},
  suggestions: null,
  memory: { folders: {} },
};

export function updated(view: View, { fresh, boxes, steps, ...parts }: Update): View {
  const before = fresh ? EMPTY_VIEW : view;
  return { ...before, ...parts, boxes: patched(before.boxes, boxes), steps: patched(before.steps, steps) };
}

function patched<T>(entries: Record<string, T>, changes: Record<string, T | null> | undefined): Record<string, T> {
  if (!changes) return entries;
  const merged = Object.entries({ ...entries, ...changes });
  return Object.fromEntries(merged.filter((entry): entry is [string, T] => entry[1] !== null));
}
