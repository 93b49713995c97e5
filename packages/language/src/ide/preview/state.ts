import { enteredText } from '../../form/input-text.js';
import type { Formula } from '../../formula/formula.js';
import { Num } from '../../values/number.js';
import { isError } from '../../values/value.js';
import type { Folder } from '../folder.js';
import { Allowance } from '../jobs/fast-path.js';
import type { ChosenInputs } from '../scenarios/chosen.js';
import { followNames, type Sighting } from '../scenarios/renames.js';
import { keyOf, pathOf, slotsOf, withRows, type FormControl } from './slots.js';
import { readInputs, readTyped } from './texts.js';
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
  private axisSighting: Sighting | undefined;

  constructor(
    readonly folder: Folder,
    saved: SavedState | undefined,
  ) {
    this.folds = new Map(Object.entries(saved?.folds ?? {}));
    if (saved) ({ typed: this.typed, result: this.result, axis: this.axis } = saved);
    this.knownChoice = folder.choice;
  }

  get saved(): SavedState {
    const { typed, result, axis } = this;
    return { typed, result, axis, folds: Object.fromEntries(this.folds) };
  }

  /** The picked result; failing that, the last one that calculator.json describes, or else the last of all. */
  get formula(): Formula | undefined {
    const { calculator } = this.folder;
    const picked = calculator.formula(this.result ?? '');
    if (picked || !calculator.settings) return picked;
    const { order } = calculator.graph;
    const described = order.filter((name) => calculator.settings?.outputs.has(name));
    const { calculation, fastPath } = this.folder;
    // A result that is too heavy to work out at once is likely to be the price.
    const isPrice = (name: string): boolean =>
      fastPath.unlessHeavy(() => calculation.resultOf(name) instanceof Num) ?? true;
    const { answer: price } = fastPath.within(new Allowance(Date.now), () => described.findLast(isPrice));
    return calculator.formula(price ?? described.at(-1) ?? order.at(-1) ?? '');
  }

  get slots(): Map<string, FormControl> {
    return slotsOf(this.folder.calculation, this.formula);
  }

  /** Takes in a scenario that was picked elsewhere, such as in the status bar, and inputs that were renamed. */
  catchUp(): void {
    if (this.folder.choice !== this.knownChoice) this.startOver(this.folder.choice);
    const [name, ...rest] = pathOf(this.axis);
    if (typeof name !== 'string') return;
    const { renamed, sighting } = followNames(this.folder.calculator, 'input', [name], this.axisSighting);
    this.axisSighting = sighting;
    this.axis = keyOf(renamed.get(name) ?? name, ...rest);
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
        return this.showInputs(action.inputs, action.result);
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

  /** For the inputs of a step in the price, the curve is drawn along the input that it is a step in. */
  private showInputs(inputs: InputTexts, result: string | undefined): void {
    const { calculator, findings } = this.folder;
    this.result = result ?? this.result;
    this.startOver({ changes: { inputs: readInputs(calculator, inputs) } });
    const given = JSON.stringify(inputs);
    const along = [...findings.values()]
      .flat()
      .find((each) => each.formula === this.result && JSON.stringify(each.inputs) === given)?.input;
    if (along !== undefined && this.slots.get(keyOf(along))?.value instanceof Num) this.axis = keyOf(along);
  }

  private startOver(choice: ChosenInputs): void {
    this.rejected.clear();
    this.choose(choice);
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
    const value = input || text.trim() ? readTyped(input, keepsSpaces ? text : text.trim()) : undefined;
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
      for (const key of this.rejected.keys()) if (pathOf(key)[0] === name) this.rejected.delete(key);
    }
    this.change(withRows(choice.changes ?? {}, calculation, subtable, changed));
  }

  private change(changes: ChosenInputs['changes']): void {
    this.choose({ scenario: this.folder.choice.scenario, changes });
  }

  private choose(choice: ChosenInputs): void {
    this.folder.choice = choice;
    this.knownChoice = this.folder.choice;
  }
}
