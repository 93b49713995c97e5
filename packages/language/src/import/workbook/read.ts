import { convertBinary, type Workbook } from '@borgar/xlsx-convert';
import { Refusal, refuse } from '../refusal.js';
import { checkArchive, DAMAGED } from './archive.js';
import { areaAt, covers, idOf, type Area, type Book, type Cell, type Sheet } from './book.js';
import { boundsOf, readExtras, type Extras } from './parts.js';

type Converted = Workbook['sheets'][number];

const DATA_TABLE = 'It is part of a what-if data table, which works the whole workbook out again for each cell.';
const PIVOT_TABLE = 'It is part of a pivot table.';

function areaIn(sheet: Sheet, range: string): Area {
  return { sheet, ...(boundsOf(range) ?? refuse(DAMAGED)) };
}

/** Their cells look like constants, but Excel works them out. */
function obstaclesIn(sheet: Sheet, { cells }: Converted, workbook: Workbook): [Area, string][] {
  const pivots = (workbook.pivotTables ?? []).filter((pivot) => pivot.sheet === sheet.name);
  return [
    ...Object.values(cells).flatMap(({ dt }): [Area, string][] => (dt ? [[areaIn(sheet, dt.ref), DATA_TABLE]] : [])),
    ...pivots.map(({ ref }): [Area, string] => [areaIn(sheet, ref), PIVOT_TABLE]),
  ];
}

function sheetOf(converted: Converted, index: number, workbook: Workbook, extras: Omit<Extras, 'buffer'>): Sheet {
  const sheet: Sheet = {
    name: converted.name,
    index,
    cells: new Map(),
    columns: [],
    formats: new Map(),
    hiddenRows: (converted.rows ?? []).filter(({ size }) => size === 0).map(({ start, end }) => [start - 1, end - 1]),
    ...(extras.sheets[index] ?? refuse(DAMAGED)),
  };
  const obstacles = obstaclesIn(sheet, converted, workbook);
  const arrays = new Map<string, Pick<Cell, 'array' | 'formula' | 'keepsSize'>>();
  const cells: Cell[] = [];
  for (const [address, { v, f, F, t, s, cse }] of Object.entries(converted.cells)) {
    const { top: row, left: column } = areaIn(sheet, address);
    const place = { sheet, row, column };
    const format = workbook.styles?.[s ?? 0]?.numberFormat;
    if (format && format.toLowerCase() !== 'general') sheet.formats.set(idOf(place), format);
    const formula = typeof f === 'string' && f !== '' ? f : undefined;
    if (F && formula) arrays.set(F, { array: areaIn(sheet, F), formula, keepsSize: cse === true });
    const value = typeof v === 'number' && !Number.isFinite(v) ? refuse(DAMAGED) : (v ?? undefined);
    if (value === undefined && formula === undefined && !F) continue;
    const obstacle = obstacles.find(([area]) => covers(area, areaAt(place)))?.[1];
    const worked = obstacle ? { formula: '', obstacle } : F ? arrays.get(F) : undefined;
    cells.push({ sheet, row, column, value, isError: t === 'e', formula, ...worked });
  }
  for (const cell of cells.sort((a, b) => a.row - b.row || a.column - b.column)) {
    sheet.cells.set(idOf(cell), cell);
    while (sheet.columns.length <= cell.column) sheet.columns.push([]);
    sheet.columns[cell.column]?.push(cell);
  }
  return sheet;
}

function bookOf(workbook: Workbook, extras: Omit<Extras, 'buffer'>): Book {
  const sheets = workbook.sheets.map((sheet, index) => sheetOf(sheet, index, workbook, extras));
  const tables = (workbook.tables ?? []).map((table) => ({
    name: table.name,
    area: areaIn(sheets.find(({ name }) => name === table.sheet) ?? refuse(DAMAGED), table.ref),
    columns: table.columns.map(({ name }) => name),
    headerRows: table.headerRowCount ?? 1,
    totalRows: table.totalsRowCount ?? 0,
  }));
  const names = (workbook.names ?? [])
    .filter(({ name }) => !name.startsWith('_xlnm.'))
    .map(({ name, value, scope }) => ({ name, formula: value, scope }));
  return { ...extras, sheets, tables, names, dayShift: workbook.calculationProperties?.epoch === 1904 ? 1_462 : 0 };
}

/** Throws only refusals. */
export async function readBook(bytes: Uint8Array): Promise<Book> {
  try {
    await checkArchive(bytes);
    const { buffer, ...extras } = await readExtras(new Uint8Array(bytes).buffer);
    // Formulas can read a value that a merged cell hides.
    return bookOf(await convertBinary(buffer, 'workbook.xlsx', { cellFormulas: true, skipMerged: false }), extras);
  } catch (thrown) {
    throw thrown instanceof Refusal ? thrown : new Refusal(DAMAGED);
  }
}
