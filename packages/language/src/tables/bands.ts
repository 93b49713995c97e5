/** Bands such as `10-49` are text, in which no lookup finds a number. */
import { readNumeral } from './csv/numeral.js';

interface Bound {
  readonly written: string;
  readonly value: number;
}

interface Band {
  readonly from?: Bound;
  readonly to?: Bound;
  /** It starts just above `from`, or ends just below `to`. */
  readonly isStrict?: boolean;
}

const NUMBER = "\\p{Sc}?(\\d(?:[\\d.,' ]*\\d)?) ?(?:\\p{Sc}|%|\\p{L}[\\p{L}²³.]{0,7}?)?";
const pattern = (source: string): RegExp => new RegExp(`^(?:${source.replaceAll('#', NUMBER)})$`, 'iu');
const BETWEEN = pattern(
  '(?:from |von |van |de |da |od |от |[≥]|>= ?)?# ?(?:[-‐‑−–—―ー~〜]|\\.\\.+|to|thru|through|bis|tot|till?|t/m|à|a|do|до|至|到|から) ?(?:< ?|under )?#',
);
const FROM = pattern(
  '(?:>=|≥|from|ab|vanaf|dès|desde|da|od|min\\.?|от) ?#|# ?(?:[+~〜ー–-](?: ?\\p{L}{1,7})?|(?:and|or|&) (?:over|more|up|above)|und mehr|et plus|以上|이상)',
);
const OVER = pattern('(?:>|over|above|more than|über|plus de|más de|oltre|powyżej|свыше|более|超[過过]) ?#');
const UP_TO = pattern(
  '(?:<=|≤|[~〜]|up ?to|bis(?: zu)?|tot|jusqu.à|hasta|до) ?#|# ?(?:or less|and under|以下|以[內内]|まで|이하)',
);
const UNDER = pattern('(?:<|under|below|less than|unter|moins de) ?#|# ?(?:未[満滿]|미만)');

function boundOf(written: string | undefined): Bound | undefined {
  // A leading zero marks a code, and whole bands have no three decimals.
  const [point, comma] =
    (written === undefined || /^0\d/.test(written) ? undefined : readNumeral(written)?.readings) ?? [];
  const values = [point, comma].flatMap((each) => each?.toNumber() ?? []);
  return written === undefined || values.length === 0 ? undefined : { written, value: Math.max(...values) };
}

function bandOf(cell: string): Band | undefined {
  const text = cell.length > 60 ? '' : cell.normalize('NFKC');
  const bounds = (of: RegExp): (Bound | undefined)[] => of.exec(text)?.slice(1).filter(Boolean).map(boundOf) ?? [];
  const [from, to] = bounds(BETWEEN);
  if (from && to) return from.value < to.value ? { from, to } : undefined;
  const [[least], [over], [most], [under]] = [bounds(FROM), bounds(OVER), bounds(UP_TO), bounds(UNDER)];
  if (least ?? over) return { from: least ?? over, isStrict: !least };
  return (most ?? under) ? { to: most ?? under, isStrict: !most } : undefined;
}

const MEASURE =
  /^(\d[\d.,]*) ?(k?g|lbs?|oz|t|[cmk]?m[²³23]?|mi|miles|in|ft|sq ?(?:ft|m)|m?l|pcs|pieces|units|copies|h|hours|min|days|nights|公斤|[個个件枚])?$/i;

/** The numbers of keys such as `2 kg` and `5 kg`, which rise and share one unit. */
export function measuresIn(
  cells: readonly string[],
): { readonly numbers: string[]; readonly unit: string } | undefined {
  const found: RegExpExecArray[] = [];
  for (const cell of cells) {
    const measure = MEASURE.exec(cell);
    if (!measure) return undefined;
    found.push(measure);
  }
  const [unit, other] = new Set(found.flatMap(([, , each]) => each ?? []));
  const values = found.map(([, number]) => boundOf(number)?.value ?? NaN);
  const rises = values.length > 1 && values.every((value, index) => value > (values[index - 1] ?? -1));
  return unit !== undefined && other === undefined && rises
    ? { numbers: found.map(([, number]) => number as string), unit }
    : undefined;
}

/** Whether the numbers alone would be other amounts, as in 500 g and 2 kg, or 10k. */
function hasScales(cells: readonly string[]): boolean {
  const text = cells.join('\n').toLowerCase();
  const units = text.match(
    /(?<=\d ?)(?:k?g|t|lbs?|oz|[cmk]?m|[cm]?l|in|ft|h|min|days?|weeks?|months?|years?)(?!\p{L})/gu,
  );
  return (
    new Set(units?.map((unit) => unit.replace(/s$/, ''))).size > 1 || /\d ?(?:k(?!\p{L})|[千万萬천만])/u.test(text)
  );
}

export interface Bands {
  /** The index of the first cell that is a band. */
  readonly first: number;
  /** For each cell, where it starts. Undefined if some band starts just above a number, which no cell can say. */
  readonly lowerBounds: readonly string[] | undefined;
  /** The numbers at which they start or end. */
  readonly edges: readonly (readonly [number?, number?])[];
}

/** Undefined unless the cells are bands that follow one another, perhaps with single numbers among them. */
export function bandsIn(cells: readonly string[]): Bands | undefined {
  const bands: (Band | undefined)[] = [];
  let [first, words] = [-1, 0];
  for (const cell of cells) {
    const single = /\D$/.test(cell) ? undefined : boundOf(cell);
    const band = single || cell === '' ? undefined : bandOf(cell);
    if (band && first < 0) first = bands.length;
    if (!band && !single && cell !== '' && ++words > Math.min(2, cells.length / 4)) return undefined;
    bands.push(band ?? (single && { from: single, to: single }));
  }
  const rising = bands.filter((band) => band !== undefined);
  const startOf = (band: Band | undefined): number => band?.from?.value ?? band?.to?.value ?? 0;
  if (startOf(rising[0]) > startOf(rising.at(-1))) rising.reverse();
  const gaps = rising.slice(1).map(({ from, to }, index) => {
    const before = rising[index] as Band;
    const gap = (from ?? (to as Bound)).value - (before.to ?? (before.from as Bound)).value;
    return { gap, follows: gap >= 0 && (gap <= 1 || !from || !before.to || before.from === before.to) };
  });
  if (first < 0 || gaps.length === 0 || gaps.filter(({ follows }) => follows).length < gaps.length / 2)
    return undefined;

  // In 1-9, 10-49, the bands are of whole numbers, so that what is over 49 starts at 50.
  const isWhole = gaps.some(({ gap }) => gap === 1) && rising.every((band) => Number.isInteger(startOf(band)));
  const lowerOf = (band: Band): string | undefined => {
    const before = rising[rising.indexOf(band) - 1];
    if (band.from) {
      if (!band.isStrict || (before?.to && (before.to.value < band.from.value || before.isStrict)))
        return band.from.written;
      if (isWhole) return String(band.from.value + 1);
      // 0-2, 2-5, over 5: each edge belongs to two bands anyway.
      return before?.from && !before.isStrict ? band.from.written : undefined;
    }
    if (!before?.to || before.to.value >= startOf(band)) return '0';
    return before.isStrict ? before.to.written : undefined;
  };
  // Next to 999, the band from 1.000 starts at a thousand, whatever the file's decimal mark is.
  const bounds = rising.flatMap(({ from, to }) => [from ?? [], to ?? []].flat());
  const isGrouped =
    bounds.every(({ value }) => Number.isInteger(value)) && bounds.some(({ written }) => /^\d{3}$/.test(written));
  const percent = cells.every((cell, index) => !bands[index] || cell.includes('%')) ? '%' : '';
  const written = (band: Band | undefined, index: number): string | undefined => {
    if (!band) return /\d/.test(cells[index] as string) ? undefined : cells[index];
    return lowerOf(band)
      ?.replace(/[.,](?=\d{3}(?!\d))/g, isGrouped ? '' : '$&')
      .concat(percent);
  };
  const lower = cells.length > 1000 || hasScales(cells) ? [undefined] : bands.map(written);
  return {
    first,
    lowerBounds: lower.every((each) => each !== undefined) ? lower : undefined,
    edges: bands.map((band) => [band?.from?.value, band?.to?.value]),
  };
}
