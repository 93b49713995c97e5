import { changesInWords, type Review } from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import type { Orders } from '../rows/impact.js';
import { counted, out } from '../terminal.js';

export function printChanges(review: Review, orders: Orders | undefined): void {
  const { outputs, edits, notes, conclusion } = changesInWords(review, new Map(Object.entries(orders?.outputs ?? {})));
  for (const { name, lines } of outputs) section(name, lines);
  const edited = edits.flatMap(({ description, effect }) => [`- ${description}`, ...(effect ? [`  ${effect}`] : [])]);
  if (edited.length > 0) section('What was edited', edited);
  if (notes.length > 0) out.line(notes.map((note) => `${printable(note)}\n`).join(''));
  if (orders)
    out.line(`${counted(orders.count, 'order')} priced${orders.failed > 0 ? `, ${orders.failed} with an error` : ''}.`);
  out.line(conclusion);
}

function section(title: string, lines: readonly string[]): void {
  out.line(`${out.colours.bold(title)}\n${lines.map((line) => `  ${printable(line)}\n`).join('')}`);
}
