/** Which row of a table became which. */

export interface Pairing {
  /** For each old row, the present one that it became. */
  readonly became: readonly (number | undefined)[];
  /** The present rows that are new. */
  readonly added: readonly number[];
}

/** A row as a print of all its cells, and one of its first. */
export interface RowPrint {
  readonly whole: string;
  readonly key: string;
}

/** Rows that are the same pair up first, then those with the same first cell, then those in the same place. */
export function pairedRows(old: readonly RowPrint[], present: readonly RowPrint[]): Pairing {
  const became = new Array<number | undefined>(old.length).fill(undefined);
  const free = new Set(present.keys());
  const pair = (was: number, is: number): void => void (free.delete(is) && (became[was] = is));

  const pairAnywhere = (part: keyof RowPrint): void => {
    const places = new Map<string | undefined, number[]>();
    for (const is of [...free].reverse()) {
      const print = present[is]?.[part];
      (places.get(print) ?? places.set(print, []).get(print))?.push(is);
    }
    old.forEach((row, was) => {
      const is = became[was] === undefined ? places.get(row[part])?.pop() : undefined;
      if (is !== undefined) pair(was, is);
    });
  };
  const isSame = (was: number, is: number): boolean => old[was] !== undefined && old[was].whole === present[is]?.whole;

  let top = 0;
  for (; isSame(top, top); top++) pair(top, top);
  for (let was = old.length - 1, is = present.length - 1; Math.min(was, is) >= top && isSame(was, is);)
    pair(was--, is--);
  // Where the first column reads as before, a row that was edited to equal another has not moved.
  const keys = (rows: readonly RowPrint[]): string => rows.map(({ key }) => key).join();
  if (keys(old) === keys(present) && !isPermutation(old, present)) old.forEach((_, at) => pair(at, at));
  pairAnywhere('whole');
  pairAnywhere('key');

  // As many rows on both sides, between the same neighbours, have had their first cells edited.
  for (let was = 0; was < old.length; was++) {
    if (became[was] !== undefined) continue;
    const [first, start] = [was, was === 0 ? 0 : (became[was - 1] as number) + 1];
    while (was < old.length && became[was] === undefined) was++;
    let end = start;
    while (free.has(end)) end++;
    if (end - start === was - first) for (let at = 0; at < was - first; at++) pair(first + at, start + at);
  }
  return { became, added: [...free] };
}

function isPermutation(old: readonly RowPrint[], present: readonly RowPrint[]): boolean {
  const sorted = (rows: readonly RowPrint[]): string =>
    rows
      .map(({ whole }) => whole)
      .sort()
      .join();
  return sorted(old) === sorted(present);
}
