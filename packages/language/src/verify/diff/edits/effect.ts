/** What one edit does. It is taken back alone, and that version is searched against the new one. */
import { Calculation } from '../../../calculator/calculation.js';
import type { Calculator } from '../../../calculator/calculator.js';
import { diagnosticsOf, linesOf } from '../../../calculator/diagnostics.js';
import { faultsOf } from '../../../calculator/faults.js';
import { formatted } from '../../../settings/output-format.js';
import { applyEdits, type Position } from '../../../syntax/lines.js';
import { displayShort } from '../../../values/display.js';
import { toJson, type JsonValue } from '../../../values/json.js';
import type { Result } from '../../../values/value.js';
import { together } from '../../inputs/reach.js';
import { Model } from '../../model/model.js';
import type { Task, Work } from '../../schedule.js';
import { combinationsOf, FEW } from '../../sweep.js';
import { asTexts, contrasted, enteredAt, opening, type EnteredInput } from '../../wording.js';
import { calculations, changeOf, orderOpening, type Change } from '../changes.js';
import { FormulaComparison } from '../comparison.js';
import type { VersionSearch } from '../diff.js';
import { isSameResult } from '../differing.js';
import { fingerprints, printer } from '../fingerprint.js';
import { outputsOf } from '../outputs.js';
import type { Edited } from './edit.js';

export interface EditOrder extends Change {
  /** What the new version would give without this edit. */
  readonly without?: JsonValue;
}

export interface ReviewedEdit {
  readonly file: string;
  /** Where it is in the new version. None for what is gone. */
  readonly position?: Position;
  readonly description: string;
  /**
   * `price`: it changes an output, as its `order` shows. `offer`: it changes what a visitor can enter. `none`: it is proved
   * that taking it back alone changes no output. `joint`: it cannot be taken back, or has no effect, without other edits. `unknown`: no order
   * that it changes was found, but there may be one.
   */
  readonly effect: 'price' | 'offer' | 'none' | 'joint' | 'unknown';
  readonly order?: EditOrder;
}

export class EditTrial {
  private comparisons: FormulaComparison[] | undefined;
  private undone: Calculator | undefined;
  private isJoint: boolean;

  constructor(
    private readonly search: VersionSearch,
    readonly edited: Edited,
    /** Edits that are taken back with it. */
    private readonly others: readonly Edited[] = [],
  ) {
    this.isJoint = !edited.undo;
  }

  /** Takes the edit back, and notes the outputs that may differ by that. */
  *setUp(): Work {
    const { versions, space } = this.search;
    if (!this.edited.undo) return;
    const all = [this.edited, ...this.others];
    const { present } = versions;
    const undone = present.copy();
    for (const file of new Set(all.map((each) => each.file))) {
      const edits = all.flatMap((each) => (each.file === file ? (each.undo ?? []) : []));
      undone.update([[file, applyEdits(present.textOf(file) ?? '', edits)]]);
    }
    this.isJoint = errorsIn(undone) > errorsIn(present);
    if (this.isJoint) return;
    const [print, before, after] = [printer(), new Map<string, string>(), new Map<string, string>()];
    yield* fingerprints(undone, print, (input) => input, before);
    yield* fingerprints(present, print, (input) => input, after);
    this.undone = undone;
    this.comparisons = outputsOf(present)
      .filter((name) => before.get(name) !== after.get(name))
      .map((name) => new FormulaComparison({ ...versions, old: undone }, space, name, false));
    yield* this.comparisons[0]?.follow(this.search.comparisons.values()) ?? [];
  }

  get isOpen(): boolean {
    return !this.comparisons?.some(({ witness }) => witness) && !this.changesNothing;
  }

  /** The first tries go to each output until one before it differs, as the foremost makes the best example. */
  tries(): Record<'first' | 'later', Task[]> {
    const comparisons = this.comparisons ?? [];
    const tasks = comparisons.map((each) => each.trying(comparisons.length));
    const first = tasks.map(({ patient }, rank) => ({
      ...patient,
      isWanted: () => patient.isWanted() && !comparisons.slice(0, rank + 1).some(({ witness }) => witness),
    }));
    const isFew = (rank: number): boolean => combinationsOf(comparisons[rank]?.reach.variables ?? []) <= FEW;
    const later = tasks.map(({ thorough }, rank) => ({
      ...thorough,
      turn: isFew(rank) ? thorough.turn : thorough.turn / 5,
    }));
    return { first, later: later.map((task) => this.whileOpen(task)) };
  }

  /** `present` has followed every formula. */
  *ask(present: Model, tasks: Task[]): Work {
    const { versions, space } = this.search;
    const { undone, comparisons = [] } = this;
    if (!undone || !this.isOpen) return;
    const model = new Model(undone, space, versions.schedule, versions.now);
    yield* model.prepare(new Set(comparisons.flatMap(({ reach }) => [...reach.formulas])));
    tasks.push(...comparisons.flatMap((each) => each.asking([model, present])).map((task) => this.whileOpen(task)));
  }

  *tidy(): Work {
    yield* this.comparisons?.find(({ witness }) => witness)?.tidy() ?? [];
  }

  report(): ReviewedEdit {
    const { file, offset, description, offer } = this.edited;
    const position = offset === undefined ? undefined : linesOf(this.search.versions.present, file).position(offset);
    const order = offer ? this.offeredOrder() : this.changedOrder();
    const unshown = this.isJoint ? 'joint' : this.changesNothing ? 'none' : 'unknown';
    const effect = offer ? 'offer' : order ? 'price' : unshown;
    return { file, ...(position && { position }), description, effect, ...(order && { order }) };
  }

  get changesNothing(): boolean {
    return (
      this.comparisons?.every((each) => !each.witness && each.isSettled && each.isTried && !each.whyUnsettled) ?? false
    );
  }

  private whileOpen(task: Task): Task {
    return { ...task, isWanted: () => this.isOpen && task.isWanted() };
  }

  private changedOrder(): EditOrder | undefined {
    const { versions, space, comparisons } = this.search;
    const found = this.comparisons?.find(({ witness }) => witness);
    if (!found?.witness || !this.undone) return undefined;
    const { name, witness } = found;
    const { dimensions } = together([found.reach, comparisons.get(name)?.reach ?? found.reach]);
    const situation = space.situationAt(witness.point, dimensions);
    const resultIn = (calculation: Calculation): Result | undefined =>
      new Calculation(calculation.calculator, { ...calculation.situation, isOverdue: undefined }).resultOf(name);
    const [before, after = null] = calculations(versions, situation).map(resultIn);
    const [without = null] = calculations({ ...versions, old: this.undone }, situation).map(resultIn);
    const entries = enteredAt(witness.point, dimensions);
    const change = changeOf(versions, name, entries, [before, after]);
    if (before !== undefined && isSameResult(before, without)) return { ...change, without: toJson(without) };
    const [otherwise, shown] = contrasted(versions.present, name, [without, after]);
    const isLevel = before === undefined || isSameResult(before, after);
    const now = isLevel ? `${orderOpening(versions.present, name, entries)} is ${shown}.` : change.message;
    return {
      ...change,
      without: toJson(without),
      message: `${now} Without ${this.others.length > 0 ? 'these edits' : 'this edit'} it would be ${otherwise}.`,
    };
  }

  private offeredOrder(): EditOrder | undefined {
    const { only } = this.edited.offer ?? {};
    if (!only) return undefined;
    const { versions } = this.search;
    const calculator = versions[only.version];
    const calculation = new Calculation(calculator, {
      inputs: only.inputs,
      now: calculator.settings?.today ?? versions.now,
    });
    const [formula] = outputsOf(calculator);
    if (formula === undefined || faultsOf(calculation).length > 0) return undefined;
    const entries = [...only.inputs].flatMap(([name, value]): EnteredInput[] => {
      const column = calculator.subtableOf(name)?.columns.get(name)?.input;
      const input = column ?? calculator.settings?.inputs.get(name);
      return input ? [[input, value, column !== undefined]] : [];
    });
    const result = calculation.resultOf(formula) ?? null;
    const shown = formatted(result, calculator.settings?.outputs.get(formula)) ?? displayShort(result);
    const [before, after] = only.version === 'old' ? [toJson(result), null] : [null, toJson(result)];
    const message = `${opening(calculator, formula, entries)} ${after ? 'is' : 'was'} ${shown}, with the other inputs at their samples.`;
    return { formula, inputs: asTexts(entries), before, after, message };
  }
}

function errorsIn(calculator: Calculator): number {
  return diagnosticsOf(calculator).filter(({ severity }) => severity === 'error').length;
}
