import { jsonText } from '../../../form/input-text.js';
import { clockTime } from '../../../settings/output-format.js';
import type { Output } from '../../../settings/settings.js';
import { extentOf, type CsvRow } from '../../../tables/csv/split.js';
import { writtenCell } from '../../../tables/csv/text.js';
import { toJson, type JsonValue } from '../../../values/json.js';
import { Num } from '../../../values/number.js';
import { FunctionValue, isArray, isError, RecordValue, type Result } from '../../../values/value.js';
import type { MatchedColumn } from './columns.js';
import type { Priced } from './pricing.js';

export interface Writer {
  readonly heading: string;
  line(priced: Priced): string | RowJson;
}

export interface RowJson {
  readonly row: number;
  /** By header. */
  readonly cells: Readonly<Record<string, string>>;
  readonly results: Readonly<Record<string, JsonValue>>;
  readonly changed?: readonly string[];
  readonly errors?: readonly string[];
  readonly warnings?: readonly string[];
}

export interface Sheet {
  readonly header: CsvRow;
  readonly columns: readonly MatchedColumn[];
  readonly formulas: readonly string[];
  readonly outputs: ReadonlyMap<string, Output> | undefined;
}

/** A result in a cell: every digit, dates in ISO form, and lists as JSON. */
export function resultText(result: Result): string {
  if (typeof result === 'string') return result;
  if (result === null) return '';
  if (isError(result)) return result.code;
  if (result instanceof FunctionValue) return result.label;
  return isArray(result) || result instanceof RecordValue ? jsonText(result) : result.toString();
}

/** The rows as they came, so that the program that saved them reads them back. A formula's own column is renewed. */
export function csvWriter(
  { header, columns, formulas, outputs }: Sheet,
  separator: string,
  decimalComma: boolean,
): Writer {
  const width = header.cells.length;
  const added = formulas.filter((name) => !columns.some((column) => column.role === 'saved' && column.name === name));
  const indexes = formulas.map(
    (name) =>
      columns.find((column) => column.role === 'saved' && column.name === name)?.index ?? width + added.indexOf(name),
  );
  const isTime = formulas.map((name) => outputs?.get(name)?.type === 'time');
  const written = (text: string): string => writtenCell(text, separator);
  return {
    heading: `${[...header.cells, ...added].map(written).join(separator)}\n`,
    line({ row, results }) {
      const cells: string[] = [];
      for (let index = 0; index < width; index++) cells.push(written(row.cells[index] ?? ''));
      results.forEach((result, index) => {
        const text =
          isTime[index] && result instanceof Num && result.isInteger() ? clockTime(result) : resultText(result);
        const isPlain = result instanceof Num && !decimalComma && !isTime[index];
        cells[indexes[index] as number] = isPlain
          ? text
          : written(result instanceof Num ? text.replace('.', ',') : text);
      });
      // The cells too many of a bad row go last, so that none is lost.
      for (let index = width; index < row.cells.length && index < extentOf(row); index++)
        cells.push(written(row.cells[index] as string));
      return `${cells.join(separator)}\n`;
    },
  };
}

export function jsonWriter({ header, columns, formulas }: Sheet): Writer {
  const hasSaved = columns.some(({ role }) => role === 'saved');
  const taken = new Set<string>();
  const keys = header.cells.map((cell, index) => {
    const key = cell.trim() === '' || taken.has(cell.trim()) ? `column ${index + 1}` : cell.trim();
    taken.add(key);
    return key;
  });
  return {
    heading: '',
    line({ row, results, changed, errors, warnings }) {
      const cells = row.cells.slice(0, Math.max(extentOf(header), extentOf(row)));
      return {
        row: row.number,
        cells: Object.fromEntries(cells.map((cell, index) => [keys[index] ?? `column ${index + 1}`, cell])),
        results: Object.fromEntries(results.map((result, index) => [formulas[index], toJson(result)])),
        changed: hasSaved ? changed : undefined,
        errors: errors.length > 0 ? errors : undefined,
        warnings: warnings.length > 0 ? warnings : undefined,
      };
    },
  };
}
