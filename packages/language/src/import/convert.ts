/** From a workbook and its chosen cells to the files of a calculator. */

import { SETTINGS_FILE } from '../settings/schema.js';
import { shorten } from '../values/display.js';
import { isError } from '../values/value.js';
import { clockOf, resultsOf } from './build/compare.js';
import { stemsFor, type Context, type NamedTable } from './build/context.js';
import { layOut } from './build/layout.js';
import { defineOutput, type Output } from './build/outputs.js';
import { reportOf, scenarioOf, type Report } from './build/report.js';
import { settingsText } from './build/settings.js';
import { translateSteps, type Outcome } from './build/steps.js';
import { areaOfBlock, blocksOf, sheetAsBlock } from './plan/blocks.js';
import { entriesOf } from './plan/entries.js';
import { neededBy, type Formulas } from './plan/formulas.js';
import { inputOf } from './plan/inputs.js';
import { labelsOf, type Label, type Labels } from './plan/labels.js';
import { namer, stemOf } from './plan/names.js';
import { finderOf, rowsApart, stepsOf, type Step } from './plan/order.js';
import { tableOf, type Table } from './plan/tables.js';
import { readBy, unitsOf, type Unit } from './plan/units.js';
import {
  areaAt,
  cornerOf,
  covers,
  heightOf,
  idOf,
  isFormula,
  isOneCell,
  overlaps,
  rangeAddress,
  stripOf,
  type Area,
  type Book,
  type Cell,
  type Place,
} from './workbook/book.js';

export interface Imported {
  /** `calculator.json`, the formulas and the tables, by file name. */
  readonly files: Readonly<Record<string, string>>;
  readonly report: Report;
}

export interface Chosen {
  readonly inputs: readonly Place[];
  readonly outputs: readonly Area[];
  /** The outputs were not named, so the whole workbook counts. */
  readonly isWhole: boolean;
  /** The order of the formulas that count, if it is known already. */
  readonly steps?: readonly Step[];
}

interface Translated extends Outcome {
  readonly context: Context;
  readonly outputs: readonly Output[];
}

const LONGEST_LABEL = 80;

export function labelOf(labels: Labels, area: Area): Label {
  return isOneCell(area)
    ? labels.ofCell(cornerOf(area))
    : labels.ofStrip(stripOf(area, heightOf(area) === 1 ? 'across' : 'down'));
}

export const shownLabel = ({ text, name }: Label, area: Area): string =>
  shorten(text ?? name ?? rangeAddress(area), LONGEST_LABEL);

function tableStems(table: Table, book: Book, labels: Labels, all: readonly Table[]): (string | undefined)[] {
  const area = areaOfBlock(table);
  const listed = book.tables.find((other) => overlaps(other.area, area) && !/^tab\p{L}*_?\d+$/iu.test(other.name));
  const isAlone =
    all.every((other) => other === table || other.sheet !== table.sheet) &&
    ![...table.sheet.cells.values()].some(isFormula);
  const [first, second] = table.columns.map(({ header }) =>
    /^(Column|Row) \w+$|^#$/.test(header) ? undefined : stemOf(header),
  );
  const sheet = stemOf(table.sheet.name);
  const isTiers = table.columns.length === 2 && table.columns[0]?.values.every((value) => typeof value === 'number');
  return [
    stemOf(labels.nameOf(area) ?? listed?.name),
    isAlone && !sheet?.startsWith('sheet') ? sheet : undefined,
    isTiers && second ? `${second}_tiers` : undefined,
    `${first ?? second ?? sheet ?? 'rate'}_table`,
  ];
}

function translated(
  book: Book,
  steps: readonly Step[],
  chosen: Chosen,
  labels: Labels,
  tables: readonly Table[],
): Translated {
  const units = steps.flatMap((step) => step.units);
  const [name, find, ids] = [namer(), finderOf(units), new Set(chosen.inputs.map(idOf))];
  const reads = units.flatMap((unit) => unit.uses.map((use) => readBy(unit, use)));
  const inputs = entriesOf(units, chosen.inputs).map((entry) => {
    const [{ place }, label] = [entry, labels.ofCell(entry.place)];
    const wanted = { ...entry, name: name(...stemsFor(label, place)), label: shownLabel(label, areaAt(place)) };
    return inputOf(wanted, book, (other) => ids.has(idOf(other)));
  });
  const outputs = chosen.outputs.map((area): Output => {
    const label = labelOf(labels, area);
    return { area, name: name(...stemsFor(label, cornerOf(area))), label: shownLabel(label, area) };
  });
  const context: Context = {
    book,
    labels,
    name,
    find,
    inputs: new Map(inputs.map((input) => [idOf(input.place), input])),
    tables: tables.map((table): NamedTable => ({ ...table, name: name(...tableStems(table, book, labels, tables)) })),
    singles: new Set(reads.filter(isOneCell).map(cornerOf).map(idOf)),
    apart: rowsApart(steps, find, chosen.outputs),
    tellsMisses: units.some(({ traits }) => traits.some(({ tellsMisses }) => tellsMisses)),
    definitions: [],
    translations: new Map(),
    known: new Map(),
    strips: [],
    growing: new Map(),
    notes: new Map(),
  };
  const own = new Map<Unit, string>();
  for (const { area, name: outputName } of outputs) {
    const unit = find(area).find((each) => covers(each.area, area) && covers(area, each.area));
    if (unit) own.set(unit, outputName);
  }
  const outcome = translateSteps(context, steps, own);
  const defined = new Set(own.values());
  for (const output of outputs) if (!defined.has(output.name)) defineOutput(context, output);
  return { ...outcome, context, outputs };
}

export function convert(book: Book, formulas: Formulas, chosen: Chosen): Imported {
  const ids = new Set(chosen.inputs.map(idOf));
  const isInput = (place: Place): boolean => ids.has(idOf(place));
  const labels = labelsOf(book, ids);
  const everything = book.sheets.map((sheet) => ({
    sheet,
    top: 0,
    left: 0,
    bottom: Infinity,
    right: sheet.columns.length,
  }));
  const needed = (): Cell[] => neededBy(chosen.isWhole ? everything : chosen.outputs, formulas, ids);

  // The first rounds find which columns must be taken cell by cell, and which constants are read as lists.
  const apart = new Set<Cell>();
  let steps: readonly Step[];
  let result: Translated;
  do {
    steps = (apart.size === 0 && chosen.steps) || stepsOf(unitsOf(needed(), formulas, apart), formulas);
    result = translated(book, steps, chosen, labels, []);
    for (const unit of result.toSplit) for (const cell of unit.cells) apart.add(cell);
  } while (result.toSplit.length > 0);
  const blocks = blocksOf(result.context.strips, isInput);
  const isData = (sheet: Book['sheets'][number]): boolean =>
    chosen.isWhole && chosen.inputs.every((place) => place.sheet !== sheet);
  const sheets = book.sheets.filter(isData).flatMap((sheet) => sheetAsBlock(sheet, blocks) ?? []);
  const tables = [...blocks, ...sheets].flatMap((block) => tableOf(block, book, isInput) ?? []);
  if (tables.length > 0) result = translated(book, steps, chosen, labels, tables);

  const { context, outputs, skipped } = result;
  const layout = layOut(context.definitions, new Set(outputs.map(({ name }) => name)));
  const read = new Set([...layout.used].map((name) => name.replace(/_[A-Z]+$/, '')));
  const kept = context.tables.filter(({ name }) => chosen.isWhole || read.has(name));
  const settings = { inputs: [...context.inputs.values()], tables: kept, outputs };
  const files = {
    [SETTINGS_FILE]: settingsText(settings),
    ...Object.fromEntries([...layout.formulas].map(([name, text]) => [`${name}.formula`, text])),
    ...Object.fromEntries(kept.map(({ name, csv }) => [`${name}.csv`, csv])),
  };
  const now = clockOf(
    book,
    steps.flatMap(({ units }) => units),
  );
  const built = { context, steps, outputs, skipped, layout, valueOf: resultsOf(files, now), isWhole: chosen.isWhole };
  const report = reportOf(built);
  const failsAsSaved =
    report.different.length === 0 &&
    [...layout.formulas.keys()].some((name) => !layout.waitsFor.has(name) && isError(built.valueOf(name) ?? null));
  const text = settingsText({ ...settings, scenario: scenarioOf(built, now), failsAsSaved });
  return { files: { ...files, [SETTINGS_FILE]: text }, report };
}
