/** Text is counted and cut in code points, while JavaScript's offsets count UTF-16 units. These go between the two. */

const SURROGATE = /[\ud800-\udfff]/;

/** Whether a cut at this offset would split a character in two. */
export function splitsCharacter(text: string, offset: number): boolean {
  return (text.charCodeAt(offset) & 0xfc00) === 0xdc00 && (text.charCodeAt(offset - 1) & 0xfc00) === 0xd800;
}

export function countCharacters(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let count = 0;
  for (let offset = 0; offset < text.length; offset++) if (!splitsCharacter(text, offset)) count++;
  return count;
}

/** The offset that lies `count` characters after `from`, or the end of the text. */
export function offsetAfter(text: string, count: number, from = 0): number {
  if (count >= text.length - from) return text.length;
  let offset = from;
  for (let left = count; left > 0 && offset < text.length; left--) offset += splitsCharacter(text, offset + 1) ? 2 : 1;
  return offset;
}

/** Up to `count` characters, after skipping some. */
export function takeCharacters(text: string, skipped: number, count: number): string {
  const start = offsetAfter(text, skipped);
  return text.slice(start, offsetAfter(text, count, start));
}

export function lastCharacters(text: string, count: number): string {
  if (!SURROGATE.test(text)) return text.slice(Math.max(text.length - count, 0));
  return text.slice(offsetAfter(text, countCharacters(text) - count));
}
