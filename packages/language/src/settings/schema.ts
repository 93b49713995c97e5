/** The shape of calculator.json. The checks, the types and the editor's JSON Schema all come from here. */
import * as v from 'valibot';
import { ENCODINGS, UTF_8, WINDOWS_1252 } from '../files/encodings.js';
import type { Data } from '../files/json.js';
import { INPUT_TYPES } from '../form/input.js';
import { DATE_ORDERS, DECIMAL_MARKS } from '../tables/csv/notation.js';
import { TOTALS_CHOICES } from '../tables/question.js';
import { Num } from '../values/number.js';

export const SETTINGS_FILE = 'calculator.json';
export const FORMAT_VERSION = 1;

export const USUAL_MAX_ROWS = 100;
export const HIGHEST_MAX_ROWS = 100_000;
export const ADVICE_CODES = ['price-drop', 'out-of-bounds', 'out-of-proportion', 'float-drift'] as const;
const SEVERITIES = ['off', 'hint', 'info', 'warning', 'error'] as const;

/** A number with every digit as written. In the JSON Schema it is a plain number. */
export const exactNumber = v.custom<Num>((given) => given instanceof Num, 'a number');
const text = v.string('text in double quotes');
const anything = v.any() as v.GenericSchema<Data>;
const bound = v.union([exactNumber, text], 'a number, or a date or time as text');
const oneOf = <const T extends readonly string[]>(words: T): v.PicklistSchema<T, string> =>
  v.picklist(words, `one of ${words.join(', ')}`);
const listOf = <T extends v.GenericSchema>(item: T): v.ArraySchema<T, string> => v.array(item, 'a list in [ ]');
const object = <T extends v.ObjectEntries>(entries: T): v.StrictObjectSchema<T, string> =>
  v.strictObject(entries, 'an object in { }');

const mapOf = <T extends v.GenericSchema>(item: T): v.RecordSchema<v.StringSchema<undefined>, T, string> =>
  v.record(v.string(), item, 'an object in { }');

function key<T extends v.GenericSchema>(schema: T, description: string): v.OptionalSchema<T, undefined> {
  return v.optional(v.pipe(schema, v.description(description)) as v.GenericSchema as T);
}

const publishAs = key(text, 'Its name on the platform, such as "QA". What is copied for publishing uses that one.');

export const optionSchema = object({
  label: v.pipe(text, v.description('What the visitor sees and picks.')),
  value: key(
    v.union([exactNumber, text, v.boolean()], 'a number or text'),
    'What formulas get. Without it, they get the label.',
  ),
});

export const inputSchema = object({
  type: key(oneOf(INPUT_TYPES), 'The kind of form element. Without it, the sample value decides.'),
  label: key(text, 'What the form calls it.'),
  value: key(anything, 'The sample that previews use. Without it: the minimum, the first option, or empty.'),
  min: key(bound, 'The least that a visitor can enter.'),
  max: key(bound, 'The most that a visitor can enter.'),
  step: key(exactNumber, 'Visitors enter multiples of this, counted from the minimum.'),
  options: key(listOf(optionSchema), 'What a choice, a multi-choice or an order list offers.'),
  publishAs,
});

export const outputSchema = object({
  label: key(text, 'What the result is called.'),
  format: key(text, 'A TEXT pattern such as "$#,##0.00". It changes how the result is shown, not its value.'),
  type: key(oneOf(INPUT_TYPES), 'The type of the Ragic field that holds the result.'),
  previous: key(anything, 'The value that was saved before, for UPDATEIF.'),
  min: key(exactNumber, 'A promise to verify: the result is never below this.'),
  max: key(exactNumber, 'A promise to verify: the result is never above this.'),
  risesWith: key(listOf(text), 'A promise to verify: raising any of these inputs never lowers the result.'),
  inProportion: key(
    listOf(text),
    'A promise to verify: no option or box of these inputs multiplies the result by over ten.',
  ),
  when: key(text, 'A formula such as "qty <= 2400". The promises hold only where it is true.'),
  publishAs,
});

const rows = listOf(mapOf(anything));

export const scenarioSchema = object({
  name: key(text, 'What the scenario is called.'),
  inputs: key(mapOf(anything), 'Values that replace the samples.'),
  expect: key(mapOf(anything), 'What each formula should give. Write dates as "2026-01-15" and errors as "#DIV/0!".'),
  tolerance: key(exactNumber, 'How far a number may be from what is expected, such as 0.01.'),
  today: key(text, 'The date, such as "2026-01-15", that the clock shows in this scenario.'),
  previous: key(mapOf(anything), 'The values that were saved before, by formula.'),
  rows: key(mapOf(rows), 'Rows that replace those of each subtable.'),
});

export const subtableSchema = object({
  label: key(text, 'What the subtable is called.'),
  columns: key(mapOf(inputSchema), 'The fields of a row, by header cell.'),
  rows: key(rows, 'The sample rows.'),
  maxRows: key(exactNumber, `The most rows that a record can have. It is ${USUAL_MAX_ROWS} if left out.`),
});

export const requirementSchema = object({
  condition: v.pipe(text, v.description('A formula that must be true, such as "DAYS(arrive, leave) > 0".')),
  message: key(text, 'What a visitor is told when it is not.'),
});

export const intendedSchema = object({
  code: v.pipe(oneOf(ADVICE_CODES), v.description('The kind of advice.')),
  formula: v.pipe(text, v.description('The formula that it is about.')),
  input: key(text, 'The input that it is about, if it names one.'),
});

const tableFile = v.pipe(text, v.description('A CSV file inside this folder.'));
export const tableSchema = v.union(
  [
    tableFile,
    object({
      file: tableFile,
      encoding: key(
        v.pipe(text, v.examples([...ENCODINGS, WINDOWS_1252, UTF_8].map(({ label }) => label))),
        'The encoding of a file that is not Unicode, such as "big5".',
      ),
      decimal: key(v.picklist(DECIMAL_MARKS, '"." or ","'), 'The mark before the decimals.'),
      dates: key(oneOf(DATE_ORDERS), 'How to read a date such as 01/02/2026.'),
      header: key(
        v.union([exactNumber, v.boolean()], "the header's row number, or false"),
        "The header's row number. With false, the first row is data.",
      ),
      blank: key(listOf(text), 'Words that count as an empty cell, such as "POA".'),
      text: key(listOf(text), 'The letters of the columns that hold text, whatever it looks like.'),
      totals: key(oneOf(TOTALS_CHOICES), 'Whether rows that add up others are left out, or kept as data.'),
      publishAs,
    }),
  ],
  'the name of a CSV file, or an object with "file"',
);
export const severitySchema = oneOf(SEVERITIES);

export const settingsSchema = object({
  $schema: key(text, 'Where other editors find the JSON Schema of this file.'),
  version: key(exactNumber, 'The version of this file format.'),
  inputs: key(mapOf(inputSchema), 'What a visitor fills in, by the name that formulas use.'),
  tables: key(mapOf(tableSchema), 'Price tables, by the name that formulas use.'),
  outputs: key(mapOf(outputSchema), 'How to show the result of each formula, and what it promises.'),
  requires: key(listOf(requirementSchema), 'What the inputs must meet together. A visitor cannot enter anything else.'),
  intended: key(listOf(intendedSchema), 'Advice from verify that needs no change, and is not given again.'),
  scenarios: key(listOf(scenarioSchema), 'Named tests: inputs, and the results that they should give.'),
  today: key(text, 'Fixes the clock at a date such as "2026-01-15".'),
  samples: key(mapOf(anything), "Results for the functions that only the platform's servers can compute."),
  rules: key(mapOf(severitySchema), 'Another severity for a diagnostic code, or "off".'),
  subtables: key(mapOf(subtableSchema), 'Ragic subtables, by name.'),
});

export type InputData = v.InferOutput<typeof inputSchema>;
export type OutputData = v.InferOutput<typeof outputSchema>;
export type ScenarioData = v.InferOutput<typeof scenarioSchema>;
export type SubtableData = v.InferOutput<typeof subtableSchema>;
export type TableData = v.InferOutput<typeof tableSchema>;
export type SettingsData = v.InferOutput<typeof settingsSchema>;
