/** Finds the rows that add up others. A price may equal the sum of those above by chance, so the sum alone proves nothing. */
import { hasTotalWord, isAverageWord, isSummaryWord, isTotalWord } from './words.js';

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
const MOST_KEPT = 100;

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

const ascends = (parts: readonly number[]): boolean => parts.every((each, index) => each >= (parts[index - 1] ?? 0));

/** How unlikely it is that some ordinary prices add up to the next one. 5, 10, 15 and 30 is nothing unusual. */
function pointsOfSum(parts: readonly number[]): number {
  const cents = parts.map((part) => Math.round(Math.abs(part) * 100));
  const steps = cents.reduce((sum, each) => sum + each, 0) / cents.reduce(greatestDivisor, 0);
  if (parts.length < 3) return steps >= 200 ? 2 : 0;
  return Number(steps >= 12) + Number(!ascends(cents)) + Number(steps >= 200 || (parts.length >= 5 && steps >= 40));
}

/** How well a row fits as the sum of some above it. */
interface Match {
  readonly points: number;
  /** How many numbers it adds up. */
  readonly parts: number;
  /** They are two rising prices, like those of a small and a medium size. */
  readonly isLadder: boolean;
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
  /** The last few rows that add up, but were taken for data. */
  private readonly passed: TotalRow[] = [];
  private readonly inHindsight = new Set<TotalRow>();
  private hasTotal = false;
  /** The row above, if it adds up others in a way that is rarely chance, but was taken for data. */
  private net: TotalRow | undefined;
  private isBelowTax = false;
  private ifLast: TotalRow[] = [];
  /** A first row that is called a total. */
  private opening: { readonly row: TotalRow; readonly amounts: Amounts } | undefined;

  constructor() {
    const top = this.mark();
    this.starts = { top, total: top, section: top, match: top };
  }

  /** The rows that look like totals only once all have been seen. */
  atTheEnd(): TotalRow[] {
    const { opening } = this;
    const isOnTop = opening && this.rows > 2 && this.matchFrom(this.starts.top, opening.amounts, 2);
    return [...new Set([...(isOnTop ? [opening.row] : []), ...this.inHindsight, ...this.ifLast])];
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
    if (this.ifLast.length > 0) this.ifLast = [];
    const { top, total, section, match } = this.starts;
    const doubtful = { id, label, isSure: false, addsUp: true };
    if (this.rows === 0 && isTotalWord(label)) this.opening = { row: doubtful, amounts };
    const followsTotal = this.hasTotal && total.rows === this.rows;
    const { net, isBelowTax } = this;
    this.net = undefined;
    this.isBelowTax = (followsTotal || net !== undefined) && isSummaryWord(label);
    if (this.isBelowTax) {
      if (net) this.inHindsight.add(net);
      return { ...doubtful, addsUp: false };
    }
    if (this.isRemark(label, amounts, isAfterGap || followsTotal) && !hasTotalWord(label))
      return { ...doubtful, addsUp: false };
    let best: Match | undefined;
    for (const start of this.hasTotal || section !== top || match !== top ? [top, total, section, match] : [top]) {
      const each = this.matchFrom(start, amounts, 1);
      if (each && (!best || (each.parts > 1 && best.parts < 2) || each.points > best.points)) best = each;
    }
    // Subtotals that were taken for data have doubled the sum.
    if (this.passed.length > 1 && match.rows === this.rows && this.matchFrom(top, amounts, 2))
      this.ifLast = [...this.passed, doubtful];
    if (!best) {
      // A total that is out of date, or has tax on top, is still no price.
      const isLarge = (amount: number, column: number): boolean => amount >= 0.7 * (this.sums[column] ?? Infinity);
      const isGross = (amount: number, column: number): boolean => isLarge(2 * amount, column);
      if (isBelowTax && amounts.some(isGross)) this.ifLast = [{ ...doubtful, addsUp: false }];
      if (this.rows < 2 || !amounts.some(isLarge)) return undefined;
      if (!isTotalWord(label) && !(hasTotalWord(label) && isSummaryWord(label))) return undefined;
      if (this.hasTotal) return { ...doubtful, addsUp: false };
      if (this.ifLast.length === 0) this.ifLast = [{ ...doubtful, addsUp: false }];
      return undefined;
    }

    const gaps = cells.filter((cell, column) => cell === '' && this.filled[column] === this.rows).length;
    if (best.parts < 2 && !this.hasTotal) {
      if (!isTotalWord(label)) return undefined;
      if (/^(sub|sous|zwischen|小)/i.test(label)) return { ...doubtful, isSure: true };
      return void (this.ifLast = [doubtful]);
    }
    if (isTotalWord(label) || (gaps > 0 && hasTotalWord(label))) return { ...doubtful, isSure: true };
    if (hasTotalWord(label)) return doubtful;
    if (best.parts < 2) return undefined;

    const isUnlabelled = cells[0] === '' && this.filled[0] === this.rows;
    const standsOut = !best.isLadder && this.standsOut(label);
    const points = best.points + (isUnlabelled || followsTotal ? 3 : gaps > 0 ? 2 : 0) + Number(standsOut) * 2;
    if (points >= IN_THE_MIDDLE) return doubtful;
    if (points > 0) this.net = doubtful;
    if (points + Number(isAfterGap) * 2 >= AT_THE_END) this.ifLast.push(doubtful);
    // One label that adds up two groups in turn, and stands in neither, is a subtotal's.
    const earlier = this.passed.at(-1);
    const group = this.recent.slice(match.rows - this.rows);
    const isOwn = label !== '' && match.rows < this.rows && group.every((row) => row.label !== label);
    if (
      isOwn &&
      earlier?.label === label &&
      this.passed.every((row) => row.label === label) &&
      this.rows < MOST_KEPT * FEW &&
      this.matchFrom(match, amounts, 1)
    )
      this.inHindsight.add(earlier).add(doubtful);
    if (this.passed.push(doubtful) > MOST_KEPT) this.passed.shift();
    // It is marked once this row is added.
    this.starts.match = { ...top, rows: -1 };
    return undefined;
  }

  /** Undefined if none of its cells is the sum of those since a mark. */
  private matchFrom(start: Mark, amounts: Amounts, times: number): Match | undefined {
    let [points, parts, matches, misses, isLadder] = [0, 0, 0, 0, true];
    for (let column = 0; column < amounts.length; column++) {
      const amount = amounts[column] as number;
      if (!amount) continue;
      const sum = (this.sums[column] ?? 0) - (start.sums[column] ?? 0);
      const count = (this.counts[column] ?? 0) - (start.counts[column] ?? 0);
      // A total is often rounded to cents. In tiers from 10, 20 and 30, the last key is no sum.
      const isKey = column === 0 && count < 4 && amounts.length > 1;
      if (isKey || Math.abs(sum - amount * times) > Math.min(0.0101, Math.abs(amount) / 500)) {
        misses++;
        continue;
      }
      const rows = this.rows - start.rows;
      const values = this.recent.slice(-rows).flatMap((row) => row.amounts[column] || []);
      // Two prices that end in .99 are often a cent from a third.
      const isNear = count < 3 && Math.abs(sum - amount * times) > 0.0051;
      if (!isNear) points = Math.max(points, rows <= FEW ? pointsOfSum(values) : count > FEW ? IN_THE_MIDDLE : 0);
      parts = Math.max(parts, count);
      isLadder &&= count < 3 && ascends(values);
      matches++;
    }
    if (matches === 0) return undefined;
    const agreement = matches < 2 || isLadder ? 0 : parts > 2 ? 1 : 2;
    return { points: points + agreement - 2 * Math.min(misses, 1), parts, isLadder };
  }

  /** An average of the rows above, or a detail such as `Tel:` that stands apart from them. */
  private isRemark(label: string, amounts: Amounts, standsApart: boolean): boolean {
    if (this.rows < 2) return false;
    if (standsApart && /[:：]$/.test(label) && this.standsOut(label)) return true;
    const isMean = (amount: number, column: number): boolean =>
      Math.abs((this.sums[column] ?? NaN) / this.rows - amount) <= (Number.isInteger(amount) ? 0 : 0.0051);
    return amounts.some(isMean) && isAverageWord(label);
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
