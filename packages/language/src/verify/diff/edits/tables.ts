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

/** Past so many edits in a table, the rest are told as one. */
const MOST_TOLD = 8;

interface TableEdit extends Edited {
  readonly undo: readonly TextEdit[];
  /** For a number, how many times the old one the new one is, as a logarithm. */
  readonly growth?: number;
}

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

  const pairs = pairedRows(
    old.rows.map(([key]) => print(key)),
    present.rows.map(([key]) => print(key)),
  );
  if (!pairs) return whole(`The rows of ${table} are in another order.`);
  const edits = pairs.flatMap(([was, is], at): TableEdit[] => {
    if (was === undefined) return is === undefined ? [] : [addedRow(present, is, table, file)];
    if (is === undefined)
      return [removedRow(old, present, was, pairs.slice(at).find((pair) => pair[1] !== undefined)?.[1], table, file)];
    return present.headers.flatMap((_, column) =>
      print(old.rows[was]?.[column]) === print(present.rows[is]?.[column])
        ? []
        : [changedCell(old, present, [was, is], column, table, file)],
    );
  });
  return edits.length <= MOST_TOLD ? edits : foremost(edits, table, file);
}

/** By their first cells. Rows between two matches pair up if both sides have as many. Nothing if matches cross. */
function pairedRows(
  old: readonly string[],
  present: readonly string[],
): [number | undefined, number | undefined][] | undefined {
  const places = new Map<string, number[]>();
  for (let row = present.length - 1; row >= 0; row--)
    (places.get(present[row] as string) ?? places.set(present[row] as string, []).get(present[row] as string))?.push(
      row,
    );
  const pairs: [number | undefined, number | undefined][] = [];
  let [nextOld, nextPresent] = [0, 0];
  for (let was = 0; was <= old.length; was++) {
    const is = was === old.length ? present.length : places.get(old[was] as string)?.pop();
    if (is === undefined) continue;
    if (is < nextPresent) return undefined;
    const isEven = was - nextOld === is - nextPresent;
    while (nextOld < was) pairs.push([nextOld++, isEven ? nextPresent++ : undefined]);
    while (nextPresent < is) pairs.push([undefined, nextPresent++]);
    if (was < old.length) pairs.push([nextOld++, nextPresent++]);
  }
  return pairs;
}

const inWords = (cell: Value | undefined): string =>
  cell === null || cell === undefined ? 'empty' : displayShort(cell);

function lineOf(table: Table, row: number): Span {
  const first = table.placeOf(row, 0);
  const end = table.headers.reduce((most, _, column) => Math.max(most, table.placeOf(row, column).end), first.end);
  const start = Math.max(...['\n', '\r'].map((mark) => table.text.lastIndexOf(mark, first.start - 1))) + 1;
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
    growth: Number.isFinite(growth) ? growth : undefined,
  };
}

function addedRow(present: Table, row: number, table: string, file: string): TableEdit {
  const line = lineOf(present, row);
  const description = `In ${table}, row ${present.placeOf(row, 0).rowNumber} is new: ${excerpt(present.text.slice(line.start, line.end))}.`;
  const lineBreak = /^(\r\n?|\n)/.exec(present.text.slice(line.end, line.end + 2))?.[0] ?? '';
  return { file, offset: line.start, description, undo: [{ ...line, end: line.end + lineBreak.length, text: '' }] };
}

function removedRow(
  old: Table,
  present: Table,
  row: number,
  next: number | undefined,
  table: string,
  file: string,
): TableEdit {
  const line = lineOf(old, row);
  const text = old.text.slice(line.start, line.end);
  const last = present.rows.length > 0 ? lineOf(present, present.rows.length - 1).end : present.text.trimEnd().length;
  const start = next === undefined ? last : lineOf(present, next).start;
  const undo = [{ start, end: start, text: next === undefined ? `\n${text}` : `${text}\n` }];
  return { file, description: `In ${table}, a row is gone: ${excerpt(text)}.`, undo };
}

/** Among many prices that rose alike, the one that did not is the one to see. */
function foremost(edits: readonly TableEdit[], table: string, file: string): Edited[] {
  const growths = edits.flatMap(({ growth }) => growth ?? []).sort((a, b) => a - b);
  const usual = growths[growths.length >> 1] ?? 0;
  const oddness = ({ growth }: TableEdit): number => (growth === undefined ? 0.5 : Math.abs(growth - usual));
  const told = new Set(edits.toSorted((a, b) => oddness(b) - oddness(a)).slice(0, MOST_TOLD - 1));
  const rest = edits.filter((edit) => !told.has(edit));
  const description = `In ${table}, ${groupDigits(String(rest.length))} more cells or rows have changed.`;
  return [...told, { file, offset: rest[0]?.offset, description, undo: rest.flatMap(({ undo }) => undo) }];
}
