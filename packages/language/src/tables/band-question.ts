import type { Span } from '../syntax/tree.js';
import { quoted } from '../values/display.js';
import { bandsIn, measuresIn } from './bands.js';
import type { Source } from './body.js';
import { asTextAnswer, type Column } from './column.js';
import { writtenCell } from './csv/text.js';
import { namesAmount } from './csv/words.js';
import { question, type TableDiagnostic } from './question.js';

const MOST_SHOWN = 5;
const MOST_TRIED = 50;

/** Some cells that a lookup would search, each with its place. */
interface Keys {
  readonly cells: readonly string[];
  readonly columnOf: (index: number) => Column;
  readonly placeOf: (index: number) => Span & { readonly rowNumber: number };
  /** The other columns of the same rows. */
  readonly beside: readonly Column[];
}

/** A question whose fix writes numbers in the place of some cells. */
function asking(
  keys: Keys,
  source: Source,
  first: number,
  cause: string,
  what: string,
  numbers?: readonly string[],
): TableDiagnostic | undefined {
  const { cells, columnOf, placeOf } = keys;
  const [cell, column, place] = [cells[first] as string, columnOf(first), placeOf(first)];
  // They are labels if the form or a formula names one.
  const isLabel = (each: string): boolean => /[^\d.,]/.test(each) && source.isKey(each);
  if (column.isStatedText || cells.slice(first, first + MOST_TRIED).some(isLabel)) return undefined;

  const edits = (numbers ?? []).flatMap((number, index) => {
    if (number === cells[index]) return [];
    const { start, end } = placeOf(index);
    return [{ start, end, text: writtenCell(number, source.separator) }];
  });
  const shown = numbers?.filter(Boolean) ?? [];
  const title = `Write the ${what}: ${shown.slice(0, MOST_SHOWN).join(', ')}${shown.length > MOST_SHOWN ? ', …' : ''}`;
  const isColumn = columnOf(cells.length - 1) === columnOf(0);
  const answers = isColumn ? [asTextAnswer(column, cell)] : [];
  return question(
    place,
    `Row ${place.rowNumber}: ${quoted(cell)} ${cause}`,
    answers,
    numbers ? [{ title, edits }] : [],
  );
}

/** Under a header such as Qty, keys are meant as numbers, however they are worded: 500 g and 1 kg, or Oct-49 for 10-49. */
function askOfAmounts(keys: Keys, source: Source): TableDiagnostic | undefined {
  const { cells, beside } = keys;
  if (beside.length === 0 || cells.length === 0) return undefined;
  const { index, header, numerals } = keys.columnOf(0);
  if (index > 0 || !namesAmount(header) || /^from$/i.test(header)) return undefined;
  const worded = cells.filter((cell, row) => !numerals[row] && /\d/.test(cell));
  if (worded.length * 2 <= cells.length || beside.some((other) => namesAmount(other.header))) return undefined;
  // A formula may put the word after a number itself.
  const word = (worded[0] as string).replace(/^[\d.,]+/, '');
  if (source.isKey(word) || source.isKey(word.trim())) return undefined;
  const cause = 'is text, in which no lookup finds a number. Write the number at which each row starts, in one unit.';
  return asking(keys, source, cells.indexOf(worded[0] as string), cause, 'numbers');
}

function ask(keys: Keys, source: Source): TableDiagnostic | undefined {
  const { cells, beside } = keys;
  const measures =
    cells.length > 0 && (keys.columnOf(0).index === 0 || beside.length === 0) ? measuresIn(cells) : undefined;
  if (measures) {
    const { numbers, unit } = measures;
    // A formula may put the unit after a number itself.
    if (source.isKey(unit) || source.isKey(` ${unit}`)) return undefined;
    const first = cells.findIndex((cell) => cell.endsWith(unit));
    return asking(
      keys,
      source,
      first,
      'is text, in which no lookup finds a number. Put the unit in the header.',
      'numbers alone',
      numbers,
    );
  }
  const bands = bandsIn(cells);
  if (!bands) return askOfAmounts(keys, source);
  const { first, lowerBounds, edges } = bands;
  // Bands whose edges have a column of their own only name them.
  const holdsEdges = ({ numerals }: Column): boolean =>
    ([0, 1] as const).some((end) =>
      edges.every(({ [end]: edge }, row) =>
        edge === undefined
          ? edges.some((each) => each[end] !== undefined)
          : numerals[row]?.readings.some((each) => each?.toNumber() === edge),
      ),
    );
  const cause = 'is a band, in which no lookup finds a number. Write the number at which each band starts.';
  return beside.some(holdsEdges) ? undefined : asking(keys, source, first, cause, 'lower bounds', lowerBounds);
}

/** Asks about bands where lookups search: in the first column, in one that is named for a quantity, and atop a grid. */
export function bandQuestions(
  source: Source,
  columns: readonly Column[],
  placeOf: (row: number, column: number) => Span & { readonly rowNumber: number },
): { readonly diagnostic: TableDiagnostic; readonly column?: Column }[] {
  const found: { diagnostic: TableDiagnostic; column?: Column }[] = [];
  for (const column of columns) {
    const { cells, index, header, numerals } = column;
    if ((index > 0 && !namesAmount(header)) || numerals.every(Boolean)) continue;
    const beside = columns.filter((other) => other !== column);
    const diagnostic = ask({ cells, columnOf: () => column, placeOf: (row) => placeOf(row, index), beside }, source);
    if (diagnostic) found.push({ diagnostic, column });
  }
  const across = columns[0]?.firstIsApart ? columns.slice(1) : [];
  const keys = {
    cells: across.map(({ cells }) => cells[0] ?? ''),
    columnOf: (index: number) => across[index] as Column,
  };
  const diagnostic = ask({ ...keys, placeOf: (index) => placeOf(0, index + 1), beside: [] }, source);
  return diagnostic ? [...found, { diagnostic }] : found;
}
