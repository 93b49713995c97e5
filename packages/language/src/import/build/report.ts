/** Says what became of each cell. */

import type { DateValue } from '../../values/date.js';
import { Num } from '../../values/number.js';
import { isArray, isError, type RecordValue, type Result } from '../../values/value.js';
import { toJson } from '../../values/json.js';
import type { Step } from '../plan/order.js';
import { isHeading } from '../plan/propose.js';
import { readBy, type Unit } from '../plan/units.js';
import type { Term } from '../translate/term.js';
import {
  addressOf,
  cellAt,
  cellsIn,
  cornerOf,
  heightOf,
  isOneCell,
  rangeAddress,
  widthOf,
  type Cell,
} from '../workbook/book.js';
import { dateOf } from '../workbook/formats.js';
import { differenceOf, sourceOfCell, toleranceFor } from './compare.js';
import type { Context, Translation } from './context.js';
import type { Layout } from './layout.js';
import type { Output } from './outputs.js';

export interface Remark {
  /** Such as `Quote!B3`. In a note it may be a range, and for the whole workbook it is empty. */
  readonly cell: string;
  readonly reason: string;
}

export interface Report {
  /** The name of each cell: an input, an output, an intermediate result, or the list that it is an item of. */
  readonly names: Readonly<Record<string, string>>;
  readonly inputs: readonly string[];
  /** A filled column is one output, given as a range. */
  readonly outputs: readonly string[];
  /** How many formula cells give the value that the workbook saved. */
  readonly matched: number;
  /** The cells that do not, or that could not be compared. */
  readonly different: readonly Remark[];
  /** The cells that could not be translated. */
  readonly skipped: readonly Remark[];
  /** Where other inputs could give another result than in Excel, and what was left out as unused. */
  readonly notes: readonly Remark[];
}

export interface Built {
  readonly context: Context;
  readonly steps: readonly Step[];
  readonly outputs: readonly Output[];
  readonly skipped: ReadonlyMap<Unit, string>;
  readonly layout: Layout;
  readonly valueOf: (name: string) => Result | undefined;
  /** The outputs were not named, so the whole workbook counts. */
  readonly isWhole: boolean;
}

const MACROS =
  'The workbook has macros, which were not imported. Values that they write into cells are taken as they were saved.';
const AS_SHOWN =
  'The workbook is set to "Precision as displayed", so Excel rounds each cell to its format. The formulas here do not.';
const CLOCK = ' It depends on the date, and the workbook does not tell for sure on which day it was worked out.';

const nameIn = ({ expression }: Term): string => (expression.kind === 'name' ? expression.name : '');

export function dependents({ context, steps }: Pick<Built, 'context' | 'steps'>, on: 'clock' | 'chance'): Set<Unit> {
  const found = new Set<Unit>();
  const depends = (unit: Unit): boolean =>
    unit.traits.some(({ dependsOn }) => dependsOn === on) ||
    (found.size > 0 && unit.uses.some((use) => context.find(readBy(unit, use)).some((other) => found.has(other))));
  for (const { units } of steps) if (units.some(depends)) for (const unit of units) found.add(unit);
  return found;
}

/** A column that only its own schedule reads has no list, but its cells are in the rows. */
function columnInSchedule(made: Translation, { layout, valueOf }: Built): { name: string; value: Result } | undefined {
  if (!('lists' in made) || !made.schedule || !layout.used.has(nameIn(made.schedule))) return undefined;
  const [name, key] = [nameIn(made.schedule), nameIn(made.lists[0] as Term)];
  const rows = valueOf(name) ?? null;
  return { name, value: isArray(rows) ? rows.map((row) => (row as RecordValue).fields.get(key) ?? null) : rows };
}

export function reportOf(built: Built): Report {
  const { context, steps, outputs, layout, valueOf, isWhole } = built;
  const [names, different, skipped, notes] = [
    new Map<string, string>(),
    [] as Remark[],
    [] as Remark[],
    [] as Remark[],
  ];
  const [onClock, onChance] = [dependents(built, 'clock'), dependents(built, 'chance')];
  const missing = new Map(
    [...built.skipped.keys()].map((unit) => [
      nameIn(sourceOfCell(unit.first, unit, context.translations.get(unit) as Translation)[0]),
      rangeAddress(unit.area),
    ]),
  );
  let matched = 0;
  if (context.book.hasMacros) (isWhole ? skipped : notes).push({ cell: '', reason: MACROS });
  if (context.book.roundsAsShown) different.push({ cell: '', reason: AS_SHOWN });
  for (const { place, name, notes: own } of context.inputs.values()) {
    names.set(addressOf(place), name);
    notes.push(...own.map((reason) => ({ cell: addressOf(place), reason })));
  }

  for (const unit of steps.flatMap((step) => step.units)) {
    const [made, reason] = [context.translations.get(unit) as Translation, built.skipped.get(unit)];
    const own = new Set(reason ? [] : context.notes.get(unit));
    if (onChance.has(unit)) own.add('It depends on random numbers, so it was not compared with its saved value.');
    let isUsed = false;
    const inRows = columnInSchedule(made, built);
    for (const cell of unit.cells) {
      const source = sourceOfCell(cell, unit, made);
      const [name, address] = [nameIn(source[0]), addressOf(cell)];
      const value = layout.used.has(name) ? valueOf(name) : inRows?.value;
      if (reason && (isWhole || value !== undefined)) skipped.push({ cell: address, reason });
      if (value === undefined) continue;
      isUsed = true;
      names.set(address, layout.used.has(name) ? name : (inRows?.name ?? name));
      if (reason || (onChance.has(unit) && !layout.waitsFor.has(name))) continue;
      const cause = missing.get(layout.waitsFor.get(name) ?? '');
      const difference = cause ? `It depends on ${cause}, which was not imported.` : differenceOf(cell, value, source);
      if (difference)
        different.push({ cell: address, reason: difference + (!cause && onClock.has(unit) ? CLOCK : '') });
      else matched++;
    }
    const unused = isHeading(unit)
      ? 'It only repeats a heading, so it was left out.'
      : 'No output needs it, so it was left out.';
    for (const each of isUsed ? own : isWhole && !reason ? [unused] : [])
      notes.push({ cell: rangeAddress(unit.area), reason: each });
  }
  for (const [address, term] of context.known)
    if (/!\w+$/.test(address) && !address.startsWith('= ') && layout.used.has(nameIn(term)))
      names.set(address, nameIn(term));
  for (const { area, name } of outputs) {
    names.set(rangeAddress(area), name);
    const saved = isOneCell(area) ? cellAt(cornerOf(area)) : undefined;
    if (saved?.isError) notes.push({ cell: addressOf(saved), reason: `It was saved with the error ${saved.value}.` });
  }
  return {
    names: Object.fromEntries(names),
    inputs: [...context.inputs.values()].map(({ place }) => addressOf(place)),
    outputs: outputs.map(({ area }) => rangeAddress(area)),
    matched,
    different,
    skipped,
    notes,
  };
}

const LONGEST_EXPECTED = 400;

/** The saved values of the outputs, as a scenario. */
export function scenarioOf(built: Built, now: DateValue | undefined): object | undefined {
  const { context, outputs, valueOf } = built;
  const random = dependents(built, 'chance');
  let tolerance = 0;
  const expected = (cell: Cell | undefined, result: Result | undefined): unknown => {
    const saved = cell?.value;
    if (cell?.isError)
      return isError(result) ? result.code : typeof result === 'string' && result.startsWith('#') ? result : saved;
    if (typeof saved !== 'number') return saved;
    if (typeof result === 'boolean' && Number(result) === saved) return result;
    const date = result !== undefined && toJson(result).type === 'date' ? dateOf(context.book, saved) : undefined;
    if (date) return Math.abs(date.ms - (result as DateValue).ms) < 2 ? String(result) : String(date);
    const rounded = Num.ofFloat(saved);
    if (result instanceof Num && !result.equals(rounded)) tolerance = Math.max(tolerance, toleranceFor(saved));
    return rounded.toNumber();
  };
  const expect = outputs.flatMap(({ area, name }) => {
    const [result, cells] = [valueOf(name), cellsIn(area)];
    if (context.find(area).some((unit) => random.has(unit))) return [];
    if (isOneCell(area) && !Array.isArray(result)) return [[name, expected(cellAt(cornerOf(area)), result)]];
    const isComplete =
      cells.length === Math.max(heightOf(area), widthOf(area)) && cells.every(({ value }) => value !== undefined);
    if (!isComplete || cells.length > LONGEST_EXPECTED) return [];
    return [[name, cells.map((cell, index) => expected(cell, Array.isArray(result) ? result[index] : undefined))]];
  });
  const known = expect.filter(([, value]) => value !== undefined);
  if (known.length === 0) return undefined;
  const inputs = [...context.inputs.values()].map(({ name, declaration }) => [name, declaration.value ?? null]);
  return {
    name: 'as saved in the workbook',
    inputs: inputs.length > 0 ? Object.fromEntries(inputs) : undefined,
    today: dependents(built, 'clock').size > 0 ? now?.toString() : undefined,
    tolerance: tolerance > 0 ? Number(`1e${Math.ceil(Math.log10(tolerance))}`) : undefined,
    expect: Object.fromEntries(known),
  };
}
