/** A calculator's tables: reading them when need be, and turning the answers to their questions into fixes. */
import { calculatorError } from '../diagnostics/calculator.js';
import type { SpanDiagnostic, SpanFix } from '../diagnostics/diagnostic.js';
import type { LegacyText } from '../files/decode.js';
import { garbleIn } from '../files/garble.js';
import { declareTable } from '../settings/edit.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import { Lines } from '../syntax/lines.js';
import { readTable, type Table } from '../tables/table.js';
import type { Calculator } from './calculator.js';

/** A table, with all that it was made from. */
export interface ReadTable {
  readonly table: Table;
  readonly file: string;
  readonly content: string | LegacyText;
  readonly options: string;
  /** The texts about which the reader asked whether the calculator looks for them. */
  readonly keys: ReadonlyMap<string, boolean>;
}

/** Whether a text stands in quotes in a formula, or is something that a visitor enters. */
function looksFor(calculator: Calculator, text: string): boolean {
  const { inputs, subtables, scenarios = [] } = calculator.settings ?? {};
  const columns = [...(subtables?.values() ?? [])].flatMap((each) =>
    [...each.columns.values()].map(({ input }) => input),
  );
  const isEntered = [...(inputs?.values() ?? []), ...columns].some(
    ({ sample, options }) => sample === text || options.some(({ label, value }) => label === text || value === text),
  );
  const tableFiles = new Set([SETTINGS_FILE, ...calculator.tableFiles]);
  const quotes = (file: string): boolean => {
    const source = tableFiles.has(file) ? undefined : calculator.textOf(file);
    return source !== undefined && (source.includes(`"${text}"`) || source.includes(`'${text}'`));
  };
  return (
    isEntered || scenarios.some((each) => [...each.inputs.values()].includes(text)) || calculator.files.some(quotes)
  );
}

/** By name, the tables whose file is there. One that was made from the same stays the same object. */
export function readTables(calculator: Calculator, before: ReadonlyMap<string, ReadTable>): Map<string, ReadTable> {
  const tables = new Map<string, ReadTable>();
  for (const [name, file] of calculator.settings?.tables ?? []) {
    const content = file === undefined ? undefined : calculator.contentOf(file);
    if (file === undefined || content === undefined) continue;
    const stated = calculator.settings?.tableOptions.get(name);
    const options = JSON.stringify(stated);
    const known = [before.get(name), ...tables.values()].find(
      (each) =>
        each?.file === file &&
        each.content === content &&
        each.options === options &&
        [...each.keys].every(([text, isKey]) => looksFor(calculator, text) === isKey),
    );
    const keys = new Map<string, boolean>();
    const isKey = (text: string): boolean => keys.set(text, looksFor(calculator, text)).get(text) as boolean;
    tables.set(name, known ?? { table: readTable(content, stated, isKey), file, content, options, keys });
  }
  return tables;
}

/** What reading a file showed, for each table that is read from it. */
export function readingDiagnostics(calculator: Calculator, file: string): SpanDiagnostic[] {
  const text = calculator.textOf(SETTINGS_FILE) ?? '';
  const found = new Map<string, SpanDiagnostic>();
  let lines: Lines | undefined;
  for (const [name, each] of calculator.settings?.tables ?? []) {
    for (const { answers, ...diagnostic } of (each === file && calculator.table(name)?.diagnostics) || []) {
      const declaring = answers.flatMap(({ title, keys }): SpanFix[] => {
        const edits = declareTable(text, name, keys);
        return edits.length > 0
          ? [{ title, edits, elsewhere: { file: SETTINGS_FILE, lines: (lines ??= new Lines(text)) } }]
          : [];
      });
      // What two tables both ask is asked of the second once the first has its answer.
      const key = `${diagnostic.start} ${diagnostic.message}`;
      if (!found.has(key)) found.set(key, { ...diagnostic, fixes: [...diagnostic.fixes, ...declaring] });
    }
  }
  return [...found.values()].sort((a, b) => a.start - b.start);
}

/** For a formula file or calculator.json, which have no key to state an encoding with. */
export function garbleWarnings(calculator: Calculator, file: string): SpanDiagnostic[] {
  const content = calculator.contentOf(file);
  const garble = content === undefined ? undefined : garbleIn(content, calculator.textOf(file) ?? '');
  if (!garble) return [];
  const readings = garble.choices.slice(0, -1).map(({ title, sample }) => `${sample} in ${title}`);
  const mend = typeof content === 'string' ? 'Write it again.' : 'Open it in its own encoding, and save it as UTF-8.';
  const advice = readings.length > 0 ? ` It could be ${readings.join('; ')}. ${mend}` : '';
  return [{ ...calculatorError(garble, garble.cause + advice), severity: 'warning' }];
}
