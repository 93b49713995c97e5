/** Guesses which cells a visitor fills in, and which are the results. */

import { movingEdges } from '../excel/tree.js';
import {
  areaAt,
  cellAt,
  cellsIn,
  cornerOf,
  covers,
  heightOf,
  idOf,
  isFormula,
  isOneCell,
  moved,
  widthOf,
  type Area,
  type Place,
  type Validation,
} from '../workbook/book.js';
import { takerOf } from './formulas.js';
import type { Labels } from './labels.js';
import { finderOf, type Step } from './order.js';
import { readBy, type Unit } from './units.js';

export interface Proposal<T> {
  readonly what: T;
  readonly isProposed: boolean;
}

/** Longer columns are data, and no form. */
const MOST_FORM_ROWS = 12;
const MOST_OFFERED_CELLS = 60;
const MOST_PROPOSED = 200;
const RESULT_WORDS = /^(grand |order |net |final )?(total|price|payable|quote|summe|gesamt|totaal|totale)\b|\btotal$/i;

export function validationAt(place: Place): Validation | undefined {
  const { sheet } = place;
  return sheet.validations.find(
    ({ areas, type }) => type !== 'none' && areas.some((area) => covers({ sheet, ...area }, areaAt(place))),
  );
}

function placesIn({ sheet, top, left, bottom, right }: Area): Place[] {
  const places: Place[] = [];
  for (let row = top; row <= bottom; row++)
    for (let column = left; column <= right; column++) places.push({ sheet, row, column });
  return places;
}

/** Such as 1, 2, 3 down the side of a schedule. */
function isCounter(area: Area): boolean {
  const values = cellsIn(area).map(({ value }) => value);
  const isWhole = values.length === heightOf(area) * widthOf(area) && values.length > 2;
  return isWhole && values.every((value, index) => value === Number(values[0]) + index);
}

/** A formula that only repeats words is a heading. */
export function isHeading(unit: Unit): boolean {
  const isWords = (cell = unit.first): boolean => typeof cell.value === 'string' && !cell.isError;
  if (unit.node.kind !== 'reference' || !isOneCell(unit.node) || unit.axis || !isWords()) return false;
  return !validationAt(cornerOf(unit.node)) && !/[(&]/.test(cellAt(cornerOf(unit.node))?.formula ?? '');
}

type Standing = 'named' | 'listed' | 'offered';

function readCells(units: readonly Unit[]): Map<number, { place: Place; standing: Standing }> {
  const found = new Map<number, { place: Place; standing: Standing }>();
  const seen = new Set<string>();
  const ranks = ['offered', 'listed', 'named'];
  for (const unit of units) {
    if (isHeading(unit)) continue;
    for (const use of unit.uses) {
      const area = readBy(unit, use);
      const isSwept = unit.axis !== undefined && movingEdges(use.reference, unit.axis).includes(true);
      const [size, key] = [
        heightOf(area) * widthOf(area),
        [idOf(cornerOf(area)), area.bottom, area.right, isSwept, use.isSearched].join(),
      ];
      if (size > MOST_OFFERED_CELLS || seen.has(key)) continue;
      seen.add(key);
      const isForm = Math.max(heightOf(area), widthOf(area)) <= MOST_FORM_ROWS && !isCounter(area);
      const isTable = use.isSearched && !isOneCell(use.reference);
      const standing = size === 1 ? 'named' : isForm && !isTable ? 'listed' : 'offered';
      for (const place of placesIn(area)) {
        const [cell, before] = [cellAt(place), found.get(idOf(place))?.standing ?? ''];
        const isCandidate = cell
          ? !isFormula(cell) && !cell.isError
          : size === 1 || validationAt(place) || (isSwept && isForm);
        if (isCandidate && ranks.indexOf(standing) > ranks.indexOf(before)) found.set(idOf(place), { place, standing });
      }
    }
  }
  return found;
}

/** In reading order. Where the author gave some cells rules for entry, those and their like are the form. */
export function proposeInputs(units: readonly Unit[], labels: Labels): Proposal<Place>[] {
  const read = readCells(units);
  const take = takerOf((cell) => !isFormula(cell) && validationAt(cell) !== undefined);
  for (const unit of units.filter(({ first }) => first.sheet.validations.length > 0 || units.length < 1_000))
    for (const cell of unit.uses.flatMap((use) => take(readBy(unit, use))).slice(0, MOST_OFFERED_CELLS))
      if (!read.has(idOf(cell))) read.set(idOf(cell), { place: cell, standing: 'offered' });

  const all = [...read.values()].sort((a, b) => idOf(a.place) - idOf(b.place));
  const ruled = all
    .filter(({ place, standing }) => validationAt(place) && standing !== 'offered')
    .map(({ place }) => place);
  const sheets = new Set(ruled.map(({ sheet }) => sheet));
  const ruledRows = new Set(ruled.map((place) => idOf({ ...place, column: 0 })));
  const isLabelled = (place: Place): boolean => labels.ofCell(place).text !== undefined;
  const isUnderFormula = (place: Place): boolean => isFormula(cellAt(moved(place, -1, 0)));
  const proposals = all.map(({ place, standing }) => {
    const value = cellAt(place)?.value;
    if (validationAt(place)) return { what: place, isProposed: standing !== 'offered' };
    if (standing === 'offered' || (value === undefined && !isLabelled(place)))
      return { what: place, isProposed: false };
    if (standing === 'listed') {
      const isInForm = ruled.length === 0 ? typeof value !== 'string' : ruledRows.has(idOf({ ...place, column: 0 }));
      return { what: place, isProposed: isInForm && !isUnderFormula(place) };
    }
    const isRate = value !== undefined && typeof cellAt(moved(place, 0, -1))?.formula === 'string';
    return {
      what: place,
      isProposed:
        ruled.length === 0 || (sheets.has(place.sheet) && !isRate) || /input|eingabe|entr[yé]/i.test(place.sheet.name),
    };
  });
  let count = 0;
  return proposals.map(({ what, isProposed }) => ({ what, isProposed: isProposed && ++count <= MOST_PROPOSED }));
}

/** What nothing else uses is a result, and so is a total. */
export function proposeOutputs(steps: readonly Step[], labels: Labels): Proposal<Unit>[] {
  const find = finderOf(steps.flatMap(({ units }) => units));
  const used = new Set<Unit>();
  for (const { units } of steps) {
    const own = new Set(units);
    for (const unit of units)
      for (const use of unit.uses) for (const other of find(readBy(unit, use))) if (!own.has(other)) used.add(other);
  }
  return steps
    .flatMap(({ units }) => units)
    .sort((a, b) => idOf(a.first) - idOf(b.first))
    .map((unit) => {
      const isTotal = (): boolean =>
        isOneCell(unit.area) &&
        unit.node.kind !== 'reference' &&
        RESULT_WORDS.test(labels.ofCell(unit.first).text ?? '');
      const { node } = unit;
      const isEcho =
        node.kind === 'reference' && isOneCell(unit.area) && isOneCell(node) && !isFormula(cellAt(cornerOf(node)));
      return { what: unit, isProposed: !isHeading(unit) && !isEcho && (!used.has(unit) || isTotal()) };
    });
}
