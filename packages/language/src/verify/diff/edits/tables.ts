/** What was edited in a table, cell by cell. */
import type { Edit as TextEdit } from '../../../syntax/lines.js';
import type { Span } from '../../../syntax/tree.js';
import type { Table } from '../../../tables/table.js';
import { columnLetters } from '../../../types/parts.js';
import { displayShort, groupDigits, printable, quoted } from '../../../values/display.js';
import { Num } from '../../../values/number.js';
import type { Value } from '../../../values/value.js';
import { printer } from '../fingerprint.js';
import { excerpt, type Edited } from './edit.js';
import { pairedRows, type Pairing, type RowPrint } from './rows.js';

/** Past so many edits in a table, the rest are told as one. */
const MOST_TOLD = 8;
/** The cells that find a row stand at its start. */
const MOST_OTHER_CELLS = 3;

interface TableEdit extends Edited {
  readonly undo: readonly TextEdit[];
  /** For a number, how many times the old one the new one is, as a logarithm. */
  readonly growth?: number;
}

/** An edit, after the present row at which it stands. */
type Placed = readonly [number, TableEdit];

/** `isReadAlike` says that both versions declare the same way to read the file. */
export function tableEdits(old: Table, present: Table, name: string, file: string, isReadAlike: boolean): Edited[] {
  const print = printer();
  if (print(old.rows, old.headers) === print(present.rows, present.headers)) return [];
  const table = `the table ${printable(name)}`;
  const whole = (what: string): Edited[] => [
    {
      file,
      offset: 0,
      description: what,
      undo: isReadAlike ? [{ start: 0, end: present.text.length, text: old.text }] : undefined,
    },
  ];
  if (!isReadAlike) return whole(`The way in which ${table} is read has changed.`);
  if (print(old.headers) !== print(present.headers)) return whole(`The columns of ${table} have changed.`);

  const printed = ({ rows }: Table): RowPrint[] => rows.map((row) => ({ whole: print(row), key: print(row[0]) }));
  const [before, after] = [printed(old), printed(present)];
  const { became, added } = pairedRows(before, after);
  const placed = added.map((is): Placed => [is, addedRow(present, is, table, file)]);
  let last = -1;
  became.forEach((is, was) => {
    if (is === undefined) return void placed.push([last + 0.5, removedRow(old, present, was, last + 1, table, file)]);
    last = is;
    for (const column of before[was]?.whole === after[is]?.whole ? [] : present.headers.keys())
      if (print(old.rows[was]?.[column]) !== print(present.rows[is]?.[column]))
        placed.push([is, changedCell(old, present, [was, is], column, table, file)]);
  });
  const edits = placed.sort(([a], [b]) => a - b).map(([, edit]) => edit);
  return [
    ...reordering(present, became, table, file),
    ...(edits.length <= MOST_TOLD ? edits : foremost(edits, table, file)),
  ];
}

/** It is taken back by putting the rows, as they are now, in their old order. */
function reordering(present: Table, became: Pairing['became'], table: string, file: string): Edited[] {
  const kept = became.filter((is) => is !== undefined);
  const moves = kept
    .toSorted((a, b) => a - b)
    .flatMap((place, at) => (place === kept[at] ? [] : [{ place, row: kept[at] as number }]));
  const undo = moves.map(({ place, row }) => {
    const { start, end } = lineOf(present, row);
    return { ...lineOf(present, place), text: present.text.slice(start, end) };
  });
  const [first] = moves;
  if (!first) return [];
  const description = `The rows of ${table} are in another order.`;
  return [{ file, offset: undo[0]?.start, description, undo, keys: present.rows[first.row] }];
}

const inWords = (cell: Value | undefined): string =>
  cell === null || cell === undefined ? 'empty' : displayShort(cell);

function lineOf(table: Table, row: number): Span {
  const first = table.placeOf(row, 0);
  const end = table.headers.reduce((most, _, column) => Math.max(most, table.placeOf(row, column).end), first.end);
  let start = first.start;
  while (start > 0 && !'\r\n'.includes(table.text.charAt(start - 1))) start--;
  return { start, end };
}

function changedCell(
  old: Table,
  present: Table,
  [was, is]: [number, number],
  column: number,
  table: string,
  file: string,
): TableEdit {
  const [before, after] = [old.placeOf(was, column), present.placeOf(is, column)];
  const [from, to] = [old.rows[was]?.[column], present.rows[is]?.[column]];
  const header = present.headers[column] ? quoted(present.headers[column]) : `column ${columnLetters(column)}`;
  const row = `row ${after.rowNumber}${column > 0 ? ` (${inWords(present.rows[is]?.[0])})` : ''}`;
  const growth = from instanceof Num && to instanceof Num ? Math.log(to.toNumber() / from.toNumber()) : NaN;
  // A row may end before its last cells, which then have no place of their own.
  const [oldLine, line] = [lineOf(old, was), lineOf(present, is)];
  const isShort = before.end <= oldLine.start || after.end <= line.start;
  const [source, target] = isShort ? [oldLine, line] : [before, after];
  return {
    file,
    offset: after.start,
    description: `In ${table}, ${header} in ${row} went from ${inWords(from)} to ${inWords(to)}.`,
    undo: [{ start: target.start, end: target.end, text: old.text.slice(source.start, source.end) }],
    // In a grid, a column is looked up by its header.
    keys: [
      ...(present.rows[is] ?? []).filter((_, at) => at === 0 || at !== column).slice(0, MOST_OTHER_CELLS),
      Num.parse(present.headers[column] ?? '') ?? present.headers[column] ?? null,
      from ?? null,
      ...(column > 0 ? [to ?? null] : []),
    ],
    growth: Number.isFinite(growth) ? growth : undefined,
  };
}

function addedRow(present: Table, row: number, table: string, file: string): TableEdit {
  const line = lineOf(present, row);
  const description = `In ${table}, row ${present.placeOf(row, 0).rowNumber} is new: ${excerpt(present.text.slice(line.start, line.end))}.`;
  const lineBreak = /^(\r\n?|\n)/.exec(present.text.slice(line.end, line.end + 2))?.[0] ?? '';
  const undo = [{ ...line, end: line.end + lineBreak.length, text: '' }];
  return { file, offset: line.start, description, undo, keys: present.rows[row] };
}

function removedRow(old: Table, present: Table, row: number, next: number, table: string, file: string): TableEdit {
  const line = lineOf(old, row);
  const text = old.text.slice(line.start, line.end);
  const last = present.rows.length > 0 ? lineOf(present, present.rows.length - 1).end : present.text.trimEnd().length;
  const isLast = next >= present.rows.length;
  const start = isLast ? last : lineOf(present, next).start;
  const undo = [{ start, end: start, text: isLast ? `\n${text}` : `${text}\n` }];
  return { file, description: `In ${table}, a row is gone: ${excerpt(text)}.`, undo, keys: old.rows[row] };
}

/** Among many prices that rose alike, the one that did not is the one to see. */
function foremost(edits: readonly TableEdit[], table: string, file: string): Edited[] {
  const growths = edits.flatMap(({ growth }) => growth ?? []).sort((a, b) => a - b);
  const usual = growths[growths.length >> 1] ?? 0;
  const oddness = ({ growth }: TableEdit): number => (growth === undefined ? 0.5 : Math.abs(growth - usual));
  const told = new Set(edits.toSorted((a, b) => oddness(b) - oddness(a)).slice(0, MOST_TOLD - 1));
  const rest = edits.filter((edit) => !told.has(edit));
  const description = `In ${table}, ${groupDigits(String(rest.length))} more cells or rows have changed.`;
  return [
    ...told,
    { file, offset: rest[0]?.offset, keys: rest[0]?.keys, description, undo: rest.flatMap(({ undo }) => undo) },
  ];
}
