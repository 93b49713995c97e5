/** Finds the words that a reader of the sheet would call a cell by. */

import { parseFormula } from '../excel/parse.js';
import {
  areaAt,
  cellAt,
  covers,
  idOf,
  moved,
  placeOn,
  type Area,
  type Book,
  type Place,
  type Strip,
} from '../workbook/book.js';

export interface Label {
  readonly text: string | undefined;
  /** A name that the workbook defines for it. */
  readonly name?: string;
}

export interface Labels {
  ofCell(place: Place): Label;
  ofStrip(strip: Strip): Label;
  /** The defined name of just this area. */
  nameOf(area: Area): string | undefined;
}

const FARTHEST = 8;
const HIGHEST = 60;
const LONGEST = 30;

const keyOf = ({ sheet, top, left, bottom, right }: Area): string => [sheet.index, top, left, bottom, right].join();

function definedNames(book: Book): Map<string, string> {
  const [sheet] = book.sheets;
  const names = new Map<string, string>();
  for (const { name, formula } of book.names) {
    const node = sheet && parseFormula(formula, { book, at: { sheet, row: 0, column: 0 } });
    if (node?.kind === 'reference' && !node.fixed.includes(false) && !name.startsWith('_'))
      names.set(keyOf(node), name);
  }
  return names;
}

/** `data` has the cells whose text is a value, such as a chosen paper, and so no label. */
export function labelsOf(book: Book, data: ReadonlySet<number>): Labels {
  const names = definedNames(book);
  const wordsAt = (place: Place): string | undefined => {
    const cell = cellAt(place);
    if (typeof cell?.value !== 'string' || cell.isError || data.has(idOf(place))) return undefined;
    if (cell.formula !== undefined && /[(&]/.test(cell.formula.replace(/'[^']*'/g, ''))) return undefined;
    return /\p{L}/u.test(cell.value)
      ? cell.value
          .replace(/\s+/g, ' ')
          .replace(/[ :*=]+$/, '')
          .trim()
      : undefined;
  };
  const isValue = (place: Place): boolean => (cellAt(place) !== undefined || data.has(idOf(place))) && !wordsAt(place);

  function toTheLeft(place: Place): { text: string; isShared: boolean } | undefined {
    let isShared = isValue(moved(place, 0, 1));
    for (let step = 1; step <= Math.min(FARTHEST, place.column); step++) {
      const text = wordsAt(moved(place, 0, -step));
      isShared ||= isValue(moved(place, 0, -step));
      // A long text is a description, with the name before it.
      if (text) return { text: (text.length > LONGEST && wordsAt(moved(place, 0, -step - 1))) || text, isShared };
    }
    return undefined;
  }

  function above(place: Place, down: number, across: number): string | undefined {
    let gaps = 0;
    for (let step = 1; step <= HIGHEST && gaps < 2; step++) {
      const at = moved(place, -step * down, -step * across);
      const text = wordsAt(at);
      // A word among values, such as "free", is one of them.
      const isAmongValues = [1, 2].every((more) => isValue(moved(at, -more * down, -more * across)));
      if (text && !isAmongValues) return text;
      if (!text && !isValue(at)) gaps++;
    }
    return undefined;
  }

  /** In a column of values and words by turns that ends with words, each label stands under its value. */
  function below(place: Place): string | undefined {
    let last = place;
    for (let count = 0; count < HIGHEST && wordsAt(moved(last, 1, 0)) && isValue(moved(last, 2, 0)); count++)
      last = moved(last, 2, 0);
    const isAlone = last === place && wordsAt(moved(place, -1, 0)) && !isValue(moved(place, -2, 0));
    const [own, end] = [cellAt(moved(place, 1, 0))?.value, cellAt(moved(last, 1, 0))?.value];
    if (isAlone || typeof end !== 'string' || data.has(idOf(moved(last, 1, 0)))) return undefined;
    const isByTurns = wordsAt(moved(place, -1, 0)) && typeof own === 'string';
    return wordsAt(moved(place, 1, 0)) ?? (isByTurns ? own : undefined);
  }

  function textOf(place: Place): string | undefined {
    const left = toTheLeft(place);
    if (left && !left.isShared) return left.text;
    const heading = above(place, 1, 0);
    if (left) return heading && heading !== left.text ? `${left.text}: ${heading}` : left.text;
    const own = below(place);
    if (own || !heading) return own ?? wordsAt(moved(place, 0, 1));
    let row = 1;
    while (row <= HIGHEST && wordsAt(moved(place, -row, 0)) !== heading) row++;
    return row > 1 || isValue(moved(place, 1, 0)) ? `${heading} ${row}` : heading;
  }

  return {
    ofCell: (place) => ({ text: textOf(place), name: names.get(keyOf(areaAt(place))) }),
    ofStrip(strip) {
      const first = placeOn(strip, strip.first);
      const table = book.tables.find(({ area }) => covers(area, areaAt(first)));
      const column = strip.axis === 'down' ? table?.columns[strip.line - table.area.left] : undefined;
      const area = { ...areaAt(first), [strip.axis === 'down' ? 'bottom' : 'right']: strip.last };
      const text = column ?? (strip.axis === 'down' ? above(first, 1, 0) : above(first, 0, 1));
      return { text, name: names.get(keyOf(area)) };
    },
    nameOf: (area) => names.get(keyOf(area)),
  };
}
