/** Finding a key in a list as Excel does, in the plainest form that is right for all that the key can be. */

import { nameNode } from '../../emit/build.js';
import { DateValue } from '../../values/date.js';
import { cannot } from '../refusal.js';
import { checked, settled, toPlainNumber, withRealBlanks } from '../translate/coerce.js';
import { caseMatters, inCapitals, respelled, TEXT_ORDER, upper } from '../translate/compare.js';
import { itemAt, type Grid } from '../translate/grid.js';
import type { Scope } from '../translate/scope.js';
import {
  ANY_TEXT,
  assumed,
  BOOLEAN,
  derived,
  EMPTY,
  isOnly,
  KEPT_ERROR,
  leastOf,
  may,
  NO_ENTRY,
  NUMBER,
  NUMERIC,
  TEXT,
  UNFILLED,
  type Term,
} from '../translate/term.js';
import { called, constant, failure, isShort, risk, write } from '../translate/write.js';
import { fallbacks } from './logic.js';
import type { Heading } from './trim.js';

/** `exact` has wildcards, and `equal` has none. `rising` and `falling` need sorted keys, and `below` and `above` do not. */
export type Mode = 'exact' | 'equal' | 'last-equal' | 'rising' | 'falling' | 'below' | 'above';

const isExact = (mode: Mode): boolean => mode === 'exact' || mode === 'equal';
const hasWildcards = (value: unknown): boolean => typeof value === 'string' && /[*?~]/.test(value);
/** The platform reads it as a criterion for nothing but itself. */
const isItself = (value: unknown): boolean =>
  typeof value !== 'string' || !(/^[<>=!]|^[\s\d.,eE+-]+$/.test(value) || DateValue.parse(value));

/** Whether the search can do without a heading. */
export function skipsHeading(key: Term, mode: Mode, scope: Scope): (heading: Heading) => boolean {
  return ({ cells: [heading], isOnTop }) => {
    if (!may(key, ANY_TEXT)) return true;
    if (key.values && isExact(mode))
      return !key.values.some((value) => hasWildcards(value) || upper(value) === upper(heading));
    if (isOnTop) scope.note(`The heading ${JSON.stringify(heading)} is no longer among what it searches.`);
    return isOnTop;
  };
}

function alwaysFinds(key: Term, keys: Term): boolean {
  const known = keys.isFixed ? new Set(keys.values?.map(upper)) : undefined;
  return key.values?.every((value) => value !== null && known?.has(upper(value))) ?? false;
}

/** The key and the keys in a form that `=` compares rightly, if there is one. */
function comparable(given: Term, keys: Term, mode: Mode, scope: Scope): [key: Term, keys: Term] | undefined {
  if (mode === 'exact' && may(given, TEXT) && (given.values?.some(hasWildcards) ?? true)) return undefined;
  if (may(given, NO_ENTRY | EMPTY) && may(keys, NO_ENTRY | EMPTY)) return undefined;
  const key = respelled(given, keys);
  if (!caseMatters(key, keys)) return [key, keys];
  const capitals = inCapitals(keys, true);
  return [inCapitals(key), capitals === keys ? keys : scope.define('keys_in_capitals', capitals)];
}

function isInOrder({ values = [] }: Term, side: number): boolean {
  return (['number', 'string'] as const).every((type) => {
    const own = values.filter((value) => typeof value === type).map(upper) as (number | string)[];
    const order = (a: number | string, b: number | string): number =>
      type === 'number' ? Number(a) - Number(b) : String(a).localeCompare(String(b), 'en');
    return own.every((value, index) => index === 0 || side * order(own[index - 1] ?? value, value) <= 0);
  });
}

const areTiers = (key: Term, keys: Term): boolean =>
  isOnly(key, NUMERIC | NO_ENTRY) &&
  isOnly(keys, NUMERIC) &&
  (keys.isFixed ? isInOrder(keys, 1) : keys.isUnknown === true);

function inSorted(key: Term, keys: Term, side: number, scope: Scope): Term {
  if (keys.isFixed && !isInOrder(keys, side))
    cannot(
      'It searches for the nearest value in a list that is not sorted, where Excel can give any row. Sort the list, or ask for an exact match.',
    );
  if (!keys.isFixed)
    scope.note(
      'It searches for the nearest value in a list that can change. If that is ever out of order, Excel can give another row.',
    );
  if (side === 1 && areTiers(key, keys)) {
    const amount = toPlainNumber(key);
    return keys.isFixed && leastOf(amount) >= leastOf(keys)
      ? { ...write('COUNTIF(b, "<=" & a) - 1', NUMBER, amount, keys), isLong: false }
      : risk('tier_of(a, b)', NUMBER, amount, keys);
  }
  if (may(key, TEXT) && may(keys, TEXT)) scope.note(TEXT_ORDER);
  return risk('band_of(a, b, c)', NUMBER, settled(key), withRealBlanks(keys, true), constant(side));
}

/** A pasted formula's key is text if it must match exactly, unless it is known to be something else. */
function sides(key: Term, line: Grid, mode: Mode): [Term, Term] {
  const known = assumed(key, isExact(mode) || mode === 'last-equal' ? NUMBER | TEXT : NUMBER);
  const keys = line.list('search');
  return [known, keys.isUnknown ? { ...keys, kinds: known.kinds } : keys];
}

/** From 0. */
export function positionIn(line: Grid, given: Term, mode: Mode, scope: Scope): Term {
  const [key, list] = sides(given, line, mode);
  const keys = scope.define('keys', list);
  if (mode === 'rising' || mode === 'falling') return inSorted(key, keys, mode === 'rising' ? 1 : -1, scope);
  if (mode === 'below' || mode === 'above') {
    if (!isOnly(key, NUMERIC | NO_ENTRY))
      cannot('It searches for the nearest text, which is translated only for numbers.');
    return risk('nearest_to(a, b, c)', NUMBER, toPlainNumber(key), keys, constant(mode === 'above' ? 1 : -1));
  }
  const find = mode === 'last-equal' ? 'last_position' : 'FINDINDEX';
  const plain = comparable(key, keys, mode, scope);
  const real = [withRealBlanks(key), withRealBlanks(keys, true)];
  const pattern = plain
    ? `${find}(b, FUNCTION(cell: cell = a))`
    : mode === 'exact'
      ? 'position_of(a, b)'
      : `${find}(b, FUNCTION(cell: any_case(cell) = any_case(a)))`;
  return { ...(alwaysFinds(key, keys) ? write : risk)(pattern, NUMBER, ...(plain ?? real)), isLong: false };
}

function byCriterion(key: Term, keys: Term, results: Term, mode: Mode, scope: Scope): Term | undefined {
  const isPlain = isOnly(key, NUMERIC | BOOLEAN | NO_ENTRY) || key.values?.every(isItself);
  const plain = isPlain ? comparable(key, keys, mode, scope) : undefined;
  if (!plain) return undefined;
  const args = [results, plain[1], plain[0]];
  const term = derived(called('FINDIFS', args), results.kinds, args, alwaysFinds(key, keys) ? [] : args);
  if (!args.some(({ fails }) => fails) && !may(results, KEPT_ERROR | UNFILLED))
    fallbacks.set(term.expression, (fallback) => called('FINDIFS', [...args, fallback]));
  const isNonZero = results.values?.every((value) => typeof value === 'number' && value !== 0);
  return checked({ ...term, values: results.values, isNonZero, isLong: results.isLong, isUnknown: results.isUnknown });
}

/** The cell of `results` that stands beside a key. */
export function lookedUp(given: Term, keyLine: Grid, resultLine: Grid, mode: Mode, scope: Scope): Term {
  const [key, keys] = sides(given, keyLine, mode);
  const results = resultLine.list('search');
  const plain = isExact(mode) ? byCriterion(key, keys, results, mode, scope) : undefined;
  if (plain) return plain;
  const [from, to] = [keys.column, results.column];
  if (
    mode === 'rising' &&
    from?.index === 0 &&
    from.table === to?.table &&
    !to.isMixed &&
    keys.isFixed &&
    areTiers(key, keys)
  ) {
    const [amount, table] = [toPlainNumber(key), { ...keys, expression: nameNode(from.table) }];
    const found = write('VLOOKUP(a, b, c, true)', results.kinds, amount, table, constant(to.index));
    // Below the first tier the platform takes the first row, where Excel finds nothing.
    const orElse = (other: Term): Term => risk('IF(a < FIRST(b), d, c)', results.kinds, amount, keys, found, other);
    const term = leastOf(amount) >= leastOf(keys) ? found : isShort(key) ? orElse(failure('#N/A')) : undefined;
    if (term && !found.fails && isShort(key)) fallbacks.set(term.expression, (other) => orElse(other).expression);
    if (term) return { ...term, values: results.values, isLong: results.isLong };
  }
  return itemAt(resultLine, positionIn(keyLine, given, mode, scope));
}
