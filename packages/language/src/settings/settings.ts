import type { Node } from 'jsonc-parser';
import type { Severity } from '../analysis/surroundings.js';
import { calculatorError } from '../diagnostics/calculator.js';
import type { SpanDiagnostic } from '../diagnostics/diagnostic.js';
import { replace } from '../diagnostics/rule.js';
import { isObject, locate, readJson, valuesOf, type Data, type JsonPath } from '../files/json.js';
import type { Input } from '../form/input.js';
import type { Subtable, SubtableRow } from '../form/subtables.js';
import type { TableOptions } from '../tables/question.js';
import { DateValue } from '../values/date.js';
import { quoted } from '../values/display.js';
import { Num } from '../values/number.js';
import type { Value } from '../values/value.js';
import { conform, itemsOf, type Report } from './conform.js';
import { readInput } from './read-input.js';
import { readSubtable, rowsOf } from './read-subtable.js';
import { readTables } from './read-table.js';
import { FORMAT_VERSION, settingsSchema, type OutputData, type ScenarioData, type SettingsData } from './schema.js';

export type Output = OutputData;

export interface Scenario {
  readonly name: string;
  /** Its place in the file's list. */
  readonly index: number;
  readonly inputs: ReadonlyMap<string, Value>;
  readonly expect: ReadonlyMap<string, Value>;
  readonly previous: ReadonlyMap<string, Value>;
  /** By subtable, the rows that replace its samples. */
  readonly rows: ReadonlyMap<string, readonly SubtableRow[]>;
  readonly tolerance: Num | undefined;
  readonly today: DateValue | undefined;
}

/** What calculator.json says, less whatever is wrong in it. */
export interface Settings {
  /** The parts that fit the schema, as written. */
  readonly data: SettingsData;
  readonly root: Node | undefined;
  readonly inputs: ReadonlyMap<string, Input>;
  /** The file of each table, relative to the folder and with `/`; none if its declaration is wrong. */
  readonly tables: ReadonlyMap<string, string | undefined>;
  /** How each table's file is to be read. */
  readonly tableOptions: ReadonlyMap<string, TableOptions>;
  readonly subtables: ReadonlyMap<string, Subtable>;
  /** A column of a subtable has one too, with the label and the type that it is declared with. */
  readonly outputs: ReadonlyMap<string, Output>;
  readonly scenarios: readonly Scenario[];
  readonly today: DateValue | undefined;
  /** By function name, in upper case. */
  readonly samples: ReadonlyMap<string, Value>;
  readonly severities: ReadonlyMap<string, Severity | 'off'>;
  /** It is no valid JSON, so some of it may be missing here. */
  readonly broken: boolean;
  /** Why nothing may be calculated with this file. */
  readonly refusal: string | undefined;
  readonly diagnostics: readonly SpanDiagnostic[];
}

/** A `Report` that adds to a list. */
export function reporter(root: Node | undefined, diagnostics: SpanDiagnostic[]): Report {
  return (path, message, { part, meant, severity = 'error' } = {}) => {
    const span = locate(root, path, part);
    const fixes = meant === undefined ? [] : [replace(span, JSON.stringify(meant))];
    diagnostics.push({ ...calculatorError(span, message), severity, fixes });
  };
}

export function readSettings(text: string): Settings {
  const { data, root, errors, broken } = readJson(text);
  const diagnostics = errors.map((error) => calculatorError(error, error.message));
  // What seems wrong in a file that does not parse mostly follows from that.
  return { ...settingsOf(data, root, diagnostics, reporter(root, broken ? [] : diagnostics)), broken };
}

/** Settings from data that is already parsed. */
export function settingsOf(
  given: Data | undefined,
  root: Node | undefined,
  diagnostics: SpanDiagnostic[],
  report: Report,
): Settings {
  const version = isObject(given) ? given.version : undefined;
  let refusal: string | undefined;
  if (version instanceof Num && version.compare(Num.of(FORMAT_VERSION)) > 0) {
    refusal = `calculator.json has version ${version.toString()}, but this release reads only version ${FORMAT_VERSION}. Update FormulaScript to open it.`;
    report(['version'], refusal);
  } else if (version instanceof Num && !version.equals(Num.ONE)) {
    report(['version'], `There is no version ${version.toString()}. Write ${FORMAT_VERSION}.`);
  }
  const data: SettingsData =
    (given === undefined || refusal ? undefined : conform(settingsSchema, given, [], report)) ?? {};
  const inputs = Object.entries(data.inputs ?? {}).map(([name, input]) =>
    readInput(name, input, ['inputs', name], report),
  );
  const tables = readTables(data.tables ?? {}, isObject(given) ? given.tables : undefined, report);
  return {
    data,
    root,
    inputs: new Map(inputs.map((input) => [input.name, input])),
    tables: new Map([...tables].map(([name, { file }]) => [name, file])),
    tableOptions: new Map([...tables].map(([name, { options }]) => [name, options])),
    subtables: new Map(
      Object.entries(data.subtables ?? {}).map(([name, subtable]) => [name, readSubtable(name, subtable, report)]),
    ),
    outputs: outputsOf(data),
    scenarios: itemsOf(data.scenarios).map(([scenario, index]) => readScenario(scenario, index, report)),
    today: readToday(data.today, ['today'], report),
    samples: new Map([...valuesOf(data.samples)].map(([name, value]) => [name.toUpperCase(), value])),
    severities: new Map(Object.entries(data.rules ?? {})),
    broken: false,
    refusal,
    diagnostics,
  };
}

function outputsOf(data: SettingsData): Map<string, Output> {
  const outputs = new Map(Object.entries(data.outputs ?? {}));
  for (const { columns } of Object.values(data.subtables ?? {})) {
    for (const [cell, { label, type }] of Object.entries(columns ?? {})) {
      outputs.set(cell, { label, type, ...outputs.get(cell) });
    }
  }
  return outputs;
}

function readScenario(data: ScenarioData, index: number, report: Report): Scenario {
  if (data.tolerance && data.tolerance.sign() < 0)
    report(['scenarios', index, 'tolerance'], 'A tolerance cannot be negative.');
  return {
    name: data.name ?? `scenario ${index + 1}`,
    index,
    inputs: valuesOf(data.inputs),
    expect: valuesOf(data.expect),
    previous: valuesOf(data.previous),
    rows: new Map(Object.entries(data.rows ?? {}).map(([name, rows]) => [name, rowsOf(rows)])),
    tolerance: data.tolerance,
    today: readToday(data.today, ['scenarios', index, 'today'], report),
  };
}

function readToday(text: string | undefined, path: JsonPath, report: Report): DateValue | undefined {
  const date = text === undefined ? undefined : DateValue.parse(text);
  if (text !== undefined && !date) report(path, `${quoted(text)} is no date. Write it like "2026-01-15".`);
  return date;
}
