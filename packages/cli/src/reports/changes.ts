import { changesInWords, type Folder, type Review } from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import type { Orders } from '../rows/impact.js';
import { counted, out } from '../terminal.js';

export function printChanges(review: Review, present: Folder, orders: Orders | undefined): void {
  const impacts = new Map(Object.entries(orders?.outputs ?? {}));
  const { outputs, edits, notes, conclusion } = changesInWords(review, present, impacts);
  for (const { name, lines } of outputs) section(name, lines);
  const edited = edits.flatMap(({ description, effect }) => [`- ${description}`, ...(effect ? [`  ${effect}`] : [])]);
  if (edited.length > 0) section('What was edited', edited);
  if (notes.length > 0) out.line(notes.map((note) => `${printable(note)}\n`).join(''));
  if (orders) out.line(ordersInWords(orders));
  out.line(conclusion);
}

function ordersInWords({ count, failed, refused }: Orders): string {
  return [
    `${counted(count, 'order')} priced${failed > 0 ? `, ${failed} with an error` : ''}.`,
    refused.now > 0 && `Left out: ${counted(refused.now, 'order')} that the form no longer takes.`,
    refused.before > 0 && `Left out: ${counted(refused.before, 'order')} that only the new form takes.`,
    refused.both > 0 && `Left out: ${counted(refused.both, 'order')} that neither form takes.`,
  ]
    .filter(Boolean)
    .join('\n');
}

function section(title: string, lines: readonly string[]): void {
  out.line(`${out.colours.bold(title)}\n${lines.map((line) => `  ${printable(line)}\n`).join('')}`);
}
