/** What must be known of a whole file before its rows are priced: how it writes numbers and dates, and what a record is. */
import type { Refusal } from '../../../settings/edit.js';
import { shapeError } from '../../../tables/csv/layout.js';
import type { Notations } from '../../../tables/csv/notation.js';
import type { CsvRow } from '../../../tables/csv/split.js';
import { quoted } from '../../../values/display.js';
import type { Num } from '../../../values/number.js';
import { flagAdvice } from './cells.js';
import type { CsvHead, ReadColumn } from './pricing.js';
import { keysTogether, needsKey } from './records.js';

export interface Survey {
  survey(rows: readonly CsvRow[]): void;
  /** Why the rows so far cannot be priced, or should not have been as they were. */
  refusal(): Refusal | undefined;
  /** A result with the file's decimal mark, which the first call settles. */
  numberText(value: Num): string;
  closingWarnings(): string[];
}

/** An amount of money, whose mark can be nothing but decimal. */
const PRICE = /^\W{0,2}\d+([.,])\d\d\W{0,2}$/;

export function surveyOf(
  { header, separator }: CsvHead,
  columns: readonly ReadColumn[],
  { numbers, dates }: Notations,
  key: number | undefined,
  shownAs: string,
): Survey {
  const checkLine = key === undefined ? needsKey(header, columns) : keysTogether(key);
  const passing = [...header.cells.keys()].filter(
    (index) => separator !== ',' && !columns.some((each) => each.index === index),
  );
  const passingMarks = new Set<string>();
  let misgrouped: string | undefined;
  let mark: string | undefined;
  let isAssumed = false;
  let unsure: string | undefined;

  const settleMark = (): string => {
    const [only, other] = passingMarks;
    const shown = numbers.side === undefined ? (other ? undefined : only) : numbers.kind.values[numbers.side];
    // A spreadsheet that saves semicolons mostly has a decimal comma, and would take 1.125 for 1125.
    isAssumed = shown === undefined && separator === ';';
    return shown ?? (isAssumed ? ',' : '.');
  };
  return {
    survey(rows) {
      for (const row of rows) {
        misgrouped ??= checkLine(row);
        if (shapeError(row, header, separator)) continue;
        for (const column of columns) column.survey(row.cells[column.index] ?? '', row.number);
        for (const index of passing) {
          const found = PRICE.exec(row.cells[index] ?? '')?.[1];
          if (found) passingMarks.add(found);
        }
      }
    },
    refusal() {
      if (misgrouped) return { reason: `${shownAs}: ${misgrouped}` };
      for (const notation of [numbers, dates]) {
        const { example, cause } = notation.conflict() ?? {};
        if (example)
          return {
            reason: `${shownAs}: ${quoted(example.cell)} in row ${example.row} ${cause} ${flagAdvice(notation.kind)}`,
          };
      }
      return undefined;
    },
    numberText(value) {
      mark ??= settleMark();
      if (mark === '.') return value.toString();
      const text = value.toString().replace('.', mark);
      if (isAssumed && /^-?[1-9]\d{0,2},\d{3}$/.test(text)) unsure ??= text;
      return text;
    },
    closingWarnings: () =>
      unsure === undefined
        ? []
        : [
            `Nothing in ${shownAs} shows its decimal mark, so results such as ${unsure} have a decimal comma, as is usual between semicolons. For a point, add --decimal ".".`,
          ],
  };
}
