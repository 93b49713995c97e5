import type { Context } from '../../values/context.js';
import { splitsCharacter } from './characters.js';
import { findPart } from './find.js';

/**
 * The offset of the first match at or after `from`, or -1. In the pattern `?` is any character, `*` any run of them,
 * and `~` makes the next of these three plain.
 */
export function findWildcards(text: string, pattern: string, from: number, context: Context): number {
  context.spend(pattern.length);
  let first: number | undefined;
  let reached = from;
  // The earliest place for each run leaves the most room for those after it, so nothing is ever tried again.
  for (const run of runs(pattern, context)) {
    let end = -1;
    for (; reached <= text.length; reached++) {
      reached = findPart(text, run[0] ?? '', reached, context);
      if (reached < 0) return -1;
      end = endOfRun(text, run, reached, context);
      if (end >= 0) break;
    }
    if (end < 0) return -1;
    first ??= reached;
    reached = end;
  }
  return first ?? from;
}

/** What stands between the stars, each as the plain texts between its question marks. */
function* runs(pattern: string, context: Context): Generator<string[]> {
  let run: string[] = [];
  let plain = '';
  let start = 0;
  for (const { 0: mark, index } of pattern.matchAll(/~[*?~]|[*?]/g)) {
    context.spend(20);
    plain += pattern.slice(start, index) + mark.slice(1);
    start = index + mark.length;
    if (mark.length > 1) continue;
    run.push(plain);
    plain = '';
    if (mark === '?') continue;
    yield run;
    run = [];
  }
  yield [...run, plain + pattern.slice(start)];
}

function endOfRun(text: string, run: readonly string[], start: number, context: Context): number {
  let at = start;
  for (const [index, plain] of run.entries()) {
    context.spend(1 + plain.length / 64);
    if (index > 0) at += splitsCharacter(text, at + 1) ? 2 : 1;
    if (at > text.length || text.slice(at, at + plain.length) !== plain) return -1;
    at += plain.length;
    if (splitsCharacter(text, at)) return -1;
  }
  return at;
}
