/** Finds the rows that add up others. A price may equal the sum of those above by chance, so the sum alone proves nothing. */
import { hasTotalWord, isTotalWord } from './words.js';

export interface TotalRow {
  /** What the caller knows the row by. */
  readonly id: number;
  /** Its first cell that is no number. */
  readonly label: string;
  /** Both its label and its numbers say so. */
  readonly isSure: boolean;
  /** Else only its label says so. */
  readonly addsUp: boolean;
}

/** A cell's number; NaN for a cell that has none. */
export type Amounts = readonly number[];

/** The sums of the rows before some point. */
interface Mark {
  readonly rows: number;
  readonly sums: readonly number[];
  readonly counts: readonly number[];
}

/** The points that a row needs to be asked about. The last row has had only one chance to match. */
const [AT_THE_END, IN_THE_MIDDLE] = [2, 3];
/** No more rows than this add up to the next by chance. */
const FEW = 8;

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

/** How unlikely it is that some ordinary prices add up to the next one. 5, 10, 15 and 30 is nothing unusual. */
function pointsOfSum(parts: readonly number[]): number {
  const cents = parts.map((part) => Math.round(Math.abs(part) * 100));
  const steps = cents.reduce((sum, each) => sum + each, 0) / cents.reduce(greatestDivisor, 0);
  const ascends = cents.every((each, index) => each >= (cents[index - 1] ?? 0));
  if (parts.length < 3) return steps >= 200 ? 2 : 0;
  return Number(steps >= 12) + Number(!ascends) + Number(steps >= 200 || (parts.length >= 5 && steps >= 40));
}

/** Takes a file's rows in order, and keeps only a few of them. */
export class Totals {
  private readonly sums: number[] = [];
  private readonly counts: number[] = [];
  /** By column, how many rows have filled it. */
  private readonly filled: number[] = [];
  private rows = 0;
  private recent: { readonly amounts: Amounts; readonly label: string }[] = [];
  /** Where a sum may start: at the top, and after the last total, the last heading or gap, and the last chance match. */
  private readonly starts: Record<'top' | 'total' | 'section' | 'match', Mark>;
  private lastMatch: string | undefined;
  private hasTotal = false;
  private ifLast: TotalRow | undefined;

  constructor() {
    const top = this.mark();
    this.starts = { top, total: top, section: top, match: top };
  }

  /** The last row, if that alone makes it look like a total. */
  get last(): TotalRow | undefined {
    return this.ifLast;
  }

  /** Gives the row if it looks like a total wherever it stands. Cells are trimmed. */
  see(id: number, cells: readonly string[], amounts: Amounts, isAfterGap: boolean): TotalRow | undefined {
    if (amounts.every(Number.isNaN)) return void (this.starts.section = this.mark());
    const label = cells.find((cell, column) => cell !== '' && Number.isNaN(amounts[column] ?? NaN)) ?? '';
    const found = this.judge(id, label, cells, amounts, isAfterGap);
    if (found) {
      this.starts.total = this.mark();
      this.hasTotal = true;
      return found;
    }
    if (isAfterGap) this.starts.section = this.mark();
    for (let column = 0; column < cells.length; column++) {
      const amount = amounts[column] ?? NaN;
      if (cells[column] !== '') this.filled[column] = (this.filled[column] ?? 0) + 1;
      if (!amount) continue;
      this.sums[column] = (this.sums[column] ?? 0) + amount;
      this.counts[column] = (this.counts[column] ?? 0) + 1;
    }
    this.rows++;
    if (this.recent.push({ amounts, label }) > FEW) this.recent.shift();
    if (this.starts.match.rows < 0) this.starts.match = this.mark();
    return undefined;
  }

  private mark(): Mark {
    return { rows: this.rows, sums: [...this.sums], counts: [...this.counts] };
  }

  private judge(
    id: number,
    label: string,
    cells: readonly string[],
    amounts: Amounts,
    isAfterGap: boolean,
  ): TotalRow | undefined {
    this.ifLast = undefined;
    const { top, total, section, match } = this.starts;
    let best: { points: number; parts: number } | undefined;
    for (const start of [top, total, section, match]) {
      const each = this.matchFrom(start, amounts, 1);
      if (each && (!best || (each.parts > 1 && best.parts < 2) || each.points > best.points)) best = each;
    }
    // Subtotals that went unnoticed have doubled the sum.
    const ofSubtotals = this.lastMatch !== undefined && match.rows === this.rows && this.matchFrom(top, amounts, 2);
    const doubtful = { id, label, isSure: false, addsUp: true };
    if (ofSubtotals && this.rows >= 5) this.ifLast = doubtful;
    if (!best) {
      // A total that is out of date, or has tax on top, is still no price.
      const isLarge = (amount: number, column: number): boolean => amount >= 0.7 * (this.sums[column] ?? Infinity);
      if (this.rows > 1 && amounts.some(isLarge) && isTotalWord(label)) {
        if (this.hasTotal) return { ...doubtful, addsUp: false };
        this.ifLast = { ...doubtful, addsUp: false };
      }
      return undefined;
    }

    const gaps = cells.filter((cell, column) => cell === '' && this.filled[column] === this.rows).length;
    if (best.parts < 2 && !this.hasTotal) {
      if (!isTotalWord(label)) return undefined;
      if (/^(sub|sous|zwischen|小)/i.test(label)) return { ...doubtful, isSure: true };
      return void (this.ifLast = doubtful);
    }
    if (isTotalWord(label) || (gaps > 0 && hasTotalWord(label))) return { ...doubtful, isSure: true };
    if (hasTotalWord(label)) return doubtful;
    if (best.parts < 2) return undefined;

    const isUnlabelled = cells[0] === '' && this.filled[0] === this.rows;
    const repeats =
      label !== '' &&
      label === this.lastMatch &&
      label !== this.recent.at(-1)?.label &&
      best.points >= 0 &&
      this.filled.length > 1 &&
      this.recent.at(-2)?.label !== label;
    const points =
      best.points + (isUnlabelled ? 3 : gaps > 0 ? 2 : 0) + Number(this.standsOut(label)) * 2 + Number(repeats) * 2;
    if (points >= IN_THE_MIDDLE) return doubtful;
    if (points + Number(isAfterGap) * 2 >= AT_THE_END) this.ifLast = doubtful;
    this.lastMatch = label;
    // It is marked once this row is added.
    this.starts.match = { ...top, rows: -1 };
    return undefined;
  }

  /** How well a row fits as the sum of those since a mark, if any of its cells does. */
  private matchFrom(start: Mark, amounts: Amounts, times: number): { points: number; parts: number } | undefined {
    let [points, parts, matches, misses] = [0, 0, 0, 0];
    for (let column = 0; column < amounts.length; column++) {
      const amount = amounts[column] as number;
      if (!amount) continue;
      const sum = (this.sums[column] ?? 0) - (start.sums[column] ?? 0);
      // A total is often rounded to cents.
      if (Math.abs(sum - amount * times) > Math.min(0.0101, Math.abs(amount) / 500)) {
        misses++;
        continue;
      }
      const rows = this.rows - start.rows;
      const count = (this.counts[column] ?? 0) - (start.counts[column] ?? 0);
      const values = this.recent.slice(-rows).flatMap((row) => row.amounts[column] || []);
      points = Math.max(points, rows <= FEW ? pointsOfSum(values) : count > FEW ? IN_THE_MIDDLE : 0);
      parts = Math.max(parts, count);
      matches++;
    }
    return matches === 0
      ? undefined
      : { points: points + Number(matches > 1 && parts > 2) - 2 * Math.min(misses, 1), parts };
  }

  /** A word among codes, or one that ends in a colon among others that do not. */
  private standsOut(label: string): boolean {
    const isCode = (each: string): boolean => /^\w$|\d/.test(each);
    const others = this.recent.map((row) => row.label);
    if (/[:：]$/.test(label)) return !others.some((each) => /[:：]$/.test(each));
    return (
      label !== '' && !isCode(label) && !/^X*[SML]$/i.test(label) && others.every((each) => each === '' || isCode(each))
    );
  }
}
