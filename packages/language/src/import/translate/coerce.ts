/** Excel turns any value into what its place needs. FormulaScript is strict, so the turning is written out. */

import { walk, type Expression } from '../../syntax/tree.js';
import {
  ANY_TEXT,
  assumed,
  BLANK,
  BOOLEAN,
  constantOf,
  DATE,
  derived,
  EMPTY,
  isOnly,
  KEPT_ERROR,
  kindsOf,
  may,
  NEVER,
  NO_ENTRY,
  NUMBER,
  NUMERIC,
  TEXT,
  UNFILLED,
  type Term,
} from './term.js';
import { called, constant, filled, risk, write } from './write.js';

/** Calls a helper on a value, or on each item of a list. */
function through(helper: string, term: Term, isList: boolean): Expression {
  return isList ? filled(`MAP(a, ${helper})`, [term]) : called(helper, [term]);
}

/** What a cell shows: an empty cell that a formula passes on is 0. */
export function settled(term: Term): Term {
  if (!may(term, NO_ENTRY)) return term;
  if (isOnly(term, NO_ENTRY) && !term.fails) return constant(0);
  let { expression } = term;
  if (may(term, UNFILLED)) expression = called('entry_or_zero', [term]);
  if (may(term, BLANK)) expression = called('or_zero', [{ ...term, expression }]);
  const values = term.values?.map((value) => value ?? 0);
  return { ...derived(expression, (term.kinds & ~NO_ENTRY) | NUMBER, [term]), values, emptyOnlyIf: term.emptyOnlyIf };
}

export function withRealBlanks(term: Term, isList = false): Term {
  if (!may(term, UNFILLED)) return term;
  if (term.expression.kind === 'literal') return constant(null);
  const expression = through('entry_or_blank', term, isList);
  return { ...term, expression, kinds: (term.kinds & ~UNFILLED) | BLANK, column: undefined };
}

/** Terms that will stand in one place must not use `""` for two things. */
export function unified(terms: readonly Term[], areLists = false): Term[] {
  return kindsOf(terms) & EMPTY ? terms.map((term) => withRealBlanks(term, areLists)) : [...terms];
}

/** The result may be a date. */
export function toNumber(given: Term): Term {
  const term = assumed(given, NUMBER);
  if (isOnly(term, NUMERIC)) return term;
  if (isOnly(term, BOOLEAN)) return { ...write('IF(a, 1, 0)', NUMBER, term), values: [0, 1] };
  if (isOnly(term, NUMERIC | NO_ENTRY)) return settled(term);
  const text = constantOf(term);
  if (typeof text === 'string' && /^-?\d{1,15}(\.\d+)?$/.test(text)) return constant(Number(text));
  return (may(term, ANY_TEXT) ? risk : write)('as_number(a)', NUMBER, withRealBlanks(term));
}

/** A number that is no date. */
export function toPlainNumber(given: Term): Term {
  const term = toNumber(given);
  return may(term, DATE) ? { ...write('VALUE(a)', NUMBER, term), isLong: true } : term;
}

/** Fit for `&` and the functions of text, which take a short number and a blank as they are. */
export function toWords(given: Term): Term {
  const term = assumed(given, ANY_TEXT);
  if (!may(term, DATE | BOOLEAN) && !term.isLong) return term;
  if (isOnly(term, NUMBER)) return { ...write('to_15_digits(a)', NUMBER, term), isLong: false };
  return write('as_text(a)', may(term, EMPTY | NO_ENTRY) ? ANY_TEXT : TEXT, term);
}

/** Text and nothing else. */
export function toText(given: Term): Term {
  const term = toWords(given);
  const kinds = (may(term, EMPTY | NO_ENTRY) ? EMPTY : 0) | TEXT;
  const values = term.values?.map((value) => String(value ?? ''));
  if (isOnly(term, ANY_TEXT | UNFILLED)) return { ...term, kinds: may(term, TEXT) ? kinds : EMPTY, values };
  return { ...write('CONCATENATE(a)', kinds, term), values };
}

/** Fit for `IF`, which takes a number and an empty cell as Excel does. */
export function toCondition(given: Term): Term {
  const term = assumed(given, BOOLEAN);
  return may(term, ANY_TEXT) ? risk('as_condition(a)', BOOLEAN, withRealBlanks(term)) : term;
}

export function toBoolean(given: Term): Term {
  const term = toCondition(given);
  if (isOnly(term, BOOLEAN)) return term;
  return write(isOnly(term, NUMERIC) ? 'a <> 0' : 'IF(a, true, false)', BOOLEAN, term);
}

const keptForms = new WeakMap<Expression, Term>();

/** Raises an error that was kept as text. */
export function checked(term: Term, isList = false): Term {
  if (!may(term, KEPT_ERROR)) return term;
  const raised = derived(through('checked', term, isList), term.kinds & ~KEPT_ERROR, [term], [term]);
  if (!isList) keptForms.set(raised.expression, term);
  return raised;
}

/** Keeps an error as text. `tellsMisses` keeps #N/A apart from the others. */
export function attempted(term: Term, tellsMisses: boolean): Term {
  if (!term.fails) return term;
  const before = keptForms.get(term.expression);
  if (before && !before.fails) return before;
  const kept = write(`${tellsMisses ? 'attempt_lookup' : 'attempt'}(FUNCTION(a))`, term.kinds | KEPT_ERROR, term);
  return { ...kept, fails: NEVER, emptyOnlyIf: term.emptyOnlyIf };
}

export function namesIn(expression: Expression): Set<string> {
  const names = new Set<string>();
  walk(expression, (node) => node.kind === 'name' && names.add(node.name));
  return names;
}
