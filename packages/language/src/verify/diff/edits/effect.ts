/** What one edit does. It is taken back alone, and that version is searched against the new one. */
import { Calculation } from '../../../calculator/calculation.js';
import type { Calculator } from '../../../calculator/calculator.js';
import { diagnosticsOf, linesOf } from '../../../calculator/diagnostics.js';
import { faultsOf } from '../../../calculator/faults.js';
import { formatted } from '../../../settings/output-format.js';
import { applyEdits, type Edit as TextEdit, type Position } from '../../../syntax/lines.js';
import { displayShort } from '../../../values/display.js';
import { toJson, type JsonValue } from '../../../values/json.js';
import type { Result } from '../../../values/value.js';
import { together } from '../../inputs/reach.js';
import { Model } from '../../model/model.js';
import type { Task, Work } from '../../schedule.js';
import { combinationsOf, FEW } from '../../sweep.js';
import type { Point } from '../../terms/term.js';
import { asTexts, contrasted, enteredAt, opening, type EnteredInput } from '../../wording.js';
import { calculations, changeOf, orderOpening, type Change } from '../changes.js';
import { FormulaComparison, shownBy } from '../comparison.js';
import type { VersionSearch } from '../diff.js';
import { isSameResult } from '../same-result.js';
import { fingerprints, printer, REQUIREMENTS, type Printer } from '../fingerprint.js';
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

/** What all trials share. */
export interface Baseline {
  readonly print: Printer;
  /** Of the new version. */
  readonly prints: ReadonlyMap<string, string>;
  /** The kinds of error that either version has. Taking an edit back may well bring one of them back. */
  readonly errors: ReadonlySet<string>;
}

export function* baselineOf({ versions: { old, present } }: VersionSearch): Work<Baseline> {
  const [print, prints] = [printer(), new Map<string, string>()];
  yield* fingerprints(present, print, (input) => input, prints);
  return { print, prints, errors: new Set([old, present].flatMap(errorsIn)) };
}

export class EditTrial {
  /** For each output that may differ, the foremost first. */
  private comparisons: FormulaComparison[] | undefined;
  private undone: Calculator | undefined;
  private isJoint: boolean;
  private bearsOnRequirements = false;

  constructor(
    private readonly search: VersionSearch,
    readonly edited: Edited,
    /** Edits that are taken back with it. */
    private readonly others: readonly Edited[] = [],
  ) {
    this.isJoint = !edited.undo;
  }

  /** Takes the edit back, and notes the outputs that may differ by that. */
  *setUp({ print, prints, errors }: Baseline): Work {
    const { versions, space } = this.search;
    if (!this.edited.undo) return;
    const all = [this.edited, ...this.others];
    const { present } = versions;
    const undone = present.copy();
    for (const file of new Set(all.map((each) => each.file))) {
      const edits = all.flatMap((each) => (each.file === file ? (each.undo ?? []) : []));
      if (overlap(edits)) return;
      undone.update([[file, applyEdits(present.textOf(file) ?? '', edits)]]);
    }
    this.isJoint = errorsIn(undone).some((error) => !errors.has(error));
    if (this.isJoint) return;
    const before = new Map<string, string>();
    yield* fingerprints(undone, print, (input) => input, before);
    this.undone = undone;
    this.bearsOnRequirements = before.get(REQUIREMENTS) !== prints.get(REQUIREMENTS);
    this.comparisons = outputsOf(present)
      .filter((name) => before.get(name) !== prints.get(name))
      .map((name) => new FormulaComparison({ ...versions, old: undone }, space, name, false));
    yield* this.follow(shownBy(this.search.comparisons.values()));
  }

  /** The orders that it has been found to change. */
  get shown(): Point[] {
    return shownBy(this.comparisons ?? []);
  }

  get isOpen(): boolean {
    return this.comparisons !== undefined && this.shown.length === 0 && !this.changesNothing;
  }

  tries(): Record<'first' | 'later', Task[]> {
    const { comparisons = [], edited } = this;
    const tasks = comparisons.map((each) => {
      const { patient, thorough } = each.trying(comparisons.length);
      const turn = combinationsOf(each.reach.variables) <= FEW ? thorough.turn : thorough.turn / 5;
      return {
        first: this.whileWanted(each, [
          each.likely(edited.keys ? [edited.keys] : [], this.search.comparisons),
          patient,
        ]),
        later: this.whileWanted(each, [{ ...thorough, turn }]),
      };
    });
    return { first: tasks.flatMap(({ first }) => first), later: tasks.flatMap(({ later }) => later) };
  }

  /** `present` has followed every formula. */
  *ask(present: Model): Work<Task[]> {
    const { versions, space } = this.search;
    const { undone, comparisons = [] } = this;
    if (!undone || !comparisons.some((each) => this.wants(each) && !each.isSettled)) return [];
    const model = new Model(undone, space, versions.schedule, versions.now);
    yield* model.prepare(new Set(comparisons.flatMap(({ reach }) => [...reach.formulas])));
    return comparisons.flatMap((each) => this.whileWanted(each, each.asking([model, present])));
  }

  *tidy(): Work {
    yield* this.follow(this.shown);
    yield* this.comparisons?.find(({ witness }) => witness)?.tidy() ?? [];
  }

  report(): ReviewedEdit {
    const { file, offset, description, offer } = this.edited;
    const position = offset === undefined ? undefined : linesOf(this.search.versions.present, file).position(offset);
    const order = offer ? this.offeredOrder() : this.changedOrder();
    const unshown = this.isJoint ? 'joint' : this.changesNothing ? 'none' : 'unknown';
    const effect = offer ? 'offer' : order ? 'price' : this.bearsOnRequirements ? 'offer' : unshown;
    const more = this.bearsOnRequirements ? ' A requirement depends on it, so it may change what can be ordered.' : '';
    return { file, ...(position && { position }), description: description + more, effect, ...(order && { order }) };
  }

  get changesNothing(): boolean {
    return (
      this.comparisons?.every((each) => !each.witness && each.isSettled && each.isTried && !each.whyUnsettled) ?? false
    );
  }

  /** The foremost output makes the best example, so each is searched until it differs, or one before it does. */
  private wants(comparison: FormulaComparison): boolean {
    const { comparisons = [] } = this;
    return !comparisons.slice(0, comparisons.indexOf(comparison) + 1).some(({ witness }) => witness);
  }

  private whileWanted(comparison: FormulaComparison, tasks: readonly Task[]): Task[] {
    return tasks.map((task) => ({ ...task, isWanted: () => this.wants(comparison) && task.isWanted() }));
  }

  private *follow(points: readonly Point[]): Work {
    for (const each of this.comparisons ?? []) if (this.wants(each)) yield* each.follow(points);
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

function errorsIn(calculator: Calculator): string[] {
  return diagnosticsOf(calculator).flatMap(({ severity, code, file }) =>
    severity === 'error' ? `${code} ${file}` : [],
  );
}

function overlap(edits: readonly TextEdit[]): boolean {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  return sorted.some(({ start }, at) => start < (sorted[at - 1]?.end ?? 0));
}
