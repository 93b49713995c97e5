import { enteredText } from '../../form/input-text.js';
import type { Formula } from '../../formula/formula.js';
import { Num } from '../../values/number.js';
import { isError } from '../../values/value.js';
import type { ChosenInputs, Folder } from '../folder.js';
import { keyOf, slotsOf, withRows, type FormControl } from './slots.js';
import { changesOf, readInputs, readText, textsOf } from './texts.js';
import type { Action, Box, InputTexts, SavedState } from './view.js';

const MOST_FOLDS = 500;

/** What the user has done in the preview of one folder. The inputs themselves live in the folder's choice. */
export class PreviewState {
  /** By box, what was typed but cannot be used. */
  readonly rejected = new Map<string, Box>();
  typed: InputTexts = {};
  result: string | undefined;
  axis: string | undefined;
  readonly folds: Map<string, boolean>;
  private knownChoice: ChosenInputs;

  constructor(
    readonly folder: Folder,
    saved: SavedState | undefined,
  ) {
    this.folds = new Map(Object.entries(saved?.folds ?? {}));
    if (saved) {
      ({ typed: this.typed, result: this.result, axis: this.axis } = saved);
      const changes = changesOf(folder.calculator, saved);
      // A scenario that was picked while the preview was away is the later choice.
      const scenario = folder.choice.scenario ?? saved.scenario;
      if (scenario === saved.scenario) folder.choice = { scenario, changes };
    }
    this.knownChoice = folder.choice;
  }

  get saved(): SavedState {
    const { typed, result, axis, folder } = this;
    const texts = textsOf(folder.calculator, folder.choice.changes);
    return { scenario: folder.choice.scenario, ...texts, typed, result, axis, folds: Object.fromEntries(this.folds) };
  }

  /** The picked result; failing that, the last one that calculator.json describes, or else the last of all. */
  get formula(): Formula | undefined {
    const { calculator } = this.folder;
    const picked = calculator.formula(this.result ?? '');
    if (picked || !calculator.settings) return picked;
    const { order } = calculator.graph;
    const described = order.filter((name) => calculator.settings?.outputs.has(name));
    const price = described.findLast((name) => this.folder.calculation.resultOf(name) instanceof Num);
    return calculator.formula(price ?? described.at(-1) ?? order.at(-1) ?? '');
  }

  get slots(): Map<string, FormControl> {
    return slotsOf(this.folder.calculation, this.formula);
  }

  /** Takes in a scenario that was picked elsewhere, such as in the status bar. */
  catchUp(): void {
    if (this.folder.choice !== this.knownChoice) this.startOver(this.folder.choice);
  }

  act(action: Action): void {
    const { folder } = this;
    switch (action.kind) {
      case 'set':
        return this.set(action.key, action.text, action.dragged ?? false);
      case 'add-row':
      case 'remove-row':
        return this.changeRows(action.subtable, action.kind === 'remove-row' ? action.row : undefined);
      case 'inputs':
        return this.startOver({ changes: { inputs: readInputs(folder.calculator, action.inputs) } });
      case 'scenario':
        return this.startOver({ scenario: action.name });
      case 'reset':
        return this.startOver({ scenario: folder.choice.scenario });
      case 'result':
        return void (this.result = action.name);
      case 'axis':
        return void (this.axis = action.key);
      case 'fold':
        this.folds.delete(action.id);
        this.folds.set(action.id, action.open);
        for (const id of this.folds.keys()) if (this.folds.size > MOST_FOLDS) this.folds.delete(id);
    }
  }

  private startOver(choice: ChosenInputs): void {
    this.rejected.clear();
    this.folder.choice = this.knownChoice = choice;
    const numbers = [...(this.folder.calculation.situation.inputs ?? [])].flatMap(([name, value]) =>
      value instanceof Num ? [[keyOf(name), enteredText(value)] as const] : [],
    );
    this.typed = Object.fromEntries(numbers);
  }

  private set(key: string, text: string, dragged: boolean): void {
    const slot = this.slots.get(key);
    if (!slot) return;
    // The message speaks of the box by its label, and not by its name in formulas.
    const input = slot.input && { ...slot.input, name: slot.label };
    const keepsSpaces = input && input.type !== 'number';
    const value = input || text.trim() ? readText(input, keepsSpaces ? text : text.trim()) : undefined;
    if (isError(value)) return void this.rejected.set(key, { text, message: value.message, wrong: true });
    this.rejected.delete(key);
    if (value instanceof Num && !dragged) this.typed = { ...this.typed, [key]: value.toString() };
    this.change(slot.put(this.folder.choice.changes ?? {}, value));
  }

  private changeRows(name: string, removed: number | undefined): void {
    const { calculation, calculator, choice } = this.folder;
    const subtable = calculator.settings?.subtables.get(name);
    if (!subtable) return;
    const rows = calculation.rowsOf(subtable);
    if (removed === undefined && rows.length >= subtable.maxRows) return;
    const changed = removed === undefined ? [...rows, new Map()] : rows.filter((_, row) => row !== removed);
    // The rows below move up, and a message must not end up beside another cell.
    if (removed !== undefined) {
      for (const key of this.rejected.keys()) if (JSON.parse(key)[0] === name) this.rejected.delete(key);
    }
    this.change(withRows(choice.changes ?? {}, calculation, subtable, changed));
  }

  private change(changes: ChosenInputs['changes']): void {
    this.folder.choice = this.knownChoice = { scenario: this.folder.choice.scenario, changes };
  }
}
