/** What the formulas expect of each input. The saved value shows only one of the things that can be typed there. */

import { areaAt, cellAt, cellsIn, cornerOf, covers, idOf, isOneCell, type Area, type Place } from '../workbook/book.js';
import { validationAt } from './propose.js';
import { readBy, type Unit } from './units.js';
import type { Use } from './uses.js';

export interface Entry {
  readonly place: Place;
  /** No formula tells an empty cell from a 0. */
  readonly emptyIsZero: boolean;
  /** A formula asks whether it is empty. */
  readonly isTested: boolean;
  /** It was saved empty, or so was another row of its column, or a formula has a value to use in its place. */
  readonly isOptional: boolean;
  /** A formula treats a number that is typed here otherwise than the same digits as text. */
  readonly tellsNumbers: boolean;
}

interface Read {
  readonly unit: Unit;
  readonly use: Use;
  readonly area: Area;
}

export function entriesOf(units: readonly Unit[], inputs: readonly Place[]): Entry[] {
  const [singles, ranges] = [new Map<number, Read[]>(), [] as Read[]];
  for (const unit of units) {
    for (const use of unit.uses) {
      const area = readBy(unit, use);
      const id = idOf(cornerOf(area));
      if (isOneCell(area) && !singles.has(id)) singles.set(id, []);
      (isOneCell(area) ? singles.get(id) : ranges)?.push({ unit, use, area });
    }
  }
  const readsOf = (place: Place): Read[] => [
    ...(singles.get(idOf(place)) ?? []),
    ...ranges.filter(({ area }) => covers(area, areaAt(place))),
  ];
  const empty = inputs.filter((place) => !cellAt(place));

  function tellsNumbers(place: Place): boolean {
    const reached = new Set<Unit>();
    const reads = readsOf(place);
    for (const { unit, use } of reads) {
      const { digits } = use;
      if (digits === 'differ') return true;
      if (typeof digits === 'object' && cellsIn(digits).some(({ value }) => typeof value === 'number')) return true;
      if (digits !== 'passed' || reached.has(unit)) continue;
      reached.add(unit);
      for (const read of readsOf(unit.first)) reads.push(read);
    }
    return false;
  }

  return inputs.map((place) => {
    const [reads, rule] = [readsOf(place), validationAt(place)];
    const lists = reads.filter(({ area }) => !isOneCell(area));
    const filled = lists.filter(({ unit, use }) => unit.axis && isOneCell(use.reference));
    // Two cells are rows of one list if a formula is filled down beside both, or if they share a rule and a range.
    const isRowLike = (other: Place): boolean =>
      other.column === place.column &&
      (rule && rule === validationAt(other) ? lists : filled).some(({ area }) => covers(area, areaAt(other)));
    return {
      place,
      emptyIsZero: reads.every(({ use }) => use.emptyIsZero),
      isTested: reads.some(({ use }) => use.ifEmpty),
      isOptional: !cellAt(place) || reads.some(({ use }) => use.ifEmpty === 'goes on') || empty.some(isRowLike),
      tellsNumbers: typeof cellAt(place)?.value === 'string' && tellsNumbers(place),
    };
  });
}
