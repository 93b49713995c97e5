import type { Diagnostic, Severity } from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { basename } from 'node:path';
import type { ShownDiagnostic } from '../diagnose.js';
import { widthOf, type Colours } from '../terminal.js';

const TINTS = { error: 'red', warning: 'yellow', info: 'cyan', hint: 'dim' } satisfies Record<Severity, keyof Colours>;
/** Of a long line, this much shows before, inside and after the marked part. */
const ROOM = 60;

/** A piece of source on one line of a terminal. */
export function shownSource(text: string): string {
  return printable(text.replaceAll('\t', '  '));
}

function locationOf({ path, diagnostic: { range } }: ShownDiagnostic): string {
  return `${printable(path)}:${range.start.line + 1}:${range.start.character + 1}`;
}

/** There is nothing to click in a terminal, so a fix in another file says what it would write there. */
function whatToWrite({ file, edits }: Diagnostic['fixes'][number]): string {
  if (file === undefined) return '';
  const written = edits.map(({ newText }) => newText.replace(/^,?\s*/, '')).join(' ');
  return `  (${basename(file)}:${(edits[0]?.range.start.line ?? 0) + 1}: ${written.trim()})`;
}

/** A diagnostic for people: its place and message, the line with carets under the spot, and its fixes. */
export function excerpt(shown: ShownDiagnostic, colours: Colours): string {
  const { line, diagnostic } = shown;
  const { code, severity, message, range, fixes } = diagnostic;
  const tint = colours[TINTS[severity]];
  const heading = `${colours.bold(locationOf(shown))}: ${tint(severity)}: ${printable(message)} ${colours.dim(`[${code}]`)}`;
  if (line.trim() === '') return heading;

  const start = range.start.character;
  const end = Math.min(range.end.line > range.start.line ? line.length : range.end.character, start + 2 * ROOM);
  const slack = Math.max(ROOM, 2 * ROOM - line.length + start);
  const before = shownSource((start > slack ? '…' : '') + line.slice(Math.max(0, start - slack), start));
  const marked = shownSource(line.slice(start, end));
  const last = Math.max(end + ROOM, 2 * ROOM);
  const after = shownSource(line.slice(end, last) + (line.length > last ? '…' : ''));
  const number = String(range.start.line + 1);
  const margin = (text: string): string => colours.dim(`  ${text.padStart(number.length)} | `);
  return [
    heading,
    margin(number) + before + marked + after,
    margin('') + ' '.repeat(widthOf(before)) + tint('^'.repeat(Math.max(1, widthOf(marked)))),
    ...fixes.map((fix) => `${margin('')}${colours.green('fix')}: ${printable(fix.title + whatToWrite(fix))}`),
  ].join('\n');
}
