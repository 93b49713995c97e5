/** How to write functions of the extended set with the platform's own. */
import { itemsOf, type Type } from '../analysis/types.js';
import { ofKind, SORTS_OF, within } from '../analysis/types/type.js';

/** What an argument must be for a rewrite to give the same. A plural is an array of them. */
export type Need = 'any' | 'single' | 'number' | 'text' | 'numbers' | 'texts';

export interface Rewrite {
  /** One for each argument. */
  readonly needs: readonly Need[];
  /** `$0` is the first argument, `$*` all of them, and `#x` a new name. */
  readonly pattern: string;
  /** It gives the same for all values that meet its needs. The others may differ in the last digits, or where the function refuses a value. */
  readonly exact?: boolean;
}

const exact = (pattern: string, ...needs: Need[]): Rewrite => ({ needs, pattern, exact: true });
const close = (pattern: string, ...needs: Need[]): Rewrite => ({ needs, pattern });
const all = (need: Need, count: number): Need[] => new Array<Need>(count).fill(need);
const each = (count: number, write: (argument: string) => string, between: string, from = 0): string =>
  Array.from({ length: count - from }, (_, index) => write(`$${from + index}`)).join(between);

const SQUARES = 'SUM(MAP($0, FUNCTION(#x: (#x - AVERAGE($0)) ^ 2)))';
const ARC_SINE = '2 * ATAN($0 / (1 + SQRT(1 - $0 * $0)))';

const REWRITES: Readonly<Record<string, (count: number) => Rewrite[]>> = {
  IFERROR: () => [exact('IF(ISERROR($0), $1, $0)', 'any', 'any')],
  ISTEXT: () => [exact('ISSTRING($0)', 'any')],
  ISLOGICAL: () => [exact('ISBOOL($0)', 'any')],
  ISEVEN: () => [exact('MOD(INT($0), 2) = 0', 'any')],
  ISODD: () => [exact('MOD(INT($0), 2) <> 0', 'any')],
  XOR: (count) => [
    exact('NOT($0) <> NOT($1)', 'single', 'single'),
    exact(`MOD(${each(count, (test) => `IF(${test}, 1, 0)`, ' + ')}, 2) = 1`, ...all('single', count)),
  ],

  SIGN: () => [exact('IFS($0 > 0, 1, $0 < 0, -1, 0)', 'any')],
  QUOTIENT: () => [exact('INT($0 / $1)', 'any', 'any')],
  ODD: () => [exact('IF($0 < 0, -1, 1) * (2 * ROUNDUP(ROUNDUP(ABS($0)) / 2 + 0.5) - 1)', 'any')],
  RADIANS: () => [exact('$0 / 180 * PI()', 'any')],
  COS: () => [close('SIN($0 + PI() / 2)', 'number')],
  TAN: () => [close('SIN($0) / SIN($0 + PI() / 2)', 'number')],
  ASIN: () => [close(ARC_SINE, 'number')],
  ACOS: () => [close(`PI() / 2 - ${ARC_SINE}`, 'number')],
  SINH: () => [close('(EXP($0) - EXP(-$0)) / 2', 'number')],
  COSH: () => [close('(EXP($0) + EXP(-$0)) / 2', 'number')],
  TANH: () => [close('1 - 2 / (EXP(2 * $0) + 1)', 'number')],
  FACT: () => [close('REDUCE(RANGE(1, MAX($0, 1)), MULTIPLY, 1)', 'number')],
  PRODUCT: (count) => [
    close('REDUCE($0, MULTIPLY, 1)', 'numbers'),
    exact(`(${each(count, String, ' * ')})`, ...all('number', count)),
  ],
  SUMSQ: (count) => [
    exact('SUM(MAP($0, FUNCTION(#x: #x * #x)))', 'numbers'),
    exact(`SUM(${each(count, (number) => `${number} ^ 2`, ', ')})`, ...all('number', count)),
  ],
  SUMPRODUCT: () => [exact('SUM(MAP(ZIP($0, $1), FUNCTION(#pair: FIRST(#pair) * LAST(#pair))))', 'numbers', 'numbers')],

  VAR: () => [close(`${SQUARES} / (COUNT($0) - 1)`, 'numbers')],
  VARP: () => [close(`${SQUARES} / COUNT($0)`, 'numbers')],
  STDEV: () => [close(`SQRT(${SQUARES} / (COUNT($0) - 1))`, 'numbers')],
  STDEVP: () => [close(`SQRT(${SQUARES} / COUNT($0))`, 'numbers')],
  GEOMEAN: () => [close('EXP(AVERAGE(MAP($0, LN)))', 'numbers')],
  LARGE: () => [close('INDEX(TABLESORT(TRANSPOSE([$0]), 0, -1), $1 - 1, 0)', 'numbers', 'number')],
  SMALL: () => [close('INDEX(TABLESORT(TRANSPOSE([$0]), 0, 1), $1 - 1, 0)', 'numbers', 'number')],
  RANK: () => [close('COUNT(FILTER($1, FUNCTION(#x: #x > $0))) + 1', 'number', 'numbers')],
  NORMSDIST: () => [exact('NORMDIST($0)', 'any')],
  AVERAGEIF: () => [
    exact('SUMIF($0, $1, $0) / COUNTIF($0, $1)', 'numbers', 'any'),
    exact('SUMIF($0, $1, $2) / COUNTIF($0, $1)', 'any', 'any', 'numbers'),
  ],
  AVERAGEIFS: (count) => [
    exact(`SUMIFS($*) / COUNTIFS(${each(count, String, ', ', 1)})`, 'numbers', ...all('any', count - 1)),
  ],
  MINIFS: () => [close('MIN(COLUMN(FINDMANY(ZIP($1, $0), 0, $2), 1))', 'numbers', 'any', 'any')],
  MAXIFS: () => [close('MAX(COLUMN(FINDMANY(ZIP($1, $0), 0, $2), 1))', 'numbers', 'any', 'any')],

  PPMT: (count) => [close(`PMT($0, ${each(count, String, ', ', 2)}) - IPMT($*)`, ...all('any', count))],
  CUMPRINC: () => [close('PMT($0, $1, $2, 0, $5) * ($4 - $3 + 1) - CUMIPMT($*)', ...all('any', 6))],
  SLN: () => [exact('($0 - $1) / $2', 'number', 'number', 'number')],
  SYD: () => [close('($0 - $1) * ($2 - $3 + 1) / ($2 * ($2 + 1) / 2)', ...all('number', 4))],
  NOMINAL: () => [close('(POWER(1 + $0, 1 / INT($1)) - 1) * INT($1)', 'number', 'number')],
  RRI: () => [close('POWER($2 / $1, 1 / $0) - 1', 'number', 'number', 'number')],
  PDURATION: () => [close('LOG($2 / $1, 1 + $0)', 'number', 'number', 'number')],
  FVSCHEDULE: () => [close('REDUCE($1, FUNCTION(#x, #amount: #amount * (1 + #x)), $0)', 'number', 'numbers')],

  CONCAT: (count) => [exact('CONCATENATE($*)', ...all('any', count))],
  EXACT: () => [exact('CONCATENATE($0) = CONCATENATE($1)', 'text', 'text')],
  MID: () => [close('LEFT(RIGHT($0, MAX(LEN($0) - INT($1) + 1, 0)), $2)', 'any', 'number', 'number')],
  REPLACE: () => [
    close(
      'CONCATENATE(LEFT($0, $1 - 1), $3, RIGHT($0, MAX(LEN($0) - INT($1) - INT($2) + 1, 0)))',
      'any',
      'number',
      'number',
      'text',
    ),
  ],
  REPT: () => [close('JOIN(MAP(RANGE(0, $1), FUNCTION(#x: "")), $0)', 'any', 'number')],
  TEXTJOIN: (count) => [
    exact('JOIN(IF($1, FILTER($2), $2), $0)', 'any', 'any', 'texts'),
    exact(
      `JOIN(FILTER([${each(count, String, ', ', 2)}], FUNCTION(#x: OR(NOT($1), #x))), $0)`,
      'any',
      'single',
      ...all('text', count - 2),
    ),
  ],
  FIXED: () => [close('TEXT($0, "#,##0.00")', 'number')],
  DOLLAR: () => [close('TEXT($0, "$#,##0.00;($#,##0.00)")', 'number')],

  TIME: () => [close('MOD(INT($0) * 3600 + INT($1) * 60 + INT($2), 86400) / 86400', 'number', 'number', 'number')],
  EOMONTH: () => [exact('DATE(YEAR($0), MONTH($0) + INT($1) + 1, 0)', 'any', 'any')],
  XLOOKUP: () => [
    close('FINDIFS($2, $1, $0)', 'any', 'any', 'any'),
    close('FINDIFS($2, $1, $0, $3)', 'any', 'any', 'any', 'any'),
  ],
};

export const REWRITTEN: readonly string[] = Object.keys(REWRITES);

export function rewritesOf(name: string, count: number): Rewrite[] {
  return (REWRITES[name]?.(count) ?? [])
    .filter(({ needs }) => needs.length === count)
    .map((rewrite) => ({ ...rewrite, pattern: rewrite.pattern.replace('$*', () => each(count, String, ', ')) }));
}

const SORTS: Readonly<Record<Need, number>> = {
  any: ofKind('any').sorts,
  single: ofKind('any').sorts & ~SORTS_OF.array,
  number: SORTS_OF.number,
  text: SORTS_OF.text,
  numbers: SORTS_OF.array,
  texts: SORTS_OF.array,
};

/** Whether an argument is what a rewrite needs; undefined if it may be. */
export function meets(type: Type, need: Need): boolean | undefined {
  if (!(type.sorts & SORTS[need])) return false;
  const items =
    need === 'numbers' || need === 'texts' ? meets(itemsOf(type), need === 'texts' ? 'text' : 'number') : true;
  return items && (within(type, SORTS[need]) || undefined);
}
