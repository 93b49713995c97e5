/** Which of the names that nothing declares yet are slips for each other. No declaration says which one is right. */
import { distance } from 'fastest-levenshtein';
import { isSwap, nearest } from '../../analysis/nearest.js';

/** An input or a table with all its parts, and how often the formulas name it. */
export interface NewName {
  readonly name: string;
  readonly count: number;
  readonly isTable: boolean;
}

/** Each name is compared with this many of the most used, so that the work is linear. */
const MOST_COMPARED = 500;

/** The platform names its inputs QA, QB and its tables DSA, DSB, and people number or letter theirs. */
const seriesOf = (name: string): string =>
  name
    .replace(/^(Q|DS)[A-Z](?=_|$)/, '$1#')
    .replace(/\d+/g, '#')
    .replace(/(?<=_)[a-z]$|(?<=[a-z])[A-Z]$/, '#');

const unnumbered = (name: string): string => name.replace(/_?\d+$/, '');

/** The next in a series is no slip, and nor is `rate2` for `rate`. */
export const isNeighbour = (name: string, other: string): boolean =>
  (seriesOf(name) === seriesOf(other) || unnumbered(name) === unnumbered(other)) &&
  name.toLowerCase() !== other.toLowerCase();

/** Two letters swapped, or one left out inside a long word. Hardly any two real names differ so. */
export function isPlainSlip(written: string, meant: string): boolean {
  const [a, b] = [written.toLowerCase(), meant.toLowerCase()];
  if (a === b || isSwap(a, b)) return a.length > 2;
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  const isInside = !long.startsWith(short) && !long.endsWith(short);
  return long.length > 4 && long.length === short.length + 1 && isInside && distance(short, long) === 1;
}

/** `rate` beside `date` is a name of its own. `rates` beside `rate` is taken for a slip only if it is the rarer. */
function isSlip(written: NewName, meant: NewName): boolean {
  const [a, b] = [written.name, meant.name];
  if (written.isTable !== meant.isTable || Math.abs(a.length - b.length) > 1 || isNeighbour(a, b)) return false;
  if (a.toLowerCase() === b.toLowerCase()) return written.count < meant.count;
  if (isPlainSlip(a, b)) return true;
  const isLongEnough = a.length === b.length ? a.length > 6 : Math.max(a.length, b.length) > 3;
  return isLongEnough && a[0] === b[0] && written.count < meant.count && distance(a, b) === 1;
}

/** A letter is more often left out than put in, unless it is typed twice. */
const lacksLetterOf = (short: string, long: string): boolean =>
  short.length < long.length &&
  ![...long].some((letter, at) => letter === long[at + 1] && long.slice(0, at) + long.slice(at + 1) === short);

/** By slip, the name that was meant. Where nothing shows which of two is right, each is given for the other. */
export function slipsAmong(names: readonly NewName[]): Map<string, string> {
  const [right, slips] = [[] as NewName[], new Map<string, string>()];
  for (const each of names.toSorted((a, b) => b.count - a.count || b.name.length - a.name.length)) {
    const meant = right.find((other) => isSlip(each, other));
    if (meant) slips.set(each.name, meant.name);
    else if (right.length < MOST_COMPARED) right.push(each);
    if (meant?.count === each.count && !lacksLetterOf(each.name, meant.name)) slips.set(meant.name, each.name);
  }
  return slips;
}

/** Of `added`, those that are so like an earlier one or one of `others` that they may be a slip for it. */
export function lookalikes(added: readonly string[], others: readonly string[]): (readonly [string, string])[] {
  return added.flatMap((name, index) => {
    const earlier = added.slice(Math.max(0, index - MOST_COMPARED), index);
    // Short names are often alike, as `rate` and `date` are, so for them only a letter too many or too few counts.
    const near =
      (name.length > 4
        ? nearest(
            name,
            earlier.filter(({ length }) => length > 4),
          )
        : undefined) ??
      [...earlier, ...others.slice(0, MOST_COMPARED)].find(
        (each) =>
          Math.abs(each.length - name.length) === 1 &&
          each[0] === name[0] &&
          Math.min(each.length, name.length) > 1 &&
          distance(each, name) === 1,
      );
    return near && !isNeighbour(name, near) ? [[near, name] as const] : [];
  });
}
