import type { DateValue } from '../../values/date.js';
import { quoted } from '../../values/display.js';
import type { Num } from '../../values/number.js';
import type { Readings } from './numeral.js';

export type Side = 0 | 1;

/** The values of the keys and flags that state a notation, by side. */
export const DECIMAL_MARKS = ['.', ','] as const;
export const DATE_ORDERS = ['day-first', 'month-first'] as const;

export interface StatedNotation {
  readonly decimal?: (typeof DECIMAL_MARKS)[number];
  readonly dates?: (typeof DATE_ORDERS)[number];
}

export interface Example<T> {
  readonly cell: string;
  readonly row: number;
  readonly readings: Readings<T>;
}

/** Why a cell has no value. */
export interface Unsettled {
  /** It reads in two ways; it is in the notation that its neighbours are not; it is in neither. */
  readonly kind: 'ambiguous' | 'stray' | 'impossible';
  /** The end of a sentence about the cell. */
  readonly cause: string;
}

/** What the cells of a column, or of a whole file, show. A clue is a cell that only one notation allows. */
interface Evidence<T> {
  readonly clues: [number, number];
  readonly firstClues: [Example<T>?, Example<T>?];
  /** How many cells read differently in the two, and the first few of them. */
  ambiguous: number;
  readonly examples: Example<T>[];
}

interface Verdict<T> {
  readonly side?: Side;
  /** Without a side, the clue that is not trusted, if there is one. */
  readonly against?: Example<T>;
}

interface Kind<T> {
  readonly key: keyof StatedNotation;
  readonly values: readonly [string, string];
  readonly sides: readonly [string, string];
  readonly either: (first: T, second: T) => string;
  readonly impossible: string;
  /** Whether a clue is too elaborate to be a slip of the hand. */
  readonly isDeliberate: (clue: string) => boolean;
  /** Whether a lone clue fits so badly with the cells that it would settle that it may be the slip. */
  readonly isSuspect: (clue: Example<T>, side: Side, column: Evidence<T>) => boolean;
}

const MOST_EXAMPLES = 20;
const noEvidence = <T>(): Evidence<T> => ({ clues: [0, 0], firstClues: [], ambiguous: 0, examples: [] });
const other = (side: Side): Side => (side === 0 ? 1 : 0);
const differ = <T extends Num | DateValue>(first: T, second: T): boolean =>
  first !== second && first.toString() !== second.toString();

/** The side that has all the clues, or so many that the others are strays. */
function leadingSide([first, second]: readonly [number, number]): Side | undefined {
  return first > 0 && first >= 3 * second ? 0 : second > 0 && second >= 3 * first ? 1 : undefined;
}

/**
 * Which of two notations a file uses. A cell that reads differently in the two follows the clues of its column, or else
 * those of the others. It is not guessed without any, nor on the word of one cell against the rest.
 */
export class Notation<T extends Num | DateValue> {
  private readonly columns = new Map<number, Evidence<T>>();
  private readonly file = noEvidence<T>();
  private verdicts: Map<number, Verdict<T>> | undefined;
  /** What each column's ambiguous cells have been read by, which later clues cannot change. */
  private readonly used = new Map<number, Verdict<T>>();

  private readonly distrusted = new Set<number>();

  constructor(
    readonly kind: Kind<T>,
    readonly stated: Side | undefined,
    /** The side that the file's separator points to. */
    private readonly implied?: Side,
  ) {}

  /** The side that is stated, or that the file's clues point to. */
  get side(): Side | undefined {
    return this.stated ?? leadingSide(this.file.clues);
  }

  note(column: number, readings: Readings<T>, cell: string, row: number): void {
    const [first, second] = readings;
    if (first === second || (first && second && !differ(first, second))) return;
    const own = this.columns.get(column) ?? noEvidence<T>();
    this.columns.set(column, own);
    this.verdicts = undefined;
    if (first && second) {
      if (own.ambiguous++ < MOST_EXAMPLES) own.examples.push({ cell, row, readings });
      return;
    }
    const side = first ? 0 : 1;
    for (const { clues, firstClues } of [own, this.file])
      if (clues[side]++ === 0) firstClues[side] = { cell, row, readings };
  }

  /** Keeps the separator alone from settling a column whose cells speak against it. */
  distrust(column: number): void {
    this.distrusted.add(column);
    this.verdicts = undefined;
  }

  pick(column: number, [first, second]: Readings<T>): T | Unsettled {
    const { kind, stated } = this;
    if (first && second) {
      if (!differ(first, second)) return first;
      const verdict = this.used.get(column) ?? this.verdictOn(column);
      this.used.set(column, verdict);
      if (verdict.side !== undefined) return verdict.side === 0 ? first : second;
      return { kind: 'ambiguous', cause: this.doubt(first, second, verdict.against) };
    }
    const value: T | undefined = first ?? second;
    if (!value) return { kind: 'impossible', cause: kind.impossible };
    const side = first ? 0 : 1;
    const [has, wanted] = [kind.sides[side], kind.sides[other(side)]];
    if (stated !== undefined)
      return stated === side ? value : { kind: 'stray', cause: `has ${has}, but the file is read with ${wanted}.` };
    const [points, commas] = this.columns.get(column)?.clues ?? [0, 0];
    // When the column is evenly split, the second notation takes the blame.
    const outvoted = side === 0 ? commas > points : points >= Math.max(commas, 1);
    return outvoted
      ? { kind: 'stray', cause: `has ${has}, but others in its column have ${wanted}. Write them all alike.` }
      : value;
  }

  /** The first ambiguous cell whose clues disagree, with each other or with how it has been read so far. */
  conflict(): { readonly example: Example<T>; readonly cause: string } | undefined {
    for (const [column, { examples, firstClues }] of this.columns) {
      const [example] = examples;
      const [first, second] = example?.readings ?? [];
      if (!example || !first || !second) continue;
      const [now, before] = [this.verdictOn(column), this.used.get(column)?.side];
      const opposite = before === undefined || now.side === before ? undefined : other(before);
      const against =
        now.against ?? (opposite === undefined ? undefined : (firstClues[opposite] ?? this.file.firstClues[opposite]));
      if (against) return { example, cause: this.doubt(first, second, against) };
    }
    return undefined;
  }

  private doubt(first: T, second: T, against: Example<T> | undefined): string {
    const either = `could be ${this.kind.either(first, second)}.`;
    if (!against) return either;
    const has = this.kind.sides[against.readings[0] ? 0 : 1];
    return `${either} ${quoted(against.cell)} in row ${against.row} has ${has}, but that may be a slip.`;
  }

  private verdictOn(column: number): Verdict<T> {
    if (this.stated !== undefined) return { side: this.stated };
    if (!this.verdicts) {
      const open = [...this.columns].filter(([, { ambiguous }]) => ambiguous > 0);
      const verdicts = new Map(open.map(([index, evidence]) => [index, this.weigh(evidence, index)]));
      // One spelling has one reading throughout a file.
      if (new Set([...verdicts.values()].flatMap(({ side }) => side ?? [])).size > 1) {
        for (const [index, { side }] of verdicts)
          if (side !== undefined)
            verdicts.set(index, { against: this.file.firstClues[other(side)] ?? this.file.firstClues[side] });
      }
      this.verdicts = verdicts;
    }
    return this.verdicts.get(column) ?? {};
  }

  private weigh(column: Evidence<T>, index: number): Verdict<T> {
    const { file, implied, kind } = this;
    const hasOwn = column.clues[0] + column.clues[1] > 0;
    const { clues, firstClues } = hasOwn ? column : file;
    const side = leadingSide(clues);
    if (side === undefined) {
      if (!hasOwn && implied !== undefined && !this.distrusted.has(index)) return { side: implied };
      return { against: firstClues[clues[0] < clues[1] ? 0 : 1] };
    }
    if (side === implied) return { side };
    const clue = firstClues[side] as Example<T>;
    const count = file.clues[side];
    const isLone = count <= Math.max(1, column.ambiguous / 20);
    const isDoubtful =
      (implied !== undefined && (!hasOwn || (count <= column.ambiguous && !kind.isDeliberate(clue.cell)))) ||
      (isLone &&
        !kind.isDeliberate(clue.cell) &&
        (file.clues[other(side)] > count || kind.isSuspect(clue, side, column)));
    return isDoubtful ? { against: clue } : { side };
  }
}

const NUMBERS: Kind<Num> = {
  key: 'decimal',
  values: DECIMAL_MARKS,
  sides: ['a decimal point', 'a decimal comma'],
  either(point, comma) {
    const [small, large] = point.abs().compare(comma.abs()) < 0 ? [point, comma] : [comma, point];
    return `${large.toString()} or the decimal ${small.toString()}`;
  },
  impossible: 'is no number.',
  isDeliberate: (clue) => /\d[.,' \u00a0\u202f]\d{3}[.,]\d|[.,]\d{3}/.test(clue),
  isSuspect({ cell, readings }, side, { ambiguous, examples }) {
    if (ambiguous < 2) return false;
    const decimals = examples.filter((each) => each.cell.includes(DECIMAL_MARKS[side]));
    // Whoever writes 2,49 would write 1,25 and not 1,250.
    if (decimals.length > 0)
      return decimals.some((each) => /0\D*$/.test(each.cell)) || (ambiguous > 2 && !/^\D*0/.test(cell));
    // Among 1.459 and 1.529, 1,49 is one of their kind.
    const size = Math.abs(readings[side]?.toNumber() ?? 0);
    const isAlike = ({ readings: each }: Example<Num>): boolean => {
      const ratio = Math.abs(each[other(side)]?.toNumber() ?? 0) / size;
      return ratio > 1 / 3 && ratio < 3;
    };
    return ambiguous >= MOST_EXAMPLES || (ambiguous > 2 && examples.every(isAlike));
  },
};

const DATES: Kind<DateValue> = {
  key: 'dates',
  values: DATE_ORDERS,
  sides: ['the day first', 'the month first'],
  either: (first, second) => `${first.toString()} or ${second.toString()}`,
  impossible: 'is no date that exists, or its year is cut short. Write it like 2026-01-15.',
  isDeliberate: () => false,
  isSuspect: (_clue, _side, { ambiguous }) => ambiguous >= 10,
};

export interface Notations {
  readonly numbers: Notation<Num>;
  readonly dates: Notation<DateValue>;
}

/** Where commas separate the cells, decimals have a point. Any other separator goes with either mark. */
export function notationsFor(separator: string, { decimal, dates }: StatedNotation = {}): Notations {
  return {
    numbers: new Notation(
      NUMBERS,
      decimal && (DECIMAL_MARKS.indexOf(decimal) as Side),
      separator === ',' ? 0 : undefined,
    ),
    dates: new Notation(DATES, dates && (DATE_ORDERS.indexOf(dates) as Side)),
  };
}
