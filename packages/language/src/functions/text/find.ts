import { CHARACTERS_PER_STEP, type Context } from '../../values/context.js';
import { convertText } from './builder.js';
import { splitsCharacter } from './characters.js';

/** JavaScript's own search can take the text's length times the part's, uncounted, so it gets only this much. */
const HEAD_LENGTH = 8;
const COMPARED_PER_STEP = 256;

/** The offset of the next `part` at or after `from` (going backward, at or before it), or -1. */
export function findPart(text: string, part: string, from: number, context: Context, direction: 1 | -1 = 1): number {
  const head = part.slice(0, HEAD_LENGTH);
  for (let at = from; at >= 0 && at <= text.length; at += direction) {
    at = direction > 0 ? text.indexOf(head, at) : text.lastIndexOf(head, at);
    if (at < 0) break;
    context.spend(0.5 + part.length / COMPARED_PER_STEP);
    const end = at + part.length;
    if (text.slice(at, end) === part && !splitsCharacter(text, at) && !splitsCharacter(text, end)) return at;
  }
  return -1;
}

/** Hands over the stretches between the separators, in order. The separator must not be empty. */
export function eachStretch(text: string, separator: string, context: Context, take: (stretch: string) => void): void {
  let start = 0;
  for (let at; (at = findPart(text, separator, start, context)) >= 0; start = at + separator.length) {
    take(text.slice(start, at));
  }
  take(text.slice(start));
}

/** The text without its letter case. Every offset stays as it was, which `toLowerCase` alone does not promise. */
export function foldCase(text: string, context: Context): string {
  context.spend(text.length / 4);
  return convertText(text, context, (stretch) => stretch.split('İ').join('i').toLowerCase().split('ς').join('σ'));
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * Where the `nth` of any of the parts stands; a negative `nth` counts from the end. With `endCounts`, the far end of
 * the text stands in for one more part.
 */
export function findNth(
  text: string,
  parts: readonly string[],
  nth: number,
  context: Context,
  endCounts = false,
): Span | undefined {
  const direction = nth > 0 ? 1 : -1;
  const [nearEnd, farEnd] = nth > 0 ? [0, text.length] : [text.length, 0];
  context.spend((parts.length * text.length) / CHARACTERS_PER_STEP);
  // Each part remembers its next place, so that the text is read once for each.
  const places = new Array<number | undefined>(parts.length);
  for (let left = Math.abs(nth), reached = nearEnd; ; left--) {
    context.spend(parts.length);
    let nearest: Span | undefined;
    for (const [index, part] of parts.entries()) {
      const from = nth > 0 ? reached : reached - part.length;
      let start = places[index];
      if (start === undefined || (start >= 0 && (start - from) * direction < 0)) {
        start = places[index] = findPart(text, part, from, context, direction);
      }
      if (start < 0 || (nearest && (start - nearest.start) * direction >= 0)) continue;
      nearest = { start, end: start + part.length };
    }
    if (!nearest) return endCounts && left === 1 ? { start: farEnd, end: farEnd } : undefined;
    if (left === 1 || nearest.start === nearest.end) return nearest;
    reached = nth > 0 ? nearest.end : nearest.start;
  }
}
