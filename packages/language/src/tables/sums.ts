/** Keeps a table's totals from counting as its rows. */
import { quoted } from '../values/display.js';
import { MOST_DIAGNOSTICS, type Body, type Source } from './body.js';
import type { Numeral } from './csv/numeral.js';
import { rowAt } from './csv/split.js';
import { Totals, type TotalRow } from './csv/totals.js';
import { hasTotalWord } from './csv/words.js';
import { excerptOf, leftOut, question, type LeftOut, type TableDiagnostic, type TableOptions } from './question.js';

type Numerals = readonly (Numeral | undefined)[];

export interface Sums {
  /** The indexes of the rows that are no data, or may be none. */
  readonly rows: ReadonlySet<number>;
  readonly leftOut: readonly LeftOut[];
  readonly diagnostics: readonly TableDiagnostic[];
}

/** `from` is the index of the first row that a total would count. */
function totalsIn(
  { columns, starts, afterGaps }: Body,
  numerals: readonly Numerals[],
  from: number,
  side: 0 | 1,
): TotalRow[] {
  const totals = new Totals();
  const found: TotalRow[] = [];
  for (let row = from; row < starts.length; row++) {
    const amounts = numerals.map((column) => {
      const readings = column[row]?.readings;
      return (readings?.[side] ?? readings?.[1 - side])?.toNumber() ?? NaN;
    });
    const total = totals.see(
      row,
      columns.map((cells) => cells[row] as string),
      amounts,
      afterGaps.has(row),
    );
    if (total) found.push(total);
  }
  return [...found, ...totals.atTheEnd()].sort((a, b) => a.id - b.id);
}

export function sumsIn(
  source: Source,
  body: Body,
  numerals: readonly Numerals[],
  from: number,
  { totals }: TableOptions,
): Sums {
  const sums = { rows: new Set<number>(), leftOut: [] as LeftOut[], diagnostics: [] as TableDiagnostic[] };
  if (totals === 'keep') return sums;
  // The notation is not settled yet, so where it matters both are tried.
  const isAmbiguous = (numeral: Numeral | undefined): boolean =>
    numeral?.readings[0] !== undefined &&
    numeral.readings[1] !== undefined &&
    numeral.readings[0] !== numeral.readings[1];
  const sides = numerals.some((column) => column.some(isAmbiguous)) ? ([0, 1] as const) : ([0] as const);
  const worth = (found: readonly TotalRow[]): number => found.reduce((sum, { addsUp }) => sum + (addsUp ? 2 : 1), 0);
  const [found = []] = sides.map((side) => totalsIn(body, numerals, from, side)).sort((a, b) => worth(b) - worth(a));

  for (const { id, label, isSure, addsUp } of found) {
    const isRemark = !addsUp && !hasTotalWord(label);
    // A detail that the calculator looks up is one of its settings.
    if (isRemark && totals === undefined && /[:：]$/.test(label) && source.isKey(label)) continue;
    const row = rowAt(
      source.text,
      { start: body.starts[id] as number, number: body.numbers[id] as number },
      source.separator,
    );
    sums.rows.add(id);
    sums.leftOut.push(leftOut(row, 'total'));
    if ((totals === 'skip' && isSure) || sums.diagnostics.length >= MOST_DIAGNOSTICS) continue;
    const skip = { title: `Leave out totals: ${excerptOf(row)}`, keys: { totals: 'skip' } } as const;
    const keep = { title: `Keep every row as data, also ${excerptOf(row)}`, keys: { totals: 'keep' } } as const;
    if (totals === 'skip') {
      const said = question(row, `Row ${row.number} looks like a total, so it is left out.`);
      sums.diagnostics.push({ ...said, severity: 'info' });
    } else if (isSure && !source.isKey(label)) {
      const said = question(row, `Row ${row.number} adds up the rows above it, so it is left out.`, [skip, keep]);
      sums.diagnostics.push({ ...said, severity: 'info' });
    } else {
      const sign = addsUp
        ? 'adds up other rows'
        : `is called ${quoted(label)}, ${isRemark ? 'and looks like a remark on' : 'though it is not the sum of'} the rows above it`;
      sums.diagnostics.push(question(row, `Row ${row.number} ${sign}. Is it a total, or data?`, [skip, keep]));
    }
  }
  return sums;
}
