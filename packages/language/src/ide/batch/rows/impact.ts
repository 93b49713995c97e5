/** What a change does to a file of real orders. */
import { formatted } from '../../../settings/output-format.js';
import { displayShort, groupDigits, printable } from '../../../values/display.js';
import type { JsonValue } from '../../../values/json.js';
import { Num } from '../../../values/number.js';
import { outputsOf } from '../../../verify/diff/outputs.js';
import type { Folder } from '../../folder.js';
import type { RowJson } from './writers.js';

export interface MovedOrder {
  /** Its line in the file. */
  readonly row: number;
  readonly before: string;
  readonly after: string;
  readonly difference: string;
}

export interface Impact {
  /** Of the orders that both versions give a number for. */
  readonly rose: number;
  readonly fell: number;
  readonly same: number;
  readonly sumBefore: string;
  readonly sumAfter: string;
  readonly difference: string;
  readonly largestRise: MovedOrder | null;
  readonly largestFall: MovedOrder | null;
  /** The orders that one version or both give no number for: how many have another result now, and how many do not. */
  readonly otherwiseChanged: number;
  readonly unpriced: number;
  readonly summary: readonly string[];
}

interface Move {
  readonly row: number;
  readonly before: Num;
  readonly after: Num;
  readonly difference: Num;
}

/** The outputs that both versions have, but for those that are a column of a subtable. */
export function sharedOutputs(old: Folder, { calculator }: Folder): string[] {
  return outputsOf(calculator).filter((name) => old.calculator.formula(name) && !calculator.subtableOf(name));
}

/** Adds up the orders for one output. */
export class ImpactTally {
  private readonly counts = { rose: 0, fell: 0, same: 0, otherwiseChanged: 0, unpriced: 0 };
  private sums = { before: Num.ZERO, after: Num.ZERO };
  private rise: Move | undefined;
  private fall: Move | undefined;

  constructor(
    private readonly present: Folder,
    readonly name: string,
  ) {}

  /** Takes one order as each version priced it. */
  add(old: RowJson, present: RowJson): void {
    const [was, is] = [old.results[this.name], present.results[this.name]];
    const [before, after] = [numberIn(was), numberIn(is)];
    if (!before || !after)
      return void this.counts[essenceOf(was) === essenceOf(is) ? 'unpriced' : 'otherwiseChanged']++;
    const move = { row: present.row, before, after, difference: after.minus(before) };
    this.sums = { before: this.sums.before.plus(before), after: this.sums.after.plus(after) };
    this.counts[(['fell', 'same', 'rose'] as const)[move.difference.sign() + 1] ?? 'same']++;
    if (move.difference.compare(this.rise?.difference ?? Num.ZERO) > 0) this.rise = move;
    if (move.difference.compare(this.fall?.difference ?? Num.ZERO) < 0) this.fall = move;
  }

  get impact(): Impact {
    const { counts, sums, rise, fall } = this;
    const order = (move: Move | undefined): MovedOrder | null =>
      move
        ? { row: move.row, before: `${move.before}`, after: `${move.after}`, difference: `${move.difference}` }
        : null;
    return {
      ...counts,
      sumBefore: sums.before.toString(),
      sumAfter: sums.after.toString(),
      difference: sums.after.minus(sums.before).toString(),
      largestRise: order(rise),
      largestFall: order(fall),
      summary: this.summary(),
    };
  }

  private summary(): string[] {
    const { counts, sums, rise, fall } = this;
    const output = this.present.calculator.settings?.outputs.get(this.name);
    const shown = (value: Num): string => printable(formatted(value, output) ?? displayShort(value));
    const goes = ({ before, after }: typeof sums): string =>
      before.equals(after)
        ? `stays at ${shown(after)}`
        : `goes from ${shown(before)} to ${shown(after)}: ${shown(after.minus(before).abs())} ${after.compare(before) > 0 ? 'more' : 'less'}`;
    const orders = (count: number): string => `${groupDigits(String(count))} ${count === 1 ? 'order' : 'orders'}`;
    const priced = counts.rose + counts.fell + counts.same;
    return [
      priced > 0 &&
        `Of ${orders(priced)}, it rises for ${groupDigits(String(counts.rose))} and falls for ${groupDigits(String(counts.fell))}. Their sum ${goes(sums)}.`,
      rise && `The largest rise is in row ${rise.row}, where it ${goes(rise)}.`,
      fall && `The largest fall is in row ${fall.row}, where it ${goes(fall)}.`,
      counts.otherwiseChanged > 0 &&
        `For ${orders(counts.otherwiseChanged)} it changes, and one version or both give no number.`,
      counts.unpriced > 0 && priced > 0 && `For ${orders(counts.unpriced)} it is no number in either version.`,
    ].filter((line) => typeof line === 'string');
  }
}

const numberIn = (result: JsonValue | undefined): Num | undefined =>
  result?.type === 'number' ? Num.parse(result.value) : undefined;

/** Errors are the same if their codes are. */
const essenceOf = (result: JsonValue | undefined): string =>
  result?.type === 'error' ? result.code : JSON.stringify(result ?? null);
