import type { Edit } from '../syntax/lines.js';

/**
 * Edits that turn one text into another, so that the cursor and the folds stay where they are. Each stretch of white space
 * that differs gets its own; from the first other difference to the last, one edit covers all.
 */
export function differences(before: string, after: string): Edit[] {
  const edits: Edit[] = [];
  let [from, to] = [0, 0];
  for (;;) {
    const [was, now] = [spaceAt(before, from), spaceAt(after, to)];
    const next = before.codePointAt(from + was.length);
    if (next !== after.codePointAt(to + now.length)) return [...edits, rest(before, from, after, to)];
    if (was !== now) edits.push({ start: from, end: from + was.length, text: now });
    if (next === undefined) return edits;
    const width = next > 0xffff ? 2 : 1;
    from += was.length + width;
    to += now.length + width;
  }
}

function spaceAt(text: string, start: number): string {
  let end = start;
  while (end < text.length && ' \t\r\n'.includes(text.charAt(end))) end++;
  return text.slice(start, end);
}

function rest(before: string, start: number, after: string, to: number): Edit {
  let [end, last] = [before.length, after.length];
  while (end > start && last > to && before[end - 1] === after[last - 1]) [end, last] = [end - 1, last - 1];
  // An editor has no position inside an emoji, nor between CR and LF.
  if (end > start && /^(\r\n|[\ud800-\udbff][\udc00-\udfff])/.test(before.slice(end - 1, end + 1)))
    [end, last] = [end + 1, last + 1];
  return { start, end, text: after.slice(to, last) };
}
