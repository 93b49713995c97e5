/** Excel compares anything with anything, and text in any letter case. Each case gets the plainest form that is right. */

import { settled, toText, withRealBlanks } from './coerce.js';
import type { Scope } from './scope.js';
import {
  ANY_TEXT,
  assumed,
  BLANK,
  BOOLEAN,
  constantOf,
  isOnly,
  may,
  NO_ENTRY,
  NUMBER,
  NUMERIC,
  TEXT,
  UNFILLED,
  type Term,
} from './term.js';
import { constant, isShort, write } from './write.js';

export const TEXT_ORDER = 'It puts texts in order. Excel may order accents and punctuation differently.';

export const upper = (value: unknown): unknown => (typeof value === 'string' ? value.toUpperCase() : value);
const hasNoCase = (value: unknown): boolean => typeof value !== 'string' || value.toUpperCase() === value.toLowerCase();

/** Whether letter case can make a difference between a value of the one and a value of the other. */
export function caseMatters(left: Term, right: Term): boolean {
  if ([left, right].some((term) => !may(term, TEXT) || term.values?.every(hasNoCase))) return false;
  if (!left.values || !right.values) return true;
  const spellings = new Map<unknown, Set<unknown>>();
  for (const value of left.values) spellings.set(upper(value), (spellings.get(upper(value)) ?? new Set()).add(value));
  return right.values.some((value) => [...(spellings.get(upper(value)) ?? [])].some((other) => other !== value));
}

export function inCapitals(term: Term, isList = false): Term {
  if (!may(term, TEXT) || term.values?.every((value) => value === upper(value))) return term;
  if (!isList && term.expression.kind === 'literal') return constant(upper(term.expression.value) as string);
  const name = isOnly(term, ANY_TEXT | UNFILLED) ? 'UPPER' : 'any_case';
  const values = term.values?.map(upper) as Term['values'];
  return { ...write(isList ? `MAP(a, ${name})` : `${name}(a)`, term.kinds, term), values, isFixed: term.isFixed };
}

/** A written "yes" becomes "Yes", if that is how the other side always has it. */
export function respelled(term: Term, other: Term): Term {
  if (term.expression.kind !== 'literal' || !may(term, TEXT)) return term;
  const spellings = new Set(other.values?.filter((value) => upper(value) === upper(constantOf(term))));
  return spellings.size === 1 ? constant([...spellings][0] as string) : term;
}

/** An empty cell is equal to "", to 0 and to false. This gives the one that the other side can be. */
function facing(term: Term, other: Term): Term | undefined {
  if (!may(term, NO_ENTRY)) return term;
  if (isOnly(other, NUMERIC)) return other.isNonZero ? term : settled(term);
  if (other.values?.every((value) => value) || isOnly(other, TEXT)) return term;
  if (!isOnly(other, ANY_TEXT | NO_ENTRY)) return undefined;
  if (isOnly(term, ANY_TEXT | NO_ENTRY)) return toText(term);
  return may(other, NO_ENTRY) || may(term, BLANK) ? undefined : term;
}

function equality(sign: string, left: Term, right: Term): Term | undefined {
  if (may(left, BLANK) && constantOf(right) === '') {
    const test = isShort(left) && !left.fails ? 'OR(ISBLANK(a), a = "")' : 'CONCATENATE(a) = ""';
    return write(sign === '=' ? test : `NOT(${test})`, BOOLEAN, left);
  }
  let [a, b] = [facing(left, right), facing(right, left)];
  if (!a || !b) return undefined;
  [a, b] = [respelled(a, b), respelled(b, a)];
  return write(`a ${sign} b`, BOOLEAN, ...(caseMatters(a, b) ? [inCapitals(a), inCapitals(b)] : [a, b]));
}

export function compared(sign: string, givenLeft: Term, givenRight: Term, scope: Scope): Term {
  const isEquality = sign === '=' || sign === '<>';
  const guess = (other: Term): number => {
    if (other.isUnknown) return isEquality ? NUMBER | ANY_TEXT : NUMBER;
    return may(other, ANY_TEXT) ? other.kinds | ANY_TEXT : other.kinds;
  };
  const [left, right] = [assumed(givenLeft, guess(givenRight)), assumed(givenRight, guess(givenLeft))];
  if ([left, right].every((term) => isOnly(term, NUMERIC | NO_ENTRY)))
    return write(`a ${sign} b`, BOOLEAN, settled(left), settled(right));
  const plain = isEquality ? equality(sign, left, right) : undefined;
  if (!isEquality && may(left, TEXT) && may(right, TEXT)) scope.note(TEXT_ORDER);
  return plain ?? write(`compare(a, b) ${sign} 0`, BOOLEAN, withRealBlanks(left), withRealBlanks(right));
}
