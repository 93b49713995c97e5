/** A row of totals is no order, and its price would look like one's. */
import { filled } from '../../../tables/csv/layout.js';
import type { Notations } from '../../../tables/csv/notation.js';
import { readNumeral } from '../../../tables/csv/numeral.js';
import type { CsvRow } from '../../../tables/csv/split.js';
import { Totals } from '../../../tables/csv/totals.js';
import { isTotalWord } from '../../../tables/csv/words.js';
import type { ReadColumn } from './pricing.js';

export interface TotalsWatch {
  /** Takes each row in turn. One that is surely a total is not to be priced. */
  see(row: CsvRow): { readonly isSure: boolean; readonly message: string } | undefined;
  closingWarnings(): string[];
}

const MOST_AT_THE_END = 5;

const doubt = (number: number): string => `Row ${number} looks like a row of totals, but was taken like any other.`;

export function totalsWatch(columns: readonly ReadColumn[], { numbers }: Notations): TotalsWatch {
  const totals = new Totals();
  const numeric = columns.filter(({ type }) => type === undefined || type === 'number').map(({ index }) => index);
  const amountIn = (cell: string): number => {
    if (/^\d+$/.test(cell) || (numbers.side !== 1 && /^\d+\.\d+$/.test(cell))) return Number(cell);
    const [point, comma] = readNumeral(cell)?.readings ?? [];
    return (numbers.side === 1 ? (comma ?? point) : (point ?? comma))?.toNumber() ?? NaN;
  };
  let last: CsvRow | undefined;
  return {
    see(row) {
      const cells = row.cells.map((cell) => cell.trim());
      const amounts = cells.map(() => NaN);
      for (const index of numeric) if (cells[index]) amounts[index] = amountIn(cells[index]);
      const total = totals.see(row.number, cells, amounts, false);
      last = total ? undefined : row;
      if (!total) return undefined;
      const { isSure } = total;
      return { isSure, message: isSure ? 'It adds up the rows above it, so it is not priced.' : doubt(row.number) };
    },
    closingWarnings() {
      const numbers = totals.atTheEnd().map(({ id }) => id);
      if (last && isTotalWord(filled(last)[0] ?? '')) numbers.push(last.number);
      return [...new Set(numbers)].slice(-MOST_AT_THE_END).map(doubt);
    },
  };
}
