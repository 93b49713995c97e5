import { cannot } from '../refusal.js';
import { settled, toText, withRealBlanks } from '../translate/coerce.js';
import { isLine, linesOf, joined } from '../translate/grid.js';
import { freshVariable, itemOf, mapped } from '../translate/loops.js';
import { concatenated } from '../translate/operators.js';
import { isGrid, type Scope, type Value } from '../translate/scope.js';
import {
  ANY_TEXT,
  assumed,
  BOOLEAN,
  constantOf,
  EMPTY,
  isOnly,
  may,
  NO_ENTRY,
  NUMBER,
  NUMERIC,
  TEXT,
  UNFILLED,
  type Term,
} from '../translate/term.js';
import { constant, listOf, plus, risk, write } from '../translate/write.js';
import { shownAs } from '../workbook/formats.js';
import { as, excel, SAFE, type Functions } from './define.js';

const WORDS = { gives: ANY_TEXT };
const JOINS = { ignoresKind: true };
const SAFE_WORDS = { ...WORDS, ...SAFE };

/** Row by row, as Excel joins a block. */
function textsIn(values: readonly Value[], scope: Scope): Term {
  const lists = values.flatMap((value) => {
    if (!isGrid(value)) return [listOf([toText(value)])];
    const rows = value.height ?? Infinity;
    if (!isLine(value) && rows > 100) cannot('It joins a block of over 100 rows.');
    const lines = isLine(value) ? linesOf(value) : Array.from({ length: rows }, (_, row) => value.line('across', row));
    return lines.map((line) => {
      const [list, index] = [scope.define('list', line.list('all')), freshVariable()];
      if (isOnly(list, ANY_TEXT | UNFILLED)) return { ...list, kinds: ANY_TEXT };
      return mapped(index, write('LEN(a)', NUMBER, list), toText(itemOf(list, index, true)));
    });
  });
  return joined(lists);
}

/** `LEFT` and `RIGHT` fail only for a count below 0. */
const end = (name: string): Functions[string] =>
  excel('words number?', ([text, count = constant(1)]: [Term, Term?]) =>
    (Number(constantOf(count)) >= 0 ? write : risk)(`${name}(a, b)`, ANY_TEXT, text, count),
  );

export const TEXTS: Functions = {
  CONCATENATE: excel(
    'value…',
    (parts: Term[]) => (parts.length > 1 ? parts.reduce(concatenated) : toText(parts[0] as Term)),
    JOINS,
  ),
  CONCAT: excel(
    'all…',
    (parts: Value[], { scope }) => {
      if (parts.length > 1 && !parts.some(isGrid)) return (parts as Term[]).reduce(concatenated);
      return write('JOIN(a, "")', ANY_TEXT, textsIn(parts, scope));
    },
    JOINS,
  ),
  TEXTJOIN: excel(
    'text condition all…',
    ([separator, skips, ...parts]: [Term, Term, ...Value[]], { scope }) => {
      const known = constantOf(skips);
      const kept =
        known === undefined ? 'FILTER(a, FUNCTION(cell: OR(NOT(c), cell <> "")))' : known ? 'FILTER(a)' : 'a';
      return write(`JOIN(${kept}, b)`, ANY_TEXT, textsIn(parts, scope), separator, skips);
    },
    JOINS,
  ),
  LEFT: end('LEFT'),
  RIGHT: end('RIGHT'),
  MID: as('text number number', 'LEFT(text_from(a, b), c)', WORDS),
  REPLACE: as('text number number text', 'LEFT(a, b - 1) & d & text_from(a, b + c)', WORDS),
  LEN: as('words', 'LEN', SAFE),
  UPPER: as('words', 'UPPER', SAFE_WORDS),
  LOWER: as('words', 'LOWER', SAFE_WORDS),
  PROPER: as('words', 'PROPER', SAFE_WORDS),
  TRIM: as('text', 'single_spaced', SAFE_WORDS),
  SUBSTITUTE: as('words words words number?', 'SUBSTITUTE', { ...WORDS, failsForZero: [3] }),
  CLEAN: as(
    'text',
    'JOIN(FILTER(SPLIT(a, ""), FUNCTION(cell: NOT(REGEXMATCH(cell, "[\\x00-\\x1f]")))), "")',
    SAFE_WORDS,
  ),
  NUMBERVALUE: as('words', 'VALUE'),
  REPT: as('words number', 'REPT', WORDS),
  EXACT: as('text text', 'a = b', { ...SAFE, gives: BOOLEAN }),
  FIND: as('text text number?', ['find_text(a, b, 1)', 'find_text']),
  SEARCH: excel('text text number?', ([part, text, start = constant(1)]: [Term, Term, Term?]) => {
    const isPlain = part.values?.every((value) => !/[*?~]/.test(String(value)));
    return risk(isPlain ? 'find_text(UPPER(a), UPPER(b), c)' : 'SEARCH(a, b, c)', NUMBER, part, text, start);
  }),
  TEXTBEFORE: as('text text number?', 'TEXTBEFORE', WORDS),
  TEXTAFTER: as('text text number?', 'TEXTAFTER', WORDS),
  CHAR: excel('number', ([code]: [Term], { scope }) => {
    const isPlain = Number(constantOf(code)) > 0 && Number(constantOf(code)) < 128;
    if (!isPlain) scope.note('Characters past 127 depend on the computer in Excel, and are Unicode here.');
    return (isPlain ? write : risk)('CHAR(a)', TEXT, code);
  }),
  UNICHAR: as('number', 'CHAR', { gives: TEXT }),
  CODE: as('text', 'CODE'),
  UNICODE: as('text', 'CODE'),
  TEXT: excel('value text', ([given, pattern]: [Term, Term], { scope }) => {
    const [value, written] = [settled(assumed(given, NUMBER)), constantOf(pattern)];
    if (scope.dayShift && (written === undefined || !isOnly(value, NUMERIC)))
      cannot('In a workbook that counts days from 1904, TEXT needs a number and a written pattern.');
    const isDate = shownAs(String(written)).startsWith('date');
    const isSafe = written !== undefined && shownAs(String(written)) === 'number' && isOnly(value, NUMERIC);
    const kinds = isOnly(value, NUMERIC) && /[0dy]/i.test(String(written ?? '')) ? TEXT : ANY_TEXT;
    return (isSafe ? write : risk)('TEXT(a, b)', kinds, isDate ? plus(value, scope.dayShift) : value, pattern);
  }),
  FIXED: as('number number? condition?', 'FIXED', { gives: TEXT }),
  DOLLAR: excel('number number?', ([amount, digits = constant(2)]: [Term, Term?], { scope }) => {
    scope.note("DOLLAR writes the computer's currency in Excel, and $ here.");
    return risk('DOLLAR(a, b)', TEXT, amount, digits);
  }),
  VALUE: excel('value', ([given]: [Term]) => {
    const value = assumed(given, ANY_TEXT);
    const pattern = may(value, BOOLEAN)
      ? 'IF(ISBOOL(a), NULL(), as_number(a))'
      : may(value, EMPTY | NO_ENTRY)
        ? 'as_number(a)'
        : 'VALUE(a)';
    return risk(pattern, NUMBER, withRealBlanks(value));
  }),
  T: excel('value', ([value]: [Term]) => write('IF(ISSTRING(a), a, "")', ANY_TEXT, value)),
  N: excel('value', ([value]: [Term]) => write('IF(ISSTRING(a), 0, as_number(a))', NUMBER, value)),
  HYPERLINK: excel('value value?', ([link, text]: [Term, Term?]) => text ?? link),
};
