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
import { cellOf, linesWith } from './records.js';

export interface Writer {
  readonly heading: string;
  line(priced: Priced): string | RowJson;
}

export interface RowJson {
  readonly row: number;
  /** By header. */
  readonly cells: Readonly<Record<string, string>>;
  /** With a key, each line of the record. `row` and `cells` are those of the first. */
  readonly lines?: readonly Pick<RowJson, 'row' | 'cells'>[];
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
  /** The index of the column by which lines are grouped into records, if they are. */
  readonly key: number | undefined;
  /** For each formula, the subtable whose column it fills. */
  readonly subtables: readonly (string | undefined)[];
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
  { header, columns, formulas, outputs, key, subtables }: Sheet,
  separator: string,
  numberText: (value: Num) => string,
): Writer {
  const width = header.cells.length;
  const added = formulas.filter((name) => !columns.some((column) => column.role === 'saved' && column.name === name));
  const indexes = formulas.map(
    (name) =>
      columns.find((column) => column.role === 'saved' && column.name === name)?.index ?? width + added.indexOf(name),
  );
  const isTime = formulas.map((name) => outputs?.get(name)?.type === 'time');
  const written = (text: string): string => writtenCell(text, separator);
  const cellFor = (result: Result, formula: number): string => {
    if (!(result instanceof Num)) return written(resultText(result));
    if (isTime[formula] && result.isInteger()) return written(clockTime(result));
    const text = numberText(result);
    return text.includes(separator) ? written(text) : text;
  };
  const lineOf = (row: CsvRow, results: readonly (Result | undefined)[]): string => {
    const cells: string[] = [];
    for (let index = 0; index < width; index++) cells.push(written(row.cells[index] ?? ''));
    indexes.forEach((index, formula) => {
      const result = results[formula];
      cells[index] = result === undefined ? (cells[index] ?? '') : cellFor(result, formula);
    });
    // The cells too many of a bad row go last, so that none is lost.
    for (let index = width; index < row.cells.length && index < extentOf(row); index++)
      cells.push(written(row.cells[index] as string));
    return `${cells.join(separator)}\n`;
  };
  /** A subtable's column gives each line its own value. Any other result is repeated where the export repeats its fields. */
  const spread = ({ lines, results, rowResults }: Priced, keyIndex: number): (Result | undefined)[][] =>
    results.map((result, formula) => {
      const [subtable, index] = [subtables[formula], indexes[formula] as number];
      const rows = isArray(result) ? result : rowResults?.[formula];
      if (
        subtable !== undefined &&
        rows &&
        columns.some((each) => each.subtable === subtable && each.role === 'input')
      ) {
        const places = new Map(linesWith(subtable, lines, columns).map((line, place) => [line, place]));
        return lines.map((line) => rows[places.get(line) ?? -1]);
      }
      const model = index < width && lines.some((line) => cellOf(line, index) !== '') ? index : keyIndex;
      return lines.map((line, place) => (place === 0 || cellOf(line, model) !== '' ? result : undefined));
    });
  return {
    heading: `${[...header.cells, ...added].map(written).join(separator)}\n`,
    line(priced) {
      if (key === undefined) return lineOf(priced.lines[0], priced.results);
      const byFormula = spread(priced, key);
      return priced.lines
        .map((line, place) =>
          lineOf(
            line,
            byFormula.map((each) => each[place]),
          ),
        )
        .join('');
    },
  };
}

export function jsonWriter({ header, columns, formulas, key: keyIndex }: Sheet): Writer {
  const hasSaved = columns.some(({ role }) => role === 'saved');
  const taken = new Set<string>();
  const keys = header.cells.map((cell, index) => {
    const key = cell.trim() === '' || taken.has(cell.trim()) ? `column ${index + 1}` : cell.trim();
    taken.add(key);
    return key;
  });
  const asJson = (row: CsvRow): Pick<RowJson, 'row' | 'cells'> => {
    const cells = row.cells.slice(0, Math.max(extentOf(header), extentOf(row)));
    return {
      row: row.number,
      cells: Object.fromEntries(cells.map((cell, index) => [keys[index] ?? `column ${index + 1}`, cell])),
    };
  };
  return {
    heading: '',
    line({ lines, results, changed, errors, warnings }) {
      const { row, cells } = asJson(lines[0]);
      return {
        row,
        cells,
        lines: keyIndex === undefined ? undefined : lines.map(asJson),
        results: Object.fromEntries(results.map((result, index) => [formulas[index], toJson(result)])),
        changed: hasSaved ? changed : undefined,
        errors: errors.length > 0 ? errors : undefined,
        warnings: warnings.length > 0 ? warnings : undefined,
      };
    },
  };
}
