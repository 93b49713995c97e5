import { formulaNameOf } from '../../calculator/calculator.js';
import type { Folder, FolderFile } from '../folder.js';
import type { Job, ResultOf } from '../jobs/jobs.js';
import { answerTo } from '../jobs/quick.js';
import { axesOf, basisOf } from './chart.js';
import { PreviewState } from './state.js';
import { EMPTY_VIEW, type Action, type FileId, type SavedPreview, type SavedState, type View } from './view.js';

const MOST_FOLDERS_SAVED = 20;

/** How a host does a job whose answer is wanted at once. */
export type Answering = <Kind extends 'results' | 'steps'>(job: Job<Kind>) => ResultOf<Kind>;

/**
 * One open preview. After an action, or a change to its folder, `refresh` gives all but the drawing of the curve, which
 * is the answer to `curve`.
 */
export class Preview {
  /** The file last followed. It may be one that the host has yet to find. */
  followed: FileId | undefined;
  /** Whether "Edit form" is open. */
  isEditing: boolean;
  private state: PreviewState | undefined;
  private readonly states = new Map<string, PreviewState>();
  private readonly saved: Map<string, SavedState>;
  /** The job that draws the curve as of the last refresh. It is the same object for as long as its drawing holds. */
  curve: Job<'curve'> | undefined;
  private curveBasis: readonly unknown[] = [];

  constructor(saved?: SavedPreview) {
    this.followed = saved?.uri;
    this.isEditing = saved?.isEditing ?? false;
    this.saved = new Map(Object.entries(saved?.folders ?? {}));
  }

  /** The one that is shown. */
  get folder(): Folder | undefined {
    return this.state?.folder;
  }

  get hasFormula(): boolean {
    return this.state?.formula !== undefined;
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
    if (action.kind === 'edit-form' || action.kind === 'inputs') this.isEditing = 'on' in action && action.on;
    this.state?.act(action);
    return this.folder?.choice !== before;
  }

  refresh(answer?: Answering): Partial<View> {
    const { state } = this;
    state?.catchUp();
    const formula = state?.formula;
    if (!state || !formula) {
      this.curve = undefined;
      return { ...EMPTY_VIEW, memory: this.save() };
    }
    // A result that was chosen for the user must not give way to another when it fails.
    state.result = formula.name;
    const { folder, saved } = state;
    const job = { file: folder.calculator.formulaFiles.get(formula.name ?? '') ?? '', saved };

    const { axis } = axesOf(state, state.slots, formula);
    const basis = axis ? basisOf(folder, formula, axis) : [];
    if (!axis) this.curve = undefined;
    else if (!this.curve || basis.some((part, index) => part !== this.curveBasis[index]))
      this.curve = { kind: 'curve', ...job };
    this.curveBasis = basis;

    const ask: Answering = answer ?? ((each) => answerTo(folder, each));
    return {
      ...ask({ kind: 'results', ...job, rejected: Object.fromEntries(state.rejected) }),
      ...ask({ kind: 'steps', ...job }),
      memory: this.save(),
    };
  }

  private save(): SavedPreview {
    const { state, saved } = this;
    if (state) {
      saved.delete(state.folder.id);
      saved.set(state.folder.id, state.saved);
    }
    for (const id of saved.keys()) if (saved.size > MOST_FOLDERS_SAVED) saved.delete(id);
    return { uri: this.followed, ...(this.isEditing && { isEditing: true }), folders: Object.fromEntries(saved) };
  }
}
