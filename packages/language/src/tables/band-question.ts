import type { Span } from '../syntax/tree.js';
import { quoted } from '../values/display.js';
import { bandsIn } from './bands.js';
import type { Source } from './body.js';
import { asTextAnswer, type Column } from './column.js';
import { writtenCell } from './csv/text.js';
import { namesAmount } from './csv/words.js';
import { question, type TableDiagnostic } from './question.js';

const MOST_SHOWN = 5;

/** Some cells that a lookup would search, each with its place. */
interface Keys {
  readonly cells: readonly string[];
  readonly columnOf: (index: number) => Column;
  readonly placeOf: (index: number) => Span & { readonly rowNumber: number };
  /** The other columns of the same rows. */
  readonly beside: readonly Column[];
}

function ask({ cells, columnOf, placeOf, beside }: Keys, { separator, isKey }: Source): TableDiagnostic | undefined {
  const bands = bandsIn(cells);
  if (!bands) return undefined;
  const { first, lowerBounds, edges } = bands;
  const [cell, column, place] = [cells[first] as string, columnOf(first), placeOf(first)];
  // They are labels if the form or a formula names one, or if their edges have a column of their own.
  const holdsEdges = ({ numerals }: Column): boolean =>
    ([0, 1] as const).some((end) =>
      edges.every(({ [end]: edge }, row) =>
        edge === undefined
          ? edges.some((each) => each[end] !== undefined)
          : numerals[row]?.readings.some((each) => each?.toNumber() === edge),
      ),
    );
  if (
    column.isStatedText ||
    beside.some(holdsEdges) ||
    cells.slice(first, first + 50).some((each) => /\D/.test(each) && isKey(each))
  )
    return undefined;

  const edits = (lowerBounds ?? []).flatMap((bound, index) =>
    bound === cells[index]
      ? []
      : [{ start: placeOf(index).start, end: placeOf(index).end, text: writtenCell(bound, separator) }],
  );
  const shown = lowerBounds?.filter(Boolean) ?? [];
  const title = `Write the lower bounds: ${shown.slice(0, MOST_SHOWN).join(', ')}${shown.length > MOST_SHOWN ? ', …' : ''}`;
  const message = `Row ${place.rowNumber}: ${quoted(cell)} is a band, in which no lookup finds a number. Write the number at which each band starts.`;
  const isColumn = columnOf(cells.length - 1) === columnOf(0);
  return question(place, message, isColumn ? [asTextAnswer(column, cell)] : [], lowerBounds ? [{ title, edits }] : []);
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
