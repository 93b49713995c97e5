/** Quoted text, an escape, a class, a count such as `{2,5}`, or one character. */
const PIECE = /\\Q(.*?)(?:\\E|$)|\\[pPux]\{\w*\}|\\.|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]?|\{(?:\d+,)?(\d+),?\}|./gs;
/** A class such as `\p{L}`, or a range that reaches far past ASCII: either is spelled out when it is compiled. */
const WIDE_CLASS = /\\[pP]|-(?:\\[ux]|[\u0500-\uffff])/g;
/** A higher count is a mistake in the pattern, which compiling reports. */
const MOST_REPEATS = 1_000;

/** What compiling a regular expression will cost. It cannot be stopped halfway, so it is paid for beforehand. */
export function compilingSteps(pattern: string): number {
  const outer: number[] = [];
  let size = 0;
  let last = 0;
  for (const [piece, quoted, count] of pattern.matchAll(PIECE)) {
    if (piece === '(') {
      outer.push(size);
      size = 0;
    } else if (piece === ')') {
      last = size;
      size += outer.pop() ?? 0;
    } else if (count !== undefined) {
      // What is repeated is written out that many times.
      if (Number(count) <= MOST_REPEATS) size += last * Math.max(0, Number(count) - 1);
    } else if (quoted !== '') {
      size += quoted?.length ?? 1;
      last = 1;
    }
  }
  const instructions = Math.min(size, pattern.length * MOST_REPEATS);
  return 500 + 50 * pattern.length + 100 * instructions + 50_000 * (pattern.match(WIDE_CLASS)?.length ?? 0);
}
