import type { DateValue } from '../../values/date.js';
import type { Num } from '../../values/number.js';
import type { Readings } from './numeral.js';

type Side = 0 | 1;

interface Wording<T> {
  readonly sides: readonly [string, string];
  readonly doubt: (first: T, second: T) => string;
  readonly impossible: string;
}

/**
 * Which of two notations a file uses, column by column. A cell that only one of them allows is a clue. A cell that reads
 * differently in the two follows the clues of its column, or else those of the others; without any, it is not guessed.
 */
export class Notation<T extends Num | DateValue> {
  private readonly columns: ([number, number] | undefined)[] = [];
  private readonly file: [number, number] = [0, 0];

  constructor(
    private readonly wording: Wording<T>,
    /** The side that the file's separator points to. */
    private readonly implied?: Side,
  ) {}

  /** The one side that all the file's clues agree on. */
  get side(): Side | undefined {
    return onlySide(this.file);
  }

  note(column: number, [first, second]: Readings<T>): void {
    if (!first === !second) return;
    const side = first ? 0 : 1;
    (this.columns[column] ??= [0, 0])[side]++;
    this.file[side]++;
  }

  /** A cell's value; else, as the end of a sentence about the cell, why it has none. */
  pick(column: number, [first, second]: Readings<T>): T | string {
    const clues = this.columns[column];
    if (first && second) {
      if (first === second || first.toString() === second.toString()) return first;
      const side = clues ? onlySide(clues) : this.sideFromElsewhere();
      return side === undefined ? this.wording.doubt(first, second) : side === 0 ? first : second;
    }
    const value: T | undefined = first ?? second;
    const side = first ? 0 : 1;
    if (!value) return this.wording.impossible;
    const { sides } = this.wording;
    // When the column is evenly split, the second notation takes the blame.
    const outvoted = clues && (side === 0 ? clues[1] > clues[0] : clues[0] >= Math.max(clues[1], 1));
    return outvoted
      ? `has ${sides[side]}, but others in its column have ${sides[1 - side]}. Write them all alike.`
      : value;
  }

  private sideFromElsewhere(): Side | undefined {
    const { implied, side } = this;
    if (implied === undefined) return side;
    return side === undefined || side === implied ? implied : undefined;
  }
}

function onlySide([first, second]: readonly [number, number]): Side | undefined {
  return first > 0 === second > 0 ? undefined : first > 0 ? 0 : 1;
}

export interface Notations {
  readonly numbers: Notation<Num>;
  readonly dates: Notation<DateValue>;
}

/** Where commas separate the cells, decimals have a point. Any other separator goes with either mark. */
export function notationsFor(separator: string): Notations {
  const numbers: Wording<Num> = {
    sides: ['a decimal point', 'a decimal comma'],
    doubt(point, comma) {
      const [small, large] = point.abs().compare(comma.abs()) < 0 ? [point, comma] : [comma, point];
      return `could be ${large.toString()} or the decimal ${small.toString()}. Write it without a thousands separator, or with a fourth decimal.`;
    },
    impossible: 'is no number.',
  };
  const dates: Wording<DateValue> = {
    sides: ['the day first', 'the month first'],
    doubt: (one, other) => `could be ${one.toString()} or ${other.toString()}. Write it in one of these two ways.`,
    impossible: 'is no date that exists, or its year is cut short. Write it like 2026-01-15.',
  };
  return { numbers: new Notation(numbers, separator === ',' ? 0 : undefined), dates: new Notation(dates) };
}
