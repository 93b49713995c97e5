import type { Statement } from '../syntax/syntax.js';
import type { Span } from '../syntax/tree.js';
import { printable, shorten } from '../values/display.js';

const SOURCE_LENGTH = 160;

/** A part of a statement on one line, and without comments. */
export function sourceOf({ text, tokens }: Statement, { start, end }: Span): string {
  const written = text.slice(start, Math.min(end, start + SOURCE_LENGTH * 10));
  if (!/[\r\n]/.test(written)) return printable(shorten(written, SOURCE_LENGTH));
  let [line, done] = ['', start];
  for (const token of tokens) {
    if (token.start < done || token.end === token.start) continue;
    if (token.end > end || line.length > SOURCE_LENGTH) break;
    const spaced = token.start > done && !/[([]$/.test(line) && !/^[)\]]$/.test(token.text);
    line += (spaced ? ' ' : '') + text.slice(token.start, token.end);
    done = token.end;
  }
  return printable(shorten(line || written.replace(/\s+/g, ' '), SOURCE_LENGTH));
}
