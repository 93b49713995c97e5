import { formulaNameOf } from '../../calculator/calculator.js';
import { explained, faultsOf } from '../../calculator/faults.js';
import type { Formula } from '../../formula/formula.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { printable, shorten } from '../../values/display.js';
import type { Folder, FolderFile } from '../folder.js';
import { basisOf, chartOf, draw, type Axis } from './chart.js';
import { formOf } from './form.js';
import { findingsOf } from './findings.js';
import { resultsOf, stepsOf } from './results.js';
import { asLabel } from './slots.js';
import { PreviewState } from './state.js';
import {
  EMPTY_VIEW,
  type Action,
  type FileId,
  type PreviewStatus,
  type SavedPreview,
  type SavedState,
  type View,
} from './view.js';

const MOST_FOLDERS_SAVED = 20;
const MOST_FAULTS = 10;
const FAULT_LENGTH = 400;

/** What a refresh has left to do. `curve` is absent while the drawing that the panel has still holds. */
interface Unfinished {
  readonly state: PreviewState;
  readonly formula: Formula;
  readonly curve?: { readonly axis: Axis | undefined; readonly basis: unknown[]; readonly marks: number[] };
}

/**
 * One open preview. After an action, or a change to its folder, `refresh` gives the form and the results at once, and
 * `finishing` the tree and the curve as they get done.
 */
export class Preview {
  /** The file last followed. It may be one that the host has yet to find. */
  followed: FileId | undefined;
  private state: PreviewState | undefined;
  private readonly states = new Map<string, PreviewState>();
  private readonly saved: Map<string, SavedState>;
  private unfinished: Unfinished | undefined;
  /** What the drawing that the panel has was made from. */
  private drawn: readonly unknown[] = [];

  constructor(saved?: SavedPreview) {
    this.followed = saved?.uri;
    this.saved = new Map(Object.entries(saved?.folders ?? {}));
  }

  /** The one that is shown. */
  get folder(): Folder | undefined {
    return this.state?.folder;
  }

  get hasFormula(): boolean {
    return this.state?.formula !== undefined;
  }

  /** The last refresh called for a new drawing. */
  get isRedrawing(): boolean {
    return this.unfinished?.curve !== undefined;
  }

  /** Shows a file's folder, with the result that was picked there before. */
  show({ folder, file }: FolderFile): void {
    let state = this.states.get(folder.id);
    if (state?.folder !== folder)
      this.states.set(folder.id, (state = new PreviewState(folder, this.saved.get(folder.id))));
    if (!folder.calculator.formula(state.result ?? '')) state.result = formulaNameOf(file);
    this.state = state;
  }

  /** As `show`, and picks the file's own result. */
  follow(at: FolderFile, id: FileId = at.folder.idOf(at.file)): void {
    const result = formulaNameOf(at.file) ?? (at.folder === this.folder ? this.state?.result : undefined);
    this.followed = id;
    this.show(at);
    if (this.state && result !== undefined) this.state.result = result;
  }

  /** Goes with a file or a folder to its new place. The host then has to `show` the file that is followed. */
  moved(from: FileId, to: FileId): void {
    const renamed = (id: string): string => (`${id}/`.startsWith(`${from}/`) ? to + id.slice(from.length) : id);
    this.followed &&= renamed(this.followed);
    for (const [id, saved] of [...this.saved]) {
      if (renamed(id) === id) continue;
      this.saved.delete(id);
      this.states.delete(id);
      this.states.delete(renamed(id));
      this.saved.set(renamed(id), saved);
    }
  }

  showNothing(): void {
    this.state = undefined;
  }

  /** Gives whether the folder's inputs changed. If the action names a file, the host first has to `follow` that. */
  act(action: Action): boolean {
    const before = this.folder?.choice;
    this.state?.act(action);
    return this.folder?.choice !== before;
  }

  /** For a panel that starts over, and has no drawing. */
  forgetDrawing(): void {
    this.drawn = [];
  }

  refresh(): Partial<View> {
    const { state } = this;
    state?.catchUp();
    const formula = state?.formula;
    if (!state || !formula) {
      this.unfinished = undefined;
      this.forgetDrawing();
      return { ...EMPTY_VIEW, memory: this.save() };
    }
    // A result that was chosen for the user must not give way to another when it fails.
    state.result = formula.name;
    const { folder, slots } = state;
    const { chart, axis } = chartOf(state, slots, formula);
    const findings = findingsOf(folder, formula, axis?.slot);
    const { form, boxes } = formOf(state, slots);
    const wrong = Object.values(boxes).some((box) => box.wrong);
    const status = statusOf(state, formula, wrong);

    const basis = axis ? basisOf(folder, formula, axis) : [];
    const isDrawn = axis !== undefined && basis.every((part, index) => part === this.drawn[index]);
    const marks = findings.flatMap(({ x }) => x ?? []);
    this.unfinished = { state, formula, curve: isDrawn ? undefined : { axis, basis, marks } };
    return { status, form, boxes, results: resultsOf(folder, formula), chart, findings, memory: this.save() };
  }

  /**
   * The rest of the last refresh, in short steps. A step yields the parts that it has finished, if any, and the last
   * parts are returned. Drop it at the next refresh. Once it is out of time, the curve is left rough.
   */
  *finishing(isOutOfTime: () => boolean): Generator<Partial<View> | undefined, Partial<View>> {
    if (!this.unfinished) return {};
    const { state, formula, curve } = this.unfinished;
    yield stepsOf(state, formula);
    if (!curve) return { redrawing: false };
    const drawing = curve.axis ? yield* draw(state.folder, formula, curve.axis, curve.marks, isOutOfTime) : null;
    this.drawn = curve.basis;
    return { drawing, redrawing: false };
  }

  private save(): SavedPreview {
    const { state, saved } = this;
    if (state) {
      saved.delete(state.folder.id);
      saved.set(state.folder.id, state.saved);
    }
    for (const id of saved.keys()) if (saved.size > MOST_FOLDERS_SAVED) saved.delete(id);
    return { uri: this.followed, folders: Object.fromEntries(saved) };
  }
}

function statusOf({ folder, rejected }: PreviewState, formula: Formula, wrong: boolean): PreviewStatus {
  const { calculator, choice } = folder;
  const { settings } = calculator;
  const file = calculator.formulaFiles.get(formula.name ?? '') ?? '';
  const broken = `${SETTINGS_FILE} has a mistake in how it is written, so part of the form may be missing.`;
  return {
    uri: folder.idOf(file),
    title: asLabel(settings || folder.buffer ? folder.name : file),
    scenario: folder.scenario?.name,
    changed: choice.changes !== undefined || rejected.size > 0,
    wrong,
    notice: settings?.refusal ?? (settings?.broken ? broken : undefined),
    hasRequirements: calculator.conditions.requires.length > 0,
    ruledOut: whyRuledOut(folder),
  };
}

/** The owner's own messages go first, as each of the others also stands beside its box. */
function whyRuledOut({ calculation }: Folder): string[] | undefined {
  const faults = faultsOf(calculation, ({ name, label }) => asLabel(label ?? name));
  if (faults.length === 0) return undefined;
  return faults
    .toSorted((a, b) => Number(!a.requirement) - Number(!b.requirement))
    .slice(0, MOST_FAULTS)
    .map((fault) => printable(shorten(explained(calculation, fault), FAULT_LENGTH)));
}
