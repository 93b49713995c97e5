import { wrongValue } from '../../values/convert.js';
import { fail } from '../../values/error.js';
import { patternTokens, type Token } from './numfmt.js';

/** As in spreadsheets. */
const LONGEST_PATTERN = 255;
const MOST_KEPT = 256;

/** What stands between the semicolons of a pattern. */
export interface Section {
  readonly tokens: readonly Token[];
  /** `digits` is the usual kind, laid out by `0`, `#` and `?`. */
  readonly shows: 'digits' | 'fraction' | 'date' | 'text' | 'other';
  readonly condition: string | undefined;
  readonly wholePlaces: number;
  /** The places after the decimal point. */
  readonly decimals: readonly Token[];
  /** The power of ten that `%` and trailing commas multiply by. */
  readonly shift: number;
  readonly scientific: boolean;
}

export interface Pattern {
  readonly source: string;
  readonly sections: readonly Section[];
}

const kept = new Map<string, Pattern>();

export function readPattern(written: string): Pattern {
  const known = kept.get(written);
  if (known) return known;
  if (written.length > LONGEST_PATTERN) fail('#VALUE!', `pattern must be at most ${LONGEST_PATTERN} characters long.`);
  const tokens =
    patternTokens(written) ?? wrongValue('pattern', `like "$#,##0.00", "yyyy-mm-dd" or '0 "words in quotes"'`, written);
  const groups: Token[][] = [[]];
  for (const token of tokens) {
    if (token.type === 'BREAK') groups.push([]);
    else groups.at(-1)?.push(token);
  }
  const sections = groups.map(readSection);
  const pattern = { source: writePattern(sections, (token) => token.raw), sections };
  if (kept.size >= MOST_KEPT) kept.clear();
  kept.set(written, pattern);
  return pattern;
}

export function writePattern(sections: readonly Section[], write: (token: Token) => string): string {
  return sections.map(({ tokens }) => tokens.map(write).join('')).join(';');
}

/** The section that shows a number other than zero. */
export function sectionFor({ sections }: Pattern, value: number): Section | undefined {
  if (sections.some(({ condition }) => condition)) {
    return sections.slice(0, 3).find(({ condition }, index) => {
      return condition ? holds(condition, value) : index > 0 || value > 0;
    });
  }
  const [positive, negative] = sections.length < 4 ? sections.filter(({ shows }) => shows !== 'text') : sections;
  return value < 0 ? (negative ?? positive) : positive;
}

function holds(condition: string, value: number): boolean {
  const bound = parseFloat(condition.replace(/[<=>]/g, ''));
  return condition.includes(value < bound ? '<' : value > bound ? '>' : '=');
}

function isPlace({ type }: Token): boolean {
  return type === 'ZERO' || type === 'HASH' || type === 'QMARK';
}

function readSection(written: readonly Token[]): Section {
  // To numfmt a g is a Japanese era, which it leaves out. Beside digits it is the g of "0.0 kg".
  const isGram = (token: Token): boolean => token.type === 'DATETIME' && /^g/i.test(token.raw) && written.some(isPlace);
  const tokens = written.map((token): Token =>
    isGram(token) ? { ...token, type: 'STRING', raw: `"${token.raw}"` } : token,
  );
  const has = (...types: Token['type'][]): boolean => tokens.some(({ type }) => types.includes(type));
  const indexOf = (wanted: Token['type'], otherwise: number): number =>
    has(wanted) ? tokens.findIndex(({ type }) => type === wanted) : otherwise;
  const exponent = indexOf('EXP', tokens.length);
  const point = indexOf('POINT', exponent);

  let shows: Section['shows'] = tokens.some(isPlace) ? 'digits' : 'other';
  if (has('TEXT')) shows = 'text';
  else if (has('DATETIME', 'DURATION', 'AMPM')) shows = 'date';
  else if (has('SLASH')) shows = 'fraction';
  return {
    tokens,
    shows,
    condition: tokens.findLast(({ type }) => type === 'CONDITION')?.value,
    wholePlaces: tokens.slice(0, point).filter(isPlace).length,
    decimals: tokens.slice(point, exponent).filter(isPlace),
    shift: (has('PERCENT') ? 2 : 0) - 3 * (tokens.findLast(({ type }) => type === 'SCALE')?.raw.length ?? 0),
    scientific: has('EXP'),
  };
}
