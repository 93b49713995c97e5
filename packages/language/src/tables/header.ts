/** Whether the row that was taken for the header is one, and the only one. */
import { readDate } from './csv/dates.js';
import { filled, MOST_TITLES, type CsvLayout } from './csv/layout.js';
import { readNumeral } from './csv/numeral.js';
import type { CsvRow } from './csv/split.js';
import { isHeading, isStandIn, namesAmount, namesPrice } from './csv/words.js';
import { excerptOf, question, type Answer, type TableDiagnostic } from './question.js';

type CellKind = 'number' | 'date' | 'boolean' | 'word' | 'none';

interface SampleColumn {
  /** That of most of its cells. */
  readonly kind: CellKind;
  readonly cells: readonly string[];
  readonly amounts: readonly number[];
}

/** More columns than these show nothing new. */
const MOST_COLUMNS = 100;

const cellAt = (row: CsvRow, column: number): string => row.cells[column]?.trim() ?? '';
/** "Prices" is more often a title. */
const isKeyHeading = (cell: string): boolean => isHeading(cell) && !namesPrice(cell);
const isValue = (kind: CellKind): boolean => kind !== 'word' && kind !== 'none';

function amountOf(cell: string): number | undefined {
  const [point, comma] = readNumeral(cell)?.readings ?? [];
  return (point ?? comma)?.toNumber();
}

function kindOf(cell: string): CellKind {
  if (cell === '' || isStandIn(cell)) return 'none';
  if (/^(true|false)$/i.test(cell)) return 'boolean';
  return readNumeral(cell) ? 'number' : readDate(cell) ? 'date' : 'word';
}

function columnsOf(header: CsvRow, rows: readonly CsvRow[]): SampleColumn[] {
  return header.cells.slice(0, MOST_COLUMNS).map((_, column) => {
    const cells = rows.map((row) => cellAt(row, column));
    const kinds = cells.map(kindOf).filter((kind) => kind !== 'none');
    const count = (kind: CellKind): number => kinds.filter((each) => each === kind).length;
    const value = (['number', 'date', 'boolean'] as const).find(
      (kind) => count(kind) > 0 && count(kind) * 2 >= kinds.length,
    );
    return {
      kind: value ?? (kinds.length > 0 ? 'word' : 'none'),
      cells,
      amounts: cells.flatMap((cell) => amountOf(cell) ?? []),
    };
  });
}

const isFar = (amount: number, { amounts }: SampleColumn): boolean =>
  amount > 2 * Math.max(...amounts) || amount < Math.min(...amounts) / 2;

/** The numbers of a row as names of columns: years, or a grid's rising sizes or quantities. */
function numbersHead(row: CsvRow, columns: readonly SampleColumn[]): boolean {
  const heads = columns.flatMap((column, index) => {
    const amount = index === 0 ? undefined : amountOf(cellAt(row, index));
    return amount === undefined ? [] : [{ amount, column, cell: cellAt(row, index) }];
  });
  if (heads.length === 0) return false;
  if (
    heads.every(({ amount, column, cell }) => /^20[1-4]\d$/.test(cell) && (heads.length > 1 || isFar(amount, column)))
  )
    return true;
  const rises = heads.every(({ amount }, index) => amount > (heads[index - 1]?.amount ?? -1));
  if (heads.length < 2 || !rises || heads.some(({ cell }) => /\p{Sc}|[.,]\d\d$/u.test(cell))) return false;
  const isRegular =
    heads.every(({ amount }) => amount % 25 === 0) || heads.every(({ amount }, index) => amount === index + 1);
  return heads.some(({ amount, column }) => isFar(amount, column)) || (heads.length > 2 && isRegular);
}

/** Whether a row names its columns beyond doubt. */
function isProven(row: CsvRow, columns: readonly SampleColumn[]): boolean {
  const [corner, keys] = [cellAt(row, 0), columns[0]?.cells ?? []];
  const hasSlash = (cell: string): boolean => /[/\\]/.test(cell) && kindOf(cell) === 'word';
  return (
    columns.some(({ kind }, column) => isValue(kind) && kindOf(cellAt(row, column)) === 'word') ||
    (corner === '' && keys.every((key) => key !== '')) ||
    (hasSlash(corner) && !keys.some(hasSlash)) ||
    isHeading(corner) ||
    columns.some(({ cells }, column) => isHeading(cellAt(row, column)) && !cells.includes(cellAt(row, column)))
  );
}

function isLikeData(row: CsvRow, columns: readonly SampleColumn[]): boolean {
  if (isProven(row, columns)) return false;
  const [corner, keys] = [cellAt(row, 0), columns[0]?.cells ?? []];
  if (isValue(kindOf(corner))) return true;
  const holdsValues = columns.some(({ kind }, column) => {
    const cell = cellAt(row, column);
    return kindOf(cell) === 'none'
      ? cell !== '' && isValue(kind) && /\p{L}/u.test(cell)
      : isValue(kindOf(cell)) && kind !== 'word';
  });
  const shapeOf = (cell: string): string => cell.replace(/\d+/g, '9').replace(/\p{L}+/gu, 'a');
  if (/\d/.test(corner) && keys.length > 0 && keys.every((key) => shapeOf(key) === shapeOf(corner))) return true;
  if (holdsValues) return !numbersHead(row, columns);
  const recurs = ({ cells }: SampleColumn, column: number): boolean =>
    cellAt(row, column) !== '' && cells.includes(cellAt(row, column));
  return columns.some(recurs) && !columns.every(recurs);
}

/** Whether the first row of a file that is stated to have no header is a row like the others, and no grid's sizes. */
export function isOrdinaryRow(row: CsvRow, below: readonly CsvRow[]): boolean {
  return isLikeData(row, columnsOf(row, below));
}

/** A second row of names or units, or the true header below some details of the list. */
function laterHeader(header: CsvRow, below: readonly CsvRow[]): CsvRow | undefined {
  const names = header.cells.slice(0, MOST_COLUMNS).map((cell) => cell.trim());
  return below.slice(0, MOST_TITLES).find((row, index) => {
    const corner = cellAt(row, 0);
    const kinds = row.cells.slice(0, MOST_COLUMNS).map((cell) => kindOf(cell.trim()));
    const isAfterGap = row.number > (below[index - 1] ?? header).number + 1;
    if (index > 0 && (kinds.some(isValue) || filled(row).length < 2 || !(isAfterGap || isHeading(corner))))
      return false;
    const rest = below.slice(index + 1);
    if (rest.length === 0 || filled(row).join() === filled(header).join()) return false;
    const columns = columnsOf(row, rest);
    const hasNoKey = (corner === '' || corner === names[0]) && !columns[0]?.cells.some((cell) => cell === corner);
    const headings = filled(row).filter(isHeading).length;
    if (!kinds.some(isValue)) {
      const isOverKeys = index === 0 && kinds[0] === 'word' && isValue(columns[0]?.kind ?? 'none');
      if (isOverKeys && filled(row).length > 1 && columns.slice(1).some(({ kind }) => isValue(kind))) return true;
      const words = columns.filter(({ kind }, column) => column > 0 && isValue(kind) && kinds[column] === 'word');
      const isAlone = ({ cells }: SampleColumn): boolean =>
        !cells.includes(
          cellAt(
            row,
            columns.findIndex((each) => each.cells === cells),
          ),
        );
      return (
        (words.length > 0 && words.every(isAlone) && (index > 0 || hasNoKey || headings > 0 || words.length > 1)) ||
        headings > 1
      );
    }
    // Names that span several columns are repeated, or leave the next cells empty.
    const spans = columns.some(
      ({ kind }, column) =>
        column > 0 && isValue(kind) && (names[column] === '' || names[column] === names[column - 1]),
    );
    const isYears = filled(row).every((cell) => /^20[1-4]\d$/.test(cell) || cell === corner);
    // The quantities from which each column's price holds.
    if (
      namesAmount(corner) &&
      columns[0]?.kind === 'word' &&
      !columns[0].cells.some(isHeading) &&
      numbersHead(row, columns)
    )
      return true;
    if (hasNoKey && columns[0]?.kind === 'word') return spans || numbersHead(row, columns);
    return (
      (spans || (hasNoKey && isYears)) &&
      (hasNoKey || isHeading(corner) || (columns[0]?.kind === 'number' && kinds[0] === 'word') || isYears) &&
      (numbersHead(row, columns) || kinds[0] === 'word')
    );
  });
}

function hasRisingSizes(row: CsvRow): boolean {
  const sizes = filled(row).slice(1);
  return (
    sizes.length > 1 && sizes.every((cell, index) => /^\d+$/.test(cell) && Number(cell) > Number(sizes[index - 1] ?? 0))
  );
}

const asHeader = (row: CsvRow): Answer => ({
  title: `Row ${row.number} is the header: ${excerptOf(row)}`,
  keys: { header: row.number },
});

/** Asks when a row of data may have been lost to the header, or a row of the header may count as data. */
export function headerQuestion(
  { header, above, below }: CsvLayout,
  isKey: (text: string) => boolean,
): TableDiagnostic | undefined {
  if (!header || below.length === 0) return undefined;
  const later = laterHeader(header, below);
  const columns = columnsOf(header, below.slice(later ? below.indexOf(later) + 1 : 0));
  const title = above.at(-1);
  const rival = title?.number === header.number - 1 && title.cells.length === header.cells.length ? title : undefined;

  if (later) {
    const isNext = later === below[0] && later.number === header.number + 1;
    const message = isNext
      ? `Row ${later.number} looks like a second row of the header, but would count as data.`
      : `Row ${later.number} looks like the header, but row ${header.number} is taken for it. If it starts a second table, give that a file of its own.`;
    const asData = { title: `Row ${later.number} is data: ${excerptOf(later)}`, keys: { header: header.number } };
    return question(later, message, [asHeader(later), asData]);
  }
  const hasNames = rival && filled(rival).length > 1 && !/[:：]$/.test(filled(rival)[0] ?? '');
  if (
    rival &&
    !isProven(header, columns) &&
    (hasNames || isKeyHeading(filled(rival)[0] ?? '') || !numbersHead(header, columns))
  ) {
    const message = `Row ${rival.number} could be a title, or a header with empty cells. As a title, it would cost the table row ${header.number}.`;
    return question(rival, message, [asHeader(rival), asHeader(header)]);
  }
  if (!isLikeData(header, columns)) return undefined;
  // The calculator knows every row by its name, but not this one.
  const keys = columns[0]?.kind === 'word' ? columns[0].cells : [];
  if (keys.length > 1 && hasRisingSizes(header) && !isKey(cellAt(header, 0)) && keys.every(isKey)) return undefined;
  const asData: Answer = {
    title: `There is no header; the first row is ${excerptOf(header)}`,
    keys: { header: false },
  };
  const first = above.every((row, index) => isTitleOfData(row, above[index + 1] ?? header, header));
  return question(header, `Row ${header.number} is taken as the header, but it looks like data.`, [
    ...(first ? [asData] : title ? [asHeader(title)] : []),
    asHeader(header),
  ]);
}

/** In a file that is stated to have no header, a narrow row is a title only if it stands apart or lacks its separators. */
export function isTitleOfData(row: CsvRow, next: CsvRow, first: CsvRow): boolean {
  return (
    next.number > row.number + 1 ||
    row.cells.length < first.cells.length ||
    (next !== first && first.number > next.number + 1)
  );
}
