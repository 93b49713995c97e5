import { didYouMean, nearest } from '../analysis/nearest.js';
import type { SpanDiagnostic } from '../diagnostics/diagnostic.js';
import { DIALECTS } from '../dialects/index.js';
import type { Data, JsonPath } from '../files/json.js';
import { formatWithPattern } from '../functions/text/pattern.js';
import { itemsOf, type Report } from '../settings/conform.js';
import { enterOrReport } from '../settings/read-input.js';
import { checkRows } from '../settings/read-subtable.js';
import { reporter, type Settings } from '../settings/settings.js';
import { quoted } from '../values/display.js';
import { isCatchable } from '../values/error.js';
import { Num } from '../values/number.js';
import type { Calculator } from './calculator.js';

const NAME = /^[\p{L}_][\p{L}\p{M}\p{Nd}_]*$/u;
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
  for (const [name, { risesWith, format, min, max }] of Object.entries(settings.data.outputs ?? {})) {
    known('formula', calculator.formulaFiles, name, ['outputs', name], 'key');
    for (const [input, index] of itemsOf(risesWith))
      known('input', settings.inputs, input, ['outputs', name, 'risesWith', index]);
    if (min && max && min.compare(max) > 0)
      report(['outputs', name, 'max'], `The maximum of ${name} is below its minimum.`);
    if (format !== undefined) checkFormat(format, ['outputs', name, 'format'], report);
  }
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

function checkFormat(format: string, path: JsonPath, report: Report): void {
  try {
    formatWithPattern(Num.ONE, format);
  } catch (thrown) {
    if (!isCatchable(thrown)) throw thrown;
    report(path, `This format cannot be used: ${thrown.message}`);
  }
}
