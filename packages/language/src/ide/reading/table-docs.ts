/** A table as it was read. */
import type { Calculator } from '../../calculator/calculator.js';
import { linesOf } from '../../calculator/diagnostics.js';
import { titleOfEncoding } from '../../files/encodings.js';
import { locate } from '../../files/json.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import type { Position, Range } from '../../syntax/lines.js';
import { touches } from '../../syntax/tree.js';
import type { Table } from '../../tables/table.js';
import { columnLetters } from '../../types/parts.js';
import { counted, display, groupDigits, printable, shorten, widthOf } from '../../values/display.js';
import { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';
import type { FolderFile } from '../folder.js';
import { present, prose, verbatim, type Block } from './blocks.js';

const [MOST_ROWS, MOST_COLUMNS, MOST_LEFT_OUT, CELL_LENGTH] = [5, 8, 6, 20];
const KINDS = { number: 'numbers', date: 'dates', boolean: 'true/false', text: 'text', empty: 'empty' } as const;
const LEFT_OUT = { title: 'above the table', header: 'the header again', total: 'a total', note: 'a note' } as const;

/** Numbers are not grouped, so that what was read as 1250 cannot be taken for 1.25. */
const cellText = (value: Value): string =>
  value instanceof Num ? shorten(value.toString(), CELL_LENGTH) : display(value, CELL_LENGTH);

function grid({ headers, kinds, rows }: Table): string {
  const columns = headers.slice(0, MOST_COLUMNS).map((header, index) => {
    const name = `${columnLetters(index)} ${printable(shorten(header, CELL_LENGTH))}`.trim();
    const [kind = 'empty', values] = [
      kinds[index],
      rows.slice(0, MOST_ROWS).map((row) => cellText(row[index] ?? null)),
    ];
    const cells = [name, KINDS[kind], ...values];
    const width = Math.max(...cells.map(widthOf));
    const gap = (cell: string): string => ' '.repeat(width - widthOf(cell));
    return cells
      .map((cell) => (kind === 'number' ? gap(cell) + cell : cell + gap(cell)))
      .toSpliced(2, 0, '-'.repeat(width));
  });
  const more = headers.length > MOST_COLUMNS ? '  …' : '';
  const lines = (columns[0] ?? []).map((_, line) => (columns.map((cells) => cells[line]).join('  ') + more).trimEnd());
  return [
    ...lines,
    ...(rows.length > MOST_ROWS ? [`… ${groupDigits(String(rows.length - MOST_ROWS))} more`] : []),
  ].join('\n');
}

function leftOutOf({ leftOut }: Table): string {
  const lines = leftOut.map(({ number, what, excerpt }) => `Row ${number}, ${LEFT_OUT[what]}: ${excerpt}`);
  // A last total or note matters more than a tenth title.
  const [half, hidden] = [MOST_LEFT_OUT / 2, lines.length - MOST_LEFT_OUT];
  return (hidden > 1 ? lines.toSpliced(half, hidden, `… ${groupDigits(String(hidden))} more`) : lines).join('\n');
}

export function tableDocs(calculator: Calculator, name: string): (Block | undefined)[] {
  const [table, reason] = [calculator.table(name), calculator.unreadTables.get(name)];
  if (!table || table.headers.length === 0) return [verbatim(reason ?? name), prose('table')];
  const file = calculator.settings?.tables.get(name) ?? '';
  const isLegacy = typeof calculator.contentOf(file) === 'object';
  const encoding = isLegacy && titleOfEncoding(calculator.settings?.tableOptions.get(name)?.encoding ?? 'windows-1252');
  const facts = [
    `${counted(table.rows.length, 'row')} from ${file}`,
    table.headerRow === undefined ? 'no header' : `header in row ${table.headerRow}`,
    encoding,
  ];
  return [
    verbatim(`${name}: ${facts.filter(Boolean).join(', ')}`),
    reason === undefined ? undefined : verbatim(reason),
    verbatim(grid(table)),
    ...(table.leftOut.length > 0 ? [prose('', 'Left out:'), verbatim(leftOutOf(table))] : []),
    prose('table'),
  ];
}

/** On a table's name in calculator.json. */
export function declarationHover(
  { folder: { calculator }, file }: FolderFile,
  position: Position,
): { docs: Block[]; range: Range } | undefined {
  const { settings } = calculator;
  if (file !== SETTINGS_FILE || !settings) return undefined;
  const lines = linesOf(calculator, file);
  for (const name of settings.tables.keys()) {
    const key = locate(settings.root, ['tables', name], 'key');
    if (touches(key, lines.offset(position)))
      return { docs: present(tableDocs(calculator, name)), range: lines.range(key) };
  }
  return undefined;
}
