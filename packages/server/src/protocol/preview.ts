/** The messages of the live preview. The server works out all that is shown. This imports only types, so any client can use it. */
import type { InputType } from '@formulascript/language/form/input.js';
import type { Location, WorkspaceEdit } from 'vscode-languageserver';

/** Starts the preview, or starts it over: the whole view follows as `PREVIEW_UPDATE`. Takes a `Subscription`. */
export const PREVIEW_SUBSCRIBE = 'formulascript/preview/subscribe';
/** Ends it, and drops the inputs that it had set. */
export const PREVIEW_UNSUBSCRIBE = 'formulascript/preview/unsubscribe';
/** Takes an `Action`, and answers once the new results have been sent. The tree and the curve may come later. */
export const PREVIEW_ACT = 'formulascript/preview/act';
/** A notification to the client, with an `Update`. */
export const PREVIEW_UPDATE = 'formulascript/preview/update';
/** Takes `ScenarioParams`, and gives a `ScenarioEdit`. It needs no subscription. */
export const PREVIEW_SCENARIO = 'formulascript/preview/scenario';

export interface Subscription {
  readonly uri?: string;
  /** From an earlier view, to go on after a restart. A preview that is still running keeps its own. */
  readonly memory?: Memory;
}

/** By name, as the text that `--set` takes. */
export type InputTexts = Readonly<Record<string, string>>;

export type Action =
  /** Shows another file, unless it is neither a formula nor part of a calculator. */
  | { readonly kind: 'follow'; readonly uri: string }
  /** Shows a file with these inputs over the samples. */
  | { readonly kind: 'inputs'; readonly uri: string; readonly inputs: InputTexts }
  /** A value that is `dragged` leaves a guessed range as it is. */
  | { readonly kind: 'set'; readonly key: string; readonly text: string; readonly dragged?: boolean }
  | { readonly kind: 'add-row'; readonly subtable: string }
  | { readonly kind: 'remove-row'; readonly subtable: string; readonly row: number }
  | { readonly kind: 'scenario'; readonly name?: string }
  | { readonly kind: 'reset' }
  | { readonly kind: 'result'; readonly name: string }
  | { readonly kind: 'axis'; readonly key: string }
  | { readonly kind: 'fold'; readonly id: string; readonly open: boolean };

export interface ScenarioParams {
  readonly uri: string;
  /** They lie over the samples. Without them, the inputs now shown are saved. */
  readonly inputs?: InputTexts;
}

export type ScenarioEdit =
  { readonly edit: WorkspaceEdit; readonly uri: string; readonly name: string } | { readonly reason: string };

/** What the user has set in one folder. */
export interface Remembered {
  readonly scenario?: string;
  readonly inputs: InputTexts;
  readonly rows: Readonly<Record<string, readonly InputTexts[]>>;
  /** By box, the number last typed, around which a range is guessed. */
  readonly typed: InputTexts;
  readonly result?: string;
  readonly axis?: string;
  readonly folds: Readonly<Record<string, boolean>>;
}

export interface Memory {
  readonly uri?: string;
  readonly folders: Readonly<Record<string, Remembered>>;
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
}

export interface Status {
  /** The file that is shown. */
  readonly uri: string;
  readonly title: string;
  readonly scenario?: string;
  readonly changed: boolean;
  /** Some box holds what cannot be used, so the results are for what it held before. */
  readonly wrong: boolean;
  readonly notice?: string;
}

export interface ResultLine {
  readonly name: string;
  readonly label: string;
  readonly text: string;
  /** Every digit, or what the error means. */
  readonly detail?: string;
  readonly failed?: boolean;
  /** Where its error began. */
  readonly origin?: Location;
  readonly picked: boolean;
}

export interface StepLine {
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
  readonly location?: Location;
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

export interface FindingLine {
  readonly message: string;
  readonly severity: string;
  readonly location: Location;
  readonly inputs?: InputTexts;
  /** Where it lies on the curve now shown. */
  readonly x?: number;
}

export interface View {
  /** Null while there is no formula to show. */
  readonly status: Status | null;
  readonly form: Form;
  readonly boxes: Readonly<Record<string, Box>>;
  readonly results: readonly ResultLine[];
  readonly chart: Chart;
  readonly drawing: Drawing | null;
  /** The drawing is out of date, and a new one is under way. */
  readonly redrawing: boolean;
  /** The ids of the visible steps, top to bottom. */
  readonly outline: readonly string[];
  readonly steps: Readonly<Record<string, StepLine>>;
  readonly findings: readonly FindingLine[];
  readonly memory: Memory;
}

/** The parts that have changed. Of `boxes` and `steps` it holds only the changed entries, with null for one that is gone. */
export type Update = Partial<Omit<View, 'boxes' | 'steps'>> & {
  /** It is the first of a subscription, and changes the empty view. */
  readonly fresh?: boolean;
  readonly boxes?: Readonly<Record<string, Box | null>>;
  readonly steps?: Readonly<Record<string, StepLine | null>>;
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
