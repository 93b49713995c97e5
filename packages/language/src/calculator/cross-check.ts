import { didYouMean, nearest } from '../analysis/nearest.js';
import type { SpanDiagnostic } from '../diagnostics/diagnostic.js';
import { DIALECTS } from '../dialects/index.js';
import type { Data, JsonPath } from '../files/json.js';
import { whyNotEnterable } from '../form/enterable.js';
import { enteredIn, type InputType } from '../form/input.js';
import { formatWithPattern } from '../functions/text/pattern.js';
import { itemsOf, type Report } from '../settings/conform.js';
import { enterOrReport } from '../settings/read-input.js';
import { checkRows } from '../settings/read-subtable.js';
import { reporter, type Settings } from '../settings/settings.js';
import { quoted } from '../values/display.js';
import { isCatchable } from '../values/error.js';
import { Num } from '../values/number.js';
import { isError } from '../values/value.js';
import type { Calculator } from './calculator.js';

const NAME = /^[\p{L}_][\p{L}\p{M}\p{Nd}_]*$/u;
/** The types of input that have options or a box. */
const PICKED: readonly InputType[] = ['choice', 'multi-choice', 'checkbox', 'boolean'];
const RESERVED = /^(true|false|function)$/i;

/** Whether a formula can refer to something by this name. */
export function isName(name: string): boolean {
  return NAME.test(name) && !RESERVED.test(name);
}

/** The errors of calculator.json that show only beside the rest of the folder. */
export function crossCheck(calculator: Calculator, settings: Settings): SpanDiagnostic[] {
  const diagnostics: SpanDiagnostic[] = [];
  const report = reporter(settings.root, diagnostics);
  const known = (
    what: string,
    names: ReadonlyMap<string, unknown>,
    name: string,
    path: JsonPath,
    part?: 'key',
  ): boolean => {
    if (names.has(name)) return true;
    const meant = diagnostics.length < 100 ? nearest(name, names.keys()) : undefined;
    report(path, `There is no ${what} ${quoted(name)}.${didYouMean(meant)}`, { part, meant });
    return false;
  };

  checkNames(calculator, settings, report);
  checkColumns(calculator, settings, report);
  for (const [name, file] of settings.tables) {
    const error = file === undefined ? undefined : calculator.whyUnreadable(file);
    if (error) report(['tables', name], error);
  }
  for (const [name, { risesWith, inProportion, when, format, min, max }] of Object.entries(
    settings.data.outputs ?? {},
  )) {
    known('formula', calculator.formulaFiles, name, ['outputs', name], 'key');
    for (const [input, index] of itemsOf(risesWith))
      known('input', settings.inputs, input, ['outputs', name, 'risesWith', index]);
    for (const [input, index] of itemsOf(inProportion)) {
      const path = ['outputs', name, 'inProportion', index];
      const type = known('input', settings.inputs, input, path) && settings.inputs.get(input)?.type;
      if (type && !PICKED.includes(type))
        report(
          path,
          `${input} is of type ${type}. Only a choice, multi-choice, checkbox or boolean can be listed here.`,
        );
    }
    if (when !== undefined && !min && !max && !risesWith?.length && !inProportion?.length) {
      const message = `"when" limits promises, but ${name} makes none. Add "min", "max", "risesWith" or "inProportion". To rule inputs out, use "requires".`;
      report(['outputs', name, 'when'], message, { part: 'key', severity: 'warning' });
    }
    if (min && max && min.compare(max) > 0)
      report(['outputs', name, 'max'], `The maximum of ${name} is below its minimum.`);
    if (format !== undefined) checkFormat(format, ['outputs', name, 'format'], report);
  }
  for (const [{ formula, input }, index] of itemsOf(settings.data.intended)) {
    known('formula', calculator.formulaFiles, formula, ['intended', index, 'formula']);
    if (input !== undefined && !calculator.subtableOf(input))
      known('input', settings.inputs, input, ['intended', index, 'input']);
  }
  checkSampleRows(calculator, settings, report);
  const scenarioNames = new Set<string>();
  for (const { name, index, expect, previous } of settings.scenarios) {
    const path = ['scenarios', index];
    if (scenarioNames.has(name))
      report([...path, 'name'], `There is already a scenario ${quoted(name)}.`, { severity: 'warning' });
    scenarioNames.add(name);
    for (const [key, given] of Object.entries<Data>(settings.data.scenarios?.[index]?.inputs ?? {})) {
      const input = known('input', settings.inputs, key, [...path, 'inputs', key], 'key') && settings.inputs.get(key);
      if (input) enterOrReport(input, given, [...path, 'inputs', key], report);
    }
    for (const [key, rows] of Object.entries(settings.data.scenarios?.[index]?.rows ?? {})) {
      const at = [...path, 'rows', key];
      const subtable = known('subtable', settings.subtables, key, at, 'key') && settings.subtables.get(key);
      if (subtable) checkRows(subtable, rows, at, report);
    }
    for (const key of expect.keys()) known('formula', calculator.formulaFiles, key, [...path, 'expect', key], 'key');
    for (const key of previous.keys())
      known('formula', calculator.formulaFiles, key, [...path, 'previous', key], 'key');
  }
  const functions = new Map(DIALECTS.flatMap(({ catalogue }) => catalogue.all).map(({ name }) => [name, name]));
  for (const name of Object.keys(settings.data.samples ?? {})) {
    if (!DIALECTS.some(({ catalogue }) => catalogue.find(name)))
      known('function', functions, name, ['samples', name], 'key');
  }
  return diagnostics;
}

function checkNames(calculator: Calculator, { inputs, tables }: Settings, report: Report): void {
  for (const [section, names] of [
    ['inputs', inputs],
    ['tables', tables],
  ] as const) {
    for (const name of names.keys()) {
      const path = [section, name];
      if (!isName(name))
        report(
          path,
          `No formula can use ${quoted(name)}. A name has letters, digits and _, and starts with a letter.`,
          { part: 'key' },
        );
      else if (section === 'tables' && calculator.fields.has(name))
        report(path, `${name} is already the name of an input.`, { part: 'key' });
    }
  }
}

function checkColumns(calculator: Calculator, { subtables }: Settings, report: Report): void {
  for (const { name, columns } of subtables.values()) {
    for (const cell of columns.keys()) {
      const declared = calculator.lookup(cell);
      const path = ['subtables', name, 'columns', cell];
      if (!isName(cell)) {
        report(path, `No formula can use ${quoted(cell)}. Name a column by its header cell, such as B12.`, {
          part: 'key',
        });
      } else if (declared?.subtable !== name) {
        const other = declared?.subtable === undefined ? 'an input or a table' : `a column of ${declared.subtable}`;
        report(path, `${cell} is already the name of ${other}.`, { part: 'key' });
      }
    }
  }
}

/** Warns of the first cell in each column that no visitor can enter. A column that has a formula is not entered. */
function checkSampleRows(calculator: Calculator, { subtables, data }: Settings, report: Report): void {
  for (const { name, columns, rows } of subtables.values()) {
    const places = itemsOf(data.subtables?.[name]?.rows).map(([, index]) => index);
    for (const [cell, { input }] of columns) {
      for (const [index, row] of calculator.formulaFiles.has(cell) ? [] : rows.entries()) {
        // What cannot be read, and a column's own sample, are reported where they are read.
        const entered = enteredIn(input, row.get(cell));
        const reason =
          !isError(entered) && (row.has(cell) || input.sample === undefined) && whyNotEnterable(input, entered);
        if (!reason) continue;
        const path = ['subtables', name, 'rows', places[index] as number, cell];
        report(path, `No visitor can enter this sample: ${reason}`, { severity: 'warning' });
        break;
      }
    }
  }
}

function checkFormat(format: string, path: JsonPath, report: Report): void {
  try {
    formatWithPattern(Num.ONE, format);
  } catch (thrown) {
    if (!isCatchable(thrown)) throw thrown;
    report(path, `This format cannot be used: ${thrown.message}`);
  }
}
