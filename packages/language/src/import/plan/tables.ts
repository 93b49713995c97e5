/** Writes a block as a CSV file, and reads it back to be sure that formulas will see the same values. */

import { textOf, writtenCell } from '../../tables/csv/text.js';
import type { TableOptions } from '../../tables/question.js';
import { readTable } from '../../tables/table.js';
import { columnLetters } from '../../types/parts.js';
import { DateValue } from '../../values/date.js';
import { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';
import {
  cellAt,
  idOf,
  isFormula,
  placeOn,
  shortAddress,
  type Book,
  type Cell,
  type Constant,
  type Place,
} from '../workbook/book.js';
import { clockTime, dateOf, isTimeOfDay, secondsIn, showsDate, showsTime } from '../workbook/formats.js';
import type { Block } from './blocks.js';

export interface TableColumn {
  readonly line: number;
  readonly header: string;
  readonly values: readonly (Constant | null)[];
  /** Its numbers are read as dates. */
  readonly hasDates: boolean;
  /** Its numbers are times of day, which the file has as text. */
  readonly hasTimes: boolean;
  /** It has numbers and words, so all of it is read as text. */
  readonly isMixed: boolean;
}

export interface Table extends Block {
  readonly csv: string;
  readonly options: TableOptions;
  readonly columns: readonly TableColumn[];
  /** Cells that a CSV file cannot hold exactly, such as a text that ends in a space. Formulas have them written out. */
  readonly odd: ReadonlySet<number>;
}

const MOST_CELLS = 1_000_000;

function isOdd({ value, isError }: Cell, kinds: ReadonlySet<string>): boolean {
  if (isError || (typeof value === 'boolean' && kinds.size > 1)) return true;
  if (typeof value !== 'string') return false;
  const isKept = value !== '' && textOf(value) === value && (!/^[=+\-@＝＋－＠]/.test(value) || /^[=+\-@]/.test(value));
  return !isKept || (kinds.has('number') && /^[^a-z]*\d/i.test(value));
}

function isSame(read: Value | undefined, value: Constant | null, isMixed: boolean): boolean {
  if (typeof value !== 'number') return read === value;
  if (isMixed) return read === Num.of(value).toString();
  const number = read instanceof DateValue ? read.toDayNumber() : read;
  return (
    number instanceof Num &&
    (read instanceof DateValue ? Math.abs(number.toNumber() - value) < 1e-8 : number.toNumber() === value)
  );
}

export function tableOf(block: Block, book: Book, isInput: (place: Place) => boolean): Table | undefined {
  const { sheet, axis, first, last } = block;
  if ((last - first + 1) * block.lines.length > MOST_CELLS) return undefined;
  const odd = new Set<number>();
  const columns = block.lines.map((line) => {
    const strip = { sheet, axis, line };
    const cells = Array.from({ length: last - first + 1 }, (_, index) => {
      const cell = cellAt(placeOn(strip, first + index));
      return cell && !isFormula(cell) && !isInput(cell) ? cell : undefined;
    });
    const kinds = new Set(cells.flatMap((cell) => (cell && !cell.isError ? [typeof cell.value] : [])));
    const hasTimes = cells.every((cell) => cell && showsTime(cell) && isTimeOfDay(cell.value));
    const areDates = !book.dayShift && cells.every((cell) => !cell || (showsDate(cell) && dateOf(book, cell.value)));
    // A decimal cannot hold most times exactly.
    const isInexact = (cell: Cell): boolean =>
      !hasTimes && !areDates && showsTime(cell) && (secondsIn(cell.value) ?? 0) % 27 !== 0;
    for (const cell of cells) if (cell && (isOdd(cell, kinds) || isInexact(cell))) odd.add(idOf(cell));
    const isOddAt = (index: number): boolean => cells[index] !== undefined && odd.has(idOf(cells[index]));
    const values = cells.map((cell, index) => (isOddAt(index) ? null : (cell?.value ?? null)));
    const hasText =
      values.some((value) => typeof value === 'string') ||
      (!block.read.has(line) && cells.some((_, index) => isOddAt(index)));
    const isMixed = hasText && values.some((value) => typeof value === 'number');
    const texts = values.map((value, index) => {
      if (isOddAt(index)) return block.read.has(line) ? '' : String(cells[index]?.value);
      if (hasTimes) return clockTime(Number(value));
      return typeof value === 'number' ? String(areDates ? dateOf(book, value) : Num.of(value)) : String(value ?? '');
    });
    const above = String(cellAt(placeOn(strip, first - 1))?.value ?? '')
      .replace(/\s+/g, ' ')
      .trim();
    const header =
      above ||
      shortAddress(placeOn(strip, first))
        .replace(axis === 'down' ? /\d+/ : /[A-Z]+/, '')
        .replace(/^/, axis === 'down' ? 'Column ' : 'Row ');
    return { line, header, values, isMixed, hasText, hasTimes, texts, isOddAt };
  });

  const lettersOf = (test: (column: (typeof columns)[number]) => boolean): string[] =>
    columns.flatMap((column, index) => (test(column) ? [columnLetters(index)] : []));
  const [mixed, text] = [lettersOf(({ isMixed }) => isMixed), lettersOf(({ hasText }) => hasText)];
  const stated = { header: 1, totals: 'keep', decimal: '.', ...(text.length > 0 && { text }) } as const;
  // The reader leaves out an empty row and takes a lone cell for a note, unless each row has its number.
  const attempts: [TableOptions, boolean][] = [
    [mixed.length > 0 ? { text: mixed } : {}, false],
    [stated, false],
    [stated, true],
  ];
  for (const [options, isNumbered] of attempts) {
    const rows = Array.from({ length: last - first + 2 }, (_, row) => [
      ...columns.map(({ header, texts }) => (row === 0 ? header : (texts[row - 1] as string))),
      ...(isNumbered ? [row === 0 ? 'Position' : `${row}`] : []),
    ]);
    const quoted = (cell: string): string => writtenCell(cell, ',').replace(/^[^"]*[;\t|][^"]*$/, '"$&"');
    const csv = rows.map((row) => `${row.map(quoted).join(',')}\n`).join('');
    const read = readTable(csv, options);
    const isRight = columns.every(({ values, texts, hasTimes, isMixed, isOddAt }, index) =>
      (hasTimes ? texts : values).every(
        (value, row) => isOddAt(row) || isSame(read.rows[row]?.[index], value, isMixed),
      ),
    );
    if (!isRight || read.diagnostics.length > 0 || read.rows.length !== rows.length - 1) continue;
    const hasDates = (index: number): boolean => read.rows.some((row) => row[index] instanceof DateValue);
    if (book.dayShift && columns.some((_, index) => hasDates(index))) continue;
    return {
      ...block,
      csv,
      options,
      odd,
      columns: columns.map((column, index) => ({ ...column, hasDates: hasDates(index) })),
    };
  }
  return undefined;
}
