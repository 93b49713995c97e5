import type { Context } from '../../values/context.js';
import { asText, wrongValue } from '../../values/convert.js';
import { pastLimit } from '../../values/limits.js';
import type { Value } from '../../values/value.js';
import { FRESH_VALUE_STEPS, writingSteps } from '../arrays/work.js';
import { define } from '../define.js';
import { array, optional } from '../parameters.js';
import { cellsOf, shapeOf, table } from './cells.js';

const CELL_STEPS = 16;

/** A bar or a line break in a cell would end the cell or the table. */
function writeCell(cell: Value, owner: string, context: Context): string {
  const written = typeof cell === 'boolean' ? String(cell) : asText(cell);
  if (written === undefined) return wrongValue(`every cell of ${owner}`, 'a single value', cell);
  context.spend(CELL_STEPS + writingSteps(cell));
  return written.replace(/[\\|]|\r\n?|\n/g, (special) => {
    context.spend(FRESH_VALUE_STEPS);
    return special === '\\' || special === '|' ? `\\${special}` : ' ';
  });
}

export const MARKDOWNTABLE = define({
  summary: 'Writes a table as Markdown text, to show it in a quote or an email.',
  parameters: [
    table('rows', 'An array of rows.'),
    optional(array('headers', 'The heading of each column. If left out, the first row holds the headings.')),
  ],
  returns: 'text',
  steps: 100,
  examples: [
    [
      'SPLIT(MARKDOWNTABLE([["M", 5]], ["Size", "Price"]), CHAR(10))',
      '["| Size | Price |", "| --- | --- |", "| M | 5 |"]',
    ],
  ],
  run: (rows, headers, context) => {
    const width = Math.max(shapeOf(rows, context).width, headers?.length ?? 0);
    if (width === 0) return '';
    let length = 0;
    const writeLine = (cellAt: (position: number) => string): string => {
      const written = Array.from({ length: width }, (_, position) => {
        const cell = cellAt(position);
        length += cell.length + ' | '.length;
        if (length > context.limits.text) pastLimit('text', context.limits);
        return cell;
      });
      return `| ${written.join(' | ')} |`;
    };
    const writeRow = (row: Value, owner: string): string =>
      writeLine((position) => writeCell(cellsOf(row)[position] ?? null, owner, context));

    const lines = [headers ? writeRow(headers, 'headers') : writeRow(rows[0] ?? [], 'rows'), writeLine(() => '---')];
    for (const row of headers ? rows : rows.slice(1)) lines.push(writeRow(row, 'rows'));
    context.reserveText(length);
    return lines.join('\n');
  },
});
