import { distance } from 'fastest-levenshtein';
import { quoted } from '../values/display.js';

/** Comparing costs the product of two lengths, and no one mistypes a name this long. */
const LONGEST = 100;

/** The candidate that a mistyped name was most likely meant to be. Among equally near ones, a `preferred` one wins. */
export function nearest(
  written: string,
  candidates: Iterable<string>,
  preferred?: (name: string) => boolean,
): string | undefined {
  if (written.length > LONGEST) return undefined;
  const folded = written.toLowerCase();
  const allowed = written.length <= 2 ? 0 : written.length <= 5 ? 1 : written.length <= 9 ? 2 : 3;
  let best: string | undefined;
  let bestScore = Infinity;
  for (const candidate of candidates) {
    if (candidate === written || Math.abs(candidate.length - written.length) > allowed) continue;
    const other = candidate.toLowerCase();
    const edits = isSwap(folded, other) ? 1 : distance(folded, other);
    if (edits > allowed) continue;
    // Leaving a letter out is the commonest slip, so the longer of two equally near names is the better guess.
    const score = edits + (preferred?.(candidate) === false ? 0.5 : 0) + (candidate.length > written.length ? 0 : 0.25);
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}

/** Whether two texts differ only in the order of two neighbouring letters. */
export function isSwap(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at + 1 < a.length && a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}

export function didYouMean(meant: string | undefined): string {
  return meant === undefined ? '' : ` Did you mean ${quoted(meant)}?`;
}
