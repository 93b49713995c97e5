/** Excel's criteria ignore letter case and have wildcards. The platform's have neither, so each is turned into one of those. */

import { cannot } from '../refusal.js';
import { settled, toPlainNumber, withRealBlanks } from '../translate/coerce.js';
import { caseMatters, inCapitals, respelled, TEXT_ORDER, upper } from '../translate/compare.js';
import { joins } from '../translate/operators.js';
import type { Scope } from '../translate/scope.js';
import {
  ANY_TEXT,
  assumed,
  BOOLEAN,
  constantOf,
  EMPTY,
  isOnly,
  KEPT_ERROR,
  may,
  NO_ENTRY,
  NUMBER,
  NUMERIC,
  TEXT,
  UNFILLED,
  type Term,
} from '../translate/term.js';
import { constant, write } from '../translate/write.js';
import type { Constant } from '../workbook/book.js';

export interface Criterion {
  /** Whether an empty cell meets it, if that is known. */
  readonly takesEmpty: boolean | undefined;
  /** Whether a heading is known not to meet it. */
  misses(heading: Constant | null): boolean;
  /** A list and a criterion of the platform's that pick the same rows. */
  on(list: Term): [list: Term, criterion: Term];
}

const SIGN = /^(?:<>|<=|>=|[<>=])/;
const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;
const MONTH_AND_DAY = /^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ ./-]*\d/i;

/** Text that Excel reads as nothing but itself. */
const isWord = (value: unknown): boolean =>
  typeof value === 'string' &&
  /^\p{L}[^*?~]*$/u.test(value) &&
  !/^(true|false)$/i.test(value) &&
  !MONTH_AND_DAY.test(value);

const spellsNoNumber = (list: Term): boolean =>
  !may(list, TEXT) || list.values?.every((value) => typeof value !== 'string' || !/^[^a-z]*\d/i.test(value)) === true;

function regularExpression(pattern: string): string {
  const body = pattern.replace(/~[*?~]|[*?\\^$.|+()[\]{}]/g, (piece) =>
    piece === '*' ? '.*' : piece === '?' ? '.' : piece === '~~' ? '~' : `\\${piece.at(-1)}`,
  );
  return `^${body}$`.replace(/^\^\.\*/, '').replace(/(?<!\\)\.\*\$$/, '');
}

/** Tests each cell, and asks the platform for those that passed. */
function byTest(pattern: string, given: Term, criterion: Term, scope: Scope): [Term, Term] {
  const list = may(given, KEPT_ERROR)
    ? write('MAP(a, FUNCTION(cell: SWITCH(cell, "#ERROR", blank, "#N/A!", blank, cell)))', given.kinds, given)
    : given;
  return [
    write(`MAP(a, FUNCTION(cell: ${pattern}))`, BOOLEAN, list, scope.define('criterion', criterion)),
    constant(true),
  ];
}

function ofWords(sign: string, words: Term, scope: Scope): Criterion {
  return {
    takesEmpty: sign === '<>',
    misses: (heading) => sign !== '<>' && !words.values?.some((value) => upper(value) === upper(heading)),
    on(list) {
      // An empty cell as a criterion stands for 0.
      const spelled = respelled(settled(words), list);
      const [cells, wanted] = caseMatters(spelled, list)
        ? [inCapitals(list, true), inCapitals(spelled)]
        : [list, spelled];
      const written = constantOf(wanted);
      const negated = written === undefined ? write('"<>" & a', TEXT, wanted) : constant(`<>${written}`);
      return [cells === list ? list : scope.define('in_capitals', cells), sign === '<>' ? negated : wanted];
    },
  };
}

export function criterionOf(given: Term, scope: Scope): Criterion {
  const term = assumed(given, NUMBER | ANY_TEXT);
  const general = (list: Term): [Term, Term] =>
    byTest('meets(cell, b)', withRealBlanks(list, true), withRealBlanks(term), scope);
  const written = constantOf(term);
  const [left, right] = joins.get(term.expression) ?? [];
  const start = constantOf(left);
  const sign = SIGN.exec(String(written ?? start ?? ''))?.[0] ?? '';
  const rest = typeof written === 'string' ? written.slice(sign.length) : undefined;
  const operand =
    rest === undefined
      ? sign && start === sign
        ? right
        : term
      : constant(PLAIN_NUMBER.test(rest) ? Number(rest) : rest);
  if (/^\d{1,2}[/.-]\d{1,2}[/.-]\d{2,4}$/.test(rest ?? ''))
    cannot(`Its criterion ${written} has a date that reads differently from country to country. Use DATE instead.`);
  const isEquality = sign === '' || sign === '=' || sign === '<>';
  const amount = operand && assumed(operand, isEquality ? NUMBER | ANY_TEXT : NUMBER);

  if (amount && isOnly(amount, sign ? NUMERIC : NUMERIC | NO_ENTRY) && (amount !== term || !sign)) {
    const number = toPlainNumber(amount);
    const criterion = !sign ? number : rest === undefined ? write('a & b', TEXT, constant(sign), number) : term;
    const on = (list: Term): [Term, Term] => [
      list,
      sign || spellsNoNumber(list) ? criterion : write('"=" & a', TEXT, number),
    ];
    return { takesEmpty: sign === '<>', misses: (heading) => sign !== '<>' && !/\d/.test(String(heading)), on };
  }
  if (isOnly(term, BOOLEAN)) return { takesEmpty: false, misses: () => true, on: (list) => [list, term] };
  if (isEquality && rest === '') {
    const on = (list: Term): [Term, Term] => (sign && may(list, EMPTY) ? general(list) : [list, term]);
    return { takesEmpty: sign !== '<>', misses: (heading) => sign !== '<>' && heading !== null, on };
  }
  if (isEquality && amount?.values?.every((value) => isWord(value) || (value === null && !sign)))
    return ofWords(sign, amount, scope);
  if (rest !== undefined && (sign === '' || sign === '=') && /[*?]/.test(rest)) {
    const pattern = regularExpression(rest);
    const on = (given: Term): [Term, Term] => {
      const list = /^\*+$/.test(rest) ? withRealBlanks(given, true) : given;
      const test = 'REGEXMATCH(cell, b, "is")';
      return byTest(
        isOnly(list, ANY_TEXT | UNFILLED) ? test : `AND(ISSTRING(cell), ${test})`,
        list,
        constant(pattern),
        scope,
      );
    };
    return { takesEmpty: false, misses: () => false, on };
  }
  if (!isEquality && amount && may(amount, TEXT)) scope.note(TEXT_ORDER);
  const isPattern = typeof start === 'string' && start !== '' && !sign;
  return { takesEmpty: isPattern || !isEquality ? false : undefined, misses: () => false, on: general };
}
